//! One solution, or the reason why there is none.
//!
//! A product with `a` keeps the part of a length that is coprime to all the lengths of `a`. So the
//! rows fall into *blocks* by that part, which are solved one after another, and the grid needs no
//! axis for it.

use std::collections::BTreeMap;

use formal_sums::{Integer, LimitError, Limits, Natural, Z};

use super::division::finish;
use super::free_points::may_vanish;
use super::grid::{coprime_axes, coprime_part};
use super::guess::Guesser;
use super::obstruction::{Obstruction, Stop};
use super::remainder::{Remainder, Row, Rows};
use super::system::System;
use super::work::Work;
use crate::bounds::Bounds;
use crate::cycle::{Sum, size};

/// Before a long division, the values at so many lengths are tested. Each reads the whole block.
const POINTS_TESTED_FIRST: usize = 256;

/// One `x` within `bounds` with `a·x = b`.
pub(super) fn quotient(
    a: &Sum<Z>,
    b: &Sum<Z>,
    bounds: &Bounds,
    limits: &Limits,
) -> Result<Sum<Z>, Stop> {
    if b.is_zero() {
        return Ok(Sum::zero(Z));
    }
    if !size(a).divides(&size(b)) {
        return Err(Obstruction::Size(size(a), size(b)).into());
    }
    if *bounds == Bounds::none() {
        return Err(Obstruction::NoCycles.into());
    }
    solve(&System::new(a, b, bounds), &Work::new(limits))
}

/// A solution with `wanted` states, from any solution `x`.
///
/// Rounding lengths down to divisors of the top point of `a` keeps sizes, and keeps a product with
/// `a` at 0. So if any difference of solutions has the missing size, one below that point has.
pub(super) fn resized(
    a: &Sum<Z>,
    x: &Sum<Z>,
    wanted: &Integer,
    bounds: &Bounds,
    limits: &Limits,
) -> Result<Sum<Z>, Stop> {
    let found = size(x);
    if found == *wanted {
        return Ok(x.clone());
    }
    let refusal = |modulus| Obstruction::States {
        wanted: wanted.clone(),
        found: found.clone(),
        modulus,
    };
    let work = Work::new(limits);
    let system = System::new(a, &Sum::zero(Z), bounds);
    let top = system.top(&work)?;
    if *bounds == Bounds::none() || system.pivot(&top, &work)?.is_some() {
        return Err(refusal(Natural::ZERO).into());
    }
    match solve(&system.with_value(&top, wanted - &found), &work) {
        Ok(difference) => Ok(x + difference),
        Err(Stop::Refuted(obstruction)) => match *obstruction {
            Obstruction::Congruence { modulus, .. } => Err(refusal(modulus).into()),
            _ => unreachable!("the top point is free, and every other forced value is 0"),
        },
        Err(limit) => Err(limit),
    }
}

fn solve(system: &System, work: &Work<'_>) -> Result<Sum<Z>, Stop> {
    let mut remainder = Remainder::new(system, work);
    if !may_vanish(system, &Natural::ONE, &Natural::ONE) {
        remainder.rows = right_rows(system);
        finish(&mut remainder, &[])?;
        return Ok(remainder.into_sum());
    }
    let Layout { blocks, lengths } = Layout::of(system, work)?;
    let guesser = Guesser::new(system, &lengths, work)?;
    // A coprime base of many lengths is slow to find, so it waits until it is needed.
    let mut axes = Vec::new();
    for block in blocks.into_values() {
        remainder.rows = block;
        guesser.try_to_clear(&mut remainder)?;
        if remainder.rows.is_empty() {
            continue;
        }
        let stride = remainder.rows.len().div_ceil(POINTS_TESTED_FIRST);
        for row in remainder.rows.keys().step_by(stride) {
            remainder.lack_at(&row.length)?;
        }
        if axes.is_empty() {
            axes = coprime_axes(&lengths, work)?;
        }
        finish(&mut remainder, &axes)?;
    }
    Ok(remainder.into_sum())
}

/// The states of `b` in all the parts.
fn right_rows(system: &System) -> Rows {
    let mut rows = Rows::new();
    for (part, equation) in system.parts.iter().enumerate() {
        for term in &equation.b {
            let length = term.length.clone();
            rows.insert(Row { length, part }, term.states.clone());
        }
    }
    rows
}

struct Layout {
    /// By the part of their lengths that is coprime to `a`.
    blocks: BTreeMap<Natural, Rows>,
    /// The lengths of `a`, and those of `b` without that part. They span the grid.
    lengths: Vec<Natural>,
}

impl Layout {
    fn of(system: &System, work: &Work<'_>) -> Result<Self, LimitError> {
        let top = system.top(work)?;
        let mut lengths = system.left_lengths();
        let mut blocks: BTreeMap<Natural, Rows> = BTreeMap::new();
        for (row, states) in right_rows(system) {
            let off_the_axes = coprime_part(&row.length, &top);
            lengths.push(&row.length / &off_the_axes);
            blocks.entry(off_the_axes).or_default().insert(row, states);
            work.terms(1)?;
        }
        lengths.sort();
        lengths.dedup();
        Ok(Self { blocks, lengths })
    }
}
