//! Factors over N: `x·y = b`, with both unknown.
//!
//! Factorisation is not unique, and almost every system is irreducible. The search is complete, so
//! its failure is a proof. [Permutations](permutations) are split on their lengths. For any other
//! system, [`lifting`] finds the in-trees of one factor, [`windings`] finds its cycles, and
//! division gives the other factor.

// The public calls.
mod divisors;
mod factorisations;

// From splits into two to factorisations.
mod counting;
mod irreducibles;
mod listing;

// The splits.
mod ledger;
mod lifting;
mod permutations;
mod sieve;
mod splits;
mod windings;

pub use self::divisors::divisors;
pub(crate) use self::divisors::pairs;
pub use self::factorisations::{Factorisations, TooFewStates, factor, is_irreducible};
