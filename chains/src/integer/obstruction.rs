//! Why a division of chains over Z has no solution.

use formal_sums::Natural;

/// Why `(shift + a)·x = b` has no solution in chains over Z. `Display` explains it.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Obstruction {
    /// At this [chain point](crate#chain-points), the left factor does not divide `b`.
    #[error("at the chain point {0}, the value of b is no multiple of that of the left factor")]
    Walks(Natural),
    /// The unknown must not be 0 at this chain point, and no chain within the bounds reaches it.
    #[error("at the chain point {0}, the unknown needs a chain that long, and the range has none")]
    OutOfReach(Natural),
}

impl Obstruction {
    /// The [chain point](crate#chain-points) at which the equation fails.
    pub fn point(&self) -> &Natural {
        match self {
            Self::Walks(point) | Self::OutOfReach(point) => point,
        }
    }
}
