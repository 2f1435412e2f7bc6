//! What one solution looks like in Python.

use std::sync::Arc;

use fsum_language::formal_sums::Solutions;
use fsum_language::{Coefficients, Sum};
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyList, PyTuple};

use crate::fault::shown;
use crate::system::{System, operand_over};

#[derive(Clone)]
pub(crate) enum Shape {
    /// One system.
    Single,
    /// The values of these unknowns: a system if there is one unknown, and otherwise a dict.
    Unknowns(Arc<[String]>),
    /// A list of systems.
    Factors,
}

impl Shape {
    pub(super) fn unknowns(&self) -> &[String] {
        match self {
            Self::Unknowns(names) => names,
            Self::Single | Self::Factors => &[],
        }
    }

    pub(super) fn of_sums(&self, py: Python<'_>, sums: Vec<Sum>) -> PyResult<Py<PyAny>> {
        self.of_values(py, sums.into_iter().map(System::from))
    }

    pub(super) fn of_values<'py>(
        &self,
        py: Python<'py>,
        mut values: impl ExactSizeIterator<Item: IntoPyObject<'py>>,
    ) -> PyResult<Py<PyAny>> {
        match self {
            Self::Factors => PyList::new(py, values)?.into_py_any(py),
            Self::Unknowns(names) if names.len() != 1 => {
                let by_name = PyDict::new(py);
                for (name, value) in names.iter().zip(values) {
                    by_name.set_item(name, value)?;
                }
                by_name.into_py_any(py)
            }
            Self::Single | Self::Unknowns(_) => values.next().into_py_any(py),
        }
    }

    /// The sums of what may be a solution, in the library's order. Each fits the coefficients.
    pub(super) fn to_sums(
        &self,
        candidate: &Bound<'_, PyAny>,
        coefficients: &Coefficients,
    ) -> PyResult<Vec<Sum>> {
        let values = match self {
            Self::Factors => factors_in(candidate)?,
            Self::Single | Self::Unknowns(_) => values_in(candidate, self.unknowns())?,
        };
        let sum = |value| operand_over(value, coefficients);
        values.iter().map(sum).collect()
    }
}

/// A list of sums as one of solutions that have the shape [`Single`](Shape::Single).
pub(crate) fn singly(mut sums: Solutions<'_, Sum>) -> Solutions<'_, Vec<Sum>> {
    Solutions::from_fn(move || Ok(sums.next().transpose()?.map(|sum| vec![sum])))
}

fn factors_in<'py>(candidate: &Bound<'py, PyAny>) -> PyResult<Vec<Bound<'py, PyAny>>> {
    if candidate.is_instance_of::<PyList>() || candidate.is_instance_of::<PyTuple>() {
        return candidate.try_iter()?.collect();
    }
    let message = format!(
        "a factorization is a list, and this is {}",
        shown(candidate)
    );
    Err(PyTypeError::new_err(message))
}

fn values_in<'py>(
    candidate: &Bound<'py, PyAny>,
    unknowns: &[String],
) -> PyResult<Vec<Bound<'py, PyAny>>> {
    let refusal = || {
        let found = shown(candidate);
        format!("a solution is a dict with the keys {unknowns:?}, and this is {found}")
    };
    let Ok(by_name) = candidate.cast::<PyDict>() else {
        return match unknowns {
            [_] => Ok(vec![candidate.clone()]),
            _ => Err(PyTypeError::new_err(refusal())),
        };
    };
    let mut values = Vec::new();
    for name in unknowns {
        values.extend(by_name.get_item(name)?);
    }
    if values.len() != unknowns.len() || by_name.len() != unknowns.len() {
        return Err(PyValueError::new_err(refusal()));
    }
    Ok(values)
}
