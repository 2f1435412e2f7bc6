//! What refutes the equations before any case is made. That is quicker than the search, and gives
//! a plainer reason.

use formal_sums::{LimitError, Limits};
use itertools::Itertools;

use super::case::Setting;
use super::exact::Exact;
use crate::equations::both_sides::is_forced;
use crate::equations::in_numbers::InNumbers;
use crate::equations::measures;
use crate::equations::residues::refuting_modulus;
use crate::equations::trials::{MOST_TRIALS, Trials};
use crate::natural::{Cancelled, Flaw, Measure, Reason, Stop, states};

pub(super) fn check(equations: &[Cancelled], setting: &Setting) -> Result<(), Stop> {
    if let [equation] = equations {
        return match Exact::takes(equations, &setting.bounds) {
            true => Exact::solve(equations, setting).map(drop),
            false => check_numbers(equation, &setting.limits),
        };
    }
    for (number, equation) in equations.iter().enumerate() {
        // A limit decides nothing here, as the other equations may make this one easy.
        if let Err(Stop::Refuted(reason)) = check_one_of_several(equation, setting) {
            return Err(reason.in_equation(number, equations.len()).into());
        }
    }
    check_sizes_together(equations, &setting.limits)
}

fn check_one_of_several(equation: &Cancelled, setting: &Setting) -> Result<(), Stop> {
    let alone = std::slice::from_ref(equation);
    if equation.always_holds() {
        return Ok(());
    }
    let is_quick = Exact::takes(alone, &setting.bounds)
        && (equation.has_constant_side() || is_forced(equation, &setting.bounds));
    match is_quick {
        true => Exact::solve(alone, setting).map(drop),
        false => check_numbers(equation, &setting.limits),
    }
}

fn check_numbers(equation: &Cancelled, limits: &Limits) -> Result<(), Stop> {
    for (measure, gauge) in measures::worth_counting(equation) {
        let in_numbers = InNumbers::of(equation, &|c| gauge.of_system(c));
        if let Some(flaw) = flaw(&in_numbers, limits)? {
            return Err(Stop::from(Reason::NoNumbers {
                measure,
                equations: in_numbers.to_string(),
                flaw,
            }));
        }
    }
    Ok(())
}

fn flaw(equation: &InNumbers, limits: &Limits) -> Result<Option<Flaw>, LimitError> {
    if let Some(target) = equation.target()
        && let Some(flaw) = equation.left.missing_root(&target, limits)?
    {
        return Ok(Some(flaw));
    }
    let Some(row) = Trials::new(vec![equation.clone()], MOST_TRIALS, limits).next_row()? else {
        return Ok(Some(Flaw::NoTrialFits));
    };
    if row.len() == equation.unknowns().len() && !row.is_empty() {
        // It is a solution.
        return Ok(None);
    }
    Ok(refuting_modulus(equation, limits)?.map(Flaw::Modulo))
}

fn check_sizes_together(equations: &[Cancelled], limits: &Limits) -> Result<(), Stop> {
    let open = equations.iter().filter(|equation| !equation.always_holds());
    let in_numbers = open.map(|e| InNumbers::of(e, &states)).collect_vec();
    let mut trials = Trials::new(in_numbers.clone(), MOST_TRIALS, limits);
    if trials.next_row()?.is_some() {
        return Ok(());
    }
    Err(Stop::from(Reason::NoNumbers {
        measure: Measure::States,
        equations: in_numbers.iter().join(" and "),
        flaw: Flaw::NoTrialFits,
    }))
}
