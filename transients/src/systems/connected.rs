//! A component as a necklace on a cycle, or as a tree.

use formal_sums::{FormalSum, N, Natural, Semiring};
use fsum_injective::{Chain, Cycle, Injective};
use fsum_transformations::Component;

use crate::bounds::Bounds;
use crate::long_division::Sum;
use crate::necklaces::{Necklace, Store};
use crate::trees::Tree;

/// A system as the users of this crate hold it.
pub(crate) type System = FormalSum<N, Component>;

/// A system of plain cycles.
pub(crate) type Permutation = FormalSum<N, Cycle>;

/// A system within one store.
pub(crate) type Stored = Sum<Connected>;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Connected {
    /// The necklace, wound round a cycle whose length is a multiple of its period.
    Cyclic(Necklace, Cycle),
    /// The in-tree of the state that has no image.
    Acyclic(Tree),
}

impl Connected {
    pub(crate) fn cycle(&self) -> Option<Cycle> {
        match self {
            Self::Cyclic(_, cycle) => Some(cycle.clone()),
            Self::Acyclic(_) => None,
        }
    }

    fn root(&self) -> Option<Tree> {
        match self {
            Self::Cyclic(..) => None,
            Self::Acyclic(tree) => Some(*tree),
        }
    }
}

/// `L1`: one state with no image.
pub(crate) fn lone_state() -> System {
    Component::from(Chain::new(1).expect("it has a state")).into()
}

pub(crate) fn has_cycle<S: Semiring>(system: &FormalSum<S, Component>) -> bool {
    system.basis().any(|component| component.cycle().is_some())
}

/// Whether each component is a plain cycle.
pub(crate) fn is_permutation(system: &System) -> bool {
    let is_cycle = |g: &Component| matches!(g.as_injective(), Some(Injective::Cycle(_)));
    system.basis().all(is_cycle)
}

/// Whether each component is `L1`.
pub(crate) fn has_no_arrow<S: Semiring>(system: &FormalSum<S, Component>) -> bool {
    let is_one_state = |g: &Component| g.cycle().is_none() && g.depth().is_zero();
    system.basis().all(is_one_state)
}

pub(crate) fn cyclic_part(system: &Stored) -> Stored {
    system.filter(|component| component.root().is_none())
}

/// The components with no cycle.
pub(crate) fn roots(system: &Stored) -> Sum<Tree> {
    system.map_basis(Connected::root)
}

/// The system whose components are these trees.
pub(crate) fn forest_of(trees: &Sum<Tree>) -> Stored {
    trees.map_basis(|&tree| Some(Connected::Acyclic(tree)))
}

impl Store {
    /// The shortest cycle that a necklace can be wound round.
    pub(crate) fn shortest_cycle(&self, necklace: Necklace) -> Cycle {
        Cycle::new(self.period(necklace) as u64).expect("a necklace has a bead")
    }

    /// How many times a necklace goes round a cycle.
    pub(crate) fn turns(&self, necklace: Necklace, cycle: &Cycle) -> Natural {
        cycle.length() / Natural::from(self.period(necklace) as u64)
    }

    /// The in-trees of the states that `steps` steps bring back. For 0 that is the whole unroll.
    pub(crate) fn unroll(&self, system: &Stored, steps: &Natural) -> Sum<Necklace> {
        let mut terms = Vec::new();
        for (component, copies) in system {
            if let Connected::Cyclic(necklace, cycle) = component
                && cycle.length().divides(steps)
            {
                terms.push((*necklace, self.turns(*necklace, cycle) * copies));
            }
        }
        terms.into_iter().collect()
    }

    /// As [`Bounds::admits`].
    pub(crate) fn is_within(&self, component: &Connected, bounds: &Bounds) -> bool {
        match component {
            Connected::Cyclic(necklace, cycle) => {
                let is_injective = *necklace == Necklace::BARE;
                (is_injective || bounds.admits_transients()) && bounds.cycles().admits(cycle)
            }
            Connected::Acyclic(tree) => {
                let height = u64::from(self.trees.depth(*tree)) + 1;
                let longest = Chain::new(height).expect("a tree has a root");
                let is_injective = self.trees.is_path(*tree);
                (is_injective || bounds.admits_transients()) && bounds.chains().admits(&longest)
            }
        }
    }
}
