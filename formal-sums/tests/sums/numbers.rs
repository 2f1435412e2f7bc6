//! `Natural`, `Integer` and `Count` against an independent big-integer library and definitions.

use std::assert_matches;

use formal_sums::{Count, Integer, LimitError, Limits, Natural};
use itertools::iproduct;
use num_bigint::BigUint;
use proptest::prelude::*;

use crate::oracle::seeded;

/// Numbers on both sides of each change of representation.
fn boundaries() -> Vec<BigUint> {
    let mut numbers: Vec<BigUint> = [0u32, 1, 2, 3, 12, 45].map(BigUint::from).into();
    for bits in [32_u32, 63, 64, 127, 128, 192, 256] {
        let power: BigUint = BigUint::from(1u32) << bits;
        let with_small_factors = &power / 47u32 * 45u32;
        numbers.extend([&power - 1u32, &power + 1u32, power, with_small_factors]);
    }
    numbers
}

fn natural(n: &BigUint) -> Natural {
    Natural::from_le_bytes(&n.to_bytes_le())
}

fn euclid(a: &BigUint, b: &BigUint) -> BigUint {
    if *b == BigUint::ZERO {
        a.clone()
    } else {
        euclid(b, &(a % b))
    }
}

#[test]
fn arithmetic_agrees_across_word_boundaries() {
    for (a, b) in iproduct!(&boundaries(), &boundaries()) {
        let (x, y) = (natural(a), natural(b));
        assert_eq!(
            (&x + &y, &x * &y, x.cmp(&y)),
            (natural(&(a + b)), natural(&(a * b)), a.cmp(b))
        );
        assert_eq!(x.checked_sub(&y), (a >= b).then(|| natural(&(a - b))));
        assert_eq!(
            (x.gcd(&y), x.gcd(&y) * x.lcm(&y)),
            (natural(&euclid(a, b)), &x * &y)
        );
        if !y.is_zero() {
            let expected = (natural(&(a / b)), natural(&(a % b)));
            assert_eq!(
                (x.div_rem(&y), (&x / &y, &x % &y)),
                (expected.clone(), expected.clone())
            );
            assert_eq!(y.divides(&x), expected.1.is_zero());
            let (e, rest) = x.remove_factor(&y);
            assert_eq!(y.pow(e) * &rest, x);
            assert!(x.is_zero() || y.is_one() || !y.divides(&rest));
            let (q, r) = (-Integer::from(&x)).div_rem_euclid(&(&y).into());
            assert!(!r.is_negative() && r.magnitude() < y);
            assert_eq!(q * Integer::from(&y) + r, -Integer::from(&x));
        }
    }
}

#[test]
fn digits_and_shifts_agree_across_word_boundaries() {
    for a in boundaries() {
        let x = natural(&a);
        assert_eq!(
            (x.to_string(), a.to_string().parse()),
            (a.to_string(), Ok(x.clone()))
        );
        assert_eq!((x.bits() as u64, x.pow(3)), (a.bits(), natural(&a.pow(3))));
        for i in [0, 1, 63, 64, 127, 128, 200] {
            assert_eq!(
                (&x << i, &x >> i, x.bit(i)),
                (natural(&(&a << i)), natural(&(&a >> i)), a.bit(i as u64))
            );
        }
    }
    for text in ["", "+1", "-1", "1_0", "1.0", " 1"] {
        assert!(text.parse::<Natural>().is_err(), "{text}");
    }
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn the_gcd_of_words_is_euclids(a: u32, b: u32, common: u32, shift in 0..32) {
        let a = u64::from(a >> shift) * u64::from(common);
        let b = u64::from(b) * u64::from(common);
        let expected = euclid(&a.into(), &b.into());
        prop_assert_eq!(Natural::from(a).gcd(&b.into()), natural(&expected));
    }

    #[test]
    fn digits_of_any_length_are_read(digits in "[0-9]{1,60}") {
        let expected = natural(&digits.parse().unwrap());
        prop_assert_eq!(digits.parse(), Ok(expected));
    }
}

#[test]
fn integers_read_back_and_multiply() {
    for a in boundaries() {
        let n = Integer::from(natural(&a));
        assert_eq!(format!("{a}").parse(), Ok(n.clone()));
        assert_eq!(format!("+{a}").parse(), Ok(n.clone()));
        assert_eq!(format!("-{a}").parse(), Ok(-&n));
        let product: Integer = [-&n, 3.into()].into_iter().product();
        assert_eq!(product, -Integer::from(natural(&(a * 3u32))));
    }
    for text in ["", "-", "--1", "+-1", "- 1", "1.0"] {
        assert!(text.parse::<Integer>().is_err(), "{text}");
    }
}

#[test]
fn factors_are_found_or_the_limit_is_named() {
    let mersenne = |e| (&Natural::ONE << e) - Natural::ONE;
    let factors = vec![
        (3.into(), 70),
        (1_000_003.into(), 1),
        (mersenne(31), 1),
        (mersenne(127), 2),
    ];
    let n: Natural = factors
        .iter()
        .map(|(q, e): &(Natural, usize)| q.pow(*e))
        .product();
    assert_eq!(n.factor(&Limits::default()), Ok(factors));
    assert_eq!(Natural::ONE.factor(&Limits::default()), Ok(vec![]));
    assert_matches!(
        mersenne(9689).factor(&Limits::default()),
        Err(LimitError::Factoring { .. })
    );
}

#[test]
fn counts_compare_by_value_and_print_by_size() {
    assert_eq!(
        Count::power(101 * 103, 500),
        Count::power(101, 500) * Count::power(103, 500)
    );
    assert_ne!(
        Count::power(101 * 103, 500),
        Count::power(101, 500) * Count::power(103, 501)
    );
    assert_eq!(Count::ZERO * Count::INFINITE, Count::from(0));
    assert_eq!(
        Count::power(10, 99).to_string(),
        format!("1{}", "0".repeat(99))
    );
    assert_eq!(Count::power(10, 100).to_string(), "2^100*5^100");
    assert_eq!(
        Count::power(4, u64::MAX).to_string(),
        "2^36893488147419103230"
    );
    assert_eq!((Count::from(12) * Count::INFINITE).to_string(), "infinite");
    assert_eq!(
        (
            Count::power(3, 5).to_natural(8),
            Count::power(3, 5).to_natural(7)
        ),
        (Some(243.into()), None)
    );
}

#[test]
fn the_part_beyond_a_divisor_is_the_least_that_restores_the_number() {
    let numbers = || (1..400).map(Natural::from);
    for n in numbers() {
        for d in numbers().filter(|d| d.divides(&n)) {
            let least = numbers().find(|part| part.lcm(&d) == n);
            assert_eq!(Some(n.part_beyond(&d)), least);
        }
    }
}
