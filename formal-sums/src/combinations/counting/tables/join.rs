//! How the table of a union follows from those of its two halves.
//!
//! Each vector of the coset has a state on the union and one on each half. Side by side, these are
//! the points of a lattice. A cell of the union is the sum, over the points above it that lie in
//! the boxes of both halves, of the product of their two cells.
//!
//! In an echelon basis of that lattice, the first vectors step from one cell of the union to the
//! next. Each of the others is a loop over the points above a cell. An axis of a half bounds the
//! last loop that moves it.
//!
//! If one half holds only ones, the innermost loop adds up evenly spaced cells of the other. That
//! is one difference of running sums.

use itertools::Itertools;

use super::echelon::{echelon, positions_fit, spanning_vectors};
use super::states::{Axis, States};
use crate::Integer;

/// To find the range of a loop takes about as long as this many products.
pub(super) const STEPS_PER_LOOP: u64 = 10;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Products,
    /// The right half holds only ones.
    Sums,
}

/// A *position* has a number for each axis of the left half, and then for each of the right.
pub(super) struct Join {
    pub(super) kind: Kind,
    /// The axes of the union.
    pub(super) axes: Vec<Axis>,
    /// How a step along each of them moves a position.
    pub(super) steps: Vec<Vec<i64>>,
    /// The axes of the halves.
    pub(super) inner_axes: Vec<Axis>,
    /// How far a step along each of those moves a place in the left table, and in the right.
    pub(super) strides: [Vec<i64>; 2],
    /// The axes of the halves that no loop moves.
    pub(super) fixed: Vec<usize>,
    /// The outermost is first. There is at least one.
    pub(super) loops: Vec<Loop>,
    /// How far a turn of the innermost loop moves the two places.
    pub(super) spacings: [i64; 2],
}

pub(super) struct Loop {
    pub(super) step: Vec<i64>,
    /// The axes that it moves, and no later loop does.
    pub(super) bounding: Vec<usize>,
    most_turns: i64,
}

impl Join {
    /// `None` if some position might exceed a word.
    pub(super) fn new(union: &States, halves: [&States; 2], kind: Kind) -> Option<Self> {
        let [left, right] = halves;
        let axes = [&union.axes[..], &left.axes, &right.axes].concat();
        let outer = union.axes.len();
        // The innermost loop should be long, so the long axes come last.
        let inner_order = (outer..axes.len()).sorted_by_key(|&i| axes[i].length);
        let order = (0..outer).chain(inner_order);
        let basis = echelon(spanning_vectors([union, left, right]), order);
        if !positions_fit(&basis, &axes) {
            return None;
        }
        let mut steps: Vec<Vec<i64>> = Vec::new();
        for row in &basis {
            let words = row.vector[outer..].iter().map(Integer::to_i64);
            steps.push(words.collect::<Option<_>>()?);
        }

        let inner_axes = axes[outer..].to_vec();
        let mut fixed = (0..inner_axes.len()).collect_vec();
        let mut loops = Vec::new();
        for step in steps.split_off(outer).into_iter().rev() {
            let bounding = fixed.extract_if(.., |i| step[*i] != 0).collect_vec();
            loops.insert(0, Loop::new(step, bounding, &inner_axes));
        }
        if loops.is_empty() {
            loops.push(Loop::new(vec![0; inner_axes.len()], vec![], &inner_axes));
        }

        let strides = [
            [strides_of(&left.axes), vec![0; right.axes.len()]].concat(),
            [vec![0; left.axes.len()], strides_of(&right.axes)].concat(),
        ];
        let innermost = &loops[loops.len() - 1];
        let spacings = if innermost.most_turns > 1 {
            places(&innermost.step, &strides)
        } else {
            [0, 0]
        };
        Some(Self {
            kind: if spacings[0] == 0 {
                Kind::Products
            } else {
                kind
            },
            axes: union.axes.clone(),
            steps,
            inner_axes,
            strides,
            fixed,
            loops,
            spacings,
        })
    }

    pub(super) fn cells(&self) -> usize {
        self.axes.iter().map(|axis| axis.length as usize).product()
    }

    /// At most about so many steps fill the table.
    pub(super) fn steps(&self) -> u128 {
        let mut runs = self.cells() as u128;
        let (innermost, outer) = self.loops.split_last().expect("there is a loop");
        for outer in outer {
            runs = runs.saturating_mul(outer.most_turns as u128);
        }
        let products = match self.kind {
            Kind::Products => innermost.most_turns as u128,
            Kind::Sums => 0,
        };
        runs.saturating_mul(u128::from(STEPS_PER_LOOP) + products)
    }
}

impl Loop {
    fn new(step: Vec<i64>, bounding: Vec<usize>, axes: &[Axis]) -> Self {
        let turns = |&i: &usize| 1 + (axes[i].length - 1) / step[i].abs();
        let most_turns = bounding.iter().map(turns).min().unwrap_or(1);
        Self {
            step,
            bounding,
            most_turns,
        }
    }
}

/// How far a step along each axis moves a place in their table.
pub(super) fn strides_of(axes: &[Axis]) -> Vec<i64> {
    let stride = |i: usize| axes[i + 1..].iter().map(|axis| axis.length).product();
    Vec::from_fn(axes.len(), stride)
}

/// The place in each half of a position that lies in both boxes.
#[inline]
pub(super) fn places(position: &[i64], strides: &[Vec<i64>; 2]) -> [i64; 2] {
    let place = |strides: &Vec<i64>| position.iter().zip(strides).map(|(p, s)| p * s).sum();
    strides.each_ref().map(place)
}
