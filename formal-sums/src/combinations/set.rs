//! The set of all combinations.

use super::bounds::Bounds;
use super::counting::Weights;
use super::elimination::Coordinates;
use super::listing::Listing;
use super::obstruction::{Obstruction, Verdict, verdict};
use super::peeling::{Remainder, peel};
use super::solved::Solved;
use super::system::{Column, System};
use crate::{Count, LimitError, Limits, Natural, SolutionSet, Solutions};

/// The [`SolutionSet`] of [`solve`](super::solve). A solution has one multiplicity for each column.
///
/// It is infinite exactly when it is not empty and its bounds admit a column that is 0.
///
/// ```
/// use formal_sums::combinations::{self, Bounds};
/// use formal_sums::{FormalSum, Limits, N, SolutionSet};
///
/// let cents = |n: u64| FormalSum::from_terms(N, [("cents", n.into())]);
/// let ways = combinations::solve(&[1, 5, 10].map(cents), &cents(20), &Limits::default())?;
/// assert_eq!(ways.count()?, 9.into());
/// assert_eq!(ways.restrict(&Bounds::only([1, 2]))?.iter().count(), 3);
/// # Ok::<(), formal_sums::LimitError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Combinations {
    system: System,
    bounds: Bounds,
    limits: Limits,
    solved: Verdict<Solved>,
}

impl Combinations {
    pub(super) fn solve(
        system: System,
        bounds: Bounds,
        limits: &Limits,
    ) -> Result<Self, LimitError> {
        let remainder = verdict(peel(&system, &bounds, limits))?;
        Self::after_peeling(system, bounds, remainder, Coordinates::Terms, limits)
    }

    pub(super) fn after_peeling(
        system: System,
        bounds: Bounds,
        remainder: Verdict<Remainder>,
        coordinates: Coordinates<'_>,
        limits: &Limits,
    ) -> Result<Self, LimitError> {
        let solved = match remainder {
            Ok(remainder) => verdict(Solved::new(&system, remainder, coordinates, limits))?,
            Err(obstruction) => Err(obstruction),
        };
        Ok(Self {
            system,
            bounds,
            limits: limits.clone(),
            solved,
        })
    }

    /// The same set, whose later questions run under `limits`.
    #[must_use]
    pub fn with_limits(self, limits: &Limits) -> Self {
        Self {
            limits: limits.clone(),
            ..self
        }
    }

    /// The count, where the multiplicity `m` of column `j` stands for `weight(j, m)` things.
    ///
    /// This is the sum over all solutions of `Π weight(j, m[j])`. Only columns with
    /// `is_weighted(j)` are asked for their weight, and the others weigh 1: each one that is left
    /// out saves a loop over its multiplicities. An infinite set gives [`Count::INFINITE`],
    /// whatever the weights.
    ///
    /// ```
    /// use formal_sums::{FormalSum, Limits, N, Natural, combinations};
    ///
    /// let cents = |n: u64| FormalSum::from_terms(N, [("cents", n.into())]);
    /// let ways = combinations::solve(&[1, 5].map(cents), &cents(10), &Limits::default())?;
    ///
    /// // With two designs of the second coin, there are m + 1 ways to take m of them.
    /// let count = ways.weighted_count(|j| j == 1, |_, m| Ok(m + Natural::ONE))?;
    /// assert_eq!(count, (1 + 2 + 3).into());
    /// # Ok::<(), formal_sums::LimitError>(())
    /// ```
    ///
    /// # Errors
    /// When a limit is reached, or `weight` fails.
    pub fn weighted_count(
        &self,
        is_weighted: impl Fn(usize) -> bool,
        mut weight: impl FnMut(usize, &Natural) -> Result<Natural, LimitError>,
    ) -> Result<Count, LimitError> {
        let is_weighted = Vec::from_fn(self.system.columns.len(), is_weighted);
        self.total_weight(&mut Weights {
            is_weighted: &is_weighted,
            weight: &mut weight,
        })
    }

    /// A lower bound on the [`weighted_count`](Self::weighted_count), found without a search.
    ///
    /// Each weight must be at least 1, and must not fall as the multiplicity rises. If a limit is
    /// reached or `weight` fails, the bound is what has been proved by then.
    ///
    /// ```
    /// use formal_sums::{FormalSum, Limits, N, Natural, combinations};
    ///
    /// let cents = |n: u64| FormalSum::from_terms(N, [("cents", n.into())]);
    /// let ways = combinations::solve(&[1, 5].map(cents), &cents(10), &Limits::default())?;
    /// let bound = ways.weighted_lower_bound(|j| j == 1, |_, m| Ok(m + Natural::ONE));
    /// assert_eq!(bound, 6.into());
    /// # Ok::<(), formal_sums::LimitError>(())
    /// ```
    pub fn weighted_lower_bound(
        &self,
        is_weighted: impl Fn(usize) -> bool,
        mut weight: impl FnMut(usize, &Natural) -> Result<Natural, LimitError>,
    ) -> Natural {
        let Ok(solved) = &self.solved else {
            return Natural::ZERO;
        };
        let is_weighted = Vec::from_fn(self.system.columns.len(), is_weighted);
        let mut weights = Weights {
            is_weighted: &is_weighted,
            weight: &mut weight,
        };
        solved.lower_bound(&mut weights, &self.limits.renewed())
    }

    fn total_weight(&self, weights: &mut Weights<'_>) -> Result<Count, LimitError> {
        let limits = self.limits.renewed();
        match &self.solved {
            Err(_) => Ok(Count::ZERO),
            Ok(_) if !self.free_columns().is_empty() => Ok(Count::INFINITE),
            Ok(solved) => Ok(solved.count(&self.system, weights, &limits)?.into()),
        }
    }

    /// The columns that may have any multiplicity.
    fn free_columns(&self) -> Vec<usize> {
        let columns = &self.system.columns;
        (0..columns.len())
            .filter(|&j| matches!(columns[j], Column::Zero) && self.bounds.admits(j))
            .collect()
    }
}

impl SolutionSet for Combinations {
    type Solution = Vec<Natural>;
    type Bounds = Bounds;
    type Obstruction = Obstruction;

    fn obstruction(&self) -> Option<&Obstruction> {
        self.solved.as_ref().err()
    }

    fn bounds(&self) -> &Bounds {
        &self.bounds
    }

    fn contains(&self, multiplicities: &Vec<Natural>) -> Result<bool, LimitError> {
        let limits = self.limits.renewed();
        let is_within_bounds = multiplicities
            .iter()
            .enumerate()
            .all(|(j, m)| m.is_zero() || self.bounds.admits(j));
        Ok(is_within_bounds && self.system.is_solved_by(multiplicities, &limits)?)
    }

    fn solution(&self) -> Result<Option<Vec<Natural>>, LimitError> {
        Ok(self.solved.as_ref().ok().map(Solved::first))
    }

    fn count(&self) -> Result<Count, LimitError> {
        self.weighted_count(|_| false, |_, _| Ok(Natural::ONE))
    }

    fn lower_bound(&self) -> Natural {
        self.weighted_lower_bound(|_| false, |_, _| Ok(Natural::ONE))
    }

    fn iter(&self) -> Solutions<'_, Vec<Natural>> {
        let Ok(solved) = &self.solved else {
            return Solutions::from_fn(|| Ok(None));
        };
        let free_columns = self.free_columns();
        let mut rounds = Rounds {
            solved,
            listing: solved.listing(),
            free_values: vec![0; free_columns.len()],
            free_columns,
            limits: self.limits.renewed(),
        };
        Solutions::from_fn(move || rounds.next())
    }

    fn restrict(&self, bounds: &Bounds) -> Result<Self, LimitError> {
        let bounds = self.bounds.intersection(bounds);
        if bounds == self.bounds || self.is_empty() {
            return Ok(Self {
                bounds,
                ..self.clone()
            });
        }
        let restricted = Self::solve(self.system.clone(), bounds, &self.limits.renewed())?;
        Ok(restricted.with_limits(&self.limits))
    }
}

/// Lists in rounds, one for each choice of multiplicities for the free columns. Each round is
/// finite, and the choices come by rising sum, so every solution is reached.
struct Rounds<'a> {
    solved: &'a Solved,
    listing: Listing,
    free_columns: Vec<usize>,
    free_values: Vec<u64>,
    limits: Limits,
}

impl Rounds<'_> {
    fn next(&mut self) -> Result<Option<Vec<Natural>>, LimitError> {
        self.limits.tick(1)?;
        loop {
            if let Some(open) = self.listing.next(&self.limits)? {
                let mut multiplicities = self.solved.completed(&open);
                for (&j, &value) in self.free_columns.iter().zip(&self.free_values) {
                    multiplicities[j] = value.into();
                }
                return Ok(Some(multiplicities));
            }
            if self.free_columns.is_empty() {
                return Ok(None);
            }
            advance_by_rising_sum(&mut self.free_values);
            self.listing = self.solved.listing();
        }
    }
}

/// Steps through all vectors of one length above 0: `000, 100, 010, 001, 200, 110, 020, 101, …`.
fn advance_by_rising_sum(values: &mut [u64]) {
    let last = values.len() - 1;
    let first_nonzero = values.iter().position(|&value| value > 0).unwrap_or(last);
    let taken = std::mem::take(&mut values[first_nonzero]);
    if first_nonzero == last {
        values[0] = taken + 1;
    } else {
        values[0] = taken - 1;
        values[first_nonzero + 1] += 1;
    }
}
