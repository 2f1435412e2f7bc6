//! `a·x = b` over prime fields.

use fsum_injective::cycles::size;
use fsum_injective::formal_sums::{Count, PrimeField};
use fsum_injective::{F2, FormalSum, Fp, Injective, SolutionSet, chain_part, cycle_part, divide};
use itertools::Itertools;
use proptest::prelude::*;
use proptest::sample::select;

use crate::oracle::{assert_finds, assert_reaches, count_quotients, seeded, span, sums};
use crate::{Window, limits, sum, window};

/// Windows whose span is small enough to search, modulo 2 and modulo 3.
const WINDOWS_MODULO_2: &[Window] = &[
    window(0, 5),
    window(1, 6),
    window(3, 4),
    window(6, 3),
    window(4, 0),
    window(15, 1),
];
const WINDOWS_MODULO_3: &[Window] = &[
    window(0, 4),
    window(1, 3),
    window(2, 2),
    window(6, 1),
    window(3, 0),
];

/// `a·x = b`, and a window that holds `a` and `b`.
#[derive(Debug)]
struct Equation<K: PrimeField> {
    a: FormalSum<K, Injective>,
    b: FormalSum<K, Injective>,
    window: Window,
}

/// Equations in one of these windows. Three in four have a planted solution.
fn equations<K: PrimeField>(
    field: K,
    windows: &'static [Window],
) -> impl Strategy<Value = Equation<K>> {
    select(windows).prop_flat_map(move |window| {
        let sum = sums(field.clone(), window.basis(), 4);
        let is_planted = prop::bool::weighted(0.75);
        (sum.clone(), sum, is_planted).prop_map(move |(a, x, is_planted)| {
            let b = if is_planted { &a * x } else { x };
            Equation { a, b, window }
        })
    })
}

fn check_against_search<K: PrimeField>(equation: &Equation<K>, range: Window) {
    let Equation { a, b, window } = equation;
    let prime = a.ring().characteristic().to_u64().unwrap();
    let solves = |x: &FormalSum<K, Injective>| a * x == *b;
    let set = divide(a, b, &limits()).unwrap();

    let bounded = set.restrict(&range.bounds()).unwrap();
    assert_finds(&bounded, &span(a.ring(), prime, &range.basis()), solves);
    assert_reaches(&set, [], 30, solves);

    // The set is infinite exactly when a new level, a new prime and new chains add solutions.
    let inner = count_quotients(a, b, &window.widened(1, 1).basis());
    let outer = count_quotients(a, b, &window.widened(prime * 7, 4).basis());
    let expected = if inner == outer {
        inner
    } else {
        Count::INFINITE
    };
    assert_eq!(set.count(), Ok(expected));
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn quotients_match_exhaustive_search(
        equation in equations(F2, WINDOWS_MODULO_2),
        range in select(WINDOWS_MODULO_2),
    ) {
        check_against_search(&equation, range);
    }

    #[test]
    fn quotients_match_exhaustive_search_modulo_3(
        equation in equations(Fp::new(3).unwrap(), WINDOWS_MODULO_3),
        range in select(WINDOWS_MODULO_3),
    ) {
        check_against_search(&equation, range);
    }
}

#[test]
fn the_set_is_a_union_over_parities() {
    let all = span(&F2, 2, &window(6, 2).basis());
    for (a, b) in all.iter().cartesian_product(&all) {
        let set = divide(a, b, &limits()).unwrap();
        let candidates = all.iter().step_by(5);
        let Some(cycles) = set.cycles() else {
            assert!(candidates.clone().all(|x| a * x != *b));
            continue;
        };
        for t in [false, true] {
            let x_t = cycles.with_size(&t).unwrap();
            let y_t = set.chains(&t).unwrap();
            for x in candidates.clone().filter(|x| size(&cycle_part(x)) == t) {
                let is_inside =
                    x_t.contains(&cycle_part(x)).unwrap() && y_t.contains(&chain_part(x)).unwrap();
                assert_eq!(is_inside, a * x == *b, "({a})·({x}) = {b}");
            }
        }
    }
}

#[test]
fn listing_reaches_all_of_an_infinite_set() {
    let a = sum("C2 + L2");
    let solves = |x: &_| &a * x == a;
    let set = divide(&a, &a, &limits()).unwrap();
    let short = span(&F2, 2, &window(6, 4).basis());
    assert_reaches(&set, short.into_iter().filter(solves), 1 << 13, solves);
}

fn modulo(prime: u64, text: &str) -> FormalSum<Fp, Injective> {
    FormalSum::parse(Fp::new(prime).unwrap(), text).unwrap()
}

#[test]
fn a_size_acts_as_its_residue() {
    let set = divide(&modulo(7, "L3"), &modulo(7, "2L3"), &limits()).unwrap();
    let first_chains = |t: u64| set.chains(&t.into()).unwrap().iter().take(20).collect_vec();
    assert_eq!(first_chains(7), first_chains(0));
    assert_eq!(first_chains(10), first_chains(3));
    assert_ne!(first_chains(0), first_chains(3));
}

#[test]
fn a_sum_over_another_field_is_no_solution() {
    let a = modulo(3, "C1 + L1");
    let set = divide(&a, &a, &limits()).unwrap();
    assert_eq!(set.contains(&modulo(3, "C1")), Ok(true));
    assert_eq!(set.contains(&modulo(5, "C1")), Ok(false));
}
