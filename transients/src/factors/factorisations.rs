//! The set of the factorisations of a system into irreducibles.

use formal_sums::{Count, FormalSum, LimitError, Limits, N, Natural, SolutionSet, Solutions};
use fsum_transformations::Component;

use super::counting;
use super::listing::Listing;
use super::splits::{Pair, compare, some_split};
use crate::lists::list_of;
use crate::natural::states;
use crate::systems::System;

/// Whether `b` has at least two states, and is no product over N of two systems that have.
///
/// ```
/// use fsum_transients::{Limits, is_irreducible};
///
/// let limits = Limits::default();
/// assert!(is_irreducible(&"C1 + C999999999999999999".parse()?, &limits)?);
/// assert!(!is_irreducible(&"map[1,1,1,1]".parse()?, &limits)?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// When a limit is reached, which says nothing about the answer.
pub fn is_irreducible(b: &FormalSum<N, Component>, limits: &Limits) -> Result<bool, LimitError> {
    Ok(matches!(Verdict::of(b, limits)?, Verdict::Irreducible))
}

/// The ways to write `b` as a product of [irreducible](is_irreducible) partial maps over N.
///
/// ```
/// use fsum_transients::{Limits, SolutionSet, factor};
///
/// let factorisations = factor(&"2C2".parse()?, &Limits::default())?;
/// assert!(!factorisations.is_irreducible());
/// assert!(factorisations.contains(&vec!["C2".parse()?, "C2".parse()?])?);
/// assert!(factorisations.contains(&vec!["2C1".parse()?, "C2".parse()?])?);
/// assert_eq!(factorisations.count()?, 2.into());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// When a limit is reached. The search can take exponential time, so give `limits` a timeout.
pub fn factor(b: &FormalSum<N, Component>, limits: &Limits) -> Result<Factorisations, LimitError> {
    Ok(Factorisations {
        verdict: Verdict::of(b, limits)?,
        b: b.clone(),
        limits: limits.clone(),
    })
}

/// The [`SolutionSet`] of [`factor`]. It is finite.
///
/// A factorisation has its factors by rising size, with repeats. That of `C1` is empty. The set is
/// empty only for 0 and `L1`.
#[derive(Clone, Debug)]
pub struct Factorisations {
    b: System,
    verdict: Verdict,
    limits: Limits,
}

/// Why a system is no product of irreducibles: it is 0 or `L1`.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("it is not C1, and any other product of irreducibles has at least two states")]
#[non_exhaustive]
pub struct TooFewStates;

#[derive(Clone, Debug)]
enum Verdict {
    TooFewStates,
    Unit,
    Irreducible,
    Product(Pair),
}

impl Verdict {
    fn of(b: &System, limits: &Limits) -> Result<Self, LimitError> {
        if b.is_one() {
            return Ok(Self::Unit);
        }
        if states(b) <= Natural::ONE {
            return Ok(Self::TooFewStates);
        }
        Ok(some_split(b, &limits.renewed())?.map_or(Self::Irreducible, Self::Product))
    }
}

impl Factorisations {
    /// Whether the system is its own only factor. That was decided when the set was made.
    pub fn is_irreducible(&self) -> bool {
        matches!(self.verdict, Verdict::Irreducible)
    }

    /// The same set, whose later questions run under `limits`.
    #[must_use]
    pub fn with_limits(self, limits: &Limits) -> Self {
        Self {
            limits: limits.clone(),
            ..self
        }
    }
}

/// Splits the factors further until none can be.
fn refined(pair: Pair, limits: &Limits) -> Result<Vec<System>, LimitError> {
    let mut waiting = Vec::from(pair);
    let mut irreducibles = Vec::new();
    while let Some(system) = waiting.pop() {
        limits.tick(1)?;
        match some_split(&system, limits)? {
            Some(pair) => waiting.extend(pair),
            None => irreducibles.push(system),
        }
    }
    irreducibles.sort_by(compare);
    Ok(irreducibles)
}

impl SolutionSet for Factorisations {
    type Solution = Vec<FormalSum<N, Component>>;
    type Bounds = ();
    type Obstruction = TooFewStates;

    fn obstruction(&self) -> Option<&TooFewStates> {
        matches!(self.verdict, Verdict::TooFewStates).then_some(&TooFewStates)
    }

    fn bounds(&self) -> &() {
        &()
    }

    /// The factors may come in any order.
    fn contains(&self, factors: &Vec<System>) -> Result<bool, LimitError> {
        let limits = self.limits.renewed();
        // The sizes come first, so that no product is built that is larger than `b`.
        if self.is_empty() || factors.iter().map(states).product::<Natural>() != states(&self.b) {
            return Ok(false);
        }
        let mut product = System::one(N);
        for factor in factors {
            if !is_irreducible(factor, &limits)? {
                return Ok(false);
            }
            product = product.try_mul(factor, &limits)?;
        }
        Ok(product == self.b)
    }

    fn solution(&self) -> Result<Option<Vec<System>>, LimitError> {
        Ok(match &self.verdict {
            Verdict::TooFewStates => None,
            Verdict::Unit => Some(Vec::new()),
            Verdict::Irreducible => Some(vec![self.b.clone()]),
            Verdict::Product(pair) => Some(refined(pair.clone(), &self.limits.renewed())?),
        })
    }

    fn count(&self) -> Result<Count, LimitError> {
        Ok(match &self.verdict {
            Verdict::TooFewStates => Count::ZERO,
            Verdict::Unit | Verdict::Irreducible => Natural::ONE.into(),
            Verdict::Product(_) => counting::count(&self.b, &self.limits.renewed())?.into(),
        })
    }

    fn iter(&self) -> Solutions<'_, Vec<System>> {
        match &self.verdict {
            Verdict::TooFewStates => list_of([]),
            Verdict::Unit => list_of([Vec::new()]),
            Verdict::Irreducible => list_of([vec![self.b.clone()]]),
            Verdict::Product(_) => {
                let mut listing = Listing::new(&self.b, self.limits.renewed());
                Solutions::from_fn(move || listing.next())
            }
        }
    }

    fn restrict(&self, (): &()) -> Result<Self, LimitError> {
        Ok(self.clone())
    }
}
