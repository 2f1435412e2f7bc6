//! Defers additions to a long sum, so that Python's `sum` of `n` systems takes `O(n log n)` time.
//!
//! A system is immutable, so each `+` would copy all its terms. Instead, a result is kept as a
//! stack of partial sums, each at least twice as long as the next (the logarithmic method of
//! Bentley and Saxe). An addition copies only the stack, and merges the short sums on its top. The
//! rest are merged when the terms are first needed.

use std::sync::OnceLock;

use fsum_language::{Coefficients, Sum};
use pyo3::prelude::*;

use super::arithmetic::{ADD, ask_of_pair};
use super::{System, Value};
use crate::settings::Settings;
use crate::work::{self, Load};

/// To copy a sum of fewer terms costs less than to defer an addition.
const MIN_DEFERRED_TERMS: usize = 32;

pub(super) struct DeferredSum {
    /// At least two, with the same coefficients, and the longest first.
    partial_sums: Vec<Sum>,
    total: OnceLock<Sum>,
}

impl DeferredSum {
    pub(super) fn coefficients(&self) -> Coefficients {
        self.partial_sums[0].coefficients()
    }

    /// No limit of the current block applies: the additions have already passed theirs.
    pub(super) fn total(&self, py: Python<'_>) -> PyResult<&Sum> {
        if let Some(total) = self.total.get() {
            return Ok(total);
        }
        let total = merge_all(py, self.partial_sums.clone(), Settings::UNLIMITED)?;
        Ok(self.total.get_or_init(|| total))
    }
}

/// `a + b`, for two systems with the same coefficients.
pub(super) fn add(py: Python<'_>, a: &System, b: &System) -> PyResult<System> {
    let mut operands = [partial_sums_of(py, a)?, partial_sums_of(py, b)?];
    operands.sort_by_key(|partial_sums| count_terms(partial_sums));
    let [shorter, longer] = operands;
    let mut stack = longer.to_vec();
    for summand in shorter {
        push(py, &mut stack, summand.clone())?;
    }
    if let [total] = &stack[..] {
        return Ok(total.clone().into());
    }
    // Only the merged sum shows whether equal terms bring it within the limit.
    if count_terms(&stack) > Settings::current(py)?.limits().max_terms() {
        return Ok(merge_all(py, stack, Settings::default())?.into());
    }
    Ok(System(Value::Deferred(Box::new(DeferredSum {
        partial_sums: stack,
        total: OnceLock::new(),
    }))))
}

fn partial_sums_of<'a>(py: Python<'_>, system: &'a System) -> PyResult<&'a [Sum]> {
    match &system.0 {
        Value::Deferred(deferred) if deferred.total.get().is_none() => Ok(&deferred.partial_sums),
        _ => system.sum(py).map(std::slice::from_ref),
    }
}

fn count_terms(sums: &[Sum]) -> usize {
    sums.iter().map(|sum| sum.terms().len()).sum()
}

fn push(py: Python<'_>, stack: &mut Vec<Sum>, mut summand: Sum) -> PyResult<()> {
    loop {
        let min_terms = MIN_DEFERRED_TERMS.max(2 * summand.terms().len());
        let Some(top) = stack.pop_if(|top| top.terms().len() < min_terms) else {
            stack.push(summand);
            return Ok(());
        };
        summand = ask_of_pair(py, top, summand, ADD)?;
    }
}

fn merge_all(py: Python<'_>, stack: Vec<Sum>, settings: Settings) -> PyResult<Sum> {
    work::run(py, settings, Load::of_sums(&stack), move |limits| {
        let (top, rest) = stack.split_last().expect("the stack has a partial sum");
        let mut total = top.clone();
        for sum in rest.iter().rev() {
            total = ADD(sum, &total, limits)?;
        }
        Ok(total)
    })
}
