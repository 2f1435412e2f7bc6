//! The cycles and chains that an injective map is made of, in one row.

use crate::generate::family::Kind;

/// Numbers the pieces from 0: `C1, C2, C3, …`, or with chains `C1, L1, C2, L2, …`.
#[derive(Clone, Copy)]
pub(super) struct Pieces {
    has_chains: bool,
}

impl Pieces {
    pub(super) fn of(kind: Kind) -> Self {
        Self {
            has_chains: !kind.is_total(),
        }
    }

    /// How many pieces have at most this many states.
    #[inline]
    pub(super) fn up_to(self, states: usize) -> usize {
        if self.has_chains { 2 * states } else { states }
    }

    #[inline]
    pub(super) fn states(self, piece: usize) -> usize {
        let shorter_lengths = if self.has_chains { piece / 2 } else { piece };
        shorter_lengths + 1
    }

    #[inline]
    pub(super) fn is_chain(self, piece: usize) -> bool {
        self.has_chains && piece % 2 == 1
    }
}

/// Some states that are still to be filled, with pieces whose numbers are below a bound.
#[derive(Clone, Copy)]
pub(super) struct Gap {
    pub(super) states: usize,
    pub(super) bound: usize,
}
