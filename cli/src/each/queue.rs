//! Reads records on a separate thread, so that a slow source delays no answer that is ready.

use std::io;
use std::path::Path;
use std::sync::mpsc::{Receiver, RecvTimeoutError, SendError, SyncSender, sync_channel};
use std::time::Duration;

use fsum_language::formal_sums::memory::ExhaustionFlag;
use fsum_language::transformations::formats::{Record, Records};
use fsum_language::{LimitError, Limits};

use crate::failure::{Failure, Outcome};
use crate::inputs::Reader;

const CAPACITY: usize = 2048;
/// A record takes one entry, and one more for each so many bytes. That bounds the memory.
const BYTES_PER_ENTRY: usize = 1 << 14;
/// How often a consumer that waits checks whether the reader has run out of memory.
const POLL_INTERVAL: Duration = Duration::from_millis(100);

/// A record that could not be read.
#[derive(Clone)]
pub(super) struct ReadFailure {
    pub(super) failure: Failure,
    /// Whether the rest of the file cannot be read either.
    pub(super) is_fatal: bool,
}

pub(super) type ReadResult = Result<Record, ReadFailure>;

enum Entry {
    Record(ReadResult),
    /// Stands for part of a long record.
    Padding,
}

pub(super) struct RecordQueue {
    receiver: Receiver<Entry>,
    reader_exhaustion: ExhaustionFlag,
}

impl RecordQueue {
    pub(super) fn start(path: &Path, reader: &Reader, limits: &Limits) -> Outcome<Self> {
        let records = reader.records(path, &limits.clone().with_memory_check())?;
        let (sender, receiver) = sync_channel(CAPACITY);
        let reader_exhaustion = ExhaustionFlag::default();
        let flag = reader_exhaustion.clone();
        let thread = std::thread::Builder::new()
            .spawn(move || flag.watch(|| send_records(records, &sender)));
        thread.map_err(Failure::from_spawn_error)?;
        Ok(Self {
            receiver,
            reader_exhaustion,
        })
    }

    /// Waits for an entry, and takes the records that are ready by then. `None` at the end.
    pub(super) fn next_batch(&self) -> Option<Vec<ReadResult>> {
        let first = self.wait_for_entry()?;
        let mut batch = Vec::new();
        for entry in std::iter::once(first).chain(self.receiver.try_iter().take(CAPACITY)) {
            if let Entry::Record(record) = entry {
                batch.push(record);
            }
        }
        Some(batch)
    }

    fn wait_for_entry(&self) -> Option<Entry> {
        loop {
            let is_exhausted = self.reader_exhaustion.is_set();
            match self.receiver.recv_timeout(POLL_INTERVAL) {
                Err(RecvTimeoutError::Timeout) if is_exhausted => {
                    return Some(Entry::Record(Err(ReadFailure {
                        failure: LimitError::Memory.into(),
                        is_fatal: true,
                    })));
                }
                Err(RecvTimeoutError::Timeout) => {}
                result => return result.ok(),
            }
        }
    }
}

/// Fails when the receiver has been dropped.
fn send_records(records: Records<'_>, sender: &SyncSender<Entry>) -> Result<(), SendError<Entry>> {
    for record in records {
        let record = record.map_err(ReadFailure::from);
        let byte_count = record.as_ref().map_or(0, |record| record.text.len());
        let is_last = record.as_ref().is_err_and(|failure| failure.is_fatal);
        sender.send(Entry::Record(record))?;
        if is_last {
            break;
        }
        for _ in 0..byte_count / BYTES_PER_ENTRY {
            sender.send(Entry::Padding)?;
        }
    }
    Ok(())
}

impl From<io::Error> for ReadFailure {
    /// A record with invalid data has been read to its end. After any other error, it is not known
    /// where the next one starts.
    fn from(error: io::Error) -> Self {
        Self {
            is_fatal: error.kind() != io::ErrorKind::InvalidData,
            failure: error.into(),
        }
    }
}
