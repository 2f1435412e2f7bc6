//! `a·x = b` in sums of cycles over N. This goes past the paper.
//!
//! The product is linear in `x`. So a quotient is a way to write `b` as a
//! [combination](formal_sums::combinations) of the sums `a·C_n`, and only finitely many of those
//! fit in `b`. No polynomial algorithm is known. The steps run in order, and each can refute with
//! its own [`Obstruction`].
//!
//! 1. The size of `a` must divide that of `b`, and the equation must be solvable modulo 2.
//! 2. The cycles that can occur in `x` are found with gcds. Those that `a` cannot tell apart become
//!    one unknown.
//! 3. What single terms of `b` force is settled. That is everything when `a` has a fixed point.
//! 4. What is left is tested modulo 3 and 5, solved in integers, and searched.
//!
//! No state is ever built, and exact arithmetic decides everything.
//!
//! ```
//! use fsum_cycles::{Limits, SolutionSet, natural};
//!
//! let quotients = natural::divide(&"C60".parse()?, &"60C60".parse()?, &Limits::default())?;
//! assert_eq!(quotients.count()?, 73_155.into());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod listing;
mod obstruction;
mod problem;
mod quotients;
mod spreads;
mod unknowns;

pub use self::obstruction::Obstruction;
pub use self::quotients::{Quotients, divide};
pub use self::unknowns::{Cofactor, cofactors};
