//! One column of images, as a spreadsheet, R or pandas saves it.

use super::fields::first_row;
use super::layout::is_no_row;
use crate::formats::error::{ReadError, invalid};
use crate::formats::images;
use crate::formats::options::Options;
use crate::formats::reading::Reading;
use crate::formats::titles::is_title_of_images;
use crate::formats::words::Entry;

/// What a spreadsheet leaves after the last cell that is filled.
const PADDING: [char; 5] = [',', ';', '\t', ' ', '\r'];

pub(super) struct Column {
    has_title: bool,
    is_padded: bool,
    entries: Vec<Entry>,
    /// The first empty line that may stand for an entry.
    empty_line: Option<usize>,
}

impl Column {
    /// `None` unless each row is one number or gap, perhaps below a title such as `next`.
    pub(super) fn of(text: &str) -> Option<Self> {
        let mut column = Self {
            has_title: false,
            is_padded: false,
            entries: Vec::new(),
            empty_line: None,
        };
        let mut first_empty_line = None;
        for (number, line) in (1..).zip(text.lines()) {
            let has_started = column.has_title || !column.entries.is_empty();
            let filled = line.trim_end_matches(PADDING);
            let has_separator = line[filled.len()..].contains([',', ';', '\t']);
            if filled.is_empty() && (has_started || has_separator) {
                first_empty_line.get_or_insert(number);
            }
            // Even at the end, an empty row is how a spreadsheet or R may write a gap.
            if filled.is_empty() && (column.has_title || has_separator) {
                column.empty_line = first_empty_line;
            }
            if is_no_row(filled) {
                continue;
            }
            let [cell] = &first_row(filled, ',')[..] else {
                return None;
            };
            match Entry::parse(&cell.text) {
                // A minus alone stands in sums.
                Some(entry) if cell.text != "-" => column.entries.push(entry),
                None if cell.text.is_empty() => column.entries.push(Entry::Missing),
                None if !has_started && is_title_of_images(&cell.text) => column.has_title = true,
                _ => return None,
            }
            column.is_padded |= has_separator;
            column.empty_line = first_empty_line;
        }
        // One number alone is a sum.
        let rows = column.entries.len() + usize::from(column.has_title);
        (rows > 1 || column.entries == [Entry::Missing]).then_some(column)
    }

    pub(super) fn read(&self, options: &Options) -> Result<Reading, ReadError> {
        if let Some(line) = self.empty_line {
            let message = "in a column of images, an empty row may be a state or not: write NA \
                           for no image, or leave the row out";
            return Err(invalid(line, message));
        }
        if self.is_padded && !self.has_title && self.counts_up() {
            let message = "this may be a column of images, or states with no next states: start \
                           with the header next, or state,next";
            return Err(invalid(1, message));
        }
        let spelt = |entry: &Entry| match entry {
            Entry::Number(number) => number.to_string(),
            Entry::Missing => "_".to_string(),
        };
        let words: Vec<String> = self.entries.iter().map(spelt).collect();
        let mut reading = images::read(&format!("[{}]", words.join(", ")), options)?;
        reading.add_note("read the one column as a list of images");
        Ok(reading)
    }

    /// Whether the entries rise, as a list of the states would.
    fn counts_up(&self) -> bool {
        let rises =
            |pair: &[Entry; 2]| matches!(pair, [Entry::Number(a), Entry::Number(b)] if a < b);
        self.entries.array_windows().all(rises)
    }
}
