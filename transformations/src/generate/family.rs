//! Which systems are wanted.

/// A class of partial maps that is closed under isomorphism.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kind {
    /// Every state has an image.
    Total,
    /// Any partial map, the total ones included.
    Partial,
    /// A sum of cycles.
    Permutation,
    /// A sum of cycles and chains: no two states have one image.
    Injective,
}

impl Kind {
    /// Whether every state must have an image.
    pub fn is_total(self) -> bool {
        matches!(self, Self::Total | Self::Permutation)
    }

    /// Whether no two states may have one image.
    pub fn is_injective(self) -> bool {
        matches!(self, Self::Permutation | Self::Injective)
    }
}

/// The systems of one size and kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Family {
    pub(super) states: usize,
    pub(super) kind: Kind,
    /// Whether they must have exactly one component.
    pub(super) is_connected: bool,
}
