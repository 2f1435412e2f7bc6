//! What is known of the weights of one factor.

use formal_sums::Natural;

use crate::factors::permutations::keys::{Key, Keys};
use crate::factors::permutations::target::Point;

/// The keys that divide one point, taken together.
#[derive(Clone, Default)]
pub(crate) struct Tally {
    /// The sum of their weights so far: the value at the point is at least this.
    pub(crate) least: Natural,
    /// How many of them are open.
    pub(crate) open: usize,
    /// How many of them are undecided.
    pub(crate) undecided: usize,
    /// The value at the point, once it is known.
    pub(crate) value: Option<Natural>,
}

/// A key is *open* while its weight may still rise, and *present* once its weight is above 0. An
/// open key that is not present is *undecided*.
pub(crate) struct Factor {
    pub(crate) weights: Vec<Natural>,
    pub(crate) is_open: Vec<bool>,
    /// In the order in which they became so.
    pub(crate) present: Vec<Key>,
    /// One for each point.
    pub(crate) tallies: Vec<Tally>,
    /// The gcd of `g` with the final weights and values so far. Only prime powers of `g` that
    /// divide it can divide all the lengths of this factor.
    pub(crate) common: Natural,
}

impl Factor {
    /// The keys among the `candidates` are undecided, and the others are absent.
    pub(super) fn new(keys: &Keys, candidates: &[Natural], common: &Natural) -> Self {
        let is_candidate = |length| candidates.binary_search(length).is_ok();
        let is_open: Vec<bool> = keys.lengths.iter().map(is_candidate).collect();
        let tally = |dividing: &Vec<Key>| {
            let open = dividing.iter().filter(|&&key| is_open[key]).count();
            Tally {
                open,
                undecided: open,
                ..Tally::default()
            }
        };
        Self {
            weights: vec![Natural::ZERO; keys.count()],
            present: Vec::new(),
            tallies: keys.dividing.iter().map(tally).collect(),
            common: common.clone(),
            is_open,
        }
    }

    pub(crate) fn is_present(&self, key: Key) -> bool {
        !self.weights[key].is_zero()
    }

    pub(crate) fn is_undecided(&self, key: Key) -> bool {
        self.is_open[key] && !self.is_present(key)
    }

    pub(crate) fn is_absent(&self, key: Key) -> bool {
        !self.is_open[key] && !self.is_present(key)
    }

    /// The open keys that divide a point.
    pub(crate) fn open_at(&self, point: Point, keys: &Keys) -> Vec<Key> {
        let dividing = keys.dividing[point].iter().copied();
        dividing.filter(|&key| self.is_open[key]).collect()
    }

    pub(super) fn raise(&mut self, key: Key, amount: &Natural, keys: &Keys) {
        let is_new = !self.is_present(key);
        if is_new {
            self.present.push(key);
        }
        self.weights[key] += amount;
        for &point in &keys.points[key] {
            self.tallies[point].least += amount;
            self.tallies[point].undecided -= usize::from(is_new);
        }
    }

    /// Takes back the latest [`raise`](Self::raise).
    pub(super) fn lower(&mut self, key: Key, amount: &Natural, keys: &Keys) {
        self.weights[key] -= amount;
        let was_new = !self.is_present(key);
        if was_new {
            self.present.pop();
        }
        for &point in &keys.points[key] {
            self.tallies[point].least -= amount;
            self.tallies[point].undecided += usize::from(was_new);
        }
    }

    pub(super) fn close(&mut self, key: Key, keys: &Keys) {
        let was_undecided = self.is_undecided(key);
        self.is_open[key] = false;
        for &point in &keys.points[key] {
            self.tallies[point].open -= 1;
            self.tallies[point].undecided -= usize::from(was_undecided);
        }
    }

    pub(super) fn reopen(&mut self, key: Key, keys: &Keys) {
        self.is_open[key] = true;
        let is_undecided = self.is_undecided(key);
        for &point in &keys.points[key] {
            self.tallies[point].open += 1;
            self.tallies[point].undecided += usize::from(is_undecided);
        }
    }
}
