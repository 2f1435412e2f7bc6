//! Ranges of integers.

use super::vector::floor;
use crate::{Integer, Natural};

/// The integers from `first` to `last`, both included.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Range {
    pub(super) first: Integer,
    pub(super) last: Integer,
}

impl Range {
    pub(super) const EMPTY: Self = Self {
        first: Integer::ONE,
        last: Integer::ZERO,
    };

    pub(super) fn is_empty(&self) -> bool {
        self.first > self.last
    }

    pub(super) fn len(&self) -> Natural {
        if self.is_empty() {
            return Natural::ZERO;
        }
        (&self.last - &self.first).magnitude() + Natural::ONE
    }

    /// The midpoint, rounded down.
    pub(super) fn middle(&self) -> Integer {
        floor(&(&self.first + &self.last), &Integer::from(2))
    }

    pub(super) fn outwards(self) -> Outwards {
        Outwards {
            middle: self.middle(),
            offset: 0,
            range: self,
        }
    }
}

/// The integers of a range from its middle outwards: at the offsets 0, 1, -1, 2, -2, and so on.
pub(super) struct Outwards {
    range: Range,
    middle: Integer,
    offset: i64,
}

impl Iterator for Outwards {
    type Item = Integer;

    fn next(&mut self) -> Option<Integer> {
        // The middle is rounded down, so when one side runs out the other is used up too.
        let value = &self.middle + Integer::from(self.offset);
        if value < self.range.first || value > self.range.last {
            return None;
        }
        self.offset = if self.offset > 0 {
            -self.offset
        } else {
            1 - self.offset
        };
        Some(value)
    }
}

#[cfg(test)]
mod tests {
    use itertools::{Itertools, iproduct};

    use super::*;

    #[test]
    fn going_outwards_meets_each_integer_once() {
        for (first, last) in iproduct!(-5..5_i64, -5..5_i64) {
            let range = Range {
                first: first.into(),
                last: last.into(),
            };
            let expected = (first..=last).map(Integer::from).collect_vec();
            assert_eq!(range.len().to_usize(), Some(expected.len()));
            assert_eq!(range.outwards().sorted().collect_vec(), expected);
        }
    }
}
