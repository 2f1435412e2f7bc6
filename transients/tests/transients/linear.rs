//! Linear systems in two unknowns against exhaustive search.

use formal_sums::Monomial;
use fsum_transients::{Bounds, Equation, EquationError, Limits, Natural, SolutionSet, solve};
use itertools::iproduct;
use proptest::prelude::*;

use crate::maps::{
    System, all_maps, any_bounds, assert_is, equation, is_within, maps, product, states, system,
};
use crate::oracle::seeded;

/// `a·x + c·y = b`.
#[derive(Clone, Debug)]
struct Row {
    a: System,
    c: System,
    b: System,
}

impl Row {
    fn through(a: System, c: System, x: &System, y: &System) -> Self {
        let b = product(&a, x) + product(&c, y);
        Self { a, c, b }
    }

    fn equation(&self) -> Equation {
        let terms = [(0, &self.a), (1, &self.c)];
        let terms = terms.map(|(unknown, c)| (Monomial::power(unknown, 1), c.clone()));
        equation(terms.to_vec(), &self.b)
    }
}

/// No coefficient of the first row is 0.
fn search(rows: &[Row], bounds: &Bounds) -> Vec<Vec<System>> {
    let [a, c, b] = [&rows[0].a, &rows[0].c, &rows[0].b].map(states);
    let mut solutions = Vec::new();
    for (m, n) in iproduct!(0..=b / a, 0..=b / c).filter(|(m, n)| m * a + n * c == b) {
        for (x, y) in iproduct!(all_maps(m), all_maps(n)) {
            let holds = |row: &Row| product(&row.a, x) + product(&row.c, y) == row.b;
            if is_within(x, bounds) && is_within(y, bounds) && rows.iter().all(holds) {
                solutions.push(vec![x.clone(), y.clone()]);
            }
        }
    }
    solutions
}

fn assert_solves(rows: &[Row], bounds: &Bounds) {
    let equations: Vec<Equation> = rows.iter().map(Row::equation).collect();
    let roots = solve(equations, 2, bounds, &Limits::default()).unwrap();
    assert_is(&roots, &search(rows, bounds));
}

#[test]
fn multiplicities_stay_numbers() {
    let many = Natural::from(10).pow(30);
    let row = Row {
        a: system("C2"),
        c: system("map[_,1,1]"),
        b: system("C6 + map[_,1,1]").scale(&many),
    };
    let roots = solve(vec![row.equation()], 2, &Bounds::all(), &Limits::default()).unwrap();
    let values = roots.solution().unwrap().unwrap();
    assert_eq!(&row.a * &values[0] + &row.c * &values[1], row.b);
}

#[test]
fn an_unknown_past_the_last_is_refused() {
    let one = system("C1");
    let terms = vec![
        (Monomial::power(0, 2), one.clone()),
        (Monomial::power(1, 1), one),
    ];
    let equations = [equation(terms, &system("C2"))];
    let refusal = |unknowns| {
        solve(
            equations.to_vec(),
            unknowns,
            &Bounds::all(),
            &Limits::default(),
        )
    };
    assert!(refusal(2).is_ok());
    assert_eq!(refusal(1).unwrap_err(), EquationError::NoSuchUnknown(1));
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn one_equation_has_the_solutions_that_a_search_finds(
        a in maps(2..=3),
        c in maps(2..=3),
        x in maps(0..=2),
        y in maps(1..=2),
        other in prop::option::weighted(0.3, maps(2..=3)),
        bounds in prop_oneof![Just(Bounds::all()), any_bounds()],
    ) {
        let mut row = Row::through(a, c, &x, &y);
        row.c = other.unwrap_or(row.c);
        assert_solves(&[row], &bounds);
    }

    #[test]
    fn two_equations_have_the_solutions_that_a_search_finds(
        first in (maps(1..=2), maps(1..=2)),
        second in (maps(0..=4), maps(0..=4)),
        x in maps(0..=2),
        y in maps(0..=1),
        other in prop::option::weighted(0.3, maps(0..=2)),
        bounds in prop_oneof![Just(Bounds::all()), any_bounds()],
    ) {
        let (a, c) = first;
        let first = Row::through(a, c, &x, &y);
        let (a, c) = second;
        let second = Row::through(a, c, &other.unwrap_or(x), &y);
        assert_solves(&[first, second], &bounds);
    }
}
