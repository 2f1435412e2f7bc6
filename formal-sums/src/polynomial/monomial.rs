//! Products of powers of unknowns.

use itertools::{EitherOrBoth, Itertools};

use crate::Natural;

/// A product of powers of the unknowns, which are numbered from 0. The default is the empty
/// product.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Monomial(Vec<(usize, Natural)>);

impl Monomial {
    /// One unknown to a power.
    pub fn power(unknown: usize, exponent: impl Into<Natural>) -> Self {
        let exponent = exponent.into();
        if exponent.is_zero() {
            Self::default()
        } else {
            Self(vec![(unknown, exponent)])
        }
    }

    /// The unknowns that occur, rising, with their exponents.
    pub fn powers(&self) -> &[(usize, Natural)] {
        &self.0
    }

    /// The sum of the exponents.
    pub fn degree(&self) -> Natural {
        self.0.iter().map(|(_, e)| e.clone()).sum()
    }

    pub(super) fn times(&self, other: &Self) -> Self {
        let pairs = self
            .0
            .iter()
            .merge_join_by(&other.0, |(i, _), (j, _)| i.cmp(j));
        let powers = pairs.map(|pair| match pair {
            EitherOrBoth::Both((i, e), (_, f)) => (*i, e + f),
            EitherOrBoth::Left(power) | EitherOrBoth::Right(power) => power.clone(),
        });
        Self(powers.collect())
    }

    pub(super) fn map_exponents(&self, f: &dyn Fn(&Natural) -> Natural) -> Self {
        let powers = self.0.iter().map(|(i, e)| (*i, f(e)));
        Self(powers.filter(|(_, e)| !e.is_zero()).collect())
    }

    /// As in `x0^2*x1`.
    pub(super) fn text(&self) -> String {
        let power = |(i, e): &(usize, Natural)| {
            if e.is_one() {
                format!("x{i}")
            } else {
                format!("x{i}^{e}")
            }
        };
        self.0.iter().map(power).join("*")
    }
}
