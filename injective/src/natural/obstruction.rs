//! Why a division over N has no solution.

use formal_sums::Natural;
use fsum_cycles as cycles;

use crate::bounds::Bounds;

/// Why `a·x = b` has no solution over N. `Display` explains it.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Obstruction {
    /// The cycles of `a` do not divide those of `b`.
    #[error("{0}")]
    Cycles(cycles::natural::Obstruction),
    /// No sum of chains has the numbers of walks that are forced from this chain point up.
    #[error("from the chain point {0} up, no x has the numbers of walks that a and b force")]
    Walks(Natural),
    /// Every solution has chains outside these bounds.
    #[error("every solution lies outside the range: {0}")]
    Bounds(Bounds),
}
