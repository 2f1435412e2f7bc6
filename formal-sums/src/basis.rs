//! What a basis must offer, and the collector that its product writes to.

use std::hash::Hash;

use hashbrown::HashMap;
use hashbrown::hash_map::Entry;

use crate::{FormalSum, LimitError, Limits, Semiring};

/// A set `G` with a commutative, associative product `G × G → SG`. It need not have a unit.
///
/// One method defines one: see the [front page](crate#adding-a-basis). `Ord` is the order of
/// printing.
pub trait Basis<S: Semiring>: Clone + Ord + Hash {
    /// Pushes the terms of `self · other`. [`Terms::ring`] gives the coefficients, so terms that
    /// vanish there need not be walked.
    ///
    /// # Errors
    /// When `out` reaches a limit.
    fn product(&self, other: &Self, out: &mut Terms<'_, S, Self>) -> Result<(), LimitError>;

    /// Multiplies whole sums. Override it with anything that gives the same result sooner.
    ///
    /// # Errors
    /// When a limit is reached.
    fn product_of_sums(
        a: &FormalSum<S, Self>,
        b: &FormalSum<S, Self>,
        limits: &Limits,
    ) -> Result<FormalSum<S, Self>, LimitError> {
        a.mul_term_by_term(b, limits)
    }

    /// The size of this element in bits, for [`Limits`]; 0 where elements cannot grow.
    fn bits(&self) -> usize {
        0
    }
}

/// A basis that holds the identity of its product.
pub trait Unital {
    /// The `e` with `e · g = g` for every `g`.
    fn unit() -> Self;
}

/// Collects terms in any order into a [`FormalSum`], and stops at its limits.
#[derive(Debug)]
pub struct Terms<'a, S: Semiring, G> {
    ring: &'a S,
    limits: &'a Limits,
    /// Multiplies what a basis product pushes by the coefficients of its two factors.
    pub(crate) scale: Option<S::Element>,
    terms: HashMap<G, S::Element>,
    bits: usize,
}

impl<'a, S: Semiring, G: Basis<S>> Terms<'a, S, G> {
    /// Starts from 0.
    pub fn new(ring: &'a S, limits: &'a Limits) -> Self {
        Self {
            ring,
            limits,
            scale: None,
            terms: HashMap::new(),
            bits: 0,
        }
    }

    /// The coefficients.
    pub fn ring(&self) -> &'a S {
        self.ring
    }

    /// The limits, to consult before building something large.
    pub fn limits(&self) -> &'a Limits {
        self.limits
    }

    /// Adds `coefficient · g`, in expected constant time.
    ///
    /// # Errors
    /// When the sum so far passes a limit.
    pub fn push(&mut self, g: G, coefficient: S::Element) -> Result<(), LimitError> {
        let ring = self.ring;
        let coefficient = match &self.scale {
            Some(scale) => ring.mul(scale, &coefficient),
            None => ring.normalize(coefficient),
        };
        if ring.is_zero(&coefficient) {
            return Ok(());
        }
        self.limits.check_bits(ring.bits(&coefficient))?;
        let bits_of = |g: &G, c: &S::Element| g.bits() + ring.bits(c);
        match self.terms.entry(g) {
            Entry::Occupied(mut term) => {
                self.bits -= bits_of(term.key(), term.get());
                *term.get_mut() = ring.add(term.get(), &coefficient);
                if ring.is_zero(term.get()) {
                    term.remove();
                } else {
                    self.bits += bits_of(term.key(), term.get());
                }
            }
            Entry::Vacant(term) => {
                self.bits += bits_of(term.key(), &coefficient);
                term.insert(coefficient);
            }
        }
        self.limits
            .check_size(self.terms.len() as u128, self.bits as u128)
    }

    /// The sum of all that was pushed.
    pub fn finish(self) -> FormalSum<S, G> {
        let mut terms: Vec<_> = self.terms.into_iter().collect();
        // In place, where the sort of `from_terms` would take a second buffer.
        terms.sort_unstable_by(|(g, _), (h, _)| g.cmp(h));
        FormalSum::from_terms(self.ring.clone(), terms)
    }
}
