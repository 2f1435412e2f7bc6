//! Why a division over Z has no solution.

use formal_sums::{Integer, Natural};
use fsum_cycles as cycles;

/// Why `a·x = b` has no solution over Z. `Display` explains it.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Obstruction {
    /// The cycles of `a` do not divide those of `b`.
    #[error("{0}")]
    Cycles(Box<cycles::integer::Obstruction>),
    /// The bounds admit no chain that reaches this chain point, so the value of `x` there is the
    /// size of its cycles. No solution for the cycles has that size.
    #[error("no chain in the range reaches the chain point {0}, so {1}")]
    Size(Natural, Box<cycles::integer::Obstruction>),
    /// At a [chain point](fsum_chains#chain-points), the value of `a` does not divide that of `b`.
    #[error(
        "at the chain point {point}, which counts walks of that many states, a is {a} and b is \
         {b}, which is no multiple of it"
    )]
    #[non_exhaustive]
    Walks {
        /// The chain point.
        point: Natural,
        /// The value of `a`.
        a: Integer,
        /// The value of `b`.
        b: Integer,
    },
    /// The unknown needs a chain of at least this length, and the bounds admit none.
    #[error(
        "at the chain point {0}, the walks that a and b force on x differ from those that they \
         force on its cycles, and the range has no chain that long"
    )]
    OutOfReach(Natural),
}
