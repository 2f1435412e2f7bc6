//! Integers of any size, from Python, NumPy, SymPy and Sage, and back.

use fsum_language::Natural;
use fsum_language::formal_sums::Integer;
use pyo3::exceptions::{PyOverflowError, PyTypeError, PyValueError};
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyInt};

use crate::allocation::check_headroom;
use crate::daemon_threads::protect_current_thread;
use crate::fault::{Fault, shown};
use crate::settings::Settings;

/// `None` unless the value is an integer, which in Python means that it has `__index__`.
pub(crate) fn integer(value: &Bound<'_, PyAny>) -> PyResult<Option<Integer>> {
    protect_current_thread();
    let py = value.py();
    if !value.is_instance_of::<PyInt>() && is_numpy_boolean(value)? {
        return Ok(None);
    }
    match value.extract::<i64>() {
        Ok(small) => Ok(Some(small.into())),
        Err(error) if error.is_instance_of::<PyTypeError>(py) => Ok(None),
        Err(error) if error.is_instance_of::<PyOverflowError>(py) => long_integer(value).map(Some),
        Err(error) => Err(error),
    }
}

/// These have `__index__` before NumPy 2.3, and not since.
fn is_numpy_boolean(value: &Bound<'_, PyAny>) -> PyResult<bool> {
    let type_name = value.get_type().name()?;
    Ok(type_name == "bool" || type_name == "bool_")
}

/// A residue of Sage has `__index__`, and would lose its modulus as an integer.
pub(crate) fn is_residue(value: &Bound<'_, PyAny>) -> PyResult<bool> {
    Ok(!value.is_instance_of::<PyInt>() && value.hasattr(intern!(value.py(), "modulus"))?)
}

/// An [`integer`] that is to be a coefficient.
pub(crate) fn scalar(value: &Bound<'_, PyAny>) -> PyResult<Option<Integer>> {
    let number = integer(value)?;
    if number.is_some() && is_residue(value)? {
        let message = "a residue is no coefficient: give an integer, and name the field with over";
        return Err(PyTypeError::new_err(message));
    }
    Ok(number)
}

/// [`scalar`], for Python.
#[pyfunction(name = "scalar")]
pub(crate) fn scalar_as_int<'py>(value: &Bound<'py, PyAny>) -> PyResult<Option<Bound<'py, PyAny>>> {
    let number = scalar(value)?;
    number.map(|number| int(value.py(), &number)).transpose()
}

/// It goes through bytes, as Python's decimal text is slow and limited.
fn long_integer(value: &Bound<'_, PyAny>) -> PyResult<Integer> {
    let py = value.py();
    let number = py.import("operator")?.call_method1("index", (value,))?;
    let bits: usize = number.call_method0("bit_length")?.extract()?;
    let limits = Settings::current(py)?.limits();
    limits.check_bits(bits).map_err(Fault::from)?;

    let bytes = number
        .abs()?
        .call_method1("to_bytes", (bits.div_ceil(8), "little"))?;
    let magnitude = Integer::from(Natural::from_le_bytes(bytes.extract()?));
    Ok(if number.lt(0)? { -magnitude } else { magnitude })
}

/// A whole number of at least `least`. `role` names it in a message.
pub(crate) fn natural(value: &Bound<'_, PyAny>, role: &str, least: i64) -> PyResult<Natural> {
    let Some(number) = integer(value)? else {
        let message = format!("{role} is an integer, and this is {}", shown(value));
        return Err(PyTypeError::new_err(message));
    };
    if number < least.into() {
        let message = format!("{role} is at least {least}, and this is {}", shown(value));
        return Err(PyValueError::new_err(message));
    }
    Ok(number.magnitude())
}

/// As [`natural`], for a number that counts things in memory. One past all limits saturates.
pub(crate) fn size(value: &Bound<'_, PyAny>, role: &str, least: i64) -> PyResult<usize> {
    let number = natural(value, role, least)?;
    Ok(number.to_usize().unwrap_or(usize::MAX))
}

pub(crate) fn int<'py>(py: Python<'py>, number: &Integer) -> PyResult<Bound<'py, PyAny>> {
    check_headroom()?;
    if let Some(small) = number.to_i64() {
        return Ok(PyInt::new(py, small).into_any());
    }
    let digits = number.magnitude().to_le_bytes();
    let bytes = PyBytes::new_with(py, digits.len(), |buffer| {
        buffer.copy_from_slice(&digits);
        Ok(())
    })?;
    let magnitude = py
        .get_type::<PyInt>()
        .call_method1("from_bytes", (bytes, "little"))?;
    if number.is_negative() {
        magnitude.neg()
    } else {
        Ok(magnitude)
    }
}
