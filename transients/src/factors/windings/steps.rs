//! The equations in cycles that give the windings of two factors, one after another.
//!
//! Write `Xᵤ` for the cycles that the necklace `u` is wound round in `x`, and `Yᵥ` likewise. Let
//! `s` and `t` be the greatest necklaces of `x` and `y`. Their product, with both in their greatest
//! rotation, is the greatest of `b` and arises in no other way. So `Xₛ` and `Yₜ` are the factors of
//! a permutation. The others follow in the falling order of the products `u·t` and `s·v`. Each of
//! those steps is linear: the cycles that are left under its product come from `Xᵤ·Yₜ` and `Xₛ·Yᵥ`.

use std::collections::BTreeMap;

use formal_sums::{LimitError, Limits, Monomial, N, Natural, Polynomial};
use fsum_injective::{chains, cycles};
use fsum_transformations::{from_injective, periodic};

use crate::bounds::Bounds;
use crate::factors::permutations;
use crate::lists::{List, filter_map, map};
use crate::long_division::{Sum, Terms};
use crate::natural::{Direct, Equation};
use crate::necklaces::{Necklace, Store};
use crate::systems::{Permutation, lone_state};

/// A necklace of a factor, whose cycles are to be found.
#[derive(Clone)]
pub(super) struct Unknown {
    pub(super) necklace: Necklace,
    period: Natural,
    /// The number of states on those cycles.
    states: Natural,
    /// In how many ways it aligns with the greatest necklace of the other factor. Each gets an
    /// equal share of the cycles of their product.
    alignments: Natural,
}

/// A necklace of `b`, and those of `x` and `y` that make it with the greatest of the other.
pub(super) struct Step {
    pub(super) product: Necklace,
    pub(super) unknowns: [Option<Unknown>; 2],
}

/// The steps up to the last necklace of `x`. The product of the unrolls is that of `b`.
pub(super) fn steps(
    store: &mut Store,
    unrolls: &[Sum<Necklace>; 2],
) -> Result<Vec<Step>, LimitError> {
    let leads = unrolls.each_ref().map(|unroll| {
        let greatest = unroll.basis().max_by(|u, v| store.compare(**u, **v));
        *greatest.expect("each factor has a cycle")
    });
    let mut by_product: BTreeMap<Necklace, [Option<Unknown>; 2]> = BTreeMap::new();
    for (side, unroll) in unrolls.iter().enumerate() {
        let lead = leads[1 - side];
        for (necklace, turns) in unroll {
            let product = store.greatest_product(*necklace, lead)?;
            let period = store.shortest_cycle(*necklace).length().clone();
            by_product.entry(product).or_default()[side] = Some(Unknown {
                necklace: *necklace,
                states: &period * turns,
                alignments: period.gcd(store.shortest_cycle(lead).length()),
                period,
            });
        }
    }
    let step = |(product, unknowns)| Step { product, unknowns };
    let mut steps: Vec<Step> = by_product.into_iter().map(step).collect();
    steps.sort_by(|s, t| store.compare(t.product, s.product));
    while steps.last().is_some_and(|step| step.unknowns[0].is_none()) {
        steps.pop();
    }
    Ok(steps)
}

impl Step {
    /// `Xₛ` and `Yₜ`, if this is the first step and its product lies on these cycles.
    pub(super) fn first_choices(
        &self,
        cycles: &Permutation,
        limits: &Limits,
    ) -> List<[Permutation; 2]> {
        let s = self.unknowns[0].as_ref().expect("it makes the greatest");
        let product = cycles.scale(&s.alignments);
        self.fitting(permutations::splits(&product, Some(&s.states), limits))
    }

    /// `Xᵤ` and `Yᵥ`, each 0 if the step has no such necklace. `leads` are `Xₛ` and `Yₜ`.
    pub(super) fn later_choices(
        &self,
        cycles: &Permutation,
        leads: &[Permutation; 2],
        limits: &Limits,
    ) -> Result<List<[Permutation; 2]>, LimitError> {
        let present = self.unknowns.iter().flatten();
        let denominator: Natural = present.map(|u| u.alignments.clone()).product();
        let mut sides = Vec::new();
        let mut terms = Vec::new();
        for (side, unknown) in self.unknowns.iter().enumerate() {
            if let Some(unknown) = unknown {
                let coefficient = leads[1 - side].scale(&(&denominator / &unknown.alignments));
                terms.push((Monomial::power(sides.len(), 1), from_injective(coefficient)));
                sides.push(side);
            }
        }
        let right = from_injective(cycles.scale(&denominator));
        let mut equations = vec![Equation::new(
            Polynomial::from_terms(N, terms),
            right.into(),
        )];
        if let [Some(first), Some(_)] = &self.unknowns {
            equations.push(first_has_size(&first.states));
        }

        let equations = equations.into_iter().map(Equation::cancelled).collect();
        let roots = Direct::new(equations, sides.len(), only_cycles(), limits)?;
        Ok(self.fitting(map(roots.into_list(), move |values| {
            let mut choice = [Permutation::zero(N), Permutation::zero(N)];
            for (&side, value) in sides.iter().zip(&values) {
                choice[side] = periodic(value);
            }
            choice
        })))
    }

    /// A necklace is wound only round multiples of its period.
    fn fitting(&self, choices: List<[Permutation; 2]>) -> List<[Permutation; 2]> {
        let unknowns = self.unknowns.clone();
        filter_map(choices, move |choice| {
            let fits = |side: usize| match &unknowns[side] {
                Some(u) => choice[side].basis().all(|c| u.period.divides(c.length())),
                None => true,
            };
            Ok((fits(0) && fits(1)).then_some(choice))
        })
    }
}

/// `L1·x = states·L1`, for the unknown numbered 0.
fn first_has_size(states: &Natural) -> Equation {
    let left = Polynomial::from_terms(N, [(Monomial::power(0, 1), lone_state())]);
    let right = lone_state().scale(states);
    Equation::new(left, right.into())
}

fn only_cycles() -> Bounds {
    let lengths = fsum_injective::Bounds::new(cycles::Bounds::all(), chains::Bounds::up_to(0_u64));
    Bounds::new(lengths).without_transients()
}
