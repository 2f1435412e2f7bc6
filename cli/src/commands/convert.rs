//! `convert`: one value, for another program.

use std::path::Path;

use fsum_language::Sum;
use fsum_language::files::{self, Base};

use super::request::Request;
use crate::arguments::MapFormat;
use crate::failure::Outcome;
use crate::report::Report;

pub(super) fn run(
    sum: &Sum,
    to: MapFormat,
    path: Option<&Path>,
    request: &Request<'_>,
    report: &mut Report,
) -> Outcome<()> {
    let base = request.options.base.unwrap_or(Base::One);
    let writing = files::write(sum, to.into(), base, request.limits)?;
    if request.options.bindings().next().is_some() {
        let note = "the states are numbered afresh, so the result is isomorphic to the input \
            and not equal to it";
        report.notes.push(note.into());
    }
    if writing.hides_states {
        report.notes.push(note_on_hidden_states(to, writing.states));
    }
    match path {
        Some(path) => {
            request.console.save(path, &(writing.text + "\n"))?;
            report.field("file", || path.display().to_string());
        }
        None => report.only("text", writing.text),
    }
    Ok(())
}

pub(super) fn note_on_hidden_states(format: MapFormat, states: usize) -> String {
    let loss = match format {
        MapFormat::Gap => {
            "GAP forgets the last fixed points of a transformation, and the \
            isolated states of a partial permutation"
        }
        _ => "cycle notation leaves out fixed points",
    };
    format!("{loss}; the number of states is {states}")
}
