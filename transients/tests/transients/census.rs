//! The census, against the explicit products of all pairs of maps.

use std::assert_matches;
use std::collections::{HashMap, HashSet};

use fsum_transients::transformations::generate::{Kind, Systems};
use fsum_transients::{Census, LimitError, Limits, Natural, SolutionSet, factor};
use itertools::Itertools;

use crate::maps::{System, all_maps, explicit, product};

/// The texts of the factors, sorted.
type Factorisation = Vec<String>;

/// The factorisations of each reducible system on so many states, from all the systems of `list`.
fn factorisations(
    states: usize,
    list: &dyn Fn(usize) -> Vec<System>,
) -> HashMap<System, HashSet<Factorisation>> {
    let of_each = |size: usize| {
        let mut reducible = factorisations(size, list);
        let with_factorisations = |x: System| {
            let itself = HashSet::from([vec![x.to_string()]]);
            (reducible.remove(&x).unwrap_or(itself), x)
        };
        list(size)
            .into_iter()
            .map(with_factorisations)
            .collect_vec()
    };
    let mut found: HashMap<System, HashSet<Factorisation>> = HashMap::new();
    for size in (2..=states.isqrt()).filter(|&size| states.is_multiple_of(size)) {
        let greater = of_each(states / size);
        for ((of_x, x), (of_y, y)) in of_each(size).iter().cartesian_product(&greater) {
            let all = found.entry(product(x, y)).or_default();
            for (first, second) in of_x.iter().cartesian_product(of_y) {
                all.insert(first.iter().chain(second).cloned().sorted().collect());
            }
        }
    }
    found
}

fn is_of_kind(system: &System, kind: Kind) -> bool {
    let map = explicit(system);
    (map.is_total() || !kind.is_total()) && (map.is_injective() || !kind.is_injective())
}

fn is_connected(system: &System) -> bool {
    matches!(system.terms(), [(_, copies)] if copies.is_one())
}

fn assert_counts<'a>(census: &Census, reducible: impl Iterator<Item = &'a HashSet<Factorisation>>) {
    let counts = reducible.map(HashSet::len).collect_vec();
    let several = counts.iter().filter(|&&count| count > 1).count();
    let expected = [counts.len(), several].map(|count| Natural::from(count as u64));
    let found = [
        census.systems() - census.irreducible(),
        census.with_several_factorisations().clone(),
    ];
    assert_eq!(found, expected, "{census:?}");
}

/// The factors here are any partial maps, whatever the kind of the product.
#[test]
fn each_kind_agrees_with_all_products_of_partial_maps() {
    let limits = Limits::default();
    for states in 2..=14 {
        let reducible = factorisations(states, &|size| all_maps(size).to_vec());
        for kind in [
            Kind::Total,
            Kind::Partial,
            Kind::Permutation,
            Kind::Injective,
        ] {
            let of_kind = reducible.iter().filter(|(b, _)| is_of_kind(b, kind));
            let connected = of_kind.clone().filter(|(b, _)| is_connected(b));
            let census = Census::of(states, kind, &limits).unwrap();
            assert_counts(&census, of_kind.map(|(_, all)| all));
            let census = Census::of_connected(states, kind, &limits).unwrap();
            assert_counts(&census, connected.map(|(_, all)| all));
        }
    }
}

#[test]
fn later_rows_agree_with_the_products_of_their_kind() {
    let limits = Limits::default();
    let rows = [
        (Kind::Total, [15, 16, 18, 25]),
        (Kind::Permutation, [24, 32, 36, 65]),
    ];
    for (kind, sizes) in rows {
        let list = |size| Systems::new(size, kind).iter(&limits).unwrap().collect();
        for states in sizes {
            let census = Census::of(states, kind, &limits).unwrap();
            assert_counts(&census, factorisations(states, &list).values());
        }
    }
}

#[test]
fn the_counts_are_those_of_factoring_every_system() {
    let limits = Limits::default();
    let rows = [
        (Kind::Total, 12),
        (Kind::Partial, 9),
        (Kind::Permutation, 32),
        (Kind::Injective, 16),
    ];
    for (kind, most_states) in rows {
        for states in 2..=most_states {
            let mut irreducible: u64 = 0;
            let mut several: u64 = 0;
            for system in Systems::new(states, kind).iter(&limits).unwrap() {
                let factorisations = factor(&system, &limits).unwrap();
                irreducible += u64::from(factorisations.is_irreducible());
                several += u64::from(factorisations.iter().nth(1).is_some());
            }
            let census = Census::of(states, kind, &limits).unwrap();
            assert_eq!(
                *census.irreducible(),
                irreducible.into(),
                "{kind:?} {states}"
            );
            assert_eq!(*census.with_several_factorisations(), several.into());
        }
    }
}

#[test]
fn nothing_on_fewer_than_two_states_is_irreducible() {
    for states in [0, 1] {
        let census = Census::of(states, Kind::Partial, &Limits::default()).unwrap();
        assert!(census.irreducible().is_zero());
    }
}

#[test]
fn little_memory_takes_more_passes_to_the_same_counts() {
    let little = Limits::default().with_max_terms(100);
    let census = Census::of(20, Kind::Total, &little).unwrap();
    assert_eq!(Ok(census), Census::of(20, Kind::Total, &Limits::default()));
}

#[test]
fn a_hopeless_census_is_refused_and_a_prime_size_is_not() {
    let limits = Limits::default();
    let refusal = Census::of(100, Kind::Total, &limits);
    assert_matches!(refusal, Err(LimitError::Steps { .. }));
    let census = Census::of(101, Kind::Total, &limits).unwrap();
    assert_eq!(census.irreducible(), census.systems());
}
