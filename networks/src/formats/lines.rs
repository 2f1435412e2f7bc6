//! The lines of the formats that have a rule on each.

use super::error::{ParseError, invalid, quoted};

/// What a spreadsheet may put between the cells of a row.
pub(super) const SEPARATORS: [char; 3] = [',', '\t', ';'];

/// Detection looks at this many lines, which is enough to get past a title.
const HEAD_LINES: usize = 20;
/// It looks at this much of them, since a list of images may be one very long line.
const HEAD_BYTES: usize = 1 << 16;

/// A line that says something.
#[derive(Clone, Copy)]
pub(super) struct Line<'a> {
    pub(super) number: usize,
    /// All of it but its comment and its padding.
    pub(super) text: &'a str,
}

impl Line<'_> {
    pub(super) fn error(self, message: impl Into<String>) -> ParseError {
        invalid(self.number, message)
    }

    /// The error for a line that does not have the form described.
    pub(super) fn is_not(self, expected: &str) -> ParseError {
        self.error(format!("expected {expected}, found {}", quoted(self.text)))
    }
}

/// The lines of a text in which any `#` starts a comment.
pub(super) fn lines(text: &str) -> impl Iterator<Item = Line<'_>> {
    lines_cut_at(text, |line| line.find('#'))
}

/// The lines of a text, each cut where `start_of_comment` finds one.
pub(super) fn lines_cut_at(
    text: &str,
    start_of_comment: fn(&str) -> Option<usize>,
) -> impl Iterator<Item = Line<'_>> {
    let line = move |(number, text): (usize, _)| {
        let end = start_of_comment(text).unwrap_or(str::len(text));
        let text = without_padding(&text[..end]);
        Line { number, text }
    };
    let is_fence_of_markdown = |line: &Line<'_>| line.text.starts_with("```");
    (1..)
        .zip(text.lines())
        .map(line)
        .filter(move |line| !line.text.is_empty() && !is_fence_of_markdown(line))
}

/// A text without the spaces, quotation marks and empty cells around it.
pub(super) fn without_padding(text: &str) -> &str {
    text.trim_matches(is_padding)
}

pub(super) fn is_padding(c: char) -> bool {
    c.is_whitespace() || c == '"' || SEPARATORS.contains(&c)
}

/// The first lines of a text, after any comments that it opens with.
pub(super) fn head(text: &str) -> &str {
    let mut text = text.trim_start();
    while text.starts_with('#') {
        let (_comment, rest) = text.split_once('\n').unwrap_or_default();
        text = rest.trim_start();
    }
    if text.len() <= HEAD_BYTES {
        return text;
    }
    // A part of a line may not fit where all of it would.
    let start = first_bytes(text);
    start
        .rsplit_once('\n')
        .map_or(start, |(whole_lines, _)| whole_lines)
}

/// As much of a text as detection looks at.
pub(super) fn first_bytes(text: &str) -> &str {
    &text[..text.floor_char_boundary(HEAD_BYTES)]
}

/// The lines of a [`head`] that detection looks at.
pub(super) fn first_lines(head: &str) -> impl Iterator<Item = Line<'_>> {
    lines(head).take(HEAD_LINES)
}
