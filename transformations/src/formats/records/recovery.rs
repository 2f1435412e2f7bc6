//! Recovers the records that follow a bracket that is never closed.
//!
//! Such a bracket extends its record to the end of the file. That text is split again, before each
//! line that shows no sign of continuing the previous one.

use std::collections::VecDeque;
use std::io;

use super::draft::bracket_balance;
use super::record::Record;

/// A record that has not been decoded.
struct RawRecord {
    line: usize,
    bytes: Vec<u8>,
}

/// Splits `bytes`, which start on `first_line`. The first record contains the first open bracket.
pub(super) fn split_unclosed(first_line: usize, bytes: &[u8]) -> VecDeque<io::Result<Record>> {
    let mut records: Vec<RawRecord> = Vec::new();
    let mut previous_code: &[u8] = &[];
    let mut has_open_bracket = false;
    for (line, text) in (first_line..).zip(bytes.trim_ascii_end().split(|&byte| byte == b'\n')) {
        let code = strip_comment(text).trim_ascii_end();
        let starts_record = has_open_bracket && !code.is_empty() && !continues(previous_code, code);
        match records.last_mut() {
            Some(record) if !starts_record => {
                record.bytes.push(b'\n');
                record.bytes.extend(text);
            }
            _ => records.push(RawRecord {
                line,
                bytes: text.to_vec(),
            }),
        }
        has_open_bracket |= bracket_balance(text) > 0;
        if !code.is_empty() {
            previous_code = code;
        }
    }
    let decode = |RawRecord { line, bytes }| Record::new(line, bytes);
    records.into_iter().map(decode).collect()
}

/// Programs wrap a line after a comma or a sign, or they indent the rest of it.
fn continues(previous_line: &[u8], line: &[u8]) -> bool {
    matches!(
        previous_line,
        [.., b',' | b'+' | b'\\' | b'(' | b'[' | b'{']
    ) || matches!(line, [b' ' | b'\t' | b',' | b'+' | b')' | b']' | b'}', ..])
}

fn strip_comment(line: &[u8]) -> &[u8] {
    line.split(|&byte| byte == b'#').next().unwrap_or(line)
}
