//! The number of ways to fill a small gap.
//!
//! A filling either has no copy of the greatest piece allowed, or is one such copy and a filling of
//! the other states.

use super::pieces::{Gap, Pieces};

/// A gap of this many states has about 2^62 fillings by cycles. No list gets as far as a wider one.
const WIDEST_GAP: usize = 400;

#[derive(Clone, Default)]
pub(super) struct Fillings {
    /// By the states and then the bound, up to the bound that allows every piece that fits.
    counts: Vec<Vec<u64>>,
}

impl Fillings {
    pub(super) fn new(states: usize, pieces: Pieces) -> Self {
        let mut table = Self {
            counts: vec![vec![1]],
        };
        for states in 1..=states.min(WIDEST_GAP) {
            let mut row = vec![0_u64];
            for piece in 0..pieces.up_to(states) {
                let with_piece = table.of(Gap {
                    states: states - pieces.states(piece),
                    bound: piece + 1,
                });
                row.push(row[piece].saturating_add(with_piece));
            }
            table.counts.push(row);
        }
        table
    }

    /// The exact number, or `u64::MAX` if that is too small or the gap is not in the table.
    #[inline]
    pub(super) fn of(&self, gap: Gap) -> u64 {
        match self.counts.get(gap.states) {
            Some(row) => row[gap.bound.min(row.len() - 1)],
            None => u64::MAX,
        }
    }
}
