//! The iterator of `generate`.

use fsum_language::Limits;
use fsum_language::generate::{self, Systems};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::fault::{Fault, Kind};
use crate::numbers;
use crate::settings::Settings;
use crate::solutions::{Listing, Shape, singly};
use crate::work::{self, Load};

/// The iterator that `generate` returns, which can also count its systems.
///
///     >>> systems = generate(3, kind="permutation")
///     >>> next(systems), systems.count()
///     (C3, 3)
#[pyclass(frozen, module = "fsum")]
pub(crate) struct Generation {
    generation: generate::Generation,
    settings: Settings,
    listing: Listing,
}

#[pymethods]
impl Generation {
    /// The number of systems in the whole list, however many have been drawn.
    ///
    /// Only a part is counted by walking through it.
    ///
    ///     >>> generate(30).count()
    ///     10712682919341
    fn count<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        let generation = self.generation;
        let count = work::run(py, self.settings, Load::Heavy, move |limits| {
            Ok(generation.count(limits)?)
        })?;
        numbers::int(py, &count.into())
    }

    fn __iter__(this: Py<Self>) -> Py<Self> {
        this
    }

    fn __next__(&self, py: Python<'_>) -> PyResult<Option<Py<PyAny>>> {
        self.listing.next(py)
    }
}

#[pyfunction(name = "generate")]
pub(crate) fn start(
    n: &Bound<'_, PyAny>,
    kind: &str,
    connected: bool,
    irreducible: bool,
    part: Option<[Bound<'_, PyAny>; 2]>,
    settings: Settings,
) -> PyResult<Generation> {
    let Some(states) = numbers::natural(n, "the number of states", 0)?.to_usize() else {
        let message = format!("generate takes at most {} states", usize::MAX);
        return Err(Fault::new(Kind::Limit, message).into());
    };
    let mut systems = Systems::new(states, kind_named(kind)?);
    if connected {
        systems = systems.connected();
    }
    if let Some([number, parts]) = part {
        let number = numbers::size(&number, "the number of a part", 1)?;
        let parts = numbers::size(&parts, "the number of parts", 1)?;
        let part = systems.part(number, parts);
        systems = part.map_err(|error| Fault::new(Kind::Value, error))?;
    }
    let mut generation = generate::Generation::new(systems);
    if irreducible {
        generation = generation.irreducible();
    }

    let start = move |limits: &Limits| Ok(singly(generation.sums(limits)?));
    let listing = Listing::new(Shape::Single, settings, Load::of_items(states), start);
    Ok(Generation {
        generation,
        settings,
        listing,
    })
}

fn kind_named(name: &str) -> PyResult<generate::Kind> {
    match name {
        "total" => Ok(generate::Kind::Total),
        "partial" => Ok(generate::Kind::Partial),
        "permutation" | "permutations" => Ok(generate::Kind::Permutation),
        "injective" => Ok(generate::Kind::Injective),
        _ => Err(PyValueError::new_err(format!(
            "kind is \"total\", \"partial\", \"permutation\" or \"injective\", and this is {name:?}"
        ))),
    }
}
