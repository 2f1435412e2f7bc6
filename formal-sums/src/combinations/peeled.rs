//! A pause between the quick step and the costly ones.

use super::bounds::Bounds;
use super::elimination::Coordinates;
use super::obstruction::{Verdict, verdict};
use super::peeling::{Remainder, peel};
use super::set::Combinations;
use super::system::System;
use crate::{FormalSum, LimitError, Limits, N, Natural};

/// [`solve`](super::solve) in two stages, for a caller who knows more about the columns.
///
/// Between the stages it can try refutations of its own, which pay only where peeling has not
/// decided. It then names the coordinates in which its equations are simplest.
///
/// ```
/// use formal_sums::combinations::Peeled;
/// use formal_sums::{FormalSum, Limits, N, Natural, SolutionSet};
///
/// let letters = |word: &str| FormalSum::from_basis(N, word.chars());
/// let columns = ["aa", "ab", "bb"].map(letters);
/// let limits = Limits::default();
/// let peeled = Peeled::new(&columns, &letters("aaaabbbb"), &limits)?;
/// assert!(!peeled.is_decided());
///
/// // In partial sums, the second equation only says that there are four words.
/// let ways = peeled.solve_in_coordinates(|_, _| Natural::ONE, &limits)?;
/// assert_eq!(ways.count()?, 3.into());
/// # Ok::<(), formal_sums::LimitError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Peeled {
    system: System,
    remainder: Verdict<Remainder>,
}

impl Peeled {
    /// Settles each column that is alone in some term of the target, or that does not fit, until
    /// there is none. That takes polynomial time.
    ///
    /// # Errors
    /// When a limit is reached.
    pub fn new<G: Ord>(
        columns: &[FormalSum<N, G>],
        target: &FormalSum<N, G>,
        limits: &Limits,
    ) -> Result<Self, LimitError> {
        let system = System::new(columns, target);
        let remainder = verdict(peel(&system, &Bounds::all(), limits))?;
        Ok(Self { system, remainder })
    }

    /// Whether peeling has refuted the problem or settled it, so that nothing is left to search.
    pub fn is_decided(&self) -> bool {
        match &self.remainder {
            Ok(remainder) => remainder.open.is_empty(),
            Err(_) => true,
        }
    }

    /// The set that [`solve`](super::solve) gives, perhaps in another order.
    ///
    /// Number the terms of the target from 0. Coordinate `i` of a sum is `Σ weight(i, k) · c_k`
    /// over `k ≤ i`, where `c_k` is its coefficient at term `k`; a `weight(i, i)` of 0 counts as 1.
    /// The equations are solved in these coordinates, each without its common factor. Such a change
    /// is invertible, so the weights bear only on speed, and cannot make an answer wrong. There is
    /// one call of `weight` for each pair of terms that peeling has left.
    ///
    /// # Errors
    /// When a limit is reached. The search can take exponential time, so give `limits` a timeout.
    pub fn solve_in_coordinates(
        self,
        weight: impl Fn(usize, usize) -> Natural,
        limits: &Limits,
    ) -> Result<Combinations, LimitError> {
        let Self { system, remainder } = self;
        let coordinates = Coordinates::Triangular(&weight);
        Combinations::after_peeling(system, Bounds::all(), remainder, coordinates, limits)
    }
}
