//! What coefficients must offer.

use std::fmt::{Debug, Display};
use std::hash::Hash;

use crate::Natural;

/// A commutative semiring, as a value that works on its elements, so that it can be chosen at run
/// time.
///
/// Four short methods define one: see the [front page](crate#adding-a-semiring).
/// [`laws::check_semiring`](crate::laws::check_semiring) checks them.
pub trait Semiring: Clone + Debug + Eq + Hash + Send + Sync + 'static {
    /// An element. Equal elements must be `==`.
    type Element: Clone + Debug + Display + Eq + Hash + Send + Sync + 'static;

    /// The identity of addition.
    fn zero(&self) -> Self::Element;

    /// The identity of multiplication.
    fn one(&self) -> Self::Element;

    /// `a + b`.
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;

    /// `a · b`.
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;

    /// Whether `a = 0`.
    #[inline]
    fn is_zero(&self, a: &Self::Element) -> bool {
        *a == self.zero()
    }

    /// The image of `n` under the one homomorphism from N. By default, `O(log n)` additions.
    fn image(&self, n: &Natural) -> Self::Element {
        let mut total = self.zero();
        for i in (0..n.bits()).rev() {
            total = self.add(&total, &total);
            if n.bit(i) {
                total = self.add(&total, &self.one());
            }
        }
        total
    }

    /// `-1`, for code that knows only that this is a semiring, such as
    /// [`FormalSum::parse`](crate::FormalSum::parse).
    fn minus_one(&self) -> Option<Self::Element> {
        None
    }

    /// The element that prints as `text`, for [`FormalSum::parse`](crate::FormalSum::parse).
    ///
    /// Override it if some element is not the image of an integer, as with fractions, or in the
    /// min-plus semiring. Then every sum reads back from its text.
    #[inline]
    fn parse_element(&self, _text: &str) -> Option<Self::Element> {
        None
    }

    /// The element that a value from outside stands for, where not every value is an element as it
    /// is.
    #[inline]
    fn normalize(&self, a: Self::Element) -> Self::Element {
        a
    }

    /// The size of `a` in bits, for [`Limits`](crate::Limits); 0 where elements cannot grow.
    #[inline]
    fn bits(&self, _a: &Self::Element) -> usize {
        0
    }
}

/// A semiring with negatives.
///
/// [`FormalSum::parse_signed`](crate::FormalSum::parse_signed) reads a minus sign over any of them.
/// `parse` and `FromStr` see only the semiring, so for those override [`Semiring::minus_one`] too.
pub trait Ring: Semiring {
    /// `-a`.
    fn neg(&self, a: &Self::Element) -> Self::Element;

    /// `a - b`.
    #[inline]
    fn sub(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.add(a, &self.neg(b))
    }
}

/// The integers modulo a prime: [`F2`](crate::F2) and [`Fp`](crate::Fp), and no other type.
pub trait PrimeField: Ring + sealed::Sealed {
    /// The prime.
    fn characteristic(&self) -> Natural;

    /// `1/a`, unless `a = 0`.
    fn inverse(&self, a: &Self::Element) -> Option<Self::Element>;

    /// The least natural number whose image is `a`.
    fn residue(&self, a: &Self::Element) -> Natural;
}

pub(crate) mod sealed {
    pub trait Sealed {}
}
