//! From an equation in one unknown to its equations in numbers.

use formal_sums::{LimitError, Limits, Natural};

use crate::equations::counted::Counted;
use crate::equations::gauges::Gauge;
use crate::equations::integer_roots::Difference;
use crate::natural::{Cancelled, Measure, Reason, Stop, Term};
use crate::systems::System;

/// The terms of an equation in one unknown, with its constants.
#[derive(Debug)]
pub(super) struct Sides(pub(super) [Vec<Term>; 2]);

impl Sides {
    pub(super) fn of(equation: &Cancelled) -> Self {
        Self(equation.clone().into_sides())
    }

    fn counted(&self, count: &dyn Fn(&System) -> Natural) -> [Counted; 2] {
        self.0.each_ref().map(|side| Counted::of(side, count))
    }

    pub(super) fn difference(&self, count: &dyn Fn(&System) -> Natural) -> Difference {
        let [left, right] = self.counted(count);
        Difference::between(&left, &right)
    }

    pub(super) fn differ_in(&self, gauge: &Gauge) -> bool {
        !self.difference(&|c| gauge.of_system(c)).is_zero()
    }

    /// The numbers that the unknown may have in a gauge, rising. `None` if it may have any.
    pub(super) fn roots(
        &self,
        gauge: &Gauge,
        limits: &Limits,
    ) -> Result<Option<Vec<Natural>>, LimitError> {
        self.difference(&|c| gauge.of_system(c)).roots(limits)
    }

    /// The same for a measure, with a reason in place of an empty list.
    pub(super) fn some_roots(
        &self,
        measure: Measure,
        count: &dyn Fn(&System) -> Natural,
        limits: &Limits,
    ) -> Result<Option<Vec<Natural>>, Stop> {
        let roots = self.difference(count).roots(limits)?;
        if roots.as_ref().is_some_and(Vec::is_empty) {
            return Err(self.unbalanced(measure, count).into());
        }
        Ok(roots)
    }

    /// The equation without its chains, if the coefficients are cycles and chains.
    pub(super) fn equation_of_cycles(&self) -> Cancelled {
        let mut sides = self.0.clone();
        for term in sides.iter_mut().flatten() {
            term.coefficient = term.coefficient.filter(|g| g.cycle().is_some());
        }
        let [left, right] = sides;
        Cancelled::between(left, right)
    }

    /// The reason, if the equation in these numbers has no root.
    pub(super) fn unbalanced(
        &self,
        measure: Measure,
        count: &dyn Fn(&System) -> Natural,
    ) -> Reason {
        let [left, right] = self.counted(count).map(|side| side.text_in_n());
        Reason::Unbalanced {
            measure,
            left,
            right,
        }
    }
}
