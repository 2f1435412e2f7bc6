//! `P(x) = Q(x)` where a coefficient has a chain or a tree.

use fsum_transients::transformations::generate::{Kind, Systems};
use fsum_transients::{Bounds, Limits, Natural, SolutionSet};
use proptest::prelude::*;

use crate::both_sides::{solved, with_roots};
use crate::cases::{Side, search, size, some_bounds, try_solve};
use crate::maps::{System, assert_is, maps, system};
use crate::oracle::seeded;

fn values(texts: &[&str]) -> Vec<Vec<System>> {
    texts.iter().map(|x| vec![system(x)]).collect()
}

fn injective_maps(states: usize) -> impl Iterator<Item = System> {
    let all = Systems::new(states, Kind::Injective);
    all.iter(&Limits::default()).unwrap()
}

#[test]
fn chains_of_any_length_stay_numbers() {
    for n in [23_u64, 1_000_000_000_000_000_000] {
        let expected = values(&["0", &format!("L{n}"), &format!("{n}L1")]);
        assert_is_listed(&format!("L{n}*x"), &expected);
    }
}

/// The solutions of `x² = right`. No product is built, as it may be too long.
fn assert_is_listed(right: &str, expected: &[Vec<System>]) {
    let roots = solved("xx", right, &Bounds::all());
    let listed: Vec<_> = roots.iter().map(Result::unwrap).collect();
    assert!(expected.iter().all(|x| listed.contains(x)));
    assert_eq!(listed.len(), expected.len());
    assert_eq!(roots.count(), Ok((expected.len() as u64).into()));
}

#[test]
fn two_long_chains_are_roots() {
    let [a, b] = ["L24", "L25"].map(system);
    let equation = with_roots(&system("C1"), &System::default(), &a, &b);
    let roots = try_solve(&[equation], 1, &Bounds::all()).unwrap();
    // L1 + L24 has as many states as L25, and as many with an image as L24.
    assert_is(&roots, &values(&["L24", "L25", "L1 + L24"]));
}

#[test]
fn the_states_with_an_image_give_a_reason() {
    let roots = solved("xx, L30*", "31C1*x", &Bounds::all());
    assert_eq!(
        roots.obstruction().unwrap().to_string(),
        "if the unknown had n states with an image, then n^2 + 29 = 31n, and no whole n has that"
    );
}

#[test]
fn a_common_factor_leaves_a_constant_side() {
    let a = system("map[1,1,1,2,3]");
    let square = &a * &a;
    let equation = [Side::of("xx"), Side(vec![("x".into(), square.clone())])];
    let roots = try_solve(&[equation], 1, &Bounds::all()).unwrap();
    assert_is(
        &roots,
        &[vec![square], vec![system("0")], vec![system("25L1")]],
    );
}

#[test]
fn each_cut_of_a_forest_is_found_without_a_list() {
    let a = system("map[_,1,1,2,3]");
    let equation = [Side::of("xx"), Side(vec![("x".into(), &a * &a * &a)])];
    let roots = try_solve(&[equation], 1, &Bounds::all()).unwrap();
    // 0, and one forest for each of the depths 0, 1 and 2.
    assert_eq!(roots.count(), Ok(4.into()));
    assert!(roots.iter().all(|x| roots.contains(&x.unwrap()).unwrap()));
}

#[test]
fn coefficients_with_no_arrow_are_counted_by_sizes() {
    let limits = Limits::default();
    let of_size = Systems::new(60, Kind::Partial).count(&limits).unwrap();
    let count = solved("L1*xx", "60L1*x", &Bounds::all()).count().unwrap();
    assert_eq!(count, (of_size + Natural::ONE).into());
}

fn small_injective(most: usize) -> impl Strategy<Value = System> {
    prop::sample::select((0..=most).flat_map(injective_maps).collect::<Vec<_>>())
}

/// With few components, so that their chains are long.
fn long_chains() -> impl Strategy<Value = System> {
    let rest = prop::sample::select(&["0", "0", "C1", "C2", "2C1", "L1", "L2", "L3"][..]);
    (4..=9, rest).prop_map(|(n, rest)| system(&format!("L{n}")) + system(rest))
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn the_chains_are_those_that_a_search_finds(
        plus in small_injective(4),
        minus in prop_oneof![Just(System::default()), small_injective(3)],
        a in long_chains(),
        b in prop_oneof![long_chains(), small_injective(5)],
    ) {
        prop_assume!(size(&plus) != size(&minus));
        let solves = |x: &System| {
            let (s, t) = (x * x + &a * &b, x * (&a + &b));
            &plus * &s + &minus * &t == &plus * &t + &minus * &s
        };
        let mut sizes = vec![size(&a), size(&b)];
        sizes.dedup();
        let all = sizes.iter().flat_map(|n| injective_maps(n.to_usize().unwrap()));
        let expected: Vec<_> = all.filter(solves).map(|x| vec![x]).collect();
        let equation = with_roots(&plus, &minus, &a, &b);
        let roots = try_solve(&[equation], 1, &Bounds::all().without_transients()).unwrap();
        let listed: Vec<_> = roots.iter().map(Result::unwrap).collect();
        prop_assert!(expected.iter().all(|x| listed.contains(x)));
        prop_assert_eq!(listed.len(), expected.len());
        prop_assert_eq!(roots.count(), Ok((expected.len() as u64).into()));
    }

    #[test]
    fn a_common_factor_loses_no_solution(
        a in maps(1..=3),
        x in maps(1..=5),
        shared in prop_oneof![Just(System::default()), maps(1..=2)],
        bounds in some_bounds(),
    ) {
        let left = Side(vec![("xx".into(), a.clone()), ("x".into(), shared.clone())]);
        let equations = [[left, Side(vec![("x".into(), &a * &x + shared)])]];
        let roots = try_solve(&equations, 1, &bounds).unwrap();
        assert_is(&roots, &search(&equations, 1, 5, &bounds));
    }
}
