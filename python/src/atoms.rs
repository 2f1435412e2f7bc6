//! The atoms of the paper's Boolean algebras.

use std::collections::HashMap;
use std::sync::Arc;

use fsum_language::Limits;
use fsum_language::atoms::{self, Atom, Terms};
use fsum_pictures::{Family, Picture};
use itertools::Itertools;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::fault::Outcome;
use crate::files::Contents;
use crate::numbers;
use crate::pictures::Drawing;
use crate::system::System;
use crate::work::{self, Load, Pauses};

/// An algebra with all its atoms.
#[pyclass(frozen, module = "fsum._native")]
pub(crate) struct Algebra {
    family: Family,
    algebra: Arc<atoms::Algebra>,
    atoms: Arc<[Atom]>,
}

impl Algebra {
    fn make(
        py: Python<'_>,
        family: Family,
        make: impl Fn(&Limits) -> Outcome<atoms::Algebra> + Send + 'static,
    ) -> PyResult<Self> {
        work::run_in_block(py, Load::Heavy, move |limits| {
            let algebra = make(limits)?;
            let atoms = algebra.atoms().try_collect()?;
            Ok(Self {
                family,
                algebra: algebra.into(),
                atoms,
            })
        })
    }
}

#[pymethods]
impl Algebra {
    #[staticmethod]
    fn of_divisors(k: &Bound<'_, PyAny>) -> PyResult<Self> {
        let number = numbers::natural(k, "k", 1)?;
        Self::make(k.py(), Family::Cycles, move |limits| {
            Ok(atoms::Algebra::of_divisors(&number, limits)?)
        })
    }

    #[staticmethod]
    fn of_chains(h: &Bound<'_, PyAny>) -> PyResult<Self> {
        let height = numbers::natural(h, "chains", 1)?;
        Self::make(h.py(), Family::Chains, move |limits| {
            Ok(atoms::Algebra::of_chains(&height, limits)?)
        })
    }

    #[staticmethod]
    fn of_order(py: Python<'_>, file: Contents) -> PyResult<Self> {
        Self::make(py, Family::Lattice, move |limits| {
            file.read(limits, |text| atoms::Algebra::of_order(text, limits))
        })
    }

    /// From each length to a system, or from each name to a list of names.
    fn atoms<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        let by_index = PyDict::new(py);
        let mut pauses = Pauses::default();
        for Atom { index, terms, .. } in self.atoms.iter() {
            match terms {
                Terms::Sum(sum) => {
                    let length = index.parse().expect("the index of a sum is a length");
                    by_index.set_item(numbers::int(py, &length)?, System::from(sum.clone()))?;
                }
                Terms::Elements(names) => by_index.set_item(index, names)?,
            }
            pauses.after_item()?;
        }
        Ok(by_index)
    }

    /// The Hasse diagram, with each atom at its element.
    fn draw(&self, py: Python<'_>) -> PyResult<Drawing> {
        let family = self.family;
        let algebra = self.algebra.clone();
        let atoms = self.atoms.clone();
        work::run_in_block(py, Load::Heavy, move |_| {
            let diagram = algebra.diagram();
            // The bare diagram shows whether it is too large, before any atom is spelt out.
            Picture::of_order(&diagram.elements, &diagram.covers)?;

            let terms_at: HashMap<&String, &Terms> = atoms
                .iter()
                .map(|atom| (&atom.index, &atom.terms))
                .collect();
            let label = |index: &String| family.label(index, &terms_at[index].indices());
            let labels = diagram.indices.iter().map(label).collect_vec();
            Ok(Drawing::of(&Picture::of_atoms(&labels, &diagram.covers)?))
        })
    }
}
