//! Splits `a·x = b` over N into its cycles and its chains.

use formal_sums::{LimitError, Limits, N, Natural, SolutionSet};
use fsum_chains::height;
use fsum_cycles::{self as cycles, size};

use super::obstruction::Obstruction;
use super::spare::Spare;
use super::walks::{ChainEquation, Chains, Verdict};
use crate::basis::{Sum, chain_part, cycle_part};
use crate::bounds::Bounds;

/// The form that the solutions take.
#[derive(Clone, Debug)]
pub(super) enum Family {
    Empty(Obstruction),
    /// `a` has a cycle, so all solutions have the same chains.
    Forced {
        cycles: Box<cycles::natural::Quotients>,
        chains: Chains,
    },
    /// `a` has none.
    Spare(Spare),
}

impl Family {
    /// The solutions of `a·x = b` within `bounds`.
    pub(super) fn new(
        a: &Sum<N>,
        b: &Sum<N>,
        bounds: &Bounds,
        limits: &Limits,
    ) -> Result<Self, LimitError> {
        let family = Self::with_any_chains(a, b, bounds.cycles(), limits)?;
        if family.is_out_of(bounds, limits)? {
            return Ok(Self::Empty(Obstruction::Bounds(bounds.clone())));
        }
        Ok(family)
    }

    fn with_any_chains(
        a: &Sum<N>,
        b: &Sum<N>,
        bounds: &cycles::Bounds,
        limits: &Limits,
    ) -> Result<Self, LimitError> {
        let [a_cycles, b_cycles] = [a, b].map(cycle_part);
        let [a_chains, b_chains] = [a, b].map(chain_part);
        let [a_size, b_size] = [&a_cycles, &b_cycles].map(size);

        // The states on the cycles of a solution whose chains are as short as they can be.
        let t = if a_cycles.is_zero() {
            spare_states(&a_chains, &b_chains)
        } else {
            Some(&b_size / &a_size)
        };
        let equation = ChainEquation {
            s: &a_size,
            t: &t.clone().unwrap_or_default(),
            a: &a_chains,
            b: &b_chains,
        };
        let verdict = equation.solve(limits)?;
        // The chains are quick to refute, but `t` means nothing unless the sizes divide.
        if let Verdict::FailsFrom(point) = &verdict
            && a_size.divides(&b_size)
        {
            return Ok(Self::Empty(Obstruction::Walks(point.clone())));
        }

        let mut cycles = cycles::natural::divide(&a_cycles, &b_cycles, limits)?;
        if cycles.bounds() != bounds {
            cycles = cycles.restrict(bounds)?;
        }
        if let Some(obstruction) = cycles.obstruction() {
            return Ok(Self::Empty(Obstruction::Cycles(obstruction.clone())));
        }

        Ok(match verdict {
            Verdict::FailsFrom(point) => Self::Empty(Obstruction::Walks(point)),
            Verdict::Solved(chains) if a_cycles.is_zero() => {
                let stem = height(&a_chains).checked_sub(&Natural::ONE);
                Self::Spare(Spare {
                    chains,
                    stem: stem.unwrap_or_default(),
                    states: t,
                })
            }
            Verdict::Solved(chains) => Self::Forced {
                cycles: Box::new(cycles),
                chains,
            },
        })
    }

    /// Whether there are solutions, and all have chains that `bounds` do not admit.
    fn is_out_of(&self, bounds: &Bounds, limits: &Limits) -> Result<bool, LimitError> {
        Ok(match self {
            Self::Empty(_) => false,
            Self::Forced { chains, .. } => !admits_all(bounds, chains),
            Self::Spare(spare) => {
                !admits_all(bounds, &spare.chains) || spare.solution(bounds, limits)?.is_none()
            }
        })
    }
}

/// Whether `bounds` admit each of these chains.
pub(super) fn admits_all(bounds: &Bounds, chains: &Chains) -> bool {
    chains.basis().all(|chain| bounds.chains().admits(chain))
}

/// The number of spare states when `a` has no cycle, unless `a = 0`. The walks at the height of `a`
/// force it. If it is no whole number, the chain equation fails there.
fn spare_states(a: &Chains, b: &Chains) -> Option<Natural> {
    let (longest, copies) = a.terms().last()?;
    Some(b.coefficient(longest) / copies)
}
