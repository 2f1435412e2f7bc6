//! Which limit was reached.

use super::Quantity;

/// A limit was reached. That says nothing about the answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum LimitError {
    /// A sum, or a step towards it, is larger than [`max_terms`](crate::Limits::max_terms) allows.
    #[error("this needs more than the limit of {limit} terms")]
    Terms {
        /// The limit in force.
        limit: usize,
    },
    /// A number is longer than [`max_bits`](crate::Limits::max_bits).
    #[error("this needs a number longer than the limit of {limit} bits")]
    Bits {
        /// The limit in force.
        limit: usize,
    },
    /// One operation would take more than [`max_steps`](crate::Limits::max_steps).
    #[error("this needs more than the limit of {limit} steps in one operation")]
    Steps {
        /// The limit in force.
        limit: u128,
    },
    /// The time ran out.
    #[error("the time limit was reached")]
    Time,
    /// The process has too little [memory](crate::memory) left.
    #[error("out of memory: this needs more than the process may use")]
    Memory,
    /// The answer depends on the prime factors of a number, and they were not found.
    #[error("this needs the prime factors of a {bits}-bit number, and they were not found")]
    Factoring {
        /// The size of the part that is left unfactored.
        bits: usize,
    },
    /// Something that is no sum is larger than [`max_of`](crate::Limits::max_of) allows.
    #[error("this needs more than the limit of {limit} {quantity}")]
    Size {
        /// What there is too much of.
        quantity: Quantity,
        /// The limit in force, in that quantity.
        limit: u128,
    },
}
