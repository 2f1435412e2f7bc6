//! A sum `x` that is being built, beside `b - a·x`. Once that is 0, `x` has been multiplied back.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use formal_sums::{Integer, LimitError, Natural, Z};

use super::obstruction::{Obstruction, Stop};
use super::system::System;
use super::work::Work;
use crate::cycle::{Cycle, Sum};

/// The cycles of one length in one part.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Row {
    pub(super) length: Natural,
    pub(super) part: usize,
}

/// The states in each row. None is 0.
pub(super) type Rows = BTreeMap<Row, Integer>;

pub(super) struct Remainder<'a> {
    pub(super) system: &'a System,
    pub(super) work: &'a Work<'a>,
    pub(super) rows: Rows,
    /// The terms of `x`. A length may recur.
    terms: Vec<(Cycle, Integer)>,
    /// About the binary digits in the rows, beyond those that `b` brought.
    bits: u128,
}

impl<'a> Remainder<'a> {
    /// Starts with `x = 0` and no rows.
    pub(super) fn new(system: &'a System, work: &'a Work<'a>) -> Self {
        Self {
            system,
            work,
            rows: Rows::new(),
            terms: Vec::new(),
            bits: 0,
        }
    }

    /// Adds `copies · C_length` to `x`.
    pub(super) fn add(&mut self, length: &Natural, copies: Integer) -> Result<(), LimitError> {
        let states = &copies * Integer::from(length);
        for (part, equation) in self.system.parts.iter().enumerate() {
            self.work.terms(equation.a.len())?;
            for term in &equation.a {
                let length = term.length.lcm(length);
                self.subtract(Row { length, part }, &term.states * &states)?;
            }
        }
        self.terms.push((Cycle(length.clone()), copies));
        self.work.limits.check_terms(self.terms.len() as u128)
    }

    fn subtract(&mut self, row: Row, states: Integer) -> Result<(), LimitError> {
        let length_bits = row.length.footprint();
        let bits = |states: &Integer| (length_bits + states.magnitude().footprint()) as u128;
        match self.rows.entry(row) {
            Entry::Occupied(mut old) => {
                self.bits = self.bits.saturating_sub(bits(old.get()));
                let rest = old.get() - states;
                if rest.is_zero() {
                    old.remove();
                } else {
                    self.bits += bits(&rest);
                    old.insert(rest);
                }
            }
            Entry::Vacant(new) => {
                self.bits += bits(&states);
                new.insert(-states);
            }
        }
        self.work
            .limits
            .check_size(self.rows.len() as u128, self.bits)
    }

    /// What `x` still lacks at a point. `None` if the point is free.
    pub(super) fn lack_at(&self, point: &Natural) -> Result<Option<Integer>, Stop> {
        let Some(pivot) = self.system.pivot(point, self.work)? else {
            return Ok(None);
        };
        let mut value = Integer::ZERO;
        let mut tests = 0;
        for (row, states) in self.rows.iter().take_while(|(row, _)| row.length <= *point) {
            if row.part == pivot.part && row.length.divides(point) {
                value += states;
            }
            tests += 1;
        }
        self.work.tests(tests)?;
        match value.exact_quotient(&pivot.value) {
            Some(lack) => Ok(Some(lack)),
            None => Err(self.system.failure_at(point, self.work)?.into()),
        }
    }

    /// The obstruction for a `lack` at `point` that only cycles whose length is a multiple of
    /// `modulus` may make up, and that is no multiple of it.
    pub(super) fn congruence(&self, point: &Natural, modulus: &Natural, lack: &Integer) -> Stop {
        let mut states = lack.clone();
        for (Cycle(length), copies) in &self.terms {
            if modulus.divides(length) && length.divides(point) {
                states += copies * Integer::from(length);
            }
        }
        Stop::from(Obstruction::Congruence {
            point: point.clone(),
            modulus: modulus.clone(),
            states,
        })
    }

    pub(super) fn into_sum(self) -> Sum<Z> {
        Sum::from_terms(Z, self.terms)
    }
}
