//! Why a division of chains has no solution.

use std::fmt;

use formal_sums::Natural;

use crate::bounds::Bounds;

/// Why `a·x = b` has no solution in chains. `Display` explains it.
///
/// ```
/// use fsum_chains::{ChainSum, Limits, SolutionSet, divide};
///
/// let a: ChainSum = "L1".parse()?;
/// let quotients = divide(&a, &"L3".parse()?, &Limits::default())?;
/// assert_eq!(quotients.obstruction().unwrap().point(), &3.into());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Obstruction {
    pub(super) point: Natural,
    pub(super) cause: Cause,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Cause {
    /// The left side is 0 at the point, and the right side is not.
    DivisionByZero,
    /// The unknown must not be 0 at the point, and no chain within these bounds reaches it.
    OutOfReach(Bounds),
}

impl Obstruction {
    /// The [chain point](crate#chain-points) at which the equation fails.
    pub fn point(&self) -> &Natural {
        &self.point
    }
}

impl fmt::Display for Obstruction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "at the chain point {}, ", self.point)?;
        match &self.cause {
            Cause::DivisionByZero => {
                f.write_str("which counts walks of that many states, a is 0 and b is not")
            }
            Cause::OutOfReach(bounds) => {
                write!(
                    f,
                    "the unknown needs a chain that long, and it has {bounds}"
                )
            }
        }
    }
}

impl std::error::Error for Obstruction {}
