//! One system, the count and the list of all, for a cut profile and bounds.

use std::sync::Arc;

use formal_sums::{FormalSum, LimitError, Limits, Natural, SolutionSet, Solutions};
use fsum_injective::natural::{self, Quotients};
use fsum_injective::{Chain, Injective};
use fsum_transformations::{from_injective, to_injective};

use super::realise::realise;
use super::search::Search;
use super::types::Types;
use crate::bounds::Bounds;
use crate::systems::System;
use crate::{lists, sized};

/// Numbers of states of each type, which leave no class with more places than states.
#[derive(Clone, Debug)]
pub(crate) struct Profile {
    types: Arc<Types>,
    counts: Vec<Natural>,
}

/// Where the systems with a profile come from.
enum Source {
    Nothing,
    /// The depth is 0, so they are all the systems with so many states.
    Size(Natural),
    /// They are cycles and chains: the quotients by a chain that is as deep as the profile.
    Injective(Box<Quotients>),
    Search(Box<Search>),
}

impl Profile {
    pub(crate) fn new(types: impl Into<Arc<Types>>, counts: Vec<Natural>) -> Self {
        let types = types.into();
        Self { types, counts }
    }

    /// That of every system with so many states.
    pub(crate) fn of_size(states: Natural) -> Self {
        Self::new(Types::at_depth_zero(1), vec![states])
    }

    pub(crate) fn one(
        &self,
        bounds: &Bounds,
        limits: &Limits,
    ) -> Result<Option<System>, LimitError> {
        match self.source(bounds, limits)? {
            Source::Nothing => Ok(None),
            Source::Size(states) => Ok(sized::one(&states, bounds)),
            Source::Injective(quotients) => Ok(quotients.solution()?.map(from_injective)),
            Source::Search(mut search) => search.next(),
        }
    }

    pub(crate) fn count(&self, bounds: &Bounds, limits: &Limits) -> Result<Natural, LimitError> {
        match self.source(bounds, limits)? {
            Source::Nothing => Ok(Natural::ZERO),
            Source::Size(states) => sized::count(&states, bounds, limits),
            Source::Injective(quotients) => lists::finite(&quotients.count()?, limits),
            Source::Search(mut search) => {
                let mut count: u64 = 0;
                while search.next()?.is_some() {
                    count += 1;
                }
                Ok(count.into())
            }
        }
    }

    pub(crate) fn list(
        &self,
        bounds: &Bounds,
        limits: &Limits,
    ) -> Result<Solutions<'static, System>, LimitError> {
        Ok(match self.source(bounds, limits)? {
            Source::Nothing => Solutions::from_fn(|| Ok(None)),
            Source::Size(states) => sized::list(&states, bounds, limits)?,
            Source::Injective(quotients) => lists::of_one_unknown(lists::owned(*quotients)),
            Source::Search(mut search) => Solutions::from_fn(move || search.next()),
        })
    }

    fn source(&self, bounds: &Bounds, limits: &Limits) -> Result<Source, LimitError> {
        let depth = self.types.depth();
        if depth == 0 {
            return Ok(Source::Size(self.counts.iter().cloned().sum()));
        }
        let first = realise(&self.types, &self.counts, limits)?;
        if let Some(injective) = to_injective(&first) {
            let chain = Chain::new(u64::from(depth) + 1).expect("it has a state");
            let chain = FormalSum::from(Injective::from(chain));
            let quotients = natural::divide(&chain, &chain.try_mul(&injective, limits)?, limits)?;
            return Ok(Source::Injective(
                quotients.restrict(bounds.lengths())?.into(),
            ));
        }
        // Exchanges keep the number of states that have no image.
        let has_root = first.basis().any(|component| component.cycle().is_none());
        let lacks_roots = has_root && !bounds.admits_chains();
        let lacks_cycles = !has_root && !first.is_zero() && !bounds.admits_cycles();
        if lacks_roots || lacks_cycles || !bounds.admits_transients() {
            return Ok(Source::Nothing);
        }
        Ok(Source::Search(
            Search::new(first, depth, bounds, limits).into(),
        ))
    }
}
