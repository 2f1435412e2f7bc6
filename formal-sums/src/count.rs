//! The size of a set, which may be infinite, or too large to write in digits.
//!
//! A finite count is a product of powers of pairwise coprime bases. Over such bases the exponents
//! are unique, so two counts are compared by bringing them to common bases, with gcds and no
//! factoring.

use std::fmt;
use std::ops::Mul;

use itertools::Itertools;

use crate::{Integer, Natural};

/// The primes below this come out of a base, so that `4^20` reads `2^40`.
const SMALL_PRIMES_BELOW: u64 = 100;
/// A longer count prints as a product of powers.
const MOST_DIGITS: usize = 100;
const MOST_BITS_PER_DIGIT: usize = 4;

/// An exact count: infinite, or a product of powers that is never expanded unless asked.
///
/// It prints as digits, as `infinite`, or past 100 digits as a product such as `2^40*3^900`.
///
/// ```
/// use formal_sums::Count;
///
/// assert_eq!(Count::power(2, 10).to_string(), "1024");
/// assert_eq!((Count::power(3, 900) * Count::power(4, 20)).to_string(), "2^40*3^900");
/// ```
#[derive(Clone)]
pub struct Count(Repr);

#[derive(Clone)]
enum Repr {
    Zero,
    /// Pairwise coprime bases above 1, rising, with exponents above 0.
    Powers(Vec<Power>),
    Infinite,
}

#[derive(Clone)]
struct Power {
    base: Natural,
    /// Negative only in the ratio of two counts.
    exponent: Integer,
}

impl Count {
    /// The size of the empty set.
    pub const ZERO: Self = Self(Repr::Zero);
    /// The size of a set with one element.
    pub const ONE: Self = Self(Repr::Powers(Vec::new()));
    /// The size of an infinite set.
    pub const INFINITE: Self = Self(Repr::Infinite);

    /// `base^exponent`, with `0^0 = 1`.
    pub fn power(base: impl Into<Natural>, exponent: impl Into<Natural>) -> Self {
        let mut base = base.into();
        let exponent = Integer::from(exponent.into());
        if exponent.is_zero() {
            return Self::ONE;
        } else if base.is_zero() {
            return Self::ZERO;
        }
        let mut powers = Vec::new();
        for q in (2..SMALL_PRIMES_BELOW).map(Natural::from) {
            let (times, rest) = base.remove_factor(&q);
            if times > 0 {
                let exponent = &exponent * Integer::from(times as i64);
                powers.push(Power { base: q, exponent });
                base = rest;
            }
        }
        if !base.is_one() {
            powers.push(Power { base, exponent });
        }
        Self(Repr::Powers(powers))
    }

    /// Whether the set is empty.
    pub fn is_zero(&self) -> bool {
        matches!(self.0, Repr::Zero)
    }

    /// Whether the set is infinite.
    pub fn is_infinite(&self) -> bool {
        matches!(self.0, Repr::Infinite)
    }

    /// The count as a number, if it is finite and has at most `max_bits` binary digits.
    pub fn to_natural(&self, max_bits: usize) -> Option<Natural> {
        let powers = match &self.0 {
            Repr::Zero => return Some(Natural::ZERO),
            Repr::Infinite => return None,
            Repr::Powers(powers) => powers,
        };
        let mut product = Natural::ONE;
        for Power { base, exponent } in powers {
            let exponent = exponent.magnitude().to_usize()?;
            let least_bits = exponent.saturating_mul(base.bits() - 1);
            if least_bits > max_bits {
                return None;
            }
            product *= base.pow(exponent);
            if product.bits() > max_bits {
                return None;
            }
        }
        Some(product)
    }
}

/// The same product of powers, over pairwise coprime bases that rise.
///
/// Two bases with a common factor `g` give way to `g` and their two cofactors. That makes the
/// product of all the bases smaller, so it ends.
fn over_coprime_bases(mut pending: Vec<Power>) -> Vec<Power> {
    let mut done: Vec<Power> = Vec::new();
    while let Some(mut power) = pending.pop() {
        if power.base.is_one() {
            continue;
        }
        let shares_a_factor = |other: &Power| !other.base.gcd(&power.base).is_one();
        let Some(i) = done.iter().position(shares_a_factor) else {
            done.push(power);
            continue;
        };
        let mut other = done.swap_remove(i);
        let common = Power {
            base: other.base.gcd(&power.base),
            exponent: &power.exponent + &other.exponent,
        };
        power.base = &power.base / &common.base;
        other.base = &other.base / &common.base;
        pending.extend([power, other, common]);
    }
    done.sort_by(|p, q| p.base.cmp(&q.base));
    done
}

/// Whether the ratio of two products of powers is 1.
fn are_equal(a: &[Power], b: &[Power]) -> bool {
    let mut ratio = a.to_vec();
    for power in b {
        ratio.push(Power {
            base: power.base.clone(),
            exponent: -&power.exponent,
        });
    }
    let ratio = over_coprime_bases(ratio);
    ratio.iter().all(|power| power.exponent.is_zero())
}

impl From<Natural> for Count {
    fn from(n: Natural) -> Self {
        Self::power(n, 1)
    }
}

impl From<u64> for Count {
    fn from(n: u64) -> Self {
        Self::power(n, 1)
    }
}

/// The size of a Cartesian product: it is empty when either factor is.
impl Mul for Count {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        Self(match (self.0, other.0) {
            (Repr::Zero, _) | (_, Repr::Zero) => Repr::Zero,
            (Repr::Infinite, _) | (_, Repr::Infinite) => Repr::Infinite,
            (Repr::Powers(a), Repr::Powers(b)) => Repr::Powers(over_coprime_bases([a, b].concat())),
        })
    }
}

impl PartialEq for Count {
    fn eq(&self, other: &Self) -> bool {
        match (&self.0, &other.0) {
            (Repr::Zero, Repr::Zero) | (Repr::Infinite, Repr::Infinite) => true,
            (Repr::Powers(a), Repr::Powers(b)) => are_equal(a, b),
            _ => false,
        }
    }
}

impl Eq for Count {}

impl fmt::Display for Count {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let powers = match &self.0 {
            Repr::Zero => return f.pad("0"),
            Repr::Infinite => return f.pad("infinite"),
            Repr::Powers(powers) => powers,
        };
        if let Some(n) = self.to_natural(MOST_DIGITS * MOST_BITS_PER_DIGIT) {
            let digits = n.to_string();
            if digits.len() <= MOST_DIGITS {
                return f.pad(&digits);
            }
        }
        f.pad(&powers.iter().join("*"))
    }
}

impl fmt::Display for Power {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.exponent == Integer::ONE {
            write!(f, "{}", self.base)
        } else {
            write!(f, "{}^{}", self.base, self.exponent)
        }
    }
}

impl fmt::Debug for Count {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
