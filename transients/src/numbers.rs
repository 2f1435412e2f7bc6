//! Roots and differences in natural numbers, where they need not exist.

use formal_sums::{FormalSum, LimitError, Limits, N, Natural};

/// The number `n` with `c₁·n + c₂·n² + … = target`, where `cᵢ` is `coefficients[i - 1]`. If every
/// coefficient is 0, and so is the target, it is 0.
///
/// The left side is convex, so Newton's method from above never steps past the root.
pub(crate) fn natural_root(
    coefficients: &[Natural],
    target: &Natural,
    limits: &Limits,
) -> Result<Option<Natural>, LimitError> {
    if target.is_zero() {
        return Ok(Some(Natural::ZERO));
    }
    if let [slope] = coefficients {
        return Ok(slope.divides(target).then(|| target / slope));
    }
    let Some(mut n) = upper_bound(coefficients, target) else {
        return Ok(None);
    };
    loop {
        let Tangent { value, slope } = tangent(coefficients, &n);
        let Some(excess) = value.checked_sub(target) else {
            return Ok(None);
        };
        if excess.is_zero() {
            return Ok(Some(n));
        }
        n -= (excess / slope).max(Natural::ONE);
        limits.tick(coefficients.len() as u64)?;
    }
}

/// A power of 2 at which one term alone is at least the target, unless no term is ever.
fn upper_bound(coefficients: &[Natural], target: &Natural) -> Option<Natural> {
    let terms = (1_usize..).zip(coefficients).filter(|(_, c)| !c.is_zero());
    let bits = terms.map(|(power, c)| (target.bits() + 1).saturating_sub(c.bits()).div_ceil(power));
    Some(&Natural::ONE << bits.min()?)
}

struct Tangent {
    value: Natural,
    slope: Natural,
}

/// By Horner's rule.
fn tangent(coefficients: &[Natural], n: &Natural) -> Tangent {
    let mut value = Natural::ZERO;
    let mut slope = Natural::ZERO;
    for c in coefficients.iter().rev().chain([&Natural::ZERO]) {
        slope = slope * n + &value;
        value = value * n + c;
    }
    Tangent { value, slope }
}

/// The root of a number of preimages, if it is whole. Those are below 2^32, and the power is at
/// least 2, so the search is short.
pub(crate) fn whole_root(number: u64, power: usize) -> Option<u64> {
    let exponent = u32::try_from(power).unwrap_or(u32::MAX);
    let reaches = |base: &u64| base.checked_pow(exponent).is_none_or(|p| p >= number);
    let root = (0..=number).find(reaches)?;
    (root.checked_pow(exponent) == Some(number)).then_some(root)
}

/// It is 0 if there are no numbers.
pub(crate) fn gcd_of<'a>(numbers: impl IntoIterator<Item = &'a Natural>) -> Natural {
    let mut gcd = Natural::ZERO;
    for number in numbers {
        gcd = gcd.gcd(number);
        if gcd.is_one() {
            break;
        }
    }
    gcd
}

/// The quotient, rounded up.
pub(crate) fn divide_up(n: &Natural, divisor: &Natural) -> Natural {
    (n + divisor - Natural::ONE) / divisor
}

/// What `s` has more than `t`.
pub(crate) fn excess<G: Clone + Ord>(s: &FormalSum<N, G>, t: &FormalSum<N, G>) -> FormalSum<N, G> {
    let more =
        |(g, copies): &(G, Natural)| Some((g.clone(), copies.checked_sub(&t.coefficient(g))?));
    s.terms().iter().filter_map(more).collect()
}

/// `s - t`, or a term of which `t` has more.
pub(crate) fn difference<G: Clone + Ord>(
    s: &FormalSum<N, G>,
    t: &FormalSum<N, G>,
) -> Result<FormalSum<N, G>, G> {
    match excess(t, s).into_iter().next() {
        Some((lacking, _)) => Err(lacking),
        None => Ok(excess(s, t)),
    }
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;

    use super::*;

    #[test]
    fn newton_finds_what_a_search_does() {
        for c in vec![0..4_u64; 3].into_iter().multi_cartesian_product() {
            let coefficients = c.iter().copied().map(Natural::from).collect_vec();
            for target in 0..200 {
                let solves = |n: &u64| c[0] * n + c[1] * n.pow(2) + c[2] * n.pow(3) == target;
                let expected = (0..=target).find(solves).map(Natural::from);
                let found = natural_root(&coefficients, &target.into(), &Limits::default());
                assert_eq!(found, Ok(expected), "{c:?} and {target}");
            }
        }
    }
}
