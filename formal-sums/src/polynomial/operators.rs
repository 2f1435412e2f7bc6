//! The operators on polynomials: each is written once, on values.

use std::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use crate::{Basis, Limits, Polynomial, Ring, Semiring};

/// Derives `&P ∘ &P`, `&P ∘ P`, `P ∘= &P` and `P ∘= P` from `P ∘ P`.
///
/// `P ∘ &P` must stay out: beside it, `p + sum.into()` would be ambiguous.
macro_rules! by_reference {
    ([$($generics:tt)*] $op:ident $method:ident, $assign:ident $assign_method:ident) => {
        impl<$($generics)*> $op<Polynomial<S, G>> for &Polynomial<S, G> {
            type Output = Polynomial<S, G>;
            fn $method(self, other: Polynomial<S, G>) -> Polynomial<S, G> {
                self.clone().$method(other)
            }
        }
        impl<$($generics)*> $op for &Polynomial<S, G> {
            type Output = Polynomial<S, G>;
            fn $method(self, other: Self) -> Polynomial<S, G> {
                self.clone().$method(other.clone())
            }
        }
        impl<$($generics)*> $assign for Polynomial<S, G> {
            fn $assign_method(&mut self, other: Self) {
                *self = (&*self).$method(other);
            }
        }
        impl<$($generics)*> $assign<&Self> for Polynomial<S, G> {
            fn $assign_method(&mut self, other: &Self) {
                *self = (&*self).$method(other);
            }
        }
    };
}

by_reference!([S: Semiring, G: Clone + Ord] Add add, AddAssign add_assign);
by_reference!([S: Ring, G: Clone + Ord] Sub sub, SubAssign sub_assign);
by_reference!([S: Semiring, G: Basis<S>] Mul mul, MulAssign mul_assign);

/// Panics if the two polynomials are over different rings.
impl<S: Semiring, G: Clone + Ord> Add for Polynomial<S, G> {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self::from_terms(self.ring().clone(), self.into_iter().chain(other))
    }
}

/// Panics if the two polynomials are over different rings.
impl<S: Ring, G: Clone + Ord> Sub for Polynomial<S, G> {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

/// [`Polynomial::try_mul`] with no limits. Panics if the product could not fit in any memory.
impl<S: Semiring, G: Basis<S>> Mul for Polynomial<S, G> {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        let product = self.try_mul(&other, &Limits::none());
        product.unwrap_or_else(|limit| panic!("{limit}"))
    }
}

impl<S: Ring, G: Clone + Ord> Neg for Polynomial<S, G> {
    type Output = Self;
    fn neg(self) -> Self {
        let ring = self.ring().clone();
        Self::from_terms(ring, self.into_iter().map(|(monomial, c)| (monomial, -c)))
    }
}

impl<S: Ring, G: Clone + Ord> Neg for &Polynomial<S, G> {
    type Output = Polynomial<S, G>;
    fn neg(self) -> Polynomial<S, G> {
        -self.clone()
    }
}
