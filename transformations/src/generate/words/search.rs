//! All the canonical words of one length, from the greatest to the least, by backtracking.
//!
//! A step lowers the last letter that can be lowered, and gives the later states their greatest
//! letters. Those settle every tie, unless the tie asks for just these letters. So a prefix that
//! leads to no canonical word leaves no choice after it, and little work is lost on it.

use formal_sums::{LimitError, Limits};

use super::dealer::Dealer;
use super::word::{Entry, Word};
use crate::generate::family::Family;
use crate::generate::part::{Part, SKIPS_PER_TICK};

#[derive(Clone)]
pub(super) struct Search {
    word: Word,
    dealer: Dealer,
    has_started: bool,
}

impl Search {
    pub(super) fn new(family: Family, part: Part) -> Self {
        Self {
            word: Word::new(family),
            dealer: Dealer::new(family.states as u32, part),
            has_started: false,
        }
    }

    #[inline]
    pub(super) fn word(&self) -> &[Entry] {
        self.word.entries()
    }

    /// Moves to the next word, and says how many letters at its start are as they were.
    #[inline]
    pub(super) fn advance(&mut self, limits: &Limits) -> Result<Option<u32>, LimitError> {
        let states = self.word().len() as u32;
        let mut state = 0;
        if self.has_started {
            let Some(lowered_state) = self.lower_last(states) else {
                return Ok(None);
            };
            state = lowered_state;
        }
        self.has_started = true;
        let mut kept = state;
        let mut skip_count: u64 = 0;
        loop {
            let length = state + 1;
            let is_full = length == states;
            let is_dead_end = is_full && !self.word.is_canonical();
            if is_dead_end || self.dealer.passes_over(length) {
                let Some(lowered_state) = self.lower_last(length) else {
                    return Ok(None);
                };
                state = lowered_state;
                kept = kept.min(state);
                skip_count += 1;
                if skip_count.is_multiple_of(SKIPS_PER_TICK) {
                    limits.tick(SKIPS_PER_TICK)?;
                }
            } else if is_full {
                return Ok(Some(kept));
            } else {
                state += 1;
                self.word.set_greatest(state);
            }
        }
    }

    /// Lowers the last of the first `length` letters that can be lowered, and returns its state.
    #[inline]
    fn lower_last(&mut self, length: u32) -> Option<u32> {
        let mut state = length - 1;
        while !self.word.lower(state) {
            state = state.checked_sub(1)?;
        }
        Some(state)
    }
}
