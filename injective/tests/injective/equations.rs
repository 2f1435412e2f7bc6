//! Polynomial systems.

use fsum_injective::equations::{Monomial, Polynomial, Roots, SystemError, solve};
use fsum_injective::formal_sums::{Count, Quantity};
use fsum_injective::{Bounds, F2, Injective, InjectiveSum, LimitError, SolutionSet};
use itertools::Itertools;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use crate::oracle::{assert_finds, assert_reaches, seeded, span, sums};
use crate::{Window, limits, sum, window};

type Side = Polynomial<F2, Injective>;

/// Windows in which all values of so many unknowns can be tried.
const FOR_ONE_UNKNOWN: &[Window] = &[
    window(12, 0),
    window(6, 3),
    window(45, 1),
    window(0, 5),
    window(1, 4),
    window(18, 2),
];
const FOR_TWO_UNKNOWNS: &[Window] = &[
    window(6, 0),
    window(2, 2),
    window(3, 2),
    window(0, 3),
    window(4, 1),
];
const FOR_THREE_UNKNOWNS: &[Window] = &[window(2, 0), window(1, 2), window(3, 0)];

/// `coefficient · x_unknown^exponent`.
fn power(coefficient: &str, unknown: usize, exponent: u64) -> Side {
    Polynomial::from_terms(F2, [(Monomial::power(unknown, exponent), sum(coefficient))])
}

fn times(p: &Side, q: &Side) -> Side {
    p.try_mul(q, &limits()).unwrap()
}

/// The coefficient times each unknown to its exponent.
fn term(coefficient: InjectiveSum, exponents: &[u64]) -> Side {
    let mut term = Side::from(coefficient);
    for (unknown, &exponent) in exponents.iter().enumerate() {
        term = times(&term, &power("C1", unknown, exponent));
    }
    term
}

/// All values of the unknowns within the window.
fn tuples(unknowns: usize, window: Window) -> Vec<Vec<InjectiveSum>> {
    let values = vec![span(&F2, 2, &window.basis()); unknowns];
    values.into_iter().multi_cartesian_product().collect()
}

fn solves(equations: &[Side], values: &[InjectiveSum]) -> bool {
    let holds = |equation: &Side| equation.evaluate(values, &limits()).unwrap().is_zero();
    equations.iter().all(holds)
}

/// Equations, and a window that holds their coefficients.
#[derive(Debug)]
struct System {
    equations: Vec<Side>,
    unknowns: usize,
    window: Window,
}

/// Sums of three terms, with exponents past those that `x⁴ = x²` tells apart.
fn left_sides(unknowns: usize, window: Window) -> impl Strategy<Value = Side> {
    let parts = (sums(F2, window.basis(), 4), vec(0..6_u64, unknowns));
    let terms = parts.prop_map(|(coefficient, exponents)| term(coefficient, &exponents));
    prop::array::uniform3(terms).prop_map(|[p, q, r]| p + q + r)
}

/// Systems in one of these windows. Four equations in five hold at some planted values.
fn systems(unknowns: usize, windows: &'static [Window]) -> impl Strategy<Value = System> {
    select(windows).prop_flat_map(move |window| {
        let short_sum = sums(F2, window.basis(), 2);
        let planted = vec(short_sum.clone(), unknowns);
        let stray_right_side = prop::option::weighted(0.2, short_sum);
        let sides = vec(
            (left_sides(unknowns, window), stray_right_side),
            1..=unknowns,
        );

        (planted, sides).prop_map(move |(planted, sides)| {
            let mut equations = Vec::new();
            for (left, stray) in sides {
                let right = stray.unwrap_or_else(|| left.evaluate(&planted, &limits()).unwrap());
                equations.push(left + Side::from(right));
            }
            System {
                equations,
                unknowns,
                window,
            }
        })
    })
}

fn check_against_search(system: &System, range: Window) {
    let solves = |values: &Vec<InjectiveSum>| solves(&system.equations, values);
    let roots = |bounds| solve(&system.equations, system.unknowns, &bounds, &limits()).unwrap();

    let all = tuples(system.unknowns, range);
    let bounded = roots(range.bounds());
    assert_finds(&bounded, &all, solves);
    assert_eq!(bounded.is_identity(), Ok(all.iter().all(solves)));

    let unbounded = roots(Bounds::all());
    assert_reaches(&unbounded, [], 20, solves);

    // The set is infinite exactly when a new level, a new prime and new chains add solutions.
    let count_in = |window: Window| unbounded.restrict(&window.bounds())?.count();
    let inner = count_in(system.window.widened(1, 0)).unwrap();
    let outer = count_in(system.window.widened(2 * 7, 2)).unwrap();
    let expected = if inner == outer {
        inner
    } else {
        Count::INFINITE
    };
    assert_eq!(unbounded.count(), Ok(expected));
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn roots_match_exhaustive_search(
        system in systems(1, FOR_ONE_UNKNOWN),
        range in select(FOR_ONE_UNKNOWN),
    ) {
        check_against_search(&system, range);
    }

    #[test]
    fn roots_match_exhaustive_search_in_two_unknowns(
        system in systems(2, FOR_TWO_UNKNOWNS),
        range in select(FOR_TWO_UNKNOWNS),
    ) {
        check_against_search(&system, range);
    }

    #[test]
    fn roots_match_exhaustive_search_in_three_unknowns(
        system in systems(3, FOR_THREE_UNKNOWNS),
        range in select(FOR_THREE_UNKNOWNS),
    ) {
        check_against_search(&system, range);
    }
}

fn all_roots(equations: &[Side], unknowns: usize) -> Roots {
    solve(equations, unknowns, &Bounds::all(), &limits()).unwrap()
}

#[test]
fn listing_reaches_all_of_an_infinite_set() {
    let idempotents = power("C1", 0, 2) + power("C1", 0, 1);
    let square_roots = power("C1", 0, 2) + Side::from(sum("C3"));
    for (equation, range) in [(idempotents, window(15, 2)), (square_roots, window(30, 0))] {
        let system = [equation];
        let solves = |values: &Vec<InjectiveSum>| solves(&system, values);
        let wanted = tuples(1, range).into_iter().filter(solves);
        assert_reaches(&all_roots(&system, 1), wanted, 1000, solves);
    }
}

#[test]
fn identities_are_recognised() {
    let is_identity = |equation: Side| all_roots(&[equation], 2).is_identity().unwrap();
    let nilpotent_part = |unknown| power("C1", unknown, 1) + power("C1", unknown, 2);

    assert!(is_identity(times(&nilpotent_part(0), &nilpotent_part(1))));
    assert!(is_identity(power("C1", 0, 2) + power("C1", 0, 4)));
    assert!(!is_identity(nilpotent_part(0)));
    assert!(!is_identity(term(sum("L1000000"), &[1, 1])));
}

/// Each of 16 unknowns is a unit times the next.
fn sixteen_unknowns() -> Vec<Side> {
    let link = |i| power("C1", i, 1) + power("C1 + C2", i + 1, 1);
    (0..15).map(link).collect()
}

#[test]
fn many_unknowns() {
    let system = sixteen_unknowns();
    let roots = solve(&system, 16, &window(6, 1).bounds(), &limits()).unwrap();
    assert_eq!(roots.count(), Ok(32.into()));

    let refusal = |unknowns| solve(&system, unknowns, &Bounds::all(), &limits()).err();
    assert_eq!(refusal(21), Some(SystemError::TooManyUnknowns(21)));
    assert_eq!(refusal(15), Some(SystemError::NoSuchUnknown(15)));
}

#[test]
fn truth_tables_count_as_working_memory() {
    let limits = limits().with_max_terms(100);
    let refusal = solve(&sixteen_unknowns(), 16, &Bounds::all(), &limits).err();
    let quantity = Quantity::WorkingBytes;
    let limit = limits.max_of(quantity);
    assert_eq!(refusal, Some(LimitError::Size { quantity, limit }.into()));
}
