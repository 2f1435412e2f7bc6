//! Prime fields, against arithmetic on words.

use formal_sums::{FormalSum, Fp, Natural, PrimeField, Ring, Semiring};
use itertools::iproduct;

use crate::series::Power;

#[test]
fn fields_have_inverses_and_canonical_residues() {
    let field = Fp::new(13).unwrap();
    assert_eq!(field.inverse(&Natural::ZERO), None);
    for a in (1..13).map(Natural::from) {
        assert!(field.mul(&a, &field.inverse(&a).unwrap()).is_one());
    }
    let unreduced = FormalSum::from_terms(field, [(Power(1), 14.into()), (Power(2), 26.into())]);
    assert_eq!(unreduced.to_string(), "t1");
    assert!([0, 1, 91].into_iter().all(|n| Fp::new(n).is_err()));
}

#[test]
fn any_number_stands_for_its_residue() {
    let field = Fp::new(7).unwrap();
    for (a, b) in iproduct!(0..30_u64, 0..30_u64) {
        let (x, y) = (Natural::from(a), Natural::from(b));
        assert_eq!(field.add(&x, &y), ((a + b) % 7).into());
        assert_eq!(field.sub(&x, &y), ((a + 6 * b) % 7).into());
        assert_eq!(field.mul(&x, &y), (a * b % 7).into());
        assert_eq!(field.neg(&x), (6 * a % 7).into());
        assert_eq!(field.residue(&x), (a % 7).into());
        assert_eq!(field.is_zero(&x), a % 7 == 0);
        let inverse = (0..7).find(|c| a * c % 7 == 1);
        assert_eq!(field.inverse(&x), inverse.map(Natural::from));
    }
}
