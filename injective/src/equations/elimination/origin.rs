//! The cycles of one solution, as formulas in the generators.
//!
//! This is Boole's successive elimination (Rudeanu 1974, *Boolean functions and equations*). With
//! the other unknowns eliminated, the last must be 1 for some values of the generators, and 0 for
//! some others. It gets a short formula that does both, which is put in before the next unknown is
//! taken. The scalars come first, and then each higher level.
//!
//! The chains may forbid the value that this gives at the top point. Then it is changed on the
//! class of that point, whose indicator is a single cycle.

use std::collections::BTreeMap;

use formal_sums::{F2, LimitError, Limits, Natural};
use fsum_chains::ChainSum;
use fsum_cycles::levels::from_levels;
use fsum_cycles::{Cycle, CycleSum, Idempotent, size};

use super::Eliminated;
use super::formula::Formula;
use super::function::Function;
use super::generators::{Generators, is_one_at};
use super::interval::{Interval, Member};
use crate::basis::{InjectiveSum, combine};
use crate::equations::chain_points::ChainPoints;
use crate::equations::echelon::Mask;
use crate::equations::local::{AtLevel, Root};

/// The solution that comes first, and from which a listing sets out.
#[derive(Clone)]
pub(in crate::equations) struct Origin<'a> {
    generators: &'a Generators,
    /// For level 0 and each other level that occurs, a formula for each unknown.
    levels: BTreeMap<usize, Vec<Formula>>,
    /// What stands in for the formulas at the top point, if the chains forbid their value.
    exception: Option<Exception>,
}

/// The local solution at the multiples of the top point.
#[derive(Clone)]
struct Exception {
    top_point: Natural,
    root: Root,
}

impl<'a> Origin<'a> {
    /// `allowed` is a root at the top point that the chains allow.
    pub(in crate::equations) fn new(
        system: &'a Eliminated,
        chains: &ChainPoints,
        allowed: &Root,
        limits: &Limits,
    ) -> Result<Self, LimitError> {
        let conditions = &system.conditions;
        let scalars = solve(conditions.is_root.clone(), &conditions.scalars, limits)?;
        let mut levels = BTreeMap::new();
        for (&level, condition) in &conditions.levels {
            let mut condition = condition.clone();
            for (&variable, scalar) in conditions.scalars.iter().zip(&scalars) {
                condition = condition.substitute(variable, &scalar.function, limits)?;
            }
            let values = solve(condition, &conditions.nilpotents, limits)?;
            levels.insert(level, formulas(values));
        }
        levels.insert(0, formulas(scalars));

        let mut origin = Self {
            generators: &system.generators,
            levels,
            exception: None,
        };
        if !chains.allows(&origin.by_formulas(&size)) {
            origin.exception = Some(Exception {
                top_point: system.top_point(limits)?,
                root: allowed.clone(),
            });
        }
        Ok(origin)
    }

    /// The size of each unknown.
    pub(in crate::equations) fn sizes(&self) -> Mask {
        match &self.exception {
            Some(exception) => exception.root.scalars,
            None => self.by_formulas(&size).scalars,
        }
    }

    /// The local solution at a point, without its kernel.
    pub(super) fn at(&self, point: &Natural) -> Root {
        match &self.exception {
            Some(exception) if exception.top_point.divides(point) => exception.root.clone(),
            _ => self.by_formulas(&|sum| is_one_at(sum, point)),
        }
    }

    /// The values of the formulas at a point, given that of any sum there.
    fn by_formulas(&self, value_of: &dyn Fn(&CycleSum) -> bool) -> Root {
        let mut parts = Vec::new();
        for (&level, formulas) in &self.levels {
            let mut values = 0;
            for (unknown, formula) in formulas.iter().enumerate() {
                values |= Mask::from(formula.value(value_of, self.generators)) << unknown;
            }
            parts.push(AtLevel { level, values });
        }
        Root {
            scalars: parts.remove(0).values,
            nilpotent: parts,
            kernel: Vec::new(),
        }
    }

    /// What each unknown has besides its formulas.
    fn changes_at_top(&self) -> Vec<CycleSum> {
        let unknowns = self.levels[&0].len();
        let Some(Exception { top_point, root }) = &self.exception else {
            return vec![CycleSum::zero(F2); unknowns];
        };
        let by_formulas = self.by_formulas(&size);
        let class = CycleSum::from(Cycle::new(top_point.clone()).expect("a point is not 0"));
        let change = |unknown| by_formulas.change_to(root, unknown, &class);
        Vec::from_fn(unknowns, change)
    }

    /// The cycles of each unknown.
    pub(in crate::equations) fn expand(
        &self,
        limits: &Limits,
    ) -> Result<Vec<CycleSum>, LimitError> {
        let mut sums = self.changes_at_top();
        for (unknown, sum) in sums.iter_mut().enumerate() {
            let mut levels = Vec::new();
            let mut terms = 0;
            for (&level, formulas) in &self.levels {
                let value = formulas[unknown].expand(self.generators, limits)?;
                terms += value.as_sum().terms().len() as u128;
                limits.check_terms(terms)?;
                levels.push((level, value));
            }
            *sum += from_levels(levels);
        }
        Ok(sums)
    }

    /// For each unknown, an expression for its cycles plus its `chains`.
    pub(in crate::equations) fn expressions(
        &self,
        chains: Vec<ChainSum>,
        limits: &Limits,
    ) -> Result<Vec<String>, LimitError> {
        let mut texts = Vec::new();
        let changes = self.changes_at_top();
        for (unknown, (change, chains)) in changes.into_iter().zip(chains).enumerate() {
            texts.push(self.expression(unknown, combine(change, chains), limits)?);
        }
        Ok(texts)
    }

    /// The formulas of an unknown plus `rest`. The levels that take no product are added up.
    fn expression(
        &self,
        unknown: usize,
        rest: InjectiveSum,
        limits: &Limits,
    ) -> Result<String, LimitError> {
        let mut text = String::new();
        let mut linear: Vec<(usize, Idempotent)> = Vec::new();
        for (&level, formulas) in &self.levels {
            let formula = &formulas[unknown];
            if formula.is_linear() {
                linear.push((level, formula.expand(self.generators, limits)?));
                continue;
            }
            if !text.is_empty() {
                text += " + ";
            }
            formula.write(&mut text, self.generators, limits)?;
            if level > 0 {
                text += &format!("*C{}", &Natural::ONE << level);
            }
        }
        let plain = rest + combine(from_levels(linear), ChainSum::zero(F2));
        Ok(if text.is_empty() {
            plain.to_string()
        } else if plain.is_zero() {
            text
        } else {
            format!("{text} + {plain}")
        })
    }
}

/// Values for the variables that satisfy `condition` wherever any do.
fn solve(
    mut condition: Function,
    variables: &[usize],
    limits: &Limits,
) -> Result<Vec<Member>, LimitError> {
    let mut values = Vec::new();
    for (i, &variable) in variables.iter().enumerate().rev() {
        let on_this_one = condition.for_some(&variables[..i], limits)?;
        let [may_be_zero, may_be_one] = on_this_one.cases(variable);
        let allowed = Interval {
            ones: may_be_one.and_not(&may_be_zero, limits)?,
            zeros: may_be_zero.and_not(&may_be_one, limits)?,
        };
        let value = allowed.short_member(limits)?;
        condition = condition.substitute(variable, &value.function, limits)?;
        values.push(value);
    }
    values.reverse();
    Ok(values)
}

fn formulas(members: Vec<Member>) -> Vec<Formula> {
    members.into_iter().map(|member| member.formula).collect()
}
