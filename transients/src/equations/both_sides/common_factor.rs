//! `xⁱ·P(x) = xⁱ·b`, where `x` does not simply cancel.
//!
//! **If the shortest cycle of `x` has length `p`**, then `x` is not 0 at the multiples of `p`. Long
//! division cancels it at those points, and in the components with no cycle. So `Cp·P(x) = Cp·b`.
//!
//! **If `x` has no cycle, and its longest chain has `h` states**, then a product with `x` shows the
//! profile of the other factor cut at depth `h - 1`, as a product with `Lh` does. So
//! `Lh·P(x) = Lh·b`.
//!
//! Call `Cp` or `Lh` the *stand-in* of `x`. Each gives an equation with a constant side. Of its
//! solutions, those are kept that have this stand-in and solve the equation as it was given.

use std::sync::Arc;

use formal_sums::{LimitError, Limits, N, Natural, SolutionSet, Solutions};
use fsum_injective::{self as injective, Chain, Cycle, chains, cycles};
use fsum_transformations::Component;

use super::sides::Sides;
use super::sieve::Sieve;
use crate::bounds::Bounds;
use crate::equations::gauges::Gauge;
use crate::lists::{self, List};
use crate::natural::{Cancelled, Direct, Term};
use crate::systems::System;

/// About what it takes to find the roots that tell whether a stand-in is possible.
const STEPS_PER_STAND_IN: u128 = 1 << 13;

#[derive(Debug)]
pub(super) struct CommonFactor {
    /// `P(x) = b`.
    quotient: Sides,
    sieve: Arc<Sieve>,
    bounds: Bounds,
}

/// Whether the equation, whose unknown is on both sides, has this form.
pub(super) fn takes(equation: &Cancelled) -> bool {
    let has_no_constant = equation.surplus.is_zero() && equation.b.is_zero();
    has_no_constant && divided(equation, &lowest_degree(equation)).has_constant_side()
}

impl CommonFactor {
    pub(super) fn of(
        equation: &Cancelled,
        bounds: &Bounds,
        limits: &Limits,
    ) -> Result<Self, LimitError> {
        let lowest = lowest_degree(equation);
        // All powers of `x` are 0 at the same points and have the same depth, so one does for all.
        let with_one_factor = divided(equation, &(&lowest - Natural::ONE));
        Ok(Self {
            quotient: Sides::of(&divided(equation, &lowest)),
            sieve: Sieve::of(with_one_factor, limits)?,
            bounds: bounds.clone(),
        })
    }

    /// No solution has more than `size` states.
    pub(super) fn list(self: &Arc<Self>, size: &Natural, limits: &Limits) -> List<System> {
        let (this, size, limits) = (self.clone(), size.clone(), limits.clone());
        let stand_ins = [this.cycles(&size, &limits), this.chains(&size, &limits)];
        let stand_ins = lists::flat_map(lists::list_of(stand_ins), Ok);
        let others = lists::flat_map(stand_ins, move |g| this.with_stand_in(g, &limits));
        let zero = lists::list_of([System::zero(N)]);
        lists::flat_map(lists::list_of([zero, others]), Ok)
    }

    /// The possible `Cp`. The states of `x` that `p` steps bring back are on cycles of that length.
    fn cycles(self: &Arc<Self>, size: &Natural, limits: &Limits) -> List<Component> {
        let (this, size, limits) = (self.clone(), size.clone(), limits.clone());
        let mut length = Natural::ZERO;
        Solutions::from_fn(move || {
            let on_cycles = this.greatest(Gauge::Returning(Natural::ZERO), &size, &limits)?;
            while length < on_cycles && this.bounds.admits_cycles() {
                length += Natural::ONE;
                check_effort(&length, &limits)?;
                let cycle = Component::from(Cycle::new(length.clone()).expect("it is not 0"));
                let gauge = Gauge::Returning(length.clone());
                let fills_cycles = |n: &Natural| !n.is_zero() && length.divides(n);
                let roots = this.quotient.roots(&gauge, &limits)?;
                if this.bounds.admits(&cycle) && roots.is_none_or(|r| r.iter().any(fills_cycles)) {
                    return Ok(Some(cycle));
                }
            }
            Ok(None)
        })
    }

    /// The possible `Lh`. In a forest, each further step can be taken from fewer states.
    fn chains(self: &Arc<Self>, size: &Natural, limits: &Limits) -> List<Component> {
        let (this, limits) = (self.clone(), limits.clone());
        let mut steps = Natural::ZERO;
        let mut most = size.clone();
        Solutions::from_fn(move || {
            check_effort(&steps, &limits)?;
            let lasting = this.greatest(Gauge::Lasting(steps.clone()), &most, &limits)?;
            let Some(fewer) = lasting.checked_sub(&Natural::ONE) else {
                return Ok(None);
            };
            most = fewer;
            steps += Natural::ONE;
            let chain = Component::from(Chain::new(steps.clone()).expect("it has a state"));
            Ok(this.bounds.admits(&chain).then_some(chain))
        })
    }

    /// The greatest number up to `most` that `x` may have in a gauge, or else 0.
    fn greatest(
        &self,
        gauge: Gauge,
        most: &Natural,
        limits: &Limits,
    ) -> Result<Natural, LimitError> {
        Ok(match self.quotient.roots(&gauge, limits)? {
            Some(roots) => roots.into_iter().rfind(|n| n <= most).unwrap_or_default(),
            None => most.clone(),
        })
    }

    fn with_stand_in(&self, g: Component, limits: &Limits) -> Result<List<System>, LimitError> {
        let factor = System::from(g.clone());
        let mut sides = self.quotient.0.clone();
        for term in sides.iter_mut().flatten() {
            term.coefficient = term.coefficient.try_mul(&factor, limits)?;
        }
        let [left, right] = sides;
        let equation = Cancelled::between(left, right);
        let candidates = match g.cycle() {
            Some(_) => {
                let direct = Direct::new([equation].into(), 1, self.bounds.clone(), limits)?;
                direct.into_list()
            }
            None => self.forests(equation, &g, limits)?,
        };
        let candidates = lists::of_one_unknown(candidates);
        let solutions = self.sieve.among(candidates, limits);
        Ok(lists::filter_map(solutions, move |x| {
            Ok((stand_in(&x).as_ref() == Some(&g)).then_some(x))
        }))
    }

    /// The solutions that have no cycle, and are no deeper than `chain`.
    fn forests(
        &self,
        equation: Cancelled,
        chain: &Component,
        limits: &Limits,
    ) -> Result<List<Vec<System>>, LimitError> {
        let heights = chains::Bounds::up_to(chain.states());
        let forests = Bounds::new(injective::Bounds::new(cycles::Bounds::none(), heights));
        let bounds = self.bounds.intersection(&forests);
        // A coefficient that is as deep forces the whole profile, and that determines a forest.
        let trees = equation.terms.iter().flat_map(|t| t.coefficient.basis());
        let is_unique = trees.map(Component::depth).max() == Some(chain.depth());
        let direct = Direct::new([equation].into(), 1, bounds, limits)?;
        Ok(match is_unique {
            true => lists::list_of(direct.solution()?),
            false => direct.into_list(),
        })
    }
}

/// `None` for 0.
fn stand_in(x: &System) -> Option<Component> {
    if let Some(shortest) = x.basis().filter_map(Component::cycle).min() {
        return Some(shortest.into());
    }
    let depth = x.basis().map(Component::depth).max()?;
    Chain::new(depth + Natural::ONE).map(Component::from)
}

fn check_effort(stand_ins: &Natural, limits: &Limits) -> Result<(), LimitError> {
    let stand_ins = stand_ins.to_u128().unwrap_or(u128::MAX);
    limits.check_steps(stand_ins.saturating_mul(STEPS_PER_STAND_IN))?;
    limits.tick(1)
}

fn lowest_degree(equation: &Cancelled) -> Natural {
    let degrees = equation.all_terms().map(Term::degree);
    degrees.min().expect("it has an unknown")
}

/// By a power of the unknown that each term has. There is no constant.
fn divided(equation: &Cancelled, exponent: &Natural) -> Cancelled {
    let lowered = |term: &Term| {
        let mut powers = vec![(0, term.degree() - exponent)];
        powers.retain(|(_, left_over)| !left_over.is_zero());
        Term::new(powers, term.coefficient.clone())
    };
    let left = equation.terms.iter().map(lowered).collect();
    Cancelled::between(left, equation.opposite.iter().map(lowered).collect())
}
