//! All the factorisations of a system, lazily.
//!
//! A factorisation of a reducible system has a factor that is the lesser in some split. Take those
//! irreducibles as they are found. For each, list the factorisations of its quotients that have
//! none of the earlier ones. So each arises exactly once. No factor is barred on the first way
//! down, and so the list starts at once.

use formal_sums::{LimitError, Limits};
use hashbrown::HashSet;

use super::irreducibles::Irreducibles;
use super::splits::{Pair, compare, splits};
use crate::lists::{List, list_of};
use crate::natural::divide;
use crate::systems::System;

pub(super) struct Listing {
    /// Each but the first is a quotient of the one before.
    rests: Vec<Rest>,
    /// The factors that some rest is done with.
    barred: HashSet<System>,
    irreducibles: Irreducibles,
    limits: Limits,
}

/// What is left of the system once some factors are taken out.
struct Rest {
    system: System,
    splits: List<Pair>,
    /// The irreducible that is being taken out of it, and the quotients that are still to come.
    factor: Option<System>,
    quotients: List<System>,
    /// The factors that were taken out before.
    done: Vec<System>,
    has_split: bool,
}

impl Rest {
    fn new(system: System, limits: &Limits) -> Self {
        Self {
            splits: splits(&system, limits),
            system,
            factor: None,
            quotients: list_of([]),
            done: Vec::new(),
            has_split: false,
        }
    }
}

impl Listing {
    /// `b` has at least two states.
    pub(super) fn new(b: &System, limits: Limits) -> Self {
        Self {
            rests: vec![Rest::new(b.clone(), &limits)],
            barred: HashSet::new(),
            irreducibles: Irreducibles::new(&limits),
            limits,
        }
    }

    pub(super) fn next(&mut self) -> Result<Option<Vec<System>>, LimitError> {
        while let Some(rest) = self.rests.last_mut() {
            self.limits.tick(1)?;
            if let Some(quotient) = rest.quotients.next().transpose()? {
                self.rests.push(Rest::new(quotient, &self.limits));
                continue;
            }
            if let Some(factor) = rest.factor.take() {
                self.barred.insert(factor.clone());
                rest.done.push(factor);
                self.limits.check_terms(self.barred.len() as u128)?;
            }
            if let Some([lesser, _]) = rest.splits.next().transpose()? {
                rest.has_split = true;
                let factor = self.irreducibles.factor_of(&lesser)?;
                if !self.barred.contains(&factor) {
                    rest.quotients = divide(&factor, &rest.system, &self.limits)?.into_list();
                    rest.factor = Some(factor);
                }
            } else if let Some(factors) = self.finish_last() {
                return Ok(Some(factors));
            }
        }
        Ok(None)
    }

    /// Drops the last rest, which has no more splits. If it had none, it ends a factorisation.
    fn finish_last(&mut self) -> Option<Vec<System>> {
        let last = self.rests.pop()?;
        for factor in &last.done {
            self.barred.remove(factor);
        }
        if last.has_split || self.barred.contains(&last.system) {
            return None;
        }
        let taken_out = self.rests.iter().filter_map(|rest| rest.factor.clone());
        let mut factors: Vec<System> = taken_out.chain([last.system]).collect();
        factors.sort_by(compare);
        Some(factors)
    }
}
