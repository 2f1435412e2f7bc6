//! An error names its place and its cause, in the library's own terms.

use std::assert_matches;

use fsum_language::{Error, Expression, Limits, Mistake, Scope, evaluate, solve};

use crate::{over, sum};

#[test]
fn a_mistake_has_a_place_and_names_no_flag() {
    for (text, fault, mistake) in [
        ("C3\nC5", "C5", Mistake::UnjoinedLine),
        ("C3 + x_1", "x_1", Mistake::Unknown),
        ("C3 = C3", "=", Mistake::Equation),
        ("C15/C3", "/", Mistake::Fraction),
        ("2 foo + 1", "foo", Mistake::Name),
        ("-(0 C2)", "-", Mistake::Negative),
    ] {
        let Err(Error::Text(error)) = evaluate(text, over("N")) else {
            panic!("{text} has a value");
        };
        assert_eq!(&error.text()[error.span()], fault);
        assert_eq!(error.mistake(), Some(mistake));
        assert!(!error.to_string().contains("--") && !error.to_string().contains("fsum"));
    }
}

#[test]
fn what_no_solver_takes_is_neither_a_limit_nor_a_verdict() {
    for (equation, coefficients) in [
        ("x^2 = 1", "Z"),
        ("x + C2 = C3", "B"),
        ("x y = x + y", "N"),
        ("x y = 1", "F3"),
        ("L2 x = C2 x", "N"),
    ] {
        let error = solve(equation, over(coefficients)).unwrap_err();
        assert!(
            matches!(error, Error::Unsupported(_)) && !error.is_limit(),
            "{equation}"
        );
    }
    for coefficients in ["F2", "F3", "Z"] {
        let error = solve("map[1,1] x = 1", over(coefficients)).unwrap_err();
        assert!(error == Error::Transients && !error.is_limit());
    }
    let unknowns: Vec<String> = (0..21).map(|i| format!("x{i}")).collect();
    let error = solve(&format!("{} = 1", unknowns.join(" + ")), over("F2")).unwrap_err();
    assert!(error == Error::TooManyUnknowns(21) && error.is_limit());
}

#[test]
fn names_and_values_must_fit() {
    let limits = Limits::default();
    let scope = Scope::new(over("F3"));
    assert!(scope.clone().with_value("a", sum("C2", "F5")).is_err());
    for name in ["", "C3", "a b"] {
        assert!(
            Expression::parse("1", &[name], &limits).is_err(),
            "{name:?}"
        );
    }
    let unbound = Expression::parse("a", &["a"], &limits).unwrap();
    assert_matches!(unbound.evaluate(&scope), Err(Error::Text(_)));
    let polynomial = Expression::parse_polynomial("x + 1", &[], &limits).unwrap();
    assert_matches!(polynomial.evaluate(&scope), Err(Error::Text(_)));
}
