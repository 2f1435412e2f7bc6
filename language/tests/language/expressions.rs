//! An expression has the value of the digraph that it describes.

use fsum_language::transformations::PartialMap;
use fsum_language::{Bounds, Equations, Expression, LimitError, Limits, Scope, Sum};
use itertools::Itertools;
use proptest::prelude::*;

use crate::oracle::{Map, cycle_or_chain, direct_product, seeded};
use crate::{over, sum};

/// A text, and the same thing state by state.
#[derive(Clone, Debug)]
struct Described {
    text: String,
    map: Map,
}

fn side_by_side(f: &Map, g: &Map) -> Map {
    let shifted = g.iter().map(|image| image.map(|v| v + f.len()));
    f.iter().copied().chain(shifted).collect()
}

fn operands() -> impl Strategy<Value = Described> {
    let described = |text, map| Described { text, map };
    let images = prop::collection::vec(prop::option::of(0..3_usize), 3);
    prop_oneof![
        (1..5_usize).prop_map(move |n| described(format!("C{n}"), cycle_or_chain(true, n))),
        (1..4_usize).prop_map(move |n| described(format!("L_{{{n}}}"), cycle_or_chain(false, n))),
        (0..3_usize).prop_map(move |n| described(n.to_string(), (0..n).map(Some).collect())),
        images.prop_map(move |map| {
            let image = |image: &Option<usize>| image.map_or("_".into(), |v| (v + 1).to_string());
            described(format!("map[{}]", map.iter().map(image).join(",")), map)
        }),
    ]
}

fn expressions() -> impl Strategy<Value = Described> {
    operands().prop_recursive(2, 6, 2, |inner| {
        prop_oneof![
            (inner.clone(), inner.clone()).prop_map(|(a, b)| Described {
                text: format!("{} + {}", a.text, b.text),
                map: side_by_side(&a.map, &b.map),
            }),
            (inner.clone(), inner.clone()).prop_map(|(a, b)| Described {
                text: format!("({})({})", a.text, b.text),
                map: direct_product(&a.map, &b.map),
            }),
            (inner, 0..3_u32).prop_map(|(a, exponent)| {
                let mut map = vec![Some(0)];
                for _ in 0..exponent {
                    map = direct_product(&map, &a.map);
                }
                let text = format!("({})^{exponent}", a.text);
                Described { text, map }
            }),
        ]
    })
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn values_are_those_of_explicit_digraphs(Described { text, map } in expressions()) {
        let system = PartialMap::new(map).unwrap().components();
        for name in ["N", "Z", "B", "F2", "F3"] {
            let value = sum(&text, name);
            prop_assert_eq!(&value, &Sum::new(&system, &over(name)));
            prop_assert_eq!(&sum(&value.to_string(), name), &value);
            prop_assert_eq!(&sum(&value.to_latex(), name), &value);
        }
    }
}

#[test]
fn high_powers_modulo_2_are_repeated_products() {
    for base in ["C3 + C10 + L3", "C1 + C2 + L2", "map[1,1] + C2"] {
        for exponent in 1..8 {
            let factors = vec![format!("({base})"); exponent].concat();
            assert_eq!(
                sum(&format!("({base})^{exponent}"), "F2"),
                sum(&factors, "F2")
            );
        }
    }
}

#[test]
fn one_expression_runs_in_many_scopes() {
    let square = Expression::parse("ab + a^2", &["a", "ab"], &Limits::default()).unwrap();
    for (name, expected) in [("N", "C1 + 3C3"), ("F2", "C1 + C3"), ("F3", "C1")] {
        let scope = Scope::new(over(name));
        let scope = scope.with_value("a", sum("C5", name)).unwrap();
        let scope = scope.with_value("a", sum("C3", name)).unwrap();
        let scope = scope.with_value("ab", sum("1", name)).unwrap();
        assert_eq!(square.evaluate(&scope), Ok(sum(expected, name)));
    }
}

#[test]
fn a_long_sum_that_cancels_stays_within_small_limits() {
    let limits = Limits::default().with_max_terms(10);
    let scope = Scope::new(over("F2")).with_limits(&limits);
    let value = |text: &str| Expression::parse(text, &[], &limits)?.evaluate(&scope);
    assert_eq!(
        value(&["C3 + C5"; 1001].join(" + ")),
        Ok(sum("C3 + C5", "F2"))
    );
    let too_long = (1..=11).map(|n| format!("C{n}")).join(" + ");
    assert_eq!(
        value(&too_long),
        Err(LimitError::Terms { limit: 10 }.into())
    );
}

#[test]
fn small_limits_leave_room_for_the_steps_to_a_small_value() {
    let limits = Limits::default().with_max_terms(3);
    let value = |text: &str| {
        let scope = Scope::new(over("Z")).with_limits(&limits);
        Expression::parse(text, &[], &limits)?.evaluate(&scope)
    };
    assert_eq!(
        value("2^60000 - (2^60000 - (2^60000 - (2^60000 - 1)))"),
        Ok(sum("1", "Z"))
    );
    let equations = Equations::parse(&["(C3 + C5 + C7)(x + 1) = 0"], &[], &limits).unwrap();
    let scope = Scope::new(over("F2")).with_limits(&limits);
    assert!(equations.solve(&Bounds::default(), &scope).is_ok());
}

#[test]
fn a_long_sum_in_any_order_is_its_canonical_text() {
    let canonical = (1..=20_000).map(|n| format!("2C{n}")).join(" + ");
    let falling = (1..=20_000).rev().map(|n| format!("C_{n}")).join(" + ");
    assert_eq!(
        sum(&format!("{falling} + ({falling})"), "N").to_string(),
        canonical
    );
}

#[test]
fn a_summary_keeps_the_ends_and_their_signs() {
    let text = (1..=20).map(|n| format!("C{n}")).join(" - ");
    let expected = "C1 - C2 - C3 - C4 - C5 - C6 + … - C19 - C20 (20 terms)";
    assert_eq!(sum(&text, "Z").summary(), expected);
    assert_eq!(sum("C2 + L1", "N").summary(), "C2 + L1");
}
