//! Cuts a list of several maps into its elements, and keeps only one of them at a time.

use std::io;

use super::brackets::Brackets;
use super::lines::{Lines, Stop};
use super::record::{Record, count_line_breaks, invalid_lines};
use crate::formats::conventions::Habit;
use crate::formats::format::Format;
use crate::formats::nested::Nest;
use crate::formats::scanner::without_assignment;

/// What the start of a record shows, if it is a list of several maps.
pub(super) struct Opening {
    /// The index of the byte after the opening bracket.
    start: usize,
    habit: Option<Habit>,
    /// Whether the elements could also be the arcs or the cycles of one map.
    pub(super) may_be_one: bool,
}

impl Opening {
    /// `format` is that of the maps, if the caller gives it.
    pub(super) fn of(bytes: &[u8], format: Option<Format>) -> Option<Self> {
        // Most records are flat, and this tells them apart at once.
        let is_opening = |byte: &u8| b"[({<".contains(byte);
        let first = bytes.iter().position(is_opening)?;
        if bytes.get(first + 1).is_none_or(u8::is_ascii_digit) {
            return None;
        }
        // The bytes may be cut short within a character.
        let text = bytes.utf8_chunks().next()?.valid();
        let nest = Nest::of(without_assignment(text).trim_start())?;
        let is_several = match format {
            Some(Format::Images) => true,
            Some(Format::Dictionary | Format::Neighbours | Format::Matrix) => nest.has_maps(),
            _ => nest.may_be_several(),
        };
        is_several.then(|| Self {
            start: nest.start_in(text),
            habit: nest.habit(),
            may_be_one: format.is_none() && (nest.may_be_arcs() || nest.may_be_cycles()),
        })
    }
}

/// A list that is being cut.
pub(super) struct Elements {
    /// What has been read. The current element is `bytes[start..at]` so far.
    bytes: Vec<u8>,
    start: usize,
    at: usize,
    /// The line of `bytes[at]`, and that of the current element if it has begun.
    line: usize,
    line_of_element: Option<usize>,
    /// The brackets within the list. The depth is negative after its end.
    brackets: Brackets,
    has_comma: bool,
    /// Where the last piece of `bytes` has ended.
    stop: Stop,
    habit: Option<Habit>,
}

impl Elements {
    /// `bytes` have been read so far, from the start of `line` up to `stop`.
    pub(super) fn new(bytes: Vec<u8>, line: usize, stop: Stop, opening: &Opening) -> Self {
        let before = &bytes[..opening.start];
        Self {
            line: line + count_line_breaks(before),
            bytes,
            start: opening.start,
            at: opening.start,
            line_of_element: None,
            brackets: Brackets::default(),
            has_comma: false,
            stop,
            habit: opening.habit,
        }
    }

    /// The next element. After `None` or an error that is not about one element, there are no more.
    pub(super) fn next(&mut self, lines: &mut Lines<'_>) -> io::Result<Option<Record>> {
        while self.brackets.depth >= 0 {
            let Some(&byte) = self.bytes.get(self.at) else {
                self.read_on(lines)?;
                continue;
            };
            if let Some(record) = self.pass(byte)? {
                return Ok(Some(record));
            }
        }
        self.check_end(lines)?;
        Ok(None)
    }

    /// Passes one byte, and returns the element that it ends.
    fn pass(&mut self, byte: u8) -> io::Result<Option<Record>> {
        let is_in_list = self.brackets.depth == 0 && self.brackets.is_in_code();
        // NumPy has no commas, within its rows or between them.
        let starts_row = is_in_list && byte == b'[' && !self.has_comma && self.follows_row();
        if starts_row {
            return self.cut();
        }
        self.brackets.pass(byte);
        if is_in_list && (byte == b',' || self.brackets.depth < 0) {
            let element = self.cut();
            self.at += 1;
            self.start = self.at;
            return element;
        }
        let is_blank = byte.is_ascii_whitespace() || byte == b'#';
        if self.line_of_element.is_none() && is_in_list && !is_blank {
            self.line_of_element = Some(self.line);
            self.start = self.at;
        }
        self.has_comma |= byte == b',';
        self.line += usize::from(byte == b'\n');
        self.at += 1;
        Ok(None)
    }

    fn follows_row(&self) -> bool {
        let element = self.bytes[self.start..self.at].trim_ascii_end();
        self.line_of_element.is_some() && element.ends_with(b"]")
    }

    /// Ends the current element, if one has begun.
    fn cut(&mut self) -> io::Result<Option<Record>> {
        self.has_comma = false;
        let Some(line) = self.line_of_element.take() else {
            return Ok(None);
        };
        let text = self.bytes[self.start..self.at].trim_ascii_end();
        let mut record = Record::new(line, text.to_vec())?;
        record.conventions.habit = self.habit;
        Ok(Some(record))
    }

    fn read_on(&mut self, lines: &mut Lines<'_>) -> io::Result<()> {
        if self.line_of_element.is_none() {
            self.start = self.at;
        }
        self.bytes.drain(..self.start);
        self.at -= self.start;
        self.start = 0;
        if self.stop == Stop::EndOfLine {
            self.bytes.push(b'\n');
        }
        self.stop = lines.append_piece(&mut self.bytes)?;
        if self.stop == Stop::EndOfFile {
            let first_line = self.line_of_element.unwrap_or(lines.number);
            let cause = "the list of maps is never closed";
            return Err(self.fail(first_line, lines.number, cause));
        }
        Ok(())
    }

    /// Takes the rest of the last line, which must hold no more maps.
    fn check_end(&mut self, lines: &mut Lines<'_>) -> io::Result<()> {
        let mut rest = self.bytes.split_off(self.at);
        if std::mem::replace(&mut self.stop, Stop::EndOfLine) == Stop::WithinLine {
            lines.append_line(&mut rest)?;
        }
        let code = rest.split(|&byte| byte == b'#').next().unwrap_or_default();
        let is_silent = |byte: &u8| byte.is_ascii_whitespace() || b";)".contains(byte);
        if code.iter().all(is_silent) || code.starts_with(b", dtype=") {
            return Ok(());
        }
        let cause = "there is more on the line after the list of maps";
        Err(self.fail(lines.number, lines.number, cause))
    }

    /// Gives up the rest of the list.
    fn fail(&mut self, first_line: usize, last_line: usize, cause: &str) -> io::Error {
        self.brackets.depth = -1;
        self.bytes.truncate(self.at);
        invalid_lines(first_line, last_line, cause)
    }
}
