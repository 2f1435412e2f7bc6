//! How the necklaces of the factors may be wound, once the in-trees of one are known.
//!
//! It is enough to wind one factor, as division then gives the other. The first of these that
//! leaves few systems to try is used.
//!
//! 1. All the [ways] to wind the known factor.
//! 2. Long division gives the in-trees of the other, and the cycles of the two factors are a split
//!    of those of `b`. So there are the [placings](mod@placings) of the necklaces of either.
//! 3. All the ways to wind the other factor.
//! 4. A [search] that winds both, a necklace at a time.

mod placings;
mod search;
mod steps;
mod ways;

use formal_sums::{LimitError, Limits, Natural, SolutionSet, Solutions};
use fsum_transformations::periodic;
use itertools::Itertools;

use self::placings::placings;
use self::search::Search;
use self::ways::every_way;
use super::permutations;
use crate::lists::{List, list_of};
use crate::long_division::{self, Sum, Wanted};
use crate::natural::{divide, returning};
use crate::necklaces::{Necklace, Store};
use crate::systems::{Connected, Stored, System};

/// So many ways are tried without a look at `b`. Its cycles refute most at little cost.
const FEW_WAYS: usize = 32;
/// So many are tried rather than searched. The search has to wind both factors.
const MOST_WAYS: usize = 1 << 12;

/// Different systems, among which are all the windings of one factor that divide `b`.
pub(super) enum Windings {
    OfKnown(List<System>),
    OfOther(List<System>),
}

/// One factor of `b` has the in-trees of `known`. Both have a cycle.
pub(super) fn windings(
    known: &System,
    b: &System,
    limits: &Limits,
) -> Result<Windings, LimitError> {
    let mut store = Store::new(limits);
    let known_cyclic = store.import_cyclic(known)?;
    let unroll = store.unroll(&known_cyclic, &Natural::ZERO);
    match every_way(&store, &unroll, FEW_WAYS) {
        Some(ways) if ways.len() == 1 => return Ok(Windings::OfKnown(list_of([known.clone()]))),
        Some(ways) => return Ok(Windings::OfKnown(each_way(store, ways, forest(known)))),
        None => {}
    }

    let b_cyclic = store.import_cyclic(b)?;
    let b_unroll = store.unroll(&b_cyclic, &Natural::ZERO);
    let nothing = Windings::OfKnown(list_of([]));
    let Ok(other) = long_division::solve(&mut store, vec![unroll.clone()], b_unroll)? else {
        return Ok(nothing);
    };
    let Some(other_forest) = other_forest(&mut store, known, &known_cyclic, &other, b)? else {
        return Ok(nothing);
    };

    let unrolls = [unroll, other];
    let [of_known, of_other] = on_split_cycles(&store, &unrolls, known, b)?;
    let count = |ways: &Option<Vec<Stored>>| ways.as_ref().map_or(usize::MAX, Vec::len);
    if count(&of_known) <= count(&of_other)
        && let Some(ways) = of_known
    {
        return Ok(Windings::OfKnown(each_way(store, ways, forest(known))));
    }
    if let Some(ways) = of_other.or_else(|| every_way(&store, &unrolls[1], MOST_WAYS)) {
        return Ok(Windings::OfOther(each_way(store, ways, other_forest)));
    }
    let mut search = Search::new(store, &unrolls, b_cyclic)?;
    let forest = forest(known);
    Ok(Windings::OfKnown(Solutions::from_fn(move || {
        Ok(search.next()?.map(|wound| wound + &forest))
    })))
}

/// The placings of each factor, if they are few.
fn on_split_cycles(
    store: &Store,
    unrolls: &[Sum<Necklace>; 2],
    known: &System,
    b: &System,
) -> Result<[Option<Vec<Stored>>; 2], LimitError> {
    let size = returning(&periodic(known), &Natural::ZERO);
    let splits = permutations::splits(&periodic(b), Some(&size), store.limits());
    let splits: Vec<_> = splits.take(MOST_WAYS + 1).try_collect()?;
    if splits.len() > MOST_WAYS {
        return Ok([None, None]);
    }
    Ok([0, 1].map(|side| {
        let cycles = splits.iter().map(|split| &split[side]).unique();
        placings(store, &unrolls[side], cycles, MOST_WAYS)
    }))
}

fn forest(system: &System) -> System {
    system.filter(|component| component.cycle().is_none())
}

fn each_way(store: Store, ways: Vec<Stored>, forest: System) -> List<System> {
    let mut all = ways.into_iter();
    Solutions::from_fn(move || match all.next() {
        Some(wound) => Ok(Some(store.export(&wound)? + &forest)),
        None => Ok(None),
    })
}

/// The components of the other factor that have no cycle, if there can be any. No winding changes
/// them. So wind each of its necklaces once, give `b` the cycles that this makes, and divide.
fn other_forest(
    store: &mut Store,
    known: &System,
    known_cyclic: &Stored,
    other: &Sum<Necklace>,
    b: &System,
) -> Result<Option<System>, LimitError> {
    let b_forest = forest(b);
    if b_forest.is_zero() {
        return Ok(forest(known).is_zero().then_some(b_forest));
    }
    let wound_once = other.map_basis(|&u| Some(Connected::Cyclic(u, store.shortest_cycle(u))));
    let cyclic = store.multiply(known_cyclic, &wound_once, Wanted::Any)?;
    let rewound = store.export(&cyclic.expect("any is wanted"))? + b_forest;
    let quotient = divide(known, &rewound, store.limits())?.solution()?;
    Ok(quotient.as_ref().map(forest))
}

#[cfg(test)]
mod tests {
    use formal_sums::N;
    use hashbrown::HashSet;

    use super::*;

    /// Copies of a few components whose necklaces have the periods 1, 2 and 3, wound further.
    fn random_system(random: &mut fastrand::Rng) -> System {
        const COMPONENTS: [&str; 5] =
            ["C1", "map[1,1]", "map[1,1,2]", "map[2,1,1]", "map[2,3,1,1]"];
        let mut sum = System::zero(N);
        for _ in 0..random.usize(1..=3) {
            let component: System = random.choice(COMPONENTS).unwrap().parse().unwrap();
            let cycles = format!("{}C{}", random.usize(1..=2), random.usize(1..=3));
            sum += component * cycles.parse::<System>().unwrap();
        }
        sum
    }

    #[test]
    fn each_method_finds_every_winding_that_divides() {
        let limits = Limits::default();
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..150 {
            let factors = [random_system(&mut random), random_system(&mut random)];
            let b = &factors[0] * &factors[1];
            let dividing = |all: Vec<System>| -> HashSet<System> {
                assert!(all.iter().all_unique());
                let divides = |a: &System| !divide(a, &b, &limits).unwrap().is_empty();
                all.into_iter().filter(divides).collect()
            };

            let mut store = Store::new(&limits);
            let stored = store.import(&b).unwrap();
            let unrolls = factors.each_ref().map(|factor| {
                let factor = store.import(factor).unwrap();
                store.unroll(&factor, &Natural::ZERO)
            });
            let exported = |ways: Vec<Stored>| {
                dividing(ways.iter().map(|x| store.export(x).unwrap()).collect())
            };
            let every = exported(every_way(&store, &unrolls[0], usize::MAX - 1).unwrap());
            let [placed, _] = on_split_cycles(&store, &unrolls, &factors[0], &b).unwrap();
            let placed = exported(placed.unwrap());
            let mut search = Search::new(store, &unrolls, stored).unwrap();
            let found = std::iter::from_fn(|| search.next().unwrap()).collect();

            assert!(every.contains(&factors[0]));
            assert_eq!(placed, every);
            assert_eq!(dividing(found), every);
        }
    }
}
