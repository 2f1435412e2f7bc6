//! All the multisets of pieces with a given number of states, in falling lexicographic order.
//!
//! A step takes away the fixed points and one copy of the least other piece, and fills the gap
//! greedily with lesser pieces. With the copies of a piece kept as one term, that takes constant
//! time (Knuth, *The Art of Computer Programming*, §7.2.1.4).
//!
//! The fillings of that gap are the next so many items of the list. So a table of their numbers
//! lets a part jump over the items of the others, and the parts take blocks of one length in turn.

use formal_sums::{LimitError, Limits};

use super::fillings::Fillings;
use super::pieces::{Gap, Pieces};
use crate::generate::family::Family;
use crate::generate::part::{Part, SKIPS_PER_TICK};

/// Beside a block of this length, the jump to it costs little.
const LONGEST_BLOCK: u64 = 1 << 12;
/// Each part should get this many blocks, so that one more or less makes little difference.
const BLOCKS_PER_PART: u64 = 32;

#[derive(Clone, Copy)]
pub(super) struct Term {
    pub(super) piece: usize,
    pub(super) copies: usize,
}

#[derive(Clone)]
pub(super) struct Search {
    pieces: Pieces,
    /// By falling piece.
    terms: Vec<Term>,
    /// All the states, until the first step fills them.
    first_gap: Option<Gap>,
    /// Empty if there is only one part.
    fillings: Fillings,
    part: Part,
    block_length: u64,
    left_in_block: u64,
}

impl Search {
    pub(super) fn new(family: Family, part: Part) -> Self {
        let pieces = Pieces::of(family.kind);
        let whole = Gap {
            states: family.states,
            bound: pieces.up_to(family.states),
        };
        let mut fillings = Fillings::default();
        let mut block_length = 1;
        // There are at most two connected systems, and they come first.
        if part != Part::WHOLE && !family.is_connected {
            fillings = Fillings::new(family.states, pieces);
            let even_length = fillings.of(whole) / (part.parts * BLOCKS_PER_PART);
            block_length = even_length.clamp(1, LONGEST_BLOCK);
        }
        Self {
            pieces,
            // The terms have different pieces, so there are fewer than `2√n + 1` of them.
            terms: Vec::with_capacity(2 * family.states.isqrt() + 2),
            first_gap: Some(whole),
            fillings,
            part,
            block_length,
            left_in_block: 0,
        }
    }

    #[inline]
    pub(super) fn terms(&self) -> &[Term] {
        &self.terms
    }

    /// Moves to the next item of this part, and says how many terms at its start are as they were.
    #[inline]
    pub(super) fn advance(&mut self, limits: &Limits) -> Result<Option<usize>, LimitError> {
        let mut to_pass = self.items_of_other_parts();
        let mut kept = self.terms.len();
        let mut skip_count: u64 = 0;
        while let Some(gap) = self.next_gap() {
            // The last term that is left may have lost a copy.
            kept = kept.min(self.terms.len().saturating_sub(1));
            if to_pass == 0 {
                self.fill(gap);
                return Ok(Some(kept));
            }
            let fillings = self.fillings.of(gap);
            if fillings <= to_pass {
                to_pass -= fillings;
                self.fill_last(gap);
            } else {
                to_pass -= 1;
                self.fill(gap);
            }
            skip_count += 1;
            if skip_count.is_multiple_of(SKIPS_PER_TICK) {
                limits.tick(SKIPS_PER_TICK)?;
            }
        }
        Ok(None)
    }

    /// How many items come before the next one of this part. That one is counted as taken.
    #[inline]
    fn items_of_other_parts(&mut self) -> u64 {
        if self.left_in_block > 0 {
            self.left_in_block -= 1;
            return 0;
        }
        self.left_in_block = self.block_length - 1;
        let blocks = match self.first_gap {
            Some(_) => self.part.index,
            None => self.part.parts - 1,
        };
        blocks * self.block_length
    }

    /// Takes away the fixed points and one copy of the least other piece, if there is one.
    #[inline]
    fn next_gap(&mut self) -> Option<Gap> {
        if let Some(gap) = self.first_gap.take() {
            return Some(gap);
        }
        let fixed_points = self.terms.pop_if(|term| term.piece == 0);
        let least = self.terms.last_mut()?;
        let piece = least.piece;
        least.copies -= 1;
        if least.copies == 0 {
            self.terms.pop();
        }
        Some(Gap {
            states: self.pieces.states(piece) + fixed_points.map_or(0, |term| term.copies),
            bound: piece,
        })
    }

    /// The first filling of a gap: as many copies of the greatest piece as fit, and so on.
    #[inline]
    fn fill(&mut self, mut gap: Gap) {
        while gap.states > 0 {
            let piece = gap.bound.min(self.pieces.up_to(gap.states)) - 1;
            let length = self.pieces.states(piece);
            let copies = gap.states / length;
            self.terms.push(Term { piece, copies });
            gap = Gap {
                states: gap.states % length,
                bound: piece,
            };
        }
    }

    /// The last filling of a gap, which is all fixed points.
    #[inline]
    fn fill_last(&mut self, gap: Gap) {
        self.fill(Gap { bound: 1, ..gap });
    }
}
