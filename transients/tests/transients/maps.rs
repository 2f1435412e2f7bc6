//! Explicit partial maps, for searches that know nothing of trees or necklaces.

use std::collections::HashSet;
use std::sync::LazyLock;

use formal_sums::{Monomial, Polynomial};
use fsum_transients::injective::{self, chains, cycles};
use fsum_transients::transformations::to_map;
use fsum_transients::{
    Bounds, Component, Equation, FormalSum, Limits, N, Natural, PartialMap, SolutionSet,
};
use proptest::prelude::*;

pub(crate) type System = FormalSum<N, Component>;

const MOST_STATES: usize = 7;

static ALL: LazyLock<Vec<Vec<System>>> = LazyLock::new(|| {
    let mut all = vec![vec![System::default()]];
    for states in 0..MOST_STATES {
        let grown = all[states].iter().flat_map(with_one_more_state);
        let mut different: Vec<System> = HashSet::<System>::from_iter(grown).into_iter().collect();
        different.sort_by_key(System::to_string);
        all.push(different);
    }
    all
});

/// The new state has no preimage, or is put into a cycle.
fn with_one_more_state(system: &System) -> Vec<System> {
    let images: Vec<Option<usize>> = explicit(system).images().collect();
    let new = images.len();
    let mut grown = Vec::new();
    for image in (0..=new).map(Some).chain([None]) {
        grown.push(of_images([&images[..], &[image]].concat()));
    }
    for state in 0..new {
        let mut longer = [&images[..], &[images[state]]].concat();
        longer[state] = Some(new);
        grown.push(of_images(longer));
    }
    grown
}

/// Each partial map on so many states, once up to isomorphism.
pub(crate) fn all_maps(states: usize) -> &'static [System] {
    &ALL[states]
}

pub(crate) fn of_images(images: Vec<Option<usize>>) -> System {
    PartialMap::new(images).unwrap().components()
}

pub(crate) fn system(text: &str) -> System {
    text.parse().unwrap()
}

pub(crate) fn explicit(system: &System) -> PartialMap {
    to_map(system, &Limits::default()).unwrap()
}

pub(crate) fn states(system: &System) -> usize {
    explicit(system).states()
}

/// By the definition.
pub(crate) fn product(a: &System, x: &System) -> System {
    let pairs = explicit(a).direct_product(&explicit(x), &Limits::default());
    pairs.unwrap().components()
}

/// `c₀ + c₁·x + …`.
pub(crate) fn value(coefficients: &[System], x: &System) -> System {
    let horner = |total: System, c: &System| product(&total, x) + c;
    coefficients.iter().rev().fold(System::default(), horner)
}

pub(crate) fn equation(left: Vec<(Monomial, System)>, b: &System) -> Equation {
    Equation::new(Polynomial::from_terms(N, left), b.clone().into())
}

pub(crate) fn polynomial_equation(coefficients: &[System], b: &System) -> Equation {
    let term = |(power, c): (u64, &System)| (Monomial::power(0, power), c.clone());
    equation((0..).zip(coefficients).map(term).collect(), b)
}

/// Maps with such numbers of states. Most are total, and many are permutations.
pub(crate) fn maps(
    states: std::ops::RangeInclusive<usize>,
) -> impl Strategy<Value = System> + Clone {
    let of_size = |n: usize| {
        let state = 0..n.max(1);
        let total = prop::collection::vec(state.clone().prop_map(Some), n);
        let partial = prop::collection::vec(prop::option::weighted(0.75, state.clone()), n);
        let forest = prop::collection::vec(state, n).prop_map(|parents| {
            let numbered = parents.into_iter().enumerate();
            numbered
                .map(|(v, parent)| v.checked_sub(parent + 1))
                .collect()
        });
        let permutation = Just((0..n).map(Some).collect::<Vec<_>>()).prop_shuffle();
        prop_oneof![4 => total, 2 => partial, 2 => forest, 2 => permutation]
    };
    states.prop_flat_map(of_size).prop_map(of_images)
}

pub(crate) fn any_bounds() -> impl Strategy<Value = Bounds> {
    let cycles = prop_oneof![
        Just(cycles::Bounds::all()),
        Just(cycles::Bounds::none()),
        (1..7_u64).prop_map(cycles::Bounds::dividing),
    ];
    let chains = prop_oneof![
        Just(chains::Bounds::all()),
        (0..5_u64).prop_map(chains::Bounds::up_to)
    ];
    (cycles, chains, prop::bool::weighted(0.7)).prop_map(|(cycles, chains, has_transients)| {
        let bounds = Bounds::new(injective::Bounds::new(cycles, chains));
        match has_transients {
            true => bounds,
            false => bounds.without_transients(),
        }
    })
}

pub(crate) fn is_within(x: &System, bounds: &Bounds) -> bool {
    x.basis().all(|component| bounds.admits(component))
}

/// Checks the verdict, the one solution, the count and the list against all the solutions.
pub(crate) fn assert_is<T: SolutionSet>(set: &T, expected: &[T::Solution])
where
    T::Solution: std::fmt::Debug + PartialEq,
{
    let reason = set.obstruction().map(ToString::to_string);
    assert_eq!(
        reason.is_some(),
        expected.is_empty(),
        "{reason:?}, {expected:?}"
    );
    assert_eq!(set.count(), Ok(Natural::from(expected.len() as u64).into()));
    let solution = set.solution().unwrap();
    assert_eq!(solution.is_some(), !expected.is_empty());
    assert!(solution.is_none_or(|x| expected.contains(&x)));
    let listed: Vec<T::Solution> = set.iter().map(Result::unwrap).collect();
    assert_eq!(listed.len(), expected.len());
    for x in expected {
        assert!(listed.contains(x), "{x:?} is not listed");
        assert_eq!(set.contains(x), Ok(true));
    }
}

#[test]
fn the_search_has_every_partial_map() {
    // OEIS A126285.
    let counts: Vec<usize> = (0..=MOST_STATES).map(|n| all_maps(n).len()).collect();
    assert_eq!(counts, [1, 2, 6, 16, 45, 121, 338, 929]);
}
