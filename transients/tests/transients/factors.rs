//! Factors, against the explicit products of all small maps.

use std::collections::{HashMap, HashSet};
use std::ops::RangeInclusive;
use std::sync::LazyLock;
use std::time::Duration;

use fsum_transients::transformations::generate::{Kind, Systems};
use fsum_transients::{
    LimitError, Limits, Natural, SolutionSet, divide, divisors, factor, is_irreducible,
};
use itertools::{Itertools, iproduct};
use proptest::prelude::*;

use crate::maps::{System, all_maps, maps, of_images, product, states, system};
use crate::oracle;

/// The brute force knows every product up to this size.
const MOST_STATES: usize = 12;

/// Each product, with all its ordered pairs of factors of at least two states.
static SPLITS: LazyLock<HashMap<System, Vec<[System; 2]>>> = LazyLock::new(|| {
    let mut splits: HashMap<System, Vec<[System; 2]>> = HashMap::new();
    for (m, n) in iproduct!(2..MOST_STATES, 2..MOST_STATES) {
        if m * n > MOST_STATES {
            continue;
        }
        for (x, y) in iproduct!(all_maps(m), all_maps(n)) {
            let pairs = splits.entry(product(x, y)).or_default();
            pairs.push([x.clone(), y.clone()]);
        }
    }
    splits
});

/// A factorisation, whatever its order.
fn texts(factors: &[System]) -> Vec<String> {
    factors.iter().map(System::to_string).sorted().collect()
}

fn by_brute_force(b: &System) -> HashSet<Vec<String>> {
    let Some(pairs) = SPLITS.get(b) else {
        return HashSet::from([vec![b.to_string()]]);
    };
    let mut all = HashSet::new();
    for [x, y] in pairs {
        let [of_x, of_y] = [x, y].map(by_brute_force);
        for (u, v) in iproduct!(&of_x, &of_y) {
            all.insert(u.iter().chain(v).cloned().sorted().collect());
        }
    }
    all
}

fn all_factorisations(b: &System) -> Vec<Vec<System>> {
    let set = factor(b, &Limits::default()).unwrap();
    let listed: Vec<Vec<System>> = set.iter().map(Result::unwrap).collect();
    assert_eq!(set.count(), Ok((listed.len() as u64).into()), "{b}");
    assert!(listed.contains(&set.solution().unwrap().unwrap()), "{b}");
    assert!(listed.iter().all_unique(), "{b}");
    listed
}

fn all_divisors(b: &System) -> Vec<System> {
    let listed = divisors(b, &Limits::default()).map(Result::unwrap);
    listed.collect()
}

#[test]
fn every_small_product_has_the_factorisations_of_the_brute_force() {
    for b in SPLITS.keys() {
        let listed = all_factorisations(b);
        let listed: HashSet<_> = listed.iter().map(|factors| texts(factors)).collect();
        assert_eq!(listed, by_brute_force(b), "{b}");
    }
}

#[test]
fn every_other_small_system_is_irreducible() {
    let limits = Limits::default();
    for size in 2..=MOST_STATES {
        for b in Systems::new(size, Kind::Partial).iter(&limits).unwrap() {
            let expected = !SPLITS.contains_key(&b);
            assert_eq!(is_irreducible(&b, &limits), Ok(expected), "{b}");
        }
    }
}

#[test]
fn every_small_product_has_the_divisors_of_the_brute_force() {
    // Far more divides a system with no arrow.
    for (b, pairs) in SPLITS
        .iter()
        .filter(|(b, _)| b.basis().ne(system("L1").basis()))
    {
        let proper = pairs.iter().map(|[x, _]| x.clone());
        let expected = proper.unique().chain([system("C1"), b.clone()]);
        assert_eq!(texts(&all_divisors(b)), texts(&expected.collect_vec()));
    }
}

#[test]
fn every_system_of_the_right_size_divides_one_with_no_arrow() {
    let expected = [all_maps(1), all_maps(2), all_maps(4)].concat();
    assert_eq!(texts(&all_divisors(&system("4L1"))), texts(&expected));
    assert_eq!(texts(&all_divisors(&system("L1"))), ["C1", "L1"]);
    assert_eq!(texts(&all_divisors(&system("C1"))), ["C1"]);
}

#[test]
fn every_system_divides_zero() {
    let expected = (0..=4).flat_map(all_maps).cloned().collect_vec();
    let listed = divisors(&system("0"), &Limits::default()).take(expected.len());
    let listed = listed.map(Result::unwrap).collect_vec();
    assert_eq!(texts(&listed), texts(&expected));
}

#[test]
fn systems_of_at_most_one_state_are_not_irreducible() {
    for (text, expected) in [("0", None), ("L1", None), ("C1", Some(Vec::new()))] {
        let set = factor(&system(text), &Limits::default()).unwrap();
        assert!(!set.is_irreducible());
        assert_eq!(set.is_empty(), expected.is_none());
        assert_eq!(set.contains(&Vec::new()), Ok(expected.is_some()));
        assert_eq!(set.iter().count(), expected.iter().count());
        assert_eq!(set.solution(), Ok(expected));
    }
}

#[test]
fn a_factorisation_has_only_irreducible_factors_and_the_right_product() {
    let set = factor(&system("4C2"), &Limits::default()).unwrap();
    let contains = |factors: &[&str]| set.contains(&factors.iter().map(|f| system(f)).collect());
    assert_eq!(contains(&["C2", "2C1", "C2"]), Ok(true));
    assert_eq!(contains(&["C2", "4C1"]), Ok(false));
    assert_eq!(contains(&["2C1", "2C1", "2C1"]), Ok(false));
    assert_eq!(contains(&["C2", "C2", "C2", "C1"]), Ok(false));
}

#[test]
fn two_connected_systems_with_a_fixed_point_can_factor_in_two_ways() {
    let b = product(&system("map[1,1,1]"), &system("map[1,1,2,2]"));
    let listed = all_factorisations(&b);
    let other = [system("map[1,1]"), system("map[1,1,1,3,3,3]")];
    assert_eq!(listed.len(), 2);
    assert!(listed.contains(&other.to_vec()));
}

/// Sums with repeated components, whose necklaces can be wound in many ways.
fn wound_systems() -> impl Strategy<Value = System> {
    let term = (maps(1..=4), 1..=6_u64, 1..=3_u64)
        .prop_map(|(x, length, copies)| product(&x, &system(&format!("{copies}C{length}"))));
    prop::collection::vec(term, 1..=3).prop_map(|terms| terms.into_iter().flatten().collect())
}

fn assert_is_factored(b: &System) {
    let limits = Limits::default();
    let factors = factor(b, &limits).unwrap().solution().unwrap().unwrap();
    assert!(factors.len() > 1, "{b}");
    assert!(factors.iter().all(|f| is_irreducible(f, &limits).unwrap()));
    assert_eq!(&factors.iter().fold(system("C1"), |p, f| &p * f), b);
}

/// The divisors of `x·y` include both, and the small ones are those that division accepts.
fn assert_both_are_found(x: &System, y: &System) {
    let b = x * y;
    assert_is_factored(&b);
    let found = all_divisors(&b);
    assert!(found.contains(x) && found.contains(y), "{x} and {y}");
    for a in (1..=4).flat_map(all_maps) {
        let divides = !divide(a, &b, &Limits::default()).unwrap().is_empty();
        assert_eq!(found.contains(a), divides, "{a} and {b}");
    }
}

fn with_cycle(states: RangeInclusive<usize>) -> impl Strategy<Value = System> {
    let has_cycle = |x: &System| x.basis().any(|component| component.cycle().is_some());
    maps(states).prop_filter("it has no cycle", has_cycle)
}

proptest! {
    #![proptest_config(oracle::seeded(200))]

    #[test]
    fn any_product_is_factored(x in maps(2..=30), y in maps(2..=30)) {
        assert_is_factored(&product(&x, &y));
    }

    #[test]
    fn factors_with_a_cycle_are_found(x in with_cycle(2..=24), y in with_cycle(5..=24)) {
        assert_both_are_found(&x, &y);
    }

    #[test]
    fn factors_with_a_common_factor_are_found(
        a in with_cycle(2..=7),
        x in with_cycle(1..=4),
        y in with_cycle(1..=4),
    ) {
        assert_both_are_found(&product(&a, &x), &product(&a, &y));
    }
}

proptest! {
    #![proptest_config(oracle::seeded(100))]

    #[test]
    fn factors_with_many_windings_are_found(x in wound_systems(), y in wound_systems()) {
        let [x, y] = [x, y].map(|factor| factor + system("map[1,1]"));
        prop_assume!(states(&x) * states(&y) <= 2000);
        assert_both_are_found(&x, &y);
    }
}

#[test]
fn lengths_and_multiplicities_stay_numbers() {
    for [x, y] in [
        ["C1 + L2", "C3 + L1000000000000"],
        [
            "7C1 + 1000000000map[1,1]",
            "1000000009C1 + 1000000007map[1,1]",
        ],
        ["C2 + 5C7 + C101 + C1000000000000", "C1 + C3"],
        ["1558C1 + 948map[1,1]", "C12 + map[2,3,1,1,4,5,6,7,8]"],
        [
            "449C1 + 647map[1,1]",
            "2C1 + 3C3 + 8C6 + 2map[2,3,4,5,6,7,8,9,10,11,12,1,3]",
        ],
        ["1000000map[2,1,1] + C3", "1000001map[2,1,1] + C5"],
    ] {
        assert_is_factored(&(system(x) * system(y)));
    }
    for b in [
        "C1 + L999999999999999999",
        "C1 + C999999999999999997 + map[1,1]",
    ] {
        assert_eq!(is_irreducible(&system(b), &Limits::default()), Ok(true));
    }
}

#[test]
fn a_size_that_cannot_be_factored_need_not_be() {
    let mersenne = |exponent: usize| (&Natural::ONE << exponent) - Natural::ONE;
    let size = mersenne(521) * mersenne(607);
    let x = system(&format!("map[1,1] + C{}", size - Natural::from(2)));
    assert_eq!(is_irreducible(&x, &Limits::default()), Ok(true));
    assert_is_factored(&(x * system("C1 + L2")));
}

#[test]
fn a_list_of_very_many_factorisations_starts_at_once() {
    let shallow = system("L1 + map[_,1,1]") * system("map[_,1,1,3] + 3map[2,3,1,1,2,2,3,3]");
    let multiples = ["720720C720720", "720720map[2,1,1,2]", "720720L1"].map(system);
    for b in multiples.into_iter().chain([shallow]) {
        let set = factor(&b, &Limits::default()).unwrap();
        let first = set.iter().take(20).map(Result::unwrap).collect_vec();
        assert!(first.len() > 1 && first.iter().all_unique());
        assert!(
            first
                .iter()
                .all(|factors| set.contains(factors) == Ok(true))
        );
    }
}

#[test]
fn a_permutation_with_many_splits_lists_as_many_factorisations_as_it_counts() {
    assert!(all_factorisations(&system("24C24")).len() > 1);
}

#[test]
fn a_forest_times_a_map_of_its_size_is_factored() {
    let forest = of_images((0..108).map(|n| (n >= 40).then_some(n % 40 / 3)).collect());
    let regular = of_images(
        (0..108_usize)
            .map(|n| Some(n.saturating_sub(1) / 4))
            .collect(),
    );
    assert_is_factored(&product(&forest, &regular));
}

#[test]
fn a_power_of_a_random_map_is_factored() {
    let mut random = fastrand::Rng::with_seed(1);
    for (size, exponent) in [(200, 2), (40, 3)] {
        let x = of_images((0..size).map(|_| Some(random.usize(..size))).collect());
        let b = (1..exponent).fold(x.clone(), |power, _| product(&power, &x));
        let factors = factor(&b, &Limits::default()).unwrap().solution();
        assert_eq!(factors, Ok(Some(vec![x; exponent])));
    }
}

#[test]
fn a_limit_is_no_proof_of_irreducibility() {
    let x = of_images((0..300).map(|n| Some((n * n + 1) % 300)).collect());
    let y = of_images((0..301).map(|n| Some((n * n * n + n) % 301 / 2)).collect());
    let b = product(&x, &(y + system("map[1,1]")));
    let no_time = Limits::default().with_timeout(Duration::ZERO);
    assert_eq!(is_irreducible(&b, &no_time), Err(LimitError::Time));
    for max_terms in (0..12).map(|bits| 1 << bits) {
        let limits = Limits::default().with_max_terms(max_terms);
        assert_ne!(is_irreducible(&b, &limits), Ok(true));
    }
}
