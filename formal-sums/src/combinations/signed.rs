//! One way to write a sum as a combination of given sums, with integers of any sign.
//!
//! Each term gives a linear equation. An equation with one open unknown settles it, which may leave
//! others with one. What is open after that goes to the [elimination](super::coset), with the
//! shortest equations first, as they keep its vectors sparse. Its answer may have needlessly long
//! numbers, so it is [reduced](super::reduction) by the differences between solutions.

use std::collections::BTreeMap;

use super::coset::{Coset, Equation};
use super::reduction::reduce;
use super::vector::{Vector, put_back};
use crate::{FormalSum, Integer, LimitError, Limits, Z};

/// Reduction takes about the fourth power of the rank, so a greater lattice is left as it is.
const MOST_REDUCED_RANK: usize = 64;
/// An entry of this width outweighs all the others, and its square is still an `f64`.
const TINY_WIDTH: f64 = 1e-100;
/// Writing a term at all costs about as much as this many binary digits of its coefficient.
const BITS_PER_TERM: usize = 16;

/// One vector of integers `m` with `Σ m[j] · columns[j] = target`, if there is any.
///
/// ```
/// use formal_sums::{FormalSum, Limits, Z, combinations::solve_in_integers};
///
/// let litres = |n: i64| FormalSum::from_terms(Z, [("litres", n.into())]);
/// let jugs = [litres(6), litres(10)];
/// let limits = Limits::default();
/// assert_eq!(solve_in_integers(&jugs, &litres(2), &limits)?, Some(vec![2.into(), (-1).into()]));
/// assert_eq!(solve_in_integers(&jugs, &litres(3), &limits)?, None);
/// # Ok::<(), formal_sums::LimitError>(())
/// ```
///
/// # Errors
/// When a limit is reached.
pub fn solve_in_integers<G: Ord>(
    columns: &[FormalSum<Z, G>],
    target: &FormalSum<Z, G>,
    limits: &Limits,
) -> Result<Option<Vec<Integer>>, LimitError> {
    let mut rows: BTreeMap<&G, Equation> = BTreeMap::new();
    for (g, copies) in target {
        rows.entry(g).or_default().right = copies.clone();
    }
    for (unknown, column) in columns.iter().enumerate() {
        for (g, copies) in column {
            let row = rows.entry(g).or_default();
            row.left.push((unknown, copies.clone()));
        }
        limits.tick(column.terms().len() as u64)?;
    }
    solve(rows.into_values().collect(), columns.len(), limits)
}

fn solve(
    mut rows: Vec<Equation>,
    unknowns: usize,
    limits: &Limits,
) -> Result<Option<Vec<Integer>>, LimitError> {
    let mut values = peel(&mut rows, unknowns, limits)?;
    if rows
        .iter()
        .any(|row| row.left.is_empty() && !row.right.is_zero())
    {
        return Ok(None);
    }
    rows.retain(|row| !row.left.is_empty());
    rows.sort_by_key(|row| row.left.len());

    let entries = rows.iter().flat_map(|row| &row.left);
    let mut open: Vec<usize> = entries.map(|(unknown, _)| *unknown).collect();
    open.sort_unstable();
    open.dedup();

    let mut coset = Coset::all(open.len(), limits)?;
    let mut steps = 0;
    for mut row in rows {
        for (unknown, _) in &mut row.left {
            *unknown = open.partition_point(|other| other < unknown);
        }
        let rank = coset.basis.len();
        let Some(smaller) = coset.satisfying(&row) else {
            return Ok(None);
        };
        coset = smaller;
        if coset.basis.len() < rank {
            let longest = coset.origin.iter().map(Integer::bits).max().unwrap_or(0);
            let words = longest.div_ceil(u64::BITS as usize) as u128;
            steps += rank as u128 * open.len() as u128 * words * words;
            limits.check_steps(steps)?;
        }
        limits.tick(1)?;
    }
    put_back(&mut values, &open, short_member(coset, limits)?);
    Ok(Some(values))
}

/// The origin, or a member near 0 if that is shorter to write.
///
/// The origin joins the basis with a further entry 1, which is so heavy that reduction only ever
/// shortens it by the other vectors (Kannan's embedding).
fn short_member(coset: Coset, limits: &Limits) -> Result<Vector, LimitError> {
    let Coset { origin, mut basis } = coset;
    if basis.is_empty() || basis.len() > MOST_REDUCED_RANK {
        return Ok(origin);
    }
    for vector in &mut basis {
        vector.push(Integer::ZERO);
    }
    basis.push([&origin[..], &[Integer::ONE]].concat());
    let mut widths = vec![1.0; origin.len()];
    widths.push(TINY_WIDTH);

    let mut best = origin;
    for mut vector in reduce(basis, &widths, limits)?.basis {
        let mark = vector.pop();
        if mark == Some(Integer::ONE) && written_bits(&vector) < written_bits(&best) {
            best = vector;
        }
    }
    Ok(best)
}

fn written_bits(vector: &[Integer]) -> usize {
    let terms = vector.iter().filter(|entry| !entry.is_zero());
    terms.map(|entry| BITS_PER_TERM + entry.bits()).sum()
}

/// Settles each unknown that is alone in a row, and moves it to the right side of every row. A row
/// that no integer solves is left as `0 = remainder`. The other unknowns get the value 0.
fn peel(
    rows: &mut [Equation],
    unknowns: usize,
    limits: &Limits,
) -> Result<Vec<Integer>, LimitError> {
    let mut rows_of = vec![Vec::new(); unknowns];
    for (i, row) in rows.iter().enumerate() {
        for (unknown, _) in &row.left {
            rows_of[*unknown].push(i);
        }
    }
    let mut values = vec![Integer::ZERO; unknowns];
    let mut pending: Vec<usize> = (0..rows.len()).collect();
    while let Some(i) = pending.pop() {
        let [(unknown, ref coefficient)] = rows[i].left[..] else {
            continue;
        };
        let (value, _) = rows[i].right.div_rem_euclid(coefficient);
        for &other in &rows_of[unknown] {
            let row = &mut rows[other];
            let place = row.left.partition_point(|(j, _)| *j < unknown);
            let (_, coefficient) = row.left.remove(place);
            row.right = &row.right - coefficient * &value;
            pending.push(other);
        }
        limits.check_bits(value.bits())?;
        limits.tick(rows_of[unknown].len() as u64)?;
        values[unknown] = value;
    }
    Ok(values)
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;

    use super::*;
    use crate::combinations::testing::{cube, integers, seeded};

    fn sum(entries: &[i64]) -> FormalSum<Z, usize> {
        integers(entries).into_iter().enumerate().collect()
    }

    proptest! {
        #![proptest_config(seeded(300))]

        #[test]
        fn a_combination_is_found_whenever_a_search_finds_one(
            columns in vec(vec(-2..=2_i64, 0..=3), 0..=3),
            target in vec(-3..=3_i64, 0..=3),
        ) {
            let columns: Vec<_> = columns.iter().map(|column| sum(column)).collect();
            let target = sum(&target);
            let solves = |m: &[Integer]| {
                let multiples = columns.iter().zip(m).map(|(column, m)| column.scale(m));
                multiples.fold(FormalSum::zero(Z), |total, more| total + more) == target
            };
            match solve_in_integers(&columns, &target, &Limits::default()).unwrap() {
                Some(m) => prop_assert!(solves(&m)),
                None => {
                    for m in cube(columns.len(), -5..=5) {
                        prop_assert!(!solves(&m));
                    }
                }
            }
        }
    }
}
