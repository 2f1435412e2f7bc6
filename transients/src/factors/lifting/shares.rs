//! The ways to share a number between two factors, as a product or as a sum.

use formal_sums::{LimitError, Limits, Natural, Solutions};

use crate::numbers::divide_up;

/// A range of up to this many numbers is scanned, which is quicker than factoring.
const LONGEST_SCAN: u64 = 256;

/// The pairs whose product is `n`, and which are at most `most`. `n` is not 0.
pub(super) fn factor_pairs(
    n: &Natural,
    most: &[Natural; 2],
    limits: &Limits,
) -> Result<Vec<[Natural; 2]>, LimitError> {
    if &most[0] * &most[1] < *n {
        return Ok(Vec::new());
    }
    let lowest = divide_up(n, &most[1]);
    let highest = (&most[0]).min(n);
    let mut pairs = Vec::new();
    if *highest < &lowest + Natural::from(LONGEST_SCAN) {
        let mut first = lowest;
        while first <= *highest {
            if first.divides(n) {
                pairs.push([first.clone(), n / &first]);
            }
            first += Natural::ONE;
        }
        return Ok(pairs);
    }
    for first in n.divisors(limits) {
        let first = first?;
        limits.tick(1)?;
        if first > *highest {
            break;
        }
        if first >= lowest {
            let second = n / &first;
            pairs.push([first, second]);
            limits.check_terms(pairs.len() as u128)?;
        }
    }
    Ok(pairs)
}

/// The pairs `[l, m]` whose product is `n`, with `2 ≤ l ≤ m` and `l ≤ most`, by rising `l`. The
/// small ones come first, whether or not `n` can be factored.
pub(super) fn proper_factor_pairs(
    n: Natural,
    most: Natural,
    limits: &Limits,
) -> Solutions<'static, [Natural; 2]> {
    let scanned = (2..=LONGEST_SCAN).map(|small| Ok(Natural::from(small)));
    let mut candidates = scanned.chain(n.divisors(limits));
    let mut last = Natural::ONE;
    Solutions::from_fn(move || {
        for candidate in &mut candidates {
            let l = candidate?;
            if l > most || &l * &l > n {
                break;
            }
            if l > last && l.divides(&n) {
                last = l.clone();
                return Ok(Some([l, &n / &last]));
            }
        }
        Ok(None)
    })
}

/// The pairs `[m, n]` with `weights[0]·m + weights[1]·n = total`, within bounds, by rising `n`.
pub(super) struct Shares {
    next: Option<[Natural; 2]>,
    /// By how much `m` falls and `n` rises from one pair to the next.
    strides: [Natural; 2],
    most_n: Natural,
}

impl Shares {
    /// No weight is 0.
    pub(super) fn new(total: &Natural, weights: [&Natural; 2], most: [Natural; 2]) -> Self {
        let [a, b] = weights;
        let [most_m, most_n] = most;
        let common = a.gcd(b);
        Self {
            next: first_share(total, weights, &most_m),
            strides: [b / &common, a / &common],
            most_n,
        }
    }
}

impl Iterator for Shares {
    type Item = [Natural; 2];

    fn next(&mut self) -> Option<[Natural; 2]> {
        let [m, n] = self.next.take()?;
        if n > self.most_n {
            return None;
        }
        let [down, up] = &self.strides;
        self.next = m.checked_sub(down).map(|lower| [lower, &n + up]);
        Some([m, n])
    }
}

/// The pair with the least `n` among those whose `m` is at most `most_m`.
fn first_share(total: &Natural, [a, b]: [&Natural; 2], most_m: &Natural) -> Option<[Natural; 2]> {
    let beyond_m = total.checked_sub(&(a * most_m)).unwrap_or_default();
    let least_n = divide_up(&beyond_m, b);
    let rest = total.checked_sub(&(b * &least_n))?;
    let n = least_n + least_multiplier(b, &rest, a)?;
    let m = total.checked_sub(&(b * &n))? / a;
    Some([m, n])
}

/// The congruence `factor·t ≡ residue`, where both are below the modulus.
struct Congruence {
    factor: Natural,
    residue: Natural,
    modulus: Natural,
}

/// The least `t` with `factor·t ≡ residue`, by Euclid's algorithm: `factor·t = residue + modulus·u`
/// for the least `u` with `modulus·u ≡ -residue` modulo `factor`.
fn least_multiplier(factor: &Natural, residue: &Natural, modulus: &Natural) -> Option<Natural> {
    let mut waiting = Vec::new();
    let mut current = Congruence {
        factor: factor % modulus,
        residue: residue % modulus,
        modulus: modulus.clone(),
    };
    while !current.residue.is_zero() {
        let factor = &current.factor;
        if factor.is_zero() {
            return None;
        }
        let smaller = Congruence {
            factor: &current.modulus % factor,
            residue: (factor - &current.residue % factor) % factor,
            modulus: factor.clone(),
        };
        waiting.push(std::mem::replace(&mut current, smaller));
    }
    let mut multiplier = Natural::ZERO;
    while let Some(larger) = waiting.pop() {
        multiplier = (larger.residue + larger.modulus * multiplier) / larger.factor;
    }
    Some(multiplier)
}

#[cfg(test)]
mod tests {
    use itertools::{Itertools, iproduct};

    use super::*;

    fn naturals(pair: (u64, u64)) -> [Natural; 2] {
        [pair.0.into(), pair.1.into()]
    }

    #[test]
    fn shares_are_those_that_a_search_finds() {
        for (total, a, b, most_m, most_n) in iproduct!(0..60, 1..9, 1..9, [0, 2, 99], [0, 3, 99]) {
            let within = iproduct!(0..=most_n.min(total), 0..=most_m.min(total));
            let expected = within.filter(|(n, m)| a * m + b * n == total);
            let expected = expected.map(|(n, m)| naturals((m, n))).collect_vec();
            let [a, b] = naturals((a, b));
            let found = Shares::new(&total.into(), [&a, &b], naturals((most_m, most_n)));
            assert_eq!(found.collect_vec(), expected);
        }
    }

    #[test]
    fn proper_factor_pairs_are_those_that_a_search_finds() {
        for (n, most) in iproduct!([1, 4, 97, 65_536, 720_720], [1, 6, 256, 700, 9999]) {
            let lesser = (2..=most).filter(|l| n % l == 0 && l * l <= n);
            let expected = lesser.map(|l| Ok(naturals((l, n / l)))).collect_vec();
            let found = proper_factor_pairs(n.into(), most.into(), &Limits::default());
            assert_eq!(found.collect_vec(), expected);
        }
    }

    #[test]
    fn factor_pairs_are_those_that_a_search_finds() {
        let bounds = [0, 1, 7, 36, 300, 1000];
        for (n, most_m, most_n) in iproduct!([1, 36, 97, 720], bounds, bounds) {
            let all = (1..=n).filter(|m| n % m == 0).map(|m| (m, n / m));
            let expected = all.filter(|&(m, n)| m <= most_m && n <= most_n);
            let found = factor_pairs(&n.into(), &naturals((most_m, most_n)), &Limits::default());
            assert_eq!(found, Ok(expected.map(naturals).collect()));
        }
    }
}
