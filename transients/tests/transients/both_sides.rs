//! `P(x) = Q(x)` against exhaustive search.

use std::collections::HashSet;

use formal_sums::{Partitions, Polynomial};
use fsum_transients::injective::{self, Cycle, chains, cycles};
use fsum_transients::{
    Bounds, Equation, EquationError, Limits, N, Natural, Roots, SolutionSet, solve,
};
use itertools::Itertools;
use proptest::prelude::*;

use crate::cases::{Side, only_cycles, search, size, some_bounds, try_solve};
use crate::maps::{System, assert_is, is_within, maps, system};
use crate::oracle::seeded;

pub(crate) fn solved(left: &str, right: &str, bounds: &Bounds) -> Roots {
    try_solve(&[[left, right].map(Side::of)], 1, bounds).unwrap()
}

fn cycles_dividing(multiple: u64) -> Bounds {
    let lengths =
        injective::Bounds::new(cycles::Bounds::dividing(multiple), chains::Bounds::none());
    Bounds::new(lengths).without_transients()
}

fn permutations(states: u64) -> impl Iterator<Item = System> {
    let term = |(length, copies): (Natural, Natural)| (Cycle::new(length).unwrap().into(), copies);
    let partitions = Partitions::in_box(None, None).iter(&states.into());
    partitions.map(move |parts| parts.into_iter().map(term).collect())
}

/// `c·(x - a)·(x - b) = 0`, with no negative term. Here `c` is `plus - minus`.
pub(crate) fn with_roots(plus: &System, minus: &System, a: &System, b: &System) -> [Side; 2] {
    let side = |c: &System, d: &System| {
        let terms = [("xx", c.clone()), ("x", d * (a + b)), ("", c * a * b)];
        Side(
            terms
                .map(|(unknowns, c)| (unknowns.to_string(), c))
                .to_vec(),
        )
    };
    [side(plus, minus), side(minus, plus)]
}

/// The sums of cycles of up to so many states that solve it.
fn search_cycles(equation: &[Side; 2], most: u64, bounds: &Bounds) -> Vec<Vec<System>> {
    let value = |side: &Side, x: &System| {
        let term =
            |(unknowns, c): &(String, System)| unknowns.chars().fold(c.clone(), |p, _| p * x);
        side.0
            .iter()
            .map(term)
            .fold(System::default(), |sum, term| sum + term)
    };
    let solves =
        |x: &System| is_within(x, bounds) && equation.iter().map(|s| value(s, x)).all_equal();
    let all = (0..=most).flat_map(permutations);
    all.filter(solves).map(|x| vec![x]).collect()
}

#[test]
fn the_examples_have_their_solutions() {
    let expected = ["0", "5C1", "C5"].map(|x| vec![system(x)]);
    assert_is(&solved("xx", "5C1*x", &only_cycles()), &expected);
    let quartic = ["xxxx, 31C1*xx", "10C1*xxx, 30C1*x"].map(Side::of);
    let expected = search_cycles(&quartic, 12, &only_cycles());
    assert_eq!(expected.len(), 10);
    assert_is(
        &try_solve(&[quartic], 1, &only_cycles()).unwrap(),
        &expected,
    );
}

#[test]
fn values_stay_numbers() {
    // 0, and cycles of any one length that divides 10^18.
    let huge = "1000000000000000000C1*x";
    assert_eq!(
        solved("xx", huge, &only_cycles()).count(),
        Ok((1 + 19 * 19).into())
    );
    // And states with no image.
    assert_eq!(
        solved("xx", huge, &Bounds::all()).count(),
        Ok((2 + 19 * 19).into())
    );

    // 0, and fixed points and swaps with 10^18 states.
    let roots = solved("C2*xx", "1000000000000000000C2*x", &cycles_dividing(2));
    assert_eq!(roots.count(), Ok((10_u64.pow(18) / 2 + 2).into()));

    // 0, and the 73,155 partitions of 60 into its divisors.
    let roots = solved("C60*xx", "60C60*x", &cycles_dividing(60));
    assert_eq!(roots.count(), Ok(73_156.into()));
}

#[test]
fn roots_with_long_cycles_are_found() {
    let [a, b] = ["C2 + C3 + C1000000000", "C5 + C40353607"].map(system);
    let equation = with_roots(&system("C1"), &System::default(), &a, &b);
    let roots = try_solve(&[equation], 1, &only_cycles()).unwrap();
    let listed: Vec<System> = roots.iter().map(|x| x.unwrap().remove(0)).collect();
    assert!(listed.contains(&a) && listed.contains(&b));
    assert!(listed.iter().all(|x| x * x + &a * &b == x * (&a + &b)));
}

#[test]
fn exponents_stay_numbers() {
    let x = Polynomial::unknown(N, 0);
    let limits = Limits::default();
    let high = x.try_pow(&Natural::from(10).pow(30), &limits).unwrap();
    let equation = Equation::new(&x * &high, high * Polynomial::from(system("3C1")));
    let roots = solve(vec![equation], 1, &only_cycles(), &limits).unwrap();
    let listed: HashSet<_> = roots.iter().map(Result::unwrap).collect();
    assert_eq!(listed, ["0", "3C1", "C3"].map(|x| vec![system(x)]).into());
}

#[test]
fn without_a_bound_only_cycles_are_solved() {
    let equation = [["C2*x", "2C1*x"].map(Side::of)];
    let refusal = try_solve(&equation, 1, &Bounds::all()).unwrap_err();
    assert_eq!(refusal, EquationError::Unbounded);
    let roots = try_solve(&equation, 1, &only_cycles()).unwrap();
    assert_eq!(roots.is_infinite(), Ok(true));
    assert_is(
        &roots.restrict(&cycles_dividing(15)).unwrap(),
        &[vec![system("0")]],
    );
}

#[test]
fn the_reason_is_in_numbers_where_it_can_be() {
    let reason = |left, right| {
        let roots = solved(left, right, &only_cycles());
        roots.obstruction().unwrap().to_string()
    };
    assert_eq!(
        reason("xx, C1*", "3C1*x"),
        "if the unknown had n states, then n^2 + 1 = 3n, and no whole n has that"
    );
    assert_eq!(
        reason("xx, C1*", "C2*x"),
        "if the unknown had n fixed points, then n^2 + 1 = 0, and no whole n has that"
    );
}

fn sums_of_cycles(most_states: u64) -> impl Strategy<Value = System> {
    prop::sample::select((0..=most_states).flat_map(permutations).collect_vec())
}

fn bounds_on_cycles() -> impl Strategy<Value = Bounds> {
    prop_oneof![2 => Just(only_cycles()), 1 => (1..=12_u64).prop_map(cycles_dividing)]
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn the_sums_of_cycles_are_those_that_a_search_finds(
        plus in sums_of_cycles(6),
        minus in prop_oneof![Just(System::default()), sums_of_cycles(4)],
        a in sums_of_cycles(10),
        b in sums_of_cycles(10),
        bounds in bounds_on_cycles(),
    ) {
        if size(&plus) != size(&minus) {
            let equation = with_roots(&plus, &minus, &a, &b);
            let expected = search_cycles(&equation, 10, &bounds);
            assert_is(&try_solve(&[equation], 1, &bounds).unwrap(), &expected);
        }
    }

    #[test]
    fn a_free_top_point_loses_no_solution(
        (plus, minus) in (2..=6_u64).prop_flat_map(|states| {
            let all = prop::sample::select(permutations(states).collect_vec());
            (all.clone(), all)
        }),
        a in sums_of_cycles(6),
        b in sums_of_cycles(6),
        bounds in bounds_on_cycles(),
    ) {
        let equation = with_roots(&plus, &minus, &a, &b);
        let roots = try_solve(std::slice::from_ref(&equation), 1, &bounds).unwrap();
        if roots.is_infinite() == Ok(false) {
            // The sizes are not known to be small, so the search may miss some solutions.
            let listed: Vec<_> = roots.iter().map(Result::unwrap).collect();
            prop_assert!(search_cycles(&equation, 9, &bounds).iter().all(|x| listed.contains(x)));
            assert_is(&roots, &listed);
        } else {
            let mut unmet: HashSet<_> = search_cycles(&equation, 7, &bounds).into_iter().collect();
            let mut listed = HashSet::new();
            for x in roots.iter().take(100_000) {
                let x = x.unwrap();
                prop_assert_eq!(roots.contains(&x), Ok(true));
                unmet.remove(&x);
                prop_assert!(listed.insert(x));
                if unmet.is_empty() && listed.len() > 20 {
                    break;
                }
            }
            prop_assert!(unmet.is_empty() && listed.len() > 20);
        }
    }

    #[test]
    fn the_partial_maps_are_those_that_a_search_finds(
        c in prop_oneof![Just(system("C1")), maps(1..=2)],
        a in prop_oneof![sums_of_cycles(4), maps(0..=4)],
        b in prop_oneof![sums_of_cycles(5), maps(0..=4)],
        has_more_roots in any::<bool>(),
        bounds in some_bounds(),
    ) {
        let mut equation = with_roots(&c, &System::default(), &a, &b);
        if has_more_roots {
            for (unknowns, _) in equation.iter_mut().flat_map(|side| &mut side.0) {
                unknowns.push('x');
            }
        }
        let equations = [equation];
        let roots = try_solve(&equations, 1, &bounds).unwrap();
        assert_is(&roots, &search(&equations, 1, 5, &bounds));
    }
}
