//! Solves equations in numbers together, as far as a few trials go.
//!
//! An unknown that some equation leaves few values takes each in turn. Where none is left few, the
//! search stops short. So it ends in *rows*, which give numbers to some unknowns, and each solution
//! agrees with exactly one row. If there is no row, there is no solution.

use std::collections::BTreeMap;
use std::rc::Rc;

use formal_sums::{LimitError, Limits, Natural};

use super::in_numbers::InNumbers;
use crate::natural::power_or_more;

/// A search in numbers only saves time or explains, so it tries at most this many values.
pub(super) const MOST_TRIALS: usize = 1 << 10;

/// For the same reason, it passes over an equation whose numbers are longer than this.
const MOST_BITS: usize = 1 << 9;

/// The numbers of some unknowns.
pub(super) type Row = BTreeMap<usize, Natural>;

/// A search, depth first.
pub(super) struct Trials<'a> {
    pending: Vec<Trial>,
    trials_left: usize,
    /// The greatest number that is worked out exactly.
    most: Natural,
    limits: &'a Limits,
}

struct Trial {
    /// They do not have the last number yet.
    equations: Rc<[InNumbers]>,
    row: Row,
    last_unknown: Option<usize>,
}

/// All the values that an unknown may take, rising.
struct Choice {
    unknown: usize,
    values: Vec<Natural>,
}

impl<'a> Trials<'a> {
    pub(super) fn new(mut equations: Vec<InNumbers>, trials: usize, limits: &'a Limits) -> Self {
        let most = &Natural::ONE << MOST_BITS;
        equations.retain(|equation| *equation.greatest_number() <= most);
        let start = Trial {
            equations: equations.into(),
            row: Row::new(),
            last_unknown: None,
        };
        Self {
            pending: vec![start],
            trials_left: trials,
            most,
            limits,
        }
    }

    pub(super) fn next_row(&mut self) -> Result<Option<Row>, LimitError> {
        while let Some(trial) = self.pending.pop() {
            self.limits.tick(1)?;
            let equations = self.substituted(&trial);
            if !self.may_all_hold(&equations)? {
                continue;
            }
            let Some(Choice { unknown, values }) = self.choice(&equations)? else {
                return Ok(Some(trial.row));
            };
            self.trials_left -= values.len();
            for value in values.into_iter().rev() {
                let mut row = trial.row.clone();
                row.insert(unknown, value);
                self.pending.push(Trial {
                    equations: equations.clone(),
                    row,
                    last_unknown: Some(unknown),
                });
            }
        }
        Ok(None)
    }

    fn substituted(&self, trial: &Trial) -> Rc<[InNumbers]> {
        let Some(unknown) = trial.last_unknown else {
            return trial.equations.clone();
        };
        let mut kept = Vec::new();
        for equation in trial.equations.iter() {
            let new = equation.with_value(unknown, &trial.row[&unknown], &self.most);
            // Against a constant side, all numbers that are too large say the same.
            if equation.has_constant_side() || *new.greatest_number() <= self.most {
                kept.push(new);
            }
        }
        kept.into()
    }

    fn may_all_hold(&self, equations: &[InNumbers]) -> Result<bool, LimitError> {
        for equation in equations.iter().filter(|e| e.has_constant_side()) {
            let Some(target) = equation.target() else {
                return Ok(false);
            };
            if !equation.left.may_equal(&target, self.limits)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// One that the trials that are left suffice for.
    fn choice(&self, equations: &[InNumbers]) -> Result<Option<Choice>, LimitError> {
        for method in [Self::by_roots, Self::by_divisors, Self::by_range] {
            let mut fewest: Option<Choice> = None;
            for equation in equations {
                let most = fewest.as_ref().map_or(self.trials_left, |c| c.values.len());
                let choice = method(self, equation)?;
                fewest = choice.filter(|c| c.values.len() <= most).or(fewest);
            }
            if fewest.is_some() {
                return Ok(fewest);
            }
        }
        Ok(None)
    }

    /// For an equation in one unknown.
    fn by_roots(&self, equation: &InNumbers) -> Result<Option<Choice>, LimitError> {
        let [unknown] = Vec::from_iter(equation.unknowns())[..] else {
            return Ok(None);
        };
        let roots = equation.difference().roots(self.limits)?;
        Ok(roots.map(|values| Choice { unknown, values }))
    }

    /// A power that is in every term divides their sum. A machine word is quick to factor.
    fn by_divisors(&self, equation: &InNumbers) -> Result<Option<Choice>, LimitError> {
        let is_small = |n: &Natural| !n.is_zero() && n.to_u64().is_some();
        let Some(target) = equation.target().filter(is_small) else {
            return Ok(None);
        };
        let powers = equation.left.common_powers().into_iter();
        let Some((unknown, exponent)) = powers.max_by_key(|(_, e)| e.clone()) else {
            return Ok(None);
        };
        if target.count_divisors(self.limits)? > Natural::from(MOST_TRIALS as u64) {
            return Ok(None);
        }
        let mut values: Vec<Natural> = target.divisors(self.limits).collect::<Result<_, _>>()?;
        values.retain(|n| power_or_more(n, &exponent, &target).divides(&target));
        Ok(Some(Choice { unknown, values }))
    }

    /// A term in one unknown is at most the sum. So is a power that is in every term, unless the
    /// sum is 0.
    fn by_range(&self, equation: &InNumbers) -> Result<Option<Choice>, LimitError> {
        let Some(target) = equation.target() else {
            return Ok(None);
        };
        let mut ranges = Vec::new();
        let mut add_range = |(unknown, exponent): &(usize, Natural), most: &Natural| {
            let exponent = exponent.to_usize().unwrap_or(usize::MAX);
            ranges.push((most.bits().div_ceil(exponent), *unknown));
        };
        for (powers, c) in equation.left.terms() {
            if let [power] = &powers[..] {
                add_range(power, &(&target / c));
            }
        }
        if !target.is_zero() {
            for power in &equation.left.common_powers() {
                add_range(power, &target);
            }
        }
        let is_short = |(bits, _): &(usize, usize)| *bits <= MOST_TRIALS.ilog2() as usize;
        let shortest = ranges.into_iter().filter(is_short).min();
        Ok(shortest.map(|(bits, unknown)| Choice {
            unknown,
            values: (0..1_u64 << bits).map(Natural::from).collect(),
        }))
    }
}
