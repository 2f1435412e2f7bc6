//! Boolean algebras, and the Boolean algebra `V(L)` of a finite lattice: §2.2 of Gadouleau and
//! Johnson, *Semirings of formal sums and injective partial transformations* (arXiv:2603.26508).
//!
//! - [`BooleanAlgebra`] is the trait, with division and its [`Interval`] of quotients.
//! - [`Semilattice`] is a finite lattice or meet-semilattice over any labels.
//! - [`MobiusAlgebra`] is `V(L)` or `V(S)`: sums of elements modulo 2, multiplied by the meet.
//!   Its elements are written as a [`Vector`] of terms, or in [`Atoms`].
//! - [`Grid`] holds the packed transforms for a product of chains.
//!
//! ```
//! use fsum_lattice::{BooleanAlgebra, MobiusAlgebra, Semilattice};
//!
//! let covers = [("0", "a"), ("0", "b"), ("a", "1"), ("b", "1")];
//! let v = MobiusAlgebra::new(Semilattice::from_relations([], covers)?);
//! let a = v.sum_of(&["a"]).unwrap();
//! let least = v.sum_of(&["0"]).unwrap();
//!
//! // e_a·x = e_0 holds for x = e_b, and not for x = e_1.
//! let quotients = v.divide(&a, &least);
//! assert!(quotients.contains(&v, &v.sum_of(&["b"]).unwrap()));
//! assert!(!quotients.contains(&v, &v.top()));
//! # Ok::<(), fsum_lattice::OrderError<&str>>(())
//! ```

mod bits;
mod boolean;
mod grid;
mod mobius;
mod semilattice;
mod vector;

pub use bits::Bits;
pub use boolean::{BooleanAlgebra, Interval};
pub use grid::Grid;
pub use mobius::MobiusAlgebra;
pub use semilattice::{OrderError, Semilattice};
#[doc(hidden)]
pub use vector::Owner;
pub use vector::{Atoms, Vector};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
