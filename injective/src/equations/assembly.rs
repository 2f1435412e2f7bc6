//! Builds the values of the unknowns from one local solution at each point of a stage.
//!
//! The cycles of an unknown are interpolated from its values, level by level, unless they come from
//! [elimination](super::elimination). Their size `t` is its scalar at the top point, and is what it
//! is worth at every chain point so far. It then gets the atom `Z_k` at each chain point `k` where
//! its value must differ from `t`. The atoms of a whole run add up to two chains, so the cost does
//! not follow the lengths.

use std::borrow::Cow;
use std::collections::BTreeMap;

use formal_sums::{F2, LimitError, Limits, Natural};
use fsum_chains::{Chain, ChainSum};
use fsum_cycles::levels::from_levels;
use fsum_cycles::{CycleSum, Idempotent, Points, size};

use super::catalogue::Catalogue;
use super::chain_points::Run;
use super::cycle_points::CyclePoints;
use super::echelon::{Mask, has};
use super::local::Root;
use super::stage::{Stage, StagePoints};
use super::system::System;
use super::wheel::{Place, Wheel};
use crate::basis::{InjectiveSum, combine};

/// The solution that these wheels show, with the first local solution at every other point.
pub(super) fn assemble(
    stage: &Stage<'_>,
    wheels: &[Wheel],
    limits: &Limits,
) -> Result<Vec<InjectiveSum>, LimitError> {
    let cycles = match &stage.cycles {
        StagePoints::Listed(points) => interpolate(stage, points, wheels, limits)?,
        StagePoints::Grid(points) => points.cycles(wheels),
    };
    let mut sizes = 0;
    for (unknown, sum) in cycles.iter().enumerate() {
        sizes |= Mask::from(size(sum)) << unknown;
    }
    let chains = ChainTerms::new(&stage.system.chains.catalogue, &stage.runs, wheels, sizes);
    combine_all(cycles, chains.of_each(stage.system.unknowns), limits)
}

/// The chains of each unknown in the first solution whose cycles have these sizes.
pub(super) fn first_chains(system: &System, sizes: Mask) -> Vec<ChainSum> {
    let chains = &system.chains;
    ChainTerms::new(&chains.catalogue, &chains.runs, &[], sizes).of_each(system.unknowns)
}

/// The value of each unknown, from its cycles and its chains.
pub(super) fn combine_all(
    cycles: Vec<CycleSum>,
    chains: Vec<ChainSum>,
    limits: &Limits,
) -> Result<Vec<InjectiveSum>, LimitError> {
    let mut values = Vec::with_capacity(cycles.len());
    for (cycles, chains) in cycles.into_iter().zip(chains) {
        let x = combine(cycles, chains);
        limits.tick(x.terms().len() as u64)?;
        x.check(limits)?;
        values.push(x);
    }
    Ok(values)
}

/// The cycles of each unknown, where the points are listed.
fn interpolate(
    stage: &Stage<'_>,
    points: &CyclePoints,
    wheels: &[Wheel],
    limits: &Limits,
) -> Result<Vec<CycleSum>, LimitError> {
    let local_solutions = local_solutions(points, stage.top_root, wheels);
    let values = CycleValues::new(&local_solutions);
    let mut sums = Vec::with_capacity(stage.system.unknowns);
    for unknown in 0..stage.system.unknowns {
        let sum = values.of(unknown, &points.points);
        limits.tick(local_solutions.len() as u64)?;
        sum.check(limits)?;
        sums.push(sum);
    }
    Ok(sums)
}

/// The local solution at each point of the cycles.
fn local_solutions<'a>(
    points: &'a CyclePoints,
    top_root: &'a Root,
    wheels: &[Wheel],
) -> Vec<Cow<'a, Root>> {
    let top = points.top();
    let mut solutions = Vec::with_capacity(top + 1);
    for position in 0..top {
        let first = points.first_root(position);
        solutions.push(Cow::Borrowed(first.expect("the system is solvable")));
    }
    solutions.push(Cow::Borrowed(top_root));

    for wheel in wheels {
        if let Place::CyclePoint(position) = wheel.place {
            solutions[position] = Cow::Owned(wheel.local_solution());
        }
    }
    solutions
}

/// For each level that occurs, the values of all unknowns at each point.
struct CycleValues {
    levels: BTreeMap<usize, Vec<Mask>>,
}

impl CycleValues {
    fn new(local_solutions: &[Cow<'_, Root>]) -> Self {
        let mut levels = BTreeMap::new();
        levels.insert(0, local_solutions.iter().map(|s| s.scalars).collect());
        for (position, solution) in local_solutions.iter().enumerate() {
            for part in &solution.nilpotent {
                let zeros = || vec![0; local_solutions.len()];
                levels.entry(part.level).or_insert_with(zeros)[position] ^= part.values;
            }
        }
        Self { levels }
    }

    /// The cycles of one unknown.
    fn of(&self, unknown: usize, points: &Points) -> CycleSum {
        from_levels(self.levels.iter().map(|(&level, masks)| {
            let values = masks.iter().map(|&mask| has(mask, unknown)).collect();
            let sum = points.interpolate(&F2, values).and_then(Idempotent::new);
            (level, sum.expect("all points are odd"))
        }))
    }
}

/// Chains, each with the unknowns that it is added to. A chain may come twice, and then cancels.
struct ChainTerms {
    terms: Vec<(Chain, Mask)>,
}

impl ChainTerms {
    /// The chains of unknowns whose cycles have these sizes.
    fn new(catalogue: &Catalogue, runs: &[Run], wheels: &[Wheel], sizes: Mask) -> Self {
        let mut chains = Self { terms: Vec::new() };
        for run in runs {
            let first = first_solution(catalogue, run.system, sizes);
            chains.add_atoms(&run.first, &run.last, first ^ sizes);
        }
        for wheel in wheels {
            if let Place::ChainPoint { k, run } = &wheel.place
                && !wheel.is_at_start()
            {
                let first = first_solution(catalogue, runs[*run].system, sizes);
                chains.add_atoms(k, k, wheel.scalars_starting_with(first) ^ first);
            }
        }
        chains
    }

    /// Adds `Z_first + Z_{first+2} + … + Z_last`, which is `L_{first-2} + L_last`, to some
    /// unknowns.
    fn add_atoms(&mut self, first: &Natural, last: &Natural, unknowns: Mask) {
        if unknowns == 0 {
            return;
        }
        let below = first.checked_sub(&2.into()).unwrap_or_default();
        for length in [below, last.clone()] {
            if let Some(chain) = Chain::new(length) {
                self.terms.push((chain, unknowns));
            }
        }
    }

    fn of_each(&self, unknowns: usize) -> Vec<ChainSum> {
        Vec::from_fn(unknowns, |unknown| self.of(unknown))
    }

    /// The chains of one unknown.
    fn of(&self, unknown: usize) -> ChainSum {
        let own = self.terms.iter().filter(|(_, mask)| has(*mask, unknown));
        ChainSum::from_basis(F2, own.map(|(chain, _)| chain.clone()))
    }
}

/// The first local solution at a chain point. The sizes of the cycles need no chain, so they come
/// first wherever they are a root.
fn first_solution(catalogue: &Catalogue, system: usize, sizes: Mask) -> Mask {
    if catalogue.is_root(system, sizes) {
        return sizes;
    }
    let first = catalogue.first_root(system);
    first.expect("the system is solvable").scalars
}
