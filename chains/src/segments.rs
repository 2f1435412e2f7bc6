//! The values of a few sums at all [chain points](crate#chain-points), in one pass over the terms.
//!
//! A step down from the point `k` to `k - 1` adds one walk on each chain that has at least `k - 1`
//! states. So between one length and the next, the value of a sum is affine in `k`, and its slope
//! is the number of chains that reach so far. The lengths cut the points into *segments*, and two
//! numbers describe a sum on each, however long it is. This goes past the paper.

use formal_sums::{Natural, Semiring};

use crate::chain::{Chain, Sum};

/// The chain points `low < k ≤ high`. One of the sums has the length `high`, and none has a length
/// strictly between the two.
pub(crate) struct Segment<'a, E, const SUMS: usize> {
    pub(crate) low: &'a Natural,
    pub(crate) high: &'a Natural,
    pub(crate) parts: [Part<E>; SUMS],
}

/// One sum on one segment.
#[derive(Clone)]
pub(crate) struct Part<E> {
    /// The coefficient of `L_high`.
    pub(crate) copies: E,
    /// The values. The slope is the number of chains with at least `high` states.
    pub(crate) walks: Affine<E>,
    /// Those of the walks at `high` that lie on longer chains. A semiring cannot subtract.
    pub(crate) walks_on_longer: E,
}

/// The function on a segment that is `at_high + depth · slope` at the point `high - depth`.
#[derive(Clone)]
pub(crate) struct Affine<E> {
    pub(crate) at_high: E,
    pub(crate) slope: E,
}

impl<E> Affine<E> {
    pub(crate) fn at_depth<S: Semiring<Element = E>>(&self, ring: &S, depth: &E) -> E {
        ring.add(&self.at_high, &ring.mul(&self.slope, depth))
    }
}

/// The segments of some sums over one ring, from the longest chain down to the point 1.
pub(crate) struct Segments<'a, S: Semiring, const SUMS: usize> {
    ring: &'a S,
    sweeps: [Sweep<'a, S::Element>; SUMS],
    /// Where the next segment starts. It is 0 when there is none.
    high: &'a Natural,
}

/// The low end of the last segment.
static ZERO: Natural = Natural::ZERO;

impl<'a, S: Semiring, const SUMS: usize> Segments<'a, S, SUMS> {
    pub(crate) fn of(sums: [&'a Sum<S>; SUMS]) -> Self {
        let sweeps = sums.map(Sweep::new);
        Self {
            ring: sums[0].ring(),
            high: longest_unread(&sweeps),
            sweeps,
        }
    }
}

impl<'a, S: Semiring, const SUMS: usize> Iterator for Segments<'a, S, SUMS> {
    type Item = Segment<'a, S::Element, SUMS>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let high = self.high;
        if high.is_zero() {
            return None;
        }
        for sweep in &mut self.sweeps {
            sweep.read(self.ring, high);
        }
        let parts = self.sweeps.each_ref().map(|sweep| sweep.part.clone());

        let low = longest_unread(&self.sweeps);
        let width = self.ring.image(&(high - low));
        for sweep in &mut self.sweeps {
            sweep.descend(self.ring, &width);
        }
        self.high = low;
        Some(Segment { low, high, parts })
    }
}

/// Reads one sum from its longest chain down.
struct Sweep<'a, E> {
    unread: &'a [(Chain, E)],
    part: Part<E>,
}

impl<'a, E: Clone> Sweep<'a, E> {
    fn new<S: Semiring<Element = E>>(sum: &'a Sum<S>) -> Self {
        let ring = sum.ring();
        let part = Part {
            copies: ring.zero(),
            walks: Affine {
                at_high: ring.zero(),
                slope: ring.zero(),
            },
            walks_on_longer: ring.zero(),
        };
        Self {
            unread: sum.terms(),
            part,
        }
    }

    /// Starts the segment that ends at `high`. Each chain of that length has one walk there.
    // Over F2 a call would cost as much as the work.
    #[inline(always)]
    fn read<S: Semiring<Element = E>>(&mut self, ring: &S, high: &Natural) {
        let part = &mut self.part;
        part.copies = ring.zero();
        if let [shorter @ .., (longest, copies)] = self.unread
            && longest.length() == high
        {
            part.copies = copies.clone();
            self.unread = shorter;
        }
        part.walks.at_high = ring.add(&part.walks_on_longer, &part.copies);
        part.walks.slope = ring.add(&part.walks.slope, &part.copies);
    }

    /// Goes down through a segment of `width` points, to the high end of the next.
    #[inline]
    fn descend<S: Semiring<Element = E>>(&mut self, ring: &S, width: &E) {
        self.part.walks_on_longer = self.part.walks.at_depth(ring, width);
    }
}

/// The greatest length that is still to be read, or 0.
#[inline]
fn longest_unread<'a, E>(sweeps: &[Sweep<'a, E>]) -> &'a Natural {
    let last_terms = sweeps.iter().filter_map(|sweep| sweep.unread.last());
    let longest = last_terms.map(|(chain, _)| chain.length()).max();
    longest.unwrap_or(&ZERO)
}
