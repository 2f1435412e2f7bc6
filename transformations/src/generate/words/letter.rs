//! The letters that spell a system.

/// What a state is to its component. Letters compare in the order in which they are given here.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Letter(u32);

impl Letter {
    /// The first state of a component with a cycle. It is on the cycle.
    pub(super) const CYCLE: Self = Self(0);
    /// The first state of a component with no cycle. It has no image.
    pub(super) const TREE: Self = Self(1);
    /// The next state along the cycle.
    pub(super) const ONWARD: Self = Self(2);

    /// A state that is this many steps from its root, and at least one.
    #[inline]
    pub(super) fn at_depth(depth: u32) -> Self {
        Self(Self::ONWARD.0 + depth)
    }

    /// The steps from the state to its root, which is on the cycle or has no image.
    #[inline]
    pub(super) fn depth(self) -> u32 {
        self.0.saturating_sub(Self::ONWARD.0)
    }

    #[inline]
    pub(super) fn starts_component(self) -> bool {
        self < Self::ONWARD
    }
}
