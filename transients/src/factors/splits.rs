//! The ways to write a system as a product of two that have at least two states each.

use std::cmp::Ordering;
use std::sync::Arc;

use formal_sums::{LimitError, Limits, N, SolutionSet, Solutions};
use fsum_transformations::{from_injective, periodic};

use super::lifting::{Found, Search};
use super::windings::{Windings, windings};
use super::{permutations, sieve};
use crate::lists::{List, filter_map, flat_map, list_of, map};
use crate::natural::{divide, states};
use crate::numbers::gcd_of;
use crate::systems::{System, has_cycle, is_permutation};

pub(super) type Pair = [System; 2];

/// The order of factors: by their numbers of states, and then by their terms.
pub(super) fn compare(x: &System, y: &System) -> Ordering {
    let by_size = states(x).cmp(&states(y));
    by_size.then_with(|| x.terms().cmp(y.terms()))
}

fn swapped(pairs: List<Pair>) -> List<Pair> {
    map(pairs, |[x, y]| [y, x])
}

/// Some split, if there is one. `b` is not 0.
pub(super) fn some_split(b: &System, limits: &Limits) -> Result<Option<Pair>, LimitError> {
    let common = gcd_of(b.terms().iter().map(|(_, copies)| copies));
    if !common.is_one() && common != states(b) {
        let number = System::one(N).scale(&common);
        let quotient = b.map_coefficients(N, |copies| copies / &common);
        return Ok(Some([number, quotient]));
    }
    splits(b, limits).next().transpose()
}

/// Each split once whose first factor has at most as many states as its second. So two factors of
/// one size come in both orders. `b` is not 0.
pub(super) fn splits(b: &System, limits: &Limits) -> List<Pair> {
    if is_permutation(b) {
        let unordered = permutations::splits(&periodic(b), None, limits);
        return flat_map(unordered, |pair| {
            Ok(list_of(orders(pair.map(from_injective))))
        });
    }
    if sieve::is_plainly_irreducible(b) {
        return list_of([]);
    }
    let b = Arc::new(b.clone());
    let mut search = Search::new(&b, limits);
    let ends = Solutions::from_fn(move || match &mut search {
        Ok(search) => search.next(),
        Err(limit) => Err(limit.clone()),
    });
    let limits = limits.clone();
    flat_map(ends, move |found| pairs_at(found, &b, &limits))
}

/// The orders of a pair in which the first is no larger.
fn orders([x, y]: Pair) -> Vec<Pair> {
    match states(&x).cmp(&states(&y)) {
        Ordering::Greater => vec![[y, x]],
        Ordering::Equal if x != y => vec![[x.clone(), y.clone()], [y, x]],
        _ => vec![[x, y]],
    }
}

fn pairs_at(found: Found, b: &Arc<System>, limits: &Limits) -> Result<List<Pair>, LimitError> {
    match found {
        Found::First(x) => with_in_trees_of(x, b, limits),
        Found::Second(y) => with_in_trees_of(y, b, limits).map(swapped),
        Found::Forests([x, y]) => {
            let mut lists = Vec::new();
            if let Some(x) = x.clone() {
                lists.push(with_first(x, b, limits)?);
            }
            if let Some(y) = y {
                let is_new = move |first: &System| x.as_ref() != Some(first);
                let pairs = swapped(with_first(y, b, limits)?);
                lists.push(filter_map(pairs, move |pair| {
                    Ok(is_new(&pair[0]).then_some(pair))
                }));
            }
            Ok(flat_map(list_of(lists), Ok))
        }
    }
}

/// The pairs whose first factor is `x`.
pub(super) fn with_first(x: System, b: &System, limits: &Limits) -> Result<List<Pair>, LimitError> {
    let quotients = divide(&x, b, limits)?.into_list();
    Ok(map(quotients, move |y| [x.clone(), y]))
}

/// The pairs whose first factor is `x`, up to how its necklaces are wound.
fn with_in_trees_of(x: System, b: &Arc<System>, limits: &Limits) -> Result<List<Pair>, LimitError> {
    if !has_cycle(&x) {
        return with_first(x, b, limits);
    }
    if !has_cycle(b) {
        // The other factor has no cycle, so it cannot tell one winding from another.
        return match divide(&x, b, limits)?.solution()? {
            Some(y) => with_first(y, b, limits).map(swapped),
            None => Ok(list_of([])),
        };
    }
    let with_each = |factors: List<System>| {
        let b = b.clone();
        let limits = limits.clone();
        flat_map(factors, move |factor| with_first(factor, &b, &limits))
    };
    Ok(match windings(&x, b, limits)? {
        Windings::OfKnown(firsts) => with_each(firsts),
        Windings::OfOther(seconds) => swapped(with_each(seconds)),
    })
}
