//! What an equation between sums of cycles asks of the value of `x` at each point.
//!
//! Let `L` be the lcm of the lengths in the coefficients. Each number `n` is the product of its
//! *class* `gcd(n, L)` and its *excess* `n / gcd(n, L)`. One number divides another exactly when
//! both its class and its excess do. A class `h` and an excess `e` go together when `e` is prime to
//! `L/h`.
//!
//! The values of the coefficients at a point depend on its class alone. A class is *free* if the
//! two sides are the same polynomial there. Otherwise the value of `x` is one of a few roots.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use formal_sums::{LimitError, Limits, Natural, Quantity};
use fsum_injective::cycles;
use fsum_transformations::periodic;
use hashbrown::HashMap;
use itertools::Itertools;

use super::sides::Sides;
use crate::natural::{Measure, Stop, returning};
use crate::systems::System;

#[derive(Debug)]
pub(super) struct Classes {
    /// Rising, so that the last is `L`.
    all: Vec<Class>,
    /// 1, and the admitted divisors of the differences between two roots of one class.
    pub(super) excesses: BTreeSet<Natural>,
    /// The admitted classes that divide only free ones.
    pub(super) idle: Vec<Natural>,
    pub(super) bounds: cycles::Bounds,
}

#[derive(Debug)]
struct Class {
    divisor: Natural,
    /// Rising, and at least one. `None` if the class is free.
    roots: Option<Arc<[Natural]>>,
}

/// The numbers with one excess.
pub(super) struct Block {
    pub(super) excess: Natural,
    /// The lengths that `x` may have, rising.
    pub(super) lengths: Vec<Natural>,
    /// Those whose class is not free, rising.
    pub(super) points: Vec<Point>,
}

pub(super) struct Point {
    pub(super) number: Natural,
    pub(super) class: Natural,
    pub(super) roots: Arc<[Natural]>,
    /// Whether a length of this block divides it whose class is free.
    pub(super) has_free_divisor: bool,
}

impl Classes {
    pub(super) fn of(
        sides: &Sides,
        bounds: &cycles::Bounds,
        limits: &Limits,
    ) -> Result<Self, Stop> {
        let mut all = Vec::new();
        let mut known = HashMap::new();
        for divisor in divisors_of_lcm(sides, limits)? {
            limits.tick(1)?;
            let value = |c: &System| returning(&periodic(c), &divisor);
            let difference = sides.difference(&value);
            if !known.contains_key(&difference) {
                let roots = difference.roots(limits)?.map(Arc::<[Natural]>::from);
                known.insert(difference.clone(), roots);
            }
            let roots = known[&difference].clone();
            if roots.as_ref().is_some_and(|roots| roots.is_empty()) {
                let measure = Measure::Returning(divisor.clone());
                return Err(sides.unbalanced(measure, &value).into());
            }
            all.push(Class { divisor, roots });
        }
        Ok(Self {
            excesses: excesses(&all, bounds, limits)?,
            idle: idle(&all, bounds, limits)?,
            bounds: bounds.clone(),
            all,
        })
    }

    fn top(&self) -> &Class {
        &self.all[self.all.len() - 1]
    }

    pub(super) fn lcm(&self) -> &Natural {
        &self.top().divisor
    }

    /// The most states that `x` can have, if there is a most.
    pub(super) fn greatest_size(&self) -> Option<&Natural> {
        self.top().roots.as_ref()?.last()
    }

    pub(super) fn block(&self, excess: &Natural, limits: &Limits) -> Result<Block, LimitError> {
        let mut lengths = Vec::new();
        let mut free_lengths: Vec<Natural> = Vec::new();
        let mut points = Vec::new();
        for class in &self.all {
            limits.tick(1)?;
            if !(self.lcm() / &class.divisor).gcd(excess).is_one() {
                continue;
            }
            let number = excess * &class.divisor;
            let is_admitted = admits(&self.bounds, &number);
            if is_admitted {
                lengths.push(number.clone());
            }
            match &class.roots {
                Some(roots) => points.push(Point {
                    has_free_divisor: free_lengths.iter().any(|free| free.divides(&number)),
                    number,
                    class: class.divisor.clone(),
                    roots: roots.clone(),
                }),
                None if is_admitted => free_lengths.push(number),
                None => {}
            }
        }
        Ok(Block {
            excess: excess.clone(),
            lengths,
            points,
        })
    }
}

pub(super) fn admits(bounds: &cycles::Bounds, length: &Natural) -> bool {
    cycles::Cycle::new(length.clone()).is_some_and(|cycle| bounds.admits(&cycle))
}

/// Rising. Each length is factored by itself, which is easier than their lcm.
fn divisors_of_lcm(sides: &Sides, limits: &Limits) -> Result<Vec<Natural>, LimitError> {
    let mut exponents: BTreeMap<Natural, usize> = BTreeMap::new();
    let mut lcm = Natural::ONE;
    let mut divisors = vec![Natural::ONE];
    let coefficients = sides.0.iter().flatten().map(|term| &term.coefficient);
    for (cycle, _) in coefficients.flat_map(periodic) {
        let missing = cycle.length() / cycle.length().gcd(&lcm);
        for (prime, exponent) in missing.factor(limits)? {
            *exponents.entry(prime).or_default() += exponent;
        }
        lcm *= missing;
        let choices = exponents.values().map(|&exponent| exponent as u128 + 1);
        let count = choices.fold(1, u128::saturating_mul);
        limits.check_count(Quantity::Points, count)?;
        limits.check_size(count, count.saturating_mul(lcm.bits() as u128))?;
    }
    for (prime, exponent) in exponents {
        let without_prime = divisors.len();
        for place in 0..without_prime * exponent {
            divisors.push(&divisors[place] * &prime);
        }
    }
    divisors.sort();
    Ok(divisors)
}

fn excesses(
    classes: &[Class],
    bounds: &cycles::Bounds,
    limits: &Limits,
) -> Result<BTreeSet<Natural>, LimitError> {
    // Every length divides 0.
    let multiple = bounds.lcm().unwrap_or(Natural::ZERO);
    let mut excesses = BTreeSet::from([Natural::ONE]);
    for roots in classes.iter().filter_map(|class| class.roots.as_ref()) {
        for [low, high] in roots.iter().array_combinations() {
            limits.tick(1)?;
            let difference = (high - low).gcd(&multiple);
            if excesses.contains(&difference) {
                continue;
            }
            for divisor in difference.divisors(limits) {
                excesses.insert(divisor?);
                limits.check_count(Quantity::Points, excesses.len() as u128)?;
            }
        }
    }
    Ok(excesses)
}

fn idle(
    classes: &[Class],
    bounds: &cycles::Bounds,
    limits: &Limits,
) -> Result<Vec<Natural>, LimitError> {
    let with_roots = classes.iter().rev().filter(|class| class.roots.is_some());
    let with_roots: Vec<&Natural> = with_roots.map(|class| &class.divisor).collect();
    let mut idle = Vec::new();
    for Class { divisor, .. } in classes {
        limits.tick(1)?;
        if admits(bounds, divisor) && !with_roots.iter().any(|other| divisor.divides(other)) {
            idle.push(divisor.clone());
        }
    }
    Ok(idle)
}
