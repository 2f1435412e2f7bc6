//! Equations that end only if the numbers of states are used, and the right equation comes first.

use formal_sums::{Monomial, Polynomial};
use fsum_transients::{Bounds, Equation, Limits, N, Natural, SolutionSet, solve};
use itertools::Itertools;
use proptest::prelude::*;

use crate::cases::{Side, only_cycles, search, some_bounds, try_solve};
use crate::maps::{System, all_maps, assert_is, maps, system};
use crate::oracle::seeded;

fn equation(left: &str, b: &str) -> [Side; 2] {
    [Side::of(left), Side::constant(system(b))]
}

fn assert_in_any_order(equations: &[[Side; 2]], bounds: &Bounds, expected: &[Vec<System>]) {
    for order in equations.iter().cloned().permutations(equations.len()) {
        assert_is(&try_solve(&order, 3, bounds).unwrap(), expected);
    }
}

/// For a sum of monomials, each given by the exponents of two unknowns.
fn reason(exponents: &[[u64; 2]], b: System) -> String {
    let power =
        |unknown, e| Polynomial::from_terms(N, [(Monomial::power(unknown, e), system("C1"))]);
    let mut left = Polynomial::from(System::default());
    for &[i, j] in exponents {
        left += power(0, i) * power(1, j);
    }
    let equations = vec![Equation::new(left, b.into())];
    let roots = solve(equations, 2, &only_cycles(), &Limits::default()).unwrap();
    roots.obstruction().unwrap().to_string()
}

#[test]
fn the_equation_with_few_cases_comes_first() {
    let equations = [
        equation("xz", "C6"),
        equation("2L1*xyz, C3*xxyy, xyzz", "48L1 + 30L2"),
    ];
    let expected = [["C2", "L2", "C3"].map(system).to_vec()];
    for bounds in [Bounds::all(), Bounds::all().without_transients()] {
        assert_in_any_order(&equations, &bounds, &expected);
    }
}

#[test]
fn the_sizes_of_all_equations_come_before_a_list() {
    let equations = [
        equation("xxy, L1*xz", "20L1"),
        equation("z, L1*xxz, L2*xyyz", "C1 + 24L1"),
    ];
    let expected = search(&equations, 3, 5, &Bounds::all());
    assert!(expected.contains(&["4L1", "C1", "C1"].map(system).to_vec()));
    assert_in_any_order(&equations, &Bounds::all(), &expected);

    // Only 3 and 3 solve n^3 + 3mn = 54.
    let equations = [equation("L1*yyy, L3*xy", "54L1")];
    let roots = try_solve(&equations, 2, &Bounds::all()).unwrap();
    assert_is(&roots, &search(&equations, 2, 3, &Bounds::all()));
}

#[test]
fn another_equation_spares_a_generation() {
    let a = system("map[1,1,1,2,3]");
    let [b, c] = [&a * &a, &a * system("6C1")];
    let left = Side(vec![("xx".into(), system("C1")), (String::new(), &b * &c)]);
    let equations = [
        [left, Side(vec![("x".into(), &b + &c)])],
        [Side::of("x"), Side::constant(b.clone())],
        equation("y, z", "0"),
    ];
    let expected = [vec![b, system("0"), system("0")]];
    assert_in_any_order(&equations, &Bounds::all(), &expected);
}

#[test]
fn a_lone_power_takes_its_root_first() {
    let c2_to = |e: usize| system("C2").scale(&Natural::from(2).pow(e - 1));
    assert_eq!(
        reason(&[[2, 2]], c2_to(21)),
        "the unknowns' numbers of states would solve n1^2·n2^2 = 2097152, and 2097152 is no whole \
         number to the power 2"
    );
    assert!(reason(&[[100, 100]], c2_to(199)).ends_with("to the power 100"));

    let b = system("C6");
    let equations = [[Side::of("xxxxyyyy"), Side::constant(&b * &b * &b * &b)]];
    let expected = search(&[equation("xy", "C6")], 2, 6, &only_cycles());
    assert_is(
        &try_solve(&equations, 2, &only_cycles()).unwrap(),
        &expected,
    );
}

#[test]
fn remainders_refute_large_numbers() {
    assert_eq!(
        reason(&[[2, 0], [0, 2]], system("100000000000000000003C1")),
        "the unknowns' numbers of states would solve n1^2 + n2^2 = 100000000000000000003, and that \
         has no solution modulo 4"
    );
    let fixed_points = system("100000000000000000003C1 + C100000000000000000001");
    assert!(reason(&[[2, 0], [0, 2]], fixed_points).contains("modulo"));
}

#[test]
fn the_sizes_refute_a_system_together() {
    let equations = [equation("xy", "60L1"), equation("x, y", "18L1")];
    let roots = try_solve(&equations, 2, &Bounds::all()).unwrap();
    assert_eq!(
        roots.obstruction().unwrap().to_string(),
        "the unknowns' numbers of states would solve n1·n2 = 60 and n1 + n2 = 18, and no whole \
         numbers do"
    );
}

#[test]
fn an_equation_with_no_bound_takes_that_of_another() {
    let equations = [["C2*x", "2C1*x"].map(Side::of), equation("xy", "4C2")];
    let expected = [
        ["C2", "4C1"],
        ["C2", "2C1 + C2"],
        ["C2", "2C2"],
        ["2C2", "2C1"],
        ["2C2", "C2"],
        ["4C2", "C1"],
    ];
    let expected = expected.map(|values| values.map(system).to_vec());
    assert_is(
        &try_solve(&equations, 2, &only_cycles()).unwrap(),
        &expected,
    );
}

proptest! {
    #![proptest_config(seeded(200))]

    /// The first equation bounds the sizes, and the second has a shallow forest.
    #[test]
    fn shallow_forests_have_the_solutions_that_a_search_finds(
        terms in prop::collection::vec(
            (
                prop::sample::select(&["x", "y", "xy", "xx", "xxy", "xxyy"][..]),
                prop::sample::select(&["L1", "L2", "2L1", "L1 + L2", "C1"][..]),
            ),
            1..=3,
        ),
        x in maps(0..=2),
        y in prop::sample::select(all_maps(2).to_vec()),
        bounds in some_bounds(),
    ) {
        let terms = terms.iter().map(|(unknowns, c)| (unknowns.to_string(), system(c)));
        let values = [x, y];
        let through = |left: Side| [left.clone(), Side::constant(left.value(&values))];
        let equations = [Side::of("L1*x, L1*y"), Side(terms.collect())].map(through);
        let expected = search(&equations, 2, 4, &bounds);
        assert_is(&try_solve(&equations, 2, &bounds).unwrap(), &expected);
    }
}
