//! The forms in which a census multiplies and compares systems.

use std::hash::Hash;

use formal_sums::{FormalSum, LimitError, Limits, N};
use fsum_transformations::Component;
use fsum_transformations::generate::{Current, Kind, Systems};

/// The systems that are counted, of whatever size.
#[derive(Clone, Copy)]
pub(super) struct Family {
    pub(super) kind: Kind,
    pub(super) is_connected: bool,
}

impl Family {
    pub(super) fn on(self, states: usize) -> Systems {
        let systems = Systems::new(states, self.kind);
        if self.is_connected {
            systems.connected()
        } else {
            systems
        }
    }
}

pub(super) trait Coding {
    type System: Clone;
    /// Two systems of one size have the same code exactly when they are isomorphic.
    type Code: Ord + Hash;

    fn read(current: Current<'_>) -> Self::System;

    /// The product, unless it is outside the family.
    fn product(
        x: &Self::System,
        y: &Self::System,
        family: Family,
        limits: &Limits,
    ) -> Result<Option<Self::System>, LimitError>;

    fn code(system: &Self::System) -> Self::Code;

    /// The memory that a code takes at most.
    fn bytes(_states: usize) -> usize {
        size_of::<Self::Code>()
    }
}

/// Sums of components, with their canonical text for a code.
pub(super) struct AnySystems;

/// What the allocator adds to a text.
const HEADER_BYTES: usize = 16;

impl Coding for AnySystems {
    type System = FormalSum<N, Component>;
    type Code = Box<str>;

    fn read(mut current: Current<'_>) -> Self::System {
        current.system()
    }

    fn product(
        x: &Self::System,
        y: &Self::System,
        family: Family,
        limits: &Limits,
    ) -> Result<Option<Self::System>, LimitError> {
        let product = x.try_mul(y, limits)?;
        let is_connected = matches!(product.terms(), [(_, copies)] if copies.is_one());
        Ok((is_connected || !family.is_connected).then_some(product))
    }

    fn code(system: &Self::System) -> Self::Code {
        system.to_string().into()
    }

    fn bytes(states: usize) -> usize {
        // A state has its image and a comma, and a share of the `map[…] + ` of its component.
        let per_state = states.to_string().len() + 3;
        size_of::<Self::Code>() + HEADER_BYTES + states * per_state
    }
}
