//! The lines and notes of `--each`, in the order of the records.

use fsum_language::transformations::formats::Record;

use super::keep_going::Failures;
use super::queue::ReadResult;
use crate::advice;
use crate::console::Console;
use crate::failure::{Failure, Outcome};

const MAX_NOTES_PER_KIND: usize = 3;

pub(super) struct Answer {
    pub(super) text: String,
    pub(super) notes: Vec<String>,
}

pub(super) struct Output<'a> {
    console: &'a Console,
    file: String,
    record_count: usize,
    /// Whole lines that have not been written yet.
    buffer: String,
    notes: Vec<Note>,
    /// `None` if the first failure ends the run.
    failures: Option<Failures>,
}

struct Note {
    text: String,
    /// Notes that differ only in their numbers are of one kind.
    kind: String,
}

impl<'a> Output<'a> {
    pub(super) fn new(console: &'a Console, file: String, failures: Option<Failures>) -> Self {
        Self {
            console,
            file,
            record_count: 0,
            buffer: String::new(),
            notes: Vec::new(),
            failures,
        }
    }

    pub(super) fn record_count(&self) -> usize {
        self.record_count
    }

    /// Prints what these records assume of the whole file, even if they then fail.
    pub(super) fn note_conventions(&self, batch: &[ReadResult]) {
        for note in batch.iter().flatten().flat_map(|record| &record.notes) {
            let note = advice::in_flags(note);
            self.console.note(&format!("{}: {note}", self.file));
        }
    }

    pub(super) fn add_answer(&mut self, answer: &Answer) {
        self.record_count += 1;
        self.buffer += &answer.text;
        for note in &answer.notes {
            self.add_note(note);
        }
    }

    /// Adds the line of a record that failed. `record` is `None` if it could not be read, and
    /// `is_fatal` says that no later record can be answered.
    ///
    /// # Errors
    /// If the run ends here. All earlier lines have then been written.
    pub(super) fn add_failure(
        &mut self,
        record: Option<&Record>,
        failure: Failure,
        is_fatal: bool,
    ) -> Outcome<()> {
        self.record_count += 1;
        let mut label = format!("record {}", self.record_count);
        if let Some(record) = record {
            label += &format!(" ({})", record.line_range());
        }
        let Some(failures) = &mut self.failures else {
            self.flush()?;
            return Err(failure.within(format_args!("{}, {label}", self.file)));
        };
        self.buffer += &failures.add(failure.within(&label))?;
        if !is_fatal {
            return Ok(());
        }
        self.flush()?;
        let note = format!("{}, {label}: no later record can be answered", self.file);
        self.console.note(&note);
        self.finish()
    }

    pub(super) fn flush(&mut self) -> Outcome<()> {
        if !self.buffer.is_empty() {
            self.console.print(&self.buffer)?;
            self.buffer.clear();
        }
        Ok(())
    }

    /// Fails if any record has failed.
    pub(super) fn finish(&self) -> Outcome<()> {
        let Some(failures) = &self.failures else {
            return Ok(());
        };
        let summary = failures.verdict(self.record_count);
        summary.map_err(|failure| failure.within(&self.file))
    }

    /// Prints a note, unless it is a repeat, or one too many of its kind.
    fn add_note(&mut self, text: &str) {
        let kind = text.replace(|c: char| c.is_ascii_digit(), "");
        let earlier = self.notes.iter().filter(|note| note.kind == kind).count();
        if earlier >= MAX_NOTES_PER_KIND || self.notes.iter().any(|note| note.text == text) {
            return;
        }
        let is_last = earlier + 1 == MAX_NOTES_PER_KIND;
        let ending = if is_last {
            " (no more notes like this follow)"
        } else {
            ""
        };
        let location = format!("{}, record {}", self.file, self.record_count);
        self.console.note(&format!("{location}: {text}{ending}"));
        let text = text.to_owned();
        self.notes.push(Note { text, kind });
    }
}
