//! The steps of one question, counted against the limits.

use std::cell::Cell;

use formal_sums::{LimitError, Limits};

/// The word operations in a test of divisibility.
const STEPS_PER_TEST: u128 = 16;
/// The word operations in an lcm, a product and a search in a large table.
const STEPS_PER_TERM: u128 = 256;

pub(super) struct Work<'a> {
    pub(super) limits: &'a Limits,
    steps: Cell<u128>,
}

impl<'a> Work<'a> {
    pub(super) fn new(limits: &'a Limits) -> Self {
        let steps = Cell::new(0);
        Self { limits, steps }
    }

    /// Admits so many tests of divisibility.
    pub(super) fn tests(&self, count: usize) -> Result<(), LimitError> {
        self.spend(count, STEPS_PER_TEST)
    }

    /// The most tests that one question may make.
    pub(super) fn most_tests(&self) -> usize {
        usize::try_from(self.limits.max_steps() / STEPS_PER_TEST).unwrap_or(usize::MAX)
    }

    /// Admits so many terms of a product.
    pub(super) fn terms(&self, count: usize) -> Result<(), LimitError> {
        self.spend(count, STEPS_PER_TERM)
    }

    fn spend(&self, count: usize, steps_for_each: u128) -> Result<(), LimitError> {
        self.steps
            .update(|steps| steps + count as u128 * steps_for_each);
        self.limits.check_steps(self.steps.get())?;
        self.limits.tick(count as u64)
    }
}
