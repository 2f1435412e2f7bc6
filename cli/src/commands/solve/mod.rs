//! `solve`: the verdict, one solution, the count, and a description or a list of all.

mod list;
mod notation;

use fsum_language::{
    Answer, Bounds, Coefficients, Count, Equations, Limits, Obstruction, SolutionSet, Witness,
};
use serde_json::Value;

use self::notation::Notation;
use super::request::Request;
use crate::arguments::Solve;
use crate::failure::Outcome;
use crate::report::{Report, Style};
use crate::status::Status;

pub(super) fn run(
    equations: &Equations,
    options: &Solve,
    request: &Request<'_>,
    report: &mut Report,
) -> Outcome<()> {
    let answer = equations.solve(&bounds(options), request.scope)?;
    if answer.is_empty() {
        report.status = Status::NoSolution;
    }
    let notation = if options.latex {
        Notation::Latex
    } else {
        Notation::Canonical
    };
    if options.list {
        return list::run(&answer, options.limit, notation, request, report);
    }

    let has_unknown = !answer.unknowns().is_empty();
    let over = answer.coefficients();
    report.field("over", || over.to_string());
    match answer.obstruction() {
        Some(reason) if has_unknown => add_reason("No solution", over, reason, report),
        Some(reason) => add_reason("It does not hold", over, reason, report),
        None => add_solution(&answer, request, notation, report)?,
    }
    if options.count {
        add_count(&count(&answer, request)?, report);
    }
    let identity = answer.is_identity()?;
    if let Some(is_identity) = identity {
        report.field("identity", || is_identity);
    }
    let is_identity = identity == Some(true);
    match report.style {
        _ if !has_unknown => {}
        Style::Line if is_identity => report.line("an identity"),
        Style::Page if is_identity => add_identity(&answer, report),
        Style::Page if !answer.is_empty() => {
            add_description(answer, notation, request.limits, report)?;
        }
        _ => {}
    }
    Ok(())
}

/// No time is left after a count that fails, so the bound for its message is found first.
fn count(answer: &Answer, request: &Request<'_>) -> Outcome<Count> {
    let mut known = format!("{}, but the count was not found", describe_solvable(answer));
    if let Some(bound) = request.knowing(&known, || Ok(answer.lower_bound_in_words()))? {
        known = format!("{known} ({bound})");
    }
    request.knowing(&known, || answer.count())
}

/// The start of the message for a limit that is reached after the equation has been decided.
fn describe_solvable(answer: &Answer) -> String {
    format!("the equation is solvable over {}", answer.coefficients())
}

fn bounds(options: &Solve) -> Bounds {
    let mut bounds = Bounds::default();
    if options.transients {
        bounds = bounds.with_transients();
    }
    if options.no_cycles {
        bounds = bounds.without_cycles();
    }
    if let Some(multiple) = &options.cycles_dividing {
        bounds = bounds.with_cycles_dividing(multiple.clone());
    }
    if let Some(height) = &options.chains_up_to {
        bounds = bounds.with_chains_up_to(height.clone());
    }
    bounds
}

fn full_stop(style: Style) -> &'static str {
    if style == Style::Page { "." } else { "" }
}

fn add_reason(verdict: &str, over: &Coefficients, reason: &Obstruction, report: &mut Report) {
    report.line(format_args!(
        "{verdict} over {over}: {reason}{}",
        full_stop(report.style)
    ));
    report.field("solvable", || false);
    report.field("solution", || Value::Null);
    report.field("reason", || reason.to_string());
}

fn add_solution(
    answer: &Answer,
    request: &Request<'_>,
    notation: Notation,
    report: &mut Report,
) -> Outcome<()> {
    let most_terms = request.options.max_terms;
    let witness = request.after(&describe_solvable(answer), "a solution", || {
        answer.witness(most_terms)
    })?;
    let witness = witness.expect("a set with no obstruction has a solution");
    let is_expanded = matches!(witness, Witness::Expanded(_));
    let values = |notation: Notation| list::by_name(answer, notation.witness(&witness));
    report.field("solvable", || true);
    report.field("solution", || values(Notation::Canonical));
    report.field("expanded", || is_expanded);
    if notation == Notation::Latex {
        report.field("latex", || values(notation));
    }
    if report.style != Style::Json {
        show_solution(answer, &witness, notation, report);
    }
    Ok(())
}

fn show_solution(answer: &Answer, witness: &Witness, notation: Notation, report: &mut Report) {
    let over = answer.coefficients();
    let mut indent = "";
    if answer.unknowns().is_empty() {
        report.line(format_args!(
            "It holds over {over}{}",
            full_stop(report.style)
        ));
    } else if report.style == Style::Page {
        let remark = match witness {
            Witness::Expanded(_) => "",
            Witness::Unexpanded(_) => ", too large to expand",
        };
        report.line(format_args!("Solvable over {over}. One solution{remark}:"));
        indent = "  ";
    }
    for (name, value) in answer.unknowns().iter().zip(notation.witness(witness)) {
        report.line(format_args!("{indent}{} = {value}", notation.text(name)));
    }
    if report.style == Style::Line && !answer.unknowns().is_empty() {
        report.line(format_args!("over {over}"));
    }
}

fn add_count(count: &Count, report: &mut Report) {
    let label = if report.style == Style::Page {
        "Number of solutions"
    } else {
        "count"
    };
    report.line(format_args!("{label}: {count}"));
    report.field("count", || count.to_string());
}

fn add_identity(answer: &Answer, report: &mut Report) {
    let bounds = answer.bounds();
    report.line(format_args!(
        "This is an identity: it holds for all values, with {bounds}."
    ));
}

fn add_description(
    answer: Answer,
    notation: Notation,
    limits: &Limits,
    report: &mut Report,
) -> Outcome<()> {
    let bounds = answer.bounds().clone();
    let x = answer.unknowns()[0].clone();
    match answer.describe(&x, limits)? {
        Some(description) => report.line(notation.text(&description)),
        None => report.line(format_args!(
            "The unknowns range over {bounds}. --list gives all solutions."
        )),
    }
    Ok(())
}
