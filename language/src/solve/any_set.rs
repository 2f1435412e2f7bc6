//! The questions that every solver's set answers, with [`Sum`]s in place of its own type of
//! solution.

use formal_sums::{Boolean, Count, FormalSum, LimitError, N, SolutionSet, Solutions};
use fsum_injective::{Injective, InjectiveSum};
use fsum_transformations::Component;

use crate::sum::{Choice, Sum};

pub(super) trait AnySet {
    /// `values` has one sum for each unknown, over the coefficients of the set.
    fn contains(&self, values: &[Sum]) -> Result<bool, LimitError>;

    fn solution(&self) -> Result<Option<Vec<Sum>>, LimitError>;

    fn count(&self) -> Result<Count, LimitError>;

    fn iter(&self) -> Solutions<'_, Vec<Sum>>;
}

impl<T: SolutionSet<Solution: Values>> AnySet for T {
    fn contains(&self, values: &[Sum]) -> Result<bool, LimitError> {
        match T::Solution::from_sums(values) {
            Some(solution) => SolutionSet::contains(self, &solution),
            None => Ok(false),
        }
    }

    fn solution(&self) -> Result<Option<Vec<Sum>>, LimitError> {
        Ok(SolutionSet::solution(self)?.map(Values::into_sums))
    }

    fn count(&self) -> Result<Count, LimitError> {
        SolutionSet::count(self)
    }

    fn iter(&self) -> Solutions<'_, Vec<Sum>> {
        let mut solutions = SolutionSet::iter(self);
        Solutions::from_fn(move || Ok(solutions.next().transpose()?.map(Values::into_sums)))
    }
}

/// A solver's value of its unknowns.
pub(super) trait Values: Sized + 'static {
    fn into_sums(self) -> Vec<Sum>;

    /// `None` if a sum has a component that the solver's unknowns cannot hold.
    fn from_sums(sums: &[Sum]) -> Option<Self>;
}

impl<S: Choice> Values for FormalSum<S, Injective> {
    fn into_sums(self) -> Vec<Sum> {
        vec![Sum::of_injective(self)]
    }

    fn from_sums(sums: &[Sum]) -> Option<Self> {
        sums.first()?.to_injective()
    }
}

impl Values for Vec<InjectiveSum> {
    fn into_sums(self) -> Vec<Sum> {
        self.into_iter().map(Sum::of_injective).collect()
    }

    fn from_sums(sums: &[Sum]) -> Option<Self> {
        sums.iter().map(Sum::to_injective).collect()
    }
}

impl Values for FormalSum<Boolean, Component> {
    fn into_sums(self) -> Vec<Sum> {
        vec![Sum::of(self)]
    }

    fn from_sums(sums: &[Sum]) -> Option<Self> {
        sums.first()?.view().cloned()
    }
}

impl Values for Vec<FormalSum<N, Component>> {
    fn into_sums(self) -> Vec<Sum> {
        self.into_iter().map(Sum::of).collect()
    }

    fn from_sums(sums: &[Sum]) -> Option<Self> {
        sums.iter().map(|sum| sum.view().cloned()).collect()
    }
}
