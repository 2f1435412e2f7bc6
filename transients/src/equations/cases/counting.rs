//! Counts the solutions of a case, if they are finitely many and there is one.
//!
//! Groups of equations that share no unknown multiply their counts. A case is split only until each
//! of its groups is solved exactly, and those count without listing where they can. An unknown that
//! no equation has is passed over: if it were free in a solution, there would be infinitely many.

use formal_sums::{Count, LimitError, Natural};

use super::branches::{Branches, branches};
use super::case::{Case, Setting};
use super::exact::Exact;
use crate::lists;
use crate::natural::unknowns_of;

pub(super) fn count(case: &Case, setting: &Setting) -> Result<Count, LimitError> {
    let mut product = Count::ONE;
    for group in case.groups() {
        product = product * count_by_cases(case.with_equations(group), setting)?.into();
    }
    Ok(product)
}

fn count_by_cases(case: Case, setting: &Setting) -> Result<Natural, LimitError> {
    let mut total = Natural::ZERO;
    let mut pending = vec![lists::list_of([case])];
    while let Some(cases) = pending.last_mut() {
        let Some(case) = cases.next().transpose()? else {
            pending.pop();
            continue;
        };
        setting.limits.tick(1)?;
        if case
            .groups()
            .iter()
            .all(|group| Exact::takes(group, &setting.bounds))
        {
            total += count_exactly(case, setting)?;
        } else if let Branches::Finite(cases) = branches(case, setting)? {
            pending.push(cases);
        } else {
            unreachable!("the case has an equation, and finitely many solutions");
        }
    }
    Ok(total)
}

/// Each group is solved exactly. The solutions that have an excluded value are taken off.
fn count_exactly(mut case: Case, setting: &Setting) -> Result<Natural, LimitError> {
    let occurring = unknowns_of(&case.equations);
    case.excluded
        .retain(|(unknown, _)| occurring.contains(unknown));
    if let Some(excluded) = case.excluded.pop() {
        let with_it = match case.clone().with_values(vec![excluded], setting)? {
            Some(case) => count_exactly(case, setting)?,
            None => Natural::ZERO,
        };
        return Ok(count_exactly(case, setting)? - with_it);
    }
    // All are solved before any is counted, which may take far longer.
    let mut sets = Vec::new();
    for group in case.groups() {
        match Exact::unless_empty(&group, setting)? {
            Some(set) => sets.push(set),
            None => return Ok(Natural::ZERO),
        }
    }
    sets.iter().map(|set| set.count(&setting.limits)).product()
}
