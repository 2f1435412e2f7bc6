//! The systems of a file that holds many.

use std::sync::{Arc, Mutex};

use fsum_language::files::{self, Format, Reading};
use fsum_language::transformations::formats::{ReadError, Record};
use fsum_language::{Error, Limits};
use pyo3::exceptions::PyStopIteration;
use pyo3::prelude::*;

use super::Notes;
use super::cutter::{Cutter, Event};
use super::reader::{Reader, worded};
use crate::fault::{self, Fault, Kind, Outcome};
use crate::system::System;
use crate::work::{self, Load};

#[pyclass(module = "fsum._native")]
pub(crate) struct Records {
    /// The lock is never taken. It only lets Python share the records between threads.
    cutter: Mutex<Cutter>,
    reader: Arc<Reader>,
    file: String,
    /// How many records have come.
    count: usize,
    state: State,
}

enum State {
    Between,
    /// A record is kept until it has an answer, so an interrupt does not lose it.
    At(Arc<Record>),
    /// The rest of the file cannot be read, and must not seem to be empty.
    Broken(Fault),
    Ended,
}

#[pymethods]
impl Records {
    /// `is_at_hand` says that all of the file can be read without waiting for a writer.
    #[new]
    fn new(py: Python<'_>, reader: Reader, file: String, is_at_hand: bool) -> PyResult<Self> {
        let limits = reader.settings.or_current(py)?.limits();
        Ok(Self {
            cutter: Cutter::start(reader.clone(), limits, is_at_hand)?.into(),
            reader: reader.into(),
            file,
            count: 0,
            state: State::Between,
        })
    }

    /// The next system, or `None` if it must first be fed. It goes on after a record that raises.
    fn next_system(&mut self, py: Python<'_>) -> PyResult<Option<(System, Notes)>> {
        if let State::Between = self.state {
            let cutter = self.cutter();
            let event = work::wait(py, &mut cutter.events, None, &cutter.exhaustion)?;
            let event = event.map(|event| event.expect("the last event is the end, or a failure"));
            self.state = match event {
                Ok(Event::WantsBytes) => return Ok(None),
                Ok(Event::End) => State::Ended,
                Ok(Event::Record(record)) => self.at(record),
                Ok(Event::BadRecord(error)) => {
                    return Err(self.of_next_record(error.into()).into());
                }
                Ok(Event::Failure(error)) => State::Broken(self.of_next_record(error.into())),
                Err(fault) => State::Broken(self.of_next_record(fault)),
            };
        }
        match &self.state {
            State::At(record) => self.answer(py, record.clone()).map(Some),
            State::Broken(fault) => Err(fault.clone().into()),
            State::Between | State::Ended => Err(PyStopIteration::new_err(())),
        }
    }

    /// Takes the next piece of the file, which is empty at its end.
    fn feed(&mut self, piece: &[u8]) {
        // A thread that has failed says so in its events.
        _ = self.cutter().pieces.send(piece.to_vec());
    }

    #[getter]
    fn is_broken(&self) -> bool {
        matches!(self.state, State::Broken(_))
    }

    /// The file and the latest record, for a message.
    #[getter]
    fn place(&self) -> String {
        format!("{}, record {}", self.file, self.count)
    }
}

impl Records {
    fn cutter(&mut self) -> &mut Cutter {
        self.cutter.get_mut().expect("the lock is never taken")
    }

    fn of_next_record(&mut self, fault: Fault) -> Fault {
        self.count += 1;
        fault.within(self.place())
    }

    fn at(&mut self, record: Record) -> State {
        self.count += 1;
        if self.count == 1 && self.starts_one_system(&record.text) {
            let message = "a table, a list of edges or a network is one system: use fsum.load";
            return State::Broken(Fault::new(Kind::Parse, message).within(&self.file));
        }
        State::At(record.into())
    }

    fn starts_one_system(&self, head: &str) -> bool {
        let format = self.reader.syntax.format_of(head, &self.reader.options);
        format.is_some_and(Format::takes_whole_file)
    }

    fn answer(&mut self, py: Python<'_>, record: Arc<Record>) -> PyResult<(System, Notes)> {
        let mut notes = worded(&record.notes);
        if record.rejoined {
            notes.push("lines that GAP seems to have wrapped are read as one record".into());
        }
        let shared_record = record.clone();
        let reader = self.reader.clone();
        let load = Load::of_items(record.text.len());
        let outcome = work::try_run(py, reader.settings, load, move |limits| {
            read(&reader, &shared_record, limits)
        })?;
        self.state = State::Between;

        let in_record =
            |fault: Fault| fault.within(format_args!("{} ({})", self.place(), record.line_range()));
        let reading = outcome.map_err(in_record)?;
        notes.extend(worded(&reading.notes));
        Ok((reading.sum.into(), notes))
    }
}

fn read(reader: &Reader, record: &Record, limits: &Limits) -> Outcome<Reading> {
    let options = reader.options.clone().with_conventions(record.conventions);
    let reading = files::read(&record.text, reader.syntax, &options, &reader.scope(limits));
    reading.map_err(|error| match error {
        // The place of a record has its first line already.
        Error::Read(ReadError::Invalid { line: 1, message }) => {
            Fault::new(Kind::Parse, fault::in_keywords(&message))
        }
        Error::Read(ReadError::Invalid { line, message }) => {
            let line = line + record.line - 1;
            ReadError::Invalid { line, message }.into()
        }
        other => Fault::of_file(other),
    })
}
