//! The product of sums of chains over any semiring, in time linear in the operands and the result.
//!
//! For `m ≤ n`, `L_m · L_n = 2L_1 + … + 2L_{m-1} + (n - m + 1)·L_m` (§4 of the paper). So a pair of
//! chains, one from each operand, gives copies of `L_k` in one of two ways:
//!
//! - both are longer than `k`, and it gives two;
//! - the shorter is `L_k`, and it gives one for each walk of `k` states on the other.
//!
//! One pass down the [segments](crate::segments) has the numbers of longer chains and of walks at
//! hand. Nothing is subtracted, so any semiring will do. The pass goes past the paper.

use formal_sums::{Basis, LimitError, Limits, Natural, Semiring, Terms};

use crate::chain::{Chain, Sum, chains_between};
use crate::segments::{Part, Segments};

/// Arithmetic on coefficients longer than this is slow enough to pay for a look at the clock.
const SLOW_COEFFICIENT_BITS: usize = 1024;
/// Two chains can have millions of terms in their product, so the clock is read on the way.
const TERMS_PER_TICK: usize = 1 << 12;

impl<S: Semiring> Basis<S> for Chain {
    fn product(&self, other: &Self, out: &mut Terms<'_, S, Self>) -> Result<(), LimitError> {
        let ring = out.ring();
        let shorter = self.min(other);
        let longer = self.max(other);

        let two = ring.add(&ring.one(), &ring.one());
        if !ring.is_zero(&two) {
            for chain in chains_between(&Natural::ZERO, shorter.length(), 0, out.limits())? {
                out.push(chain, two.clone())?;
            }
        }
        let walks = longer.length() - shorter.length() + Natural::ONE;
        out.push(shorter.clone(), ring.image(&walks))
    }

    fn product_of_sums(a: &Sum<S>, b: &Sum<S>, limits: &Limits) -> Result<Sum<S>, LimitError> {
        let ring = a.ring();
        let mut product = FallingTerms::new(ring, limits);
        // Two copies for each pair of chains that are both longer than the current length.
        let mut from_longer_pairs = ring.zero();

        for segment in Segments::of([a, b]) {
            let [of_a, of_b] = &segment.parts;
            let copies = ring.add(&from_longer_pairs, &from_pairs_ending(ring, of_a, of_b));
            if !ring.is_zero(&copies) {
                product.push(segment.high, copies)?;
            }

            let pairs = ring.mul(&of_a.walks.slope, &of_b.walks.slope);
            from_longer_pairs = ring.add(&pairs, &pairs);
            // Modulo 2 this never happens, which keeps the cost free of the lengths.
            if !ring.is_zero(&from_longer_pairs) {
                product.push_between(segment.low, segment.high, &from_longer_pairs)?;
            }

            if ring.bits(&from_longer_pairs) > SLOW_COEFFICIENT_BITS {
                limits.tick(1)?;
            }
        }
        Ok(product.finish())
    }

    fn bits(&self) -> usize {
        self.length().footprint()
    }
}

/// The copies of `L_high` from the pairs in which it is the shorter chain. A pair of two `L_high`
/// counts in the first summand only.
fn from_pairs_ending<S: Semiring>(
    ring: &S,
    a: &Part<S::Element>,
    b: &Part<S::Element>,
) -> S::Element {
    let ending_in_a = ring.mul(&a.copies, &b.walks.at_high);
    let ending_in_b_alone = ring.mul(&b.copies, &a.walks_on_longer);
    ring.add(&ending_in_a, &ending_in_b_alone)
}

/// Collects terms by falling length, and stops at its limits.
struct FallingTerms<'a, S: Semiring> {
    ring: &'a S,
    limits: &'a Limits,
    terms: Vec<(Chain, S::Element)>,
    coefficient_bits: u128,
}

impl<'a, S: Semiring> FallingTerms<'a, S> {
    fn new(ring: &'a S, limits: &'a Limits) -> Self {
        Self {
            ring,
            limits,
            terms: Vec::new(),
            coefficient_bits: 0,
        }
    }

    /// Adds `copies · L_length`.
    #[inline]
    fn push(&mut self, length: &Natural, copies: S::Element) -> Result<(), LimitError> {
        let bits = self.ring.bits(&copies);
        self.limits.check_bits(bits)?;
        self.admit(1, bits)?;
        self.terms.push((Chain(length.clone()), copies));
        Ok(())
    }

    /// Adds `copies · L_k` for each `k` strictly between `low` and `high`.
    fn push_between(
        &mut self,
        low: &Natural,
        high: &Natural,
        copies: &S::Element,
    ) -> Result<(), LimitError> {
        let chains = chains_between(low, high, self.terms.len(), self.limits)?;
        self.admit(chains.len(), self.ring.bits(copies))?;
        self.terms.reserve(chains.len());
        for chain in chains {
            self.terms.push((chain, copies.clone()));
            if self.terms.len().is_multiple_of(TERMS_PER_TICK) {
                self.limits.tick(TERMS_PER_TICK as u64)?;
            }
        }
        Ok(())
    }

    /// Accounts for `count` more terms, each with a coefficient of `bits` bits.
    fn admit(&mut self, count: usize, bits: usize) -> Result<(), LimitError> {
        self.coefficient_bits += count as u128 * bits as u128;
        let terms = (self.terms.len() + count) as u128;
        self.limits.check_size(terms, self.coefficient_bits)
    }

    fn finish(mut self) -> Sum<S> {
        self.terms.reverse();
        Sum::from_terms(self.ring.clone(), self.terms)
    }
}
