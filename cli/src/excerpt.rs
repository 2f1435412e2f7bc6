//! Shows the place of a fault under its line.

use std::ops::Range;

use unicode_width::UnicodeWidthStr;

/// How many characters are shown of the fault, and on each side of it.
const SHOWN: usize = 36;

/// Two indented lines: the text around these bytes, and carets under them.
pub(crate) fn excerpt(text: &str, span: Range<usize>) -> String {
    let line_start = text[..span.start].rfind('\n').map_or(0, |i| i + 1);
    let line_end = text[span.start..]
        .find('\n')
        .map_or(text.len(), |i| span.start + i);
    let end = span.end.min(line_end);

    let before = last_characters(&text[line_start..span.start]);
    let fault = first_characters(&text[span.start..end]);
    let after = first_characters(&text[end..line_end]);
    let indent = " ".repeat(before.width());
    let carets = "^".repeat(fault.width().max(1));
    format!("  {before}{fault}{after}\n  {indent}{carets}")
}

fn first_characters(part: &str) -> String {
    match part.char_indices().nth(SHOWN) {
        Some((cut, _)) => format!("{}…", printable(&part[..cut])),
        None => printable(part),
    }
}

fn last_characters(part: &str) -> String {
    match part.char_indices().nth_back(SHOWN) {
        Some((cut, _)) => format!("…{}", printable(&part[cut..])),
        None => printable(part),
    }
}

fn printable(part: &str) -> String {
    part.replace(char::is_control, " ")
}
