//! Solutions of polynomial systems over F2 that are given as expressions.

use std::assert_matches;

use fsum_language::{Answer, Bounds, Coefficients, Equations, Limits, Scope, SolutionSet, Witness};
use itertools::Itertools;

use crate::sum;

/// The sum of so many cycles of prime length, from the odd prime in this place.
fn primes(first: usize, count: usize) -> String {
    let all = (3..).filter(|&p: &u64| (2..p).all(|q| p % q != 0));
    let mut cycles = all.skip(first).take(count).map(|p| format!("C{p}"));
    format!("({})", cycles.join(" + "))
}

fn solve(texts: &[String], bounds: &Bounds) -> Answer {
    let texts: Vec<&str> = texts.iter().map(String::as_str).collect();
    let equations = Equations::parse(&texts, &[], &Limits::default()).unwrap();
    let scope = Scope::new(Coefficients::F2);
    equations.solve(bounds, &scope).unwrap()
}

/// A system that gives `z` the value `a·b·c`, with no product of coefficients in it.
fn product_of(a: &str, b: &str, c: &str) -> Vec<String> {
    let equations = [
        format!("x = {a}"),
        format!("y = {b} x"),
        format!("z = {c} y"),
    ];
    equations.into()
}

#[test]
fn an_expression_reads_back_as_the_solution() {
    let [a, b, c] = [0, 12, 24].map(|first| primes(first, 12));
    let systems = [
        product_of(&a, &b, &c),
        product_of(
            &format!("({a} + C2 {c} + L3)"),
            &b,
            &format!("(1 + {c} + C4 {a})"),
        ),
        vec![
            format!("x^2 = {a}"),
            "y^2 + x^2 + x^2 y^2 = z^2".into(),
            format!("y = {b} + {c} x"),
        ],
    ];
    for system in systems {
        let answer = solve(&system, &Bounds::default());
        let Some(Witness::Unexpanded(texts)) = answer.witness(Some(100)).unwrap() else {
            panic!("{system:?} has a long solution");
        };
        let values = texts.iter().map(|text| sum(text, "F2")).collect_vec();
        assert_eq!(answer.contains(&values), Ok(true));
        assert_eq!(answer.witness(None), Ok(Some(Witness::Expanded(values))));
    }
}

#[test]
fn an_expression_has_what_the_chains_ask_of_the_top_point() {
    let [a, b] = [0, 12].map(|first| primes(first, 12));
    let system = [
        format!("x = {a}"),
        format!("y = {b} x + z"),
        "L1 z^2 = L1".into(),
    ];
    let answer = solve(&system, &Bounds::default().with_chains_up_to(0));
    let Some(Witness::Unexpanded(texts)) = answer.witness(Some(100)).unwrap() else {
        panic!("y is long");
    };
    let values = texts.iter().map(|text| sum(text, "F2")).collect_vec();
    assert_eq!(answer.contains(&values), Ok(true));
    assert_eq!(answer.solution(), Ok(Some(values)));
}

#[test]
fn a_solution_past_the_limits_is_no_refusal() {
    let [a, b, c] = [0, 300, 600].map(|first| primes(first, 300));
    let answer = solve(&product_of(&a, &b, &c), &Bounds::default());
    assert_eq!(answer.count(), Ok(1.into()));
    assert!(answer.solution().is_err());
    assert_matches!(answer.witness(None), Ok(Some(Witness::Unexpanded(_))));
}
