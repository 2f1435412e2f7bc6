//! An equation between two [counted](super::counted) sides.

use std::collections::BTreeSet;
use std::fmt;

use formal_sums::{LimitError, Limits, Natural};

use super::counted::Counted;
use super::integer_roots::Difference;
use crate::natural::{Cancelled, states};
use crate::systems::System;

/// `left + surplus = right + total`. If only one side has terms, it is the left one.
#[derive(Clone, Debug)]
pub(super) struct InNumbers {
    pub(super) left: Counted,
    pub(super) surplus: Natural,
    pub(super) right: Counted,
    pub(super) total: Natural,
}

impl InNumbers {
    pub(super) fn of(equation: &Cancelled, count: &dyn Fn(&System) -> Natural) -> Self {
        let as_written = Self {
            left: Counted::of(&equation.terms, count),
            surplus: count(&equation.surplus),
            right: Counted::of(&equation.opposite, count),
            total: count(&equation.b),
        };
        as_written.with_terms_on_the_left()
    }

    fn with_terms_on_the_left(mut self) -> Self {
        if self.left.is_zero() && !self.right.is_zero() {
            std::mem::swap(&mut self.left, &mut self.right);
            std::mem::swap(&mut self.surplus, &mut self.total);
        }
        self
    }

    pub(super) fn unknowns(&self) -> BTreeSet<usize> {
        self.left.unknowns().chain(self.right.unknowns()).collect()
    }

    pub(super) fn has_constant_side(&self) -> bool {
        self.right.is_zero()
    }

    /// What the terms must make, if one side is constant and no less than the surplus.
    pub(super) fn target(&self) -> Option<Natural> {
        let target = self.total.checked_sub(&self.surplus);
        target.filter(|_| self.has_constant_side())
    }

    /// If there is at most one unknown.
    pub(super) fn difference(&self) -> Difference {
        Difference::between(
            &self.left.plus(&self.surplus),
            &self.right.plus(&self.total),
        )
    }

    pub(super) fn greatest_number(&self) -> &Natural {
        let terms = self.left.terms().iter().chain(self.right.terms());
        let greater_constant = (&self.surplus).max(&self.total);
        terms.map(|(_, c)| c).fold(greater_constant, Ord::max)
    }

    /// Its numbers are exact up to `most`.
    pub(super) fn with_value(&self, unknown: usize, value: &Natural, most: &Natural) -> Self {
        let (of_left, left) = self.left.with_value(unknown, value, most);
        let (of_right, right) = self.right.with_value(unknown, value, most);
        let substituted = Self {
            left,
            surplus: of_left + &self.surplus,
            right,
            total: of_right + &self.total,
        };
        substituted.with_terms_on_the_left()
    }
}

/// The most states that the one unknown may have, if any size suits it. The equation bounds it.
/// With a constant side, no other size does.
pub(super) fn greatest_size(
    equation: &Cancelled,
    limits: &Limits,
) -> Result<Option<Natural>, LimitError> {
    let roots = InNumbers::of(equation, &states)
        .difference()
        .roots(limits)?;
    Ok(roots.expect("the sides differ for some size").pop())
}

/// As in `n1^2 + 3 = n1·n2`.
impl fmt::Display for InNumbers {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let left = self.left.plus(&self.surplus);
        write!(f, "{left} = {}", self.right.plus(&self.total))
    }
}
