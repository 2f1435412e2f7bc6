//! Polynomial systems in several unknowns against exhaustive search.

use std::assert_matches;
use std::collections::HashSet;

use formal_sums::{Polynomial, Quantity};
use fsum_transients::injective::{self, chains, cycles};
use fsum_transients::transformations::periodic;
use fsum_transients::{
    Bounds, Equation, EquationError, LimitError, Limits, N, Natural, Roots, SolutionSet, solve,
};
use itertools::Itertools;
use proptest::prelude::*;

use crate::maps::{System, all_maps, any_bounds, assert_is, is_within, maps, product, system};
use crate::oracle::seeded;

/// Terms such as `("xxy", c)`, for `c·x²·y`.
#[derive(Clone, Debug)]
pub(crate) struct Side(pub(crate) Vec<(String, System)>);

fn number(unknown: char) -> usize {
    "xyz".find(unknown).unwrap()
}

impl Side {
    /// From a text such as `C2*xx, xy, C3*`.
    pub(crate) fn of(text: &str) -> Self {
        let term = |term: &str| {
            let (coefficient, unknowns) = term.split_once('*').unwrap_or(("C1", term));
            (unknowns.to_string(), system(coefficient))
        };
        Self(text.split(", ").map(term).collect())
    }

    pub(crate) fn constant(b: System) -> Self {
        Self(vec![(String::new(), b)])
    }

    fn polynomial(&self) -> Polynomial<N, fsum_transients::Component> {
        let mut total = Polynomial::from(System::default());
        for (unknowns, coefficient) in &self.0 {
            let factors = unknowns.chars().map(|u| Polynomial::unknown(N, number(u)));
            total += factors.fold(Polynomial::from(coefficient.clone()), |p, x| p * x);
        }
        total
    }

    /// By explicit products.
    pub(crate) fn value(&self, values: &[System]) -> System {
        let mut total = System::default();
        for (unknowns, coefficient) in &self.0 {
            let factors = unknowns.chars().map(|u| &values[number(u)]);
            total += factors.fold(coefficient.clone(), |p, x| product(&p, x));
        }
        total
    }

    fn size(&self, sizes: &[usize]) -> Natural {
        let size_of = |(unknowns, c): &(String, System)| {
            let factors = unknowns.chars().map(|u| sizes[number(u)] as u64);
            size(c) * Natural::from(factors.product::<u64>())
        };
        self.0.iter().map(size_of).sum()
    }
}

pub(crate) fn size(system: &System) -> Natural {
    system.terms().iter().map(|(g, n)| g.states() * n).sum()
}

pub(crate) fn only_cycles() -> Bounds {
    let lengths = injective::Bounds::new(cycles::Bounds::all(), chains::Bounds::none());
    Bounds::new(lengths).without_transients()
}

pub(crate) fn try_solve(
    equations: &[[Side; 2]],
    unknowns: usize,
    bounds: &Bounds,
) -> Result<Roots, EquationError> {
    let equation = |[left, right]: &[Side; 2]| Equation::new(left.polynomial(), right.polynomial());
    let equations = equations.iter().map(equation).collect();
    solve(equations, unknowns, bounds, &Limits::default())
}

fn solved(left: &str, b: System, unknowns: usize, bounds: &Bounds) -> Roots {
    try_solve(&[[Side::of(left), Side::constant(b)]], unknowns, bounds).unwrap()
}

/// The solutions in which no unknown has more than so many states.
pub(crate) fn search(
    equations: &[[Side; 2]],
    unknowns: usize,
    most: usize,
    bounds: &Bounds,
) -> Vec<Vec<System>> {
    let mut solutions = Vec::new();
    for sizes in vec![0..=most; unknowns]
        .into_iter()
        .multi_cartesian_product()
    {
        if equations
            .iter()
            .any(|[l, r]| l.size(&sizes) != r.size(&sizes))
        {
            continue;
        }
        let within = |&n: &usize| all_maps(n).iter().filter(|x| is_within(x, bounds)).cloned();
        for values in sizes.iter().map(within).multi_cartesian_product() {
            if equations
                .iter()
                .all(|[l, r]| l.value(&values) == r.value(&values))
            {
                solutions.push(values);
            }
        }
    }
    solutions
}

/// An unknown of more than `most` states is in a solution only if it is free there.
fn assert_solves(equations: &[[Side; 2]], unknowns: usize, most: usize, bounds: &Bounds) {
    let roots = try_solve(equations, unknowns, bounds).unwrap();
    let expected = search(equations, unknowns, most, bounds);
    let is_free = |values: &Vec<System>, unknown: usize| {
        let mut larger = values.clone();
        larger[unknown] = system("40C1");
        equations
            .iter()
            .all(|[l, r]| l.value(&larger) == r.value(&larger))
    };
    let has_free = |values| (0..unknowns).any(|unknown| is_free(values, unknown));
    let admits_something = all_maps(1).iter().any(|x| is_within(x, bounds));
    let is_infinite = admits_something && expected.iter().any(has_free);
    assert_eq!(roots.is_infinite(), Ok(is_infinite));
    if !is_infinite {
        assert_is(&roots, &expected);
        let unbounded = try_solve(equations, unknowns, &Bounds::all()).unwrap();
        assert_is(&unbounded.restrict(bounds).unwrap(), &expected);
        return;
    }
    assert!(roots.count().unwrap().is_infinite());
    // A free unknown takes its larger values late.
    let is_late =
        |values: &Vec<System>, u: usize| size(&values[u]).bits() > 1 && is_free(values, u);
    let mut unmet: HashSet<_> = expected.into_iter().collect();
    unmet.retain(|values| !(0..unknowns).any(|unknown| is_late(values, unknown)));
    let mut listed = HashSet::new();
    for values in roots.iter().take(100_000) {
        let values = values.unwrap();
        assert!(values.iter().all(|x| is_within(x, bounds)));
        assert!(
            equations
                .iter()
                .all(|[l, r]| l.value(&values) == r.value(&values))
        );
        unmet.remove(&values);
        assert!(listed.insert(values), "a solution is listed twice");
        if unmet.is_empty() && listed.len() > 20 {
            return;
        }
    }
    panic!("{unmet:?} are not listed");
}

pub(crate) fn some_bounds() -> impl Strategy<Value = Bounds> {
    prop_oneof![Just(Bounds::all()), Just(only_cycles()), any_bounds()]
}

fn sides(
    monomials: &'static [&'static str],
    terms: std::ops::RangeInclusive<usize>,
) -> impl Strategy<Value = Side> {
    let coefficient = prop_oneof![2 => Just(system("C1")), 1 => maps(1..=2)];
    let monomial = prop::sample::select(monomials).prop_map(String::from);
    prop::collection::vec((monomial, coefficient), terms).prop_map(Side)
}

const IN_TWO: &[&str] = &["x", "y", "xy", "xx", "yy", "xxy", "xyy"];
const IN_THREE: &[&str] = &["x", "z", "xy", "yz", "xz", "yy", "xyz"];

#[test]
fn every_small_system_has_the_factors_that_a_search_finds() {
    for b in (0..=4).flat_map(all_maps) {
        for left in ["xy", "xxy", "xx, yy", "xx, xy"] {
            let equation = [Side::of(left), Side::constant(b.clone())];
            assert_solves(&[equation], 2, 4, &Bounds::all());
        }
    }
}

#[test]
fn lengths_and_multiplicities_stay_numbers() {
    let count = |left, b, unknowns| solved(left, system(b), unknowns, &only_cycles()).count();
    assert_eq!(count("xy", "C6", 2), Ok(4.into()));
    // Each of the two prime powers goes to one of the unknowns.
    assert_eq!(count("xyz", "C1000000000000000000", 3), Ok(9.into()));
}

#[test]
fn a_sum_of_squares_is_split_by_its_numbers() {
    let values = ["3C1 + C2 + 2C5 + C12 + C31", "C1 + 4C3 + C7 + C8 + C45"].map(system);
    let b = Side::of("xx, yy").value(&values);
    let roots = solved("xx, yy", b, 2, &only_cycles());
    assert!(roots.iter().contains(&Ok(values.to_vec())));
}

#[test]
fn systems_with_no_arrow_are_counted_by_their_sizes() {
    // One factor has no arrow. The other is any map, and the pairs of two such come once.
    let b = system("6L1");
    let expected = search(
        &[[Side::of("xy"), Side::constant(b.clone())]],
        2,
        6,
        &Bounds::all(),
    );
    assert_is(&solved("xy", b, 2, &Bounds::all()), &expected);
    let many = solved("xy", system("60L1"), 2, &Bounds::all())
        .count()
        .unwrap();
    assert!(many.to_natural(64).is_none());
}

#[test]
fn a_high_power_of_a_large_value_is_never_built() {
    let x = || Polynomial::unknown(N, 0);
    let high = x()
        .try_pow(&Natural::from(10).pow(30), &Limits::default())
        .unwrap();
    let left = high * Polynomial::unknown(N, 1) + x();
    let equation = Equation::new(left, system("C2").into());
    let roots = solve(vec![equation], 2, &Bounds::all(), &Limits::default()).unwrap();
    assert_is(&roots, &[vec![system("C2"), system("0")]]);
}

#[test]
fn a_limit_is_no_answer() {
    let roots = solved("xy", system("0"), 2, &Bounds::all());
    let roots = roots.with_limits(&Limits::default().with_max_terms(1));
    let last = roots.iter().take(10_000).last().unwrap();
    assert_matches!(
        last,
        Err(LimitError::Size {
            quantity: Quantity::States,
            ..
        })
    );
}

#[test]
fn the_reason_is_in_numbers_where_it_can_be() {
    let reason = |left, b| {
        let roots = solved(left, system(b), 2, &only_cycles());
        roots.obstruction().unwrap().to_string()
    };
    assert_eq!(
        reason("xx, yy", "C3"),
        "the unknowns' numbers of states would solve n1^2 + n2^2 = 3, and no whole numbers do"
    );
    assert!(reason("xx, yy", "3C1 + C2").contains("fixed points"));
    assert!(reason("xx, yy", "C4").ends_with("as an exhaustive search shows"));
}

#[test]
fn unknowns_on_both_sides_need_a_bound() {
    let refusal = |equations: &[[&str; 2]]| {
        let equations = equations.iter().map(|sides| sides.map(Side::of));
        try_solve(&equations.collect_vec(), 3, &only_cycles()).err()
    };
    assert_eq!(refusal(&[["xx", "y"]]), Some(EquationError::BothSides));
    assert_eq!(refusal(&[["xx", "y"], ["y", "4C1*"]]), None);
    assert_eq!(
        refusal(&[["xx", "y"], ["xy", "0*"]]),
        Some(EquationError::BothSides)
    );
    let unbounded = ["C2*x", "2C1*x"];
    assert_eq!(refusal(&[unbounded, ["xy", "C6*"]]), None);
    assert_eq!(
        refusal(&[unbounded, ["xy", "0*"]]),
        Some(EquationError::Unbounded)
    );
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn two_unknowns_have_the_values_that_a_search_finds(
        left in sides(IN_TWO, 1..=3),
        values in prop::collection::vec(maps(0..=2), 2),
        other in prop::option::weighted(0.2, maps(0..=5)),
        bounds in some_bounds(),
    ) {
        let b = other.unwrap_or_else(|| left.value(&values));
        let most = size(&b).to_usize().unwrap();
        if most <= 6 {
            assert_solves(&[[left, Side::constant(b)]], 2, most, &bounds);
        }
    }

    #[test]
    fn systems_in_three_unknowns_have_the_values_that_a_search_finds(
        lefts in prop::collection::vec(sides(IN_THREE, 1..=3), 1..=2),
        values in prop::collection::vec(maps(0..=1), 3),
        bounds in some_bounds(),
    ) {
        let through = |left: &Side| [left.clone(), Side::constant(left.value(&values))];
        let equations = lefts.iter().map(through).collect_vec();
        let sizes = equations.iter().map(|[_, b]| size(&b.0[0].1).to_usize().unwrap());
        let most = sizes.max().unwrap();
        if most <= 3 {
            assert_solves(&equations, 3, most, &bounds);
        }
    }

    #[test]
    fn a_bounded_side_counts_as_constant(
        b in maps(1..=4),
        left in sides(IN_TWO, 1..=2),
        right in sides(&["", "x", "y", "yy"], 1..=2),
        bounds in some_bounds(),
    ) {
        let product = [Side::of("xy"), Side::constant(b)];
        assert_solves(&[[left, right], product], 2, 4, &bounds);
    }

    #[test]
    fn planted_values_are_listed(
        left in sides(&["xy", "xx", "yy", "xxy"], 1..=2),
        values in prop::collection::vec(maps(3..=5), 2),
    ) {
        // A forest forces little, so that the cases are too many.
        let b = left.value(&values);
        prop_assume!(!periodic(&b).is_zero());
        let equation = [left, Side::constant(b)];
        let roots = try_solve(&[equation], 2, &Bounds::all()).unwrap();
        prop_assert_eq!(roots.contains(&values), Ok(true));
        let count = roots.count().unwrap().to_natural(10);
        if let Some(count) = count {
            let listed: HashSet<_> = roots.iter().map(Result::unwrap).collect();
            prop_assert!(listed.contains(&values));
            prop_assert_eq!(Natural::from(listed.len() as u64), count);
        }
    }
}
