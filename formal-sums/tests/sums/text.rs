//! The text of a sum, over the coefficients that come ready and over a user's own.

use std::fmt;

use formal_sums::{FormalSum, N, Ring, Semiring, Z};
use proptest::prelude::*;

use crate::oracle::seeded;
use crate::series::Power;

#[test]
fn text_is_canonical_and_reads_back() {
    for (text, canonical) in [
        ("t2 + 3 t1-t0 + t2", "-t0 + 3t1 + 2t2"),
        (" 0\n", "0"),
        ("t1 - 12t3 - t1 + t0", "t0 - 12t3"),
    ] {
        let sum: FormalSum<Z, Power> = text.parse().unwrap();
        assert_eq!(
            (sum.to_string().as_str(), canonical.parse().as_ref()),
            (canonical, Ok(&sum))
        );
        assert_eq!(format!("{sum:>20}"), format!("{canonical:>20}"));
    }
    for (text, span) in [
        ("", 0..0),
        ("t1 +", 4..4),
        ("t1 + 2u3 + t4", 6..8),
        ("t1 - t2", 3..4),
        ("t1 + + t2", 5..5),
    ] {
        assert_eq!(
            text.parse::<FormalSum<N, Power>>().unwrap_err().span(),
            span,
            "{text}"
        );
    }
}

/// The min-plus semiring, whose identity is 0. It may or may not read its own elements.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct MinPlus {
    reads_elements: bool,
}

const INFINITY: i64 = i64::MAX;

impl Semiring for MinPlus {
    type Element = i64;
    fn zero(&self) -> i64 {
        INFINITY
    }
    fn one(&self) -> i64 {
        0
    }
    fn add(&self, a: &i64, b: &i64) -> i64 {
        *a.min(b)
    }
    fn mul(&self, a: &i64, b: &i64) -> i64 {
        if *a.max(b) == INFINITY {
            INFINITY
        } else {
            a + b
        }
    }
    fn parse_element(&self, text: &str) -> Option<i64> {
        if self.reads_elements {
            text.parse().ok()
        } else {
            None
        }
    }
}

#[test]
fn only_the_identity_is_left_out() {
    let ring = MinPlus {
        reads_elements: false,
    };
    let terms = [(Power(0), 0), (Power(1), 1), (Power(2), -1), (Power(3), 5)];
    let sum = FormalSum::from_terms(ring, terms);
    assert_eq!(sum.to_string(), "t0 + 1t1 + (-1)t2 + 5t3");
}

#[test]
fn digits_that_are_no_integer_are_never_misread() {
    let read = |text| {
        FormalSum::<_, Power>::parse(
            MinPlus {
                reads_elements: false,
            },
            text,
        )
    };
    assert_eq!(read("t1").unwrap().terms(), [(Power(1), 0)]);
    assert!(read("0").unwrap().is_zero());
    assert_eq!(read("t0 + 5t1").unwrap_err().span(), 5..6);
    assert!(read("(-1)t1").is_err());
    assert!(read("-t1").is_err());
}

/// Two semirings on 16 bits, which differ in their addition.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Short {
    Counting,
    MaxTimes,
}

impl Semiring for Short {
    type Element = u16;
    fn zero(&self) -> u16 {
        0
    }
    fn one(&self) -> u16 {
        1
    }
    fn add(&self, a: &u16, b: &u16) -> u16 {
        match self {
            Self::Counting => a + b,
            Self::MaxTimes => *a.max(b),
        }
    }
    fn mul(&self, a: &u16, b: &u16) -> u16 {
        a * b
    }
}

#[test]
fn digits_are_bare_only_if_they_read_back() {
    let text = |ring| FormalSum::from_terms(ring, [(Power(1), 3)]).to_string();
    assert_eq!(text(Short::Counting), "3t1");
    assert_eq!(text(Short::MaxTimes), "(3)t1");
    assert!(FormalSum::<_, Power>::parse(Short::MaxTimes, "(3)t1").is_err());
}

#[test]
fn the_search_for_minus_one_does_not_overflow() {
    let error = FormalSum::<_, Power>::parse(Short::Counting, "-t1").unwrap_err();
    assert!(error.message().contains("parse_signed"));
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Complex(i64, i64);

impl fmt::Display for Complex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self(real, 0) => write!(f, "{real}"),
            Self(real, imaginary) => write!(f, "{real}+({imaginary})i"),
        }
    }
}

/// The Gaussian integers. They do not override `minus_one`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Gaussian;

impl Semiring for Gaussian {
    type Element = Complex;
    fn zero(&self) -> Complex {
        Complex(0, 0)
    }
    fn one(&self) -> Complex {
        Complex(1, 0)
    }
    fn add(&self, a: &Complex, b: &Complex) -> Complex {
        Complex(a.0 + b.0, a.1 + b.1)
    }
    fn mul(&self, a: &Complex, b: &Complex) -> Complex {
        Complex(a.0 * b.0 - a.1 * b.1, a.0 * b.1 + a.1 * b.0)
    }
    fn parse_element(&self, text: &str) -> Option<Complex> {
        let (real, imaginary) = text.strip_suffix(")i")?.split_once("+(")?;
        Some(Complex(real.parse().ok()?, imaginary.parse().ok()?))
    }
}

impl Ring for Gaussian {
    fn neg(&self, a: &Complex) -> Complex {
        Complex(-a.0, -a.1)
    }
}

#[test]
fn a_coefficient_of_several_terms_stands_in_brackets() {
    let terms = [(Power(0), Complex(-1, 0)), (Power(1), Complex(-1, 2))];
    let sum = FormalSum::from_terms(Gaussian, terms);
    assert_eq!(sum.to_string(), "-t0 + (-1+(2)i)t1");
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn min_plus_sums_read_back(terms in prop::collection::vec((0..4_u64, -3..12_i64), 0..5)) {
        let ring = MinPlus { reads_elements: true };
        let terms = terms.into_iter().map(|(n, c)| (Power(n), c));
        let sum = FormalSum::from_terms(ring.clone(), terms);
        prop_assert_eq!(FormalSum::parse(ring, &sum.to_string()), Ok(sum));
    }

    #[test]
    fn gaussian_sums_read_back(
        terms in prop::collection::vec((0..4_u64, -3..3_i64, -1..2_i64), 0..5),
    ) {
        let terms = terms.into_iter().map(|(n, a, b)| (Power(n), Complex(a, b)));
        let sum = FormalSum::from_terms(Gaussian, terms);
        prop_assert_eq!(FormalSum::parse_signed(Gaussian, &sum.to_string()), Ok(sum));
    }
}

/// The integers modulo a number, with only the methods that are required.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Modulo(u64);

impl Semiring for Modulo {
    type Element = u64;
    fn zero(&self) -> u64 {
        0
    }
    fn one(&self) -> u64 {
        1
    }
    fn add(&self, a: &u64, b: &u64) -> u64 {
        (a + b) % self.0
    }
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        a * b % self.0
    }
}

impl Ring for Modulo {
    fn neg(&self, a: &u64) -> u64 {
        (self.0 - a) % self.0
    }
}

#[test]
fn a_ring_of_ones_own_reads_a_minus_sign() {
    for n in [4, 6, 256] {
        let sum = FormalSum::parse(Modulo(n), "-t1 - 3t2").unwrap();
        assert_eq!(sum.terms(), [(Power(1), n - 1), (Power(2), n - 3)]);
    }
    let n = 1_000_000_007;
    let sum = FormalSum::parse_signed(Modulo(n), "-t1 - 3t2").unwrap();
    assert_eq!(sum.terms(), [(Power(1), n - 1), (Power(2), n - 3)]);
}
