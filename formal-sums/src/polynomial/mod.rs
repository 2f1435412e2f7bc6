//! Polynomials whose coefficients are formal sums.

mod monomial;
mod operators;

use std::collections::BTreeMap;
use std::fmt;

pub use self::monomial::Monomial;
use crate::power::power;
use crate::text::write_joined;
use crate::{Basis, FormalSum, LimitError, Limits, Natural, Quantity, Semiring, Unital};

/// What a pair of terms costs at least, in word operations: a product of sums, and a place in a
/// tree.
const STEPS_PER_PAIR: u128 = 256;
/// Together, the coefficients may have this many more terms than one sum.
const SPARE_TERMS: usize = 64;

/// A polynomial in any number of unknowns with coefficients in `SG`: one side of an equation.
///
/// `+`, `-` and `*` take two values, or a reference on the left and either on the right; `+=` and
/// its kin take either. (With no `p + &q`, the compiler can tell what `p + sum.into()` means.) They
/// panic if the rings differ. `*` has no limit; [`try_mul`](Self::try_mul) has.
///
/// ```
/// # use formal_sums::{Monoid, MonoidBasis};
/// # #[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
/// # struct Power(u32);
/// # impl Monoid for Power {
/// #     fn identity() -> Self { Power(0) }
/// #     fn combine(&self, other: &Self) -> Self { Power(self.0 + other.0) }
/// # }
/// # impl std::fmt::Display for Power {
/// #     fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result { write!(f, "t{}", self.0) }
/// # }
/// use formal_sums::{FormalSum, Limits, Polynomial, Z};
///
/// // The basis is the powers t0, t1, t2, … of one element.
/// let t = FormalSum::from_basis(Z, [MonoidBasis(Power(1))]);
/// let x = Polynomial::unknown(Z, 0);
/// let constant = Polynomial::from(t.clone());
/// let p = (&x + &constant) * (&x - &constant);
/// assert_eq!(p.to_string(), "t0*x0^2 - t2");
/// assert!(p.evaluate(&[t], &Limits::default())?.is_zero());
/// # Ok::<(), formal_sums::LimitError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Polynomial<S: Semiring, G> {
    ring: S,
    terms: Vec<(Monomial, FormalSum<S, G>)>,
}

impl<S: Semiring, G: Clone + Ord> Polynomial<S, G> {
    /// Adds up terms given in any order, in `O(n log n)`.
    ///
    /// # Panics
    /// If a coefficient is a sum over another ring.
    pub fn from_terms(
        ring: S,
        terms: impl IntoIterator<Item = (Monomial, FormalSum<S, G>)>,
    ) -> Self {
        Self::from_unsorted(ring, terms.into_iter().collect())
    }

    /// Apart from `from_terms`, so that it is not compiled again for each kind of iterator.
    fn from_unsorted(ring: S, unsorted: Vec<(Monomial, FormalSum<S, G>)>) -> Self {
        let mut places: BTreeMap<Monomial, usize> = BTreeMap::new();
        let mut summands: Vec<Vec<FormalSum<S, G>>> = Vec::new();
        for (monomial, coefficient) in unsorted {
            assert_eq!(
                coefficient.ring(),
                &ring,
                "the sums have different coefficients"
            );
            let place = *places.entry(monomial).or_insert(summands.len());
            if place == summands.len() {
                summands.push(Vec::new());
            }
            summands[place].push(coefficient);
        }
        let mut terms = Vec::new();
        for (monomial, place) in places {
            let mut summands = std::mem::take(&mut summands[place]);
            let coefficient = match summands.len() {
                1 => summands.swap_remove(0),
                _ => FormalSum::from_terms(ring.clone(), summands.into_iter().flatten()),
            };
            if !coefficient.is_zero() {
                terms.push((monomial, coefficient));
            }
        }
        Self { ring, terms }
    }

    /// The unknown with this number.
    pub fn unknown(ring: S, index: usize) -> Self
    where
        G: Unital,
    {
        let term = (Monomial::power(index, 1), FormalSum::one(ring.clone()));
        Self::from_terms(ring, [term])
    }

    /// The coefficients of the coefficients.
    pub fn ring(&self) -> &S {
        &self.ring
    }

    /// The terms that are not zero, by rising monomial.
    pub fn terms(&self) -> &[(Monomial, FormalSum<S, G>)] {
        &self.terms
    }

    /// The greatest degree of a term; 0 for a constant.
    pub fn degree(&self) -> Natural {
        let degrees = self.terms.iter().map(|(monomial, _)| monomial.degree());
        degrees.max().unwrap_or_default()
    }

    /// Replaces each exponent, as an identity such as `x⁴ = x²` allows.
    #[must_use]
    pub fn map_exponents(self, f: impl Fn(&Natural) -> Natural) -> Self {
        let terms = self
            .terms
            .into_iter()
            .map(|(m, c)| (m.map_exponents(&f), c));
        Self::from_terms(self.ring, terms)
    }
}

impl<S: Semiring, G: Basis<S>> Polynomial<S, G> {
    /// The product: one product of sums for each pair of terms.
    ///
    /// # Errors
    /// When a limit is reached, on the monomials or on the terms of all their coefficients.
    ///
    /// # Panics
    /// If the two polynomials are over different rings.
    pub fn try_mul(&self, other: &Self, limits: &Limits) -> Result<Self, LimitError> {
        let pairs = self.terms.len() as u128 * other.terms.len() as u128;
        limits.check_steps(STEPS_PER_PAIR * pairs)?;
        let mut places: BTreeMap<Monomial, usize> = BTreeMap::new();
        let mut totals: Vec<FormalSum<S, G>> = Vec::new();
        let mut terms_in_all = 0;
        for (m, c) in &self.terms {
            for (n, d) in &other.terms {
                let product = c.try_mul(d, limits)?;
                let place = *places.entry(m.times(n)).or_insert(totals.len());
                if place == totals.len() {
                    totals.push(product);
                } else {
                    terms_in_all -= totals[place].terms().len();
                    totals[place] += product;
                }
                terms_in_all += totals[place].terms().len();
                limits.check_count(Quantity::Monomials, totals.len() as u128)?;
                limits.check_terms(terms_in_all.saturating_sub(SPARE_TERMS) as u128)?;
                limits.tick(1)?;
            }
        }
        let mut terms = Vec::new();
        for (monomial, place) in places {
            let total = std::mem::replace(&mut totals[place], FormalSum::zero(self.ring.clone()));
            if !total.is_zero() {
                terms.push((monomial, total));
            }
        }
        let ring = self.ring.clone();
        Ok(Self { ring, terms })
    }

    /// The power, in at most `2 log₂ exponent` products.
    ///
    /// # Errors
    /// When a limit is reached.
    pub fn try_pow(&self, exponent: &Natural, limits: &Limits) -> Result<Self, LimitError>
    where
        G: Unital,
    {
        let one = FormalSum::one(self.ring.clone()).into();
        power(self, exponent, one, |a, b| a.try_mul(b, limits))
    }

    /// The value when unknown `i` is `values[i]`.
    ///
    /// # Errors
    /// When a limit is reached.
    ///
    /// # Panics
    /// If an unknown has no value, or a value is over another ring.
    pub fn evaluate(
        &self,
        values: &[FormalSum<S, G>],
        limits: &Limits,
    ) -> Result<FormalSum<S, G>, LimitError>
    where
        G: Unital,
    {
        let mut total = FormalSum::zero(self.ring.clone());
        for (monomial, coefficient) in &self.terms {
            let mut term = coefficient.clone();
            for (i, e) in monomial.powers() {
                let factor = values[*i].try_pow(e, limits)?;
                term = term.try_mul(&factor, limits)?;
            }
            total += term;
            total.check(limits)?;
        }
        Ok(total)
    }
}

/// By falling monomial, with the unknowns named by their numbers: `(C2 + C3)*x0^2*x1 - C5*x0 + C1`.
impl<S: Semiring, G: fmt::Display> fmt::Display for Polynomial<S, G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.terms.is_empty() {
            return f.pad("0");
        }
        let mut text = String::new();
        for (i, (monomial, coefficient)) in self.terms.iter().rev().enumerate() {
            let term = if monomial.powers().is_empty() {
                coefficient.to_string()
            } else if coefficient.terms().len() == 1 {
                format!("{coefficient}*{}", monomial.text())
            } else {
                format!("({coefficient})*{}", monomial.text())
            };
            write_joined(&mut text, i == 0, &term)?;
        }
        f.pad(&text)
    }
}

impl<S: Semiring, G: Clone + Ord> From<FormalSum<S, G>> for Polynomial<S, G> {
    fn from(constant: FormalSum<S, G>) -> Self {
        Self::from_terms(constant.ring().clone(), [(Monomial::default(), constant)])
    }
}

impl<S: Semiring, G> IntoIterator for Polynomial<S, G> {
    type Item = (Monomial, FormalSum<S, G>);
    type IntoIter = std::vec::IntoIter<Self::Item>;
    fn into_iter(self) -> Self::IntoIter {
        self.terms.into_iter()
    }
}
