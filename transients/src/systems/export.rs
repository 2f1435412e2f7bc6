//! Writes the components of a store out.

use std::fmt;

use formal_sums::{LimitError, Limits, Natural, Quantity};
use fsum_injective::{Chain, Cycle};
use fsum_transformations::{Component, PartialMap};

use super::connected::{Connected, Stored, System};
use crate::necklaces::{Necklace, Store};
use crate::trees::{Tree, too_many_states};

/// A message shows a component of up to this many states. Of a larger one it gives the size.
const MOST_STATES_SHOWN: u64 = 40;

/// A component, as a message names it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Sketch {
    Whole(Component),
    Cyclic { states: Natural, cycle: Cycle },
    Acyclic { states: Natural, depth: Natural },
}

impl Sketch {
    pub(crate) fn of(component: &Component) -> Self {
        let states = component.states();
        if component.as_injective().is_some() || states <= MOST_STATES_SHOWN.into() {
            return Self::Whole(component.clone());
        }
        match component.cycle() {
            Some(cycle) => Self::Cyclic { states, cycle },
            None => {
                let depth = component.depth();
                Self::Acyclic { states, depth }
            }
        }
    }
}

impl fmt::Display for Sketch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Whole(component) => write!(f, "{component}"),
            Self::Cyclic { states, cycle } => {
                let length = cycle.length();
                write!(f, "a component of {states} states with a cycle of {length}")
            }
            Self::Acyclic { states, depth } => {
                write!(f, "a tree of {states} states and depth {depth}")
            }
        }
    }
}

impl Store {
    pub(crate) fn export(&self, system: &Stored) -> Result<System, LimitError> {
        let mut terms = Vec::new();
        for (component, copies) in system {
            terms.push((self.export_component(component)?, copies.clone()));
        }
        Ok(terms.into_iter().collect())
    }

    pub(crate) fn export_component(&self, component: &Connected) -> Result<Component, LimitError> {
        match component {
            Connected::Cyclic(Necklace::BARE, cycle) => Ok(cycle.clone().into()),
            Connected::Acyclic(tree) if self.trees.is_path(*tree) => {
                let chain = Chain::new(self.states(component));
                Ok(chain.expect("a tree has a root").into())
            }
            Connected::Acyclic(tree) => {
                self.admit(component)?;
                self.component_on(vec![*tree], vec![None])
            }
            Connected::Cyclic(necklace, cycle) => {
                self.admit(component)?;
                let length = cycle.length().to_usize().expect("it is admitted");
                let beads = self.word(*necklace).iter().cycle().take(length);
                let images = (1..length).chain([0]).map(Some);
                self.component_on(beads.copied().collect(), images.collect())
            }
        }
    }

    pub(crate) fn sketch(&self, component: &Connected) -> Sketch {
        let states = self.states(component);
        let is_short = states <= MOST_STATES_SHOWN.into()
            || match component {
                Connected::Cyclic(necklace, _) => *necklace == Necklace::BARE,
                Connected::Acyclic(tree) => self.trees.is_path(*tree),
            };
        if is_short && let Ok(whole) = self.export_component(component) {
            return Sketch::Whole(whole);
        }
        match component.clone() {
            Connected::Cyclic(_, cycle) => Sketch::Cyclic { states, cycle },
            Connected::Acyclic(tree) => {
                let depth = u64::from(self.trees.depth(tree)).into();
                Sketch::Acyclic { states, depth }
            }
        }
    }

    pub(crate) fn sketch_tree(&self, tree: Tree) -> Sketch {
        self.sketch(&Connected::Acyclic(tree))
    }

    /// The necklace, wound once.
    pub(crate) fn sketch_necklace(&self, necklace: Necklace) -> Sketch {
        self.sketch(&Connected::Cyclic(necklace, self.shortest_cycle(necklace)))
    }

    /// The number of states. It is exact below 2^32.
    pub(crate) fn states(&self, component: &Connected) -> Natural {
        let states_of = |tree: &Tree| u64::from(self.trees.states(*tree));
        match component {
            Connected::Acyclic(tree) => states_of(tree).into(),
            Connected::Cyclic(necklace, cycle) => {
                let in_one_turn: u64 = self.word(*necklace).iter().map(states_of).sum();
                self.turns(*necklace, cycle) * Natural::from(in_one_turn)
            }
        }
    }

    fn admit(&self, component: &Connected) -> Result<(), LimitError> {
        let states = self.states(component).to_u128().unwrap_or(u128::MAX);
        self.limits().check_count(Quantity::States, states)?;
        if states >= u32::MAX.into() {
            return Err(too_many_states());
        }
        self.limits().tick(states as u64)
    }

    /// The component with these trees at states that have these images.
    fn component_on(
        &self,
        mut trees: Vec<Tree>,
        root_images: Vec<Option<usize>>,
    ) -> Result<Component, LimitError> {
        let mut parents: Vec<u32> = Vec::new();
        let mut state = 0;
        while let Some(&tree) = trees.get(state) {
            for child in self.trees.branches(tree) {
                trees.extend(std::iter::repeat_n(child.tree, child.copies as usize));
                parents.extend(std::iter::repeat_n(state as u32, child.copies as usize));
            }
            state += 1;
        }
        drop(trees);
        let others = parents.into_iter().map(|parent| Some(parent as usize));
        let map = PartialMap::new(root_images.into_iter().chain(others));
        Ok(only_component(
            map.map_err(|_| too_many_states())?.components(),
        ))
    }
}

/// The component that goes `sheets` times round one that has a cycle.
pub(crate) fn cover(
    component: &Component,
    sheets: &Natural,
    limits: &Limits,
) -> Result<Component, LimitError> {
    if sheets.is_one() {
        return Ok(component.clone());
    }
    let cycle = component.cycle().expect("only a cycle is wound");
    let longer = Cycle::new(cycle.length() * sheets).expect("there is a sheet");
    let longer = System::from(Component::from(longer));
    let covers = System::from(component.clone()).try_mul(&longer, limits)?;
    Ok(only_component(covers))
}

fn only_component(system: System) -> Component {
    let (component, _) = system.into_iter().next().expect("it has a state");
    component
}
