//! Which equations with unknowns on both sides the search can finish.
//!
//! An unknown is *bounded* if the search is sure to give it one of finitely many values. A side
//! whose unknowns are all bounded becomes constant on the way, and may then bound unknowns of the
//! other.

use std::collections::BTreeSet;

use super::exact::Exact;
use crate::bounds::Bounds;
use crate::equations::both_sides::bounds_its_unknown;
use crate::natural::{Cancelled, EquationError, Term};

pub(in crate::equations) fn check_kinds(
    equations: &[Cancelled],
    bounds: &Bounds,
) -> Result<(), EquationError> {
    let admits_only_zero = !bounds.admits_cycles() && !bounds.admits_chains();
    if admits_only_zero || equations.iter().all(Cancelled::has_constant_side) {
        return Ok(());
    }
    let bounded = bounded_unknowns(equations);
    for equation in equations {
        if is_bounded(&equation.terms, &bounded) || is_bounded(&equation.opposite, &bounded) {
            continue;
        }
        let Some(unknown) = equation.only_unknown() else {
            return Err(EquationError::BothSides);
        };
        let has_it = |other: &&Cancelled| other.all_terms().any(|term| term.has(unknown));
        let is_alone = equations.iter().filter(has_it).count() == 1;
        if !is_alone || !Exact::takes(std::slice::from_ref(equation), bounds) {
            return Err(EquationError::Unbounded);
        }
    }
    Ok(())
}

fn is_bounded(side: &[Term], bounded: &BTreeSet<usize>) -> bool {
    let mut unknowns = side.iter().flat_map(Term::unknowns);
    unknowns.all(|unknown| bounded.contains(&unknown))
}

fn bounded_unknowns(equations: &[Cancelled]) -> BTreeSet<usize> {
    let mut bounded = BTreeSet::new();
    for equation in equations {
        if !equation.has_constant_side() {
            bounded.extend(
                equation
                    .only_unknown()
                    .filter(|_| bounds_its_unknown(equation)),
            );
        } else if !equation.b.is_zero() {
            // Some term is not 0, so an unknown that is in every term divides a part of `b`.
            let is_common = |&unknown: &usize| equation.terms.iter().all(|term| term.has(unknown));
            bounded.extend(equation.unknowns().filter(is_common));
        }
    }
    loop {
        let known = bounded.len();
        for Cancelled {
            terms, opposite, ..
        } in equations
        {
            for (side, other) in [(terms, opposite), (opposite, terms)] {
                if is_bounded(other, &bounded) {
                    let in_one_unknown = side.iter().filter(|term| term.powers.len() == 1);
                    bounded.extend(in_one_unknown.flat_map(Term::unknowns));
                }
            }
        }
        if bounded.len() == known {
            return bounded;
        }
    }
}
