//! The permutation to split, as its values at points.

use formal_sums::{LimitError, Limits, Natural};
use fsum_injective::Cycle;
use hashbrown::HashMap;

use crate::numbers::gcd_of;
use crate::systems::Permutation;

/// A search for one number among the lengths costs about as much as this many divisions.
const DIVISIONS_PER_SEARCH: usize = 4;

/// The place of a length of `b`, or the [top](Target::top).
pub(super) type Point = usize;

pub(super) struct Target {
    /// Rising.
    pub(super) lengths: Vec<Natural>,
    /// The point of each length.
    points: HashMap<Natural, Point>,
    /// The number of states on the cycles of each length.
    pub(super) weights: Vec<Natural>,
    /// The value of `b` at each point, the top included.
    pub(super) values: Vec<Natural>,
    /// The gcd `g` of the lengths.
    pub(super) common: Natural,
    /// The size of `x`, if it is prescribed.
    pub(super) size: Option<Natural>,
    pub(super) limits: Limits,
}

impl Target {
    pub(super) fn new(
        b: &Permutation,
        size: Option<&Natural>,
        limits: &Limits,
    ) -> Result<Self, LimitError> {
        let lengths: Vec<Natural> = b.basis().map(|cycle| cycle.length().clone()).collect();
        let states = |(cycle, copies): &(Cycle, Natural)| cycle.length() * copies;
        let mut target = Self {
            points: lengths.iter().cloned().zip(0..).collect(),
            weights: b.terms().iter().map(states).collect(),
            values: vec![Natural::ZERO; lengths.len()],
            common: gcd_of(&lengths),
            size: size.cloned(),
            limits: limits.clone(),
            lengths,
        };
        for place in 0..target.lengths.len() {
            for point in target.multiples(&target.lengths[place])? {
                target.values[point] += &target.weights[place];
            }
        }
        target.values.push(target.weights.iter().cloned().sum());
        Ok(target)
    }

    /// The point that every key divides. The value there is the size.
    pub(super) fn top(&self) -> Point {
        self.lengths.len()
    }

    /// Whether `[x, y]` and `[y, x]` count as one pair.
    pub(super) fn is_unordered(&self) -> bool {
        self.size.is_none()
    }

    pub(super) fn has_length(&self, n: &Natural) -> bool {
        self.points.contains_key(n)
    }

    /// The points of the lengths that `d` divides, rising.
    pub(super) fn multiples(&self, d: &Natural) -> Result<Vec<Point>, LimitError> {
        let first = self.lengths.partition_point(|n| n < d);
        let later = first..self.top();
        self.limits.tick(later.len() as u64)?;

        let longest = self.lengths.last().expect("b is not 0");
        if let Some(most) = (longest / d).to_usize()
            && most < later.len() / DIVISIONS_PER_SEARCH
        {
            let point = |times: u64| self.points.get(&(d * Natural::from(times))).copied();
            return Ok((1..=most as u64).filter_map(point).collect());
        }
        Ok(later.filter(|&i| d.divides(&self.lengths[i])).collect())
    }
}
