//! The answers of `info`, `compare` and `polynomial`, as dicts of facts for `fsum._theory`.

use std::time::Instant;

use fsum_language::formal_sums::{Integer, N, Natural};
use fsum_language::theory::{self, Structure};
use fsum_language::transformations::from_injective;
use fsum_language::transformations::injective::cycles::Cubic;
use fsum_language::{Coefficients, Expression, Info, LimitError, MinimalPolynomial, Sum};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyList};

use crate::coefficients::convert;
use crate::fault::{Author, Fault, Kind};
use crate::numbers::int;
use crate::settings::Settings;
use crate::system::{LoadedNetwork, Names, System, ask_of_pair};
use crate::work::{self, Load, Pauses};

/// A fact that passed a limit has the exception in its place. The others still stand.
struct Facts<'py>(Bound<'py, PyDict>);

impl<'py> Facts<'py> {
    fn new(py: Python<'py>, coefficients: &Coefficients) -> PyResult<Self> {
        let facts = Self(PyDict::new(py));
        facts.add("over", coefficients.to_string())?;
        Ok(facts)
    }

    fn add(&self, name: &str, value: impl IntoPyObject<'py>) -> PyResult<()> {
        self.0.set_item(name, value)
    }

    fn add_or_limit(
        &self,
        name: &str,
        value: Result<impl IntoPyObject<'py>, LimitError>,
    ) -> PyResult<()> {
        match value {
            Ok(value) => self.add(name, value),
            Err(limit) => self.add_fault(name, limit.into()),
        }
    }

    fn add_fault(&self, name: &str, fault: Fault) -> PyResult<()> {
        self.add(name, PyErr::from(fault.within(name)))
    }

    fn add_integer(&self, name: &str, value: &Integer) -> PyResult<()> {
        self.add(name, int(self.0.py(), value)?)
    }
}

/// All that the library says of one sum.
struct Description {
    info: Info,
    polynomial: Result<Option<MinimalPolynomial>, LimitError>,
    structure: Option<Structure>,
}

#[pyfunction]
pub(crate) fn info<'py>(py: Python<'py>, system: &System) -> PyResult<Bound<'py, PyDict>> {
    if let Some(network) = system.untabulated()
        && let Some(size) = network.size()
        && !network.can_be_tabulated(py)?
    {
        return of_large_network(py, network, &size);
    }
    // With a deadline of their own, the costly facts stop in time for the others to be given.
    let timeout = Settings::current(py)?.timeout;
    let deadline = timeout.and_then(|timeout| Instant::now().checked_add(timeout));
    let description = system.ask(py, move |sum, limits| {
        let limits = &match deadline {
            Some(deadline) => limits.clone().with_deadline(deadline),
            None => limits.clone(),
        };
        Ok(Description {
            info: Info::of(sum),
            polynomial: MinimalPolynomial::of(sum, limits),
            structure: Info::structure(sum, limits),
        })
    })?;

    let facts = Facts::new(py, &system.coefficients())?;
    add_shape(&facts, description.info)?;
    match description.polynomial {
        Ok(None) => {}
        Ok(Some(polynomial)) => {
            let roots = polynomial.roots().iter().map(|root| int(py, root));
            facts.add("minimal_polynomial", roots.collect::<PyResult<Vec<_>>>()?)?;
        }
        Err(limit) => facts.add_fault("minimal_polynomial", limit.into())?,
    }
    if let Some(structure) = description.structure {
        facts.add("idempotent", structure.idempotent)?;
        facts.add("unit", structure.unit)?;
        facts.add("nilpotent", structure.nilpotent)?;
        facts.add_or_limit("regular", structure.regular)?;
        facts.add_or_limit("coregular", structure.coregular)?;
        facts.add_or_limit("support", structure.support.map(System::from))?;
        facts.add_or_limit("representative", structure.representative.map(System::from))?;
    }
    Ok(facts.0)
}

fn add_shape(facts: &Facts<'_>, info: Info) -> PyResult<()> {
    let py = facts.0.py();
    facts.add_integer("size", &info.states)?;
    facts.add_integer("components", &info.components)?;
    facts.add("cycle_type", System::from(counted(&info.cycle_type)))?;
    facts.add_integer("depth", &info.depth.into())?;
    let basins = PyDict::new(py);
    let mut pauses = Pauses::default();
    for of_one_size in info.basins {
        let size = int(py, &of_one_size.size.into())?;
        basins.set_item(size, int(py, &of_one_size.count)?)?;
        pauses.after_item()?;
    }
    facts.add("basins", basins)
}

/// A sum over Z, over N if it can be: then it mixes with any other.
fn counted(sum: &Sum) -> Sum {
    convert(sum, &Coefficients::N).unwrap_or_else(|_| sum.clone())
}

/// What the cycles of a network say about it. Each component has one of them.
fn of_large_network<'py>(
    py: Python<'py>,
    network: &LoadedNetwork,
    size: &Integer,
) -> PyResult<Bound<'py, PyDict>> {
    let cycles = network.periodic(py)?;
    let facts = Facts::new(py, &cycles.coefficients())?;
    facts.add_integer("size", size)?;
    facts.add_integer("components", &Info::of(&cycles).components)?;
    facts.add("cycle_type", System::from(counted(&cycles)))?;
    for name in ["depth", "basins"] {
        let message = "the network has too many variables for a table of its states";
        facts.add_fault(name, Fault::new(Kind::Limit, message))?;
    }
    Ok(facts.0)
}

#[pyfunction]
pub(crate) fn compare<'py>(
    py: Python<'py>,
    a: &System,
    b: &System,
) -> PyResult<Bound<'py, PyDict>> {
    let a = a.sum(py)?.clone();
    let b = b.sum(py)?.clone();
    let comparison = ask_of_pair(py, a, b, |a, b, limits| Ok(theory::compare(a, b, limits)?))?;
    let facts = Facts::new(py, &Coefficients::F2)?;
    facts.add("divides", comparison.divides)?;
    facts.add("divided_by", comparison.divided_by)?;
    facts.add("r", comparison.unit.is_some())?;
    facts.add("unit", comparison.unit.map(System::from))?;
    facts.add_or_limit("r_star", comparison.r_star)?;
    facts.add_or_limit("r_tilde", comparison.r_tilde)?;
    facts.add_or_limit("intersection", comparison.intersection.map(System::from))?;
    Ok(facts.0)
}

/// A cubic is the list of its coefficients, from the constant one up.
#[pyfunction]
pub(crate) fn reduce<'py>(
    text: String,
    is_typed: bool,
    systems: &Bound<'py, PyDict>,
    over: Option<&Bound<'py, PyAny>>,
) -> PyResult<Bound<'py, PyDict>> {
    let py = systems.py();
    let names = Names::new(systems, over)?;
    let load = names.load().max(Load::of_items(text.len()));
    let reduction = work::run_in_block(py, load, move |limits| {
        let scope = names.scope(limits)?;
        let polynomial = Expression::parse_polynomial(&text, &names.list(), limits);
        let reduction = polynomial.and_then(|polynomial| theory::reduce(&polynomial, &scope));
        reduction.map_err(|error| Fault::of_text(error, Author::new(is_typed)))
    })?;
    let inverse = reduction.inverse.map(|cubic| coefficients_of(py, &cubic));
    let collision = reduction.collision.map(|pair| pair.map(System::from));
    let facts = Facts::new(py, &Coefficients::F2)?;
    facts.add("reduced", coefficients_of(py, &reduction.reduced)?)?;
    facts.add("inverse", inverse.transpose()?)?;
    facts.add("collision", collision)?;
    Ok(facts.0)
}

fn coefficients_of<'py>(py: Python<'py>, cubic: &Cubic) -> PyResult<Bound<'py, PyList>> {
    let list = PyList::empty(py);
    for cycles in cubic.coefficients() {
        let system = from_injective(cycles.map_coefficients(N, |_| Natural::ONE));
        list.append(System::from(Sum::new(&system, &Coefficients::F2)))?;
    }
    Ok(list)
}
