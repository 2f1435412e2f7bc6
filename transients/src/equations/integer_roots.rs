//! The natural roots of a polynomial with integer coefficients and any exponents. Nothing is
//! factored.
//!
//! **Gaps.** Let the exponents leave a gap so wide that `2^gap` is more than all coefficients
//! together. At a number above 1, the terms above the gap then make 0, or more than those below can
//! cancel. So both parts vanish at such a root. This is the known gap theorem.
//!
//! **Bisection.** A polynomial is monotone between the roots of its derivative, and bisection finds
//! its one root there. Without its lowest power of the unknown, it has a derivative with a term
//! less.

use std::collections::{BTreeMap, BTreeSet};

use formal_sums::{Integer, LimitError, Limits, Natural, Quantity};
use itertools::Itertools;

use super::counted::Counted;

/// One side of an equation in numbers, minus the other.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Difference {
    /// Rising exponents, with coefficients that are not 0.
    terms: Vec<(Natural, Integer)>,
}

impl Difference {
    pub(super) fn between(left: &Counted, right: &Counted) -> Self {
        let mut terms: BTreeMap<Natural, Integer> = BTreeMap::new();
        for (exponent, c) in left.by_degree() {
            *terms.entry(exponent).or_default() += Integer::from(c);
        }
        for (exponent, c) in right.by_degree() {
            *terms.entry(exponent).or_default() -= Integer::from(c);
        }
        terms.retain(|_, c| !c.is_zero());
        Self {
            terms: terms.into_iter().collect(),
        }
    }

    pub(super) fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    /// Its natural roots, rising. `None` if every number is one.
    pub(super) fn roots(&self, limits: &Limits) -> Result<Option<Vec<Natural>>, LimitError> {
        let Some((lowest, _)) = self.terms.first() else {
            return Ok(None);
        };
        if let Some(roots) = self.roots_of_line() {
            return Ok(Some(roots));
        }
        let mut roots = Vec::new();
        if !lowest.is_zero() {
            roots.push(Natural::ZERO);
        }
        let at_one: Integer = self.terms.iter().map(|(_, c)| c.clone()).sum();
        if at_one.is_zero() {
            roots.push(Natural::ONE);
        }
        let parts = self.parts();
        let mut common = parts[0].candidates(limits)?;
        for part in &parts {
            let mut kept = BTreeSet::new();
            for n in common {
                if part.value(&n, limits)?.is_zero() {
                    kept.insert(n);
                }
            }
            common = kept;
        }
        roots.extend(common);
        Ok(Some(roots))
    }

    /// By one division, if it is `a·n + b`.
    fn roots_of_line(&self) -> Option<Vec<Natural>> {
        let [(_, b), (degree, a)] = &self.terms[..] else {
            return None;
        };
        degree.is_one().then(|| {
            let (root, remainder) = b.magnitude().div_rem(&a.magnitude());
            let signs_differ = (*a < Integer::ZERO) != (*b < Integer::ZERO);
            Vec::from_iter((signs_differ && remainder.is_zero()).then_some(root))
        })
    }

    /// The runs of terms between the wide gaps.
    fn parts(&self) -> Vec<Part> {
        let all: Natural = self.terms.iter().map(|(_, c)| c.magnitude()).sum();
        let wide = Natural::from(all.bits() as u64);
        let runs = self.terms.chunk_by(|(e, _), (f, _)| f - e < wide);
        let part = |run: &[(Natural, Integer)]| {
            let lowered = |e: &Natural| (e - &run[0].0).to_usize().expect("each gap is narrow");
            Part(run.iter().map(|(e, c)| (lowered(e), c.clone())).collect())
        };
        runs.map(part).collect()
    }
}

/// Exponents that rise from 0, with coefficients that are not 0.
#[derive(Clone)]
struct Part(Vec<(usize, Integer)>);

impl Part {
    /// By Horner's rule.
    fn value(&self, n: &Natural, limits: &Limits) -> Result<Integer, LimitError> {
        let mut above = self.degree();
        limits.check_bits(above.saturating_mul(n.bits()))?;
        limits.tick(self.0.len() as u64)?;
        let mut value = Integer::ZERO;
        for (exponent, c) in self.0.iter().rev() {
            value = value * Integer::from(n.pow(above - exponent)) + c;
            above = *exponent;
        }
        Ok(value)
    }

    fn degree(&self) -> usize {
        self.0[self.0.len() - 1].0
    }

    /// Without its lowest power of the unknown. There are two terms at least.
    fn derivative(&self) -> Self {
        let lowest = self.0[1].0;
        let term = |(e, c): &(usize, Integer)| (e - lowest, c * Integer::from(*e as i64));
        Self(self.0[1..].iter().map(term).collect())
    }

    /// A number above each root. There each lower term is less than the highest by a factor of 2
    /// for each step between their exponents.
    fn bound(&self) -> Natural {
        let ((degree, highest), lower) = self.0.split_last().expect("it has a term");
        let bits_for = |(exponent, c): &(usize, Integer)| {
            let ratio = (c.magnitude().bits() + 1).saturating_sub(highest.magnitude().bits());
            ratio.div_ceil(degree - exponent)
        };
        &Natural::ONE << (1 + lower.iter().map(bits_for).max().unwrap_or(0))
    }

    /// Numbers above 1, among which are all such roots.
    fn candidates(&self, limits: &Limits) -> Result<BTreeSet<Natural>, LimitError> {
        let terms = self.0.len() as u128;
        limits.check_count(Quantity::MatrixEntries, terms * terms / 2)?;
        let mut derivatives = vec![self.clone()];
        while let Some(last) = derivatives.last().filter(|last| last.0.len() > 2) {
            limits.tick(last.0.len() as u64)?;
            derivatives.push(last.derivative());
        }
        // The next derivative has no root between two marks, unless they differ by 1.
        let mut marks = BTreeSet::from([Natural::from(2), self.bound()]);
        for derivative in derivatives.iter().rev() {
            let intervals: Vec<(Natural, Natural)> =
                marks.iter().cloned().tuple_windows().collect();
            for (low, high) in intervals {
                marks.extend(derivative.change_of_sign(low, high, limits)?);
            }
        }
        Ok(marks)
    }

    /// Two neighbours that enclose its root, if it has one strictly inside an interval on which it
    /// is monotone.
    fn change_of_sign(
        &self,
        mut low: Natural,
        mut high: Natural,
        limits: &Limits,
    ) -> Result<Vec<Natural>, LimitError> {
        let is_wide = |low: &Natural, high: &Natural| !(high - low).is_one();
        if !is_wide(&low, &high) {
            return Ok(Vec::new());
        }
        let sign = |n: &Natural| Ok(self.value(n, limits)?.cmp(&Integer::ZERO));
        let at_low = sign(&low)?;
        if at_low.is_eq() || sign(&high)? != at_low.reverse() {
            return Ok(Vec::new());
        }
        while is_wide(&low, &high) {
            let middle = &(&low + &high) >> 1;
            if sign(&middle)? == at_low {
                low = middle;
            } else {
                high = middle;
            }
        }
        Ok(vec![low, high])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn roots(coefficients: &[i64], spacing: u64) -> Option<Vec<Natural>> {
        let terms = (0..).zip(coefficients).filter(|(_, c)| **c != 0);
        let terms = terms.map(|(e, &c)| (Natural::from(e * spacing), c.into()));
        let terms = terms.collect();
        Difference { terms }.roots(&Limits::default()).unwrap()
    }

    #[test]
    fn the_roots_are_those_that_a_search_finds() {
        let choices = [-36, -8, -3, -1, 0, 1, 2, 12];
        for c in [choices; 4].into_iter().multi_cartesian_product() {
            for spacing in [1, 3] {
                let value = |n: i64| c.iter().rev().fold(0, |v, c| v * n.pow(spacing) + c);
                let found = (0..40)
                    .filter(|&n| value(n) == 0)
                    .map(|n| (n as u64).into());
                let expected = (c != [0; 4]).then(|| found.collect());
                assert_eq!(roots(&c, spacing.into()), expected, "{c:?}");
            }
        }
    }

    #[test]
    fn repeated_and_neighbouring_roots_are_found() {
        for planted in (0..9).combinations_with_replacement(5) {
            let mut c = vec![1_i64];
            for &root in &planted {
                let raised = [&[0], &c[..]].concat();
                c.push(0);
                c = raised.iter().zip(&c).map(|(r, c)| r - root * c).collect();
            }
            let expected = planted.iter().dedup().map(|&root| (root as u64).into());
            assert_eq!(roots(&c, 1), Some(expected.collect()));
        }
    }
}
