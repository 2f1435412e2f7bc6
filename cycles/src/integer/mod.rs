//! `a·x = b` in sums of cycles over Z. This goes past the paper.
//!
//! A [point](crate#points-levels-and-classes) `n` is *forced* if `a(n) ≠ 0`, as then
//! `x(n) = b(n)/a(n)`, and *free* otherwise. Integers at the points are the values of a sum exactly
//! when they satisfy Gauss's congruences: `x(n) ≡ x(n/p)` modulo the power of the prime `p` in `n`.
//! So there is a solution exactly when `a(n)` divides `b(n)` everywhere, and no two forced values
//! break the congruences that link them.
//!
//! 1. The size of `a` must divide that of `b`.
//! 2. If `a` may have a free point, a few likely cycles are tried by integer elimination.
//! 3. Otherwise, or if that fails, long division finds a solution or an [`Obstruction`].
//!
//! Only points at which there is something to do are visited, and deciding factors nothing.
//!
//! ```
//! use fsum_cycles::{Limits, SolutionSet, integer};
//!
//! let (a, b) = ("C2 + C3".parse()?, "C2 + C3 - 5C6".parse()?);
//! let quotients = integer::divide(&a, &b, &Limits::default())?;
//! assert_eq!(a * quotients.solution()?.unwrap(), b);
//! assert!(quotients.count()?.is_infinite());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod division;
mod free_points;
mod grid;
mod guess;
mod kernel;
mod obstruction;
mod quotients;
mod remainder;
mod solve;
mod system;
mod work;

pub use self::obstruction::Obstruction;
pub use self::quotients::{Quotients, divide};
