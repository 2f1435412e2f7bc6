//! Equations over N that are not linear, and minimal polynomials.

use insta::assert_snapshot;
use itertools::Itertools;
use serde_json::Value;

use crate::folder::Folder;

#[test]
fn equations_over_n() {
    assert_snapshot!(Folder::with(&[]).transcript(&[
        "solve  x^2 = 5x --over=N --list",
        "solve  x^2 = 5x --over=N --transients --json --count",
        "solve  x^2 = 10^18 x --over=N --json --count",
        "solve  C2 x = 2x --over=N --list --limit=4",
        "solve  C2 x = 2x --over=N --list",
        "solve  x^2 + 1 = 3x --over=N",
        "solve  x^2 + 6 = (C2 + C3) x --over=N",
        "solve  x y = C6 --over=N --json --count",
        "solve  x y = C6  z = x + y --over=N --json --count",
        "solve  x y + z = C6 --over=N --json --count",
        "solve  x^2 + y^2 = 3C1 + C2 --over=N",
        "solve  x y = C6  x + y = 5 --over=N",
        "solve  L1 x = 30L1 --over=N --transients --json --count",
    ]));
}

#[test]
fn minimal_polynomials() {
    assert_snapshot!(Folder::with(&[]).transcript(&[
        "info  C2 + C3 --over=N",
        "info  C2 - 2C1 --over=Z --json",
        "info  7 --over=N --json",
        "info  C2 + C3 + C5 + C7 + C11 --over=N",
        "info  C2 + C3 + C5 + C7 + C11 + C13 + C17 + C19 --over=N --json --max-terms=100",
    ]));
}

#[test]
fn a_minimal_polynomial_reads_back_and_needs_each_factor() {
    let folder = Folder::with(&[]);
    let sum = "C2 - 2C3 + C4 + C6";
    let info = folder.printed(&format!("info  {sum} --over=Z --json"));
    let info: Value = serde_json::from_str(&info).unwrap();
    let polynomial = info["minimal_polynomial"].as_str().unwrap();
    let value = |polynomial: &str| {
        let expression = polynomial.replace('x', &format!("({sum})"));
        folder.printed(&format!("eval  {expression} --over=Z"))
    };
    assert_eq!(value(polynomial), "0");
    let factors = polynomial.split('*').collect_vec();
    for fewer in factors.iter().combinations(factors.len() - 1) {
        assert_ne!(value(&fewer.iter().join("*")), "0");
    }
}
