//! The quotients over N by a sum of chains alone. This goes past the paper.
//!
//! If `a` is chains of height `h`, the equation sees only the walks of up to `h` states in `x`. One
//! solution has no chain as long as `h`, and its states on cycles are the *spare* states. Each adds
//! one walk at every [chain point](fsum_chains#chain-points) up to `h`. So does a state that
//! lengthens a chain of at least `h - 1` states, and no other change leaves those walks as they
//! are.
//!
//! Call the chains of length `h - 1` the *stems*. The solutions are the ways to share the spare
//! states out between cycles and the ends of stems. That is a pair of partitions: one into lengths
//! of cycles, and one into at most as many ends as there are stems.

use formal_sums::{Count, FormalSum, LimitError, Limits, N, Natural, Partitions, Solutions};
use fsum_chains::Chain;
use fsum_cycles::{self as cycles, Cycle};

use super::walks::Chains;
use crate::basis::{Sum, combine};
use crate::bounds::Bounds;

/// A partition, as each part with its number of copies.
type Parts = Vec<(Natural, Natural)>;

/// The solutions when `a` has no cycle.
#[derive(Clone, Debug)]
pub(super) struct Spare {
    /// The chains of a solution that has all its spare states on cycles.
    pub(super) chains: Chains,
    /// The length of a stem. Stems of length 0 never run out.
    pub(super) stem: Natural,
    /// The number of spare states. `None` for `0·x = 0`, where any number will do.
    pub(super) states: Option<Natural>,
}

impl Spare {
    /// A solution that leaves as many spare states as it can on fixed points. It lies within the
    /// bounds if the [`chains`](Self::chains) do.
    pub(super) fn solution(
        &self,
        bounds: &Bounds,
        limits: &Limits,
    ) -> Result<Option<Sum<N>>, LimitError> {
        // This spares factoring the bound on cycles.
        let fixed_points = bounds.cycles().intersection(&cycles::Bounds::dividing(1));
        let sharing = Sharing::new(self, bounds, fixed_points.partitions(limits)?);
        let states = self.states.clone().unwrap_or_default();
        Ok(sharing.solutions(states).next())
    }

    pub(super) fn count(&self, bounds: &Bounds, limits: &Limits) -> Result<Count, LimitError> {
        match &self.states {
            Some(states) => {
                let rules = [self.ends(bounds), bounds.cycles().partitions(limits)?];
                Partitions::count(&rules, states, limits).map(Count::from)
            }
            None if self.is_infinite(bounds) => Ok(Count::INFINITE),
            None => Ok(Count::ONE),
        }
    }

    /// Every solution. If the number of spare states is free, it rises from 0.
    pub(super) fn iter(&self, bounds: &Bounds, limits: Limits) -> Solutions<'_, Sum<N>> {
        let sharing = match bounds.cycles().partitions(&limits) {
            Ok(cycles) => Sharing::new(self, bounds, cycles),
            Err(limit) => return Solutions::from_fn(move || Err(limit.clone())),
        };
        let is_infinite = self.is_infinite(bounds);
        let mut states = self.states.clone().unwrap_or_default();
        let mut solutions = sharing.clone().solutions(states.clone());
        Solutions::from_fn(move || {
            loop {
                limits.tick(1)?;
                let next = solutions.next();
                if next.is_some() || !is_infinite {
                    return Ok(next);
                }
                states += Natural::ONE;
                solutions = sharing.clone().solutions(states.clone());
            }
        })
    }

    fn is_infinite(&self, bounds: &Bounds) -> bool {
        self.states.is_none() && (bounds.admits_cycles() || bounds.admits_chains())
    }

    /// The ways to lay states out on the ends of the stems.
    fn ends(&self, bounds: &Bounds) -> Partitions {
        let height = bounds.chains().height();
        let longest_end = height.map(|height| height.checked_sub(&self.stem).unwrap_or_default());
        let stems = Chain::new(self.stem.clone()).map(|stem| self.chains.coefficient(&stem));
        Partitions::in_box(longest_end, stems)
    }

    /// The chains, with each of these ends on a stem of its own.
    fn chains_with(&self, ends: &Parts) -> Chains {
        let used_stems: Natural = ends.iter().map(|(_, copies)| copies.clone()).sum();
        let mut terms = self.chains.terms().to_vec();
        if let Some((longest, copies)) = terms.last_mut()
            && *longest.length() == self.stem
        {
            *copies -= used_stems;
        }
        for (end, copies) in ends.iter().rev() {
            let lengthened = Chain::new(&self.stem + end).expect("no part is 0");
            terms.push((lengthened, copies.clone()));
        }
        Chains::from_terms(N, terms)
    }
}

/// The rules by which spare states are shared out.
#[derive(Clone)]
struct Sharing<'a> {
    spare: &'a Spare,
    ends: Partitions,
    cycles: Partitions,
    admits_cycles: bool,
}

impl<'a> Sharing<'a> {
    fn new(spare: &'a Spare, bounds: &Bounds, cycles: Partitions) -> Self {
        Self {
            spare,
            ends: spare.ends(bounds),
            cycles,
            admits_cycles: bounds.admits_cycles(),
        }
    }

    /// The solutions with this many spare states, by the rising number of them that lie on ends.
    fn solutions(self, states: Natural) -> impl Iterator<Item = Sum<N>> + use<'a> {
        let fewest = if self.admits_cycles {
            Natural::ZERO
        } else {
            states.clone()
        };
        let numbers = std::iter::successors(Some(fewest), |n| Some(n + Natural::ONE));
        // Ends that cannot hold some number of states cannot hold a greater one.
        let splits = numbers.map_while(move |on_ends| {
            let on_cycles = states.checked_sub(&on_ends)?;
            let ends_have_room = self.ends.iter(&on_ends).next().is_some();
            ends_have_room.then(|| self.solutions_with(&on_ends, on_cycles))
        });
        splits.flatten()
    }

    /// The solutions with these numbers of spare states on ends and on cycles.
    fn solutions_with(
        &self,
        on_ends: &Natural,
        on_cycles: Natural,
    ) -> impl Iterator<Item = Sum<N>> + use<'a> {
        let spare = self.spare;
        let cycles = self.cycles.clone();
        self.ends.iter(on_ends).flat_map(move |ends| {
            let chains = spare.chains_with(&ends);
            let lengths = cycles.iter(&on_cycles);
            lengths.map(move |lengths| combine(cycles_of(lengths), chains.clone()))
        })
    }
}

fn cycles_of(lengths: Parts) -> FormalSum<N, Cycle> {
    let cycle = |length| Cycle::new(length).expect("no part is 0");
    let rising = lengths.into_iter().rev();
    let terms = rising.map(|(length, copies)| (cycle(length), copies));
    FormalSum::from_terms(N, terms)
}
