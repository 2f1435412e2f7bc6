//! The value of `over`, and the rule by which coefficients mix.

use fsum_language::{Coefficients, Sum};
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;

use crate::daemon_threads::protect_current_thread;
use crate::fault::{Outcome, shown};

/// The name of the largest field that is allowed, whose prime has 4096 bits, fits in this.
const LONGEST_NAME: usize = 2000;
/// How Sage prints `GF(p)` and `Zmod(p)`, before the prime.
const SAGE_FIELDS: [&str; 2] = ["Finite Field of size ", "Ring of integers modulo "];

/// The coefficients that a name, or a ring of Sage or SymPy, stands for.
pub(crate) fn named(over: &Bound<'_, PyAny>) -> PyResult<Coefficients> {
    protect_current_thread();
    let text = over.str()?;
    let text = text.to_string_lossy();
    if text.len() > LONGEST_NAME {
        return Err(PyValueError::new_err("the value of over is too long"));
    }
    let prime = SAGE_FIELDS
        .iter()
        .find_map(|words| text.strip_prefix(words));
    let parsed = match (&*text, prime) {
        ("ZZ" | "Integer Ring", _) => Ok(Coefficients::Z),
        ("NN" | "Non negative integer semiring", _) => Ok(Coefficients::N),
        (_, Some(prime)) => format!("F{prime}").parse(),
        (name, None) => name.parse(),
    };
    parsed.map_err(|error| PyValueError::new_err(format!("over={}: {error}", shown(over))))
}

/// The coefficients of a new value, which are N unless `over` is given.
pub(crate) fn or_natural(over: Option<&Bound<'_, PyAny>>) -> PyResult<Coefficients> {
    over.map_or(Ok(Coefficients::N), named)
}

/// The coefficients of a result: a sum over N takes on those of the other operand.
pub(crate) fn common(a: &Coefficients, b: &Coefficients) -> PyResult<Coefficients> {
    if *a == Coefficients::N {
        return Ok(b.clone());
    }
    require_fit(b, a)?;
    Ok(a.clone())
}

/// Admits a sum with the coefficients `own` where those that are `wanted` are fixed.
pub(crate) fn require_fit(own: &Coefficients, wanted: &Coefficients) -> PyResult<()> {
    if own == wanted || *own == Coefficients::N {
        return Ok(());
    }
    Err(PyTypeError::new_err(format!(
        "a sum over {own} does not mix with one over {wanted}: convert one with .over()"
    )))
}

/// The coefficients of a question about values that have these `own`: those of `over`, or else
/// their common ones.
pub(crate) fn of_question(
    own: impl IntoIterator<Item = Coefficients>,
    over: Option<&Bound<'_, PyAny>>,
) -> PyResult<Coefficients> {
    let mut found = Coefficients::N;
    for coefficients in own {
        found = common(&found, &coefficients)?;
    }
    let Some(over) = over else {
        return Ok(found);
    };
    let wanted = named(over)?;
    require_fit(&found, &wanted)?;
    Ok(wanted)
}

/// The sum whose canonical text over these coefficients is that of `sum`, before it is reduced.
pub(crate) fn convert(sum: &Sum, coefficients: &Coefficients) -> Outcome<Sum> {
    if sum.coefficients() == *coefficients {
        return Ok(sum.clone());
    }
    Ok(Sum::from_integers(&sum.to_integers(), coefficients)?)
}

/// [`common`], by name.
#[pyfunction]
pub(crate) fn common_coefficients(a: &Bound<'_, PyAny>, b: &Bound<'_, PyAny>) -> PyResult<String> {
    Ok(common(&named(a)?, &named(b)?)?.to_string())
}

/// [`of_question`], by name. `None` if nothing is settled: all are N, and `over` is not given.
#[pyfunction]
pub(crate) fn coefficients_of_question(
    semirings: Vec<Bound<'_, PyAny>>,
    over: Option<&Bound<'_, PyAny>>,
) -> PyResult<Option<String>> {
    let own = semirings.iter().map(named).collect::<PyResult<Vec<_>>>()?;
    let found = of_question(own, over)?;
    let is_settled = over.is_some() || found != Coefficients::N;
    Ok(is_settled.then(|| found.to_string()))
}
