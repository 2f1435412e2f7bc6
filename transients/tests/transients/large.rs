//! Deep trees and long cycles, on the small stack of a test thread.

use fsum_transients::{Limits, SolutionSet, divide, factor, root};

use crate::maps::{System, of_images, product, system};

/// A path into `end`, with a leaf at some of its states.
fn caterpillar(length: usize, end: Option<usize>, pattern: usize) -> System {
    let path = (0..length).map(|state| state.checked_sub(1).or(end));
    let legs = (0..length).filter(|state| ((state * state + pattern) % 1009).is_multiple_of(3));
    of_images(path.chain(legs.map(Some)).collect())
}

fn quotient(a: &System, b: &System) -> System {
    let quotients = divide(a, b, &Limits::default()).unwrap();
    quotients.solution().unwrap().unwrap()
}

#[test]
fn deep_systems_are_divided() {
    let small = system("map[1,1,1,2]");
    for end in [Some(0), None] {
        let deep = caterpillar(40_000, end, 0);
        let b = product(&small, &deep);
        assert_eq!(quotient(&small, &b), deep);
        assert_eq!(product(&deep, &quotient(&deep, &b)), b);
    }
}

#[test]
fn two_deep_systems_are_told_apart() {
    for [a_length, x_length] in [[150, 150], [150, 90], [90, 150]] {
        let a = caterpillar(a_length, Some(0), 1);
        let x = caterpillar(x_length, Some(0), 2) + caterpillar(x_length, Some(2), 2);
        assert_eq!(quotient(&a, &product(&a, &x)), x);
    }
}

#[test]
fn deep_systems_are_factored() {
    let long_and_small = [caterpillar(40_000, Some(0), 0), system("map[1,1,1,2]")];
    let both_deep = [caterpillar(90, Some(0), 1), caterpillar(150, Some(2), 2)];
    for [x, y] in [long_and_small, both_deep] {
        let factors = factor(&product(&x, &y), &Limits::default()).unwrap();
        let factors = factors.solution().unwrap().unwrap();
        assert!(factors.contains(&x) && factors.contains(&y));
    }
}

#[test]
fn a_deep_system_is_the_root_of_its_square() {
    for end in [Some(0), Some(3), None] {
        let x = caterpillar(150, end, 5);
        assert_eq!(root(&product(&x, &x), 2, &Limits::default()), Ok(Some(x)));
    }
}

#[test]
fn a_long_cycle_with_one_leaf_is_turned_in_linear_time() {
    let length = 100_000;
    let x = of_images((1..length).chain([0, 7]).map(Some).collect());
    let a = system("map[1,1]");
    assert_eq!(quotient(&a, &product(&a, &x)), x);
}
