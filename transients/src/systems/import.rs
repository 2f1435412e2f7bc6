//! Reads components into a store.

use formal_sums::{LimitError, Quantity};
use fsum_injective::{Cycle, Injective};
use fsum_transformations::{Component, PartialMap};

use super::connected::{Connected, Stored, System};
use crate::necklaces::{Necklace, Store};
use crate::trees::{Branch, Tree};

impl Store {
    pub(crate) fn import(&mut self, system: &System) -> Result<Stored, LimitError> {
        let mut terms = Vec::new();
        for (component, copies) in system {
            terms.push((self.import_component(component)?, copies.clone()));
        }
        Ok(terms.into_iter().collect())
    }

    /// Only the components that have a cycle.
    pub(crate) fn import_cyclic(&mut self, system: &System) -> Result<Stored, LimitError> {
        self.import(&system.filter(|component| component.cycle().is_some()))
    }

    fn import_component(&mut self, component: &Component) -> Result<Connected, LimitError> {
        match component.as_injective() {
            Some(Injective::Cycle(cycle)) => Ok(Connected::Cyclic(Necklace::BARE, cycle.clone())),
            Some(Injective::Chain(chain)) => {
                let states = chain.length().to_u128().unwrap_or(u128::MAX);
                self.limits().check_count(Quantity::States, states)?;
                let depth = u32::try_from(states - 1).unwrap_or(u32::MAX);
                Ok(Connected::Acyclic(self.trees.path(depth)?))
            }
            None => {
                let map = component.to_map(self.limits())?;
                self.import_map(&map, component.cycle())
            }
        }
    }

    fn import_map(
        &mut self,
        map: &PartialMap,
        cycle: Option<Cycle>,
    ) -> Result<Connected, LimitError> {
        let period = cycle.as_ref().and_then(|cycle| cycle.length().to_usize());
        let beads = self.trees_at_roots(map, period.unwrap_or(1))?;
        Ok(match cycle {
            Some(cycle) => Connected::Cyclic(self.necklace(&beads)?, cycle),
            None => Connected::Acyclic(beads[0]),
        })
    }

    /// The finite trees at the first `roots` states of a canonical numbering. That is breadth
    /// first, so the children of each state stand together, and after it.
    fn trees_at_roots(&mut self, map: &PartialMap, roots: usize) -> Result<Vec<Tree>, LimitError> {
        let mut trees = vec![Tree::LEAF; map.states()];
        let mut children: Vec<Branch> = Vec::new();
        let mut state = map.states();
        while state > roots {
            let parent = map.image(state - 1).expect("it is no root");
            children.clear();
            while state > roots && map.image(state - 1) == Some(parent) {
                state -= 1;
                match children.last_mut() {
                    Some(last) if last.tree == trees[state] => last.copies += 1,
                    _ => children.push(Branch::single(trees[state])),
                }
            }
            trees[parent] = self.trees.join(&mut children)?;
        }
        trees.truncate(roots);
        Ok(trees)
    }
}
