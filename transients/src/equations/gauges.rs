//! Numbers of states that keep sums and products.

use std::cmp::Reverse;

use formal_sums::{Limits, Natural};
use fsum_transformations::Component;

use crate::natural::preimages;
use crate::systems::System;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Gauge {
    /// The states that so many steps bring back.
    Returning(Natural),
    /// All states of the components with a cycle whose length divides `period`, and with at most
    /// this depth. A product has the lcm of the lengths, and the greater depth.
    Shallow { period: Natural, depth: Natural },
    /// The states from which so many steps can be taken.
    Lasting(Natural),
    /// The states that have a preimage.
    SomePreimage,
    /// The states that have exactly one.
    OnePreimage,
}

/// The order in which components complete the gauges.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Rank {
    Cyclic { period: Natural, depth: Natural },
    Acyclic { depth: Reverse<Natural> },
}

impl Rank {
    pub(super) fn of(component: &Component) -> Self {
        let depth = component.depth();
        match component.cycle() {
            Some(cycle) => Self::Cyclic {
                period: cycle.length().clone(),
                depth,
            },
            None => Self::Acyclic {
                depth: Reverse(depth),
            },
        }
    }

    /// Gauges to which a component of this rank adds, and none of the next rank or above.
    pub(super) fn completes(&self, next: Option<&Self>) -> Vec<Gauge> {
        if next == Some(self) {
            return Vec::new();
        }
        let mut gauges = Vec::new();
        match self.clone() {
            Self::Cyclic { period, depth } => {
                let goes_on = matches!(next, Some(Self::Cyclic { period: p, .. }) if *p == period);
                if !goes_on {
                    gauges.push(Gauge::Returning(period.clone()));
                }
                gauges.push(Gauge::Shallow { period, depth });
            }
            Self::Acyclic { depth } => gauges.push(Gauge::Lasting(depth.0)),
        }
        if next.is_none() {
            gauges.push(Gauge::Lasting(Natural::ZERO));
        }
        gauges
    }
}

impl Gauge {
    pub(super) fn of_system(&self, system: &System) -> Natural {
        let terms = system.terms().iter();
        terms.map(|(g, copies)| self.of(g) * copies).sum()
    }

    pub(super) fn of(&self, component: &Component) -> Natural {
        let cycle = component.cycle();
        let length = cycle.as_ref().map(|cycle| cycle.length().clone());
        let with_preimages = |number| preimages(&component.clone().into()).coefficient(&number);
        match (self, length) {
            (Self::Returning(steps), Some(length)) if length.divides(steps) => length,
            (Self::Shallow { period, depth }, Some(length))
                if length.divides(period) && component.depth() <= *depth =>
            {
                component.states()
            }
            (Self::Lasting(_), Some(_)) => component.states(),
            (Self::Lasting(steps), None) => far_from_root(component, steps),
            (Self::SomePreimage, _) => component.states() - with_preimages(0),
            (Self::OnePreimage, _) => with_preimages(1),
            _ => Natural::ZERO,
        }
    }
}

/// The states of a tree that are at least so many steps from its root.
fn far_from_root(tree: &Component, steps: &Natural) -> Natural {
    if *steps > tree.depth() {
        return Natural::ZERO;
    }
    if steps.is_zero() || tree.as_injective().is_some() {
        return tree.states() - steps;
    }
    let map = tree.to_map(&Limits::none()).expect("it is stored as a map");
    // In the canonical numbering, an image comes before its preimages.
    let mut distances: Vec<u64> = Vec::new();
    for image in map.images() {
        distances.push(image.map_or(0, |image| distances[image] + 1));
    }
    let far = distances
        .into_iter()
        .filter(|&distance| Natural::from(distance) >= *steps);
    Natural::from(far.count() as u64)
}
