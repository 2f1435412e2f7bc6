//! Lays out a system: a figure for each component, a panel round each figure, and the panels in
//! rows.

mod figure;
mod forest;
mod merged;
mod named;
mod packing;
mod page;
mod panel;
mod radial;

use formal_sums::{FormalSum, Integer, Natural, Z};
use fsum_transformations::{Component, Cycle, Injective, PartialMap};

use self::panel::Term;
use crate::drawing::Drawing;
use crate::error::PictureError;
use crate::text::Text;

/// With more states than this, no page is readable.
const MOST_STATES: usize = 5000;
const TOO_MANY_STATES: PictureError = PictureError::TooLarge {
    limit: MOST_STATES,
    what: "states, after equal parts are merged",
};

/// The states of a Boolean network of eight variables.
const MOST_NAMES: usize = 256;
/// Names fit if the picture is at most this many times as wide or as high as a page.
const MOST_REDUCTION_WITH_NAMES: f64 = 2.5;

/// Each different component once, with its coefficient.
pub(crate) fn draw(system: &FormalSum<Z, Component>) -> Result<Drawing, PictureError> {
    let components: Vec<&Component> = system.basis().collect();
    let figures = merged::figures_of(&components, MOST_STATES).ok_or(TOO_MANY_STATES)?;
    let legend = figure::legend(&figures);
    let mut terms = Vec::new();
    for ((component, coefficient), figure) in system.into_iter().zip(figures) {
        let factor = Text::number(coefficient).then_words(" ×");
        terms.push(Term {
            figure,
            factor: (*coefficient != Integer::ONE).then_some(factor),
            caption: caption_of(component),
        });
    }
    Ok(page_of(terms, &legend))
}

/// Each state with its name, or `None` if the names do not fit.
pub(crate) fn draw_named(map: &PartialMap, name_of: &dyn Fn(usize) -> String) -> Option<Drawing> {
    if map.states() > MOST_NAMES {
        return None;
    }
    let names = Vec::from_fn(map.states(), name_of);
    let mut terms = Vec::new();
    for figure in named::figures_of(map, &names)? {
        let period = (figure.ring > 0).then(|| Natural::from(figure.ring as u64));
        let states = Natural::from(figure.vertices.len() as u64);
        terms.push(Term {
            figure,
            factor: None,
            caption: vec![figure::caption(period.as_ref(), &states)],
        });
    }
    let drawing = page_of(terms, &[]);
    (page::reduction(&drawing) <= MOST_REDUCTION_WITH_NAMES).then_some(drawing)
}

fn page_of(terms: Vec<Term>, legend: &[&str]) -> Drawing {
    let mut panels: Vec<Drawing> = terms.into_iter().map(panel::of_term).collect();
    if panels.is_empty() {
        panels.push(panel::of_zero());
    }
    page::of_panels(panels, legend)
}

/// The name of a cycle or a chain, and then the period and size of any component.
fn caption_of(component: &Component) -> Vec<Text> {
    let mut lines = Vec::new();
    if let Some(injective) = component.as_injective() {
        let letter = match injective {
            Injective::Cycle(_) => 'C',
            Injective::Chain(_) => 'L',
        };
        lines.push(Text::subscripted(letter, &Text::number(injective.length())));
    }
    let cycle = component.cycle();
    let period = cycle.as_ref().map(Cycle::length);
    lines.push(figure::caption(period, &component.states()));
    lines
}
