//! Long division, from the shortest cycle of the remainder up.
//!
//! Let that cycle have the length `m`. Then `x` is right at every forced point below `m`, and what
//! it lacks at `m` is to be put on `m`-cycles. If that is no multiple of `m`, a congruence fails on
//! some [axis](super::grid), between `m` and a point below it. If that point is forced, there is no
//! solution. If it is free, it gets the fewest copies that suit the next forced point above it on
//! every axis at once, by the Chinese remainder theorem.
//!
//! A term at a point disturbs only the values and congruences at its multiples. So each step puts
//! one point right and spoils only greater ones, and the division ends, as the grid is finite.

use formal_sums::{Integer, LimitError, Natural};

use super::grid::{Axis, Line};
use super::obstruction::Stop;
use super::remainder::Remainder;
use super::system::System;
use super::work::Work;

/// Brings the remainder to 0. The axes must hold every prime of `a`, unless no point is free.
pub(super) fn finish(remainder: &mut Remainder<'_>, axes: &[Axis]) -> Result<(), Stop> {
    while let Some((row, _)) = remainder.rows.first_key_value() {
        let point = row.length.clone();
        let lack = remainder.lack_at(&point)?.unwrap_or_default();
        if lack.is_zero() {
            // Nothing may be added here, and yet a part is not solved.
            return Err(remainder.system.failure_at(&point, remainder.work)?.into());
        }
        match lack.exact_quotient(&Integer::from(&point)) {
            Some(copies) => remainder.add(&point, copies)?,
            None => {
                let free = cause_of_fraction(remainder, axes, &point, &lack)?;
                settle(remainder, axes, free)?;
            }
        }
    }
    Ok(())
}

/// A free point that needs copies, given that `point` does not divide the `lack` there.
fn cause_of_fraction(
    remainder: &Remainder<'_>,
    axes: &[Axis],
    point: &Natural,
    lack: &Integer,
) -> Result<Natural, Stop> {
    remainder.work.tests(axes.len())?;
    let mut off_the_axes = point.clone();
    let mut causes = Vec::new();
    for axis in axes.iter().filter(|axis| axis.divides(point)) {
        let line = axis.through(point);
        off_the_axes = off_the_axes / &line.powers[line.height];
        causes.extend(cause_on(remainder, &line, line.height, lack)?);
    }
    match causes.into_iter().min() {
        Some(free) => Ok(free),
        None => Err(remainder.congruence(point, &off_the_axes, lack)),
    }
}

/// The lowest point of a line whose congruence fails with the `lack` at the height `forced`, if it
/// is below the line's own point. At the forced points down there, `x` must lack nothing.
fn cause_on(
    remainder: &Remainder<'_>,
    line: &Line<'_>,
    forced: usize,
    lack: &Integer,
) -> Result<Option<Natural>, Stop> {
    let mut cause = None;
    for height in (0..line.height).rev() {
        let modulus = &line.powers[height + 1];
        if modulus.divides(&lack.magnitude()) {
            break;
        }
        let point = line.point(height);
        if remainder.system.pivot(&point, remainder.work)?.is_some() {
            return Err(remainder.congruence(&line.point(forced), modulus, lack));
        }
        cause = Some(point);
    }
    Ok(cause)
}

/// Gives a free point its copies, or else a lower one that must have its own first.
fn settle(remainder: &mut Remainder<'_>, axes: &[Axis], mut point: Natural) -> Result<(), Stop> {
    'descent: loop {
        let mut copies = Residue::any();
        for axis in axes {
            let line = axis.through(&point);
            let Some(forced) = next_forced(remainder.system, &line, remainder.work)? else {
                continue;
            };
            let lack = remainder.lack_at(&line.point(forced))?.unwrap_or_default();
            if let Some(lower) = cause_on(remainder, &line, forced, &lack)? {
                point = lower;
                continue 'descent;
            }
            // `copies · point ≡ lack` modulo the next power. All three share the present one.
            let power = &line.powers[line.height];
            let (wanted, _) = lack.div_rem_euclid(&power.into());
            let modulus = &line.powers[line.height + 1] / power;
            copies.impose(&line.foot.into(), &wanted, &modulus.into());
        }
        return Ok(remainder.add(&point, copies.least())?);
    }
}

/// The height of the first forced point of a line above its own point.
pub(super) fn next_forced(
    system: &System,
    line: &Line<'_>,
    work: &Work<'_>,
) -> Result<Option<usize>, LimitError> {
    for height in line.height + 1..line.powers.len() {
        if system.pivot(&line.point(height), work)?.is_some() {
            return Ok(Some(height));
        }
    }
    Ok(None)
}

/// The integers that are congruent to `value`, with `0 ≤ value < modulus`.
struct Residue {
    value: Integer,
    modulus: Integer,
}

impl Residue {
    fn any() -> Self {
        Self {
            value: Integer::ZERO,
            modulus: Integer::ONE,
        }
    }

    /// Keeps the `c` with `factor · c ≡ wanted`. The new modulus is coprime to the factor and to
    /// the old modulus.
    fn impose(&mut self, factor: &Integer, wanted: &Integer, modulus: &Integer) {
        let shortfall = wanted - factor * &self.value;
        let per_stride = inverse(&(factor * &self.modulus), modulus);
        let (_, strides) = (shortfall * per_stride).div_rem_euclid(modulus);
        self.value += strides * &self.modulus;
        self.modulus = &self.modulus * modulus;
    }

    /// The one that is nearest to 0.
    fn least(self) -> Integer {
        let negative = &self.value - &self.modulus;
        if negative.magnitude() < self.value.magnitude() {
            negative
        } else {
            self.value
        }
    }
}

/// An inverse of `unit` modulo `modulus`, by Euclid's algorithm.
fn inverse(unit: &Integer, modulus: &Integer) -> Integer {
    // Each rest is congruent to its factor times the unit.
    let mut rests = [unit.clone(), modulus.clone()];
    let mut factors = [Integer::ONE, Integer::ZERO];
    while !rests[1].is_zero() {
        let (quotient, rest) = rests[0].div_rem_euclid(&rests[1]);
        rests[0] = rest;
        factors[0] = &factors[0] - quotient * &factors[1];
        rests.swap(0, 1);
        factors.swap(0, 1);
    }
    factors[0].clone()
}
