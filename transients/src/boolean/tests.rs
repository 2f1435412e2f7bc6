//! The stream of fitting components against explicit products. A listing of solutions draws only
//! the first few of them, so it cannot show that the later ones come.

use std::collections::BTreeSet;

use formal_sums::{Boolean, Limits, N, Natural};
use fsum_injective::{chains, cycles};
use fsum_transformations::{Component, to_map};
use itertools::{Itertools, iproduct};

use super::everything;
use super::fitting::Fitting;
use super::terms::Sum;
use crate::bounds::Bounds;

const MOST_STATES: u64 = 5;
/// Every fitting component of that size comes among so many.
const MOST_DRAWN: usize = 10_000;
/// No finite grammar below has more components.
const MOST_IF_FINITE: usize = 100;

fn product(a: &Sum, x: &Sum) -> Sum {
    let limits = Limits::default();
    let explicit = |sum: &Sum| to_map(&sum.map_coefficients(N, |_| Natural::ONE), &limits).unwrap();
    let pairs = explicit(a).direct_product(&explicit(x), &limits).unwrap();
    pairs.components().reduce(Boolean)
}

fn small_components() -> Vec<Component> {
    let all = Bounds::all();
    let components = everything::components(&all, &Limits::default()).map(Result::unwrap);
    components
        .take_while(|c| c.states() <= MOST_STATES.into())
        .collect()
}

#[test]
fn everything_has_each_connected_map() {
    // The sums of OEIS A000081 and A002861.
    let sizes = small_components()
        .iter()
        .map(Component::states)
        .dedup_with_count()
        .map(|(count, _)| count)
        .collect_vec();
    assert_eq!(sizes, [1 + 1, 1 + 2, 2 + 4, 4 + 9, 9 + 20]);
}

#[test]
fn each_fitting_component_comes_once_with_what_it_makes() {
    let small = small_components();
    let narrow = fsum_injective::Bounds::new(cycles::Bounds::dividing(2), chains::Bounds::up_to(3));
    let divisors = ["L2", "L3", "map[_,1,1,2] + L2", "C2 + L2"];
    let planted = small.iter().zip(small.iter().rev()).step_by(2);
    let trees = fsum_injective::Bounds::new(cycles::Bounds::none(), chains::Bounds::all());
    let ranges = [Bounds::all(), Bounds::new(narrow), Bounds::new(trees)];
    for (a, (c, d), bounds) in iproduct!(divisors, planted, ranges) {
        let a: Sum = a.parse().unwrap();
        let b = product(&a, &Sum::from_basis(Boolean, [c.clone(), d.clone()]));
        let fits = |c: &&Component| bounds.admits(c) && product(&a, &(*c).clone().into()) + &b == b;
        let mut wanted: BTreeSet<&Component> = small.iter().filter(fits).collect();

        let fitting = Fitting::find(&a, &b, &bounds, &Limits::default()).unwrap();
        let mut seen = BTreeSet::new();
        for drawn in fitting.components(&Limits::default()).take(MOST_DRAWN) {
            let (component, column) = drawn.unwrap();
            let made = column.map_basis(|&place| Some(b.terms()[place].0.clone()));
            assert_eq!(product(&a, &component.clone().into()), made);
            assert!(bounds.admits(&component));
            wanted.remove(&component);
            assert!(seen.insert(component));
            if wanted.is_empty() && seen.len() > small.len() {
                break;
            }
        }
        assert!(wanted.is_empty(), "{wanted:?} for ({a})·x = {b}");

        if let Fitting::Grammar(occurrences) = &fitting {
            let goes_on = fitting
                .components(&Limits::default())
                .nth(MOST_IF_FINITE)
                .is_some();
            assert_eq!(occurrences.are_infinite(), goes_on, "({a})·x = {b}");
        }
    }
}
