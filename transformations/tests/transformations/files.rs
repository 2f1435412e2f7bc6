//! From bytes to texts and records.

use fsum_transformations::Limits;
use fsum_transformations::formats::{Record, Records, read_text};
use itertools::Itertools;

fn records(bytes: &[u8]) -> Vec<Record> {
    let records = Records::new(bytes, &Limits::default()).unwrap();
    records.map(Result::unwrap).collect()
}

fn utf16(text: &str, bytes_of: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes_of).collect()
}

#[test]
fn encodings_and_line_ends_do_not_matter() {
    let text = "# é\r\n(1,\r\n2)\r\r&BP_\nC3 +\nC5";
    let marked = format!("\u{feff}{text}");
    let latin_1 = text.chars().map(|c| c as u8).collect();
    let files = [
        text.as_bytes().to_vec(),
        marked.as_bytes().to_vec(),
        latin_1,
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
    ];
    for bytes in files {
        let decoded = read_text(&bytes[..], &Limits::default()).unwrap();
        assert_eq!(decoded, "# é\n(1,\n2)\n\n&BP_\nC3 +\nC5");

        let shown = |record: &Record| format!("{}: {}", record.line, record.text);
        let found = records(&bytes).iter().map(shown).collect_vec();
        assert_eq!(found, ["2: (1,\n2)", "5: &BP_", "6: C3 +\nC5"]);
    }
}

#[test]
fn a_binary_file_is_no_text() {
    assert!(read_text(&b"PK\x03\x04\0\0"[..], &Limits::default()).is_err());
}

#[test]
fn lines_that_gap_broke_between_cycles_are_rejoined() {
    let full_line = |first: usize| {
        let transpositions = (first..first + 22).tuples();
        transpositions
            .map(|(a, b)| format!("({a:2},{b:2})"))
            .join("")
    };
    let low = full_line(1);
    let high = full_line(23);
    let text = format!("{low}\n{high}\n(45,46)\n{low}\n{low}\n(1,2)\n(3,4)");
    let found = records(text.as_bytes());
    let starts = found.iter().map(|record| (record.line, record.rejoined));
    assert_eq!(
        starts.collect_vec(),
        [(1, true), (4, false), (5, false), (6, false), (7, false)]
    );

    let with_room_to_spare = format!("({})\n(25,26)", (1..=24).join(","));
    assert_eq!(records(with_room_to_spare.as_bytes()).len(), 2);
}

/// To look back for the `+` from each blank line would take minutes.
#[test]
fn a_sum_goes_on_past_any_number_of_blank_lines() {
    let text = format!("C3 +{}C5", "\n".repeat(1_000_000));
    let found = records(text.as_bytes());
    assert_eq!(found.len(), 1);
    assert!(found[0].text == text);
}
