//! What follows from `x(n)·y(n) = b(n)`, and from each length being an lcm of two keys.

use formal_sums::Natural;

use super::{Draft, Halt, SIDES, Side, opposite, require};
use crate::factors::permutations::keys::Key;
use crate::factors::permutations::target::{Point, Target};
use crate::numbers::gcd_of;

/// A point takes so little time that the clock is read only once for this many.
const POINTS_PER_TICK: u64 = 32;

/// The keys with some property, as far as the rules need to know them.
#[derive(Clone, Copy, PartialEq)]
enum Found {
    None,
    One(Key),
    Several,
}

impl Found {
    fn with(self, key: Key) -> Self {
        if self == Self::None || self == Self::One(key) {
            Self::One(key)
        } else {
            Self::Several
        }
    }
}

impl Draft {
    /// Draws the consequences of the latest steps.
    pub(crate) fn deduce(&mut self, target: &Target) -> Result<(), Halt> {
        let mut visits: u64 = 0;
        while let Some(point) = self.agenda.take() {
            if visits.is_multiple_of(POINTS_PER_TICK) {
                target.limits.tick(POINTS_PER_TICK)?;
            }
            visits += 1;
            if self.has_values(point) {
                for side in SIDES {
                    self.fill(side, point, target)?;
                }
            } else if let Some(values) = self.forced_values(point, target)? {
                self.set_values(point, values, target)?;
            } else {
                self.exclude_if_too_heavy(point, target)?;
            }
        }
        Ok(())
    }

    /// The values at a point, if neither can rise or one of them is final.
    fn forced_values(&self, point: Point, target: &Target) -> Result<Option<[Natural; 2]>, Halt> {
        let tallies = SIDES.map(|side| &self.factors[side].tallies[point]);
        let value = &target.values[point];
        let product = &tallies[0].least * &tallies[1].least;
        require(product <= *value)?;

        let is_final = |side: &Side| product == *value || tallies[*side].open == 0;
        let Some(side) = SIDES.into_iter().find(is_final) else {
            return Ok(None);
        };
        require(tallies[side].least.divides(value))?;
        let mut values = tallies.map(|tally| tally.least.clone());
        values[opposite(side)] = value / &tallies[side].least;
        Ok(Some(values))
    }

    /// Excludes the longest key that divides a point from a factor in which one more unit would
    /// exceed `b(n)`. The shorter keys have mostly been tested at points of their own.
    fn exclude_if_too_heavy(&mut self, point: Point, target: &Target) -> Result<(), Halt> {
        let key = *self.keys.dividing[point].last().expect("a key is open");
        for side in SIDES {
            if !self.factors[side].is_undecided(key) {
                continue;
            }
            let with_key = &self.factors[side].tallies[point].least + &self.keys.units[key];
            let other = &self.factors[opposite(side)].tallies[point].least;
            if with_key * other > target.values[point] {
                self.close(side, key, target)?;
            }
        }
        Ok(())
    }

    /// By how much the open keys that divide a point must still rise, if its value is known.
    pub(crate) fn shortfall(&self, side: Side, point: Point) -> Result<Option<Natural>, Halt> {
        let tally = &self.factors[side].tallies[point];
        let Some(value) = &tally.value else {
            return Ok(None);
        };
        require(tally.least <= *value)?;
        Ok(Some(value - &tally.least))
    }

    /// Settles what the known value at a point says of the keys that divide it.
    fn fill(&mut self, side: Side, point: Point, target: &Target) -> Result<(), Halt> {
        let shortfall = self.shortfall(side, point)?.expect("the value is known");
        if self.factors[side].tallies[point].open == 0 {
            return require(shortfall.is_zero());
        }
        let mut open = Vec::new();
        for key in self.factors[side].open_at(point, &self.keys) {
            if self.keys.units[key] <= shortfall {
                open.push(key);
            } else {
                self.close(side, key, target)?;
            }
        }
        match open[..] {
            [] => require(shortfall.is_zero()),
            [key] => self.finish(side, key, shortfall, target),
            _ => {
                let step = gcd_of(open.iter().map(|&key| &self.keys.units[key]));
                require(step.divides(&shortfall))?;
                self.subtract_neighbours(side, &open, &shortfall, target)
            }
        }
    }

    /// The `open` keys of a point must rise by `shortfall`. Another point with a known value and
    /// the same open keys must agree, and one with a key more or less gives the weight of that key.
    fn subtract_neighbours(
        &mut self,
        side: Side,
        open: &[Key],
        shortfall: &Natural,
        target: &Target,
    ) -> Result<(), Halt> {
        // Such a point is a multiple of the first key or of the second.
        let multiples = [open[0], open[1]].map(|key| self.keys.points[key].as_slice());
        for point in multiples.concat() {
            let factor = &self.factors[side];
            if factor.tallies[point].open.abs_diff(open.len()) > 1 {
                continue;
            }
            let Some(other_shortfall) = self.shortfall(side, point)? else {
                continue;
            };
            let other_open = factor.open_at(point, &self.keys);
            let (key, rise) = match (lacking(open, &other_open), lacking(&other_open, open)) {
                (Found::None, Found::None) => {
                    require(*shortfall == other_shortfall)?;
                    continue;
                }
                (Found::One(key), Found::None) => (key, shortfall.checked_sub(&other_shortfall)),
                (Found::None, Found::One(key)) => (key, other_shortfall.checked_sub(shortfall)),
                _ => continue,
            };
            return self.finish(side, key, rise.ok_or(Halt::Refuted)?, target);
        }
        Ok(())
    }

    /// Includes each key without which some length of `b` is no lcm of a key of `x` and one of `y`.
    /// This costs a pass over all the points.
    pub(crate) fn include_needed_keys(&mut self, target: &Target) -> Result<(), Halt> {
        for point in 0..target.top() {
            target.limits.tick(1)?;
            let partners = self.partners(point, target);
            for side in SIDES {
                match partners[side] {
                    Found::None => return Err(Halt::Refuted),
                    Found::One(key) => self.include(side, key, target)?,
                    Found::Several => {}
                }
            }
        }
        self.deduce(target)
    }

    fn partners(&self, point: Point, target: &Target) -> [Found; 2] {
        // The longest keys are the likeliest partners.
        let dividing = self.keys.dividing[point].iter().rev().copied();
        let [x, y] = &self.factors;
        let keys_of_y: Vec<Key> = dividing.clone().filter(|&f| !y.is_absent(f)).collect();
        let mut partners = [Found::None; 2];
        for d in dividing.filter(|&d| !x.is_absent(d)) {
            for &f in &keys_of_y {
                if self.keys.lcm(d, f) == target.lengths[point] {
                    partners = [partners[0].with(d), partners[1].with(f)];
                }
                if partners == [Found::Several; 2] {
                    return partners;
                }
            }
        }
        partners
    }
}

/// The `keys` that are not among the `others`, which are rising.
fn lacking(keys: &[Key], others: &[Key]) -> Found {
    let lacking = keys.iter().filter(|key| others.binary_search(key).is_err());
    lacking.fold(Found::None, |found, &key| found.with(key))
}
