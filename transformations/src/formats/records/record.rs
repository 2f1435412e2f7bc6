//! One of the many maps or sums of a file.

use std::fmt::Display;
use std::io;

use crate::formats::conventions::Conventions;
use crate::formats::text::to_text;

/// One record of a file that holds many.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Record {
    /// The line on which it starts, from 1.
    pub line: usize,
    /// Its text.
    pub text: String,
    /// Whether lines were joined that could also be records of their own.
    pub rejoined: bool,
    /// What the rest of the file says about it, for
    /// [`with_conventions`](crate::formats::Options::with_conventions).
    pub conventions: Conventions,
    /// What is assumed of the file from this record on, each a sentence to show to the user. It may
    /// end in a [`Remedy`](crate::formats::Remedy).
    pub notes: Vec<String>,
}

impl Record {
    pub(super) fn new(line: usize, bytes: Vec<u8>) -> io::Result<Self> {
        let last_line = line + count_line_breaks(bytes.trim_ascii_end());
        let text = to_text(bytes).map_err(|error| invalid_lines(line, last_line, error))?;
        Ok(Self {
            line,
            text,
            rejoined: false,
            conventions: Conventions::default(),
            notes: Vec::new(),
        })
    }

    /// The lines that it occupies, for a message: `line 2` or `lines 2-4`.
    pub fn line_range(&self) -> String {
        let last_line = self.line + count_line_breaks(self.text.trim_end().as_bytes());
        format_line_range(self.line, last_line)
    }
}

/// The error for a record that has been read to its end, so that the next one can still be read.
pub(super) fn invalid_lines(first_line: usize, last_line: usize, cause: impl Display) -> io::Error {
    let message = format!("{}: {cause}", format_line_range(first_line, last_line));
    io::Error::new(io::ErrorKind::InvalidData, message)
}

pub(super) fn count_line_breaks(bytes: &[u8]) -> usize {
    memchr::memchr_iter(b'\n', bytes).count()
}

fn format_line_range(first_line: usize, last_line: usize) -> String {
    if first_line == last_line {
        format!("line {first_line}")
    } else {
        format!("lines {first_line}-{last_line}")
    }
}
