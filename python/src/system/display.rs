//! What a notebook shows of a system. The work for that is bounded, whatever the system.

use fsum_language::formal_sums::Integer;
use fsum_language::transformations::{Component, Injective};
use fsum_language::{Natural, Sum};
use fsum_pictures::Picture;
use pyo3::prelude::*;

use super::network::LoadedNetwork;
use crate::work::{self, Load, fits_in_words};

/// A sum of this many machine words fills a few lines, and is shown whole.
const SHOWN_WORDS: usize = 200;
/// A larger system is not laid out to see whether it can be drawn.
const DRAWN_WORDS: usize = 1 << 16;

/// A summary has the first few terms and the last few.
const FIRST_TERMS: usize = 6;
const LAST_TERMS: usize = 2;
/// In a summary, a longer number or a larger component gives way to its size.
const SHOWN_BITS: usize = 128;
const SHOWN_STATES: u64 = 24;

/// The canonical text if that is short, and otherwise a summary in angle brackets.
pub(crate) fn glance(sum: &Sum) -> String {
    if fits_in_words([sum], SHOWN_WORDS) {
        return sum.to_string();
    }
    let length = sum.terms().len();
    let last = sum
        .terms()
        .rev()
        .take(LAST_TERMS.min(length.saturating_sub(FIRST_TERMS)));
    let last: Vec<_> = last.collect();

    let mut text = String::new();
    for (component, coefficient) in sum.terms().take(FIRST_TERMS) {
        text += &term(component, &coefficient);
    }
    if length > FIRST_TERMS + LAST_TERMS {
        text += " + …";
    }
    for (component, coefficient) in last.into_iter().rev() {
        text += &term(component, &coefficient);
    }
    let text = text.strip_prefix(" + ").unwrap_or(text.trim_start());
    let noun = if length == 1 { "term" } else { "terms" };
    format!("<{length} {noun} over {}: {text}>", sum.coefficients())
}

/// With its sign before it.
fn term(component: &Component, coefficient: &Integer) -> String {
    let sign = if coefficient.is_negative() { '-' } else { '+' };
    let copies = coefficient.magnitude();
    let copies = if copies.is_one() {
        String::new()
    } else {
        number(&copies)
    };
    let states = component.states();
    let component = match component.as_injective() {
        Some(Injective::Cycle(_)) => format!("C{}", number(&states)),
        Some(Injective::Chain(_)) => format!("L{}", number(&states)),
        None if states <= SHOWN_STATES.into() => component.to_string(),
        None => format!("map[{states} states]"),
    };
    format!(" {sign} {copies}{component}")
}

fn number(n: &Natural) -> String {
    if n.bits() <= SHOWN_BITS {
        n.to_string()
    } else {
        format!("(a number of {} bits)", n.bits())
    }
}

pub(super) fn of_network(network: &LoadedNetwork) -> String {
    format!(
        "<a Boolean network of {} variables, over {}>",
        network.variables(),
        network.coefficients()
    )
}

/// `None` for a system with trees, as a notebook would show the formula in place of the picture.
pub(super) fn latex(sum: &Sum) -> Option<String> {
    let is_shown = sum.is_injective() && fits_in_words([sum], SHOWN_WORDS);
    is_shown.then(|| format!(r"$\displaystyle {}$", sum.to_latex()))
}

/// `None` unless the system has trees, and can be drawn.
pub(super) fn svg(py: Python<'_>, sum: &Sum) -> PyResult<Option<String>> {
    if sum.is_injective() || !fits_in_words([sum], DRAWN_WORDS) {
        return Ok(None);
    }
    let sum = sum.clone();
    work::run_in_block(py, Load::Heavy, move |_| {
        let picture = Picture::of_system(&sum.to_integers()).ok();
        Ok(picture.map(|picture| picture.to_svg()))
    })
}
