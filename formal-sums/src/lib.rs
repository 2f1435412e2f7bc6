//! Formal sums `SG` over a commutative semiring `S` and a basis `G` with a product `G × G → SG`:
//! §2.1 of Gadouleau and Johnson, *Semirings of formal sums and injective partial transformations*
//! (arXiv:2603.26508).
//!
//! [`FormalSum`] is the sum. Its coefficients come from a [`Semiring`]: [`N`], [`Z`], [`F2`],
//! [`Fp`], [`Boolean`] or your own. Its terms come from a [`Basis`]. [`laws`] checks that they fit
//! together. The layers above share [`Limits`], [`SolutionSet`] and [`Count`].
//!
//! # Adding a basis
//!
//! The irreducible representations of SU(2), with the Clebsch–Gordan rule:
//!
//! ```
//! use formal_sums::{Basis, FormalSum, LimitError, N, Semiring, Terms, Unital, laws};
//!
//! #[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
//! struct Spin(u32);
//!
//! impl<S: Semiring> Basis<S> for Spin {
//!     fn product(&self, other: &Self, out: &mut Terms<'_, S, Self>) -> Result<(), LimitError> {
//!         let (least, most) = (self.0.abs_diff(other.0), self.0 + other.0);
//!         for k in (least..=most).step_by(2) {
//!             out.push(Spin(k), out.ring().one())?;
//!         }
//!         Ok(())
//!     }
//! }
//!
//! impl Unital for Spin {
//!     fn unit() -> Self {
//!         Spin(0)
//!     }
//! }
//!
//! assert!(laws::check_unital_basis(&N, &[Spin(1), Spin(2), Spin(5)]).is_ok());
//! let v = FormalSum::from_basis(N, [Spin(1)]);
//! assert_eq!(&v * &v * &v, FormalSum::from_basis(N, [Spin(1), Spin(1), Spin(3)]));
//! ```
//!
//! # Adding a semiring
//!
//! The integers modulo 4:
//!
//! ```
//! use formal_sums::{Semiring, laws};
//!
//! #[derive(Clone, Debug, PartialEq, Eq, Hash)]
//! struct Z4;
//!
//! impl Semiring for Z4 {
//!     type Element = u8;
//!     fn zero(&self) -> u8 { 0 }
//!     fn one(&self) -> u8 { 1 }
//!     fn add(&self, a: &u8, b: &u8) -> u8 { (a + b) % 4 }
//!     fn mul(&self, a: &u8, b: &u8) -> u8 { a * b % 4 }
//! }
//!
//! assert!(laws::check_semiring(&Z4, &[0, 1, 2, 3]).is_ok());
//! assert_eq!(Z4.image(&1_000_003.into()), 3);
//! ```

mod basis;
mod coefficients;
pub mod combinations;
mod count;
pub mod covers;
mod integer;
mod integer_span;
pub mod laws;
mod limits;
pub mod memory;
mod monoid;
mod natural;
mod operators;
mod parse_error;
mod partitions;
mod polynomial;
mod power;
mod semiring;
mod solution_set;
mod sum;
mod text;
pub mod threads;

pub use basis::{Basis, Terms, Unital};
pub use coefficients::{Boolean, F2, FieldError, Fp, N, Z};
pub use count::Count;
pub use integer::Integer;
pub use limits::{LimitError, Limits, Quantity};
pub use monoid::{Monoid, MonoidBasis};
pub use natural::Natural;
pub use parse_error::ParseError;
pub use partitions::Partitions;
pub use polynomial::{Monomial, Polynomial};
pub use semiring::{PrimeField, Ring, Semiring};
pub use solution_set::{SolutionSet, Solutions};
pub use sum::FormalSum;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
