//! Lists the solutions of a case, each after finitely many steps.
//!
//! The finite lists of cases are searched depth first. An endless one gives its first case at once,
//! and joins a queue. When the finite ones are done, the lists in the queue take turns.

use std::collections::VecDeque;

use formal_sums::{LimitError, Quantity, Solutions};

use super::branches::{Branches, branches};
use super::case::{Case, Setting};
use crate::lists::{self, List};
use crate::systems::System;

/// About what a waiting list takes, with its case and its generator.
const BYTES_PER_LIST: u128 = 1 << 10;

pub(super) fn solutions(case: Case, setting: &Setting) -> List<Vec<System>> {
    let mut walk = Walk {
        finite: vec![lists::list_of([case])],
        endless: VecDeque::new(),
        setting: setting.clone(),
    };
    Solutions::from_fn(move || walk.next())
}

struct Walk {
    finite: Vec<List<Case>>,
    endless: VecDeque<List<Case>>,
    setting: Setting,
}

impl Walk {
    fn next(&mut self) -> Result<Option<Vec<System>>, LimitError> {
        while let Some(case) = self.next_case()? {
            self.setting.limits.tick(1)?;
            match branches(case, &self.setting)? {
                Branches::Solution(values) => return Ok(Some(values)),
                Branches::Finite(cases) => self.finite.push(cases),
                Branches::Endless(cases) => {
                    let first = self.take_turn(cases)?;
                    self.finite.push(lists::list_of(first));
                }
            }
        }
        Ok(None)
    }

    fn next_case(&mut self) -> Result<Option<Case>, LimitError> {
        while let Some(cases) = self.finite.last_mut() {
            if let Some(case) = cases.next() {
                return case.map(Some);
            }
            self.finite.pop();
        }
        match self.endless.pop_front() {
            Some(cases) => self.take_turn(cases),
            None => Ok(None),
        }
    }

    /// The next case of an endless list, which then goes to the back of the queue.
    fn take_turn(&mut self, mut cases: List<Case>) -> Result<Option<Case>, LimitError> {
        let bytes = self.endless.len() as u128 * BYTES_PER_LIST;
        self.setting
            .limits
            .check_count(Quantity::WorkingBytes, bytes)?;
        let case = cases.next().transpose();
        self.endless.push_back(cases);
        case
    }
}
