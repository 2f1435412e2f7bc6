//! The solutions of equations, whichever solver found them.

use std::sync::Arc;

use formal_sums::{Count, FormalSum, LimitError, Limits, Natural, SolutionSet, Solutions};
use fsum_injective::Injective;

use super::binary::Witness;
use super::bounds::{Bounds, Range, Written};
use super::intervals::{self, Intervals};
use super::obstruction::Obstruction;
use super::set::Set;
use crate::coefficients::Coefficients;
use crate::sum::{Choice, Sum};

/// The [`SolutionSet`] of some [`Equations`](crate::Equations). A solution has a [`Sum`] for each
/// of the [`unknowns`](Self::unknowns).
///
/// ```
/// use fsum_language::{Bounds, Coefficients, SolutionSet, evaluate, solve};
///
/// let answer = solve("(C3 + C5) x = C3 + C15", Coefficients::F2)?;
/// assert!(answer.contains(&vec![evaluate("C3", Coefficients::F2)?])?);
/// assert!(answer.is_infinite()?);
///
/// let few = answer.restrict(&Bounds::default().with_cycles_dividing(15))?;
/// assert_eq!(few.iter().count(), 4);
/// # Ok::<(), fsum_language::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Answer {
    unknowns: Arc<[String]>,
    coefficients: Coefficients,
    bounds: Bounds,
    pub(super) limits: Limits,
    obstruction: Option<Obstruction>,
    pub(super) set: Set,
}

impl Answer {
    pub(super) fn new(
        unknowns: Arc<[String]>,
        coefficients: Coefficients,
        range: &Range,
        set: Set,
        limits: &Limits,
    ) -> Self {
        Self {
            unknowns,
            coefficients,
            bounds: Bounds::of(range),
            limits: limits.clone(),
            obstruction: set.reason().map(Obstruction),
            set: set.with_limits(limits),
        }
    }

    /// The names of the unknowns, in lower case and in their order as text: `x`, `x10`, `x2`, `y`.
    pub fn unknowns(&self) -> &[String] {
        &self.unknowns
    }

    /// The coefficients over which the equations were solved.
    pub fn coefficients(&self) -> &Coefficients {
        &self.coefficients
    }

    /// The same set, under other limits for what is asked of it from now on.
    #[must_use]
    pub fn with_limits(self, limits: &Limits) -> Self {
        Self {
            limits: limits.clone(),
            set: self.set.with_limits(limits),
            ..self
        }
    }

    /// One solution, as an expression if it is too long to expand and the solver has one.
    ///
    /// Too long is more than `most_terms`. By default that is about a million, and more for a long
    /// equation.
    ///
    /// # Errors
    /// When a limit is reached.
    pub fn witness(&self, most_terms: Option<usize>) -> Result<Option<Witness>, LimitError> {
        match &self.set {
            Set::Binary(division) => division.witness(most_terms, &self.limits.renewed()),
            Set::OddPrime(division) => division.witness(most_terms, &self.limits.renewed()),
            Set::System(system) => system.witness(most_terms, &self.limits.renewed()),
            _ => Ok(self.solution()?.map(Witness::Expanded)),
        }
    }

    /// Whether there are infinitely many solutions. Over N this is quicker than counting.
    ///
    /// # Errors
    /// When a limit is reached.
    pub fn is_infinite(&self) -> Result<bool, LimitError> {
        match &self.set {
            Set::Natural(roots) => roots.is_infinite(),
            Set::Boolean {
                divisor_has_cycle: true,
                ..
            } => Ok(false),
            _ => Ok(self.count()?.is_infinite()),
        }
    }

    /// The [`lower_bound`](SolutionSet::lower_bound) as a clause of a message, if it is above 1.
    /// Past 100 digits it is rounded down to a power of 10.
    ///
    /// ```
    /// use fsum_language::{Coefficients, solve};
    ///
    /// let answer = solve("x + y = 3C2", Coefficients::N)?;
    /// let words = answer.lower_bound_in_words();
    /// assert_eq!(words.unwrap(), "there are at least 4 solutions");
    /// # Ok::<(), fsum_language::Error>(())
    /// ```
    pub fn lower_bound_in_words(&self) -> Option<String> {
        /// As for a count.
        const MOST_DIGITS: usize = 100;

        let bound = self.lower_bound();
        if bound <= Natural::ONE {
            return None;
        }
        let mut number = bound.to_string();
        if number.len() > MOST_DIGITS {
            number = format!("10^{}", number.len() - 1);
        }
        Some(format!("there are at least {number} solutions"))
    }

    /// Over F2, whether all values within the bounds are solutions. Otherwise `None`.
    ///
    /// # Errors
    /// When a limit is reached.
    pub fn is_identity(&self) -> Result<Option<bool>, LimitError> {
        match &self.set {
            Set::Binary(division) => division.is_identity(&self.limits.renewed()).map(Some),
            Set::System(system) => system.roots.is_identity().map(Some),
            Set::Checked(check) if self.coefficients == Coefficients::F2 => Ok(Some(check.holds())),
            _ => Ok(None),
        }
    }

    /// All the solutions at once, if this is `a·x = b` over F2 and there are any. It lists up to
    /// `most_levels` levels of `a` and `b`.
    ///
    /// # Errors
    /// When a limit is reached.
    pub fn intervals(&self, most_levels: usize) -> Result<Option<Intervals>, LimitError> {
        match &self.set {
            Set::Binary(division) => {
                intervals::describe(division, most_levels, &self.limits.renewed())
            }
            _ => Ok(None),
        }
    }

    /// A basis of the differences between solutions, drawn lazily, if this is `a·x = b` over a
    /// field or over Z.
    pub fn directions(&self) -> Option<Solutions<'_, Sum>> {
        match &self.set {
            Set::Binary(division) => Some(as_sums(division.quotients.directions())),
            Set::OddPrime(division) => Some(as_sums(division.quotients.directions())),
            Set::Integer(quotients) => Some(as_sums(quotients.directions())),
            _ => None,
        }
    }
}

fn as_sums<S: Choice>(mut sums: Solutions<'_, FormalSum<S, Injective>>) -> Solutions<'_, Sum> {
    Solutions::from_fn(move || Ok(sums.next().transpose()?.map(Sum::of_injective)))
}

impl SolutionSet for Answer {
    type Solution = Vec<Sum>;
    type Bounds = Bounds;
    type Obstruction = Obstruction;

    fn obstruction(&self) -> Option<&Obstruction> {
        self.obstruction.as_ref()
    }

    fn bounds(&self) -> &Bounds {
        &self.bounds
    }

    /// Sums over other coefficients, or too few or too many, are no solution.
    fn contains(&self, values: &Vec<Sum>) -> Result<bool, LimitError> {
        let fits = values.len() == self.unknowns.len()
            && values
                .iter()
                .all(|value| value.coefficients() == self.coefficients);
        Ok(fits && self.set.solved().contains(values)?)
    }

    fn solution(&self) -> Result<Option<Vec<Sum>>, LimitError> {
        self.set.solved().solution()
    }

    fn count(&self) -> Result<Count, LimitError> {
        self.set.solved().count()
    }

    fn lower_bound(&self) -> Natural {
        match &self.set {
            _ if self.is_empty() => Natural::ZERO,
            Set::Natural(roots) => roots.lower_bound(),
            _ => Natural::ONE,
        }
    }

    fn iter(&self) -> Solutions<'_, Vec<Sum>> {
        self.set.solved().iter()
    }

    /// Bounds that say nothing of chains, or of transients, keep all that this set has.
    fn restrict(&self, bounds: &Bounds) -> Result<Self, LimitError> {
        let own = self.bounds.range(Written::default());
        let range = bounds.range(Written::EVERYTHING).intersection(&own);
        let set = self.set.restrict(&range)?;
        let unknowns = self.unknowns.clone();
        let coefficients = self.coefficients.clone();
        Ok(Self::new(unknowns, coefficients, &range, set, &self.limits))
    }
}
