//! The cheap refutations of `c₁·x + c₂·x² + … = b`: counts of states that keep sums and products.
//!
//! A pair of states is within `d` steps of a cycle when both are, and it is back after `n` steps
//! when both are. Its number of preimages is the product of theirs. Each count takes one pass over
//! the canonical numberings.

use std::borrow::Cow;
use std::cmp::Ordering;

use formal_sums::{FormalSum, LimitError, Limits, N, Natural};
use fsum_injective::{Cycle, Injective};
use fsum_transformations::{Component, PartialMap, periodic};

use super::equation::states;
use super::obstruction::{Measure, Reason, Stop, Tally};
use crate::long_division::{self, Sum, Terms, Wanted};
use crate::numbers::{natural_root, whole_root};
use crate::systems::System;

/// The states that come back are counted for each length of `b`, which is cheap for this many.
const MOST_LENGTHS: usize = 1 << 8;

/// `cᵢ` is `coefficients[i - 1]`.
pub(super) fn check(coefficients: &[System], b: &System, limits: &Limits) -> Result<(), Stop> {
    let sizes = coefficients.iter().map(states).collect();
    check_tally(Measure::States, sizes, states(b), limits)?;
    check_cycles(coefficients, b, limits)?;
    check_distances(coefficients, b, limits)?;
    check_preimages(coefficients, b, limits)
}

fn check_tally(
    measure: Measure,
    coefficients: Vec<Natural>,
    total: Natural,
    limits: &Limits,
) -> Result<(), Stop> {
    if natural_root(&coefficients, &total, limits)?.is_some() {
        return Ok(());
    }
    let terms = (1..).zip(coefficients);
    let shown = terms.filter(|(_, c)| !c.is_zero());
    let tally = Tally {
        measure,
        terms: shown.map(|(power, c)| (Natural::from(power), c)).collect(),
        total,
    };
    Err(Reason::Tally(tally).into())
}

fn check_cycles(coefficients: &[System], b: &System, limits: &Limits) -> Result<(), Stop> {
    let coefficients: Vec<_> = coefficients.iter().map(periodic).collect();
    let b = periodic(b);
    let check_at = |measure: Measure, steps: &Natural| {
        let counts = coefficients.iter().map(|c| returning(c, steps)).collect();
        check_tally(measure, counts, returning(&b, steps), limits)
    };
    check_at(Measure::Within(0), &Natural::ZERO)?;
    for cycle in b.basis().take(MOST_LENGTHS) {
        check_at(Measure::Returning(cycle.length().clone()), cycle.length())?;
    }
    Ok(())
}

/// The number of states that are back after so many steps. Every length divides 0.
pub(crate) fn returning(cycles: &FormalSum<N, Cycle>, steps: &Natural) -> Natural {
    let terms = cycles.terms().iter();
    let dividing = terms.filter(|(cycle, _)| cycle.length().divides(steps));
    dividing
        .map(|(cycle, copies)| cycle.length() * copies)
        .sum()
}

fn check_distances(coefficients: &[System], b: &System, limits: &Limits) -> Result<(), Stop> {
    let coefficients: Vec<Basins> = coefficients.iter().map(Basins::of).collect();
    let b = Basins::of(b);
    for distance in 1..b.within.len() {
        let counts = coefficients.iter().map(|c| c.within(distance)).collect();
        check_tally(
            Measure::Within(distance),
            counts,
            b.within(distance),
            limits,
        )?;
    }
    Ok(())
}

/// The numbers of states within each distance of a cycle, as far as they grow.
struct Basins {
    within: Vec<Natural>,
}

impl Basins {
    fn of(system: &System) -> Self {
        let mut at_distance = vec![Natural::ZERO];
        for (component, copies) in system {
            let Some(cycle) = component.cycle() else {
                continue;
            };
            at_distance[0] += cycle.length() * copies;
            let Some(branching) = Branching::of(component) else {
                continue;
            };
            for (distance, states) in (1..).zip(branching.layers()) {
                if distance == at_distance.len() {
                    at_distance.push(Natural::ZERO);
                }
                at_distance[distance] += copies * Natural::from(states as u64);
            }
        }
        let mut within = at_distance;
        for distance in 1..within.len() {
            within[distance] = &within[distance] + &within[distance - 1];
        }
        Self { within }
    }

    fn within(&self, distance: usize) -> Natural {
        self.within[distance.min(self.within.len() - 1)].clone()
    }
}

fn check_preimages(coefficients: &[System], b: &System, limits: &Limits) -> Result<(), Stop> {
    let coefficients = coefficients.iter().map(preimages).collect();
    match long_division::solve(&mut Preimages(limits), coefficients, preimages(b))? {
        Ok(_) => Ok(()),
        Err(failure) => Err(Reason::Preimages(failure.dividend).into()),
    }
}

/// The sum, over all states, of their numbers of preimages as terms.
pub(crate) fn preimages(system: &System) -> Sum<u64> {
    let mut terms = Vec::new();
    for (component, copies) in system {
        match component.as_injective() {
            Some(Injective::Cycle(cycle)) => terms.push((1, cycle.length() * copies)),
            Some(Injective::Chain(chain)) => {
                terms.push((0, copies.clone()));
                terms.push((1, (chain.length() - Natural::ONE) * copies));
            }
            None => {}
        }
        if let Some(branching) = Branching::of(component) {
            let occurring = (0..).zip(branching.states_by_preimages());
            for (number, states) in occurring.filter(|&(_, states)| states > 0) {
                terms.push((number, copies * Natural::from(states)));
            }
        }
    }
    terms.into_iter().collect()
}

/// A component that is no cycle or chain, in its canonical numbering: the roots, and then breadth
/// first.
struct Branching<'a> {
    map: Cow<'a, PartialMap>,
    /// The states on the cycle, or the one with no image.
    roots: usize,
}

impl<'a> Branching<'a> {
    fn of(component: &'a Component) -> Option<Self> {
        if component.as_injective().is_some() {
            return None;
        }
        let map = component.to_map(&Limits::none()).ok()?;
        let period = component
            .cycle()
            .and_then(|cycle| cycle.length().to_usize());
        let roots = period.unwrap_or(1);
        Some(Self { map, roots })
    }

    /// The numbers of states at distance 1, 2, … from the roots.
    fn layers(&self) -> Vec<usize> {
        let mut layers = Vec::new();
        let mut start = self.roots;
        for (state, image) in self.map.images().enumerate().skip(self.roots) {
            if image >= Some(start) {
                layers.push(state - start);
                start = state;
            }
        }
        layers.push(self.map.states() - start);
        layers
    }

    /// How many states have 0, 1, 2, … preimages.
    fn states_by_preimages(&self) -> Vec<u64> {
        let mut preimages = vec![0_u32; self.map.states()];
        for image in self.map.images().flatten() {
            preimages[image] += 1;
        }
        let most = preimages.iter().copied().max().unwrap_or(0);
        let mut states = vec![0; most as usize + 1];
        for number in preimages {
            states[number as usize] += 1;
        }
        states
    }
}

/// Numbers of preimages, as the terms of a long division. They are the in-trees cut at depth 1.
struct Preimages<'a>(&'a Limits);

impl Terms for Preimages<'_> {
    type Term = u64;

    fn limits(&self) -> &Limits {
        self.0
    }

    fn depth(&self, number: u64) -> u32 {
        u32::from(number > 0)
    }

    fn compare(&self, s: u64, t: u64) -> Ordering {
        s.cmp(&t)
    }

    fn cut_sum(&mut self, sum: &Sum<u64>, depth: u32) -> Result<Sum<u64>, LimitError> {
        Ok(sum.map_basis(|&number| Some(number * u64::from(depth))))
    }

    /// A product that saturates is no number of preimages, so it fits nowhere.
    fn times(
        &mut self,
        sum: &Sum<u64>,
        factor: u64,
        _: Wanted,
    ) -> Result<Option<Sum<u64>>, LimitError> {
        Ok(Some(
            sum.map_basis(|&number| Some(number.saturating_mul(factor))),
        ))
    }

    fn quotient(&mut self, r: u64, divisor: u64) -> Result<Option<u64>, LimitError> {
        let quotient = r.checked_div(divisor).unwrap_or(0);
        Ok((quotient * divisor == r).then_some(quotient))
    }

    fn root(&mut self, r: u64, power: usize) -> Result<Option<u64>, LimitError> {
        Ok(whole_root(r, power))
    }
}
