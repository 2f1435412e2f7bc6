//! Integers of any size.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;
use std::iter::{Product, Sum};
use std::ops::{Add, Mul, Neg, Sub};
use std::str::FromStr;

use dashu_int::IBig;
use dashu_int::ops::{BitTest, DivRemEuclid, UnsignedAbs};

use crate::{Natural, ParseError};

/// An integer of any size. Up to 64 bits it lives inline and uses word arithmetic.
///
/// ```
/// use formal_sums::Integer;
///
/// let n: Integer = "-100000000000000000001".parse()?;
/// let (quotient, remainder) = n.div_rem_euclid(&10.into());
/// assert_eq!(quotient.to_string(), "-10000000000000000001");
/// assert_eq!(remainder, 9.into());
/// # Ok::<(), formal_sums::ParseError>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Integer(Repr);

/// `Big` holds only what `Small` cannot, so equal numbers have equal representations.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Repr {
    Small(i64),
    Big(Box<IBig>),
}

impl Integer {
    /// The number 0.
    pub const ZERO: Self = Self(Repr::Small(0));
    /// The number 1.
    pub const ONE: Self = Self(Repr::Small(1));

    /// Whether this is 0.
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.to_i64() == Some(0)
    }

    /// Whether this is below 0.
    #[inline]
    pub fn is_negative(&self) -> bool {
        match &self.0 {
            Repr::Small(n) => *n < 0,
            Repr::Big(n) => n.sign() == dashu_int::Sign::Negative,
        }
    }

    /// The absolute value.
    #[inline]
    pub fn magnitude(&self) -> Natural {
        match &self.0 {
            Repr::Small(n) => n.unsigned_abs().into(),
            Repr::Big(n) => Natural::from_big(n.as_ref().unsigned_abs()),
        }
    }

    /// The value, if it fits.
    #[inline]
    pub fn to_i64(&self) -> Option<i64> {
        if let Repr::Small(n) = self.0 {
            Some(n)
        } else {
            None
        }
    }

    /// The `q` and `r` with `self = q · divisor + r` and `0 ≤ r < |divisor|`.
    ///
    /// # Panics
    /// If `divisor` is 0.
    #[inline]
    pub fn div_rem_euclid(&self, divisor: &Self) -> (Self, Self) {
        if let (Some(a), Some(b @ 1..)) = (self.to_i64(), divisor.to_i64()) {
            return (a.div_euclid(b).into(), a.rem_euclid(b).into());
        }
        let (quotient, remainder) = self.big().as_ref().div_rem_euclid(divisor.big().as_ref());
        (Self::from_big(quotient), Self::from_big(remainder.into()))
    }

    /// The `q` with `self = q · divisor`, if there is exactly one.
    #[inline]
    pub fn exact_quotient(&self, divisor: &Self) -> Option<Self> {
        if divisor.is_zero() {
            return None;
        }
        let (quotient, remainder) = self.div_rem_euclid(divisor);
        remainder.is_zero().then_some(quotient)
    }

    /// Whether `other` is a multiple of this. Only 0 is a multiple of 0.
    #[inline]
    pub fn divides(&self, other: &Self) -> bool {
        other.is_zero() || other.exact_quotient(self).is_some()
    }

    /// The greatest common divisor, which is not negative, with `gcd(0, 0) = 0`.
    #[inline]
    pub fn gcd(&self, other: &Self) -> Self {
        self.magnitude().gcd(&other.magnitude()).into()
    }

    pub(crate) fn bits(&self) -> usize {
        match &self.0 {
            Repr::Small(_) => self.magnitude().bits(),
            Repr::Big(n) => n.bit_len(),
        }
    }

    fn big(&self) -> Cow<'_, IBig> {
        match &self.0 {
            Repr::Small(n) => Cow::Owned((*n).into()),
            Repr::Big(n) => Cow::Borrowed(n),
        }
    }

    fn from_big(n: IBig) -> Self {
        match i64::try_from(&n) {
            Ok(small) => small.into(),
            Err(_) => Self(Repr::Big(Box::new(n))),
        }
    }

    /// Applies `small` when the operands and the result fit, and `big` otherwise.
    #[inline]
    fn either(
        &self,
        other: &Self,
        small: impl FnOnce(i64, i64) -> Option<i64>,
        big: fn(&IBig, &IBig) -> IBig,
    ) -> Self {
        #[cold]
        fn slow(a: &Integer, b: &Integer, big: fn(&IBig, &IBig) -> IBig) -> Integer {
            Integer::from_big(big(&a.big(), &b.big()))
        }
        if let (Some(a), Some(b)) = (self.to_i64(), other.to_i64())
            && let Some(n) = small(a, b)
        {
            return n.into();
        }
        slow(self, other, big)
    }
}

impl Default for Integer {
    #[inline]
    fn default() -> Self {
        Self::ZERO
    }
}

impl From<i64> for Integer {
    #[inline]
    fn from(n: i64) -> Self {
        Self(Repr::Small(n))
    }
}

impl From<Natural> for Integer {
    #[inline]
    fn from(n: Natural) -> Self {
        Self::from(&n)
    }
}

impl From<&Natural> for Integer {
    #[inline]
    fn from(n: &Natural) -> Self {
        match n.to_u64().map(i64::try_from) {
            Some(Ok(small)) => small.into(),
            _ => Self::from_big(n.big().into_owned().into()),
        }
    }
}

impl Ord for Integer {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match (&self.0, &other.0) {
            (Repr::Small(a), Repr::Small(b)) => a.cmp(b),
            _ => self.big().cmp(&other.big()),
        }
    }
}

impl PartialOrd for Integer {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Add for &Integer {
    type Output = Integer;
    #[inline]
    fn add(self, other: Self) -> Integer {
        self.either(other, i64::checked_add, |a, b| a + b)
    }
}

impl Sub for &Integer {
    type Output = Integer;
    #[inline]
    fn sub(self, other: Self) -> Integer {
        self.either(other, i64::checked_sub, |a, b| a - b)
    }
}

impl Mul for &Integer {
    type Output = Integer;
    #[inline]
    fn mul(self, other: Self) -> Integer {
        self.either(other, i64::checked_mul, |a, b| a * b)
    }
}

impl Neg for &Integer {
    type Output = Integer;
    #[inline]
    fn neg(self) -> Integer {
        Integer::ZERO - self
    }
}

impl Neg for Integer {
    type Output = Self;
    #[inline]
    fn neg(self) -> Self {
        -&self
    }
}

impl Sum for Integer {
    fn sum<I: Iterator<Item = Self>>(numbers: I) -> Self {
        numbers.fold(Self::ZERO, |total, n| total + n)
    }
}

impl Product for Integer {
    fn product<I: Iterator<Item = Self>>(numbers: I) -> Self {
        numbers.fold(Self::ONE, |total, n| total * n)
    }
}

/// Reads decimal digits, after a sign or none.
impl FromStr for Integer {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        let digits = text.strip_prefix(['+', '-']).unwrap_or(text);
        let Ok(magnitude) = digits.parse::<Natural>() else {
            return Err(ParseError::new(
                0..text.len(),
                "expected an integer in decimal digits",
            ));
        };
        let n = Self::from(magnitude);
        Ok(if text.starts_with('-') { -n } else { n })
    }
}

impl fmt::Display for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self.big().as_ref(), f)
    }
}

impl fmt::Debug for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
