//! Picks the solutions out of a list of systems.
//!
//! Most systems fail in some number of states, so that few products are built.

use std::sync::Arc;

use formal_sums::{LimitError, Limits, Natural, Solutions};
use fsum_transformations::Component;

use super::sides::Sides;
use crate::bounds::Bounds;
use crate::equations::gauges::Gauge;
use crate::equations::measures;
use crate::lists::{self, List};
use crate::natural::{Cancelled, Term, power_or_more};
use crate::sized;
use crate::systems::{System, has_no_arrow};

/// What it takes to make one state, and to give it its place in a canonical form.
const STEPS_PER_STATE: u128 = 64;

#[derive(Debug)]
pub(super) struct Sieve {
    equation: Cancelled,
    /// The values that a solution may have in each of some gauges.
    allowed: Vec<(Gauge, Vec<Natural>)>,
}

impl Sieve {
    pub(super) fn of(equation: Cancelled, limits: &Limits) -> Result<Arc<Self>, LimitError> {
        let sides = Sides::of(&equation);
        let mut allowed = Vec::new();
        for (_, gauge) in measures::worth_counting(&equation) {
            if let Some(roots) = sides.roots(&gauge, limits)? {
                allowed.push((gauge, roots));
            }
        }
        Ok(Arc::new(Self { equation, allowed }))
    }

    /// The solutions of a size for which the sides have equally many states.
    pub(super) fn of_size(
        self: &Arc<Self>,
        size: &Natural,
        bounds: &Bounds,
        limits: &Limits,
    ) -> Result<List<System>, LimitError> {
        let all = sized::list(size, bounds, limits)?;
        Ok(match sees_only_sizes(&self.equation) {
            true => all,
            false => self.among(all, limits),
        })
    }

    /// How many [those](Self::of_size) are.
    pub(super) fn count(
        self: &Arc<Self>,
        size: &Natural,
        bounds: &Bounds,
        limits: &Limits,
    ) -> Result<Natural, LimitError> {
        match sees_only_sizes(&self.equation) {
            true => sized::count(size, bounds, limits),
            false => lists::length(self.of_size(size, bounds, limits)?),
        }
    }

    pub(super) fn among(self: &Arc<Self>, mut all: List<System>, limits: &Limits) -> List<System> {
        let (sieve, limits) = (self.clone(), limits.clone());
        let mut states_made: u128 = 0;
        let mut make = move |states: u64, limits: &Limits| {
            states_made += u128::from(states);
            limits.check_steps(states_made.saturating_mul(STEPS_PER_STATE))?;
            limits.tick(1)
        };
        Solutions::from_fn(move || {
            for x in &mut all {
                let x = x?;
                make(stored_states(&x), &limits)?;
                if !sieve.has_allowed_numbers(&x) {
                    continue;
                }
                make(sieve.states_in_products(&x), &limits)?;
                if sieve
                    .equation
                    .holds_for(std::slice::from_ref(&x), &limits)?
                {
                    return Ok(Some(x));
                }
            }
            Ok(None)
        })
    }

    fn has_allowed_numbers(&self, x: &System) -> bool {
        let mut allowed = self.allowed.iter();
        allowed.all(|(gauge, values)| values.contains(&gauge.of_system(x)))
    }

    /// About how many are built for both sides.
    fn states_in_products(&self, x: &System) -> u64 {
        let of_x = Natural::from(stored_states(x));
        let made = |term: &Term| {
            let of_power = power_or_more(&of_x, &term.degree(), &u64::MAX.into());
            of_power * Natural::from(stored_states(&term.coefficient))
        };
        let all: Natural = self.equation.all_terms().map(made).sum();
        all.to_u64().unwrap_or(u64::MAX)
    }
}

/// Whether no coefficient has an arrow. Then no product has, and its size is all there is to it.
pub(super) fn sees_only_sizes(equation: &Cancelled) -> bool {
    equation.coefficients().all(has_no_arrow)
}

/// Copies are only numbers, and so are cycles and chains.
fn stored_states(system: &System) -> u64 {
    let stored = |component: &Component| match component.as_injective() {
        Some(_) => 1,
        None => component.states().to_u64().expect("it is stored as a map"),
    };
    system.basis().map(stored).sum()
}
