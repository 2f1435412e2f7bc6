//! The different values that a sum of cycles takes at the
//! [points](crate#points-levels-and-classes). This goes past the paper.
//!
//! Evaluation keeps sums and products, and only 0 is worth 0 at every point. So a polynomial with
//! integer coefficients vanishes on a sum exactly when it vanishes on each of these values.
//!
//! The terms fall into groups, such that lengths in different groups are coprime. By the Chinese
//! remainder theorem, any points of the different groups are met at once by some one point. So the
//! values are the sums of one value of each group, and `n` coprime lengths do not take `2^n`
//! points.

use formal_sums::{FormalSum, Integer, LimitError, Limits, Natural, Quantity, Z};

use crate::cycle::Cycle;
use crate::memory::check_digits;
use crate::points::Points;

/// Grouping takes a gcd for each pair of a length and a group. More lengths stay in one group.
const MOST_LENGTHS_GROUPED: usize = 1 << 10;

/// The different values of `sum` at all points, rising.
///
/// The minimal polynomial of `sum` is the product of `x - v` over these values `v`.
///
/// ```
/// use fsum_cycles::{Limits, spectrum};
///
/// let values = spectrum(&"C2 + C3".parse()?, &Limits::default())?;
/// assert_eq!(values, [0, 2, 3, 5].map(Into::into));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// When a limit is reached. Each value counts as one of the [`Quantity::Points`], and `n` terms can
/// have `2^n` values.
pub fn spectrum(sum: &FormalSum<Z, Cycle>, limits: &Limits) -> Result<Vec<Integer>, LimitError> {
    limits.check_count(Quantity::Points, sum.terms().len() as u128)?;
    let mut values = vec![Integer::ZERO];
    for group in coprime_groups(sum, limits)? {
        let points = Points::new(group.basis().cloned(), limits)?;
        let mut of_group = points.evaluate(&group).expect("each length is a point");
        of_group.sort();
        of_group.dedup();
        values = all_sums(&values, &of_group, limits)?;
    }
    Ok(values)
}

struct Group {
    terms: FormalSum<Z, Cycle>,
    /// That of their lengths.
    lcm: Natural,
}

fn coprime_groups(
    sum: &FormalSum<Z, Cycle>,
    limits: &Limits,
) -> Result<Vec<FormalSum<Z, Cycle>>, LimitError> {
    if sum.terms().len() > MOST_LENGTHS_GROUPED {
        return Ok(vec![sum.clone()]);
    }
    let mut groups: Vec<Group> = Vec::new();
    for (cycle, copies) in sum {
        limits.tick(groups.len() as u64)?;
        let mut merged = Group {
            terms: FormalSum::from_terms(Z, [(cycle.clone(), copies.clone())]),
            lcm: cycle.length().clone(),
        };
        for group in std::mem::take(&mut groups) {
            if group.lcm.gcd(cycle.length()).is_one() {
                groups.push(group);
            } else {
                merged.terms += group.terms;
                merged.lcm = merged.lcm.lcm(&group.lcm);
            }
        }
        limits.check_bits(merged.lcm.bits())?;
        groups.push(merged);
    }
    Ok(groups.into_iter().map(|group| group.terms).collect())
}

/// The different sums of a number from each list. All three lists rise.
fn all_sums(a: &[Integer], b: &[Integer], limits: &Limits) -> Result<Vec<Integer>, LimitError> {
    let (short, long) = if a.len() < b.len() { (a, b) } else { (b, a) };
    let mut sums = Vec::new();
    for shift in short {
        sums.extend(long.iter().map(|value| value + shift));
        sums.sort();
        sums.dedup();
        limits.check_count(Quantity::Points, sums.len() as u128)?;
        let bits = sums.iter().map(|sum| sum.magnitude().bits() as u128);
        check_digits(bits.sum(), limits)?;
        limits.tick(sums.len() as u64)?;
    }
    Ok(sums)
}
