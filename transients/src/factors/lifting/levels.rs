//! The sums `Tₖ(b)`, each made when the search first comes so deep.

use std::sync::Arc;

use formal_sums::LimitError;

use super::dividend::{Collector, Dividend};
use super::lead::star;
use super::tall_states::TallStates;
use crate::natural::preimages;
use crate::necklaces::Store;
use crate::systems::System;
use crate::trees::Tree;

pub(super) struct Levels {
    b: Arc<System>,
    /// That of depth `k` is at place `k - 1`.
    made: Vec<Option<Dividend>>,
    /// Most systems are refuted at depth 1, which needs none of their trees.
    tall: Option<TallStates>,
}

impl Levels {
    pub(super) fn new(b: Arc<System>) -> Self {
        Self {
            b,
            made: Vec::new(),
            tall: None,
        }
    }

    /// `None` if `b` is not so deep. The depth is not 0.
    pub(super) fn at(
        &mut self,
        store: &mut Store,
        depth: u32,
    ) -> Result<Option<&Dividend>, LimitError> {
        while self.made.len() < depth as usize {
            let level = self.next_level(store)?;
            self.made.push(level.finish(&store.trees));
        }
        Ok(self.made[depth as usize - 1].as_ref())
    }

    fn next_level(&mut self, store: &mut Store) -> Result<Collector, LimitError> {
        if self.made.is_empty() {
            return stars(store, &self.b);
        }
        let tall = match &mut self.tall {
            Some(tall) => tall,
            none => none.insert(TallStates::at_depth_one(store, &self.b)?),
        };
        tall.deepen(&mut store.trees)
    }
}

fn stars(store: &mut Store, b: &System) -> Result<Collector, LimitError> {
    let mut stars = Collector::default();
    for (number, states) in preimages(b) {
        if number > 0 {
            stars.add(star(&mut store.trees, &number.into())?, Tree::LEAF, &states);
        }
    }
    Ok(stars)
}
