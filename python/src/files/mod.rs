//! Systems from files, and their text for other programs. Python opens and reads the files.

mod contents;
mod cutter;
mod formats;
mod reader;
mod records;

use fsum_language::files;
use pyo3::prelude::*;

pub(crate) use self::contents::{Contents, most_bytes};
pub(crate) use self::reader::{Reader, worded};
pub(crate) use self::records::Records;
use crate::allocation::LongText;
use crate::system::System;
use crate::work::{self, Load};

/// What had to be assumed or left out, each a sentence for the user.
pub(crate) type Notes = Vec<String>;

/// The text of a map with the components of a system.
#[pyfunction]
pub(crate) fn convert(
    py: Python<'_>,
    system: &System,
    to: &str,
    base: &Bound<'_, PyAny>,
) -> PyResult<(LongText, Notes)> {
    let format = formats::to_write(to)?;
    let base = formats::base(base)?;
    let sum = system.sum(py)?.clone();
    let writing = work::run_in_block(py, Load::of_states(&sum), move |limits| {
        Ok(files::write(&sum, format, base, limits)?)
    })?;
    let mut notes = Notes::new();
    if writing.hides_states {
        let states = writing.states;
        notes.push(format!(
            "this format loses a fixed or isolated state; the number of states is {states}"
        ));
    }
    Ok((LongText(writing.text), notes))
}
