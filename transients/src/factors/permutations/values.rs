//! The values that the two factors can have at a point where both have open keys.
//!
//! They multiply to `b(n)`. Each is its least value plus a multiple of the units of its open keys,
//! so where the least values nearly make `b(n)`, a short scan finds them all.
//!
//! Otherwise they come from divisors, but seldom from all those of `b(n)`. At every point `m` that
//! the same keys of `x` divide, `x(m) = x(n)`. So `x(n)` divides the gcd `u` of those `b(m)`, and
//! likewise `y(n)` divides some `v`. Then `x(n) = t·b(n)/v` for a divisor `t` of `u·v/b(n)`, and
//! that number is often 1. It is not for a square, so equal values are tried before any factoring.

use formal_sums::{LimitError, Natural};

use super::draft::{Draft, Halt, SIDES, Side, opposite, require};
use super::primes::{Divisors, Kind, Primes};
use super::target::{Point, Target};
use crate::numbers::gcd_of;
use crate::numbers::natural_root;

/// A scan of this many values costs about as much as factoring a word.
const LONGEST_SCAN_FOR_WORD: u64 = 1 << 6;
/// The same for a longer number, at best.
const LONGEST_SCAN: u64 = 1 << 14;
/// A number of up to this many bits is factored at once, and has few divisors.
const FEW_DIVISORS_BITS: usize = 32;

/// What the keys that divide a point say of the value of one factor.
struct Range {
    least: Natural,
    /// The value exceeds `least` by a multiple of this.
    step: Natural,
    /// The value divides this.
    multiple: Natural,
    /// The value itself, if another point with the same open keys tells it.
    known: Option<Natural>,
}

impl Range {
    fn new(draft: &Draft, side: Side, point: Point, target: &Target) -> Result<Self, Halt> {
        let factor = &draft.factors[side];
        let open = factor.open_at(point, &draft.keys);
        let mut range = Self {
            least: factor.tallies[point].least.clone(),
            step: gcd_of(open.iter().map(|&key| &draft.keys.units[key])),
            multiple: target.values[point].clone(),
            known: None,
        };
        let longest = *open.last().expect("the value would be forced");
        for &other in &draft.keys.points[longest] {
            let tally = &factor.tallies[other];
            let has_same_open_keys =
                tally.open == open.len() && open.iter().all(|&key| draft.keys.divides(key, other));
            if !has_same_open_keys {
                continue;
            }
            if let Some(shortfall) = draft.shortfall(side, other)? {
                range.known = Some(&range.least + shortfall);
                break;
            }
            if tally.least == range.least {
                range.multiple = range.multiple.gcd(&target.values[other]);
            }
        }
        Ok(range)
    }

    fn admits(&self, value: &Natural) -> bool {
        let rise = value.checked_sub(&self.least);
        rise.is_some_and(|rise| self.step.divides(&rise))
    }
}

/// Where the candidates for one of the two values come from.
enum Source {
    /// From `next` to `last`, by the step of that side.
    Scan {
        side: Side,
        next: Natural,
        last: Natural,
    },
    /// The value of `x` is `base` times a divisor.
    Divisors { base: Natural, divisors: Divisors },
}

pub(super) struct Values {
    pub(super) point: Point,
    ranges: [Range; 2],
    source: Source,
    is_long: bool,
    /// The square root of `b(n)`, if it is a candidate ahead of those from the source.
    root: Option<Natural>,
    has_started: bool,
}

impl Values {
    /// Each factor has open keys that divide the point, and all those are present.
    pub(super) fn new(draft: &Draft, point: Point, target: &Target) -> Result<Self, Halt> {
        let product = &target.values[point];
        let ranges = [
            Range::new(draft, 0, point, target)?,
            Range::new(draft, 1, point, target)?,
        ];

        // Each value has a known divisor, which the other value must leave to it.
        let mut multiples = [Natural::ZERO, Natural::ZERO];
        for side in SIDES {
            let other = &ranges[opposite(side)];
            let divisor = other.least.gcd(&other.step);
            require(divisor.divides(product))?;
            multiples[side] = ranges[side].multiple.gcd(&(product / divisor));
        }
        let base = product / &multiples[1];
        require(base.divides(&multiples[0]))?;
        let free = &multiples[0] / &base;

        let mut is_long = false;
        let source = short_scan(&ranges, product, &free).unwrap_or_else(|| {
            is_long = free.bits() > FEW_DIVISORS_BITS;
            let divisors = Divisors::new(free, Kind::All);
            Source::Divisors { base, divisors }
        });
        let mut root = None;
        if is_long {
            root = natural_root(&[Natural::ZERO, Natural::ONE], product, &target.limits)?;
        }
        Ok(Self {
            root,
            has_started: false,
            point,
            ranges,
            source,
            is_long,
        })
    }

    /// Whether there may be very many candidates, or a number that is hard to factor.
    pub(super) fn is_long(&self) -> bool {
        self.is_long
    }

    pub(super) fn next(
        &mut self,
        target: &Target,
        primes: &mut Primes,
    ) -> Result<Option<[Natural; 2]>, LimitError> {
        let product = &target.values[self.point];
        while let Some((side, value)) = self.next_candidate(target, primes)? {
            target.limits.tick(1)?;
            let (other, remainder) = product.div_rem(&value);
            if remainder.is_zero()
                && self.ranges[side].admits(&value)
                && self.ranges[opposite(side)].admits(&other)
            {
                let values = if side == 0 {
                    [value, other]
                } else {
                    [other, value]
                };
                return Ok(Some(values));
            }
        }
        Ok(None)
    }

    fn next_candidate(
        &mut self,
        target: &Target,
        primes: &mut Primes,
    ) -> Result<Option<(Side, Natural)>, LimitError> {
        let is_first = !std::mem::replace(&mut self.has_started, true);
        if is_first && let Some(root) = &self.root {
            return Ok(Some((0, root.clone())));
        }
        match &mut self.source {
            Source::Scan { side, next, last } => {
                let value = next.clone();
                *next += &self.ranges[*side].step;
                Ok((value <= *last).then_some((*side, value)))
            }
            Source::Divisors { base, divisors } => {
                while let Some(divisor) = divisors.next(target, primes)? {
                    let value = divisor * &*base;
                    if self.root.as_ref() != Some(&value) {
                        return Ok(Some((0, value)));
                    }
                }
                Ok(None)
            }
        }
    }
}

/// A scan of one of the two values, if that is cheaper than the divisors of `free`.
fn short_scan(ranges: &[Range; 2], product: &Natural, free: &Natural) -> Option<Source> {
    let longest = match free.to_u64() {
        Some(free) => free.min(LONGEST_SCAN_FOR_WORD),
        None => LONGEST_SCAN,
    };
    for side in SIDES {
        let range = &ranges[side];
        let (next, last) = match &range.known {
            Some(value) => (value.clone(), value.clone()),
            None => (range.least.clone(), product / &ranges[opposite(side)].least),
        };
        if last < &next + &range.step * Natural::from(longest) {
            return Some(Source::Scan { side, next, last });
        }
    }
    None
}
