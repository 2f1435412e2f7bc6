//! An estimate of the memory that remembered systems take.

use formal_sums::{LimitError, Limits, Quantity};

use super::connected::System;

/// What a remembered system takes, what each of its terms does, and each state that is written out.
const BYTES_PER_SYSTEM: u128 = 128;
const BYTES_PER_TERM: u128 = 128;
const BYTES_PER_STATE: u128 = 4;

pub(crate) struct Memory {
    bytes: u128,
    limits: Limits,
}

impl Memory {
    pub(crate) fn new(limits: &Limits) -> Self {
        Self {
            bytes: 0,
            limits: limits.clone(),
        }
    }

    pub(crate) fn add(&mut self, system: &System) -> Result<(), LimitError> {
        self.bytes += bytes_of(system);
        self.limits.check_count(Quantity::WorkingBytes, self.bytes)
    }

    /// It was added before.
    pub(crate) fn remove(&mut self, system: &System) {
        self.bytes -= bytes_of(system);
    }
}

pub(crate) fn bytes_of(system: &System) -> u128 {
    let mut bytes = BYTES_PER_SYSTEM;
    for component in system.basis() {
        bytes += BYTES_PER_TERM;
        if component.as_injective().is_none() {
            let states = component.states().to_u128().expect("it is written out");
            bytes += BYTES_PER_STATE * states;
        }
    }
    bytes
}
