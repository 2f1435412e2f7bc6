//! Answers a batch of records on the worker threads, while the calling thread prints.
//!
//! Each answer is printed soon after all earlier ones are ready. So it is not lost if a later
//! record is slow, runs out of memory, or gets the process killed.

use std::sync::OnceLock;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use fsum_language::LimitError;
use fsum_language::formal_sums::memory::ExhaustionFlag;
use fsum_language::formal_sums::threads;
use fsum_language::transformations::formats::Record;
use rayon::ThreadPoolBuilder;
use rayon::prelude::*;

use super::Answerer;
use super::output::{Answer, Output};
use super::queue::ReadResult;
use crate::console::Console;
use crate::failure::{Failure, Outcome};

const FLUSH_INTERVAL: Duration = Duration::from_millis(20);

/// Where a worker leaves the result for one record.
#[derive(Default)]
struct Slot {
    result: OnceLock<Outcome<Answer>>,
    exhaustion: ExhaustionFlag,
}

pub(super) fn start_workers() -> Outcome<()> {
    let pool = ThreadPoolBuilder::new().build_global();
    pool.map_err(Failure::from_spawn_error)
}

/// A failure that ends the run exits the process, as some workers may never return.
pub(super) fn answer_and_print(
    batch: &[ReadResult],
    answer: &Answerer<'_>,
    output: &mut Output<'_>,
    console: &Console,
) {
    let slots = Vec::from_fn(batch.len(), |_| Slot::default());
    // Nothing is sent: the channel closes when the workers have finished.
    let (running, finished) = channel::<()>();
    rayon::in_place_scope(|scope| {
        scope.spawn(|_| {
            fill_slots(batch, &slots, answer);
            drop(running);
        });
        let mut printed_count = 0;
        let mut is_running = true;
        while is_running {
            is_running = finished.recv_timeout(FLUSH_INTERVAL) == Err(RecvTimeoutError::Timeout);
            match print_ready(&batch[printed_count..], &slots[printed_count..], output) {
                Ok(count) => printed_count += count,
                Err(failure) => console.exit(failure),
            }
        }
    });
}

fn fill_slots(batch: &[ReadResult], slots: &[Slot], answer: &Answerer<'_>) {
    let threads_per_record = threads::count() / batch.len().max(1);
    batch.par_iter().zip(slots).for_each(|(record, slot)| {
        if let Ok(record) = record {
            let compute = || threads::with_count(threads_per_record, || answer_one(record, answer));
            slot.result.get_or_init(|| slot.exhaustion.watch(compute));
        }
    });
}

fn answer_one(record: &Record, answer: &Answerer<'_>) -> Outcome<Answer> {
    let mut report = answer(record)?;
    let mut notes = std::mem::take(&mut report.notes);
    if record.rejoined {
        notes.push("lines that GAP seems to have wrapped are read as one record".into());
    }
    Ok(Answer {
        text: report.into_text(),
        notes,
    })
}

/// Prints the results before the first that is not ready, and returns their number.
fn print_ready(records: &[ReadResult], slots: &[Slot], output: &mut Output<'_>) -> Outcome<usize> {
    let mut count = 0;
    for (record, slot) in records.iter().zip(slots) {
        match (record, slot.result.get()) {
            (Err(unread), _) => {
                output.add_failure(None, unread.failure.clone(), unread.is_fatal)?;
            }
            (Ok(_), Some(Ok(answer))) => output.add_answer(answer),
            (Ok(record), Some(Err(failure))) => {
                output.add_failure(Some(record), failure.clone(), false)?;
            }
            // The suspended worker keeps its memory, so no later record can be answered.
            (Ok(record), None) if slot.exhaustion.is_set() => {
                output.add_failure(Some(record), LimitError::Memory.into(), true)?;
            }
            (Ok(_), None) => break,
        }
        count += 1;
    }
    output.flush()?;
    Ok(count)
}
