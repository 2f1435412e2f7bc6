//! Each solver, reached through text, against a search through all the values within its bounds.

use std::assert_matches;
use std::time::Duration;

use fsum_language::intervals::Interval;
use fsum_language::{
    Answer, Bounds, Equations, Expression, LimitError, Limits, Scope, SolutionSet, Sum, Witness,
    solve,
};
use itertools::Itertools;
use proptest::prelude::*;

use crate::oracle::{assert_finds, seeded};
use crate::{over, sum};

/// Every sum of these components, each taken fewer than `below` times.
fn span(components: &[&str], below: u64, coefficients: &str) -> Vec<Sum> {
    let terms = components
        .iter()
        .map(|g| (0..below).map(move |copies| format!("{copies}{g}")));
    let texts = terms
        .multi_cartesian_product()
        .map(|terms| terms.join(" + "));
    texts.map(|text| sum(&text, coefficients)).collect()
}

/// Whether the two sides are equal, when the unknowns are names with these values.
fn holds(equation: &str, names: &[&str], values: &[Sum]) -> bool {
    let mut scope = Scope::new(values[0].coefficients());
    for (name, value) in names.iter().zip(values) {
        scope = scope.with_value(name, value.clone()).unwrap();
    }
    let value = |side| {
        Expression::parse(side, names, &Limits::default())
            .unwrap()
            .evaluate(&scope)
            .unwrap()
    };
    equation.split('=').map(value).all_equal()
}

fn solve_within(equation: &str, coefficients: &str, bounds: &Bounds) -> Answer {
    let equations = Equations::parse(&[equation], &[], &Limits::default()).unwrap();
    equations
        .solve(bounds, &Scope::new(over(coefficients)))
        .unwrap()
}

fn singly(values: Vec<Sum>) -> Vec<Vec<Sum>> {
    values.into_iter().map(|x| vec![x]).collect()
}

/// The text of a sum of up to `most` of these components.
fn texts(components: &'static [&'static str], most: usize) -> impl Strategy<Value = String> {
    let terms = prop::collection::vec(prop::sample::select(components), 0..=most);
    terms.prop_map(|terms| format!("({})", terms.into_iter().chain(["0"]).join(" + ")))
}

const SMALL: &[&str] = &["C1", "C2", "L1", "L2"];
const CYCLES: &[&str] = &["C1", "C2", "C3", "C6"];

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn linear_equations_over_fields(
        a in texts(SMALL, 3),
        b in texts(SMALL, 2),
        c in texts(SMALL, 2),
        p in 2..4_u64,
    ) {
        let field = format!("F{p}");
        let equation = format!("{a} x + {c} = {b} (x + 1)");
        let bounds = Bounds::default().with_cycles_dividing(2).with_chains_up_to(2);
        let answer = solve_within(&equation, &field, &bounds);
        assert_finds(&answer, &singly(span(SMALL, p, &field)), |x| holds(&equation, &["x"], x));
    }

    #[test]
    fn equal_terms_cancel_over_n(
        a in texts(SMALL, 2),
        common in texts(SMALL, 2),
        c in texts(SMALL, 2),
        y in texts(SMALL, 2),
        swapped: bool,
    ) {
        let mut sides = [
            format!("(C2 + {a} + {common}) x + {c} + {common}"),
            format!("{common} x + (C2 + {a}) {y} + {common}"),
        ];
        if swapped {
            sides.reverse();
        }
        let equation = sides.join(" = ");
        let bounds = Bounds::default().with_cycles_dividing(2).with_chains_up_to(2);
        let answer = solve_within(&equation, "N", &bounds);
        // A solution is no larger than `y`, which has at most four states.
        let mut candidates = span(SMALL, 5, "N");
        candidates.retain(|x| fsum_language::Info::of(x).states <= 4.into());
        assert_finds(&answer, &singly(candidates), |x| holds(&equation, &["x"], x));
    }

    #[test]
    fn polynomial_systems_over_f2(a in texts(SMALL, 2), b in texts(SMALL, 2), exponent in 0..9) {
        let equation = format!("({a} + x + y)^{exponent} + x^5 y = {b}");
        let bounds = Bounds::default().with_cycles_dividing(2).with_chains_up_to(1);
        let answer = solve_within(&equation, "F2", &bounds);
        let values = span(&["C1", "C2", "L1"], 2, "F2");
        let pairs = [values.clone(), values].into_iter().multi_cartesian_product().collect_vec();
        assert_finds(&answer, &pairs, |xy| holds(&equation, &["x", "y"], xy));
        let always = pairs.iter().all(|xy| holds(&equation, &["x", "y"], xy));
        prop_assert_eq!(answer.is_identity(), Ok(Some(always)));
    }

    #[test]
    fn the_intervals_hold_just_the_solutions(a in texts(CYCLES, 3), y in texts(CYCLES, 3)) {
        let equation = format!("{a} x = {a} {y}");
        let answer = solve_within(&equation, "F2", &Bounds::default().with_cycles_dividing(6));
        let levels = answer.intervals(usize::MAX).unwrap().unwrap().levels.unwrap();
        let levels = levels.listed.iter().chain(&levels.other).collect_vec();
        prop_assert_eq!(levels.len(), 2);
        for x in span(CYCLES, 2, "F2") {
            let within = levels.iter().all(|level| {
                let e = format!("level({x}, {})", level.index);
                level.intervals.iter().all(|interval| lies_in(&e, interval))
            });
            prop_assert_eq!(within, holds(&equation, &["x"], &[x]));
        }
    }
}

fn lies_in(e: &str, interval: &Interval<Sum>) -> bool {
    let is_below = |a: &str, b: &str| sum(&format!("({a})({b})"), "F2") == sum(a, "F2");
    is_below(&interval.lower().to_string(), e) && is_below(e, &interval.upper().to_string())
}

#[test]
fn chains_are_allowed_when_one_is_written() {
    for (equation, count) in [
        ("x = L1 + L1", "any chains"),
        ("x = periodic(L1)", "no chains"),
    ] {
        let answer = solve(equation, over("F2")).unwrap();
        assert_eq!(
            answer.bounds().to_string(),
            format!("any cycles and {count}")
        );
    }
}

#[test]
fn any_map_is_allowed_when_one_is_written_or_asked_for() {
    let count = |equation, bounds: &Bounds| solve_within(equation, "N", bounds).count().unwrap();
    let any_map = Bounds::default().with_transients();
    // On two states there are five injective partial maps, and one more that is constant.
    assert_eq!(count("L1 x = 2L1", &Bounds::default()), 5.into());
    assert_eq!(count("L1 x = 2L1", &any_map), 6.into());
    assert_eq!(
        count("L1 x + map[1,1] = 2L1 + map[1,1]", &Bounds::default()),
        6.into()
    );
    assert_eq!(
        count("L1 x = 2L1", &any_map.clone().with_chains_up_to(0)),
        3.into()
    );

    let answer = solve_within("L1 x = 2L1", "N", &any_map);
    assert_eq!(answer.bounds().to_string(), "all partial maps");
    let with_fixed_points = answer.restrict(&Bounds::default().with_cycles_dividing(1));
    assert_eq!(with_fixed_points.unwrap().count(), Ok(5.into()));
}

#[test]
fn a_power_over_n_may_be_high() {
    let answer = solve("x^100 = 2^100", over("N")).unwrap();
    assert_eq!(answer.solution(), Ok(Some(vec![sum("2", "N")])));
}

#[test]
fn with_no_unknown_left_over_n_the_sides_are_compared() {
    let is_infinite = |equation| solve(equation, over("N")).unwrap().is_infinite();
    assert_eq!(is_infinite("x + C2 = C2 + x"), Ok(true));
    for equation in ["x + C2 = x", "x = x + C2", "x + C2 = x + C3"] {
        assert!(solve(equation, over("N")).unwrap().is_empty(), "{equation}");
        assert_eq!(is_infinite(equation), Ok(false));
    }
}

#[test]
fn a_range_with_no_cycle_can_make_an_identity() {
    let chains = |height| Bounds::default().without_cycles().with_chains_up_to(height);
    let is_identity = |height| solve_within("L2 x = 0", "F2", &chains(height)).is_identity();
    assert_eq!(is_identity(1), Ok(Some(true)));
    assert_eq!(is_identity(2), Ok(Some(false)));
}

#[test]
fn foreign_values_are_no_solutions() {
    let answer = solve("x = C2", over("F3")).unwrap();
    assert_eq!(answer.contains(&vec![sum("C2", "F3")]), Ok(true));
    let foreign = [
        vec![],
        vec![sum("C2", "F5")],
        vec![sum("C2", "N")],
        vec![sum("map[1,1]", "F3")],
        vec![sum("C2", "F3"); 2],
    ];
    for values in foreign {
        assert_eq!(answer.contains(&values), Ok(false), "{values:?}");
    }
}

#[test]
fn an_unexpanded_solution_is_a_solution() {
    let a = "C6 + C20 + C56 + C176 + C416 + C1088 + C2432 + C5888";
    for chains in ["", " + L3"] {
        let equation = format!("({a}{chains}) x = ({a}{chains})(C101 + C103 + C107)");
        let answer = solve(&equation, over("F2")).unwrap();
        let Ok(Some(Witness::Unexpanded(texts))) = answer.witness(Some(100)) else {
            panic!("{equation} has no short solution");
        };
        assert!(holds(&equation, &["x"], &[sum(&texts[0], "F2")]));
        assert_matches!(answer.witness(None), Ok(Some(Witness::Expanded(_))));
    }
}

#[test]
fn neither_a_scope_nor_an_answer_expires() {
    let timeout = Duration::from_secs(1);
    let limits = Limits::default().with_timeout(timeout);
    let scope = Scope::new(over("N")).with_limits(&limits);
    let equations = Equations::parse(&["C60 x = 60C60"], &[], &limits).unwrap();
    let answer = equations.solve(&Bounds::default(), &scope).unwrap();
    std::thread::sleep(timeout);
    assert_eq!(answer.count(), Ok(73_155.into()));
    assert!(equations.solve(&Bounds::default(), &scope).is_ok());

    let hurried = answer.with_limits(&limits.with_timeout(Duration::ZERO));
    assert_eq!(hurried.iter().next(), Some(Err(LimitError::Time)));
}

#[test]
fn the_list_of_each_solver_reads_the_clock() {
    let expired = Limits::default().with_timeout(Duration::ZERO);
    for (equation, coefficients) in [
        ("C2 x = 0", "F2"),
        ("C3 x = 0", "F3"),
        ("x y = C3", "F2"),
        ("C2 x = 2C2", "N"),
        ("L2 x = 4L2", "N"),
        ("0 x = 0", "N"),
        ("x^2 = map[1,1,1,1]", "N"),
        ("C2 x = 0", "Z"),
        ("C2 x = C2", "B"),
        ("map[1,1] x = map[1,1]", "B"),
    ] {
        let answer = solve(equation, over(coefficients))
            .unwrap()
            .with_limits(&expired);
        assert_eq!(
            answer.iter().next(),
            Some(Err(LimitError::Time)),
            "{equation}"
        );
    }
}
