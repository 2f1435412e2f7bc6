//! What is known of a factor at one depth: the in-trees of its states, cut there.

use formal_sums::{LimitError, N, Natural};

use crate::long_division::{Sum, Terms};
use crate::natural::with_profile;
use crate::necklaces::Store;
use crate::numbers::{difference, excess};
use crate::systems::{System, forest_of};
use crate::trees::{Tree, Trees};

/// Some system has it: no class of states is wanted as preimages more often than it occurs.
pub(super) struct CutProfile {
    pub(super) depth: u32,
    /// The states whose in-tree reaches that depth.
    pub(super) tall: Sum<Tree>,
    /// The other in-trees are whole. These are the ones that lie within no other.
    short: Sum<Tree>,
    /// Whether this depth tells no states apart that the last did not. Then no later one does, and
    /// every system with this cut profile has the same whole in-trees.
    pub(super) is_settled: bool,
}

impl CutProfile {
    pub(super) fn at_depth_zero(states: Natural) -> Self {
        Self {
            depth: 0,
            tall: Sum::from_terms(N, [(Tree::LEAF, states)]),
            short: Sum::zero(N),
            is_settled: false,
        }
    }

    pub(super) fn tall_states(&self) -> Natural {
        let multiplicities = self.tall.terms().iter().map(|(_, copies)| copies.clone());
        multiplicities.sum()
    }

    /// The states that can be preimages of those that are tall at the next depth.
    pub(super) fn spare(&self) -> Sum<Tree> {
        &self.tall + &self.short
    }

    /// The profile at the next depth with these tall states, if some system has it. Their cuts are
    /// among those that are tall here.
    pub(super) fn lifted(
        &self,
        trees: &mut Trees,
        tall: Sum<Tree>,
    ) -> Result<Option<Self>, LimitError> {
        let ended = excess(&self.tall, &trees.cut_sum(&tall, self.depth)?);
        let Ok(unused) = difference(&self.short, &trees.children_of_sum(&ended)) else {
            return Ok(None);
        };
        if difference(&(&self.tall + &unused), &trees.children_of_sum(&tall)).is_err() {
            return Ok(None);
        }
        Ok(Some(Self {
            depth: self.depth + 1,
            is_settled: tall.terms().len() + ended.terms().len() == self.tall.terms().len(),
            tall,
            short: unused + ended,
        }))
    }

    /// The system that has this profile and no deeper in-tree, if there is one.
    pub(super) fn forest(&self, store: &mut Store) -> Result<Option<System>, LimitError> {
        match self.lifted(&mut store.trees, Sum::zero(N))? {
            Some(whole) => store.export(&forest_of(&whole.short)).map(Some),
            None => Ok(None),
        }
    }

    /// Some system that has this profile. The depth is not 0.
    pub(super) fn some_system(&self, store: &mut Store) -> Result<System, LimitError> {
        let profile = store.trees.subtrees(self.short.clone())? + &self.tall;
        with_profile(store, profile, self.depth)
    }
}
