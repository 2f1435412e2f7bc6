//! Roots and polynomial equations against exhaustive search and planted values.

use std::collections::HashMap;

use formal_sums::{Monomial, Polynomial};
use fsum_transients::{Bounds, Equation, Limits, N, Natural, Roots, SolutionSet, root, solve};
use proptest::prelude::*;

use crate::maps::{
    System, all_maps, any_bounds, assert_is, equation, is_within, maps, polynomial_equation,
    product, states, system, value,
};
use crate::oracle::seeded;

fn roots_of(coefficients: &[System], b: &System, bounds: &Bounds) -> Roots {
    let equation = polynomial_equation(coefficients, b);
    solve(vec![equation], 1, bounds, &Limits::default()).unwrap()
}

fn power(x: &System, exponent: u64) -> System {
    (0..exponent).fold(system("C1"), |power, _| product(&power, x))
}

#[test]
fn every_small_power_has_its_one_root() {
    for (states, exponent) in [(7, 2), (5, 3), (3, 5)] {
        for x in all_maps(states) {
            let found = root(&power(x, exponent), exponent, &Limits::default());
            assert_eq!(found, Ok(Some(x.clone())));
        }
    }
}

#[test]
fn a_product_has_a_root_only_if_it_is_a_square() {
    let roots: HashMap<System, &System> = all_maps(4).iter().map(|x| (power(x, 2), x)).collect();
    for x in all_maps(4) {
        for y in all_maps(4) {
            let b = product(x, y);
            let found = root(&b, 2, &Limits::default()).unwrap();
            assert_eq!(found.as_ref(), roots.get(&b).copied());
        }
    }
}

#[test]
fn powers_of_any_height_are_decided() {
    let limits = Limits::default();
    let two_to_the = |n: usize| system("C1").scale(&Natural::from(2).pow(n));
    assert_eq!(
        root(&two_to_the(200), 200, &limits),
        Ok(Some(two_to_the(1)))
    );
    assert_eq!(root(&two_to_the(200), 199, &limits), Ok(None));
    assert_eq!(
        root(&system("L1"), u64::MAX, &limits),
        Ok(Some(system("L1")))
    );
    assert_eq!(root(&system("C2"), u64::MAX, &limits), Ok(None));
    assert_eq!(root(&system("C1"), 0, &limits), Ok(Some(System::default())));
    assert_eq!(root(&system("C2"), 0, &limits), Ok(None));
}

#[test]
fn equal_terms_on_the_two_sides_cancel() {
    let x = |power: u64, c: &str| (Monomial::power(0, power), system(c));
    let left = Polynomial::from_terms(N, [x(1, "map[1,1]"), x(0, "L2 + 4C1")]);
    let right = Polynomial::from_terms(N, [x(2, "C1"), x(1, "map[1,1]"), x(0, "L2")]);
    let equation = Equation::new(left.clone(), right);
    let roots = solve(vec![equation], 1, &Bounds::all(), &Limits::default()).unwrap();
    assert_is(&roots, &[vec![system("2C1")]]);

    let equation = Equation::new(left, Polynomial::from_terms(N, [x(2, "C1")]));
    let roots = solve(vec![equation], 1, &Bounds::all(), &Limits::default()).unwrap();
    assert_is(&roots, &[]);
}

#[test]
fn an_unknown_that_is_not_written_is_free() {
    let square = equation(vec![(Monomial::power(1, 2), system("C1"))], &system("2C2"));
    let roots = solve(vec![square], 2, &Bounds::all(), &Limits::default()).unwrap();
    assert_eq!(roots.is_infinite(), Ok(true));
    for values in roots.iter().take(20) {
        assert_eq!(values.unwrap()[1], system("C2"));
    }
}

fn polynomials(most_states: usize) -> impl Strategy<Value = Vec<System>> {
    let lower = prop::collection::vec(maps(0..=most_states), 2..=3);
    (lower, maps(1..=most_states)).prop_map(|(lower, highest)| [lower, vec![highest]].concat())
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn the_roots_are_those_that_a_search_finds(
        coefficients in polynomials(3),
        x in maps(0..=4),
        other in maps(4..=4),
        is_planted in prop::bool::weighted(0.7),
        bounds in prop_oneof![Just(Bounds::all()), any_bounds()],
    ) {
        let mut b = value(&coefficients, &x);
        if !is_planted && states(&x) == 4 {
            // It has the right size, and much of the right shape.
            b = product(&value(&coefficients[1..], &x), &other) + &coefficients[0];
        }
        let solves = |y: &&System| is_within(y, &bounds) && value(&coefficients, y) == b;
        let expected = all_maps(states(&x)).iter().filter(solves);
        let expected: Vec<_> = expected.map(|y| vec![y.clone()]).collect();
        assert_is(&roots_of(&coefficients, &b, &bounds), &expected);
    }

    #[test]
    fn a_planted_root_is_found(coefficients in polynomials(4), x in maps(1..=10)) {
        let b = value(&coefficients, &x);
        let found = roots_of(&coefficients, &b, &Bounds::all()).solution().unwrap().unwrap();
        prop_assert_eq!(value(&coefficients, &found[0]), b);
    }

    #[test]
    fn a_square_has_its_root(x in maps(1..=40)) {
        prop_assert_eq!(root(&power(&x, 2), 2, &Limits::default()), Ok(Some(x)));
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn windings_of_cycles_are_those_that_a_search_finds(
        lengths in prop::collection::vec(prop::sample::select(&["0", "C2", "C3", "C4"][..]), 2),
        x in maps(6..=6),
    ) {
        let coefficients = [system("0"), system(lengths[0]), system(lengths[1]) + system("C6")];
        let b = value(&coefficients, &x);
        let roots = roots_of(&coefficients, &b, &Bounds::all());
        // A quick test first: the trees are forced.
        let unwound = |y: &System| system("C60") * y;
        let of_x = unwound(&x);
        let alike = all_maps(6).iter().filter(|y| unwound(y) == of_x);
        let expected = alike.filter(|y| value(&coefficients, y) == b);
        assert_is(&roots, &expected.map(|y| vec![y.clone()]).collect::<Vec<_>>());
    }
}
