//! The sums of cycles that have given [loads](super::loads), and no idle cycle.
//!
//! A length that is not idle divides a point of its own excess that is not free. So the loads bound
//! its copies, and those are the solutions of a linear problem. With no free length there is one.

use std::sync::Arc;

use formal_sums::combinations::{self, Combinations};
use formal_sums::{FormalSum, LimitError, Limits, N, Natural, Partitions, SolutionSet, Solutions};
use fsum_injective::Cycle;

use super::classes::Classes;
use super::loads::{Chosen, Load, Loadings};
use crate::lists::{self, List, Listable};
use crate::systems::System;

/// There is at least one.
#[derive(Clone)]
pub(super) struct Cores {
    lengths: Vec<Natural>,
    copies: Copies,
    size: Natural,
}

/// How often each length occurs.
#[derive(Clone)]
enum Copies {
    Forced(Vec<Natural>),
    Open {
        ways: Arc<Combinations>,
        /// The loads, if each is at the one point of its block that is not free.
        lone_loads: Option<Vec<Load>>,
    },
}

impl Cores {
    /// Those for each choice of the loads that has any.
    pub(super) fn all(classes: &Arc<Classes>, limits: &Limits) -> List<Self> {
        let mut loadings = Loadings::new(classes, limits);
        let (lcm, limits) = (classes.lcm().clone(), limits.clone());
        Solutions::from_fn(move || {
            while let Some(loads) = loadings.next()? {
                if let Some(cores) = Self::with_loads(loads, &lcm, &limits)? {
                    return Ok(Some(cores));
                }
            }
            Ok(None)
        })
    }

    fn with_loads(
        chosen: &Chosen,
        lcm: &Natural,
        limits: &Limits,
    ) -> Result<Option<Self>, LimitError> {
        let loads = &chosen.all;
        let size = chosen.states_of_class(lcm);
        if let Some(copies) = loads.iter().map(|load| load.copies.clone()).collect() {
            let lengths = loads.iter().map(|load| load.point().number.clone());
            return Ok(Some(Self {
                lengths: lengths.collect(),
                copies: Copies::Forced(copies),
                size,
            }));
        }
        let mut lengths = Vec::new();
        let mut columns = Vec::new();
        for of_block in loads.chunk_by(|a, b| a.block.excess == b.block.excess) {
            let block = &of_block[0].block;
            for length in &block.lengths {
                limits.tick(block.points.len() as u64)?;
                let points = block.points.iter().map(|point| &point.number);
                let multiples = points.filter(|point| length.divides(point));
                let column: FormalSum<N, &Natural> =
                    multiples.map(|point| (point, length.clone())).collect();
                if !column.is_zero() {
                    lengths.push(length.clone());
                    columns.push(column);
                }
            }
        }
        let rows = loads.iter();
        let target = rows.map(|load| (&load.point().number, load.states.clone()));
        let ways = combinations::solve(&columns, &target.collect(), limits)?;
        let are_alone = loads.iter().all(|load| load.block.points.len() == 1);
        Ok((!ways.is_empty()).then(|| Self {
            lengths,
            copies: Copies::Open {
                ways: ways.into(),
                lone_loads: are_alone.then(|| loads.to_vec()),
            },
            size,
        }))
    }

    /// The number of states of each, if the equation bounds that.
    pub(super) fn size(&self) -> &Natural {
        &self.size
    }

    pub(super) fn count(&self, limits: &Limits) -> Result<Natural, LimitError> {
        match &self.copies {
            Copies::Forced(_) => Ok(Natural::ONE),
            Copies::Open {
                lone_loads: Some(loads),
                ..
            } => loads.iter().map(|load| spreads(load, limits)).product(),
            Copies::Open { ways, .. } => lists::finite(&ways.count()?, limits),
        }
    }

    fn with_copies(&self, copies: Vec<Natural>) -> System {
        let cycle = |length: &Natural| Cycle::new(length.clone()).expect("it is not 0").into();
        self.lengths.iter().map(cycle).zip(copies).collect()
    }
}

/// The ways to spread a load over the lengths that divide its point. They are partitions, as the
/// shortest length of a block divides all others.
fn spreads(load: &Load, limits: &Limits) -> Result<Natural, LimitError> {
    let lengths = &load.block.lengths;
    let dividing = lengths
        .iter()
        .filter(|length| length.divides(&load.point().number));
    let rule = Partitions::with_parts(dividing.map(|length| length / &lengths[0]));
    Partitions::count(&[rule], &(&load.states / &lengths[0]), limits)
}

impl Listable for Cores {
    fn list(&self) -> Solutions<'_, Vec<System>> {
        let all_copies = match &self.copies {
            Copies::Forced(copies) => lists::list_of([copies.clone()]),
            Copies::Open { ways, .. } => ways.iter(),
        };
        lists::map(all_copies, |copies| vec![self.with_copies(copies)])
    }
}
