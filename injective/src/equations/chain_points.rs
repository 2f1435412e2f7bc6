//! The local system at each [chain point](fsum_chains#chain-points).
//!
//! The ring there is F2, so a local solution is a vector of scalars. The value of a coefficient is
//! the size of its cycles plus the walks on its chains, and modulo 2 the chain `L_d` is 1 at the
//! points up to `d` that have its parity. So between two lengths the odd points share one system,
//! and the even points another. Above the longest chain lies the *tail*, where only sizes are left.
//!
//! Where no chain of an unknown reaches, its value is the size of its cycles. So the points above a
//! bound on chains offer no choice, and only put a condition on the scalars at the top point.

use std::collections::BTreeMap;

use formal_sums::{F2, LimitError, Limits, Natural, Polynomial};
use fsum_chains::atoms::Parity;
use fsum_cycles::size;
use fsum_lattice::Bits;
use itertools::Itertools;

use super::catalogue::Catalogue;
use super::local::Root;
use super::shape::{Column, Levels, Shape};
use crate::basis::{Injective, chain_part, cycle_part};
use crate::bounds::Bounds;

/// The chain points `first, first + 2, …, last`, with the number of their local system.
#[derive(Clone, Debug)]
pub(super) struct Run {
    pub(super) first: Natural,
    pub(super) last: Natural,
    pub(super) system: usize,
}

impl Run {
    /// The number of points.
    fn size(&self) -> Natural {
        (&(&self.last - &self.first) >> 1) + Natural::ONE
    }
}

/// All chain points, and their local systems.
#[derive(Clone, Debug)]
pub(super) struct ChainPoints {
    pub(super) catalogue: Catalogue,
    /// The bound on chains, or with no bound the longest chain of a coefficient.
    pub(super) height: Natural,
    /// The points up to that height, by rising first point.
    pub(super) runs: Vec<Run>,
    /// The local systems that occur between that height and the tail, each once.
    pub(super) beyond: Vec<usize>,
    /// The local system of the tail. Every root at the top point solves it.
    pub(super) tail: usize,
}

impl ChainPoints {
    pub(super) fn new(
        equations: &[Polynomial<F2, Injective>],
        unknowns: usize,
        bounds: &Bounds,
        limits: &Limits,
    ) -> Result<Self, LimitError> {
        let shape = Shape::new(unknowns, Levels::UpTo(0), columns(equations));
        let mut catalogue = Catalogue::new(shape);
        let mut coefficients = Coefficients::of(equations);
        let tail = catalogue.enter(&coefficients.sizes, limits)?;

        let height = match bounds.chains().height() {
            Some(bound) => bound.clone(),
            None => coefficients.longest(),
        };
        // No run may straddle the height.
        coefficients.holders.entry(height.clone()).or_default();
        let odd = coefficients.runs(Parity::Odd, &mut catalogue, limits)?;
        let even = coefficients.runs(Parity::Even, &mut catalogue, limits)?;

        let mut runs = Vec::new();
        let mut occurs_beyond = vec![false; catalogue.len()];
        for run in odd.into_iter().merge_by(even, |r, s| r.first < s.first) {
            if run.last <= height {
                runs.push(run);
            } else {
                occurs_beyond[run.system] = true;
            }
        }
        Ok(Self {
            catalogue,
            height,
            runs,
            beyond: occurs_beyond.iter().positions(|&occurs| occurs).collect(),
            tail,
        })
    }

    /// The least point up to the height whose local system has no solution.
    pub(super) fn failure(&self) -> Option<&Natural> {
        let fails = |run: &&Run| self.catalogue.first_root(run.system).is_none();
        self.runs.iter().find(fails).map(|run| &run.first)
    }

    /// Whether this root at the top point solves the systems above the height.
    pub(super) fn allows(&self, top: &Root) -> bool {
        let mut systems = self.beyond.iter();
        systems.all(|&system| self.catalogue.is_root(system, top.scalars))
    }

    /// For each local system, how many points up to the height have it.
    pub(super) fn points_per_system(&self) -> Vec<Natural> {
        let mut points = vec![Natural::ZERO; self.catalogue.len()];
        for run in &self.runs {
            points[run.system] += run.size();
        }
        points
    }
}

/// One column for each term of each equation.
fn columns(equations: &[Polynomial<F2, Injective>]) -> Vec<Column> {
    let mut columns = Vec::new();
    for (number, equation) in equations.iter().enumerate() {
        for (monomial, _) in equation.terms() {
            columns.push(Column::new(0, number, monomial));
        }
    }
    columns
}

/// What the chain points see of the coefficients of the [`columns`].
struct Coefficients {
    /// For each column, the size of its cycles.
    sizes: Bits,
    /// For each length, the columns that hold that chain.
    holders: BTreeMap<Natural, Vec<usize>>,
}

impl Coefficients {
    fn of(equations: &[Polynomial<F2, Injective>]) -> Self {
        let terms = equations.iter().flat_map(Polynomial::terms);
        let mut sizes = Bits::zeros(terms.clone().count());
        let mut holders: BTreeMap<Natural, Vec<usize>> = BTreeMap::new();
        for (column, (_, coefficient)) in terms.enumerate() {
            if size(&cycle_part(coefficient)) {
                sizes.toggle(column);
            }
            for chain in chain_part(coefficient).basis() {
                let length = chain.length().clone();
                holders.entry(length).or_default().push(column);
            }
        }
        Self { sizes, holders }
    }

    fn longest(&self) -> Natural {
        let longest = self.holders.keys().next_back();
        longest.cloned().unwrap_or_default()
    }

    /// The runs of one parity below the tail, rising. Their systems are entered in `catalogue`.
    fn runs(
        &self,
        parity: Parity,
        catalogue: &mut Catalogue,
        limits: &Limits,
    ) -> Result<Vec<Run>, LimitError> {
        let zero = Natural::ZERO;
        let mut runs = Vec::new();
        let mut values = self.sizes.clone();
        let mut falling = self.holders.iter().rev().peekable();
        while let Some((high, columns)) = falling.next() {
            if Parity::of(high) == parity {
                for &column in columns {
                    values.toggle(column);
                }
            }
            let low = falling.peek().map_or(&zero, |&(length, _)| length);
            if let Some(last) = parity.longest(high)
                && last.length() > low
            {
                runs.push(Run {
                    first: least_above(low, parity),
                    last: last.length().clone(),
                    system: catalogue.enter(&values, limits)?,
                });
            }
        }
        runs.reverse();
        Ok(runs)
    }
}

/// The least point of this parity that is greater than `low`.
fn least_above(low: &Natural, parity: Parity) -> Natural {
    let step = if Parity::of(low) == parity { 2 } else { 1 };
    low + Natural::from(step)
}
