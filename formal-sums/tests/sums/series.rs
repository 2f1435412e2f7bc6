//! A small basis for the tests.

use std::fmt;
use std::str::FromStr;

use formal_sums::{FormalSum, Monoid, MonoidBasis, N, ParseError, Semiring};
use proptest::prelude::*;

/// The powers `t^n` of one variable.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Power(pub(crate) u64);

impl Monoid for Power {
    fn identity() -> Self {
        Power(0)
    }
    fn combine(&self, other: &Self) -> Self {
        Power(self.0 + other.0)
    }
}

impl fmt::Display for Power {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "t{}", self.0)
    }
}

impl FromStr for Power {
    type Err = ParseError;
    fn from_str(text: &str) -> Result<Self, ParseError> {
        let exponent = text
            .strip_prefix('t')
            .and_then(|digits| digits.parse().ok());
        exponent
            .map(Power)
            .ok_or_else(|| ParseError::new(0..text.len(), "expected a power"))
    }
}

pub(crate) fn series<S: Semiring>(
    ring: S,
    coefficients: &[u64],
) -> FormalSum<S, MonoidBasis<Power>> {
    let terms = (0..)
        .zip(coefficients)
        .map(|(n, &c)| (MonoidBasis(Power(n)), c.into()));
    FormalSum::from_terms(N, terms).reduce(ring)
}

/// Series in the first few powers.
pub(crate) fn short_series<S: Semiring>(
    ring: S,
) -> impl Strategy<Value = FormalSum<S, MonoidBasis<Power>>> + Clone {
    let powers = (0..5).map(|n| MonoidBasis(Power(n)));
    crate::oracle::sums(ring, powers.collect(), 4)
}
