//! Whether there are infinitely many solutions.
//!
//! The search has finitely many cases until only free unknowns and unbounded equations are left. So
//! there are, exactly when such an equation has infinitely many, or a solution leaves an unknown
//! free.

use formal_sums::{LimitError, N};

use super::case::{Case, Setting};
use super::exact::Exact;
use super::walk;
use crate::equations::both_sides::bounds_its_unknown;
use crate::natural::{Cancelled, Term};
use crate::systems::System;

/// The case has a solution.
pub(super) fn is_infinite(case: &Case, setting: &Setting) -> Result<bool, LimitError> {
    for group in case.groups() {
        if let [equation] = &group[..]
            && !equation.has_constant_side()
            && !bounds_its_unknown(equation)
            && Exact::unless_empty(&group, setting)?.is_some_and(|set| set.is_infinite())
        {
            return Ok(true);
        }
    }
    for unknown in case.open_unknowns() {
        if let Some(free) = leaving_free(case, unknown, setting)?
            && walk::solutions(free, setting).next().transpose()?.is_some()
        {
            return Ok(true);
        }
    }
    Ok(false)
}

/// The case in which this unknown is 0, and each of its terms has another unknown that is 0.
fn leaving_free(
    case: &Case,
    unknown: usize,
    setting: &Setting,
) -> Result<Option<Case>, LimitError> {
    let mut cofactors = Vec::new();
    let terms = case.equations.iter().flat_map(Cancelled::all_terms);
    for term in terms.filter(|term| term.has(unknown)) {
        let mut powers = term.powers.clone();
        powers.retain(|(other, _)| *other != unknown);
        cofactors.push(Term::new(powers, System::one(N)));
    }
    let mut free = case.clone();
    free.equations
        .push(Cancelled::new(cofactors, System::zero(N)));
    free.with_values(vec![(unknown, System::zero(N))], setting)
}
