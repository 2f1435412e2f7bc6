//! `info`, `compare` and `polynomial` for sums of cycles modulo 2.

use fsum_language::{Coefficients, Expression, Info, LimitError, Limits, Scope, Sum, theory};
use serde_json::Value;

use crate::advice;
use crate::failure::Outcome;
use crate::report::Report;

/// Adds a row. If its value was not found, a note says why, and the other rows still stand.
pub(super) fn attempt(
    report: &mut Report,
    key: &str,
    label: &str,
    value: Result<impl Into<Value>, LimitError>,
) {
    match value {
        Ok(value) => report.row(key, label, value),
        Err(limit) => {
            let advice = advice::for_limit(&limit);
            let note = format!("{key} is left out: {limit}{advice}");
            report.notes.push(note);
            report.row(key, label, Value::Null);
        }
    }
}

/// Adds nothing for any other sum.
pub(super) fn structure(sum: &Sum, limits: &Limits, report: &mut Report) {
    let Some(structure) = Info::structure(sum, limits) else {
        return;
    };
    report.row("idempotent", "idempotent", structure.idempotent);
    report.row("unit", "unit", structure.unit);
    report.row("nilpotent", "nilpotent", structure.nilpotent);
    attempt(report, "regular", "regular", structure.regular);
    attempt(report, "coregular", "co-regular", structure.coregular);
    let support = structure.support.map(|e| report.glance(&e));
    attempt(report, "support", "support a⁺", support);
    let representative = structure.representative.map(|h| report.glance(&h));
    attempt(report, "representative", "H(a)", representative);
}

/// A value, or the limit on size that it passes. The end of the time ends the command.
fn in_time<T>(value: Result<T, LimitError>) -> Outcome<Result<T, LimitError>> {
    match value {
        Err(LimitError::Time) => Err(LimitError::Time.into()),
        other => Ok(other),
    }
}

pub(super) fn compare(a: &Sum, b: &Sum, limits: &Limits, report: &mut Report) -> Outcome<()> {
    let comparison = theory::compare(a, b, limits)?;
    report.add_coefficients(&a.coefficients());
    report.row("divides", "A divides B", comparison.divides);
    report.row("divided_by", "B divides A", comparison.divided_by);
    report.row("r", "A R B", comparison.unit.is_some());
    if let Some(unit) = comparison.unit {
        report.row("unit", "by the unit", unit.to_string());
    }
    attempt(report, "r_star", "A R* B", in_time(comparison.r_star)?);
    attempt(report, "r_tilde", "A R~ B", in_time(comparison.r_tilde)?);
    let generator = in_time(comparison.intersection)?.map(|g| g.to_string());
    attempt(report, "intersection", "AS ∩ BS = gS, g", generator);
    Ok(())
}

pub(super) fn polynomial(
    polynomial: &Expression,
    scope: &Scope,
    report: &mut Report,
) -> Outcome<()> {
    let reduction = theory::reduce(polynomial, scope)?;
    report.add_coefficients(&Coefficients::F2);
    report.row("reduced", "reduced", reduction.reduced.to_string());
    report.row("bijective", "bijective", reduction.inverse.is_some());
    if let Some(inverse) = reduction.inverse {
        report.row("inverse", "inverse", inverse.to_string());
    }
    if let Some([x, y]) = reduction.collision {
        report.labelled(
            "collision",
            format_args!("x = {x} and x = {y} have the same image"),
        );
        report.field("collision", || vec![x.to_string(), y.to_string()]);
    }
    Ok(())
}
