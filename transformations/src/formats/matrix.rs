//! An adjacency matrix, bare or in brackets: the entry in row `i` and column `j` is 1 if `i` goes
//! to `j`, and otherwise 0.

use fsum_networks::Confidence;

use super::digraph::Digraph;
use super::error::{ReadError, invalid, quoted};
use super::format::Base;
use super::options::Options;
use super::reading::Reading;
use super::sample::Sample;
use super::scanner::{without_assignment, without_comment};
use super::words::{bare_words, is_digits, truth_value, whole_number, within_array};

/// Two numbers on a line are more often an arc or a list.
const NARROWEST_CLEAR_ROW: usize = 3;

fn bit(entry: &str) -> Option<bool> {
    match whole_number(entry.trim_matches('"')) {
        Some(number @ (0 | 1)) => Some(number == 1),
        _ => truth_value(entry).map(|value| value == 1),
    }
}

/// Whether a line could be a row in the matrix of a map, bare or in Sage's brackets.
pub(super) fn may_be_row(line: &str) -> bool {
    let row = match line.strip_prefix('[') {
        Some(row) if !row.contains(',') => row.trim_end().trim_end_matches(']'),
        _ => line,
    };
    let bits = || bare_words(row).map(bit);
    bits().all(|bit| bit.is_some())
        && bits().count() >= NARROWEST_CLEAR_ROW
        && bits().filter(|&bit| bit == Some(true)).count() <= 1
}

/// Whether a line of labels is followed by a row for each: that label, and a bit for each label.
pub(super) fn is_labelled(sample: &Sample<'_>) -> bool {
    let is_filled = |word: &&str| !word.trim_matches('"').is_empty();
    if !sample.has_several_lines {
        return false;
    }
    let labels: Vec<&str> = bare_words(sample.first_line).filter(is_filled).collect();
    // Two columns under 0 and 1 are how pandas writes a table.
    let fewest = if labels.iter().all(|label| bit(label).is_some()) {
        NARROWEST_CLEAR_ROW
    } else {
        2
    };
    let mut rows = sample.lines().skip(1);
    for &label in &labels {
        let mut words = bare_words(rows.next().unwrap_or_default());
        let is_row = words.next() == Some(label) && bits_in(words) == Some(labels.len());
        if !is_row {
            return false;
        }
    }
    labels.len() >= fewest && rows.next().is_none()
}

/// How many words there are, if all are bits.
fn bits_in<'a>(words: impl Iterator<Item = &'a str>) -> Option<usize> {
    let bits: Option<Vec<bool>> = words.map(bit).collect();
    bits.map(|bits| bits.len())
}

pub(super) fn confidence(sample: &Sample<'_>) -> Confidence {
    let has_rows = sample.has_several_lines || sample.nest.is_some();
    let is_named = sample.value.starts_with("Matrix(");
    if !has_rows && !is_named {
        return Confidence::No;
    }
    let Ok(matrix) = Matrix::parse(sample.value) else {
        return Confidence::No;
    };
    // Two rows are as often two arcs or two lists.
    let is_bare_pair = sample.has_two_columns();
    match matrix.size {
        _ if is_named => Confidence::Certain,
        0 | 1 => Confidence::No,
        2 if is_bare_pair => Confidence::Possible,
        _ if sample.nest.is_some() && !matrix.is_of_map() => Confidence::Possible,
        _ if sample.nest.is_some() => Confidence::Likely,
        _ => Confidence::Certain,
    }
}

pub(super) fn read(text: &str, options: &Options) -> Result<Reading, ReadError> {
    let error = |message: String| invalid(1, message);
    let matrix = Matrix::parse(without_assignment(text)).map_err(error)?;
    let mut reading = matrix.into_reading(options.base.unwrap_or(Base::Zero), options)?;
    if options.format.is_none() {
        reading.add_note("read as an adjacency matrix, with arcs from rows to columns");
    }
    Ok(reading)
}

pub(super) struct Matrix {
    pub(super) size: u64,
    /// The row and column of each 1, by rows. Only two of a row are kept.
    ones: Vec<(u64, u64)>,
}

impl Matrix {
    /// The matrix in a text, or why there is none.
    pub(super) fn parse(text: &str) -> Result<Self, String> {
        let text = text.trim();
        let mut rows = text;
        if let Some(arguments) = within_array(text) {
            // Maple and Sage put the size or the ring first, and NumPy the type last.
            let start = arguments.find('[').unwrap_or(0);
            let end = arguments.rfind(']').map_or(start, |end| end.max(start));
            rows = &arguments[start..end];
        }
        if rows.starts_with(['[', '{']) {
            let rows = rows.split([']', '}']);
            Self::from_rows(rows.map(|row| row.trim_start_matches(|c| "[{,; \t\r\n)".contains(c))))
        } else {
            Self::from_rows(rows.lines().map(without_comment))
        }
    }

    fn from_rows<'a>(rows: impl Iterator<Item = &'a str>) -> Result<Self, String> {
        let mut matrix = Self {
            size: 0,
            ones: Vec::new(),
        };
        let mut count = 0;
        for row in rows.filter(|row| bare_words(row).next().is_some()) {
            let width = matrix.add_row(count, row)?;
            if count == 0 {
                matrix.size = width;
            }
            count += 1;
            if width != matrix.size || count > width {
                return Err(format!("with row {count}, the matrix is not square"));
            }
        }
        if count != matrix.size {
            let columns = matrix.size;
            return Err(format!("the matrix has {count} rows and {columns} columns"));
        }
        Ok(matrix)
    }

    /// Returns the number of entries. nauty writes them with nothing in between.
    fn add_row(&mut self, index: u64, row: &str) -> Result<u64, String> {
        let entries: Box<dyn Iterator<Item = &str>> = if is_digits(row) {
            Box::new(row.split_inclusive(|_| true))
        } else {
            Box::new(row.lines().flat_map(bare_words))
        };
        let most_kept = self.ones.len() + 2;
        let mut width = 0;
        for entry in entries {
            match bit(entry) {
                Some(true) if self.ones.len() < most_kept => self.ones.push((index, width)),
                Some(_) => {}
                None => return Err(format!("expected 0 or 1, found {}", quoted(entry))),
            }
            width += 1;
        }
        Ok(width)
    }

    fn is_of_map(&self) -> bool {
        self.ones.array_windows().all(|[a, b]| a.0 != b.0)
    }

    /// `base` only names the vertices.
    pub(super) fn into_reading(self, base: Base, options: &Options) -> Result<Reading, ReadError> {
        let mut digraph = Digraph::new(self.size, base, &options.limits)?;
        let first = u64::from(base.first());
        for (row, column) in self.ones {
            let added = digraph.add_arc(row + first, column + first);
            added.map_err(|cause| invalid(1, format!("in this adjacency matrix, {cause}")))?;
        }
        Ok(digraph.into_reading())
    }
}
