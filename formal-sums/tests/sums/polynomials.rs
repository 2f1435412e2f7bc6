//! Polynomials, against their values.

use formal_sums::{FormalSum, Limits, MonoidBasis, Monomial, Polynomial, Z};
use proptest::prelude::*;

use crate::oracle::seeded;
use crate::series::{Power, series, short_series};

type InSeries = Polynomial<Z, MonoidBasis<Power>>;

fn polynomials() -> impl Strategy<Value = InSeries> {
    let term = (0..2_usize, 0..3_u64, short_series(Z))
        .prop_map(|(unknown, exponent, c)| (Monomial::power(unknown, exponent), c));
    prop::collection::vec(term, 0..4).prop_map(|terms| Polynomial::from_terms(Z, terms))
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn evaluation_keeps_each_operator(
        p in polynomials(),
        q in polynomials(),
        values in [short_series(Z), short_series(Z)],
    ) {
        let limits = Limits::default();
        let value = |p: &InSeries| p.evaluate(&values, &limits).unwrap();
        let (a, b) = (value(&p), value(&q));
        prop_assert_eq!(value(&(&p + &q)), &a + &b);
        prop_assert_eq!(value(&(&p - &q)), &a - &b);
        prop_assert_eq!(value(&(&p * &q)), &a * &b);
        prop_assert_eq!(value(&-&p), -&a);
        prop_assert_eq!(value(&p.try_pow(&3.into(), &limits).unwrap()), &a * &a * &a);

        let mut r = p.clone();
        r *= &q;
        r += &q;
        r -= p;
        prop_assert_eq!(value(&r), &a * &b + &b - &a);
    }
}

#[test]
fn a_value_and_a_degree() {
    let [x, y] = [0, 1].map(|i| Polynomial::unknown(Z, i));
    // A constant may stand on the right with no type named.
    let p = x - y + series(Z, &[1, 2]).into();
    let values = [series(Z, &[0, 1, 1]), series(Z, &[3])];
    let expected = series(Z, &[0, 3, 1]) - series(Z, &[2]);
    assert_eq!(p.evaluate(&values, &Limits::default()), Ok(expected));
    assert_eq!((&p * &p * p).degree(), 3.into());
}

#[test]
fn polynomials_print_by_falling_monomial() {
    let [x, y] = [0, 1].map(|i| Polynomial::unknown(Z, i));
    let constant = |coefficients: &[u64]| Polynomial::from(series(Z, coefficients));
    let p = constant(&[1, 2]) * (&x * &x) * y - constant(&[0, 3]) * x - constant(&[1, 0, 1]);
    assert_eq!(p.to_string(), "(t0 + 2t1)*x0^2*x1 - 3t1*x0 - t0 - t2");
    assert_eq!(InSeries::from(FormalSum::zero(Z)).to_string(), "0");
}
