//! `factor`: the verdict, one factorisation and their number, or a list of all.

use fsum_language::{Expression, Factorisations, SolutionSet, Sum, TooFewStates, factor};
use itertools::Itertools;
use serde_json::{Value, json};

use super::listing::Listing;
use super::request::Request;
use crate::arguments::Factor;
use crate::console::Console;
use crate::failure::{Failure, Outcome};
use crate::report::{Report, Style};

/// Only a product takes more work after its verdict.
const REDUCIBLE: &str = "the system is reducible";

pub(super) fn run(
    expression: &Expression,
    options: &Factor,
    request: &Request<'_>,
    report: &mut Report,
) -> Outcome<()> {
    let system = expression.evaluate(request.scope)?;
    let factorisations = factor(&system, request.limits)?;
    if options.list {
        return list(&factorisations, options.limit, request.console, report);
    }

    report.field("over", || system.coefficients().to_string());
    report.field("irreducible", || factorisations.is_irreducible());
    if let Some(reason) = factorisations.obstruction() {
        add_reason(reason, report);
    } else {
        let factors = request.after(REDUCIBLE, "a factorisation", || factorisations.solution())?;
        let factors = factors.expect("a set with no obstruction has a solution");
        report.field("factors", || texts(&factors));
        match report.style {
            Style::Page => {
                let name = expression.as_name();
                let name = name.map(|name| request.options.spelling_of(name));
                add_page(&system, name, &factors, report);
            }
            Style::Line => add_line(&factors, report),
            Style::Json => {}
        }
    }
    if options.count {
        let count = request.after(REDUCIBLE, "the count", || factorisations.count())?;
        let label = match report.style {
            Style::Page => "Number of factorisations",
            Style::Line | Style::Json => "count",
        };
        report.line(format_args!("{label}: {count}"));
        report.field("count", || count.to_string());
    }
    Ok(())
}

fn add_reason(reason: &TooFewStates, report: &mut Report) {
    match report.style {
        Style::Page => report.line(format_args!("No factorisation over N: {reason}.")),
        Style::Line | Style::Json => report.line(format_args!("no factorisation: {reason}")),
    }
    report.field("factors", || Value::Null);
    report.field("reason", || reason.to_string());
}

fn add_page(system: &Sum, name: Option<String>, factors: &[Sum], report: &mut Report) {
    match factors {
        [] => report.line("The identity C1, which is the empty product over N."),
        [_] => report.line("Irreducible over N."),
        _ => {
            let left_side = name.unwrap_or_else(|| system.to_string());
            report.line("Reducible over N. One factorisation into irreducibles:");
            report.line(format_args!("  {left_side} = {}", product(factors)));
        }
    }
}

fn add_line(factors: &[Sum], report: &mut Report) {
    match factors {
        [] => report.line("the empty product"),
        [_] => report.line("irreducible"),
        _ => report.line(product(factors)),
    }
}

/// An expression such as `C2^3·(C1 + C3)`. Equal factors must be next to each other.
fn product(factors: &[Sum]) -> String {
    let powers = factors.iter().dedup_with_count();
    powers
        .map(|(exponent, base)| power(base, exponent))
        .join("·")
}

fn power(base: &Sum, exponent: usize) -> String {
    let mut text = base.to_string();
    let has_coefficient = text.starts_with(|c: char| c.is_ascii_digit());
    if has_coefficient || text.contains('+') {
        text = format!("({text})");
    }
    if exponent > 1 {
        text += &format!("^{exponent}");
    }
    text
}

fn texts(factors: &[Sum]) -> Vec<String> {
    factors.iter().map(Sum::to_string).collect()
}

fn list(
    factorisations: &Factorisations,
    limit: Option<usize>,
    console: &Console,
    report: &mut Report,
) -> Outcome<()> {
    if let Some(reason) = factorisations.obstruction() {
        report.notes.push(format!("no factorisation: {reason}"));
        return Ok(());
    }
    let mut listing = Listing::start(console, None)?;
    for found in factorisations.iter().take(limit.unwrap_or(usize::MAX)) {
        let factors = match found {
            Ok(factors) => factors,
            Err(limit) => {
                listing.abandon()?;
                let known = format!("{REDUCIBLE}, but the list is incomplete");
                return Err(Failure::from(limit).within(known));
            }
        };
        if factors.is_empty() {
            let note = "C1 is the empty product, so its one factorisation has no factor";
            report.notes.push(note.into());
        }
        let line = match report.style {
            Style::Json => json!({ "factors": texts(&factors) }).to_string(),
            Style::Page | Style::Line => factors.iter().join("; "),
        };
        listing.text.extend(line.as_bytes());
        listing.end_line()?;
        // The search for the next one may be long, and must not hold this one back.
        listing.write()?;
    }
    listing.finish()
}
