//! How each limit on size follows from the one number `max_terms`.
//!
//! All the factors are here. They let each kind of object fill about as much memory as the longest
//! sum. The floors keep a small `max_terms` from refusing work that costs nothing.

use std::fmt;

pub(super) const DEFAULT_TERMS: usize = 1 << 24;
/// At 128 bytes for each, this many terms fill the address space.
pub(super) const ADDRESSABLE_TERMS: usize = isize::MAX as usize / 128;

/// The memory of a term whose numbers are short.
const BYTES_PER_TERM: u128 = 32;
/// The memory of a term while a sum is computed, with its sorting buffers and copies.
pub(super) const PEAK_BYTES_PER_TERM: u128 = 128;
const BITS_PER_TERM: u128 = 8 * BYTES_PER_TERM;
const SPARE_BYTES: u128 = 1 << 16;

/// Arithmetic on one long number is not linear, so its length is bounded well below the memory.
const TERMS_PER_BIT: usize = 4;
const LEAST_BITS: usize = 1 << 16;

/// One operation may do the work of some passes over the longest sum.
const STEPS_PER_TERM: u128 = 256;
const LEAST_STEPS: u128 = 1 << 32;

/// A state takes a few words while its map is taken apart.
const STATES_PER_TERM: u128 = 4;

/// A tree takes about what a state does, and any map that is admitted may have as many of each.
const TREES_PER_TERM: u128 = STATES_PER_TERM;
const SPARE_TREES: u128 = 1 << 12;

/// The text of a term whose length has 128 bits, with a coefficient and a sign.
const TEXT_BYTES_PER_TERM: u128 = 56;
const LEAST_TEXT_BYTES: u128 = 1 << 24;

/// A point has a number, a place in a hash table, and an edge for each of its coprime factors.
const TERMS_PER_POINT: u128 = 16;
const SPARE_POINTS: u128 = 64;

/// A monomial has its exponents, a node of a tree, and a sum of its own.
const TERMS_PER_MONOMIAL: u128 = 16;
const SPARE_MONOMIALS: u128 = 4;

/// A symbol of an expression takes about what a term does.
const SPARE_SYMBOLS: u128 = 1 << 16;

/// A relation of an order is two names that point into its text.
const RELATIONS_PER_TERM: u128 = 2;

/// An order keeps a few bits for each pair of its elements.
const PAIRS_PER_TERM: u128 = 64;
const LEAST_ELEMENTS: u128 = 32;

/// Something other than terms, bits and steps that [`Limits`](super::Limits) bound.
///
/// Below, `T` is [`max_terms`](super::Limits::max_terms).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Quantity {
    /// States of an explicit map: `4T`.
    States,
    /// States of a table, each with its name: `T`.
    NamedStates,
    /// Bytes of text that is read or written: `56T`.
    TextBytes,
    /// Symbols of an expression: `T`.
    Symbols,
    /// Points at which sums are evaluated: `T/16`.
    Points,
    /// Monomials of a polynomial: `T/16`.
    Monomials,
    /// Elements of a lattice that is given by its order: `8√T`.
    LatticeElements,
    /// Relations that give an order: `2T`.
    Relations,
    /// Entries of a matrix of integers: `T`.
    MatrixEntries,
    /// Bytes of any other table that a method keeps while it works: `32T`.
    WorkingBytes,
    /// Different trees, and their cuts and products, that a solver remembers: `4T`.
    Trees,
}

impl Quantity {
    #[inline]
    pub(super) fn most(self, max_terms: usize) -> u128 {
        let terms = max_terms as u128;
        match self {
            Self::States => terms * STATES_PER_TERM,
            Self::Trees => terms * TREES_PER_TERM + SPARE_TREES,
            Self::NamedStates | Self::MatrixEntries => terms,
            Self::TextBytes => (terms * TEXT_BYTES_PER_TERM).max(LEAST_TEXT_BYTES),
            Self::Symbols => terms + SPARE_SYMBOLS,
            Self::Points => terms / TERMS_PER_POINT + SPARE_POINTS,
            Self::Monomials => terms / TERMS_PER_MONOMIAL + SPARE_MONOMIALS,
            Self::LatticeElements => (terms * PAIRS_PER_TERM).isqrt().max(LEAST_ELEMENTS),
            Self::Relations => terms * RELATIONS_PER_TERM,
            Self::WorkingBytes => terms * BYTES_PER_TERM + SPARE_BYTES,
        }
    }

    /// An estimate of the memory for one unit, with the temporary tables of the algorithms.
    #[inline]
    pub(super) fn peak_bytes_per_unit(self) -> u128 {
        match self {
            Self::WorkingBytes => 1,
            Self::TextBytes => 2,
            Self::MatrixEntries | Self::Relations => 32,
            Self::States => 40,
            Self::NamedStates | Self::Symbols | Self::LatticeElements | Self::Trees => 64,
            Self::Points | Self::Monomials => 256,
        }
    }
}

/// The plural noun that follows a number.
impl fmt::Display for Quantity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::States => "states",
            Self::NamedStates => "states in a table",
            Self::TextBytes => "bytes of text",
            Self::Symbols => "symbols in an expression",
            Self::Points => "points",
            Self::Monomials => "monomials",
            Self::LatticeElements => "elements of a lattice",
            Self::Relations => "relations of an order",
            Self::MatrixEntries => "entries of a matrix",
            Self::WorkingBytes => "bytes of working memory",
            Self::Trees => "trees",
        })
    }
}

#[inline]
pub(super) fn most_bits(max_terms: usize) -> usize {
    (max_terms / TERMS_PER_BIT).max(LEAST_BITS)
}

pub(super) fn most_steps(max_terms: usize) -> u128 {
    (max_terms as u128 * STEPS_PER_TERM).max(LEAST_STEPS)
}

/// How many terms take as much memory as this many bits.
#[inline]
pub(super) fn terms_in(bits: u128) -> u128 {
    bits / BITS_PER_TERM
}
