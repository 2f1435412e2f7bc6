//! A side of an equation in numbers: each coefficient gives way to its number of states of one
//! kind.
//!
//! If that number keeps sums and products, the numbers of a solution solve the equation in numbers.

use std::fmt;

use formal_sums::{LimitError, Limits, Natural};
use itertools::Itertools;

use crate::natural::{Flaw, Powers, Term, power_or_more};
use crate::systems::System;

/// Bisection takes a power for each bit of a root. A longer one is left to the search.
const MOST_BITS_OF_ROOT: usize = 1 << 12;

/// A polynomial with natural coefficients.
#[derive(Clone, Debug)]
pub(super) struct Counted {
    /// No coefficient is 0.
    terms: Vec<(Powers, Natural)>,
}

impl Counted {
    pub(super) fn of(terms: &[Term], count: &dyn Fn(&System) -> Natural) -> Self {
        let counted = terms
            .iter()
            .map(|term| (term.powers.clone(), count(&term.coefficient)));
        Self {
            terms: counted.filter(|(_, c)| !c.is_zero()).collect(),
        }
    }

    pub(super) fn terms(&self) -> &[(Powers, Natural)] {
        &self.terms
    }

    pub(super) fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    pub(super) fn plus(&self, constant: &Natural) -> Self {
        let mut sum = self.clone();
        if !constant.is_zero() {
            sum.terms.push((Powers::new(), constant.clone()));
        }
        sum
    }

    /// The greatest monomial that divides each term.
    pub(super) fn common_powers(&self) -> Powers {
        let mut monomials = self.terms.iter().map(|(powers, _)| powers);
        let mut common = monomials.next().cloned().unwrap_or_default();
        for powers in monomials {
            let in_both = |(unknown, exponent): &(usize, Natural)| {
                let (_, theirs) = powers.iter().find(|(other, _)| other == unknown)?;
                Some((*unknown, exponent.min(theirs).clone()))
            };
            common = common.iter().filter_map(in_both).collect();
        }
        common
    }

    /// The exponents and coefficients, if there is at most one unknown.
    pub(super) fn by_degree(&self) -> impl Iterator<Item = (Natural, &Natural)> {
        let degree = |powers: &Powers| powers.iter().map(|(_, e)| e.clone()).sum();
        self.terms
            .iter()
            .map(move |(powers, c)| (degree(powers), c))
    }

    pub(super) fn unknowns(&self) -> impl Iterator<Item = usize> {
        let powers = self.terms.iter().flat_map(|(powers, _)| powers);
        powers.map(|(unknown, _)| *unknown)
    }

    /// The least number in `least..=most` that may be a value. In one unknown, it is a value. There
    /// is no constant term.
    pub(super) fn next_value(
        &self,
        least: &Natural,
        most: &Natural,
        limits: &Limits,
    ) -> Result<Option<Natural>, LimitError> {
        if least.is_zero() {
            return Ok(Some(Natural::ZERO));
        }
        let Some(degree) = self.by_degree().map(|(degree, _)| degree).max() else {
            return Ok(None);
        };
        let value = if degree.is_one() || !self.unknowns().all_equal() {
            let common = self.terms.iter().fold(Natural::ZERO, |g, (_, c)| g.gcd(c));
            (least + &common - Natural::ONE) / &common * common
        } else {
            self.first_value_from(least, most, &degree, limits)?
        };
        Ok((value <= *most).then_some(value))
    }

    /// By bisection, as a polynomial in one unknown rises. It is exact up to `most`.
    fn first_value_from(
        &self,
        least: &Natural,
        most: &Natural,
        degree: &Natural,
        limits: &Limits,
    ) -> Result<Natural, LimitError> {
        let value_at = |n: &Natural| -> Natural {
            let terms = self.by_degree();
            terms.map(|(e, c)| c * power_or_more(n, &e, most)).sum()
        };
        let bits = least
            .bits()
            .div_ceil(degree.to_usize().unwrap_or(usize::MAX));
        let mut short = Natural::ZERO;
        let mut enough = &Natural::ONE << bits;
        for _ in 0..bits {
            limits.tick(1)?;
            let middle = &(&short + &enough) >> 1;
            if value_at(&middle) < *least {
                short = middle;
            } else {
                enough = middle;
            }
        }
        Ok(value_at(&enough))
    }

    /// It is `false` only if no natural numbers give this value. There is no constant term.
    pub(super) fn may_equal(&self, total: &Natural, limits: &Limits) -> Result<bool, LimitError> {
        Ok(self.next_value(total, total, limits)?.is_some())
    }

    /// If it is one term `c·Mᵏ`, and the total is `c` times a number that is no such power.
    pub(super) fn missing_root(
        &self,
        total: &Natural,
        limits: &Limits,
    ) -> Result<Option<Flaw>, LimitError> {
        let [(powers, c)] = &self.terms[..] else {
            return Ok(None);
        };
        let exponent = common_exponent(powers);
        let (number, remainder) = total.div_rem(c);
        let is_long = Natural::from((number.bits() / MOST_BITS_OF_ROOT) as u64) >= exponent;
        if !remainder.is_zero() || is_long {
            return Ok(None);
        }
        let terms = vec![(vec![(0, exponent.clone())], Natural::ONE)];
        let is_power = Self { terms }.may_equal(&number, limits)?;
        Ok((!is_power).then_some(Flaw::NoPower { number, exponent }))
    }

    /// The constant and the other terms that a value leaves. They are exact up to `most`.
    pub(super) fn with_value(
        &self,
        unknown: usize,
        value: &Natural,
        most: &Natural,
    ) -> (Natural, Self) {
        let mut constant = Natural::ZERO;
        let mut terms = Vec::new();
        for (mut powers, mut c) in self.terms.clone() {
            if let Some(place) = powers.iter().position(|(other, _)| *other == unknown) {
                let (_, exponent) = powers.remove(place);
                c *= power_or_more(value, &exponent, most);
            }
            if powers.is_empty() {
                constant += c;
            } else if !c.is_zero() {
                terms.push((powers, c));
            }
        }
        (constant, Self { terms })
    }

    /// As in `2n^3 + n + 1`, for one unknown.
    pub(super) fn text_in_n(&self) -> String {
        self.text(self.terms.iter().rev(), &|_| "n".into())
    }

    fn text<'a>(
        &self,
        terms: impl Iterator<Item = &'a (Powers, Natural)>,
        name: &dyn Fn(usize) -> String,
    ) -> String {
        if self.terms.is_empty() {
            return "0".into();
        }
        let power = |(unknown, exponent): &(usize, Natural)| match exponent.is_one() {
            true => name(*unknown),
            false => format!("{}^{exponent}", name(*unknown)),
        };
        let term = |(powers, c): &(Powers, Natural)| {
            let monomial = powers.iter().map(power).join("·");
            match c.is_one() && !powers.is_empty() {
                true => monomial,
                false => format!("{c}{monomial}"),
            }
        };
        terms.map(term).join(" + ")
    }
}

/// The greatest `k` for which the monomial is a `k`-th power.
pub(super) fn common_exponent(powers: &Powers) -> Natural {
    powers.iter().fold(Natural::ZERO, |k, (_, e)| k.gcd(e))
}

/// As in `n1^2 + 3n1·n2`, with the unknowns numbered from 1.
impl fmt::Display for Counted {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = |unknown: usize| format!("n{}", unknown + 1);
        f.write_str(&self.text(self.terms.iter(), &name))
    }
}
