//! The number of a tree, and the children of a root.

use std::num::NonZeroU32;

use smallvec::SmallVec;

/// The number of a tree. Children have lower numbers than their parent. It counts from 1, so that
/// an `Option` of it takes no more room.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Tree(NonZeroU32);

impl Tree {
    pub(crate) const LEAF: Self = Self(NonZeroU32::MIN);

    /// The tree that comes after so many others.
    #[inline]
    pub(super) fn at(index: u32) -> Self {
        Self(NonZeroU32::MIN.saturating_add(index))
    }

    #[inline]
    pub(super) fn index(self) -> usize {
        self.0.get() as usize - 1
    }
}

/// Equal children of one root.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Branch {
    pub(crate) tree: Tree,
    pub(crate) copies: u32,
}

impl Branch {
    pub(crate) fn single(tree: Tree) -> Self {
        Self { tree, copies: 1 }
    }
}

/// Most roots have few different children, and then these need no allocation.
pub(crate) type Branches = SmallVec<Branch, 4>;
