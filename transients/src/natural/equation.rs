//! Equations over N, and the cancellation of their equal terms.
//!
//! Nothing can be moved to the other side. But `s + u = t + u` only if `s = t`, so what the two
//! sides have in common may go. After that, the constants share no component. So if only one side
//! has unknowns, and it still has a constant, there is no solution.

use std::collections::BTreeMap;

use formal_sums::{LimitError, Limits, N, Natural, Polynomial};
use fsum_transformations::Component;
use itertools::Itertools;

use crate::numbers::excess;
use crate::systems::System;

/// An equation between two polynomials whose coefficients are systems.
#[derive(Clone, Debug)]
pub struct Equation {
    left: Polynomial<N, Component>,
    right: Polynomial<N, Component>,
}

impl Equation {
    /// `left = right`.
    pub fn new(left: Polynomial<N, Component>, right: Polynomial<N, Component>) -> Self {
        Self { left, right }
    }

    pub(crate) fn cancelled(self) -> Cancelled {
        let terms = |side: Polynomial<N, Component>| {
            let terms = side.into_iter();
            terms
                .map(|(monomial, coefficient)| Term::new(monomial.powers().to_vec(), coefficient))
                .collect()
        };
        Cancelled::between(terms(self.left), terms(self.right))
    }
}

/// The unknowns of a monomial, rising, each with an exponent that is not 0.
pub(crate) type Powers = Vec<(usize, Natural)>;

#[derive(Clone, Debug)]
pub(crate) struct Term {
    pub(crate) powers: Powers,
    pub(crate) coefficient: System,
}

impl Term {
    pub(crate) fn new(powers: Powers, coefficient: System) -> Self {
        Self {
            powers,
            coefficient,
        }
    }

    pub(crate) fn constant(coefficient: System) -> Self {
        Self::new(Vec::new(), coefficient)
    }

    pub(crate) fn linear(coefficient: System, unknown: usize) -> Self {
        Self::new(vec![(unknown, Natural::ONE)], coefficient)
    }

    pub(crate) fn unknowns(&self) -> impl Iterator<Item = usize> {
        self.powers.iter().map(|(unknown, _)| *unknown)
    }

    pub(crate) fn has(&self, unknown: usize) -> bool {
        self.unknowns().contains(&unknown)
    }

    /// Whether it has this unknown and no other.
    pub(crate) fn has_only(&self, unknown: usize) -> bool {
        self.unknowns().eq([unknown])
    }

    pub(crate) fn degree(&self) -> Natural {
        self.powers.iter().map(|(_, e)| e.clone()).sum()
    }
}

/// `Σ terms + surplus = Σ opposite + b`.
///
/// Each term has an unknown, and a coefficient that is not 0. The coefficients of one monomial on
/// the two sides share no component, and nor do the constants. If only one side has terms, it is
/// the left one.
#[derive(Clone, Debug)]
pub(crate) struct Cancelled {
    pub(crate) terms: Vec<Term>,
    pub(crate) surplus: System,
    pub(crate) opposite: Vec<Term>,
    pub(crate) b: System,
}

impl Cancelled {
    /// The equation between two sums of any terms.
    pub(crate) fn between(left: Vec<Term>, right: Vec<Term>) -> Self {
        let mut left = by_monomial(left);
        let mut right = by_monomial(right);
        for (powers, s) in &mut left {
            if let Some(t) = right.get_mut(powers) {
                (*s, *t) = (excess(s, t), excess(t, s));
            }
        }
        let mut left = Side::of(left);
        let mut right = Side::of(right);
        if left.terms.is_empty() {
            std::mem::swap(&mut left, &mut right);
        }
        Self {
            terms: left.terms,
            surplus: left.constant,
            opposite: right.terms,
            b: right.constant,
        }
    }

    /// `Σ terms = b`.
    pub(crate) fn new(terms: Vec<Term>, b: System) -> Self {
        Self::between(terms, vec![Term::constant(b)])
    }

    /// `a·xᵏ = b`, in the unknown numbered 0.
    pub(crate) fn with_one_term(a: &System, power: u64, b: &System) -> Self {
        let powers = match power {
            0 => Vec::new(),
            _ => vec![(0, power.into())],
        };
        Self::new(vec![Term::new(powers, a.clone())], b.clone())
    }

    /// Those of both sides.
    pub(crate) fn all_terms(&self) -> impl Iterator<Item = &Term> {
        self.terms.iter().chain(&self.opposite)
    }

    /// Those of both sides, with `b` and the surplus first.
    pub(crate) fn coefficients(&self) -> impl Iterator<Item = &System> {
        let of_terms = self.all_terms().map(|term| &term.coefficient);
        [&self.b, &self.surplus].into_iter().chain(of_terms)
    }

    /// The terms of each side, with its constant first.
    pub(crate) fn into_sides(self) -> [Vec<Term>; 2] {
        let side = |constant, terms| {
            [Term::constant(constant)]
                .into_iter()
                .chain(terms)
                .collect()
        };
        [side(self.surplus, self.terms), side(self.b, self.opposite)]
    }

    /// The numbers of its unknowns, with repeats.
    pub(crate) fn unknowns(&self) -> impl Iterator<Item = usize> {
        self.all_terms().flat_map(Term::unknowns)
    }

    /// Its unknown, if it has exactly one.
    pub(crate) fn only_unknown(&self) -> Option<usize> {
        self.unknowns().all_equal_value().ok()
    }

    pub(crate) fn has_constant_side(&self) -> bool {
        self.opposite.is_empty()
    }

    /// Whether one side is constant, and the other linear.
    pub(crate) fn is_linear(&self) -> bool {
        self.has_constant_side() && self.terms.iter().all(|term| term.degree().is_one())
    }

    /// Whether it is `0 = 0`.
    pub(crate) fn always_holds(&self) -> bool {
        self.terms.is_empty() && self.unmatched().is_none()
    }

    /// A component that one side has too often, whatever the unknowns are.
    pub(crate) fn unmatched(&self) -> Option<&Component> {
        if !self.has_constant_side() {
            return None;
        }
        let of_b = self.b.basis().next().filter(|_| self.terms.is_empty());
        self.surplus.basis().next().or(of_b)
    }

    /// By the products of `fsum_transformations`, which share nothing with the solvers.
    pub(crate) fn holds_for(&self, values: &[System], limits: &Limits) -> Result<bool, LimitError> {
        if self.unmatched().is_some() {
            return Ok(false);
        }
        // The sizes come first, so that no product is built that is larger than `b`.
        if self.has_constant_side() && !self.sizes_agree(values) {
            return Ok(false);
        }
        let left = total(&self.terms, values, limits)? + &self.surplus;
        let right = total(&self.opposite, values, limits)? + &self.b;
        Ok(left == right)
    }

    fn sizes_agree(&self, values: &[System]) -> bool {
        let b = states(&self.b);
        let mut total = Natural::ZERO;
        for term in &self.terms {
            let mut product = states(&term.coefficient);
            for (unknown, exponent) in &term.powers {
                product *= power_or_more(&states(&values[*unknown]), exponent, &b);
            }
            total += product;
        }
        total == b
    }
}

fn by_monomial(terms: Vec<Term>) -> BTreeMap<Powers, System> {
    let mut coefficients: BTreeMap<Powers, System> = BTreeMap::new();
    for term in terms {
        *coefficients.entry(term.powers).or_default() += term.coefficient;
    }
    coefficients
}

#[derive(Default)]
struct Side {
    terms: Vec<Term>,
    constant: System,
}

impl Side {
    fn of(coefficients: BTreeMap<Powers, System>) -> Self {
        let mut side = Self::default();
        for (powers, coefficient) in coefficients {
            if powers.is_empty() {
                side.constant = coefficient;
            } else if !coefficient.is_zero() {
                side.terms.push(Term::new(powers, coefficient));
            }
        }
        side
    }
}

fn total(terms: &[Term], values: &[System], limits: &Limits) -> Result<System, LimitError> {
    let mut total = System::zero(N);
    for term in terms {
        if term.unknowns().any(|unknown| values[unknown].is_zero()) {
            continue;
        }
        let mut product = term.coefficient.clone();
        for (unknown, exponent) in &term.powers {
            product = product.try_mul(&values[*unknown].try_pow(exponent, limits)?, limits)?;
        }
        total += product;
    }
    Ok(total)
}

pub(crate) fn all_hold(
    equations: &[Cancelled],
    values: &[System],
    limits: &Limits,
) -> Result<bool, LimitError> {
    for equation in equations {
        if !equation.holds_for(values, limits)? {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The numbers of the unknowns that occur, rising.
pub(crate) fn unknowns_of(equations: &[Cancelled]) -> Vec<usize> {
    let written = equations.iter().flat_map(Cancelled::unknowns);
    written.sorted_unstable().dedup().collect()
}

pub(crate) fn states(system: &System) -> Natural {
    let states_of = |(component, copies): &(Component, Natural)| component.states() * copies;
    system.terms().iter().map(states_of).sum()
}

/// The power, or any number above `bound` if the power is. The exponent is not 0.
pub(crate) fn power_or_more(base: &Natural, exponent: &Natural, bound: &Natural) -> Natural {
    if base.bits() <= 1 {
        return base.clone();
    }
    let exponent = exponent.to_usize().unwrap_or(usize::MAX);
    if exponent.saturating_mul(base.bits() - 1) > bound.bits() {
        return bound + Natural::ONE;
    }
    base.pow(exponent)
}
