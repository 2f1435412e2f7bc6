//! `==`, `<` and `hash` of `System`. All three depend on the printed terms alone, so they agree
//! with each other across coefficients. A sum of fixed points counts as its number.

use std::cmp::Ordering;
use std::hash::{DefaultHasher, Hash, Hasher};

use fsum_language::formal_sums::{Integer, Unital};
use fsum_language::transformations::Component;
use fsum_language::{Coefficients, Sum};
use pyo3::IntoPyObjectExt;
use pyo3::basic::CompareOp;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::PyType;

use super::System;
use super::arithmetic::of_integer;
use crate::daemon_threads::protect_current_thread;
use crate::numbers;
use crate::work;

/// A truth value, or `NotImplemented`.
pub(super) fn compare(
    system: &System,
    other: &Bound<'_, PyAny>,
    operator: CompareOp,
) -> PyResult<Py<PyAny>> {
    let result = match operator {
        CompareOp::Eq => test_equality(system, other)?,
        CompareOp::Ne => test_equality(system, other)?.map(|is_equal| !is_equal),
        _ => find_order(system, other)?.map(|order| operator.matches(order)),
    };
    match result {
        Some(result) => result.into_py_any(other.py()),
        None => Ok(other.py().NotImplemented()),
    }
}

/// `None` unless `other` is a system or a number.
fn test_equality(system: &System, other: &Bound<'_, PyAny>) -> PyResult<Option<bool>> {
    let py = other.py();
    if let Ok(other) = other.cast::<System>() {
        return are_equal(py, system, other.get()).map(Some);
    }
    if !is_number(other)? {
        return Ok(None);
    }
    if let Some(size) = untabulated_size(system) {
        let is_equal = numbers::int(py, &size)?.eq(other)?
            && are_equal(py, system, &of_integer(size, &Coefficients::Z)?.into())?;
        return Ok(Some(is_equal));
    }
    // Python's own comparison makes `System(2) == 2.0` follow from `System(2) == 2`.
    match fixed_point_count(system.sum(py)?) {
        Some(count) => numbers::int(py, &count)?.eq(other).map(Some),
        None => Ok(Some(false)),
    }
}

fn is_number(value: &Bound<'_, PyAny>) -> PyResult<bool> {
    static NUMBER: PyOnceLock<Py<PyType>> = PyOnceLock::new();
    protect_current_thread();
    let number_type = NUMBER.import(value.py(), "numbers", "Number")?;
    Ok(value.is_instance(number_type)? && !numbers::is_residue(value)?)
}

fn are_equal(py: Python<'_>, a: &System, b: &System) -> PyResult<bool> {
    if let Some(is_equal) = test_equality_without_table(py, a, b)? {
        return Ok(is_equal);
    }
    let a = a.sum(py)?;
    let b = b.sum(py)?;
    if a.coefficients() == b.coefficients() {
        return Ok(a == b);
    }
    Ok(a.terms().eq(b.terms()))
}

/// What the rules, the size and the cycles of a large network decide.
fn test_equality_without_table(py: Python<'_>, a: &System, b: &System) -> PyResult<Option<bool>> {
    match (a.untabulated(), b.untabulated()) {
        (None, None) => return Ok(None),
        (Some(a), Some(b)) if a.has_same_definition(b) => return Ok(Some(true)),
        _ => {}
    }
    let size = get_size(py, a)?;
    if size != get_size(py, b)? {
        return Ok(Some(false));
    }
    if a.can_be_tabulated(py)? && b.can_be_tabulated(py)? {
        return Ok(None);
    }
    let cycles = a.find_cycles(py)?;
    if !cycles.terms().eq(b.find_cycles(py)?.terms()) {
        return Ok(Some(false));
    }
    // If all states are on cycles, the cycles are the whole system.
    let is_permutation = |system: &System| match system.untabulated() {
        Some(_) => Ok(cycles.states() == size),
        None => system.sum(py).map(|sum| sum.terms().eq(cycles.terms())),
    };
    Ok((is_permutation(a)? && is_permutation(b)?).then_some(true))
}

/// By size, and then by terms. `None` unless `other` is a system or an integer.
fn find_order(system: &System, other: &Bound<'_, PyAny>) -> PyResult<Option<Ordering>> {
    let py = other.py();
    let fixed_points;
    let other = if let Ok(other) = other.cast::<System>() {
        other.get()
    } else if let Some(count) = numbers::scalar(other)? {
        fixed_points = System::from(of_integer(count, &Coefficients::Z)?);
        &fixed_points
    } else {
        return Ok(None);
    };
    let by_size = get_size(py, system)?.cmp(&get_size(py, other)?);
    if by_size.is_ne() || are_equal(py, system, other)? {
        return Ok(Some(by_size));
    }
    Ok(Some(system.sum(py)?.terms().cmp(other.sum(py)?.terms())))
}

fn untabulated_size(system: &System) -> Option<Integer> {
    system.untabulated()?.size()
}

fn get_size(py: Python<'_>, system: &System) -> PyResult<Integer> {
    match untabulated_size(system) {
        Some(size) => Ok(size),
        None => Ok(system.sum(py)?.states()),
    }
}

/// `n`, if the sum is `n·C1`.
fn fixed_point_count(sum: &Sum) -> Option<Integer> {
    let mut terms = sum.terms();
    match (terms.next(), terms.len()) {
        (None, _) => Some(Integer::ZERO),
        (Some((component, count)), 0) if *component == Component::unit() => Some(count),
        _ => None,
    }
}

pub(super) fn hash(py: Python<'_>, sum: &Sum) -> PyResult<isize> {
    match fixed_point_count(sum) {
        Some(count) => numbers::int(py, &count)?.hash(),
        None => work::pass_over(py, sum, hash_terms),
    }
}

fn hash_terms(sum: &Sum) -> isize {
    let mut hasher = DefaultHasher::new();
    for term in sum.terms() {
        term.hash(&mut hasher);
    }
    hasher.finish() as isize
}
