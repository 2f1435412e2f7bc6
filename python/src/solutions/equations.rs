//! `solve`, `divide` and `root`.

use std::sync::{Arc, LazyLock};

use fsum_language::{Equations, Limits, Natural, SolutionSet as _, Sum};
use itertools::Itertools;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use super::bounds::Bounds;
use super::class::SolutionSet;
use super::set::Set;
use super::shape::Shape;
use crate::coefficients;
use crate::fault::{Author, Fault};
use crate::settings::Settings;
use crate::system::{Names, System, operand_over};
use crate::work::{self, Load};

static DIVISION: LazyLock<Equations> = LazyLock::new(|| {
    let equations = Equations::parse(&["a x = b"], &["a", "b"], &Limits::default());
    equations.expect("this is an equation")
});

/// If the user has typed no text, `unknowns` has the user's names for them, in the library's order.
#[pyfunction]
pub(crate) fn solve(
    texts: Vec<String>,
    unknowns: Option<Vec<String>>,
    systems: &Bound<'_, PyDict>,
    over: Option<&Bound<'_, PyAny>>,
    bounds: Bounds,
    settings: Settings,
) -> PyResult<SolutionSet> {
    let py = systems.py();
    let author = Author::new(unknowns.is_none());
    let names = Arc::new(Names::new(systems, over)?);
    let bytes = texts.iter().map(String::len).sum();
    let load = names.load().max(Load::of_items(bytes));

    let named = names.clone();
    let equations = work::run(py, settings, load, move |limits| {
        let texts = texts.iter().map(String::as_str).collect_vec();
        let equations = Equations::parse(&texts, &named.list(), limits);
        equations.map_err(|error| Fault::of_text(error, author))
    })?;

    let coefficients = names.coefficients().clone();
    let question = move |limits: &Limits| {
        let answer = equations.solve(&bounds.0, &names.scope(limits)?);
        let answer = answer.map_err(|error| Fault::of_text(error, author))?;
        Ok(Set::Equations(answer.into()))
    };
    let shape_of = |set: &Set| match unknowns {
        Some(unknowns) => Shape::Unknowns(unknowns.into()),
        None => Shape::Unknowns(set.unknowns().into()),
    };
    SolutionSet::find(py, coefficients, settings, load, question, shape_of)
}

/// `a` and `b` are systems or integers.
#[pyfunction]
pub(crate) fn divide(
    a: &Bound<'_, PyAny>,
    b: &Bound<'_, PyAny>,
    over: Option<&Bound<'_, PyAny>>,
    bounds: Bounds,
    settings: Settings,
) -> PyResult<SolutionSet> {
    let py = a.py();
    let mut own = Vec::new();
    for value in [a, b] {
        if let Ok(system) = value.cast::<System>() {
            own.push(system.get().sum(py)?.coefficients());
        }
    }
    let coefficients = coefficients::of_question(own, over)?;
    let a = operand_over(a, &coefficients)?;
    let b = operand_over(b, &coefficients)?;
    let names = Names::of([("a", a), ("b", b)], coefficients.clone());
    let load = names.load();
    let question = move |limits: &Limits| {
        let answer = DIVISION.solve(&bounds.0, &names.scope(limits)?)?;
        Ok(Set::Equations(answer.into()))
    };
    let shape_of = |_: &Set| Shape::Unknowns(["x".into()].into());
    SolutionSet::find(py, coefficients, settings, load, question, shape_of)
}

pub(crate) fn root(
    py: Python<'_>,
    b: &Sum,
    k: Natural,
    settings: Settings,
) -> PyResult<Option<System>> {
    let names = Names::of([("b", b.clone())], b.coefficients());
    let load = names.load().max(Load::of_items(k.bits()));
    let root = work::run(py, settings, load, move |limits| {
        let scope = names.scope(limits)?;
        let equation = Equations::parse(&[&format!("x^{k} = b")], &names.list(), limits)?;
        let roots = equation.solve(&Bounds::default().0, &scope);
        let roots = roots.map_err(|error| Fault::of_text(error, Author::Package))?;
        Ok(roots.solution()?)
    })?;
    Ok(root.map(|mut values| values.remove(0).into()))
}
