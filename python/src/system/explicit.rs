//! A system as Python's lists, and back.

use fsum_language::formal_sums::{FormalSum, N};
use fsum_language::{Limits, Sum};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::PyList;

use super::{System, most_states};
use crate::fault::{Fault, shown};
use crate::settings::Settings;
use crate::work::{self, Load, Pauses};
use crate::{coefficients, numbers};

pub(super) fn terms<'py>(py: Python<'py>, sum: &Sum) -> PyResult<Bound<'py, PyList>> {
    let coefficients = sum.coefficients();
    let list = PyList::empty(py);
    let mut pauses = Pauses::default();
    for (component, copies) in sum.terms() {
        let alone = FormalSum::from_basis(N, [component.clone()]);
        let component = System::from(Sum::new(&alone, &coefficients));
        list.append((component, numbers::int(py, &copies)?))?;
        pauses.after_item()?;
    }
    Ok(list)
}

/// The sum of some pairs of a system and its coefficient, with one sort for them all.
pub(super) fn of_terms(pairs: &Bound<'_, PyAny>, over: Option<&Bound<'_, PyAny>>) -> PyResult<Sum> {
    let py = pairs.py();
    let mut sums = Vec::new();
    let mut factors = Vec::new();
    let mut pauses = Pauses::default();
    let limits = Settings::current(py)?.limits();
    for pair in pairs.try_iter()? {
        let [system, copies]: [Bound<'_, PyAny>; 2] = pair?.extract()?;
        let Some(factor) = numbers::scalar(&copies)? else {
            let message = format!(
                "a coefficient is an integer, and this is {}",
                shown(&copies)
            );
            return Err(PyTypeError::new_err(message));
        };
        sums.push(system.cast::<System>()?.get().sum(py)?.clone());
        factors.push(factor);
        limits
            .check_terms(sums.len() as u128)
            .map_err(Fault::from)?;
        pauses.after_item()?;
    }
    let coefficients = coefficients::of_question(sums.iter().map(Sum::coefficients), over)?;
    work::run_in_block(py, Load::of_sums(&sums), move |limits| {
        Ok(Sum::combination(
            sums.iter().zip(&factors),
            &coefficients,
            limits,
        )?)
    })
}

pub(super) fn to_networkx<'py>(py: Python<'py>, sum: &Sum) -> PyResult<Bound<'py, PyAny>> {
    let sources = py.import("fsum._sources")?;
    let arguments = (images(py, sum)?, most_states(py)?);
    sources.call_method1("digraph_of", arguments)
}

pub(super) fn images<'py>(py: Python<'py>, sum: &Sum) -> PyResult<Bound<'py, PyList>> {
    let sum = sum.clone();
    let map = work::run_in_block(py, Load::of_states(&sum), move |limits: &Limits| {
        Ok(sum.to_map(limits)?)
    })?;
    let list = PyList::empty(py);
    let mut pauses = Pauses::default();
    for image in map.images() {
        list.append(image)?;
        pauses.after_item()?;
    }
    Ok(list)
}
