//! Why a polynomial system has no answer, or no solution.

use formal_sums::{LimitError, Natural};

use super::shape::MAX_UNKNOWNS;

/// Why [`solve`](super::solve) gave no answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SystemError {
    /// There are this many unknowns, more than [`MAX_UNKNOWNS`].
    #[error("a system may have {MAX_UNKNOWNS} unknowns, and this one has {0}")]
    TooManyUnknowns(usize),
    /// An equation has the unknown with this number, which is not below the number of unknowns.
    #[error("an equation has the unknown numbered {0}, and the system has fewer")]
    NoSuchUnknown(usize),
    /// A limit was reached.
    #[error(transparent)]
    Limit(#[from] LimitError),
}

/// Why a system has no solution. `Display` explains it.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Obstruction {
    /// The local system at this cycle point has no solution within the bounds.
    #[error("at the point {0}, no values of the unknowns solve the system")]
    CyclePoint(Natural),
    /// The local system at this chain point has no solution.
    #[error("at the chain point {0}, no values of the unknowns solve the system")]
    ChainPoint(Natural),
    /// Above the bound on chains an unknown has the value of its top point, and none fits both.
    #[error(
        "no values of the unknowns solve the system both at the top point \
         and above the bound on chains"
    )]
    TopPoint,
}
