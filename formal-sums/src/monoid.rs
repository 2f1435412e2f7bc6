//! Monoid algebras.

use std::fmt;
use std::hash::Hash;

use crate::{Basis, LimitError, Semiring, Terms, Unital};

/// A commutative monoid.
pub trait Monoid: Clone + Ord + Hash {
    /// The identity.
    fn identity() -> Self;

    /// The product.
    #[must_use]
    fn combine(&self, other: &Self) -> Self;
}

/// A monoid as a basis: `FormalSum<S, MonoidBasis<M>>` is the monoid algebra of `M` over `S`.
///
/// ```
/// use formal_sums::{F2, FormalSum, Monoid, MonoidBasis};
///
/// #[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
/// struct Rotation(u8);
///
/// impl Monoid for Rotation {
///     fn identity() -> Self { Rotation(0) }
///     fn combine(&self, other: &Self) -> Self { Rotation((self.0 + other.0) % 2) }
/// }
///
/// let a = FormalSum::from_basis(F2, [Rotation(0), Rotation(1)].map(MonoidBasis));
/// assert!((&a * &a).is_zero());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct MonoidBasis<M>(pub M);

impl<S: Semiring, M: Monoid> Basis<S> for MonoidBasis<M> {
    fn product(&self, other: &Self, out: &mut Terms<'_, S, Self>) -> Result<(), LimitError> {
        out.push(Self(self.0.combine(&other.0)), out.ring().one())
    }
}

impl<M: Monoid> Unital for MonoidBasis<M> {
    fn unit() -> Self {
        Self(M::identity())
    }
}

impl<M: fmt::Display> fmt::Display for MonoidBasis<M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
