//! The fitting components when `a` has a cycle: the [cofactors](crate::cofactors), finitely many.

use formal_sums::covers::Column;
use formal_sums::{LimitError, Limits, Natural, Solutions};
use fsum_transformations::Component;

use super::terms::{Sum, Target, import};
use crate::bounds::Bounds;
use crate::cofactors::{Division, cofactors};
use crate::necklaces::Store;
use crate::systems::cover;

/// Components that make the same terms of `b`.
#[derive(Clone, Debug)]
pub(super) struct Class {
    pub(super) shortest: Component,
    /// The others go `s` times round the shortest, for each `s` that divides this.
    pub(super) slack: Natural,
    pub(super) made: Column,
}

/// By their shortest members. `a` has a cycle.
pub(super) fn find(
    a: &Sum,
    b: &Sum,
    bounds: &Bounds,
    limits: &Limits,
) -> Result<Vec<Class>, LimitError> {
    let mut store = Store::new(limits);
    let a = &import(a, &mut store)?;
    let target = Target::import(b, |_| true, &mut store)?;
    let b = &target.sum();

    let mut classes = Vec::new();
    for cofactor in cofactors(&mut store, &[Division { a, b }], bounds)?.expect("a has a cycle") {
        classes.push(Class {
            shortest: store.export_component(&cofactor.shortest)?,
            slack: cofactor.slack,
            made: target.column(&cofactor.products[0]).expect("it fits"),
        });
    }
    classes.sort_by(|c, d| c.shortest.cmp(&d.shortest));
    Ok(classes)
}

/// The members of each class in turn, with the terms of `b` that they make.
pub(super) fn components<'a>(
    classes: &'a [Class],
    limits: &Limits,
) -> Solutions<'a, (Component, Column)> {
    let limits = limits.clone();
    let with_turns = {
        let limits = limits.clone();
        move |class: &'a Class| {
            class
                .slack
                .divisors(&limits)
                .map(move |turns| (class, turns))
        }
    };
    let mut members = classes.iter().flat_map(with_turns);
    Solutions::from_fn(move || {
        let Some((class, turns)) = members.next() else {
            return Ok(None);
        };
        let component = cover(&class.shortest, &turns?, &limits)?;
        Ok(Some((component, class.made.clone())))
    })
}
