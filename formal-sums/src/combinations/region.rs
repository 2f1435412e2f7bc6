//! A coset in which we look for *solutions*: its vectors that have no negative entry.

use super::coset::Coset;
use super::parts::independent_parts;
use super::range::{Outwards, Range};
use super::simplex::Tableau;
use super::vector::{Vector, add_multiple, select};
use crate::{Integer, LimitError, Limits};

/// No width is greater, so that squares of widths stay within an `f64`.
pub(super) const GREATEST_WIDTH: f64 = 1e100;

/// A coset in whose lattice every vector but 0 has both a positive and a negative entry.
///
/// So its *polytope*, the real coordinates at which no entry is negative, is bounded, and its
/// solutions are finitely many.
#[derive(Clone, Debug, Default)]
pub(super) struct Region {
    pub(super) coset: Coset,
    /// The *width* of each entry: about how far it can range in the polytope. Widths steer a
    /// search, and never change the solutions.
    pub(super) widths: Vec<f64>,
}

/// An independent part of a region.
pub(super) struct Factor {
    /// The entries that it moves.
    pub(super) entries: Vec<usize>,
    /// The region, cut down to them.
    pub(super) region: Region,
}

impl Region {
    pub(super) fn dimension(&self) -> usize {
        self.coset.basis.len()
    }

    /// The region is the product of these, and of the entries that nothing moves.
    pub(super) fn factors(&self) -> Vec<Factor> {
        let mut factors = Vec::new();
        for part in independent_parts(&self.coset.basis) {
            let coset = Coset {
                origin: select(&self.coset.origin, &part.entries),
                basis: part.basis,
            };
            let widths = select(&self.widths, &part.entries);
            factors.push(Factor {
                entries: part.entries,
                region: Self { coset, widths },
            });
        }
        factors
    }

    /// What is reached from `origin`, a vector of the coset, along the first `dimension` vectors.
    pub(super) fn flat(&self, origin: Vector, dimension: usize) -> Self {
        let basis = self.coset.basis[..dimension].to_vec();
        Self {
            coset: Coset { origin, basis },
            widths: self.widths.clone(),
        }
    }

    /// The slices on which the last coordinate is constant. They hold all the solutions.
    pub(super) fn slices(self, limits: &Limits) -> Result<Slices, LimitError> {
        let range = last_coordinate_range(&self.coset.origin, &self.coset.basis, limits)?;
        Ok(Slices {
            whole: self,
            values: range.outwards(),
        })
    }
}

/// A range that holds the last coordinate of every solution. The basis is not empty.
pub(super) fn last_coordinate_range(
    origin: &[Integer],
    basis: &[Vector],
    limits: &Limits,
) -> Result<Range, LimitError> {
    match Tableau::new(origin, basis, limits)? {
        Some(mut tableau) => tableau.range(basis.len() - 1, limits),
        None => Ok(Range::EMPTY),
    }
}

pub(super) struct Slice {
    /// The last coordinate.
    pub(super) value: Integer,
    pub(super) region: Region,
}

/// The slices of a region from the middle outwards, as the widest are likeliest to hold a solution.
pub(super) struct Slices {
    whole: Region,
    values: Outwards,
}

impl Iterator for Slices {
    type Item = Slice;

    fn next(&mut self) -> Option<Slice> {
        let value = self.values.next()?;
        let last = self.whole.dimension() - 1;
        let mut origin = self.whole.coset.origin.clone();
        add_multiple(&mut origin, &value, &self.whole.coset.basis[last]);
        let region = self.whole.flat(origin, last);
        Some(Slice { value, region })
    }
}
