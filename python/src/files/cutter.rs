//! Cuts a file into records on a thread of its own, as a long record takes seconds.
//!
//! Python does the reading. The thread asks for more bytes only after the records that it has, so
//! none waits for a pipe, and no more are kept than one piece of the file holds.

use std::io::{self, Cursor, ErrorKind, Read};
use std::sync::mpsc::{Receiver, Sender, channel};

use fsum_language::Limits;
use fsum_language::files::Syntax;
use fsum_language::formal_sums::memory::ExhaustionFlag;
use fsum_language::transformations::formats::{Record, Records};

use super::reader::Reader;
use crate::fault::Outcome;
use crate::work;

pub(super) enum Event {
    Record(Record),
    /// A record is no text, and the next can still be read.
    BadRecord(io::Error),
    /// The rest of the file cannot be read.
    Failure(io::Error),
    WantsBytes,
    End,
}

/// The two ends that the caller keeps. The thread ends when they are dropped.
pub(super) struct Cutter {
    pub(super) events: Receiver<Event>,
    /// An empty piece is the end of the file.
    pub(super) pieces: Sender<Vec<u8>>,
    pub(super) exhaustion: ExhaustionFlag,
}

impl Cutter {
    pub(super) fn start(reader: Reader, limits: Limits, is_at_hand: bool) -> Outcome<Self> {
        let (event_sender, events) = channel();
        let (pieces, piece_receiver) = channel();
        let source = Source {
            events: event_sender.clone(),
            pieces: piece_receiver,
            unread: Cursor::default(),
            has_ended: false,
        };
        let (_, exhaustion) = work::spawn_worker(move || {
            let records = records_of(source, &reader, &limits, is_at_hand);
            let outcome = records.and_then(|records| send_all(records, &event_sender));
            _ = event_sender.send(outcome.map_or_else(Event::Failure, |()| Event::End));
        })?;
        Ok(Self {
            events,
            pieces,
            exhaustion,
        })
    }
}

fn records_of(
    source: Source,
    reader: &Reader,
    limits: &Limits,
    is_at_hand: bool,
) -> io::Result<Records<'static>> {
    let records = Records::new(source, limits)?;
    if reader.syntax == Syntax::Expression {
        return Ok(records);
    }
    let records = records.with_options(&reader.options);
    // On a pipe, to look ahead would hold records back.
    Ok(if is_at_hand {
        records.with_look_ahead()
    } else {
        records
    })
}

fn send_all(records: Records<'_>, events: &Sender<Event>) -> io::Result<()> {
    for record in records {
        let event = match record {
            Ok(record) => Event::Record(record),
            Err(error) if error.kind() == ErrorKind::InvalidData => Event::BadRecord(error),
            Err(error) => return Err(error),
        };
        events.send(event).map_err(|_| ErrorKind::BrokenPipe)?;
    }
    Ok(())
}

/// The file, as the thread reads it.
struct Source {
    events: Sender<Event>,
    pieces: Receiver<Vec<u8>>,
    unread: Cursor<Vec<u8>>,
    has_ended: bool,
}

impl Read for Source {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let is_used_up = self.unread.position() == self.unread.get_ref().len() as u64;
        if is_used_up && !self.has_ended {
            let request = self.events.send(Event::WantsBytes);
            request.map_err(|_| ErrorKind::BrokenPipe)?;
            let piece = self.pieces.recv().map_err(|_| ErrorKind::BrokenPipe)?;
            self.has_ended = piece.is_empty();
            self.unread = Cursor::new(piece);
        }
        self.unread.read(buffer)
    }
}
