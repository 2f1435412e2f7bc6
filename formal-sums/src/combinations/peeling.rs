//! Settles the multiplicities that single rows force.
//!
//! A column that needs more of a row than is left has multiplicity 0. A column that is the only one
//! left in a row must fill it. Settling a column changes its other rows, so the two rules are
//! applied until neither does. Both hold in every solution, as no coefficient is negative. A
//! triangular system is settled whole in this way.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use itertools::Itertools;

use super::bounds::Bounds;
use super::obstruction::{Obstruction, Stop};
use super::system::{Column, System};
use crate::{Limits, Natural};

/// A visit to a short row is about as quick as a look at the clock.
const VISITS_PER_TICK: u64 = 256;

/// What peeling leaves.
#[derive(Clone, Debug)]
pub(super) struct Remainder {
    /// The multiplicities that are forced, and 0 for the others.
    pub(super) forced: Vec<Natural>,
    /// The columns that are not 0 and not settled, rising. Each fits in `rest`.
    pub(super) open: Vec<usize>,
    /// The target, less the forced columns.
    pub(super) rest: Vec<Natural>,
}

pub(super) fn peel(system: &System, bounds: &Bounds, limits: &Limits) -> Result<Remainder, Stop> {
    let mut peeling = Peeling::new(system, bounds);
    let mut visits = 0;
    while let Some(row) = peeling.pending.pop_least() {
        peeling.visit(row)?;
        visits += 1;
        if visits % VISITS_PER_TICK == 0 {
            limits.tick(VISITS_PER_TICK)?;
        }
    }
    Ok(Remainder {
        forced: peeling.forced,
        open: peeling.is_open.iter().positions(|&open| open).collect(),
        rest: peeling.rest,
    })
}

struct Peeling<'a> {
    system: &'a System,
    forced: Vec<Natural>,
    is_open: Vec<bool>,
    rest: Vec<Natural>,
    /// The columns in each row. Those that are settled are dropped at its next visit.
    users: Vec<Vec<User<'a>>>,
    pending: PendingRows,
}

#[derive(Clone, Copy)]
struct User<'a> {
    column: usize,
    copies: &'a Natural,
}

impl<'a> Peeling<'a> {
    fn new(system: &'a System, bounds: &Bounds) -> Self {
        let mut is_open = vec![false; system.columns.len()];
        let mut users = vec![Vec::new(); system.target.len()];
        for (j, column) in system.columns.iter().enumerate() {
            is_open[j] = matches!(column, Column::Within(_)) && bounds.admits(j);
            for entry in column.entries() {
                users[entry.row].push(User {
                    column: j,
                    copies: &entry.copies,
                });
            }
        }
        Self {
            system,
            forced: vec![Natural::ZERO; system.columns.len()],
            is_open,
            rest: system.target.clone(),
            users,
            pending: PendingRows::all(system.target.len()),
        }
    }

    /// Applies the two rules to one row.
    fn visit(&mut self, row: usize) -> Result<(), Obstruction> {
        self.users[row].retain(|user| self.is_open[user.column]);
        let rest = &self.rest[row];
        match self.users[row][..] {
            [] if rest.is_zero() => Ok(()),
            [only] if only.copies.divides(rest) => self.settle(only.column, rest / only.copies),
            [] | [_] => Err(Obstruction::Term(row)),
            ref users => {
                let too_large = users.iter().filter(|user| user.copies > rest);
                for column in too_large.map(|user| user.column).collect_vec() {
                    self.settle(column, Natural::ZERO)?;
                }
                Ok(())
            }
        }
    }

    fn settle(&mut self, column: usize, multiplicity: Natural) -> Result<(), Obstruction> {
        for entry in self.system.columns[column].entries() {
            let rest = &mut self.rest[entry.row];
            let used = &entry.copies * &multiplicity;
            *rest = rest
                .checked_sub(&used)
                .ok_or(Obstruction::Term(entry.row))?;
            self.pending.insert(entry.row);
        }
        self.forced[column] = multiplicity;
        self.is_open[column] = false;
        Ok(())
    }
}

/// The rows that have changed since their last visit. The least goes first, so that a refutation
/// names an early term.
struct PendingRows {
    heap: BinaryHeap<Reverse<usize>>,
    is_pending: Vec<bool>,
}

impl PendingRows {
    fn all(rows: usize) -> Self {
        Self {
            heap: (0..rows).map(Reverse).collect(),
            is_pending: vec![true; rows],
        }
    }

    fn insert(&mut self, row: usize) {
        if !self.is_pending[row] {
            self.is_pending[row] = true;
            self.heap.push(Reverse(row));
        }
    }

    fn pop_least(&mut self) -> Option<usize> {
        let Reverse(row) = self.heap.pop()?;
        self.is_pending[row] = false;
        Some(row)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::combinations::testing::{Program, any_programs, seeded};

    fn peeled(program: &Program) -> Option<Remainder> {
        peel(&program.system(), &Bounds::all(), &Limits::default()).ok()
    }

    proptest! {
        #![proptest_config(seeded(500))]

        #[test]
        fn what_is_forced_holds_in_every_solution(program in any_programs()) {
            let all = program.solutions();
            let Some(remainder) = peeled(&program) else {
                prop_assert!(all.is_empty());
                return Ok(());
            };
            for (j, forced) in remainder.forced.iter().enumerate() {
                let is_forced = all.iter().all(|x| x[j].magnitude() == *forced);
                prop_assert!(is_forced || remainder.open.contains(&j));
            }
            if remainder.open.is_empty() {
                prop_assert_eq!(all.len(), 1);
            }
        }
    }

    #[test]
    fn a_triangular_system_is_settled_whole() {
        let remainder = peeled(&Program {
            columns: vec![vec![1, 1, 1], vec![2, 1, 0], vec![3, 0, 0]],
            target: vec![32, 9, 4],
        });
        let remainder = remainder.unwrap();
        assert_eq!(remainder.forced, [4, 5, 6].map(Natural::from));
        assert!(remainder.open.is_empty());
    }
}
