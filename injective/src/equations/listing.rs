//! Lists the solutions of a polynomial system. This goes past the paper.
//!
//! The [stages](super::stage) are finite, each holds the one before, and together they hold every
//! solution. So the listing runs an [odometer](super::odometer) through one stage after another,
//! and passes over the solutions that the stage before has given. Then each solution comes once,
//! after finitely many steps. A finite set ends when a stage has brought the number given up to its
//! count.

use formal_sums::{Count, LimitError, Limits};

use super::assembly::assemble;
use super::counting::count;
use super::odometer::{Odometer, Turn};
use super::stage::Stage;
use crate::basis::InjectiveSum;

/// How far a listing has come.
pub(super) struct Listing<'a> {
    limits: Limits,
    stage: Stage<'a>,
    stage_before: Option<Stage<'a>>,
    odometer: Odometer,
    given: u64,
}

impl<'a> Listing<'a> {
    pub(super) fn new(first_stage: Stage<'a>, limits: Limits) -> Self {
        Self {
            limits,
            stage: first_stage,
            stage_before: None,
            odometer: Odometer::default(),
            given: 0,
        }
    }

    /// The next solution, if there is one.
    pub(super) fn next(&mut self) -> Result<Option<Vec<InjectiveSum>>, LimitError> {
        if self.given == 0 {
            self.given = 1;
            return self.current().map(Some);
        }
        loop {
            match self.odometer.turn(&self.stage, &self.limits)? {
                Turn::NewCombination => {}
                Turn::CameRound if self.has_given_all()? => return Ok(None),
                Turn::CameRound => self.start_next_stage()?,
            }
            let solution = self.current()?;
            if !self.was_given_before(&solution) {
                self.given += 1;
                return Ok(Some(solution));
            }
        }
    }

    /// The solution that the odometer shows.
    fn current(&self) -> Result<Vec<InjectiveSum>, LimitError> {
        assemble(&self.stage, self.odometer.wheels(), &self.limits)
    }

    fn has_given_all(&self) -> Result<bool, LimitError> {
        Ok(count(self.stage.system, &self.limits)? == Count::from(self.given))
    }

    fn start_next_stage(&mut self) -> Result<(), LimitError> {
        let next = self.stage.next(&self.limits)?;
        self.stage_before = Some(std::mem::replace(&mut self.stage, next));
        self.odometer = Odometer::default();
        Ok(())
    }

    fn was_given_before(&self, solution: &[InjectiveSum]) -> bool {
        let Some(stage_before) = &self.stage_before else {
            return false;
        };
        let mut components = solution.iter().flat_map(InjectiveSum::basis);
        components.all(|g| stage_before.holds(g))
    }
}
