//! The operators of `System`.

use fsum_language::formal_sums::{FormalSum, Integer, Unital, Z};
use fsum_language::transformations::Component;
use fsum_language::{Coefficients, Limits, Sum, theory};
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;

use super::{System, deferred_sum};
use crate::allocation::check_headroom;
use crate::coefficients::{common, convert, require_fit};
use crate::fault::{Fault, Outcome, shown};
use crate::numbers;
use crate::work::{self, Load};

/// An operation on two sums that have the same coefficients.
pub(super) type Operation = fn(&Sum, &Sum, &Limits) -> Outcome<Sum>;

pub(super) const ADD: Operation = |a, b, limits| Ok(a.try_add(b, limits)?);
pub(super) const SUBTRACT: Operation = |a, b, limits| Ok(a.try_add(&b.try_neg()?, limits)?);
pub(super) const SUBTRACT_FROM: Operation = |a, b, limits| SUBTRACT(b, a, limits);
pub(super) const MULTIPLY: Operation = |a, b, limits| Ok(a.try_mul(b, limits)?);
pub(super) const JOIN: Operation = |a, b, limits| Ok(theory::join(a, b, limits)?);

/// So many fixed points.
pub(super) fn of_integer(n: Integer, coefficients: &Coefficients) -> Outcome<Sum> {
    check_headroom()?;
    let sum = FormalSum::from_terms(Z, [(Component::unit(), n)]);
    Ok(Sum::from_integers(&sum, coefficients)?)
}

/// A system as it is, or an integer over `coefficients`. `None` for any other value.
fn operand(value: &Bound<'_, PyAny>, coefficients: &Coefficients) -> PyResult<Option<Sum>> {
    if let Ok(system) = value.cast::<System>() {
        return Ok(Some(system.get().sum(value.py())?.clone()));
    }
    match numbers::scalar(value)? {
        Some(n) => Ok(Some(of_integer(n, coefficients)?)),
        None => Ok(None),
    }
}

/// A system or an integer that can be [converted](convert) to these coefficients.
pub(crate) fn operand_over(value: &Bound<'_, PyAny>, coefficients: &Coefficients) -> PyResult<Sum> {
    let Some(sum) = operand(value, coefficients)? else {
        let message = format!(
            "expected a System or an integer, and found {}",
            shown(value)
        );
        return Err(PyTypeError::new_err(message));
    };
    require_fit(&sum.coefficients(), coefficients)?;
    Ok(sum)
}

/// Answers a question about two sums, once both have their [common] coefficients.
pub(crate) fn ask_of_pair<T: Send + 'static>(
    py: Python<'_>,
    a: Sum,
    b: Sum,
    question: impl Fn(&Sum, &Sum, &Limits) -> Outcome<T> + Send + 'static,
) -> PyResult<T> {
    let coefficients = common(&a.coefficients(), &b.coefficients())?;
    work::run_in_block(py, Load::of_sums([&a, &b]), move |limits| {
        let a = convert(&a, &coefficients)?;
        let b = convert(&b, &coefficients)?;
        question(&a, &b, limits)
    })
}

/// The result, or `NotImplemented`, which lets the other operand try.
pub(super) fn apply(
    system: &System,
    operation: Operation,
    other: &Bound<'_, PyAny>,
) -> PyResult<Py<PyAny>> {
    let py = other.py();
    let Some(b) = operand(other, &system.coefficients())? else {
        return Ok(py.NotImplemented());
    };
    let result = ask_of_pair(py, system.sum(py)?.clone(), b, operation)?;
    System::from(result).into_py_any(py)
}

/// As [`apply`], for the addition, which can be deferred unless it converts `system`.
pub(super) fn add(system: &System, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
    let py = other.py();
    let coefficients = system.coefficients();
    if let Ok(other) = other.cast::<System>()
        && other.get().coefficients() == coefficients
    {
        return deferred_sum::add(py, system, other.get())?.into_py_any(py);
    }
    let Some(summand) = operand(other, &coefficients)? else {
        return Ok(py.NotImplemented());
    };
    if common(&coefficients, &summand.coefficients())? != coefficients {
        let total = ask_of_pair(py, system.sum(py)?.clone(), summand, ADD)?;
        return System::from(total).into_py_any(py);
    }
    let summand = System::from(summand).convert(py, coefficients)?;
    deferred_sum::add(py, system, &summand)?.into_py_any(py)
}

pub(super) fn power(system: &System, exponent: &Bound<'_, PyAny>) -> PyResult<System> {
    let py = exponent.py();
    let exponent = numbers::natural(exponent, "an exponent", 0)?;
    let base = system.sum(py)?.clone();
    let load = Load::of_sums([&base]).max(Load::of_items(exponent.bits()));
    let power = work::run_in_block(py, load, move |limits| {
        base.try_pow(&exponent, limits).map_err(Fault::from)
    })?;
    Ok(power.into())
}
