//! Shares the search for words among the parts.
//!
//! Every part walks through all the prefixes of one length, and completes only those that are dealt
//! to it. The shares are even because any prefix can be continued by any tree: with `r` letters to
//! go it has about `3^r` completions, up to a factor that is polynomial in the length.

use crate::generate::part::Part;

/// There are about this many times more words, and more prefixes, for each further letter.
const GROWTH: u64 = 3;
/// A prefix should have this many completions for each prefix of another part that is stepped over.
const WORK_PER_STEP: u64 = 8;
/// Each part should get this many prefixes, for their sizes to even out. This comes first.
const PREFIXES_PER_PART: u64 = 256;

#[derive(Clone)]
pub(super) struct Dealer {
    prefix_length: u32,
    parts: u64,
    /// How many prefixes go to other parts before the next one of this part.
    waiting: u64,
}

impl Dealer {
    pub(super) fn new(states: u32, part: Part) -> Self {
        let for_speed = states.saturating_sub(letters_for(WORK_PER_STEP * part.parts));
        let for_balance = letters_for(PREFIXES_PER_PART * part.parts);
        let prefix_length = if part == Part::WHOLE {
            0
        } else {
            for_speed.max(for_balance).min(states)
        };
        Self {
            prefix_length,
            parts: part.parts,
            waiting: part.index,
        }
    }

    /// Whether the prefix that has just reached this length is for another part.
    #[inline]
    pub(super) fn passes_over(&mut self, length: u32) -> bool {
        if length != self.prefix_length {
            return false;
        }
        if self.waiting == 0 {
            self.waiting = self.parts - 1;
            return false;
        }
        self.waiting -= 1;
        true
    }
}

/// About how many letters it takes to spell this many words.
fn letters_for(words: u64) -> u32 {
    words.ilog(GROWTH) + 1
}
