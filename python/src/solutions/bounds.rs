//! The keywords that bound the unknowns.

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::numbers;

#[pyclass(frozen, from_py_object, module = "fsum._native")]
#[derive(Clone, Default)]
pub(crate) struct Bounds(pub(super) fsum_language::Bounds);

#[pymethods]
impl Bounds {
    #[new]
    pub(super) fn new(
        cycles_dividing: Option<&Bound<'_, PyAny>>,
        chains_up_to: Option<&Bound<'_, PyAny>>,
        no_cycles: bool,
        transients: bool,
    ) -> PyResult<Self> {
        let mut bounds = fsum_language::Bounds::default();
        if no_cycles && cycles_dividing.is_some() {
            let message = "no_cycles and cycles_dividing contradict each other";
            return Err(PyValueError::new_err(message));
        }
        if let Some(multiple) = cycles_dividing {
            bounds = bounds.with_cycles_dividing(numbers::natural(multiple, "cycles_dividing", 1)?);
        }
        if let Some(height) = chains_up_to {
            bounds = bounds.with_chains_up_to(numbers::natural(height, "chains_up_to", 0)?);
        }
        if no_cycles {
            bounds = bounds.without_cycles();
        }
        if transients {
            bounds = bounds.with_transients();
        }
        Ok(Self(bounds))
    }
}
