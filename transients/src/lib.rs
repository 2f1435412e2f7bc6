//! Equations between any finite dynamical systems: partial maps, with their trees.
//!
//! This goes past Gadouleau and Johnson, *Semirings of formal sums and injective partial
//! transformations* (arXiv:2603.26508), whose systems are cycles and chains. Over N, [`divide`]
//! finds every `x` with `a·x = b`, [`root`] takes roots, and [`solve`] takes any polynomial
//! equations with constant sides, and `P(x) = Q(x)`. [`factor`] takes a system apart, and a
//! [`Census`] counts those that cannot be. [`boolean`] divides over the Booleans.
//!
//! ```
//! use fsum_transients::{Limits, PartialMap, SolutionSet, divide};
//!
//! let squaring = |m: usize| PartialMap::new((0..m).map(|n| Some(n * n % m)));
//! let [a, b] = [squaring(7)?.components(), squaring(91)?.components()];
//! let quotients = divide(&a, &b, &Limits::default())?;
//! assert_eq!(quotients.solution()?, Some(squaring(13)?.components()));
//! assert_eq!(quotients.count()?, 1.into());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Method
//!
//! The in-tree of a pair of states is the levelwise product of their in-trees. Trees have an order
//! that this product keeps, so sums of trees have a long division. It forces all of `x` but how
//! often each periodic word of trees is wound round a cycle, and that is a linear problem, as it is
//! for plain cycles. Multiplicities, and the lengths of plain cycles, stay numbers throughout.
//!
//! It builds on Doré, Formenti, Porreca and Riva (arXiv:2208.08310) for transients; on Naquin and
//! Gadouleau (arXiv:2210.11270) for unrolls, their order, cancellation and unique roots; on Doré,
//! Perrot, Porreca, Riva and Rolland (arXiv:2405.09236) for division and roots of connected
//! systems; and on Porreca and Rolland (arXiv:2502.02360 and 2504.06986) for polynomials.

pub mod boolean;
mod bounds;
mod census;
mod cofactors;
mod equations;
mod factors;
mod lists;
mod long_division;
mod natural;
mod necklaces;
mod numbers;
mod sized;
mod systems;
mod trees;

pub use bounds::Bounds;
pub use census::Census;
pub use equations::{Roots, solve};
pub use factors::{Factorisations, TooFewStates, divisors, factor, is_irreducible};
pub use formal_sums::{self, FormalSum, LimitError, Limits, N, Natural, SolutionSet};
pub use fsum_injective as injective;
pub use fsum_transformations::{self as transformations, Component, PartialMap};
pub use natural::{Equation, EquationError, Obstruction, Quotients, divide, root};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
