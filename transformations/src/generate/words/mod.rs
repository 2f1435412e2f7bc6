//! Total and partial maps, as words with one [letter](letter::Letter) for each state.
//!
//! A tree is spelt by the depths of its states in preorder, which is the *level sequence* of Beyer
//! and Hedetniemi (*Constant time generation of rooted trees*, 1980). A component is spelt by its
//! trees along the cycle, and a system by its components. Of all the words for one system, the
//! lexicographically least is *canonical*. So it is enough to list the canonical words: [`word`]
//! says which letters may follow a prefix of one, and [`search`] tries them all.
//!
//! Beyer and Hedetniemi take the greatest word. The least has two merits here. The word of a tree
//! is the words of its subtrees in rising order, and whatever ends a subtree is less than whatever
//! continues it. So words compare as trees do in the [canonical numbering](crate::canonical), and
//! [`numbering`] has nothing to rank. And prefixes of one length have similar numbers of
//! completions, which lets [`dealer`] share the work evenly.

mod dealer;
mod letter;
mod numbering;
mod search;
mod word;

use formal_sums::{FormalSum, LimitError, Limits, N};

use self::letter::Letter;
use self::numbering::Numbering;
use self::search::Search;
use super::family::Family;
use super::part::Part;
use crate::component::Component;
use crate::map::PartialMap;
use crate::states::NONE;

/// The search, with two forms of its word. Each is brought up to date when it is asked for.
#[derive(Clone)]
pub(super) struct AnyMaps {
    search: Search,
    /// The states are numbered as in the word.
    map: PartialMap,
    numbering: Numbering,
    /// How many letters at the start are as they were when each form was last asked for.
    kept_for_map: u32,
    kept_for_numbering: u32,
}

impl AnyMaps {
    /// There must be at least one state.
    pub(super) fn new(family: Family, part: Part) -> Self {
        Self {
            search: Search::new(family, part),
            map: PartialMap::from_packed(vec![NONE; family.states]),
            numbering: Numbering::new(family.states),
            kept_for_map: 0,
            kept_for_numbering: 0,
        }
    }

    pub(super) fn advance(&mut self, limits: &Limits) -> Result<bool, LimitError> {
        let Some(kept) = self.search.advance(limits)? else {
            return Ok(false);
        };
        self.kept_for_map = self.kept_for_map.min(kept);
        self.kept_for_numbering = self.kept_for_numbering.min(kept);
        Ok(true)
    }

    pub(super) fn map(&mut self) -> &PartialMap {
        let word = self.search.word();
        let images = self.map.packed_mut();
        let kept = self.kept_for_map as usize;
        // The last root closes the cycle, until a later root takes over.
        if let Some(last_kept) = word[..kept].last()
            && word[last_kept.first as usize].letter == Letter::CYCLE
        {
            images[last_kept.root as usize] = last_kept.first;
        }
        for state in kept..word.len() {
            let entry = &word[state];
            images[state] = match entry.letter {
                Letter::TREE => NONE,
                Letter::CYCLE | Letter::ONWARD => entry.first,
                _ => entry.parent,
            };
            if entry.letter == Letter::ONWARD {
                let root_before = word[state - 1].root;
                images[root_before as usize] = state as u32;
            }
        }
        self.kept_for_map = word.len() as u32;
        &self.map
    }

    pub(super) fn system(&mut self) -> FormalSum<N, Component> {
        self.numbering().system()
    }

    pub(super) fn append_text(&mut self, text: &mut Vec<u8>) {
        self.numbering().append_text(text);
    }

    fn numbering(&mut self) -> &mut Numbering {
        let word = self.search.word();
        let kept = self.kept_for_numbering as usize;
        if kept < word.len() {
            self.numbering.update(word, kept);
            self.kept_for_numbering = word.len() as u32;
        }
        &mut self.numbering
    }
}
