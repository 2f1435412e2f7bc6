//! What stands in the source of the paper reads rightly, or is refused with its cause.

use std::assert_matches;

use fsum_language::files::{self, Base, Format};
use fsum_language::{
    Bounds, Coefficients, Count, Equations, Error, Expression, LimitError, Limits, Mistake, Scope,
    SolutionSet, evaluate, solve,
};
use itertools::Itertools;
use proptest::prelude::*;

use crate::oracle::seeded;
use crate::{over, sum};

fn equations(texts: &[&str]) -> Equations {
    Equations::parse(texts, &[], &Limits::default()).unwrap()
}

#[test]
fn spellings() {
    for (text, value) in [
        ("C_{2^3} + C(3) + l{2}", "C3 + C8 + L2"),
        ("C[2^64]", "C18446744073709551616"),
        (r"C_{ 3 \cdot 2^{2^2} } + L(2**5 - 1)", "C48 + L31"),
        ("C[2 - 3 + (1 + 1)²] + C[1^99999999999999999999]", "C1 + C3"),
        ("C_2^3 + C(3)^2 + C(5)(7)", "C3 + C5"),
        (r"C_3 \join C_5 \lor \zero", "C3 + C5 + C15"),
        (r"C_3 \meet C_5 \land \one \\", "C15"),
        (r"C_3 + C_5 \meet C_7", "C21 + C35"),
        (r"\neg C_3 C_5", "C5 + C15"),
        (r"C_5 \neg C_6^+", "C5 + C15"),
        (r"\neg \neg (C_3 + C_5) + \mathbf{0}", "C3 + C5"),
        (r"C_3 \mathbf{1} + \mathbf 1", "C1 + C3"),
        (r"\[ \bigl( C_3 \quad + C_5 \bigr)\cdotC_3. \]", "C3 + C15"),
        ("\\begin{align*}\nC_3, \\label{e}\\\\\n\\end{align*}", "C3"),
    ] {
        assert_eq!(sum(text, "F2").to_string(), value, "{text}");
    }
    for equals in ["&=", "&=&", "= &", "& ="] {
        let answer = solve(&format!(r"C_3C_5 {equals} C_{{15}} \\"), over("N"));
        assert!(!answer.unwrap().is_empty());
    }
}

#[test]
fn brackets_after_a_name_still_hold_a_factor() {
    let scope = Scope::new(over("N")).with_value("c", sum("C2", "N"));
    let product = Expression::parse("c(3)", &["c"], &Limits::default()).unwrap();
    assert_eq!(product.evaluate(&scope.unwrap()), Ok(sum("3C2", "N")));
}

#[test]
fn refusals_point_at_their_cause() {
    let deep = format!("C{}3{}", "(".repeat(100_000), ")".repeat(100_000));
    for (text, fault, cause) in [
        (r"C_3 \oplus C_5", r"\oplus", r"macro \oplus"),
        (r"C_3 \cdots C_5", r"\cdots", "each term"),
        (r"\bigjoin C_3", r"\bigjoin", "each term"),
        (r"C_3 \leftarrow C_5", r"\leftarrow", r"macro \leftarrow"),
        (r"C_3 \le C_5", r"\le", "e f = e"),
        (r"C_{\lcm(4,6)}", r"\lcm", "the number"),
        (r"C_3 \\ C_5", r"\\", "one row"),
        (r"\neg C_2", r"\neg", "idempotents"),
        (r"C_3 \meet C_2", r"\meet", "idempotents"),
        (r"\mathbf{2}", r"\mathbf", "macro"),
        ("C_3 & C_5", "&", "no meaning"),
        ("C_{2^i}", "i", "whole numbers"),
        ("C_{2^3^2}", "^", "whole numbers"),
        ("C_{2 - 2}", "C_{2 - 2}", "at least 1"),
        ("C_{2 - 3}", "C_{2 - 3", "negative"),
        ("C[2^3", "C[2^3", "never closed"),
        ("C_d", "C_d", "needs a length"),
        ("T_3", "T_3", "atom T_j"),
        ("Z_{0}", "Z_{0}", "at least 1"),
        ("(C3)_0", "_", "level(a, i)"),
        ("C3^{(0)}", "^{", "exponent"),
        ("|C3|", "|", "size"),
        (&deep, &deep[..34], "nest"),
    ] {
        let Err(Error::Text(error)) = evaluate(text, over("F2")) else {
            panic!("{text} is read");
        };
        assert_eq!(&text[error.span()], fault, "{error}");
        assert!(error.to_string().contains(cause), "{text}: {error}");
    }
}

#[test]
fn lengths_stay_within_the_limits() {
    let limits = Limits::default().with_max_terms(1000);
    let bits = limits.max_bits();
    let parse = |text: &str| Expression::parse(text, &[], &limits).map(|_| ());
    let longest = format!("C[2^{}]", bits - 1);
    assert_eq!(parse(&longest), Ok(()));
    for length in [
        format!("2^{bits}"),
        format!("3^{}", bits - 1),
        format!("2^{} * 2", bits - 1),
        "9^(9^99)".into(),
    ] {
        let too_long = LimitError::Bits { limit: bits };
        assert_eq!(parse(&format!("C[{length}]")), Err(too_long.into()));
    }
    assert!(parse(&longest.repeat(100)).unwrap_err().is_limit());
}

/// A formula in `C3`, `C5` and `C7`, and the set of points at which it is true. Bit `p` stands for
/// the point whose binary digits say which of 3, 5 and 7 divide it.
fn formulas() -> impl Strategy<Value = (String, u8)> {
    let letters = [("C_3", 0xaa), ("C_5", 0xcc), ("C_7", 0xf0), (r"\one", 0xff)];
    let letter = prop::sample::select(letters.to_vec()).prop_map(|(e, set)| (e.to_string(), set));
    letter.prop_recursive(3, 12, 3, |inner| {
        prop_oneof![
            inner.clone().prop_map(|(e, s)| (format!(r"\neg {e}"), !s)),
            [inner.clone(), inner.clone(), inner].prop_map(|[(e, s), (f, t), (g, u)]| {
                (format!(r"({e} \join {f} \meet {g})"), s | (t & u))
            }),
        ]
    })
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn the_macros_are_the_operations_on_sets_of_points((text, set) in formulas()) {
        let value = sum(&text, "F2").to_string();
        let lengths = value.split(" + ").filter_map(|term| term.strip_prefix('C'));
        let lengths: Vec<u32> = lengths.map(|length| length.parse().unwrap()).collect();
        for (bit, point) in [1, 3, 5, 15, 7, 21, 35, 105].into_iter().enumerate() {
            let dividing = lengths.iter().filter(|&length| point % length == 0);
            prop_assert_eq!(dividing.count() % 2 == 1, set >> bit & 1 == 1);
        }
    }
}

#[test]
fn an_equation_with_no_unknown_is_checked() {
    for name in ["F2", "F3", "N", "Z", "B"] {
        let holds = solve("map[1,1] C2 = map[2,1,1,2]", over(name)).unwrap();
        assert_eq!(holds.iter().collect_vec(), [Ok(Vec::new())]);
        assert_eq!(holds.count(), Ok(Count::ONE));
        assert_eq!(holds.contains(&Vec::new()), Ok(true));

        let fails = solve("C3 = C5", over(name)).unwrap();
        assert!(fails.is_empty() && fails.iter().next().is_none());
        assert_eq!(fails.count(), Ok(Count::ZERO));

        let in_system = |check| {
            let system = equations(&["x = C2", check]);
            let answer = system.solve(&Bounds::default(), &Scope::new(over(name)));
            answer.unwrap().solution().unwrap()
        };
        assert_eq!(
            in_system("map[1,1] = map[2,2]"),
            Some(vec![sum("C2", name)])
        );
        assert_eq!(in_system("C3 = C5"), None);
    }
}

#[test]
fn long_sides_that_differ_show_where() {
    let long = (1..=20).map(|n| format!("C{n}")).join(" + ");
    let answer = solve(&format!("{long} = {long} + C10"), over("N")).unwrap();
    let reason = answer.obstruction().unwrap().to_string();
    assert!(reason.ends_with("of C10 are 1 and 2"), "{reason}");
}

#[test]
fn a_capital_z_with_a_subscript_is_the_atom_of_the_paper() {
    for (text, expected) in [
        ("Z_3", "L1 + L3"),
        ("Z_{11}", "L9 + L11"),
        ("Z₂", "L2"),
        ("Z[1]", "L1"),
        ("Z_3 Z_3 + Z_3 Z_5", "L1 + L3"),
    ] {
        assert_eq!(sum(text, "F2").to_string(), expected, "{text}");
    }
    assert_matches!(evaluate("Z_0", Coefficients::F2), Err(Error::Text(_)));
    let answer = solve("Z_3 x = Z3 + z_4", Coefficients::F2).unwrap();
    assert_eq!(answer.unknowns(), ["x", "z3", "z4"]);
}

#[test]
fn an_operation_of_f2_is_an_error_over_other_coefficients() {
    for text in [
        "Z_3",
        "C3 | C5",
        "C3 ∧ C5",
        "¬C3",
        "C3⁺",
        "support(0)",
        "level(C3, 0)",
    ] {
        for name in ["N", "Z", "B", "F3"] {
            assert_matches!(
                evaluate(text, name.parse().unwrap()),
                Err(Error::Text(error)) if error.mistake() == Some(Mistake::RequiresF2),
                "{text} over {name}"
            );
        }
    }
}

#[test]
fn over_f2_a_subscript_beside_its_own_letter_is_an_error() {
    let solve_over = |texts: &[&str], coefficients| {
        equations(texts).solve(&Bounds::default(), &Scope::new(coefficients))
    };
    for texts in [&["x = x_0"][..], &["Y + y₁ = 1"], &["x_{2} = 1", "x = 1"]] {
        assert_matches!(
            solve_over(texts, Coefficients::F2),
            Err(Error::Text(error)) if error.message().contains("ambiguous")
        );
    }
    assert!(solve_over(&["x + x0 + y_1 + y_2 = 1"], Coefficients::F2).is_ok());
    assert!(solve_over(&["x + x_0 = 1"], Coefficients::N).is_ok());
}

/// The verdicts for GAP are those of its own `Print`.
#[test]
fn a_writing_says_when_an_end_is_lost() {
    for (system, format, hides_states) in [
        ("0", Format::Cycles, false),
        ("C2", Format::Cycles, false),
        ("C1 + C2", Format::Cycles, true),
        ("C1 + C2", Format::Gap, false),
        ("2C1", Format::Gap, true),
        ("2C1", Format::Images, false),
        ("C1 + map[1,1]", Format::Gap, false),
        ("C1 + L2", Format::Gap, false),
        ("C2 + L1", Format::Gap, true),
        ("L1 + L3", Format::Gap, true),
    ] {
        let writing = files::write(&sum(system, "N"), format, Base::One, &Limits::default());
        assert_eq!(writing.unwrap().hides_states, hides_states, "{system}");
    }
}
