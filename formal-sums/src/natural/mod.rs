//! Natural numbers of any size.

mod decimal;
mod divisors;
mod gcd;
pub(crate) mod primes;

use std::borrow::Cow;
use std::cmp::Ordering;
use std::iter::{Product, Sum};
use std::ops::{Add, Div, Mul, Rem, Shl, Shr, Sub};
use std::sync::Arc;

use dashu_int::UBig;
use dashu_int::ops::{BitTest, DivRem, Gcd};

use self::gcd::gcd_of_words;

/// What a number on the heap takes besides its digits: two allocations, with their headers.
const HEAP_BITS: usize = 768;

/// A natural number of any size. Up to 128 bits it lives inline and uses word arithmetic.
///
/// As with the built-in types, `-` panics below zero, and `/` and `%` panic on a zero divisor.
///
/// ```
/// use formal_sums::Natural;
///
/// let n = Natural::from(6).pow(60);
/// assert_eq!(n.gcd(&1000.into()), 8.into());
/// assert_eq!(n.to_string().parse::<Natural>()?, n);
/// # Ok::<(), formal_sums::ParseError>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Natural(Repr);

/// `Big` holds only what `Small` cannot, so equal numbers have equal representations.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Repr {
    // Two words rather than a `u128`, whose alignment would add a third to the size.
    Small(u64, u64),
    Big(Arc<UBig>),
}

impl Natural {
    /// The number 0.
    pub const ZERO: Self = Self::from_u128(0);
    /// The number 1.
    pub const ONE: Self = Self::from_u128(1);

    /// The number `n`. (`From` takes `u64` alone, so that a literal needs no suffix.)
    #[inline]
    pub const fn from_u128(n: u128) -> Self {
        Self(Repr::Small(n as u64, (n >> 64) as u64))
    }

    /// The number with these base-256 digits, least significant first: the bridge from other
    /// libraries.
    pub fn from_le_bytes(bytes: &[u8]) -> Self {
        Self::from_big(UBig::from_le_bytes(bytes))
    }

    /// The base-256 digits, least significant first.
    pub fn to_le_bytes(&self) -> Vec<u8> {
        self.big().to_le_bytes().into_vec()
    }

    /// The value, if it fits.
    #[inline]
    pub fn to_u128(&self) -> Option<u128> {
        match self.0 {
            Repr::Small(low, high) => Some(u128::from(high) << 64 | u128::from(low)),
            Repr::Big(_) => None,
        }
    }

    /// The value, if it fits.
    #[inline]
    pub fn to_u64(&self) -> Option<u64> {
        match self.0 {
            Repr::Small(low, 0) => Some(low),
            _ => None,
        }
    }

    /// The value, if it fits.
    #[inline]
    pub fn to_usize(&self) -> Option<usize> {
        self.to_u64()?.try_into().ok()
    }

    /// Whether this is 0.
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.to_u64() == Some(0)
    }

    /// Whether this is 1.
    #[inline]
    pub fn is_one(&self) -> bool {
        self.to_u64() == Some(1)
    }

    /// Whether this is odd.
    #[inline]
    pub fn is_odd(&self) -> bool {
        self.bit(0)
    }

    /// The number of binary digits; 0 has none.
    #[inline]
    pub fn bits(&self) -> usize {
        match &self.0 {
            Repr::Small(low, 0) => low.bit_width() as usize,
            Repr::Small(_, high) => (u64::BITS + high.bit_width()) as usize,
            Repr::Big(n) => n.bit_len(),
        }
    }

    /// About the bits of memory that this takes, for [`Limits`](crate::Limits): its digits, and
    /// past 128 of them the cost of an allocation.
    #[inline]
    pub fn footprint(&self) -> usize {
        match &self.0 {
            Repr::Small(..) => self.bits(),
            Repr::Big(n) => n.bit_len() + HEAP_BITS,
        }
    }

    /// The binary digit of weight `2^i`.
    #[inline]
    pub fn bit(&self, i: usize) -> bool {
        match self.to_u128() {
            Some(n) => i < 128 && n >> i & 1 == 1,
            None => self.big().bit(i),
        }
    }

    /// `self - other`, unless it is negative.
    #[inline]
    pub fn checked_sub(&self, other: &Self) -> Option<Self> {
        if self < other {
            return None;
        }
        Some(self.either(other, u128::checked_sub, |a, b| a - b))
    }

    /// The quotient and the remainder.
    ///
    /// # Panics
    /// If `divisor` is 0.
    #[inline]
    pub fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        if let (Some(a), Some(b)) = (self.to_u128(), divisor.to_u128()) {
            let quotient = a / b;
            return (Self::from_u128(quotient), Self::from_u128(a - quotient * b));
        }
        let (quotient, remainder) = self.big().as_ref().div_rem(divisor.big().as_ref());
        (Self::from_big(quotient), Self::from_big(remainder))
    }

    /// Whether `other` is a multiple of `self`.
    #[inline]
    pub fn divides(&self, other: &Self) -> bool {
        if let (Some(a), Some(b)) = (self.to_u64(), other.to_u64()) {
            return b.is_multiple_of(a);
        }
        if other.is_zero() {
            return true;
        }
        !self.is_zero() && self <= other && (other % self).is_zero()
    }

    /// The greatest common divisor, with `gcd(0, 0) = 0`.
    #[inline]
    pub fn gcd(&self, other: &Self) -> Self {
        match (self.to_u64(), other.to_u64()) {
            (Some(0), _) => other.clone(),
            (Some(a), Some(b)) => gcd_of_words(a, b).into(),
            _ => Self::from_big(self.big().as_ref().gcd(other.big().as_ref())),
        }
    }

    /// The least common multiple.
    #[inline]
    pub fn lcm(&self, other: &Self) -> Self {
        match (self.to_u64(), other.to_u64()) {
            (Some(0), _) => Self::ZERO,
            (Some(a), Some(b)) => {
                Self::from_u128(u128::from(a / gcd_of_words(a, b)) * u128::from(b))
            }
            _ => self / self.gcd(other) * other,
        }
    }

    /// `self` to a power, with `0^0 = 1`.
    pub fn pow(&self, exponent: usize) -> Self {
        if let Some(base) = self.to_u128()
            && let Ok(exponent) = u32::try_from(exponent)
            && let Some(power) = base.checked_pow(exponent)
        {
            return Self::from_u128(power);
        }
        Self::from_big(self.big().pow(exponent))
    }

    /// The `e` and `m` with `self = factor^e · m`, where `factor` does not divide `m`.
    /// It is `(0, self)` when there are none: for `self = 0`, and for a factor below 2.
    #[inline]
    pub fn remove_factor(&self, factor: &Self) -> (usize, Self) {
        if let (Some(mut n @ 1..), Some(q @ 3..)) = (self.to_u64(), factor.to_u64()) {
            // Words divide several times faster than double words.
            let mut e = 0;
            while n.is_multiple_of(q) {
                n /= q;
                e += 1;
            }
            return (e, n.into());
        }
        match (self.to_u128(), factor.to_u128()) {
            (Some(0), _) | (_, Some(0 | 1)) => (0, self.clone()),
            (Some(n), Some(2)) => {
                let e = n.trailing_zeros();
                (e as usize, Self::from_u128(n >> e))
            }
            (Some(mut n), Some(q)) => {
                let mut e = 0;
                while n % q == 0 {
                    n /= q;
                    e += 1;
                }
                (e, Self::from_u128(n))
            }
            _ => {
                let mut rest = self.big().into_owned();
                let e = rest.remove(&factor.big()).unwrap_or(0);
                (e, Self::from_big(rest))
            }
        }
    }

    #[inline]
    pub(crate) fn big(&self) -> Cow<'_, UBig> {
        match &self.0 {
            Repr::Small(low, high) => {
                Cow::Owned((u128::from(*high) << 64 | u128::from(*low)).into())
            }
            Repr::Big(n) => Cow::Borrowed(n),
        }
    }

    pub(crate) fn from_big(n: UBig) -> Self {
        match u128::try_from(&n) {
            Ok(small) => Self::from_u128(small),
            Err(_) => Self(Repr::Big(Arc::new(n))),
        }
    }

    /// Applies `small` when the operands and the result fit, and `big` otherwise.
    #[inline]
    fn either(
        &self,
        other: &Self,
        small: impl FnOnce(u128, u128) -> Option<u128>,
        big: fn(&UBig, &UBig) -> UBig,
    ) -> Self {
        #[cold]
        fn slow(a: &Natural, b: &Natural, big: fn(&UBig, &UBig) -> UBig) -> Natural {
            Natural::from_big(big(&a.big(), &b.big()))
        }
        if let (Some(a), Some(b)) = (self.to_u128(), other.to_u128())
            && let Some(n) = small(a, b)
        {
            return Self::from_u128(n);
        }
        slow(self, other, big)
    }
}

impl Default for Natural {
    fn default() -> Self {
        Self::ZERO
    }
}

impl From<u64> for Natural {
    #[inline]
    fn from(n: u64) -> Self {
        Self(Repr::Small(n, 0))
    }
}

impl Ord for Natural {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match (&self.0, &other.0) {
            (Repr::Small(..), Repr::Small(..)) => self.to_u128().cmp(&other.to_u128()),
            (Repr::Small(..), Repr::Big(_)) => Ordering::Less,
            (Repr::Big(_), Repr::Small(..)) => Ordering::Greater,
            (Repr::Big(a), Repr::Big(b)) => a.cmp(b),
        }
    }
}

impl PartialOrd for Natural {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Add for &Natural {
    type Output = Natural;
    #[inline]
    fn add(self, other: Self) -> Natural {
        self.either(other, u128::checked_add, |a, b| a + b)
    }
}

impl Sub for &Natural {
    type Output = Natural;
    #[inline]
    fn sub(self, other: Self) -> Natural {
        self.checked_sub(other)
            .expect("a natural number is not negative")
    }
}

impl Mul for &Natural {
    type Output = Natural;
    #[inline]
    fn mul(self, other: Self) -> Natural {
        self.either(other, u128::checked_mul, |a, b| a * b)
    }
}

impl Div for &Natural {
    type Output = Natural;
    #[inline]
    fn div(self, other: Self) -> Natural {
        match (self.to_u64(), other.to_u64()) {
            (Some(a), Some(b)) => (a / b).into(),
            _ => self.either(other, |a, b| Some(a / b), |a, b| a / b),
        }
    }
}

impl Rem for &Natural {
    type Output = Natural;
    #[inline]
    fn rem(self, other: Self) -> Natural {
        match (self.to_u64(), other.to_u64()) {
            (Some(a), Some(b)) => (a % b).into(),
            _ => self.either(other, |a, b| Some(a % b), |a, b| a % b),
        }
    }
}

impl Shl<usize> for &Natural {
    type Output = Natural;
    #[inline]
    fn shl(self, places: usize) -> Natural {
        match self.to_u128() {
            Some(n) if places < 128 && places <= n.leading_zeros() as usize => {
                Natural::from_u128(n << places)
            }
            _ => Natural::from_big(self.big().as_ref() << places),
        }
    }
}

impl Shr<usize> for &Natural {
    type Output = Natural;
    #[inline]
    fn shr(self, places: usize) -> Natural {
        match self.to_u128() {
            Some(n) if places < 128 => Natural::from_u128(n >> places),
            _ => Natural::from_big(self.big().as_ref() >> places),
        }
    }
}

impl Sum for Natural {
    fn sum<I: Iterator<Item = Self>>(numbers: I) -> Self {
        numbers.fold(Self::ZERO, |total, n| total + n)
    }
}

impl Product for Natural {
    fn product<I: Iterator<Item = Self>>(numbers: I) -> Self {
        numbers.fold(Self::ONE, |total, n| total * n)
    }
}
