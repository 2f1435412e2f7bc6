//! The two sides of a Boolean division, within one store.

use std::collections::BTreeMap;

use formal_sums::covers::Column;
use formal_sums::{Boolean, FormalSum, LimitError, N, Natural};
use fsum_transformations::Component;

use crate::necklaces::Store;
use crate::systems::{Connected, Stored, System};

pub(super) type Sum = FormalSum<Boolean, Component>;

/// One copy of each term.
pub(super) fn import(sum: &Sum, store: &mut Store) -> Result<Stored, LimitError> {
    store.import(&sum.map_coefficients(N, |_| Natural::ONE))
}

/// Some terms of `b`, with their places there.
pub(super) struct Target(BTreeMap<Connected, usize>);

impl Target {
    /// The terms that pass the test.
    pub(super) fn import(
        b: &Sum,
        can_be_made: impl Fn(&Component) -> bool,
        store: &mut Store,
    ) -> Result<Self, LimitError> {
        let mut places = BTreeMap::new();
        for (place, component) in b.basis().enumerate() {
            if can_be_made(component) {
                for (term, _) in store.import(&System::from(component.clone()))? {
                    places.insert(term, place);
                }
            }
        }
        Ok(Self(places))
    }

    pub(super) fn sum(&self) -> Stored {
        Stored::from_basis(N, self.0.keys().cloned())
    }

    /// The places of the terms of a product, if they all have one.
    pub(super) fn column(&self, product: &Stored) -> Option<Column> {
        let places = product.basis().map(|term| self.0.get(term).copied());
        let places: Option<Vec<usize>> = places.collect();
        Some(Column::from_basis(Boolean, places?))
    }
}
