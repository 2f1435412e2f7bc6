//! The wording of each kind of reason, on a case that is small enough to check.

use std::collections::BTreeMap;

use fsum_transients::{Bounds, Limits, SolutionSet, divide, solve};
use itertools::{Itertools, iproduct};

use crate::maps::{System, all_maps, polynomial_equation, product, system, value};

/// What is left of a reason without its numbers and components.
fn kind(reason: &str) -> String {
    let is_plain = |word: &&str| {
        word.chars()
            .all(|c| c.is_ascii_lowercase() || ",:".contains(c))
    };
    reason.split(' ').filter(is_plain).join(" ")
}

#[test]
fn the_first_case_of_each_kind() {
    let limits = Limits::default();
    let mut cases = BTreeMap::new();
    let mut note = |equation: String, reason: Option<String>| {
        if let Some(reason) = reason {
            let case = format!("{equation}\n    {reason}");
            cases.entry(kind(&reason)).or_insert(case);
        }
    };
    for (a_states, b_states) in [(2, 3), (2, 4), (2, 6), (3, 6)] {
        for (a, b) in iproduct!(all_maps(a_states), all_maps(b_states)) {
            let reason = divide(a, b, &limits)
                .unwrap()
                .obstruction()
                .map(ToString::to_string);
            note(format!("({a}) x = {b}"), reason);
        }
    }
    for (c, x, y) in iproduct!(all_maps(2), all_maps(3), all_maps(3)) {
        let coefficients = [System::default(), system("C2"), c.clone()];
        let b = product(c, &product(x, y)) + value(&coefficients[..2], x);
        let equation = polynomial_equation(&coefficients, &b);
        let roots = solve(vec![equation], 1, &Bounds::all(), &limits).unwrap();
        let reason = roots.obstruction().map(ToString::to_string);
        note(format!("({c}) x^2 + C2 x = {b}"), reason);
    }
    insta::assert_snapshot!(cases.values().join("\n"));
}
