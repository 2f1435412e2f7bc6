//! Cuts a file that holds many maps or sums into records.

mod brackets;
mod cutter;
mod draft;
mod elements;
mod habits;
mod lines;
mod record;
mod recovery;
mod survey;

use std::collections::VecDeque;
use std::fmt;
use std::io::{self, Read};

use formal_sums::Limits;

use self::cutter::Cutter;
use self::lines::Lines;
pub use self::record::Record;
use self::survey::Survey;
use super::options::Options;
use super::text::decoded;

/// To look ahead takes at most this many records, or this many bytes and one record. In a file of
/// all the maps on some states, the last state is an image long before that.
const RECORDS_AHEAD: usize = 1 << 12;
const BYTES_AHEAD: usize = 1 << 20;

/// Streams the records of a file, in constant memory.
///
/// A record is a line, with the lines that it wraps onto: it goes on while a bracket is open, or
/// after a final `\` or `+`. Blank lines, and lines that start with `#`, are no records. A list of
/// several maps gives a record for each, and so do the digraphs that nauty prints on several lines.
/// If a bracket is never closed, its record ends before the next line that is neither indented nor
/// joined to the previous one by a comma, a sign or a bracket.
///
/// GAP also breaks lines between two cycles, and leaves no mark. So a line of cycles is
/// [rejoined](Record::rejoined) with a next one that names none of its points, and whose first
/// cycle would have passed 80 columns.
///
/// ```
/// use fsum_transformations::Limits;
/// use fsum_transformations::formats::Records;
///
/// let file = "# three maps\n[2,\n 1]\n[ (1,2), (3,4) ]\n";
/// let mut records = Records::new(file.as_bytes(), &Limits::default())?;
/// assert_eq!(records.next().unwrap()?.text, "[2,\n 1]");
/// assert_eq!(records.next().unwrap()?.text, "(1,2)");
/// assert_eq!(records.next().unwrap()?.text, "(3,4)");
/// assert!(records.next().is_none());
/// # Ok::<(), std::io::Error>(())
/// ```
pub struct Records<'a> {
    cutter: Cutter<'a>,
    survey: Option<Survey>,
    is_to_look_ahead: bool,
    /// Records that have been observed, and have not gone out.
    ahead: VecDeque<io::Result<Record>>,
}

impl<'a> Records<'a> {
    /// The records of a file in UTF-8 or UTF-16. Each may be as long as a file in
    /// [`read_text`](super::read_text).
    ///
    /// # Errors
    /// If reading fails.
    pub fn new(source: impl Read + Send + 'a, limits: &Limits) -> io::Result<Self> {
        let lines = Lines::new(decoded(Box::new(source))?, limits);
        Ok(Self {
            cutter: Cutter::new(lines),
            survey: None,
            is_to_look_ahead: false,
            ahead: VecDeque::new(),
        })
    }

    /// Settles the [`Conventions`](super::Conventions) of the file, for records that will be read
    /// with these options. The first record that shows a base sets it, with a
    /// [note](Record::notes), and to read a later one that contradicts it is an error. A record
    /// that two formats could claim is held back until a later one tells them apart.
    #[must_use]
    pub fn with_options(mut self, options: &Options) -> Self {
        self.cutter.format = options.format;
        self.survey = Some(Survey::new(options));
        self
    }

    /// Lets the first few thousand records settle the conventions together, so that one which
    /// proves a base overrules an earlier one which only suggests the other. It holds the first
    /// record back until they have come, so it is for files and not for pipes.
    #[must_use]
    pub fn with_look_ahead(mut self) -> Self {
        self.is_to_look_ahead = true;
        self
    }

    /// Reads the next record, and as many more as it has to wait for.
    fn read_ahead(&mut self) {
        let is_to_look_ahead = std::mem::take(&mut self.is_to_look_ahead);
        let mut bytes = 0;
        while self.ahead.len() < RECORDS_AHEAD && bytes < BYTES_AHEAD {
            let Some(record) = self.cutter.next().transpose() else {
                break;
            };
            if let (Some(survey), Ok(record)) = (&mut self.survey, &record) {
                survey.observe_format(record);
            }
            // After an error it is for the caller to say whether to read on.
            bytes += record
                .as_ref()
                .map_or(BYTES_AHEAD, |record| record.text.len());
            self.ahead.push_back(record);
            if !is_to_look_ahead && !self.survey.as_ref().is_some_and(Survey::is_in_doubt) {
                break;
            }
        }
        if let Some(survey) = &mut self.survey {
            survey.settle_format();
            for record in self.ahead.iter().flatten() {
                survey.observe_base(record);
            }
        }
    }
}

impl Iterator for Records<'_> {
    type Item = io::Result<Record>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.ahead.is_empty() {
            self.read_ahead();
        }
        let mut record = self.ahead.pop_front()?;
        if let (Some(survey), Ok(record)) = (&mut self.survey, &mut record) {
            survey.stamp(record);
        }
        Some(record)
    }
}

impl fmt::Debug for Records<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Records")
            .field("lines", &self.cutter.lines.number)
            .finish_non_exhaustive()
    }
}
