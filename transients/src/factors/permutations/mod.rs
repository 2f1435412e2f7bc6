//! Every way to write a permutation as a product of two, on its lengths and multiplicities.
//!
//! **Keys and weights.** Let `g` be the gcd of the lengths of `b = x·y`, and call `lcm(d, g)` the
//! *key* of a length `d`. The *weight* of a key in a factor is the number of states on the cycles
//! that have that key. A state on a cycle of length `d` and one on a cycle of length `f` make a
//! pair on a cycle of length `lcm(d, f)`. That is a multiple of `g`, so it is the lcm of the keys
//! too. Therefore the weights are found first, and [`cycles`] then lists the cycles that have them.
//!
//! **Points.** The *value* `x(n)` is the sum of the weights of the keys that divide `n`. The
//! weights multiply to `b` exactly when
//!
//! 1. the lcm of each key of `x` with each key of `y` is a length of `b`, and
//! 2. `x(n)·y(n) = b(n)` for each length `n` of `b`.
//!
//! For by the first, the product has no other lengths; and by the second, it has as many states as
//! `b` on each length, by induction from the shortest.
//!
//! **Search.** [`anchors`] finds the keys that can occur, with gcds alone. A [`draft`] holds what
//! is known of the weights, and draws the consequences of the two conditions. Where they end,
//! [`search`] tries every case of one question: whether a key occurs, which [`values`] a point has,
//! or how the [`leftovers`] solve a linear system. So nothing is missed, and nothing comes twice.
//! Most small permutations never get that far, as a [`sieve`] shows them irreducible.
//!
//! The values at points are those of `fsum-cycles`. No polynomial method is to be expected: the
//! splits of `n·C1` are the divisors of `n`.

mod anchors;
mod arithmetic;
mod cycles;
mod draft;
mod keys;
mod leftovers;
mod primes;
mod search;
mod sieve;
mod target;
#[cfg(test)]
mod tests;
mod values;

use formal_sums::{LimitError, Limits, Natural, Solutions};

use self::anchors::Anchors;
use self::cycles::Pairs;
use self::primes::Primes;
use self::search::Search;
use self::target::Target;
use crate::systems::Permutation;

/// The pairs `[x, y]` with `x·y = b`, lazily and once each. `b` is not 0.
///
/// With a `size`, they are the ordered pairs in which `x` has that many states. Without, they are
/// the unordered pairs in which both have at least two.
pub(crate) fn splits(
    b: &Permutation,
    size: Option<&Natural>,
    limits: &Limits,
) -> Solutions<'static, [Permutation; 2]> {
    let is_refuted = match size {
        Some(size) => !size.divides(&fsum_injective::cycles::size(b)),
        None => sieve::is_plainly_irreducible(b),
    };
    if is_refuted {
        return Solutions::from_fn(|| Ok(None));
    }
    match Splits::new(b, size, limits) {
        Ok(mut splits) => Solutions::from_fn(move || splits.next()),
        Err(limit) => Solutions::from_fn(move || Err(limit.clone())),
    }
}

/// Three nested loops: over anchors, over the weights of each, and over the cycles of those.
struct Splits {
    target: Target,
    primes: Primes,
    anchors: Anchors,
    search: Option<Search>,
    pairs: Option<Pairs>,
}

impl Splits {
    fn new(b: &Permutation, size: Option<&Natural>, limits: &Limits) -> Result<Self, LimitError> {
        let target = Target::new(b, size, limits)?;
        Ok(Self {
            anchors: Anchors::new(&target)?,
            target,
            primes: Primes::default(),
            search: None,
            pairs: None,
        })
    }

    fn next(&mut self) -> Result<Option<[Permutation; 2]>, LimitError> {
        let target = &self.target;
        loop {
            if let Some(pairs) = &mut self.pairs
                && let Some(pair) = pairs.next(target, &mut self.primes)?
            {
                return Ok(Some(pair));
            }
            self.pairs = None;
            if let Some(search) = &mut self.search
                && let Some(weights) = search.next(target, &mut self.primes)?
            {
                self.pairs = Some(Pairs::new(weights, target));
            } else if let Some(anchor) = self.anchors.next(target)? {
                self.search = Search::new(target, &anchor)?;
            } else {
                // The list is complete only if no case was passed over for want of primes.
                self.primes.check_none_failed()?;
                return Ok(None);
            }
        }
    }
}
