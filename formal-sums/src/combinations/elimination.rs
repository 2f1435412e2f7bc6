//! Solves what peeling has left in integers of any sign, one row after another.
//!
//! Each row may first be replaced by a weighted sum of itself and the rows before it. Its own
//! weight is not 0, so the change is triangular and invertible: the first `k` new rows have the
//! same solutions as the first `k` old ones, for every `k`. Only the size of the numbers changes.

use super::coset::{Coset, Equation};
use super::obstruction::{Obstruction, Stop};
use super::peeling::Remainder;
use super::system::System;
use super::vector::floor;
use crate::{Integer, Limits, Natural};

/// How the rows are written before they are solved.
#[derive(Clone, Copy)]
pub(super) enum Coordinates<'a> {
    /// As they are.
    Terms,
    /// Row `i` becomes `Σ weight(i, k) · (row k)`, over `k ≤ i`. A `weight(i, i)` of 0 counts as 1.
    Triangular(&'a dyn Fn(usize, usize) -> Natural),
}

/// The integer multiplicities of the open columns that make the rest of the target.
pub(super) fn integer_solutions(
    system: &System,
    remainder: &Remainder,
    coordinates: Coordinates<'_>,
    limits: &Limits,
) -> Result<Coset, Stop> {
    let unknowns = remainder.open.len();
    let mut coset = Coset::all(unknowns, limits)?;
    let rows = open_rows(system, remainder);
    for (i, row) in rows.iter().enumerate() {
        let satisfying = match coordinates {
            Coordinates::Terms => coset.satisfying(&row.equation),
            Coordinates::Triangular(weight) => {
                let sum = weighted_sum(row, &rows[..i], weight, unknowns);
                coset.satisfying(&without_common_factor(sum))
            }
        };
        coset = satisfying.ok_or(Obstruction::Integrality(row.term))?;
        limits.tick(1)?;
    }
    Ok(coset)
}

struct Row {
    /// Its place among the terms of the target.
    term: usize,
    /// Unknown `i` is the multiplicity of the `i`th open column.
    equation: Equation,
}

/// The rows in which something is left. No open column has an entry in any other.
fn open_rows(system: &System, remainder: &Remainder) -> Vec<Row> {
    let mut left_sides = vec![Vec::new(); remainder.rest.len()];
    for (unknown, &j) in remainder.open.iter().enumerate() {
        for entry in system.columns[j].entries() {
            left_sides[entry.row].push((unknown, Integer::from(&entry.copies)));
        }
    }
    let mut rows = Vec::new();
    for (term, left) in left_sides.into_iter().enumerate() {
        let right = Integer::from(&remainder.rest[term]);
        if !right.is_zero() {
            let equation = Equation { left, right };
            rows.push(Row { term, equation });
        }
    }
    rows
}

fn weighted_sum(
    row: &Row,
    earlier: &[Row],
    weight: &dyn Fn(usize, usize) -> Natural,
    unknowns: usize,
) -> Equation {
    let mut coefficients = vec![Integer::ZERO; unknowns];
    let mut right = Integer::ZERO;
    for other in earlier.iter().chain([row]) {
        let mut factor = Integer::from(weight(row.term, other.term));
        if factor.is_zero() {
            if other.term != row.term {
                continue;
            }
            factor = Integer::ONE;
        }
        for (unknown, coefficient) in &other.equation.left {
            coefficients[*unknown] += &factor * coefficient;
        }
        right += &factor * &other.equation.right;
    }
    let terms = coefficients.into_iter().enumerate();
    let left = terms.filter(|(_, c)| !c.is_zero()).collect();
    Equation { left, right }
}

/// Divides both sides by the gcd of their numbers. The right side is not 0.
fn without_common_factor(mut equation: Equation) -> Equation {
    let mut common = equation.right.clone();
    for (_, coefficient) in &equation.left {
        common = common.gcd(coefficient);
    }
    for (_, coefficient) in &mut equation.left {
        *coefficient = floor(coefficient, &common);
    }
    equation.right = floor(&equation.right, &common);
    equation
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::combinations::bounds::Bounds;
    use crate::combinations::obstruction::verdict;
    use crate::combinations::peeling::peel;
    use crate::combinations::testing::{any_programs, seeded, spans};
    use crate::combinations::vector::{add_multiple, select};

    fn contains(coset: &Coset, vector: &[Integer]) -> bool {
        let mut difference = vector.to_vec();
        add_multiple(&mut difference, &Integer::from(-1), &coset.origin);
        spans(&coset.basis, &difference)
    }

    proptest! {
        #![proptest_config(seeded(1000))]

        #[test]
        fn any_weights_give_the_same_solutions(
            program in any_programs(),
            weights in prop::array::uniform3(prop::array::uniform3(0..4_u64)),
        ) {
            let limits = Limits::default();
            let system = program.system();
            let Ok(remainder) = peel(&system, &Bounds::all(), &limits) else {
                return Ok(());
            };
            let solve = |coordinates: Coordinates<'_>| {
                verdict(integer_solutions(&system, &remainder, coordinates, &limits)).unwrap()
            };
            let plain = solve(Coordinates::Terms);
            let changed = solve(Coordinates::Triangular(&|i, k| weights[i][k].into()));
            prop_assert_eq!(plain.as_ref().err(), changed.as_ref().err());

            let all = program.solutions();
            let (Ok(plain), Ok(changed)) = (plain, changed) else {
                prop_assert!(all.is_empty());
                return Ok(());
            };
            prop_assert!(contains(&plain, &changed.origin));
            prop_assert!(changed.basis.iter().all(|vector| spans(&plain.basis, vector)));
            prop_assert!(plain.basis.iter().all(|vector| spans(&changed.basis, vector)));
            for solution in all.iter().take(5) {
                prop_assert!(contains(&plain, &select(solution, &remainder.open)));
            }
        }
    }
}
