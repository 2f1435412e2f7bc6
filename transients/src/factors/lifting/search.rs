//! The depth-first search through pairs of cut profiles.
//!
//! A branch ends as soon as one factor is [settled](CutProfile::is_settled), as division gives the
//! other. The smaller factor is settled by a depth of at most its size. If `b` has no cycle, a
//! branch may first reach the depth of `b`. One factor is then no deeper, and so is known.

use std::sync::Arc;

use formal_sums::{LimitError, Limits, Natural, Solutions};
use fsum_transformations::periodic;

use super::cut_profile::CutProfile;
use super::dividend::Dividend;
use super::lead;
use super::levels::Levels;
use super::shares::{factor_pairs, proper_factor_pairs};
use super::table::{Room, SIDES};
use super::two_way::split;
use crate::natural::{returning, states};
use crate::necklaces::Store;
use crate::systems::System;
use crate::trees::Trees;

/// Where a branch ends. Each pair of factors belongs to exactly one end.
pub(crate) enum Found {
    /// The first factor has the in-trees of this system.
    First(System),
    /// The second factor has.
    Second(System),
    /// The first or the second is the given system, which has no cycle and is as deep as `b`.
    Forests([Option<System>; 2]),
}

/// Gives the ends of all branches in which the first factor has at least two states, and at most as
/// many as the second. The sizes of the first rise.
pub(crate) struct Search {
    store: Store,
    levels: Levels,
    /// The number of states of `b` that lie on cycles.
    periodic_states: Natural,
    /// The numbers of states of the two factors that are still to be tried.
    sizes: Solutions<'static, [Natural; 2]>,
    waiting: Vec<[CutProfile; 2]>,
}

impl Search {
    /// `b` is no permutation.
    pub(crate) fn new(b: &Arc<System>, limits: &Limits) -> Result<Self, LimitError> {
        let mut store = Store::new(limits);
        let mut levels = Levels::new(b.clone());
        // One factor has a leaf, and its pairs with all states of the other are leaves of `b`.
        let leaves = match levels.at(&mut store, 1)? {
            Some(with_preimages) => states(b) - &with_preimages.total,
            None => states(b),
        };
        Ok(Self {
            store,
            levels,
            periodic_states: returning(&periodic(b), &Natural::ZERO),
            sizes: proper_factor_pairs(states(b), leaves, limits),
            waiting: Vec::new(),
        })
    }

    pub(crate) fn next(&mut self) -> Result<Option<Found>, LimitError> {
        while let Some([x, y]) = self.next_profiles()? {
            let tall_states = [x.tall_states(), y.tall_states()];
            if !self.has_room_for_cycles(&tall_states)? {
                continue;
            }
            let store = &mut self.store;
            if x.is_settled {
                return Ok(Some(Found::First(x.some_system(store)?)));
            }
            if y.is_settled {
                return Ok(Some(Found::Second(y.some_system(store)?)));
            }
            let Some(dividend) = self.levels.at(store, x.depth + 1)? else {
                return Ok(Some(Found::Forests([x.forest(store)?, y.forest(store)?])));
            };
            let lifted = lifts(&mut store.trees, dividend, [&x, &y])?;
            self.waiting.extend(lifted);
        }
        Ok(None)
    }

    fn next_profiles(&mut self) -> Result<Option<[CutProfile; 2]>, LimitError> {
        if let Some(profiles) = self.waiting.pop() {
            return Ok(Some(profiles));
        }
        let sizes = self.sizes.next().transpose()?;
        Ok(sizes.map(|sizes| sizes.map(CutProfile::at_depth_zero)))
    }

    /// The numbers of states on cycles multiply, and those states are tall at every depth.
    fn has_room_for_cycles(&self, tall_states: &[Natural; 2]) -> Result<bool, LimitError> {
        if self.periodic_states.is_zero() {
            return Ok(true);
        }
        let pairs = factor_pairs(&self.periodic_states, tall_states, self.store.limits())?;
        Ok(!pairs.is_empty())
    }
}

/// The pairs at the next depth that cut to this one, and whose tall states make the dividend.
fn lifts(
    trees: &mut Trees,
    dividend: &Dividend,
    profiles: [&CutProfile; 2],
) -> Result<Vec<[CutProfile; 2]>, LimitError> {
    trees.step()?;
    let most = profiles.map(CutProfile::tall_states);
    let all_totals = factor_pairs(&dividend.total, &most, &trees.limits)?;
    if all_totals.is_empty() {
        return Ok(Vec::new());
    }
    let spare = profiles.map(CutProfile::spare);
    let rooms = SIDES.map(|side| Room {
        classes: &profiles[side].tall,
        children: Some(&spare[side]),
    });
    let mut leads = lead::factors_of(trees, dividend.greatest, profiles.map(|p| &p.tall))?;
    leads
        .retain(|&[s, t]| rooms[0].has_children_of(trees, s) && rooms[1].has_children_of(trees, t));

    let mut lifts = Vec::new();
    for [x_tall, y_tall] in split(trees, dividend, &rooms, &leads, &all_totals)? {
        if let Some(x) = profiles[0].lifted(trees, x_tall)?
            && let Some(y) = profiles[1].lifted(trees, y_tall)?
        {
            lifts.push([x, y]);
        }
    }
    Ok(lifts)
}
