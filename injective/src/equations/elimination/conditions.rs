//! All the local systems at once, as Boolean functions of the unknowns and the generators.
//!
//! A [local system](crate::equations::local) says that `P_0(s) = 0`, and that `J(s)·v_i = P_i(s)`
//! at each higher level `i`. Here the columns in `P_i` and `J` are not 0 or 1, but functions of the
//! generators. The levels share only `s`, so one set of variables `v` serves each in turn.
//!
//! The diagrams ask for `s` and `v` first. Once those are known, each equation is linear in the
//! generators, and so has a narrow diagram.

use std::collections::BTreeMap;

use formal_sums::{LimitError, Limits, Quantity};

use super::function::Function;
use crate::equations::echelon::{Mask, has};
use crate::equations::shape::Shape;

/// For some equations, by their numbers, a function each.
type Sides = BTreeMap<usize, Function>;

/// What the values of the unknowns at a point must satisfy.
#[derive(Clone, Debug)]
pub(super) struct Conditions {
    /// The variables `s`, one for each unknown.
    pub(super) scalars: Vec<usize>,
    /// The variables `v`. There are none if the bounds admit level 0 alone.
    pub(super) nilpotents: Vec<usize>,
    /// Whether `s` are the scalars of a local solution.
    pub(super) is_root: Function,
    /// Whether `J(s)·v = P_i(s)`, for each admitted level `i` that a coefficient has.
    pub(super) levels: BTreeMap<usize, Function>,
    /// Whether `J(s)·v = 0`.
    pub(super) is_in_kernel: Function,
}

impl Conditions {
    /// `columns` has a function for each column of `shape`, whose bounds must admit level 0.
    pub(super) fn new(
        shape: &Shape,
        columns: &[Function],
        limits: &Limits,
    ) -> Result<Self, LimitError> {
        let mut nilpotents = Vec::new();
        let mut slopes = Sides::new();
        if shape.levels.admits_nilpotents() {
            nilpotents.extend((0..shape.unknowns).map(nilpotent));
            slopes = jacobian_times_nilpotents(shape, columns, limits)?;
        }

        let mut on_scalars = Vec::new();
        let mut levels = BTreeMap::new();
        let mut bytes = 0;
        for (level, sides) in values_on_scalars(shape, columns, limits)? {
            if level > 0 && shape.levels.admits(level) {
                let holds = are_equal(&slopes, &sides, limits)?;
                bytes += holds.bytes();
                limits.check_count(Quantity::WorkingBytes, bytes)?;
                on_scalars.push(holds.for_some(&nilpotents, limits)?);
                levels.insert(level, holds);
            } else {
                on_scalars.push(are_equal(&Sides::new(), &sides, limits)?);
            }
        }
        Ok(Self {
            scalars: Vec::from_fn(shape.unknowns, scalar),
            nilpotents,
            is_root: Function::product(on_scalars, limits)?,
            levels,
            is_in_kernel: are_equal(&slopes, &Sides::new(), limits)?,
        })
    }

    /// Where the local system has no solution.
    pub(super) fn has_no_root(&self, limits: &Limits) -> Result<Function, LimitError> {
        Ok(self.is_root.for_some(&self.scalars, limits)?.not())
    }

    /// Where it has more than one: two roots differ in some scalar, or a root has a kernel.
    pub(super) fn has_choice(&self, limits: &Limits) -> Result<Function, LimitError> {
        let mut has_choice = Function::constant(false);
        for &variable in &self.scalars {
            let [if_zero, if_one] = self.is_root.cases(variable);
            let may_be_zero = if_zero.for_some(&self.scalars, limits)?;
            let may_be_one = if_one.for_some(&self.scalars, limits)?;
            has_choice = has_choice.or(&may_be_zero.and(&may_be_one, limits)?, limits)?;
        }
        for &variable in &self.nilpotents {
            let [_, if_one] = self.is_in_kernel.cases(variable);
            let may_be_added = if_one.for_some(&self.nilpotents, limits)?;
            let at_a_root = may_be_added.and(&self.is_root, limits)?;
            has_choice = has_choice.or(&at_a_root.for_some(&self.scalars, limits)?, limits)?;
        }
        Ok(has_choice)
    }

    /// Whether all values of the unknowns solve the system at every point.
    ///
    /// That says that for each `s` the `P_i(s)` and the entries of `J(s)` are 0 at every point.
    /// They are linear in the generators, which are independent, so they are then 0 as functions.
    pub(super) fn is_identity(&self) -> bool {
        self.is_root.is_one() && self.is_in_kernel.is_one()
    }
}

fn scalar(unknown: usize) -> usize {
    2 * unknown
}

fn nilpotent(unknown: usize) -> usize {
    2 * unknown + 1
}

/// `P_i(s)`, for each level `i` that a coefficient has.
fn values_on_scalars(
    shape: &Shape,
    columns: &[Function],
    limits: &Limits,
) -> Result<BTreeMap<usize, Sides>, LimitError> {
    let mut levels: BTreeMap<usize, Sides> = BTreeMap::new();
    for (column, coefficient) in shape.columns().iter().zip(columns) {
        let term = times_scalars(coefficient, column.unknowns, limits)?;
        let sides = levels.entry(column.level).or_default();
        add(sides, column.equation, term, limits)?;
    }
    Ok(levels)
}

/// `J(s)·v`.
fn jacobian_times_nilpotents(
    shape: &Shape,
    columns: &[Function],
    limits: &Limits,
) -> Result<Sides, LimitError> {
    let mut slopes = Sides::new();
    for (column, coefficient) in shape.columns().iter().zip(columns) {
        for unknown in 0..shape.unknowns {
            if column.level == 0 && has(column.odd, unknown) {
                let entry = times_scalars(coefficient, column.derivative(unknown), limits)?;
                let term = entry.and(&Function::variable(nilpotent(unknown))?, limits)?;
                add(&mut slopes, column.equation, term, limits)?;
            }
        }
    }
    Ok(slopes)
}

fn times_scalars(
    coefficient: &Function,
    unknowns: Mask,
    limits: &Limits,
) -> Result<Function, LimitError> {
    let mut factors = vec![coefficient.clone()];
    for unknown in 0..Mask::BITS as usize {
        if has(unknowns, unknown) {
            factors.push(Function::variable(scalar(unknown))?);
        }
    }
    Function::product(factors, limits)
}

fn add(
    sides: &mut Sides,
    equation: usize,
    term: Function,
    limits: &Limits,
) -> Result<(), LimitError> {
    let sum = match sides.get(&equation) {
        Some(earlier) => earlier.plus(&term, limits)?,
        None => term,
    };
    sides.insert(equation, sum);
    Ok(())
}

/// Whether each equation has the same value on both sides. A side that is missing is 0.
fn are_equal(left: &Sides, right: &Sides, limits: &Limits) -> Result<Function, LimitError> {
    let mut differences = left.clone();
    for (&equation, side) in right {
        add(&mut differences, equation, side.clone(), limits)?;
    }
    Function::product(differences.values().map(Function::not).collect(), limits)
}
