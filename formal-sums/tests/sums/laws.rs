//! The laws of formal sums, and their checker.

use formal_sums::laws::{Violation, check_basis, check_semiring, check_unital_basis};
use formal_sums::*;

use crate::series::{Power, series};

fn obeys_every_law<S: Semiring>(ring: S) {
    let numbers = [0, 1, 2, 3, 7, u64::MAX].map(Natural::from);
    let mut elements: Vec<_> = numbers.iter().map(|n| ring.image(n)).collect();
    elements.extend(ring.minus_one());
    assert_eq!(check_semiring(&ring, &elements), Ok(()));
    assert_eq!(
        check_unital_basis(&ring, &[0, 1, 5].map(|n| MonoidBasis(Power(n)))),
        Ok(())
    );
    let (a, b) = (series(N, &[3, 0, 5, 1]), series(N, &[2, 7]));
    assert_eq!(
        (&a * &b).reduce(ring.clone()),
        a.reduce(ring.clone()) * b.reduce(ring.clone())
    );
    assert_eq!(
        (&a + &b).reduce(ring.clone()),
        a.reduce(ring.clone()) + b.reduce(ring)
    );
}

#[test]
fn monoid_algebras_obey_the_laws_and_reduction_is_a_homomorphism() {
    obeys_every_law(N);
    obeys_every_law(Z);
    obeys_every_law(F2);
    obeys_every_law(Boolean);
    obeys_every_law(Fp::new(7).unwrap());
    obeys_every_law(Fp::new(Natural::from_u128(u128::MAX >> 1)).unwrap());
}

/// A basis whose product is given by a rule that may break a law.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Broken<const RULE: u8>(u8);

impl<const RULE: u8> Basis<N> for Broken<RULE> {
    fn product(&self, other: &Self, out: &mut Terms<'_, N, Self>) -> Result<(), LimitError> {
        let product = [self.0, self.0.abs_diff(other.0), self.0.min(other.0)][RULE as usize];
        out.push(Self(product), Natural::ONE)
    }
}

impl<const RULE: u8> Unital for Broken<RULE> {
    fn unit() -> Self {
        Self(0)
    }
}

#[test]
fn the_checker_names_the_offenders() {
    assert_eq!(
        check_basis(&N, &[1, 2].map(Broken::<0>)),
        Err(Violation::Commutativity(Broken(1), Broken(2)))
    );
    let triple = Violation::Associativity(Broken(1), Broken(1), Broken(2));
    assert_eq!(
        check_unital_basis(&N, &[1, 2].map(Broken::<1>)),
        Err(triple)
    );
    assert_eq!(check_basis(&N, &[1, 2].map(Broken::<2>)), Ok(()));
    assert_eq!(
        check_unital_basis(&N, &[1, 2].map(Broken::<2>)),
        Err(Violation::Identity(Broken(1)))
    );
}

#[test]
fn powers_are_repeated_products() {
    for ring in [2, 3, 101].map(|p| Fp::new(p).unwrap()) {
        let a = series(ring.clone(), &[1, 1, 0, 2]);
        let mut expected = FormalSum::one(ring);
        for e in 0..20 {
            assert_eq!(
                a.try_pow(&e.into(), &Limits::default()),
                Ok(expected.clone())
            );
            expected *= &a;
        }
    }
}

#[test]
fn a_product_of_many_sums_is_a_repeated_product() {
    let factors = [series(Z, &[1, 1]), series(Z, &[2]), series(Z, &[0, 1, 3])];
    let product: FormalSum<Z, _> = factors.iter().cloned().product();
    assert_eq!(product, series(Z, &[0, 2, 8, 6]));
    let empty: FormalSum<Z, _> = factors[..0].iter().cloned().product();
    assert!(empty.is_one());
}
