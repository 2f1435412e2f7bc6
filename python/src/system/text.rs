//! Systems from text and back, and the values that a text may name.

use fsum_language::files::{self, Options, Syntax};
use fsum_language::{Coefficients, Expression, Limits, Scope, Sum, is_name};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use super::System;
use crate::coefficients::{self, convert};
use crate::fault::{Author, Fault, Outcome};
use crate::settings::Settings;
use crate::work::{self, Load};

/// The value of an expression that has no names.
pub(super) fn read(
    py: Python<'_>,
    text: &str,
    coefficients: Coefficients,
    settings: Settings,
) -> PyResult<Sum> {
    let text = text.to_string();
    work::run(py, settings, Load::of_items(text.len()), move |limits| {
        let scope = Scope::new(coefficients.clone()).with_limits(limits);
        if text.trim().is_empty() {
            // The reader would speak of an empty file.
            return Ok(Expression::parse(&text, &[], limits)?.evaluate(&scope)?);
        }
        Ok(files::read(&text, Syntax::Expression, &Options::default(), &scope)?.sum)
    })
}

/// The values that a text may name, and the coefficients that they all take on.
pub(crate) struct Names {
    values: Vec<Named>,
    coefficients: Coefficients,
}

struct Named {
    name: String,
    sum: Sum,
}

impl Names {
    /// `systems` is a dict from names to systems.
    pub(crate) fn new(
        systems: &Bound<'_, PyDict>,
        over: Option<&Bound<'_, PyAny>>,
    ) -> PyResult<Self> {
        let mut values = Vec::new();
        for (name, system) in systems {
            let name: String = name.extract()?;
            if !is_name(&name) {
                return Err(PyValueError::new_err(format!(
                    "{name:?} cannot be a name: that is a letter, then letters, digits or _, and \
                     no cycle, chain or function"
                )));
            }
            let sum = system.cast::<System>()?.get().sum(systems.py())?.clone();
            values.push(Named { name, sum });
        }
        let own = values.iter().map(|named| named.sum.coefficients());
        let coefficients = coefficients::of_question(own, over)?;
        Ok(Self {
            values,
            coefficients,
        })
    }

    /// For values that [fit](coefficients::require_fit) these coefficients.
    pub(crate) fn of<const K: usize>(values: [(&str, Sum); K], coefficients: Coefficients) -> Self {
        let named = |(name, sum): (&str, Sum)| Named {
            name: name.into(),
            sum,
        };
        Self {
            values: values.map(named).into(),
            coefficients,
        }
    }

    pub(crate) fn coefficients(&self) -> &Coefficients {
        &self.coefficients
    }

    pub(crate) fn list(&self) -> Vec<&str> {
        self.values.iter().map(|named| &*named.name).collect()
    }

    pub(crate) fn load(&self) -> Load {
        Load::of_sums(self.values.iter().map(|named| &named.sum))
    }

    pub(crate) fn scope(&self, limits: &Limits) -> Outcome<Scope> {
        let mut scope = Scope::new(self.coefficients.clone()).with_limits(limits);
        for Named { name, sum } in &self.values {
            scope = scope.with_value(name, convert(sum, &self.coefficients)?)?;
        }
        Ok(scope)
    }
}

/// The value of a text that the package has put together.
#[pyfunction]
pub(crate) fn evaluate(
    text: String,
    systems: &Bound<'_, PyDict>,
    over: Option<&Bound<'_, PyAny>>,
) -> PyResult<System> {
    let names = Names::new(systems, over)?;
    let load = names.load().max(Load::of_items(text.len()));
    let sum = work::run_in_block(systems.py(), load, move |limits| {
        let scope = names.scope(limits)?;
        let expression = Expression::parse(&text, &names.list(), limits);
        let value = expression.and_then(|expression| expression.evaluate(&scope));
        value.map_err(|error| Fault::of_text(error, Author::Package))
    })?;
    Ok(sum.into())
}
