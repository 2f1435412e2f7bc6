//! Finds where each record ends.

use std::collections::VecDeque;
use std::io;

use super::draft::Draft;
use super::elements::{Elements, Opening};
use super::lines::{Lines, Stop};
use super::record::Record;
use super::recovery::split_unclosed;
use crate::formats::format::Format;
use crate::formats::nauty::{self, Counts};
use crate::formats::scanner::GAP_OF_SPREADSHEET;
use crate::formats::{digraph6, words};

/// A record that is still open is first asked at this length whether it is a list of maps, and then
/// whenever it has doubled. So the time is linear.
const FIRST_LOOK_BYTES: usize = 1 << 12;

/// No line of nauty's that opens a digraph is longer.
const LONGEST_HEADING: usize = 64;

pub(super) struct Cutter<'a> {
    pub(super) lines: Lines<'a>,
    /// The format that the caller gives.
    pub(super) format: Option<Format>,
    list: Option<Elements>,
    /// The last records of a file in which a bracket is never closed.
    recovered: VecDeque<io::Result<Record>>,
    /// Whether a line of counts may open a digraph from nauty. To find out takes the next line,
    /// which on a pipe may be slow to come. So it is tried only until it fails.
    may_have_counts: bool,
    /// Whether a list has been cut that could be one map, and whether a record has said so.
    has_guessed: bool,
    has_said_so: bool,
}

/// What has been found at the start of a line.
enum Found {
    Record(Draft),
    List(Elements),
}

impl<'a> Cutter<'a> {
    pub(super) fn new(lines: Lines<'a>) -> Self {
        Self {
            lines,
            format: None,
            list: None,
            recovered: VecDeque::new(),
            may_have_counts: true,
            has_guessed: false,
            has_said_so: false,
        }
    }

    pub(super) fn next(&mut self) -> io::Result<Option<Record>> {
        loop {
            if let Some(record) = self.recovered.pop_front() {
                return record.map(Some);
            }
            if let Some(list) = &mut self.list {
                match list.next(&mut self.lines)? {
                    Some(element) => return Ok(Some(self.with_note(element))),
                    None => self.list = None,
                }
            }
            let Some((bytes, stop)) = self.next_content()? else {
                return Ok(None);
            };
            let line = self.lines.number;
            match self.complete(Draft::new(bytes), stop)? {
                Found::List(list) => self.list = Some(list),
                Found::Record(draft) if draft.has_open_bracket() => {
                    self.recovered = split_unclosed(line, &draft.bytes);
                }
                Found::Record(draft) => {
                    let mut record = Record::new(line, draft.bytes)?;
                    record.rejoined = draft.rejoined;
                    return Ok(Some(record));
                }
            }
        }
    }

    fn with_note(&mut self, mut element: Record) -> Record {
        if self.has_guessed && !self.has_said_so {
            let line = element.line;
            element.notes.push(format!(
                "read the list on line {line} as several maps, and not as the cycles or arcs of one"
            ));
            self.has_said_so = true;
        }
        element
    }

    /// The next line that is neither blank nor a comment. Of a long one, only the start.
    fn next_content(&mut self) -> io::Result<Option<(Vec<u8>, Stop)>> {
        let is_content = |bytes: &[u8]| match bytes.trim_ascii_start() {
            [] => false,
            line @ [b'#', ..] => line.starts_with(GAP_OF_SPREADSHEET.as_bytes()),
            _ => true,
        };
        let mut bytes = Vec::new();
        loop {
            let mut stop = self.lines.append_piece(&mut bytes)?;
            while stop == Stop::WithinLine && bytes.len() < FIRST_LOOK_BYTES {
                stop = self.lines.append_piece(&mut bytes)?;
            }
            if stop == Stop::WithinLine && !is_content(&bytes) {
                self.lines.append_line(&mut bytes)?;
                stop = Stop::EndOfLine;
            }
            if stop == Stop::EndOfFile {
                return Ok(None);
            }
            if is_content(&bytes) && bytes.trim_ascii() != digraph6::HEADER.as_bytes() {
                return Ok(Some((bytes, stop)));
            }
            bytes.clear();
        }
    }

    /// Adds the lines that a record wraps onto, unless it turns out to be a list of maps.
    fn complete(&mut self, mut draft: Draft, mut stop: Stop) -> io::Result<Found> {
        let line = self.lines.number;
        // In digraph6, brackets and backslashes are digits.
        if matches!(draft.bytes.trim_ascii_start(), [b'&' | b'>', ..]) {
            if stop == Stop::WithinLine {
                self.lines.append_line(&mut draft.bytes)?;
            }
            return Ok(Found::Record(draft));
        }
        if stop == Stop::EndOfLine && self.complete_digraph_of_nauty(&mut draft)? {
            return Ok(Found::Record(draft));
        }
        let mut next_look = FIRST_LOOK_BYTES;
        loop {
            let is_whole = match stop {
                Stop::WithinLine => false,
                Stop::EndOfLine => !self.goes_on(&mut draft)?,
                Stop::EndOfFile => true,
            };
            if is_whole || draft.bytes.len() >= next_look {
                next_look = 2 * draft.bytes.len();
                if let Some(opening) = Opening::of(&draft.bytes, self.format) {
                    self.has_guessed |= opening.may_be_one;
                    return Ok(Found::List(Elements::new(
                        draft.bytes,
                        line,
                        stop,
                        &opening,
                    )));
                }
            }
            if is_whole {
                return Ok(Found::Record(draft));
            }
            if stop == Stop::EndOfLine {
                draft.start_line();
            }
            stop = self.lines.append_piece(&mut draft.bytes)?;
        }
    }

    /// Takes account of a line that has ended, and says whether the next belongs to its record.
    fn goes_on(&mut self, draft: &mut Draft) -> io::Result<bool> {
        draft.survey_last_line();
        if draft.is_unfinished() {
            return Ok(true);
        }
        if !draft.may_be_broken() {
            return Ok(false);
        }
        let next_line = self.lines.peek()?;
        let is_rejoined = next_line.is_some_and(|line| draft.goes_on_in(line));
        draft.rejoined |= is_rejoined;
        Ok(is_rejoined)
    }

    /// If the first line opens a digraph that nauty prints on several, adds them and says so.
    fn complete_digraph_of_nauty(&mut self, draft: &mut Draft) -> io::Result<bool> {
        let may_be_title = matches!(draft.bytes.first(), Some(b'G' | b'!'));
        let is_open = matches!(self.format, None | Some(Format::Nauty));
        let may_open = (may_be_title || self.may_have_counts) && is_open;
        if !may_open || draft.bytes.len() > LONGEST_HEADING {
            self.may_have_counts = false;
            return Ok(false);
        }
        let heading = String::from_utf8_lossy(&draft.bytes).into_owned();
        if nauty::is_title(&heading) {
            while self.next_line_is(|line| !line.trim().is_empty() && !nauty::is_title(line))? {
                self.append_line(draft)?;
            }
            return Ok(true);
        }
        let counts = heading.split_whitespace().map(|word| word.parse().ok());
        let counts: Vec<usize> = counts.collect::<Option<_>>().unwrap_or_default();
        self.may_have_counts = match counts[..] {
            [order] => self.append_rows(order, &heading, draft)?,
            // With no edges there is nothing to add, and the next digraph may have some.
            [order, 0] | [order, 0, 1] if order > 1 => true,
            [order, edges] | [order, edges, 1] if order > 0 && edges > 0 => {
                self.append_edges(order, edges, draft)?
            }
            _ => false,
        };
        Ok(self.may_have_counts)
    }

    fn append_rows(&mut self, order: usize, heading: &str, draft: &mut Draft) -> io::Result<bool> {
        // `1` and `0` are sums too.
        let is_row = |line: &str| {
            nauty::is_row_after(heading, line) && (order > 1 || !words::is_digits(line))
        };
        let mut rows = 0;
        while rows < order && self.next_line_is(is_row)? {
            self.append_line(draft)?;
            rows += 1;
        }
        Ok(rows > 0)
    }

    fn append_edges(&mut self, order: usize, edges: usize, draft: &mut Draft) -> io::Result<bool> {
        // nauty puts two spaces between edges. A single edge could be a list of two images.
        let heading = String::from_utf8_lossy(&draft.bytes).into_owned();
        let is_first_line = |line: &str| match edges {
            1 => Counts::of(&format!("{heading} {line}"))
                .is_some_and(|counts| counts.fits_from_zero || order > 2),
            _ => line.trim().contains("  ") && order > 1,
        };
        if !self.next_line_is(is_first_line)? {
            return Ok(false);
        }
        let mut ends = 0;
        while ends / 2 < edges && self.append_line(draft)? {
            let words = draft.last_line().split(u8::is_ascii_whitespace);
            ends += words.filter(|word| !word.is_empty()).count();
        }
        Ok(true)
    }

    fn next_line_is(&mut self, fits: impl Fn(&str) -> bool) -> io::Result<bool> {
        let line = self.lines.peek()?;
        Ok(line.is_some_and(|line| fits(&String::from_utf8_lossy(line))))
    }

    fn append_line(&mut self, draft: &mut Draft) -> io::Result<bool> {
        draft.start_line();
        self.lines.append_line(&mut draft.bytes)
    }
}
