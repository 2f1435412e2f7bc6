//! The equations of a case that are solved without further cases.

use formal_sums::{LimitError, Limits, Natural, SolutionSet};

use super::case::{Assignment, Setting};
use crate::bounds::Bounds;
use crate::equations::both_sides::{Balance, bounds_its_unknown, has_only_cycles};
use crate::lists::{self, List};
use crate::natural::{Cancelled, Direct, Obstruction, Stop, unknowns_of};

/// The values of the unknowns that some equations have. There is at least one solution.
pub(super) struct Exact {
    /// The set numbers them from 0.
    unknowns: Vec<usize>,
    set: Set,
}

enum Set {
    Direct(Direct),
    Balance(Balance),
}

impl Exact {
    pub(super) fn takes(equations: &[Cancelled], bounds: &Bounds) -> bool {
        match equations {
            [equation] if !equation.has_constant_side() && equation.only_unknown().is_some() => {
                let admits_others = bounds.admits_chains() || bounds.admits_branching();
                bounds_its_unknown(equation) || (has_only_cycles(equation) && !admits_others)
            }
            _ => Direct::takes(equations),
        }
    }

    /// It [takes](Self::takes) the equations, and none has an unmatched component.
    pub(super) fn solve(equations: &[Cancelled], setting: &Setting) -> Result<Self, Stop> {
        let Setting { bounds, limits } = setting;
        let unknowns = unknowns_of(equations);
        let mut renumbered = equations.to_vec();
        for equation in &mut renumbered {
            let terms = equation.terms.iter_mut().chain(&mut equation.opposite);
            for (unknown, _) in terms.flat_map(|term| &mut term.powers) {
                *unknown = unknowns.partition_point(|other| other < unknown);
            }
        }
        if !Direct::takes(equations) {
            let set = Set::Balance(Balance::solve(&renumbered[0], bounds, limits)?);
            return Ok(Self { unknowns, set });
        }
        let direct = Direct::new(renumbered.into(), unknowns.len(), bounds.clone(), limits)?;
        if let Some(Obstruction(reason)) = direct.obstruction() {
            return Err(reason.clone().into());
        }
        let set = Set::Direct(direct);
        Ok(Self { unknowns, set })
    }

    /// The same, with `None` in place of a reason.
    pub(super) fn unless_empty(
        equations: &[Cancelled],
        setting: &Setting,
    ) -> Result<Option<Self>, LimitError> {
        match Self::solve(equations, setting) {
            Ok(exact) => Ok(Some(exact)),
            Err(Stop::Refuted(_)) => Ok(None),
            Err(Stop::Limit(limit)) => Err(limit),
        }
    }

    pub(super) fn is_infinite(&self) -> bool {
        matches!(&self.set, Set::Balance(balance) if balance.is_infinite())
    }

    /// If it is finite.
    pub(super) fn count(&self, limits: &Limits) -> Result<Natural, LimitError> {
        match &self.set {
            Set::Direct(direct) => lists::finite(&direct.count()?, limits),
            Set::Balance(balance) => balance.count(limits),
        }
    }

    pub(super) fn into_list(self, limits: &Limits) -> List<Vec<Assignment>> {
        let solutions = match self.set {
            Set::Direct(direct) => direct.into_list(),
            Set::Balance(balance) => lists::map(balance.list(limits), |x| vec![x]),
        };
        lists::map(solutions, move |values| {
            self.unknowns.iter().copied().zip(values).collect()
        })
    }
}
