//! The limits that the user has set, by keyword or for a block.

use std::time::Duration;

use fsum_language::Limits;
use fsum_language::formal_sums::memory::physical_limit_bytes;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::{intern, types::PyDict};

use crate::daemon_threads::protect_current_thread;
use crate::numbers;

/// What one unit of `max_terms` can come to: four states, at 40 bytes each in a canonical form.
const BYTES_PER_TERM: usize = 160;

/// `None` leaves a limit to the enclosing block, and then to its default.
#[pyclass(frozen, from_py_object, module = "fsum._native")]
#[derive(Clone, Copy, Default)]
pub(crate) struct Settings {
    pub(crate) max_terms: Option<usize>,
    pub(crate) timeout: Option<Duration>,
}

/// The context variable that holds the settings of the innermost `with fsum.limits(…)`.
pub(crate) fn block(py: Python<'_>) -> PyResult<&Bound<'_, PyAny>> {
    static VARIABLE: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
    let make = || -> PyResult<Py<PyAny>> {
        let keywords = PyDict::new(py);
        keywords.set_item("default", Settings::default())?;
        let class = py.import("contextvars")?.getattr("ContextVar")?;
        Ok(class.call(("fsum.limits",), Some(&keywords))?.unbind())
    };
    Ok(VARIABLE.get_or_try_init(py, make)?.bind(py))
}

#[pymethods]
impl Settings {
    #[new]
    pub(crate) fn new(
        max_terms: Option<&Bound<'_, PyAny>>,
        timeout: Option<f64>,
    ) -> PyResult<Self> {
        Ok(Self {
            max_terms: max_terms.map(terms_within_memory).transpose()?,
            timeout: timeout.map(duration).transpose()?,
        })
    }

    /// These, with those of the current block where they say nothing.
    pub(crate) fn or_current(&self, py: Python<'_>) -> PyResult<Self> {
        let current = Self::current(py)?;
        Ok(Self {
            max_terms: self.max_terms.or(current.max_terms),
            timeout: self.timeout.or(current.timeout),
        })
    }
}

impl Settings {
    /// Overrides the current block with no limit but the memory.
    pub(crate) const UNLIMITED: Self = Self {
        max_terms: Some(usize::MAX),
        timeout: Some(Duration::MAX),
    };

    pub(crate) fn current(py: Python<'_>) -> PyResult<Self> {
        protect_current_thread();
        let settings = block(py)?.call_method0(intern!(py, "get"))?;
        Ok(*settings.cast::<Self>()?.get())
    }

    /// The limits on size and memory. The clock is kept by [`work`](crate::work).
    pub(crate) fn limits(&self) -> Limits {
        let limits = Limits::default().with_memory_check();
        match self.max_terms {
            Some(max_terms) => limits.with_max_terms(max_terms),
            None => limits,
        }
    }
}

/// Some methods size their tables by `max_terms`, so it must not exceed the memory.
fn terms_within_memory(max_terms: &Bound<'_, PyAny>) -> PyResult<usize> {
    let requested = numbers::size(max_terms, "max_terms", 1)?;
    let default = Limits::default().max_terms();
    if requested <= default {
        return Ok(requested);
    }
    let memory_bytes = physical_limit_bytes().and_then(|bytes| usize::try_from(bytes).ok());
    let max_terms_in_memory = memory_bytes.unwrap_or(usize::MAX) / BYTES_PER_TERM;
    Ok(requested.min(default.max(max_terms_in_memory)))
}

fn duration(seconds: f64) -> PyResult<Duration> {
    if seconds.is_nan() || seconds <= 0.0 {
        let message = format!("timeout is a positive number of seconds, and this is {seconds}");
        return Err(PyValueError::new_err(message));
    }
    Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
}
