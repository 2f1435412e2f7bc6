//! Refutes an equation in numbers by its remainders, as 4 refutes `m² + n² = 4k + 3`.
//!
//! The terms fall into groups that share no unknown. The remainders of each group are found by
//! trying all those of its unknowns, and those of different groups add freely.

use std::collections::BTreeSet;

use formal_sums::{LimitError, Limits, Natural};
use itertools::Itertools;

use super::in_numbers::InNumbers;
use crate::natural::Powers;

/// Small prime powers. Modulo these, the low powers take few values.
const MODULI: [u64; 12] = [2, 3, 4, 5, 7, 8, 9, 11, 13, 16, 25, 27];

/// A modulus is passed over if a group has more choices of remainders than this.
const MOST_CHOICES: u64 = 1 << 12;

/// A modulus for which the equation has no solution, if one is found.
pub(super) fn refuting_modulus(
    equation: &InNumbers,
    limits: &Limits,
) -> Result<Option<u64>, LimitError> {
    for modulus in MODULI {
        if !may_hold(equation, modulus, limits)? {
            return Ok(Some(modulus));
        }
    }
    Ok(None)
}

fn may_hold(equation: &InNumbers, modulus: u64, limits: &Limits) -> Result<bool, LimitError> {
    // The right side moves to the left.
    let mut terms = Vec::new();
    for (powers, c) in equation.left.terms() {
        terms.push((powers, remainder(c, modulus)));
    }
    for (powers, c) in equation.right.terms() {
        terms.push((powers, modulus - remainder(c, modulus)));
    }
    terms.retain(|(_, c)| c % modulus != 0);

    let mut sums = BTreeSet::from([remainder(&equation.surplus, modulus)]);
    while !terms.is_empty() && (sums.len() as u64) < modulus {
        limits.tick(terms.len() as u64)?;
        let Some(values) = Group::take_from(&mut terms).values(modulus) else {
            return Ok(true);
        };
        let pairs = sums.iter().cartesian_product(&values);
        sums = pairs.map(|(s, v)| (s + v) % modulus).collect();
    }
    Ok(sums.contains(&remainder(&equation.total, modulus)))
}

/// A monomial, and the remainder of its coefficient.
type Term<'a> = (&'a Powers, u64);

struct Group<'a> {
    terms: Vec<Term<'a>>,
    unknowns: Vec<usize>,
}

impl<'a> Group<'a> {
    /// The first term, and those that a path of shared unknowns links to it.
    fn take_from(others: &mut Vec<Term<'a>>) -> Self {
        let mut terms = Vec::new();
        let mut unknowns = BTreeSet::new();
        let mut next = Some(0);
        while let Some(place) = next {
            let (powers, c) = others.swap_remove(place);
            unknowns.extend(powers.iter().map(|(unknown, _)| *unknown));
            terms.push((powers, c));
            let is_linked = |(powers, _): &Term| powers.iter().any(|(u, _)| unknowns.contains(u));
            next = others.iter().position(is_linked);
        }
        let unknowns = unknowns.into_iter().collect();
        Self { terms, unknowns }
    }

    /// The remainders of its sum, unless there are too many choices to try.
    fn values(&self, modulus: u64) -> Option<BTreeSet<u64>> {
        let choices = modulus.checked_pow(u32::try_from(self.unknowns.len()).ok()?)?;
        if choices > MOST_CHOICES {
            return None;
        }
        let mut values = BTreeSet::new();
        let ranges = self.unknowns.iter().map(|_| 0..modulus);
        for choice in ranges.multi_cartesian_product() {
            values.insert(self.value(&choice, modulus));
            if values.len() as u64 == modulus {
                break;
            }
        }
        Some(values)
    }

    fn value(&self, choice: &[u64], modulus: u64) -> u64 {
        let mut sum = 0;
        for (powers, c) in &self.terms {
            let mut product = *c;
            for (unknown, exponent) in *powers {
                let place = self.unknowns.partition_point(|other| other < unknown);
                product = product * power(choice[place], exponent, modulus) % modulus;
            }
            sum += product;
        }
        sum % modulus
    }
}

fn remainder(n: &Natural, modulus: u64) -> u64 {
    let (_, remainder) = n.div_rem(&modulus.into());
    remainder.to_u64().expect("it is below the modulus")
}

/// By squaring.
fn power(base: u64, exponent: &Natural, modulus: u64) -> u64 {
    let mut power = 1;
    for bit in (0..exponent.bits()).rev() {
        power = power * power % modulus;
        if exponent.bit(bit) {
            power = power * base % modulus;
        }
    }
    power
}
