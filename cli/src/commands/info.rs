//! `info`: what can be said of any system, in a few lines.

use fsum_language::files::Network;
use fsum_language::formal_sums::Integer;
use fsum_language::{Basins, Coefficients, Expression, Info, Limits, MinimalPolynomial, Sum};
use itertools::Itertools;
use serde_json::{Value, json};

use super::request::Request;
use super::theory;
use crate::advice;
use crate::failure::Outcome;
use crate::load::Subject;
use crate::report::{Report, Style};

const SIZES_SHOWN: usize = 8;

pub(super) fn run(
    expression: &Expression,
    request: &Request<'_>,
    report: &mut Report,
) -> Outcome<()> {
    if let Some(Subject::LargeNetwork { network, cycles }) = request.subject {
        describe_network(network, cycles, &request.options.coefficients(), report);
        return Ok(());
    }
    let sum = expression.evaluate(request.scope)?;
    describe(&sum, report);
    add_minimal_polynomial(&sum, request.limits, report);
    theory::structure(&sum, request.limits, report);
    Ok(())
}

/// What the cycles of a network say about it. Each component has one of them.
fn describe_network(
    network: &Network,
    cycles: &Sum,
    coefficients: &Coefficients,
    report: &mut Report,
) {
    let info = Info::of(cycles);
    // These rows count every component, whatever `coefficients` are.
    let counts_all = [Coefficients::N, Coefficients::Z].contains(coefficients);
    report.add_coefficients(if counts_all {
        coefficients
    } else {
        &Coefficients::N
    });
    report.row("size", "states", network.states().to_string());
    report.row("components", "components", info.components.to_string());
    report.row("cycle_type", "cycle type", report.glance(&info.cycle_type));
    let variables = network.variables().len();
    report.notes.push(format!(
        "{variables} variables are too many for the depth and the basins{}",
        advice::for_network(variables)
    ));
    if !counts_all {
        report.notes.push(format!(
            "all components are counted: which of them are equal over {coefficients} depends on \
            the trees too"
        ));
    }
}

fn describe(sum: &Sum, report: &mut Report) {
    let info = Info::of(sum);
    report.add_coefficients(&sum.coefficients());
    report.row("size", "states", info.states.to_string());
    report.row("components", "components", info.components.to_string());
    report.row("cycle_type", "cycle type", report.glance(&info.cycle_type));
    report.row("depth", "depth", info.depth.to_string());
    report.labelled("basin sizes", largest_sizes(&info.basins));
    report.field("basins", || info.basins.iter().map(as_json).collect_vec());
}

/// Adds nothing unless this is a sum of cycles over N or Z. At a limit, the other rows still stand.
fn add_minimal_polynomial(sum: &Sum, limits: &Limits, report: &mut Report) {
    let Some(polynomial) = MinimalPolynomial::of(sum, limits).transpose() else {
        return;
    };
    let text = polynomial.map(|polynomial| match report.style {
        Style::Json => polynomial.to_string(),
        Style::Page | Style::Line => polynomial.summary(),
    });
    theory::attempt(report, "minimal_polynomial", "min. polynomial", text);
}

fn largest_sizes(basins: &[Basins]) -> String {
    if basins.is_empty() {
        return "none".into();
    }
    let mut sizes = Vec::new();
    for Basins { size, count, .. } in basins.iter().take(SIZES_SHOWN) {
        if *count == Integer::ONE {
            sizes.push(size.to_string());
        } else {
            sizes.push(format!("{count} × {size}"));
        }
    }
    if basins.len() > SIZES_SHOWN {
        sizes.push(format!("and {} smaller sizes", basins.len() - SIZES_SHOWN));
    }
    sizes.join(", ")
}

fn as_json(basins: &Basins) -> Value {
    json!({"size": basins.size.to_string(), "count": basins.count.to_string()})
}
