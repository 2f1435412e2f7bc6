//! Why there is no combination.

use crate::LimitError;

/// Why a target is no combination of the columns. `Display` explains it.
///
/// A term is named by its place in the [`terms`](crate::FormalSum::terms) of the target, from 0.
///
/// ```
/// use formal_sums::combinations::{self, Obstruction};
/// use formal_sums::{FormalSum, Limits, N, SolutionSet};
///
/// let letters = |word: &str| FormalSum::from_basis(N, word.chars());
/// let target = letters("abbb");
/// let ways = combinations::solve(&[letters("a"), letters("bb")], &target, &Limits::default())?;
/// assert_eq!(ways.obstruction(), Some(&Obstruction::Term(1)));
/// assert_eq!(target.terms()[1], ('b', 3.into()));
/// # Ok::<(), formal_sums::LimitError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Obstruction {
    /// The multiplicities that are forced leave no way to make this term.
    #[error("the multiplicities that are forced leave no way to make term {0} of the target")]
    Term(usize),
    /// Beside the multiplicities that are forced, no integers make this term and those before it.
    #[error(
        "beside the multiplicities that are forced, no whole ones, of any sign, make the terms of \
         the target up to term {0}"
    )]
    Integrality(usize),
    /// There are solutions in integers, and an exhaustive search found a negative entry in each.
    #[error(
        "every combination in integers has a negative multiplicity, as an exhaustive search shows"
    )]
    Negative,
}

/// What a step finds when no limit stops it: its result, or that there is no combination.
pub(super) type Verdict<T> = Result<T, Obstruction>;

/// Why a step ends early. The two share a type only so that `?` passes both on.
#[derive(Debug, thiserror::Error)]
pub(super) enum Stop {
    #[error(transparent)]
    Refuted(#[from] Obstruction),
    #[error(transparent)]
    Limit(#[from] LimitError),
}

/// Parts the two again: a refutation is an answer, and a limit is none.
pub(super) fn verdict<T>(outcome: Result<T, Stop>) -> Result<Verdict<T>, LimitError> {
    match outcome {
        Ok(result) => Ok(Ok(result)),
        Err(Stop::Refuted(obstruction)) => Ok(Err(obstruction)),
        Err(Stop::Limit(limit)) => Err(limit),
    }
}
