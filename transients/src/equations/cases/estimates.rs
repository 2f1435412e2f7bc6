//! About how many cases a [`Rule`] makes. An estimate decides what is tried first, and no answer.

use formal_sums::{LimitError, Natural};
use fsum_transformations::Component;

use super::case::Setting;
use super::rules::Rule;
use crate::bounds::Bounds;
use crate::equations::both_sides::is_forced;
use crate::equations::in_numbers::greatest_size;
use crate::natural::{Cancelled, Term, states};
use crate::systems::{System, has_cycle};

/// A number of cases. It saturates.
pub(super) type Estimate = u64;

/// So few cases are not worth a search for fewer.
pub(super) const FEW: Estimate = 4;

/// Most parts and windings fail at once, so that their number is a poor guide past this.
const MOST_PARTS: Estimate = 1 << 14;

pub(super) fn of_rule(
    rule: Rule,
    equation: &Cancelled,
    setting: &Setting,
) -> Result<Estimate, LimitError> {
    let Cancelled { terms, b, .. } = equation;
    Ok(match rule {
        Rule::Vanish => 1,
        Rule::Solve if !equation.has_constant_side() => of_both_sides(equation, setting)?,
        Rule::Solve | Rule::Root => of_polynomial(equation, setting)?,
        Rule::Factor(_) if has_cycle(b) => FEW * cycles(b).bits() as u64,
        // Factoring pays no heed to the bounds.
        Rule::Factor(_) => {
            let cofactors = systems(&deepest_trees(b), &Bounds::all());
            cofactors.saturating_mul(saturated(&states(b)))
        }
        Rule::FactorSize(_) => 2 * states(b).bits() as u64,
        Rule::Split => parts(b, terms),
        Rule::SolveLinear if terms.iter().all(|term| has_cycle(&term.coefficient)) => {
            parts(b, terms)
        }
        Rule::SolveLinear => {
            parts(b, terms).saturating_mul(systems(&deepest_trees(b), &setting.bounds))
        }
        Rule::SolveUnbounded => Estimate::MAX,
    })
}

/// The systems of one size. Their number about triples with each state, and that of partitions
/// grows as a power with the exponent `√size`.
pub(super) fn systems(size: &Natural, bounds: &Bounds) -> Estimate {
    let size = u32::try_from(saturated(size)).unwrap_or(u32::MAX);
    match bounds.admits_branching() {
        true => 3_u64.saturating_pow(size),
        false => 2_u64.saturating_pow(size.min(3 * size.isqrt())),
    }
}

/// For `P(x) = b`. A coefficient with a fixed point forces `x`, and one with a cycle leaves only
/// the windings. Trees see no more of `x` than their own depth.
fn of_polynomial(equation: &Cancelled, setting: &Setting) -> Result<Estimate, LimitError> {
    let components = || equation.terms.iter().flat_map(|t| t.coefficient.basis());
    let b = &equation.b;
    if let Some(shortest) = components().filter_map(Component::cycle).min() {
        return Ok(match shortest.length().is_one() {
            true => 1,
            false => saturated(&cycles(b)).min(MOST_PARTS),
        });
    }
    if components().map(Component::depth).max() > b.basis().map(Component::depth).max() {
        return Ok(1);
    }
    let Some(size) = greatest_size(equation, &setting.limits)? else {
        return Ok(0);
    };
    Ok(systems(&size.min(deepest_trees(b)), &setting.bounds))
}

fn of_both_sides(equation: &Cancelled, setting: &Setting) -> Result<Estimate, LimitError> {
    if is_forced(equation, &setting.bounds) {
        return Ok(2 * FEW);
    }
    let greatest = greatest_size(equation, &setting.limits)?;
    Ok(greatest.map_or(0, |size| systems(&size, &setting.bounds)))
}

/// The parts of `b` that some of the terms may make. Of `n` numbers, about `n^(1/d)` are values of
/// a term of degree `d`.
fn parts(b: &System, terms: &[Term]) -> Estimate {
    let degree = terms.iter().map(Term::degree).max().unwrap_or(Natural::ONE);
    let choices = |(_, copies): &(Component, Natural)| {
        let bits = (copies.bits() as u64 - 1) / saturated(&degree);
        1 + (1 << bits.min(MOST_PARTS.ilog2().into()))
    };
    let all = b.terms().iter().map(choices);
    all.fold(1, Estimate::saturating_mul).min(MOST_PARTS)
}

fn cycles(b: &System) -> Natural {
    let cyclic = b.terms().iter().filter(|(g, _)| g.cycle().is_some());
    cyclic.map(|(_, copies)| copies.clone()).sum()
}

/// How many of the trees of `b` are deepest. Each state of a factor that is free to move makes one.
fn deepest_trees(b: &System) -> Natural {
    let trees = || b.terms().iter().filter(|(g, _)| g.cycle().is_none());
    let depth = trees().map(|(g, _)| g.depth()).max();
    let deepest = trees().filter(|(g, _)| Some(g.depth()) == depth);
    deepest.map(|(_, copies)| copies.clone()).sum()
}

fn saturated(n: &Natural) -> Estimate {
    n.to_u64().unwrap_or(Estimate::MAX)
}
