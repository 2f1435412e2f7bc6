//! The ways to choose a root as the value of `x` at each point that is not free.
//!
//! The *load* of a point is the number of states of `x` on the cycles whose length divides it and
//! has the same [excess](super::classes). The value at the point with class `h` and excess `e` is
//! then the sum of the loads with class `h` whose excess divides `e`. So the points are taken by
//! rising excess, and the choice of a root gives the next load.
//!
//! Only finitely many excesses matter. Let `e` be no lcm of lower excesses that have loads, and let
//! `f` be the lcm of those that divide it. Then a load at `e` is the difference between the roots
//! at `e` and at `f`, and `e` divides it. If there is no load, the value is that at `f`, which is a
//! root. So it is enough to visit the divisors of differences between roots, and those lcms.

use std::collections::BTreeSet;
use std::ops::Bound;
use std::sync::Arc;

use formal_sums::{LimitError, Limits, Natural, Quantity};
use hashbrown::HashMap;

use super::classes::{Block, Classes, Point, admits};

/// A load that is not 0.
#[derive(Clone)]
pub(super) struct Load {
    pub(super) block: Arc<Block>,
    /// That of its point in the block.
    pub(super) place: usize,
    pub(super) states: Natural,
    /// The cycles that are exactly as long as the point, unless a free length leaves that open.
    pub(super) copies: Option<Natural>,
}

impl Load {
    pub(super) fn point(&self) -> &Point {
        &self.block.points[self.place]
    }
}

/// The loads chosen so far, by rising excess. Most points have one, and few matter to the next.
#[derive(Default)]
pub(super) struct Chosen {
    pub(super) all: Vec<Load>,
    /// The places of those with each class.
    by_class: HashMap<Natural, Vec<usize>>,
    /// The places of those that may have cycles of their own. The others are sums of these.
    with_cycles: Vec<usize>,
}

impl Chosen {
    fn push(&mut self, load: Load) {
        let place = self.all.len();
        let class = load.point().class.clone();
        self.by_class.entry(class).or_default().push(place);
        if load.copies != Some(Natural::ZERO) {
            self.with_cycles.push(place);
        }
        self.all.push(load);
    }

    fn truncate(&mut self, kept: usize) {
        for load in self.all.drain(kept..) {
            let places = self.by_class.get_mut(&load.point().class);
            places.expect("it was pushed").pop();
        }
        self.with_cycles.retain(|&place| place < kept);
    }

    fn of_class(&self, class: &Natural) -> impl Iterator<Item = &Load> {
        let places = self.by_class.get(class).into_iter().flatten();
        places.map(|&place| &self.all[place])
    }

    pub(super) fn states_of_class(&self, class: &Natural) -> Natural {
        self.of_class(class).map(|load| load.states.clone()).sum()
    }
}

/// A search, depth first.
pub(super) struct Loadings {
    classes: Arc<Classes>,
    limits: Limits,
    /// By excess.
    blocks: HashMap<Natural, Arc<Block>>,
    lengths_in_blocks: usize,
    loads: Chosen,
    pending: Vec<Step>,
}

/// A place from which the search goes on.
struct Step {
    /// It keeps so many of the loads, and adds this one.
    kept: usize,
    added: Option<Load>,
    /// The next point is at this place among those with this excess.
    excess: Natural,
    place: usize,
    /// All the lcms of the lower excesses that have loads.
    lcms: Arc<BTreeSet<Natural>>,
}

impl Loadings {
    pub(super) fn new(classes: &Arc<Classes>, limits: &Limits) -> Self {
        let start = Step {
            kept: 0,
            added: None,
            excess: Natural::ONE,
            place: 0,
            lcms: BTreeSet::from([Natural::ONE]).into(),
        };
        Self {
            classes: classes.clone(),
            limits: limits.clone(),
            blocks: HashMap::new(),
            lengths_in_blocks: 0,
            loads: Chosen::default(),
            pending: vec![start],
        }
    }

    /// The loads of the next choice.
    pub(super) fn next(&mut self) -> Result<Option<&Chosen>, LimitError> {
        while let Some(mut step) = self.pending.pop() {
            self.limits.tick(1)?;
            self.loads.truncate(step.kept);
            if let Some(load) = step.added.take() {
                self.loads.push(load);
            }
            let block = self.block(&step.excess)?;
            if step.place < block.points.len() {
                self.choose_root(&step, &block);
            } else if let Some(next) = self.next_block(step)? {
                self.pending.push(next);
            } else {
                return Ok(Some(&self.loads));
            }
        }
        Ok(None)
    }

    fn block(&mut self, excess: &Natural) -> Result<Arc<Block>, LimitError> {
        if let Some(block) = self.blocks.get(excess) {
            return Ok(block.clone());
        }
        let block = Arc::new(self.classes.block(excess, &self.limits)?);
        self.lengths_in_blocks += block.lengths.len().max(block.points.len());
        // The blocks are kept only to save time.
        if self.lengths_in_blocks as u128 <= self.limits.max_of(Quantity::Points) {
            self.blocks.insert(excess.clone(), block.clone());
        }
        Ok(block)
    }

    /// Adds a step for each root that the next point can take, so that the least comes first.
    fn choose_root(&mut self, step: &Step, block: &Arc<Block>) {
        let point = &block.points[step.place];
        let is_below = |load: &&Load| load.point().number.divides(&point.number);
        let lower = self.loads.of_class(&point.class).filter(is_below);
        let from_lower_excesses: Natural = lower.map(|load| load.states.clone()).sum();

        let mut least = Natural::ZERO;
        let mut on_shorter_cycles = Natural::ZERO;
        for &place in &self.loads.with_cycles {
            let load = &self.loads.all[place];
            if load.block.excess == block.excess && is_below(&load) {
                on_shorter_cycles += load.copies.clone().unwrap_or_default() * &load.point().number;
                least = least
                    .max(load.states.clone())
                    .max(on_shorter_cycles.clone());
            }
        }
        // All the loads of a class add up to its value at some point.
        let greatest = &point.roots[point.roots.len() - 1];
        let room = greatest - self.loads.states_of_class(&point.class);

        for root in point.roots.iter().rev() {
            let Some(states) = root.checked_sub(&from_lower_excesses) else {
                break;
            };
            if states < least || states > room || !block.excess.divides(&states) {
                continue;
            }
            let mut copies = None;
            if !point.has_free_divisor {
                copies = self.copies(&point.number, &states, &on_shorter_cycles);
                if copies.is_none() {
                    continue;
                }
            }
            let added = (!states.is_zero()).then(|| Load {
                block: block.clone(),
                place: step.place,
                states,
                copies,
            });
            self.pending.push(Step {
                kept: self.loads.all.len(),
                added,
                excess: step.excess.clone(),
                place: step.place + 1,
                lcms: step.lcms.clone(),
            });
        }
    }

    /// How many cycles of this length bring the states on shorter ones up to the load, if any do.
    fn copies(&self, length: &Natural, load: &Natural, on_shorter: &Natural) -> Option<Natural> {
        let (copies, remainder) = load.checked_sub(on_shorter)?.div_rem(length);
        let is_admitted = copies.is_zero() || admits(&self.classes.bounds, length);
        (remainder.is_zero() && is_admitted).then_some(copies)
    }

    /// The step after the last point of a block, unless no other excess matters.
    fn next_block(&self, step: Step) -> Result<Option<Step>, LimitError> {
        let mut lcms = step.lcms;
        let last_loaded = self.loads.all.last().map(|load| &load.block.excess);
        if last_loaded == Some(&step.excess) {
            let new: Vec<Natural> = lcms.iter().map(|lcm| lcm.lcm(&step.excess)).collect();
            Arc::make_mut(&mut lcms).extend(new);
            self.limits
                .check_count(Quantity::Points, lcms.len() as u128)?;
        }
        let later = (Bound::Excluded(&step.excess), Bound::Unbounded);
        let next_lcm = lcms.range::<Natural, _>(later).next();
        let size = self.loads.states_of_class(self.classes.lcm());
        let next_divisor = match self.classes.greatest_size() {
            Some(greatest) if greatest - size <= step.excess => None,
            _ => self.classes.excesses.range::<Natural, _>(later).next(),
        };
        let excess = next_lcm.into_iter().chain(next_divisor).min().cloned();
        Ok(excess.map(|excess| Step {
            kept: self.loads.all.len(),
            added: None,
            excess,
            place: 0,
            lcms,
        }))
    }
}
