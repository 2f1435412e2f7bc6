//! How far each coordinate of a coset can range while no entry is negative: Dantzig's simplex
//! method in exact integers, with the rule of Bland (1977) against cycling.
//!
//! The polytope is `{λ : origin + Σ λ_j · basis[j] ≥ 0}`, over the real numbers. A tableau takes
//! some entries as its *columns*, and has a *row* that writes each other entry, and each
//! coordinate, in terms of those. Setting the columns to 0 gives a vertex. Letting one column grow
//! walks along an edge until some row's entry falls to 0, and a *pivot* exchanges the two. Where no
//! column moves a row in the direction wanted, that row is at its extreme, as the polytope is
//! convex.
//!
//! The first vertex is found in two steps. Pivots exchange the coordinates, which are the columns
//! at the start, for entries. Then each negative entry in turn is raised by the same walk, which
//! makes no other entry negative. If one is still negative at its greatest, the polytope is empty.
//!
//! An entry `c + s·y`, where `y` is an integer combination of the coordinates, is first replaced by
//! `⌊c/s⌋ + y`. At integer coordinates the two are negative together, so that shrinks the polytope
//! and keeps all its integer points.

mod row;

use std::cmp::Ordering;

use itertools::Itertools;

use self::row::{Row, Variable};
use super::range::Range;
use super::vector::{Vector, approximate, ceiling, floor};
use crate::{Integer, LimitError, Limits};

/// After this many pivots for each row, the greedy rule gives way to Bland's, which cannot cycle.
const GREEDY_PIVOTS_PER_ROW: usize = 2;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Direction {
    Down,
    Up,
}

/// A vertex of the polytope.
#[derive(Clone, Debug)]
pub(super) struct Tableau {
    rows: Vec<Row>,
    columns: Vec<Variable>,
    /// About what each entry was divided by.
    units: Vec<f64>,
}

impl Tableau {
    /// `None` if the polytope is empty. The basis must be independent, and the polytope bounded.
    pub(super) fn new(
        origin: &[Integer],
        basis: &[Vector],
        limits: &Limits,
    ) -> Result<Option<Self>, LimitError> {
        let mut tableau = Self::with_coordinates_as_columns(origin, basis);
        for column in 0..basis.len() {
            tableau.pivot(tableau.sparsest_entry_moved_by(column), column, limits)?;
        }
        while let Some(r) = tableau.most_violated() {
            if !tableau.raise_to_zero(r, limits)? {
                return Ok(None);
            }
        }
        Ok(Some(tableau))
    }

    /// The integers between the least and the greatest value of `λ_j`.
    pub(super) fn range(&mut self, j: usize, limits: &Limits) -> Result<Range, LimitError> {
        let first = self.extreme(j, Direction::Down, limits)?;
        let last = self.extreme(j, Direction::Up, limits)?;
        Ok(Range { first, last })
    }

    /// Goes to a vertex where `λ_j` is least or greatest, and returns that value rounded inwards.
    pub(super) fn extreme(
        &mut self,
        j: usize,
        direction: Direction,
        limits: &Limits,
    ) -> Result<Integer, LimitError> {
        let r = self.row_of_coordinate(j);
        let mut pivots = 0;
        while let Some(column) = self.improving_column(r, direction, pivots) {
            let blocking = self.blocking_row(column).expect("the polytope is bounded");
            self.pivot(blocking, column, limits)?;
            pivots += 1;
        }
        let row = &self.rows[r];
        Ok(match direction {
            Direction::Down => ceiling(&row.constant, &row.scale),
            Direction::Up => floor(&row.constant, &row.scale),
        })
    }

    /// As [`extreme`](Self::extreme), for `Σ form[j] · λ_j`. No coordinate has been fixed.
    pub(super) fn extreme_of(
        &mut self,
        form: &[Integer],
        direction: Direction,
        limits: &Limits,
    ) -> Result<Integer, LimitError> {
        // For the time of the walk, the form is one more coordinate.
        let mut sum = Row::zero(Variable::Coordinate(form.len()), self.columns.len());
        for (j, factor) in form.iter().enumerate() {
            if !factor.is_zero() {
                sum.add_multiple_of(factor, &self.rows[self.row_of_coordinate(j)]);
            }
        }
        self.rows.push(sum);
        let extreme = self.extreme(form.len(), direction, limits);
        self.rows.pop();
        extreme
    }

    /// About the coordinates of this vertex. None has been fixed.
    pub(super) fn coordinates(&self) -> Vec<f64> {
        let value = |j| self.rows[self.row_of_coordinate(j)].value();
        Vec::from_fn(self.columns.len(), value)
    }

    /// Each entry `i` as `(i, about its value at this vertex)`, in no order.
    pub(super) fn vertex(&self) -> impl Iterator<Item = (usize, f64)> {
        let rows = self.rows.iter().map(|row| (row.variable, row.value()));
        let columns = self.columns.iter().map(|&variable| (variable, 0.0));
        rows.chain(columns)
            .filter_map(|(variable, value)| match variable {
                Variable::Entry(i) => Some((i, value * self.units[i])),
                Variable::Coordinate(_) => None,
            })
    }

    /// Cuts the polytope down to its slice `λ_j = value`, for a value within the range.
    pub(super) fn fix(
        &mut self,
        j: usize,
        value: &Integer,
        limits: &Limits,
    ) -> Result<(), LimitError> {
        // From here on, row `r` stands for `λ_j - value`, which must become 0.
        let r = self.row_of_coordinate(j);
        let row = &mut self.rows[r];
        row.constant -= &row.scale * value;

        // Make it a column. Columns are 0, so to drop that one is to keep it at 0 for good.
        let column = self.walk_to_zero_crossing(r, limits)?;
        self.pivot(r, column, limits)?;
        self.columns.swap_remove(column);
        for row in &mut self.rows {
            row.slopes.swap_remove(column);
        }
        Ok(())
    }

    fn with_coordinates_as_columns(origin: &[Integer], basis: &[Vector]) -> Self {
        let mut rows = Vec::with_capacity(origin.len());
        let mut units = Vec::with_capacity(origin.len());
        for (i, constant) in origin.iter().enumerate() {
            let slopes = basis.iter().map(|vector| &vector[i]);
            let gcd = slopes.clone().fold(Integer::ZERO, |gcd, s| gcd.gcd(s));
            let unit = gcd.max(Integer::ONE);
            rows.push(Row {
                variable: Variable::Entry(i),
                scale: Integer::ONE,
                constant: floor(constant, &unit),
                slopes: slopes.map(|slope| floor(slope, &unit)).collect(),
            });
            units.push(approximate(&unit));
        }
        Self {
            rows,
            columns: Vec::from_fn(basis.len(), Variable::Coordinate),
            units,
        }
    }

    /// A pivot adds its row to the others, so the sparsest keeps the tableau sparse.
    fn sparsest_entry_moved_by(&self, column: usize) -> usize {
        self.rows
            .iter()
            .positions(|row| row.is_entry() && !row.slopes[column].is_zero())
            .min_by_key(|&r| self.rows[r].density())
            .expect("the basis is independent")
    }

    fn most_violated(&self) -> Option<usize> {
        self.rows
            .iter()
            .positions(Row::is_violated)
            .min_by(|&r, &s| self.rows[r].value().total_cmp(&self.rows[s].value()))
    }

    /// Raises the negative entry of row `r` to 0 or above, and says whether that is possible.
    /// Entries that are not negative stay so.
    fn raise_to_zero(&mut self, r: usize, limits: &Limits) -> Result<bool, LimitError> {
        let mut pivots = 0;
        while self.rows[r].is_violated() {
            let Some(column) = self.improving_column(r, Direction::Up, pivots) else {
                return Ok(false);
            };
            // If nothing ends the edge, follow it until this entry is 0.
            let leaving = self.blocking_row(column).unwrap_or(r);
            self.pivot(leaving, column, limits)?;
            pivots += 1;
        }
        Ok(true)
    }

    /// Walks until one edge from the vertex takes row `r` to 0, and returns that edge's column.
    fn walk_to_zero_crossing(&mut self, r: usize, limits: &Limits) -> Result<usize, LimitError> {
        let mut pivots = 0;
        loop {
            let row = &self.rows[r];
            if row.constant.is_zero() {
                let moving = row.slopes.iter().position(|slope| !slope.is_zero());
                return Ok(moving.expect("a coordinate that is not fixed can move"));
            }
            let towards_zero = if row.constant.is_negative() {
                Direction::Up
            } else {
                Direction::Down
            };
            let column = self
                .improving_column(r, towards_zero, pivots)
                .expect("the value is within the range");
            match self.blocking_row(column) {
                Some(other) if compare_distances(&self.rows[other], row, column).is_lt() => {
                    self.pivot(other, column, limits)?;
                }
                _ => return Ok(column),
            }
            pivots += 1;
        }
    }

    fn row_of_coordinate(&self, j: usize) -> usize {
        self.rows
            .iter()
            .position(|row| row.variable == Variable::Coordinate(j))
            .expect("the coordinate is not fixed")
    }

    /// A column whose growth moves row `r` in this direction. The greedy rule takes the steepest.
    /// Once this walk has made too many `pivots`, Bland's takes the one with the least variable.
    fn improving_column(&self, r: usize, direction: Direction, pivots: usize) -> Option<usize> {
        let slopes = &self.rows[r].slopes;
        let falling = direction == Direction::Down;
        let columns = slopes
            .iter()
            .positions(|slope| !slope.is_zero() && slope.is_negative() == falling);
        if pivots < GREEDY_PIVOTS_PER_ROW * self.rows.len() {
            columns.max_by_key(|&column| slopes[column].magnitude())
        } else {
            columns.min_by_key(|&column| self.columns[column])
        }
    }

    /// The row whose entry is the first to fall to 0 as a column grows. A tie goes to the least
    /// variable, which is the other half of Bland's rule.
    fn blocking_row(&self, column: usize) -> Option<usize> {
        let falls = |row: &Row| {
            row.is_entry() && row.slopes[column].is_negative() && !row.constant.is_negative()
        };
        self.rows.iter().positions(falls).min_by(|&r, &s| {
            let [row, other] = [&self.rows[r], &self.rows[s]];
            compare_distances(row, other, column).then(row.variable.cmp(&other.variable))
        })
    }

    /// Exchanges the variable of row `r` with that of a column.
    fn pivot(&mut self, r: usize, column: usize, limits: &Limits) -> Result<(), LimitError> {
        let (above, rest) = self.rows.split_at_mut(r);
        let (solved, below) = rest.split_first_mut().expect("the row exists");
        self.columns[column] = solved.solve_for(self.columns[column], column);
        for row in above.iter_mut().chain(below) {
            if !row.slopes[column].is_zero() {
                row.substitute(column, solved);
            }
        }
        limits.tick(1)
    }
}

/// Compares how far a column must grow to bring each of two rows to 0: `|constant / slope|`.
#[inline]
fn compare_distances(row: &Row, other: &Row, column: usize) -> Ordering {
    let own = &row.constant * &other.slopes[column];
    let others = &other.constant * &row.slopes[column];
    own.magnitude().cmp(&others.magnitude())
}

#[cfg(test)]
mod tests;
