//! What a solution set shows of itself.

use fsum_language::{Answer, Coefficients, Factorisations, Limits, SolutionSet, Witness};
use itertools::Itertools;

use super::set::Set;
use crate::fault::Outcome;
use crate::system::glance;

/// A longer solution of `a·x = b` over F2 is shown as an expression.
const EXPANDED_TERMS: usize = 1 << 12;
/// A longer line is cut short.
const LONGEST_LINE: usize = 2000;

/// What is known without any more work.
pub(super) fn verdict(set: &Set, over: &Coefficients) -> String {
    let text = match (set, set.reason()) {
        (Set::Factors(_), Some(reason)) => format!("No factorization over {over}: {reason}."),
        (Set::Factors(set), None) if set.is_irreducible() => format!("Irreducible over {over}."),
        (Set::Factors(_), None) => format!("A product of irreducibles over {over}."),
        (Set::Equations(set), reason) => match (set.unknowns(), reason) {
            ([], Some(reason)) => format!("It does not hold over {over}: {reason}."),
            ([], None) => format!("It holds over {over}."),
            (_, Some(reason)) => format!("No solution over {over}: {reason}."),
            (_, None) => format!("Solvable over {over}."),
        },
    };
    with_short_lines(&text)
}

/// What follows the verdict.
pub(super) fn details(set: &Set, unknowns: &[String], limits: &Limits) -> Outcome<String> {
    let text = match set {
        _ if set.is_empty() => String::new(),
        Set::Factors(set) => of_factorisations(set)?,
        Set::Equations(answer) => of_answer(answer, unknowns, limits)?,
    };
    Ok(with_short_lines(&text))
}

fn of_factorisations(set: &Factorisations) -> Outcome<String> {
    if set.is_irreducible() {
        return Ok(String::new());
    }
    let factors = set.solution()?.unwrap_or_default();
    let factors = factors.iter().map(glance).join(", ");
    Ok(format!(" One factorization:\n  [{factors}]"))
}

fn of_answer(answer: &Answer, unknowns: &[String], limits: &Limits) -> Outcome<String> {
    let Some(x) = unknowns.first() else {
        return Ok(String::new());
    };
    let values = match answer.witness(Some(EXPANDED_TERMS))? {
        Some(Witness::Expanded(sums)) => sums.iter().map(glance).collect(),
        Some(Witness::Unexpanded(texts)) => texts,
        None => Vec::new(),
    };
    let mut lines = vec![" One solution:".to_string()];
    for (name, value) in unknowns.iter().zip(values) {
        lines.push(format!("  {name} = {value}"));
    }
    let bounds = answer.bounds();
    let description = answer.clone().describe(x, limits)?;
    lines.push(description.unwrap_or_else(|| format!("The unknowns range over {bounds}.")));
    Ok(lines.join("\n"))
}

fn with_short_lines(text: &str) -> String {
    let shortened = |line: &str| match line.char_indices().nth(LONGEST_LINE) {
        Some((cut, _)) => format!("{}…", &line[..cut]),
        None => line.to_string(),
    };
    text.lines().map(shortened).join("\n")
}
