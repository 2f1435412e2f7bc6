//! The kinds of states that are counted on both sides of an equation before any search.

use formal_sums::Natural;
use fsum_transformations::Component;
use itertools::Itertools;

use super::gauges::Gauge;
use crate::natural::{Cancelled, Measure};
use crate::systems::System;

/// The states that come back are counted for this many lengths of cycles.
const MOST_LENGTHS: usize = 1 << 4;

/// The states that last are counted for up to this many steps. Each count is a pass over the trees.
const MOST_STEPS: u64 = 1 << 3;

/// Each with the gauge that counts it. All states come first.
pub(super) fn worth_counting(equation: &Cancelled) -> Vec<(Measure, Gauge)> {
    let components = || equation.coefficients().flat_map(System::basis);
    let mut all = vec![
        (Measure::States, Gauge::Lasting(Natural::ZERO)),
        (Measure::Within(0), Gauge::Returning(Natural::ZERO)),
    ];
    let cycles = components().filter_map(Component::cycle);
    for cycle in cycles.unique().take(MOST_LENGTHS) {
        let steps = cycle.length().clone();
        all.push((Measure::Returning(steps.clone()), Gauge::Returning(steps)));
    }
    let trees = components().filter(|component| component.cycle().is_none());
    if let Some(depth) = trees.map(Component::depth).max() {
        let last = depth.to_u64().unwrap_or(u64::MAX).saturating_add(1);
        for steps in 1..=last.min(MOST_STEPS) {
            all.push((Measure::Lasting(steps), Gauge::Lasting(steps.into())));
        }
    }
    if components().any(|component| component.as_injective().is_none()) {
        all.push((Measure::SomePreimage, Gauge::SomePreimage));
        all.push((Measure::OnePreimage, Gauge::OnePreimage));
    }
    all
}
