//! `solve --list`: the solutions alone, one on each line, as they are found.

use fsum_language::{Answer, Coefficients, SolutionSet, Sum};
use itertools::Itertools;
use serde_json::{Map, Value};

use super::notation::Notation;
use crate::commands::listing::Listing;
use crate::commands::request::Request;
use crate::failure::{Failure, Outcome};
use crate::report::{Report, Style};

pub(super) fn run(
    answer: &Answer,
    limit: Option<usize>,
    notation: Notation,
    request: &Request<'_>,
    report: &mut Report,
) -> Outcome<()> {
    let over = answer.coefficients();
    if let Some(reason) = answer.obstruction() {
        report
            .notes
            .push(format!("no solution over {over}: {reason}"));
        return Ok(());
    }
    if answer.unknowns().is_empty() {
        let note = format!("it holds over {over}; with no unknown, its one solution is empty");
        report.notes.push(note);
    }
    // A set that is too hard to count can still be listed.
    if limit.is_none() && answer.is_infinite() == Ok(true) {
        return Err(endless(over));
    }
    let mut listing = Listing::start(request.console, None)?;
    for solution in answer.iter().take(limit.unwrap_or(usize::MAX)) {
        let values = match solution {
            Ok(values) => values,
            Err(limit) => {
                listing.abandon()?;
                return Err(Failure::from(limit).within("the list is incomplete"));
            }
        };
        let line = line(answer, &values, notation, report.style);
        listing.text.extend(line.as_bytes());
        listing.end_line()?;
        listing.write_if_due()?;
    }
    listing.finish()
}

fn endless(coefficients: &Coefficients) -> Failure {
    let mut message =
        format!("there are infinitely many solutions over {coefficients}: give --limit");
    // Bounds on lengths leave multiplicities as free as they were.
    if ![Coefficients::N, Coefficients::Z].contains(coefficients) {
        message += ", or bound them with --cycles-dividing and --chains-up-to";
    }
    Failure::input(message)
}

fn line(answer: &Answer, values: &[Sum], notation: Notation, style: Style) -> String {
    let texts = |notation: Notation| values.iter().map(move |sum| notation.sum(sum));
    match (style, notation) {
        (Style::Json, _) => {
            let mut object = by_name(answer, texts(Notation::Canonical).collect());
            if notation == Notation::Latex {
                let latex = by_name(answer, texts(notation).collect());
                object.insert("latex".into(), latex.into());
            }
            Value::Object(object).to_string()
        }
        (_, Notation::Canonical) => values.iter().join("; "),
        (_, Notation::Latex) => texts(notation).join("; "),
    }
}

/// A solution in JSON: an object from each unknown to its value.
pub(super) fn by_name(answer: &Answer, values: Vec<String>) -> Map<String, Value> {
    let names = answer.unknowns().iter().cloned();
    names.zip(values.into_iter().map(Value::from)).collect()
}
