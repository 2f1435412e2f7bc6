//! `--each`: one answer for each record of a file, on all cores and in order.

mod batch;
mod keep_going;
mod output;
mod queue;

use std::path::Path;

use fsum_language::Limits;
use fsum_language::transformations::formats::Record;

pub(crate) use self::keep_going::Failures;
use self::output::Output;
use self::queue::RecordQueue;
use crate::console::Console;
use crate::failure::{Failure, Outcome};
use crate::inputs::{Reader, shown};
use crate::report::Report;

/// Computes the answer for one record.
pub(crate) type Answerer<'a> = dyn Fn(&Record) -> Outcome<Report> + Sync + 'a;

/// Answers each record. If `failures` is given, it counts the records that fail, and continues.
pub(crate) fn run(
    path: &Path,
    reader: &Reader,
    limits: &Limits,
    console: &Console,
    failures: Option<Failures>,
    answer: &Answerer<'_>,
) -> Outcome<()> {
    let file = shown(path);
    batch::start_workers()?;
    let queue =
        RecordQueue::start(path, reader, limits).map_err(|failure| failure.within(&file))?;
    let mut output = Output::new(console, file.clone(), failures);
    while let Some(batch) = queue.next_batch() {
        if output.record_count() == 0
            && let Some(Ok(first)) = batch.first()
            && reader.takes_whole_file(&first.text)
        {
            let message =
                "a table, a list of edges or a network is one system: read it with --load";
            return Err(Failure::input(message).within(file));
        }
        output.note_conventions(&batch);
        batch::answer_and_print(&batch, answer, &mut output, console);
    }
    output.finish()
}
