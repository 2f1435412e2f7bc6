//! The operator traits: each is written once, on references.

use std::iter::{Product, Sum};
use std::ops::{Add, AddAssign, Div, Mul, MulAssign, Neg, Rem, Sub, SubAssign};

use crate::{Basis, FormalSum, Integer, Limits, Natural, Ring, Semiring, Unital};

/// Derives `T ∘ T`, `T ∘ &T` and `&T ∘ T` from `&T ∘ &T`, and `T ∘= …` when it is named.
macro_rules! by_value {
    ([$($generics:tt)*] $type:ty: $op:ident $method:ident) => {
        impl<$($generics)*> $op for $type {
            type Output = $type;
            #[inline]
            fn $method(self, other: $type) -> $type {
                (&self).$method(&other)
            }
        }
        impl<$($generics)*> $op<&$type> for $type {
            type Output = $type;
            #[inline]
            fn $method(self, other: &$type) -> $type {
                (&self).$method(other)
            }
        }
        impl<$($generics)*> $op<$type> for &$type {
            type Output = $type;
            #[inline]
            fn $method(self, other: $type) -> $type {
                self.$method(&other)
            }
        }
    };
    ([$($generics:tt)*] $type:ty: $op:ident $method:ident, $assign:ident $assign_method:ident) => {
        by_value!([$($generics)*] $type: $op $method);
        impl<$($generics)*> $assign<&$type> for $type {
            #[inline]
            fn $assign_method(&mut self, other: &$type) {
                *self = (&*self).$method(other);
            }
        }
        impl<$($generics)*> $assign for $type {
            #[inline]
            fn $assign_method(&mut self, other: $type) {
                self.$assign_method(&other);
            }
        }
    };
}

by_value!([] Natural: Add add, AddAssign add_assign);
by_value!([] Natural: Sub sub, SubAssign sub_assign);
by_value!([] Natural: Mul mul, MulAssign mul_assign);
by_value!([] Natural: Div div);
by_value!([] Natural: Rem rem);
by_value!([] Integer: Add add, AddAssign add_assign);
by_value!([] Integer: Sub sub, SubAssign sub_assign);
by_value!([] Integer: Mul mul, MulAssign mul_assign);
by_value!([S: Semiring, G: Clone + Ord] FormalSum<S, G>: Add add, AddAssign add_assign);
by_value!([S: Ring, G: Clone + Ord] FormalSum<S, G>: Sub sub, SubAssign sub_assign);
by_value!([S: Semiring, G: Basis<S>] FormalSum<S, G>: Mul mul, MulAssign mul_assign);

/// Takes time linear in the number of terms. Panics if the coefficients differ, as `F3` and `F5`
/// do.
impl<S: Semiring, G: Clone + Ord> Add for &FormalSum<S, G> {
    type Output = FormalSum<S, G>;
    fn add(self, other: Self) -> FormalSum<S, G> {
        self.merged(other, Clone::clone)
    }
}

/// Takes time linear in the number of terms. Panics if the coefficients differ, as `F3` and `F5`
/// do.
impl<S: Ring, G: Clone + Ord> Sub for &FormalSum<S, G> {
    type Output = FormalSum<S, G>;
    fn sub(self, other: Self) -> FormalSum<S, G> {
        self.merged(other, |c| self.ring().neg(c))
    }
}

/// [`FormalSum::try_mul`] with no limits. Panics if the product could not fit in any memory.
impl<S: Semiring, G: Basis<S>> Mul for &FormalSum<S, G> {
    type Output = FormalSum<S, G>;
    fn mul(self, other: Self) -> FormalSum<S, G> {
        self.try_mul(other, &Limits::none())
            .unwrap_or_else(|limit| panic!("{limit}"))
    }
}

impl<S: Ring, G: Clone + Ord> Neg for &FormalSum<S, G> {
    type Output = FormalSum<S, G>;
    fn neg(self) -> FormalSum<S, G> {
        self.map_coefficients(self.ring().clone(), |c| self.ring().neg(c))
    }
}

impl<S: Ring, G: Clone + Ord> Neg for FormalSum<S, G> {
    type Output = Self;
    fn neg(self) -> Self {
        -&self
    }
}

/// Sorts once, however many sums there are.
impl<S: Semiring + Default, G: Ord> Sum for FormalSum<S, G> {
    fn sum<I: Iterator<Item = Self>>(sums: I) -> Self {
        sums.flatten().collect()
    }
}

/// Multiplies with no limits. The empty product is 1.
impl<S: Semiring + Default, G: Basis<S> + Unital> Product for FormalSum<S, G> {
    fn product<I: Iterator<Item = Self>>(sums: I) -> Self {
        sums.reduce(|product, factor| product * factor)
            .unwrap_or_else(|| Self::one(S::default()))
    }
}
