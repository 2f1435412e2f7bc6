//! `a·x = b` over the Booleans, against explicit products with every small component.

use std::assert_matches;
use std::collections::BTreeSet;
use std::sync::LazyLock;

use formal_sums::{Boolean, Count};
use fsum_transients::injective::{self, chains, cycles};
use fsum_transients::{
    Bounds, Component, FormalSum, LimitError, Limits, N, Natural, SolutionSet, boolean,
};
use itertools::Itertools;
use proptest::prelude::*;

use crate::maps::{System, all_maps, any_bounds, maps, of_images, product};
use crate::oracle::{assert_finds, assert_reaches, seeded, span};

type Sum = FormalSum<Boolean, Component>;

const MOST_STATES: usize = 6;
/// So many solutions of each set are multiplied back.
const MOST_LISTED: usize = 70;
/// Counting may list, so it gets little room.
const MOST_TERMS: usize = 1 << 15;

static SMALL: LazyLock<BTreeSet<Component>> = LazyLock::new(|| {
    all_maps(MOST_STATES)
        .iter()
        .flat_map(System::basis)
        .cloned()
        .collect()
});

fn sum(text: &str) -> Sum {
    text.parse().unwrap()
}

fn times(a: &Sum, x: &Sum) -> Sum {
    let once_each = |sum: &Sum| sum.map_coefficients(N, |_| Natural::ONE);
    product(&once_each(a), &once_each(x)).reduce(Boolean)
}

fn quotients(a: &Sum, b: &Sum) -> boolean::Quotients {
    boolean::divide(a, b, &Limits::default()).unwrap()
}

fn within(lcm: u64, height: u64) -> Bounds {
    let cycles = match lcm {
        0 => cycles::Bounds::none(),
        _ => cycles::Bounds::dividing(lcm),
    };
    Bounds::new(injective::Bounds::new(
        cycles,
        chains::Bounds::up_to(height),
    ))
}

fn check(set: &boolean::Quotients, a: &Sum, b: &Sum) {
    let admits = |c: &Component| set.bounds().admits(c);
    let solves = |x: &Sum| x.basis().all(admits) && times(a, x) == *b;
    let fits = |c: &Component| admits(c) && times(a, &c.clone().into()) + b == *b;
    let fitting = Sum::from_basis(Boolean, SMALL.iter().cloned()).filter(fits);

    assert_eq!(set.contains(&fitting), Ok(solves(&fitting)));
    if let Some(boolean::Obstruction::Unmade(term)) = set.obstruction() {
        assert!(b.coefficient(term) && !times(a, &fitting).coefficient(term));
        return assert_finds(set, &[fitting], |_| false);
    }
    let x = set.solution().unwrap().unwrap();
    assert!(solves(&x));
    assert!(x.basis().all(|spared| !solves(&x.filter(|c| c != spared))));

    let listed: Vec<Sum> = set.iter().take(MOST_LISTED).try_collect().unwrap();
    assert!(listed.iter().all_unique() && listed.iter().all(solves));
    let count = set
        .clone()
        .with_limits(&Limits::default().with_max_terms(MOST_TERMS))
        .count();
    if listed.len() < MOST_LISTED {
        // The sum of all solutions is the greatest, so this holds every one.
        let greatest = listed.iter().fold(fitting, |total, x| total + x);
        let greatest = greatest.basis().cloned().collect_vec();
        assert_eq!(count, Ok(Count::from(listed.len() as u64)));
        assert_finds(set, &span(&Boolean, 2, &greatest), solves);
    } else if let Ok(count) = count {
        // Otherwise the components were too many to list.
        assert!(
            count
                .to_natural(64)
                .is_none_or(|count| count >= (MOST_LISTED as u64).into())
        );
    }
}

/// Half of them have no cycle.
fn divisors() -> impl Strategy<Value = Sum> {
    let without_cycles = |a: Sum| a.filter(|c| c.cycle().is_none()) + sum("L2");
    let any = maps(0..=4).prop_map(|a| a.reduce(Boolean));
    prop_oneof![any.clone(), any.prop_map(without_cycles)]
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn boolean_quotients_match_exhaustive_search(
        a in divisors(),
        planted in maps(0..=MOST_STATES),
        spoiler in prop::option::weighted(0.2, maps(1..=4)),
        dropped in 0..16_usize,
        bounds in any_bounds(),
    ) {
        let b = times(&a, &planted.reduce(Boolean)) + spoiler.unwrap_or_default().reduce(Boolean);
        let b = b.filter(|term| b.basis().nth(dropped) != Some(term));
        let set = quotients(&a, &b);
        check(&set, &a, &b);
        check(&set.restrict(&bounds)?, &a, &b);
    }
}

/// Each state has no preimage or two.
fn full_binary() -> boolean::Quotients {
    quotients(&sum("L2"), &sum("L1 + map[_,1,1]"))
}

#[test]
fn full_binary_trees_are_counted_by_height() {
    // OEIS A006894. Every sum of them is a solution, but for 0 and L1.
    for (height, trees) in (1..).zip([1, 2, 4, 11, 67, 2279]) {
        let count = (&Natural::ONE << trees) - Natural::from(2);
        assert_eq!(
            full_binary().restrict(&within(0, height)).unwrap().count(),
            Ok(count.into())
        );
    }
}

#[test]
fn infinite_sets_reach_their_small_solutions() {
    let small = SMALL
        .iter()
        .filter(|c| c.states() <= 2.into())
        .cloned()
        .collect_vec();
    for (a, b) in [("0", "0"), ("L1", "L1"), ("L2", "L1 + L2 + map[_,1,1]")] {
        let [a, b] = [a, b].map(sum);
        let solves = |x: &Sum| times(&a, x) == b;
        let wanted = span(&Boolean, 2, &small).into_iter().filter(solves);
        assert_reaches(&quotients(&a, &b), wanted, 5000, solves);
    }
}

#[test]
fn a_bound_of_any_size_decides() {
    // The states of the cycle have one leaf and two leaves in turn.
    let a = sum("L3");
    let b = times(&a, &sum("map[2,1,1,2,2]"));
    let set = quotients(&a, &b);
    assert!(set.restrict(&within(3_u64.pow(39), 0)).unwrap().is_empty());

    let even = set.restrict(&within(1 << 63, 0)).unwrap();
    assert_eq!(even.solution(), Ok(Some(sum("map[2,1,1,2,2]"))));
    assert_matches!(even.count(), Err(LimitError::Size { .. }));
    assert_eq!(even.restrict(&within(8, 0)).unwrap().count(), Ok(7.into()));
}

#[test]
fn plain_cycles_and_chains_are_counted_without_states() {
    let fork = sum("map[_,1,1]");
    let cycles = quotients(&fork, &fork).restrict(&within(1 << 62, 0));
    assert_eq!(cycles.unwrap().count(), Ok(((1 << 63) - 1).into()));

    let chains = quotients(&fork, &sum("L1 + map[_,1,1]")).restrict(&within(0, 1001));
    let count = Count::from((&Natural::ONE << 1000) - Natural::ONE) * 2.into();
    assert_eq!(chains.unwrap().count(), Ok(count));

    let a = sum("C18446744073709551616 + L2");
    let b = sum("C18446744073709551616 + L1 + L2 + L1000000000000000000");
    assert_eq!(
        quotients(&a, &b).solution(),
        Ok(Some(sum("C1 + L1000000000000000000")))
    );
}

#[test]
fn deep_trees_need_no_deep_stack() {
    const DEPTH: usize = 100_000;
    let path = (0..DEPTH).map(|state| state.checked_sub(1));
    let a = of_images(path.chain([Some(0)]).collect()).reduce(Boolean);
    assert_eq!(quotients(&a, &a).solution(), Ok(Some(sum("C1"))));
}

#[test]
fn large_planted_quotients_are_found() {
    let scrambled = |state: usize| state.wrapping_mul(2_654_435_761) >> 7;
    let tree = (0..60).map(|state| scrambled(state).checked_rem(state));
    let a = of_images(tree.collect()).reduce(Boolean);
    let map = (0..1000).map(|state| Some(scrambled(state * state) % 1000));
    let b = times(&a, &of_images(map.collect()).reduce(Boolean));
    let listed: Vec<Sum> = quotients(&a, &b).iter().take(5).try_collect().unwrap();
    assert_eq!(listed.len(), 5);
    assert!(listed.iter().all(|x| times(&a, x) == b));
}
