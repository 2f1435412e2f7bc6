//! A whole file that Python has read.

use fsum_language::formal_sums::Quantity;
use fsum_language::transformations::formats::read_text;
use fsum_language::{Error, Limits};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;

use crate::fault::{Fault, Outcome};
use crate::settings::Settings;

/// A `fsum._streams.Contents`.
#[derive(FromPyObject)]
pub(crate) struct Contents {
    name: String,
    data: PyBackedBytes,
}

impl Contents {
    /// What `read` makes of its text, however that was saved. A fault names the file.
    pub(crate) fn read<T>(
        &self,
        limits: &Limits,
        read: impl FnOnce(&str) -> Result<T, Error>,
    ) -> Outcome<T> {
        let text = read_text(&self.data[..], limits).map_err(Fault::from);
        let outcome = text.and_then(|text| read(&text).map_err(Fault::of_file));
        outcome.map_err(|fault| fault.within(&self.name))
    }
}

/// The limit on the bytes of a file.
#[pyfunction]
pub(crate) fn most_bytes(py: Python<'_>, settings: Settings) -> PyResult<u128> {
    let limits = settings.or_current(py)?.limits();
    Ok(limits.max_of(Quantity::TextBytes))
}
