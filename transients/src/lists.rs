//! Lazy lists that own what they are drawn from, and ways to make one from another.

use formal_sums::{Count, LimitError, Limits, Natural, SolutionSet, Solutions};
use fsum_injective::natural::Quotients;
use fsum_transformations::from_injective;
use self_cell::self_cell;

use crate::systems::System;

/// A list that borrows nothing.
pub(crate) type List<T> = Solutions<'static, T>;

/// A list of solutions that borrows its set.
type Borrowed<'a> = Solutions<'a, Vec<System>>;

/// A set of solutions, each with a system for each unknown.
pub(crate) trait Listable: Send + Sync + 'static {
    fn list(&self) -> Borrowed<'_>;
}

impl Listable for Quotients {
    fn list(&self) -> Borrowed<'_> {
        map(self.iter(), |x| vec![from_injective(x)])
    }
}

self_cell!(
    struct SetWithList {
        owner: Box<dyn Listable>,
        #[not_covariant]
        dependent: Borrowed,
    }
);

/// The list of a set, which keeps the set.
pub(crate) fn owned(set: impl Listable) -> List<Vec<System>> {
    let mut both = SetWithList::new(Box::new(set), |set| set.list());
    Solutions::from_fn(move || both.with_dependent_mut(|_, list| list.next().transpose()))
}

pub(crate) fn of_one_unknown(solutions: List<Vec<System>>) -> List<System> {
    map(solutions, |mut values| values.swap_remove(0))
}

pub(crate) fn list_of<T>(items: impl IntoIterator<Item = T, IntoIter: Send + 'static>) -> List<T> {
    let mut items = items.into_iter();
    Solutions::from_fn(move || Ok(items.next()))
}

pub(crate) fn map<'a, A: 'a, B>(
    mut list: Solutions<'a, A>,
    f: impl Fn(A) -> B + Send + 'a,
) -> Solutions<'a, B> {
    Solutions::from_fn(move || Ok(list.next().transpose()?.map(&f)))
}

pub(crate) fn filter_map<A: 'static, B>(
    mut list: List<A>,
    f: impl Fn(A) -> Result<Option<B>, LimitError> + Send + 'static,
) -> List<B> {
    Solutions::from_fn(move || {
        for item in &mut list {
            if let Some(image) = f(item?)? {
                return Ok(Some(image));
            }
        }
        Ok(None)
    })
}

/// The lists of all the items, one after another.
pub(crate) fn flat_map<A: 'static, B: 'static>(
    mut outer: List<A>,
    list_of: impl Fn(A) -> Result<List<B>, LimitError> + Send + 'static,
) -> List<B> {
    let mut inner = Solutions::from_fn(|| Ok(None));
    Solutions::from_fn(move || {
        loop {
            if let Some(item) = inner.next() {
                return item.map(Some);
            }
            match outer.next() {
                Some(item) => inner = list_of(item?)?,
                None => return Ok(None),
            }
        }
    })
}

/// The length of a finite list, from the count of its set.
pub(crate) fn finite(count: &Count, limits: &Limits) -> Result<Natural, LimitError> {
    let limit = limits.max_bits();
    count.to_natural(limit).ok_or(LimitError::Bits { limit })
}

pub(crate) fn length<T>(list: List<T>) -> Result<Natural, LimitError> {
    let mut length: u64 = 0;
    for item in list {
        item?;
        length += 1;
    }
    Ok(length.into())
}
