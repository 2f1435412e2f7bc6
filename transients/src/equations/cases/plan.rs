//! How a case is split: in the way that promises the fewest cases.

use formal_sums::LimitError;
use itertools::Itertools;

use super::case::{Case, Setting};
use super::estimates::{self, Estimate, FEW};
use super::exact::Exact;
use super::rules::Rule;
use crate::equations::in_numbers::InNumbers;
use crate::equations::trials::{MOST_TRIALS, Row, Trials};
use crate::natural::{Cancelled, states};

pub(super) enum Plan {
    /// The case has no solution.
    Refuted,
    /// The rule, for the equation at this place.
    Apply { rule: Rule, place: usize },
    /// By the sizes of some unknowns, and then by the value of the smallest. No row is empty.
    Generate(Vec<Row>),
}

/// The least is the best.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Offer {
    cases: Estimate,
    rule: Rule,
    place: usize,
}

/// The case has an equation.
pub(super) fn plan(case: &Case, setting: &Setting) -> Result<Plan, LimitError> {
    let mut offers = offers(case, setting)?;
    let best = offers.first().expect("the kinds were checked");
    if best.cases <= FEW {
        return Ok(Plan::Apply {
            rule: best.rule,
            place: best.place,
        });
    }

    // A group that is solved exactly has no dead end, and is counted without a list. So it waits.
    let groups = case.groups();
    let mut hard = Vec::new();
    for group in &groups {
        if !Exact::takes(group, &setting.bounds) {
            hard.extend_from_slice(group);
        } else if groups.len() > 1 && Exact::unless_empty(group, setting)?.is_none() {
            return Ok(Plan::Refuted);
        }
    }
    if !hard.is_empty() {
        offers.retain(|offer| shares_an_unknown(&case.equations[offer.place], &hard));
    }
    let best = offers.first().expect("the kinds were checked");
    if !hard.is_empty()
        && let Some(rows) = sizes_with_fewer_cases(&hard, best.cases, setting)?
    {
        return Ok(Plan::Generate(rows));
    }

    // Linear equations are solved together, unless one that is not linear could cut that short.
    let equation = &case.equations[best.place];
    let is_rival = |other: &Cancelled| other.has_constant_side() && !other.is_linear();
    let rule = match equation.is_linear() && !hard.iter().any(is_rival) {
        true => Rule::SolveLinear,
        false => best.rule,
    };
    let place = best.place;
    Ok(Plan::Apply { rule, place })
}

/// One for each equation that need not wait, from the best down.
fn offers(case: &Case, setting: &Setting) -> Result<Vec<Offer>, LimitError> {
    let mut offers = Vec::new();
    for (place, equation) in case.equations.iter().enumerate() {
        if let Some(rule) = Rule::of(equation) {
            let cases = estimates::of_rule(rule, equation, setting)?;
            offers.push(Offer { cases, rule, place });
        }
    }
    offers.sort();
    Ok(offers)
}

fn shares_an_unknown(equation: &Cancelled, others: &[Cancelled]) -> bool {
    let mut theirs = others.iter().flat_map(Cancelled::unknowns);
    theirs.any(|unknown| equation.unknowns().contains(&unknown))
}

/// The sizes that all the equations allow, if the smallest unknowns of those rows have fewer values
/// than `cases` in all. The rows with the fewest come first.
fn sizes_with_fewer_cases(
    equations: &[Cancelled],
    cases: Estimate,
    setting: &Setting,
) -> Result<Option<Vec<Row>>, LimitError> {
    let in_numbers = equations.iter().map(|e| InNumbers::of(e, &states));
    // A trial is far quicker than a case.
    let most_trials = cases.saturating_mul(FEW).min(MOST_TRIALS as u64);
    let mut trials = Trials::new(in_numbers.collect(), most_trials as usize, &setting.limits);
    let mut rows = Vec::new();
    let mut values: Estimate = 0;
    while let Some(row) = trials.next_row()? {
        let Some(smallest) = row.values().min() else {
            return Ok(None);
        };
        values = values.saturating_add(estimates::systems(smallest, &setting.bounds));
        if values >= cases {
            return Ok(None);
        }
        rows.push(row);
    }
    rows.sort_by_key(|row| row.values().min().cloned());
    Ok(Some(rows))
}
