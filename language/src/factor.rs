//! The factorisations of a sum over N.

use formal_sums::{Count, FormalSum, LimitError, Limits, N, SolutionSet, Solutions};
use fsum_transformations::Component;
pub use fsum_transients::TooFewStates;

use crate::error::Error;
use crate::sum::Sum;

/// The ways to write a system as a product of irreducibles.
///
/// A system is *irreducible* if it has at least two states, and is no product of two partial maps
/// that have.
///
/// ```
/// use fsum_language::{Coefficients, Limits, SolutionSet, evaluate, factor};
///
/// let factorisations = factor(&evaluate("C6", Coefficients::N)?, &Limits::default())?;
/// assert!(!factorisations.is_irreducible());
/// let factors = factorisations.solution()?.unwrap();
/// assert_eq!([factors[0].to_string(), factors[1].to_string()], ["C2", "C3"]);
/// # Ok::<(), fsum_language::Error>(())
/// ```
///
/// # Errors
/// If the sum is not over N, or a limit is reached before it is known whether it is irreducible.
pub fn factor(sum: &Sum, limits: &Limits) -> Result<Factorisations, Error> {
    let Some(system) = sum.view::<N>() else {
        return Err(Error::Unsupported(format!(
            "only a sum over N can be factored, and this one is over {}",
            sum.coefficients()
        )));
    };
    let factorisations = fsum_transients::factor(system, &limits.renewed())?;
    Ok(Factorisations(factorisations.with_limits(limits)))
}

/// The [`SolutionSet`] of [`factor()`]. It is finite.
///
/// A factorisation has its factors by rising size, with repeats. That of `C1` is empty. The set is
/// empty only for 0 and `L1`.
#[derive(Clone, Debug)]
pub struct Factorisations(fsum_transients::Factorisations);

impl Factorisations {
    /// Whether the system is its own only factor. That was decided when the set was made.
    pub fn is_irreducible(&self) -> bool {
        self.0.is_irreducible()
    }

    /// The same set, under other limits for what is asked of it from now on.
    #[must_use]
    pub fn with_limits(self, limits: &Limits) -> Self {
        Self(self.0.with_limits(limits))
    }
}

fn as_sums(factors: Vec<FormalSum<N, Component>>) -> Vec<Sum> {
    factors.into_iter().map(Sum::of).collect()
}

impl SolutionSet for Factorisations {
    type Solution = Vec<Sum>;
    type Bounds = ();
    type Obstruction = TooFewStates;

    fn obstruction(&self) -> Option<&TooFewStates> {
        self.0.obstruction()
    }

    fn bounds(&self) -> &() {
        &()
    }

    /// The factors may come in any order. A sum over other coefficients is no factor.
    fn contains(&self, factors: &Vec<Sum>) -> Result<bool, LimitError> {
        let systems = factors.iter().map(|factor| factor.view::<N>().cloned());
        match systems.collect() {
            Some(systems) => self.0.contains(&systems),
            None => Ok(false),
        }
    }

    fn solution(&self) -> Result<Option<Vec<Sum>>, LimitError> {
        Ok(self.0.solution()?.map(as_sums))
    }

    fn count(&self) -> Result<Count, LimitError> {
        self.0.count()
    }

    fn iter(&self) -> Solutions<'_, Vec<Sum>> {
        let mut factorisations = self.0.iter();
        Solutions::from_fn(move || Ok(factorisations.next().transpose()?.map(as_sums)))
    }

    fn restrict(&self, (): &()) -> Result<Self, LimitError> {
        Ok(self.clone())
    }
}
