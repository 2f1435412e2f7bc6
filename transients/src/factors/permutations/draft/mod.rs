//! What is known of both factors in one case of the search, with a way to take it back.
//!
//! Knowledge grows by three steps: a weight rises, a key closes, or a point gets its values. Each
//! step puts the points that it touches on an agenda, and [`rules`] draws the consequences there.

mod factor;
mod rules;

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use formal_sums::{LimitError, Natural};

pub(super) use self::factor::Factor;
use super::anchors::Anchor;
use super::keys::{Key, Keys};
use super::target::{Point, Target};

/// The first so many keys of a factor rule out those that the other cannot have beside them. Later
/// ones seldom rule out more, and are only compared with the keys that are present.
const KEYS_THAT_LOOK_AHEAD: usize = 32;

/// 0 for `x` and 1 for `y`.
pub(super) type Side = usize;
pub(super) const SIDES: [Side; 2] = [0, 1];

pub(super) fn opposite(side: Side) -> Side {
    1 - side
}

/// Why a case goes no further.
pub(super) enum Halt {
    /// It holds no split.
    Refuted,
    Limit(LimitError),
}

impl From<LimitError> for Halt {
    fn from(limit: LimitError) -> Self {
        Self::Limit(limit)
    }
}

pub(super) fn require(condition: bool) -> Result<(), Halt> {
    if condition {
        Ok(())
    } else {
        Err(Halt::Refuted)
    }
}

enum Change {
    Raised(Side, Key, Natural),
    Closed(Side, Key),
    Valued(Point),
    /// With what [`Factor::common`] was before.
    Narrowed(Side, Natural),
}

/// A moment to which a draft can go back.
#[derive(Clone, Copy)]
pub(super) struct Mark(usize);

/// The points to look at again. The least comes first, so that it seldom has to come back.
struct Agenda {
    points: BinaryHeap<Reverse<Point>>,
    is_listed: Vec<bool>,
}

impl Agenda {
    fn add(&mut self, points: &[Point]) {
        for &point in points {
            if !self.is_listed[point] {
                self.is_listed[point] = true;
                self.points.push(Reverse(point));
            }
        }
    }

    fn take(&mut self) -> Option<Point> {
        let Reverse(point) = self.points.pop()?;
        self.is_listed[point] = false;
        Some(point)
    }

    fn clear(&mut self) {
        for Reverse(point) in self.points.drain() {
            self.is_listed[point] = false;
        }
    }
}

pub(super) struct Draft {
    pub(super) keys: Keys,
    pub(super) factors: [Factor; 2],
    changes: Vec<Change>,
    agenda: Agenda,
}

impl Draft {
    /// What follows from the anchor and the size.
    pub(super) fn new(target: &Target, anchor: &Anchor) -> Result<Self, Halt> {
        let keys = Keys::new(target, anchor)?;
        let factor = |side: Side| Factor::new(&keys, &anchor.candidates[side], &target.common);
        let top = target.top();
        let mut draft = Self {
            factors: SIDES.map(factor),
            changes: Vec::new(),
            agenda: Agenda {
                points: (0..=top).map(Reverse).collect(),
                is_listed: vec![true; top + 1],
            },
            keys,
        };
        for side in SIDES {
            let key = draft.keys.lengths.binary_search(&anchor.least[side]);
            draft.include(side, key.expect("an anchor is a gcd of lengths"), target)?;
        }
        if let Some(size) = &target.size {
            draft.set_values(top, [size.clone(), &target.values[top] / size], target)?;
        }
        draft.deduce(target)?;
        Ok(draft)
    }

    pub(super) fn mark(&self) -> Mark {
        Mark(self.changes.len())
    }

    pub(super) fn has_changed_since(&self, mark: Mark) -> bool {
        self.changes.len() > mark.0
    }

    pub(super) fn go_back_to(&mut self, mark: Mark) {
        self.agenda.clear();
        for change in self.changes.drain(mark.0..).rev() {
            match change {
                Change::Raised(side, key, amount) => {
                    self.factors[side].lower(key, &amount, &self.keys);
                }
                Change::Closed(side, key) => self.factors[side].reopen(key, &self.keys),
                Change::Valued(point) => {
                    for factor in &mut self.factors {
                        factor.tallies[point].value = None;
                    }
                }
                Change::Narrowed(side, common) => self.factors[side].common = common,
            }
        }
    }

    pub(super) fn has_values(&self, point: Point) -> bool {
        self.factors[0].tallies[point].value.is_some()
    }

    /// Makes a key present, with the least weight that it can have.
    pub(super) fn include(&mut self, side: Side, key: Key, target: &Target) -> Result<(), Halt> {
        require(!self.factors[side].is_absent(key))?;
        if !self.factors[side].is_present(key) {
            self.raise(side, key, self.keys.units[key].clone(), target)?;
        }
        Ok(())
    }

    /// Makes a key absent.
    pub(super) fn exclude(&mut self, side: Side, key: Key, target: &Target) -> Result<(), Halt> {
        require(!self.factors[side].is_present(key))?;
        self.close(side, key, target)
    }

    /// Gives an open key its final weight, which is so much more than it has.
    pub(super) fn finish(
        &mut self,
        side: Side,
        key: Key,
        rise: Natural,
        target: &Target,
    ) -> Result<(), Halt> {
        require(self.keys.units[key].divides(&rise))?;
        if !rise.is_zero() {
            self.raise(side, key, rise, target)?;
        }
        self.close(side, key, target)
    }

    /// The point has no values yet, and these multiply to that of `b`.
    pub(super) fn set_values(
        &mut self,
        point: Point,
        values: [Natural; 2],
        target: &Target,
    ) -> Result<(), Halt> {
        for side in SIDES {
            self.narrow(side, &values[side], target)?;
        }
        for (factor, value) in self.factors.iter_mut().zip(values) {
            factor.tallies[point].value = Some(value);
        }
        self.changes.push(Change::Valued(point));
        self.agenda.add(&[point]);
        Ok(())
    }

    fn raise(&mut self, side: Side, key: Key, rise: Natural, target: &Target) -> Result<(), Halt> {
        if !self.factors[side].is_present(key) {
            self.make_room_for(side, key, target)?;
        }
        self.factors[side].raise(key, &rise, &self.keys);
        self.changes.push(Change::Raised(side, key, rise));
        self.agenda.add(&self.keys.points[key]);
        Ok(())
    }

    /// The lcm of a new key with each key of the other factor must be a length of `b`.
    fn make_room_for(&mut self, side: Side, key: Key, target: &Target) -> Result<(), Halt> {
        let other_side = opposite(side);
        for &other in &self.factors[other_side].present {
            require(target.has_length(&self.keys.lcm(key, other)))?;
        }
        if self.factors[side].present.len() >= KEYS_THAT_LOOK_AHEAD {
            return Ok(());
        }
        target.limits.tick(self.keys.count() as u64)?;
        for other in 0..self.keys.count() {
            if self.factors[other_side].is_undecided(other)
                && !target.has_length(&self.keys.lcm(key, other))
            {
                self.close(other_side, other, target)?;
            }
        }
        Ok(())
    }

    fn close(&mut self, side: Side, key: Key, target: &Target) -> Result<(), Halt> {
        if !self.factors[side].is_open[key] {
            return Ok(());
        }
        self.factors[side].close(key, &self.keys);
        self.changes.push(Change::Closed(side, key));
        self.agenda.add(&self.keys.points[key]);
        self.narrow(side, &self.factors[side].weights[key].clone(), target)
    }

    /// Takes note of a final weight or value. Each prime power of `g` divides all the lengths of
    /// one factor, and so all its weights and values.
    fn narrow(&mut self, side: Side, number: &Natural, target: &Target) -> Result<(), Halt> {
        let common = &mut self.factors[side].common;
        if common.is_one() || common.divides(number) {
            return Ok(());
        }
        let before = std::mem::replace(common, common.gcd(number));
        self.changes.push(Change::Narrowed(side, before));
        let [x, y] = &self.factors;
        require(x.common.lcm(&y.common) == target.common)
    }
}
