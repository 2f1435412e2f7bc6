//! Moves sums between the caller's coefficients and those of an engine.
//!
//! An engine that works only modulo 2 is written for [`F2`], and one for odd primes for [`Fp`]. So
//! it is compiled once, however many kinds of coefficient call it. Where the caller has that very
//! type, nothing is copied.

use std::any::Any;
use std::borrow::Cow;

use formal_sums::{F2, Fp, PrimeField, Semiring};

use crate::cycle::{CycleSum, Sum};

/// Whether a field has two elements, as `F2` has, and one `Fp`.
pub(crate) fn is_binary<K: PrimeField>(field: &K) -> bool {
    field.characteristic().to_u64() == Some(2)
}

/// A sum whose coefficients are all 1, as a sum over F2.
pub(crate) fn modulo_two<S: Semiring>(sum: &Sum<S>) -> Cow<'_, CycleSum> {
    match (sum as &dyn Any).downcast_ref() {
        Some(same) => Cow::Borrowed(same),
        None => Cow::Owned(sum.map_coefficients(F2, |_| true)),
    }
}

/// A field of odd characteristic, which can only be an `Fp`.
pub(crate) fn odd_prime_field<K: PrimeField>(field: &K) -> &Fp {
    let same = (field as &dyn Any).downcast_ref();
    same.expect("the only prime fields are F2 and Fp")
}

/// A sum over such a field.
pub(crate) fn modulo_odd_prime<K: PrimeField>(sum: &Sum<K>) -> &Sum<Fp> {
    let same = (sum as &dyn Any).downcast_ref();
    same.expect("the only prime fields are F2 and Fp")
}

/// The image of a sum in `ring`, which must have the same characteristic.
pub(crate) fn convert<K: PrimeField, S: Semiring>(sum: Sum<K>, ring: &S) -> Sum<S> {
    let mut slot = Some(sum);
    if let Some(same) = (&mut slot as &mut dyn Any).downcast_mut::<Option<Sum<S>>>() {
        return same.take().expect("the slot was just filled");
    }
    let sum = slot.expect("the slot was just filled");
    sum.map_coefficients(ring.clone(), |c| ring.image(&sum.ring().residue(c)))
}
