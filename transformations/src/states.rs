//! States as 32-bit numbers.
//!
//! Inside the crate a map is *packed*: it is a slice of `u32` that holds the image of each state,
//! or [`NONE`].

use std::ops::Range;

use formal_sums::{LimitError, Limits, Natural, Quantity};

/// The image of a state that has none. It is past the end of every table of states, so `get` finds
/// nothing there.
pub(crate) const NONE: u32 = u32::MAX;

/// The most states of any map. They can be counted from 0 or from 1 without reaching [`NONE`].
pub(crate) const MOST_STATES: u32 = NONE - 1;

/// The most states that a map may have under these limits.
pub(crate) fn most_states(limits: &Limits) -> u128 {
    limits.max_of(Quantity::States).min(MOST_STATES.into())
}

/// Admits a map with this many states, and returns their number.
pub(crate) fn admit_states(states: u128, limits: &Limits) -> Result<usize, LimitError> {
    if states > MOST_STATES.into() {
        let limit = most_states(limits);
        let quantity = Quantity::States;
        return Err(LimitError::Size { quantity, limit });
    }
    limits.check_count(Quantity::States, states)?;
    Ok(states as usize)
}

/// As [`admit_states`], for a number of any length.
pub(crate) fn admit_natural_states(states: &Natural, limits: &Limits) -> Result<usize, LimitError> {
    admit_states(states.to_u128().unwrap_or(u128::MAX), limits)
}

/// A set of states. At one bit for each, it stays in the cache where the map does not.
pub(crate) struct StateSet {
    words: Vec<u64>,
}

impl StateSet {
    /// The empty subset of `0..states`.
    pub(crate) fn new(states: usize) -> Self {
        let words = vec![0; states.div_ceil(u64::BITS as usize)];
        Self { words }
    }

    /// Adds a state, and says whether it is new to the set.
    #[inline]
    pub(crate) fn insert(&mut self, state: u32) -> bool {
        let word = &mut self.words[(state / u64::BITS) as usize];
        let bit = 1 << (state % u64::BITS);
        let is_new = *word & bit == 0;
        *word |= bit;
        is_new
    }

    pub(crate) fn add_all(&mut self, other: &Self) {
        for (word, other_word) in self.words.iter_mut().zip(&other.words) {
            *word |= other_word;
        }
    }

    /// The first of these states that is not in the set.
    #[inline]
    pub(crate) fn first_missing(&self, states: Range<u32>) -> Option<u32> {
        let mut state = states.start;
        while state < states.end {
            let missing = !self.words[(state / u64::BITS) as usize] >> (state % u64::BITS);
            if missing != 0 {
                state += missing.trailing_zeros();
                return states.contains(&state).then_some(state);
            }
            let last_of_word = state | (u64::BITS - 1);
            state = last_of_word.checked_add(1)?;
        }
        None
    }
}
