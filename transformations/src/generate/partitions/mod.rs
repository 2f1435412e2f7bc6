//! Permutations and injective maps, as partitions of the states into cycles and chains.

mod fillings;
mod pieces;
mod search;

use formal_sums::{FormalSum, LimitError, Limits, N, Natural};
use fsum_injective::{Chain, Cycle};

use self::pieces::Pieces;
use self::search::{Search, Term};
use super::family::Family;
use super::part::Part;
use super::text::SumText;
use crate::component::Component;
use crate::map::PartialMap;
use crate::states::NONE;

/// The search, with a map that is brought up to date when it is asked for.
#[derive(Clone)]
pub(super) struct InjectiveMaps {
    search: Search,
    pieces: Pieces,
    is_connected: bool,
    /// It has the pieces one after another, the longest first.
    map: PartialMap,
    /// How many terms at the start are as they were when the map was last asked for.
    kept_for_map: usize,
}

impl InjectiveMaps {
    pub(super) fn new(family: Family, part: Part) -> Self {
        // With at most two connected systems, later parts are as empty as the third. They need not
        // step over a system for each part before them.
        let mut part = part;
        if family.is_connected {
            part.parts = part.parts.min(3);
            part.index = part.index.min(2);
        }
        Self {
            search: Search::new(family, part),
            pieces: Pieces::of(family.kind),
            is_connected: family.is_connected,
            map: PartialMap::from_packed(vec![0; family.states]),
            kept_for_map: 0,
        }
    }

    pub(super) fn advance(&mut self, limits: &Limits) -> Result<bool, LimitError> {
        let Some(kept) = self.search.advance(limits)? else {
            return Ok(false);
        };
        self.kept_for_map = self.kept_for_map.min(kept);
        // The connected systems come first, so the first other one ends their list.
        Ok(!self.is_connected || matches!(self.search.terms(), [Term { copies: 1, .. }]))
    }

    pub(super) fn map(&mut self) -> &PartialMap {
        let (kept, changed) = self.search.terms().split_at(self.kept_for_map);
        let states_of = |term: &Term| self.pieces.states(term.piece) * term.copies;
        let mut first: usize = kept.iter().map(states_of).sum();
        let images = self.map.packed_mut();
        for term in changed {
            let is_chain = self.pieces.is_chain(term.piece);
            for _ in 0..term.copies {
                let last = first + self.pieces.states(term.piece) - 1;
                for (state, image) in (first..last).zip(&mut images[first..last]) {
                    *image = state as u32 + 1;
                }
                images[last] = if is_chain { NONE } else { first as u32 };
                first = last + 1;
            }
        }
        self.kept_for_map = self.search.terms().len();
        &self.map
    }

    pub(super) fn system(&self) -> FormalSum<N, Component> {
        let mut terms = Vec::with_capacity(self.search.terms().len());
        for term in self.in_canonical_order() {
            terms.push((
                self.component(term.piece),
                Natural::from(term.copies as u64),
            ));
        }
        FormalSum::from_terms(N, terms)
    }

    pub(super) fn append_text(&self, text: &mut Vec<u8>) {
        let mut sum = SumText::new(text);
        for term in self.in_canonical_order() {
            let length = self.pieces.states(term.piece) as u32;
            if self.pieces.is_chain(term.piece) {
                sum.add_chain(term.copies as u32, length);
            } else {
                sum.add_cycle(term.copies as u32, length);
            }
        }
        sum.finish();
    }

    /// The cycles by rising length, and then the chains.
    fn in_canonical_order(&self) -> impl Iterator<Item = &Term> {
        let rising = self.search.terms().iter().rev();
        let is_chain = |term: &Term| self.pieces.is_chain(term.piece);
        let cycles = rising.clone().filter(move |term| !is_chain(term));
        let chains = rising.filter(move |term| is_chain(term));
        cycles.chain(chains)
    }

    fn component(&self, piece: usize) -> Component {
        let length = self.pieces.states(piece) as u64;
        let component = if self.pieces.is_chain(piece) {
            Chain::new(length).map(Component::from)
        } else {
            Cycle::new(length).map(Component::from)
        };
        component.expect("a piece has a state")
    }
}
