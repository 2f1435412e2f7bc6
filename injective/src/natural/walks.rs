//! The chains of a quotient over N, from its numbers of walks. This goes past the paper.
//!
//! Let `a` have `s` states on cycles, and the unknown have `t`. Write `a(k)`, `b(k)` and `y(k)` for
//! the walks of `k` states on the chains of `a`, of `b` and of the unknown. The equation at the
//! [chain point](fsum_chains#chain-points) `k` is
//!
//! ```text
//! (s + a(k)) · (t + y(k)) = s·t + b(k),
//! ```
//!
//! and it forces `y(k)` wherever `s + a(k) ≠ 0`. Above those points we take `y(k) = 0`.
//!
//! Nothing cancels over N, so a chain of `y` that meets a cycle of `a`, or a chain that is no
//! shorter, leaves a copy of itself in `b`. It is therefore enough to visit the lengths that occur,
//! from the longest down. At each, the walks that the longer chains of `y` do not explain are the
//! copies of that length. This finds the only candidate, and one product checks it.

use formal_sums::{FormalSum, LimitError, Limits, N, Natural};
use fsum_chains::{Chain, height};
use itertools::Itertools;

pub(super) type Chains = FormalSum<N, Chain>;

/// The chains of `a·x = b`, which are `(s + a)·y + t·a = b`.
pub(super) struct ChainEquation<'a> {
    pub(super) s: &'a Natural,
    pub(super) t: &'a Natural,
    pub(super) a: &'a Chains,
    pub(super) b: &'a Chains,
}

/// What a [`ChainEquation`] comes to.
pub(super) enum Verdict {
    /// The solution whose chains are as short as they can be.
    Solved(Chains),
    /// No sum has the walks that are forced from this chain point up.
    FailsFrom(Natural),
}

impl ChainEquation<'_> {
    pub(super) fn solve(&self, limits: &Limits) -> Result<Verdict, LimitError> {
        match self.candidate(limits)? {
            Verdict::Solved(y) => self.check(y, limits),
            failure => Ok(failure),
        }
    }

    /// The sum that solves the equation at each length of `a` and of `b`.
    fn candidate(&self, limits: &Limits) -> Result<Verdict, LimitError> {
        let [a_falling, b_falling] = [self.a, self.b].map(|sum| sum.basis().rev());
        let falling = a_falling.merge_by(b_falling, |g, h| g >= h).dedup();

        let mut on_a = Walks::default();
        let mut on_b = Walks::default();
        let mut on_y = Walks::default();
        let mut point = height(self.a).max(height(self.b));
        let mut terms = Vec::new();
        for chain in falling {
            let steps = &point - chain.length();
            for walks in [&mut on_a, &mut on_b, &mut on_y] {
                walks.descend(&steps);
            }
            point = chain.length().clone();

            on_a.add_chains(&self.a.coefficient(chain));
            on_b.add_chains(&self.b.coefficient(chain));
            let Some(copies) = self.missing_walks(&on_a, &on_b, &on_y) else {
                return Ok(Verdict::FailsFrom(point));
            };
            on_y.add_chains(&copies);
            terms.push((chain.clone(), copies));
            limits.tick(1)?;
        }
        terms.reverse();
        Ok(Verdict::Solved(Chains::from_terms(N, terms)))
    }

    /// How many more walks `y` needs at the current point, if that is a natural number.
    fn missing_walks(&self, on_a: &Walks, on_b: &Walks, on_y: &Walks) -> Option<Natural> {
        let divisor = self.s + &on_a.walks;
        let dividend = self.s * self.t + &on_b.walks;
        if divisor.is_zero() || !divisor.divides(&dividend) {
            return None;
        }
        (dividend / divisor).checked_sub(&(self.t + &on_y.walks))
    }

    /// Multiplies the candidate back.
    fn check(&self, y: Chains, limits: &Limits) -> Result<Verdict, LimitError> {
        if !product_may_fit(self.a, &y, self.b.terms().len()) {
            return Ok(Verdict::FailsFrom(Natural::ONE));
        }
        let product = self.a.try_mul(&y, limits)? + self.a.scale(self.t) + y.scale(self.s);
        let chains = product.basis().chain(self.b.basis());
        let wrong = chains.filter(|g| product.coefficient(g) != self.b.coefficient(g));
        Ok(match wrong.max() {
            Some(longest) => Verdict::FailsFrom(longest.length().clone()),
            None => Verdict::Solved(y),
        })
    }
}

/// Whether `a·y` may have as few as `terms` terms. Two chains multiply to every length up to the
/// shorter one, so this spares building a product that is far too long to be right.
pub(super) fn product_may_fit(a: &Chains, y: &Chains, terms: usize) -> bool {
    height(a).min(height(y)) <= Natural::from(terms as u64)
}

/// The walks on a sum of chains, at a chain point that falls.
#[derive(Default)]
struct Walks {
    /// The chains that reach the point.
    chains: Natural,
    walks: Natural,
}

impl Walks {
    /// Each step down adds a walk on every chain.
    fn descend(&mut self, steps: &Natural) {
        self.walks += &self.chains * steps;
    }

    /// Takes in chains whose length is the point. Each has one walk.
    fn add_chains(&mut self, copies: &Natural) {
        self.chains += copies;
        self.walks += copies;
    }
}
