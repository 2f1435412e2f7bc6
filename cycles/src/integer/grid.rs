//! The lengths that are enough to decide.
//!
//! Each member of a [coprime base](crate::coprime) is an *axis*, with the powers of it that occur.
//! Round each length of a solution down to such powers, and keep its states. That commutes with the
//! product by `a` and fixes `b`, so it gives a solution again. On this grid, Gauss's congruences
//! say that the values at two neighbours on an axis are congruent modulo the power in the upper.

use std::collections::BTreeSet;

use formal_sums::{LimitError, Natural};

use super::work::Work;
use crate::coprime::{coprime_base, exponent_in, without_factor};

pub(super) struct Axis {
    base: Natural,
    /// Rising from 1. A place in this list is a *height*.
    pub(super) powers: Vec<Natural>,
}

/// The points that differ from a given one on one axis only.
pub(super) struct Line<'a> {
    pub(super) powers: &'a [Natural],
    /// The height of the given point.
    pub(super) height: usize,
    /// The point at height 0.
    pub(super) foot: Natural,
}

impl Line<'_> {
    pub(super) fn point(&self, height: usize) -> Natural {
        &self.foot * &self.powers[height]
    }
}

impl Axis {
    pub(super) fn through(&self, point: &Natural) -> Line<'_> {
        let foot = without_factor(point, &self.base);
        let power = point / &foot;
        Line {
            powers: &self.powers,
            height: self.powers.partition_point(|lower| *lower < power),
            foot,
        }
    }

    pub(super) fn divides(&self, point: &Natural) -> bool {
        self.base.divides(point)
    }
}

/// The axes of a coprime base of `lengths`.
pub(super) fn coprime_axes(lengths: &[Natural], work: &Work<'_>) -> Result<Vec<Axis>, LimitError> {
    // Each member of the base is tested against each length.
    let most = work.most_tests() / lengths.len().max(1);
    match coprime_base(lengths, most, work.limits)? {
        Some(base) => axes(&base, lengths, work),
        None => Err(LimitError::Steps {
            limit: work.limits.max_steps(),
        }),
    }
}

/// An axis for each member of `base`, with its powers in `lengths`.
pub(super) fn axes(
    base: &[Natural],
    lengths: &[Natural],
    work: &Work<'_>,
) -> Result<Vec<Axis>, LimitError> {
    let mut axes = Vec::new();
    for member in base {
        work.tests(lengths.len())?;
        let multiples = lengths.iter().filter(|length| member.divides(length));
        let mut exponents = BTreeSet::from([0]);
        exponents.extend(multiples.map(|length| exponent_in(length, member)));
        axes.push(Axis {
            base: member.clone(),
            powers: exponents.into_iter().map(|e| member.pow(e)).collect(),
        });
    }
    Ok(axes)
}

/// The greatest divisor of `n` that is coprime to `other`.
pub(super) fn coprime_part(n: &Natural, other: &Natural) -> Natural {
    let mut rest = n.clone();
    let mut common = rest.gcd(other);
    while !common.is_one() {
        rest = without_factor(&rest, &common);
        common = rest.gcd(&common);
    }
    rest
}
