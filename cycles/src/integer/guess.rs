//! Looks for a short quotient among the cycles whose product with `a` lies mostly within `b`.
//!
//! Long division chooses the copies at a free point from its neighbours alone. A choice that
//! differs from that of a short quotient must be made up for at up to exponentially many multiples.
//! So elimination on the likely cycles comes first. If it finds nothing, that proves nothing.

use std::collections::BTreeSet;

use formal_sums::combinations::solve_in_integers;
use formal_sums::{FormalSum, Integer, LimitError, Natural, Z};
use itertools::iproduct;

use super::grid::{Axis, coprime_axes, coprime_part};
use super::remainder::{Remainder, Row};
use super::system::System;
use super::work::Work;

/// So many terms of `a` propose cycles. One would do if no term of a product could cancel.
const PROPOSERS: usize = 3;
/// So many terms of `a` test each proposal.
const PROBES: usize = 8;
/// A term of `a` with more divisors than this proposes only so many cycles for each row.
const MOST_DIVISORS: usize = 1 << 10;
/// A guess is given up beyond this many proposals, or terms in their products: a few seconds.
const MOST_TERMS: usize = 1 << 22;

pub(super) struct Guesser {
    /// The states of `a` in all the parts.
    left: FormalSum<Z, Row>,
    proposers: Vec<Proposer>,
}

/// A row of `a`, with those divisors of its length that the equation tells apart.
struct Proposer {
    row: Row,
    divisors: Vec<Natural>,
}

impl Guesser {
    /// `lengths` are those that span the grid.
    pub(super) fn new(
        system: &System,
        lengths: &[Natural],
        work: &Work<'_>,
    ) -> Result<Self, LimitError> {
        let mut terms = Vec::new();
        for (part, equation) in system.parts.iter().enumerate() {
            for term in &equation.a {
                let length = term.length.clone();
                terms.push((Row { length, part }, term.states.clone()));
            }
        }
        let left = FormalSum::from_terms(Z, terms);
        let mut proposers = Vec::new();
        for row in left.basis().take(PROPOSERS) {
            let shared: BTreeSet<Natural> = lengths.iter().map(|n| n.gcd(&row.length)).collect();
            let axes = coprime_axes(&Vec::from_iter(shared), work)?;
            proposers.push(Proposer {
                row: row.clone(),
                divisors: first_points(&axes),
            });
        }
        Ok(Self { left, proposers })
    }

    /// Brings the remainder to 0 if the likely cycles can, and otherwise leaves it as it is.
    pub(super) fn try_to_clear(&self, remainder: &mut Remainder<'_>) -> Result<(), LimitError> {
        let limits = remainder.work.limits;
        let lengths = self.likely_lengths(remainder)?;
        let terms = lengths.len().saturating_mul(self.left.terms().len());
        if terms > MOST_TERMS.min(limits.max_terms()) {
            return Ok(());
        }
        let mut columns = Vec::new();
        for length in &lengths {
            let product = self.left.map_basis(|row| Some(joined(row, length)));
            columns.push(product.scale(&Integer::from(length)));
            limits.tick(self.left.terms().len() as u64)?;
        }
        let target = FormalSum::from_terms(Z, remainder.rows.clone());
        let combination = match solve_in_integers(&columns, &target, limits) {
            Ok(Some(combination)) => combination,
            Err(LimitError::Time) => return Err(LimitError::Time),
            // Long division may well fit the limits where a matrix does not.
            Ok(None) | Err(_) => return Ok(()),
        };
        for (length, copies) in lengths.iter().zip(combination) {
            if !copies.is_zero() {
                remainder.add(length, copies)?;
            }
        }
        Ok(())
    }

    /// The likely ones among the lengths that take a proposer to a row of the remainder.
    fn likely_lengths(&self, remainder: &Remainder<'_>) -> Result<BTreeSet<Natural>, LimitError> {
        let mut lengths = BTreeSet::new();
        let mut proposed = 0;
        for (proposer, row) in iproduct!(&self.proposers, remainder.rows.keys()) {
            let proposals = proposer.lengths_towards(row);
            proposed += proposals.len();
            if proposed > MOST_TERMS {
                break;
            }
            remainder.work.limits.tick(proposals.len() as u64)?;
            lengths.extend(
                proposals
                    .into_iter()
                    .filter(|n| self.is_likely(remainder, n)),
            );
        }
        Ok(lengths)
    }

    /// Whether at least half of a sample of the product with this cycle lies within the remainder.
    fn is_likely(&self, remainder: &Remainder<'_>, length: &Natural) -> bool {
        let probes = self
            .left
            .basis()
            .step_by(self.left.terms().len().div_ceil(PROBES));
        let count = probes.len();
        let hits = probes.filter(|row| remainder.rows.contains_key(&joined(row, length)));
        2 * hits.count() >= count
    }
}

impl Proposer {
    /// The lengths whose product with this row lies in `target`.
    fn lengths_towards(&self, target: &Row) -> Vec<Natural> {
        if target.part != self.row.part || !self.row.length.divides(&target.length) {
            return Vec::new();
        }
        // Where the target has more of a prime than this row, the cycle must bring it all.
        let optional = coprime_part(&target.length, &(&target.length / &self.row.length));
        let needed = &target.length / &optional;
        let fitting = self
            .divisors
            .iter()
            .filter(|divisor| divisor.divides(&optional));
        fitting.map(|divisor| divisor * &needed).collect()
    }
}

/// Where a row of `a` goes in its product with a cycle.
fn joined(row: &Row, length: &Natural) -> Row {
    Row {
        length: row.length.lcm(length),
        part: row.part,
    }
}

/// The points of a grid, as far as they are few.
fn first_points(axes: &[Axis]) -> Vec<Natural> {
    let mut points = vec![Natural::ONE];
    for axis in axes {
        let pairs = iproduct!(&axis.powers, &points).take(MOST_DIVISORS);
        points = pairs.map(|(power, point)| power * point).collect();
    }
    points
}
