//! The five semirings that come ready.

use dashu_int::IBig;
use dashu_int::ops::{ExtendedGcd, RemEuclid};

use crate::natural::primes::{MAX_PRIME_BITS, is_prime};
use crate::semiring::sealed::Sealed;
use crate::{Integer, Natural, PrimeField, Ring, Semiring};

/// The natural numbers: components are counted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct N;

impl Semiring for N {
    type Element = Natural;
    #[inline]
    fn zero(&self) -> Natural {
        Natural::ZERO
    }
    #[inline]
    fn one(&self) -> Natural {
        Natural::ONE
    }
    #[inline]
    fn add(&self, a: &Natural, b: &Natural) -> Natural {
        a + b
    }
    #[inline]
    fn mul(&self, a: &Natural, b: &Natural) -> Natural {
        a * b
    }
    #[inline]
    fn image(&self, n: &Natural) -> Natural {
        n.clone()
    }
    #[inline]
    fn bits(&self, a: &Natural) -> usize {
        a.bits()
    }
}

/// The integers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Z;

impl Semiring for Z {
    type Element = Integer;
    fn zero(&self) -> Integer {
        Integer::ZERO
    }
    fn one(&self) -> Integer {
        Integer::ONE
    }
    fn add(&self, a: &Integer, b: &Integer) -> Integer {
        a + b
    }
    fn mul(&self, a: &Integer, b: &Integer) -> Integer {
        a * b
    }
    fn image(&self, n: &Natural) -> Integer {
        n.into()
    }
    fn minus_one(&self) -> Option<Integer> {
        Some(-Integer::ONE)
    }
    fn bits(&self, a: &Integer) -> usize {
        a.bits()
    }
}

impl Ring for Z {
    fn neg(&self, a: &Integer) -> Integer {
        -a
    }
}

/// The field with two elements: components are counted modulo 2.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct F2;

impl Semiring for F2 {
    type Element = bool;
    #[inline]
    fn zero(&self) -> bool {
        false
    }
    #[inline]
    fn one(&self) -> bool {
        true
    }
    #[inline]
    fn add(&self, a: &bool, b: &bool) -> bool {
        a ^ b
    }
    #[inline]
    fn mul(&self, a: &bool, b: &bool) -> bool {
        a & b
    }
    #[inline]
    fn image(&self, n: &Natural) -> bool {
        n.is_odd()
    }
    fn minus_one(&self) -> Option<bool> {
        Some(true)
    }
}

impl Ring for F2 {
    #[inline]
    fn neg(&self, a: &bool) -> bool {
        *a
    }
}

impl Sealed for F2 {}

impl PrimeField for F2 {
    #[inline]
    fn characteristic(&self) -> Natural {
        2.into()
    }
    #[inline]
    fn inverse(&self, a: &bool) -> Option<bool> {
        a.then_some(true)
    }
    fn residue(&self, a: &bool) -> Natural {
        u64::from(*a).into()
    }
}

/// The Boolean semiring, where `1 + 1 = 1`: a component is present or absent.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Boolean;

impl Semiring for Boolean {
    type Element = bool;
    fn zero(&self) -> bool {
        false
    }
    fn one(&self) -> bool {
        true
    }
    fn add(&self, a: &bool, b: &bool) -> bool {
        a | b
    }
    fn mul(&self, a: &bool, b: &bool) -> bool {
        a & b
    }
    fn image(&self, n: &Natural) -> bool {
        !n.is_zero()
    }
}

/// Why a number gives no field [`Fp`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum FieldError {
    /// It is not prime.
    #[error("{0} is not prime")]
    NotPrime(Natural),
    /// It has this many bits, more than 4096.
    #[error("the prime of a field has at most {MAX_PRIME_BITS} bits, and this number has {0}")]
    TooLarge(usize),
}

/// The integers modulo a prime chosen at run time. Its elements are the residues `0..p`.
///
/// Each operation takes any natural number for its residue, and returns a residue.
///
/// ```
/// use formal_sums::{Fp, PrimeField, Semiring};
///
/// assert_eq!(Fp::new(7)?.add(&20.into(), &20.into()), 5.into());
/// assert_eq!(Fp::new(7)?.inverse(&3.into()), Some(5.into()));
/// assert!(Fp::new(4).is_err());
/// # Ok::<(), formal_sums::FieldError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Fp(Natural);

impl Fp {
    /// The field with `p` elements. Above 2^64, `p` counts as prime when it passes the Baillie–PSW
    /// test.
    ///
    /// # Errors
    /// If `p` is not prime, or has more than 4096 bits.
    pub fn new(p: impl Into<Natural>) -> Result<Self, FieldError> {
        let p = p.into();
        if p.bits() > MAX_PRIME_BITS {
            Err(FieldError::TooLarge(p.bits()))
        } else if is_prime(&p) {
            Ok(Self(p))
        } else {
            Err(FieldError::NotPrime(p))
        }
    }
}

impl Semiring for Fp {
    type Element = Natural;
    #[inline]
    fn zero(&self) -> Natural {
        Natural::ZERO
    }
    #[inline]
    fn one(&self) -> Natural {
        Natural::ONE
    }
    #[inline]
    fn add(&self, a: &Natural, b: &Natural) -> Natural {
        let sum = a + b;
        // For two residues one subtraction is enough, and is quicker than a division.
        match sum.checked_sub(&self.0) {
            Some(less) => self.normalize(less),
            None => sum,
        }
    }
    #[inline]
    fn is_zero(&self, a: &Natural) -> bool {
        if *a < self.0 {
            a.is_zero()
        } else {
            self.image(a).is_zero()
        }
    }
    #[inline]
    fn mul(&self, a: &Natural, b: &Natural) -> Natural {
        a * b % &self.0
    }
    #[inline]
    fn image(&self, n: &Natural) -> Natural {
        n % &self.0
    }
    fn minus_one(&self) -> Option<Natural> {
        Some(&self.0 - Natural::ONE)
    }
    #[inline]
    fn normalize(&self, a: Natural) -> Natural {
        if a < self.0 { a } else { self.image(&a) }
    }
    #[inline]
    fn bits(&self, a: &Natural) -> usize {
        a.bits()
    }
}

impl Ring for Fp {
    #[inline]
    fn neg(&self, a: &Natural) -> Natural {
        let a = self.residue(a);
        if a.is_zero() { a } else { &self.0 - a }
    }
}

impl Sealed for Fp {}

impl PrimeField for Fp {
    fn characteristic(&self) -> Natural {
        self.0.clone()
    }
    fn inverse(&self, a: &Natural) -> Option<Natural> {
        let p = self.0.big();
        let (gcd, bezout, _) = a.big().as_ref().gcd_ext(p.as_ref());
        if !gcd.is_one() {
            return None;
        }
        Some(Natural::from_big(
            bezout.rem_euclid(IBig::from(p.into_owned())),
        ))
    }
    #[inline]
    fn residue(&self, a: &Natural) -> Natural {
        self.normalize(a.clone())
    }
}
