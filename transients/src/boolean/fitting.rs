//! The components `c` within the bounds with `a·c` inside `b`, in the form that suits `a`.

use formal_sums::covers::{self, Column};
use formal_sums::{Boolean, Count, LimitError, Limits, Solutions};
use fsum_transformations::Component;

use super::classes::{self, Class};
use super::occurrences::Occurrences;
use super::terms::Sum;
use super::{everything, growth, types};
use crate::bounds::Bounds;
use crate::systems::{has_cycle, has_no_arrow};

#[derive(Clone, Debug)]
pub(super) enum Fitting {
    /// `a` has a cycle, or else nothing fits.
    Classes(Vec<Class>),
    /// `a` has none, but it has an arrow.
    Grammar(Box<Occurrences>),
    /// `a` is 0 or `L1`, and lies inside `b`. Every component within the bounds makes it.
    Everything { bounds: Bounds, made: Column },
}

impl Fitting {
    pub(super) fn find(
        a: &Sum,
        b: &Sum,
        bounds: &Bounds,
        limits: &Limits,
    ) -> Result<Self, LimitError> {
        if has_cycle(a) {
            return Ok(Self::Classes(classes::find(a, b, bounds, limits)?));
        }
        if !has_no_arrow(a) {
            let grammar = types::grammar(a, b, bounds, limits)?;
            let occurrences = Occurrences::find(grammar, bounds, limits)?;
            return Ok(Self::Grammar(Box::new(occurrences)));
        }
        let places = a
            .basis()
            .map(|term| b.basis().position(|other| other == term));
        Ok(match places.collect::<Option<Vec<usize>>>() {
            Some(places) if bounds.admits_cycles() || bounds.admits_chains() => Self::Everything {
                bounds: bounds.clone(),
                made: Column::from_basis(Boolean, places),
            },
            _ => Self::Classes(Vec::new()),
        })
    }

    /// The place of a term of `b` that none of them makes.
    pub(super) fn unmade(&self, b: &Sum) -> Option<usize> {
        let terms = b.terms().len();
        match self {
            Self::Classes(classes) => covers::uncovered(classes.iter().map(|c| &c.made), terms),
            Self::Grammar(occurrences) => occurrences.unmade(terms),
            Self::Everything { made, .. } => covers::uncovered([made], terms),
        }
    }

    /// Some of them that make all that any does, with none to spare.
    pub(super) fn cover(&self, limits: &Limits) -> Result<Vec<(Component, Column)>, LimitError> {
        let enough = match self {
            Self::Classes(classes) => {
                let shortest = |class: &Class| (class.shortest.clone(), class.made.clone());
                classes.iter().map(shortest).collect()
            }
            Self::Grammar(occurrences) => occurrences.witnesses(limits)?,
            Self::Everything { .. } => Vec::from_iter(self.components(limits).next().transpose()?),
        };
        let kept = covers::irredundant(enough.iter().map(|(_, made)| made));
        Ok(kept.into_iter().map(|j| enough[j].clone()).collect())
    }

    /// Each of them once, with the terms of `b` that it makes.
    pub(super) fn components(&self, limits: &Limits) -> Solutions<'_, (Component, Column)> {
        match self {
            Self::Classes(classes) => classes::components(classes, limits),
            Self::Grammar(occurrences) => growth::components(occurrences, limits),
            Self::Everything { bounds, made } => {
                let mut all = everything::components(bounds, limits);
                Solutions::from_fn(move || {
                    let component = all.next().transpose()?;
                    Ok(component.map(|component| (component, made.clone())))
                })
            }
        }
    }

    /// The number of their sums that make all that any does.
    pub(super) fn count_covers(&self, limits: &Limits) -> Result<Count, LimitError> {
        let mut columns = Vec::new();
        match self {
            Self::Classes(classes) => {
                for class in classes {
                    columns.push((class.made.clone(), class.slack.count_divisors(limits)?));
                }
            }
            Self::Grammar(occurrences) if occurrences.are_infinite() => return Ok(Count::INFINITE),
            Self::Grammar(occurrences) => columns = growth::columns(occurrences, limits)?,
            // Under narrower bounds the equation is one of cycles and chains, or has no solution.
            Self::Everything { .. } => return Ok(Count::INFINITE),
        }
        covers::count(&columns, limits)
    }
}
