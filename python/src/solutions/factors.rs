//! The questions about the factors of a system.

use fsum_language::{Limits, SolutionSet as _, Sum};
use pyo3::prelude::*;

use super::class::SolutionSet;
use super::set::Set;
use super::shape::Shape;
use crate::fault::{Fault, Kind};
use crate::settings::Settings;
use crate::system::System;
use crate::work::{self, Load};

pub(crate) fn is_irreducible(py: Python<'_>, sum: &Sum, settings: Settings) -> PyResult<bool> {
    let sum = sum.clone();
    work::run(py, settings, Load::of_sums([&sum]), move |limits| {
        Ok(fsum_language::factor(&sum, limits)?.is_irreducible())
    })
}

pub(crate) fn factor(py: Python<'_>, sum: &Sum, settings: Settings) -> PyResult<Vec<System>> {
    let sum = sum.clone();
    let factors = work::run(py, settings, Load::of_sums([&sum]), move |limits| {
        let factorisations = fsum_language::factor(&sum, limits)?;
        if let Some(reason) = factorisations.obstruction() {
            return Err(Fault::new(Kind::Value, reason).within("no factorization"));
        }
        let factors = factorisations.solution()?;
        Ok(factors.expect("a set with no obstruction has a solution"))
    })?;
    Ok(factors.into_iter().map(System::from).collect())
}

pub(crate) fn factorisations(
    py: Python<'_>,
    sum: &Sum,
    settings: Settings,
) -> PyResult<SolutionSet> {
    let sum = sum.clone();
    let coefficients = sum.coefficients();
    let load = Load::of_sums([&sum]);
    let question = move |limits: &Limits| {
        let factorisations = fsum_language::factor(&sum, limits)?;
        Ok(Set::Factors(factorisations.into()))
    };
    SolutionSet::find(py, coefficients, settings, load, question, |_| {
        Shape::Factors
    })
}
