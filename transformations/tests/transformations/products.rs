//! Products of components against explicit products of maps.

use fsum_transformations::formal_sums::{Z, laws};
use fsum_transformations::{
    Component, F2, Limits, PartialMap, from_injective, periodic, to_injective,
};
use itertools::Itertools;
use proptest::prelude::*;

use crate::maps::{System, components, maps, partial_map};
use crate::oracle::{self, Map};

/// Small maps, of which a third are one cycle or one chain.
fn factors() -> impl Strategy<Value = Map> {
    let cycles_and_chains = (any::<bool>(), 1..10_usize)
        .prop_map(|(is_cycle, length)| oracle::cycle_or_chain(is_cycle, length));
    prop_oneof![2 => maps(1..10), 1 => cycles_and_chains]
}

proptest! {
    #![proptest_config(oracle::seeded(400))]

    #[test]
    fn products_are_those_of_digraphs(f in factors(), g in factors()) {
        let limits = Limits::default();
        let expected = oracle::direct_product(&f, &g);
        let explicit = partial_map(&f).direct_product(&partial_map(&g), &limits).unwrap();
        prop_assert_eq!(&explicit.images().collect_vec(), &expected);

        let a = components(&f);
        let b = components(&g);
        prop_assert_eq!(&a * &b, components(&expected));
        prop_assert_eq!(oracle::times(&a, &b), components(&expected));
        prop_assert_eq!(a.reduce(F2) * b.reduce(F2), components(&expected).reduce(F2));
    }
}

#[test]
fn components_are_a_basis_with_a_unit() {
    let texts = ["C2", "L2", "map[1,1]", "map[_,1,1]", "map[2,1,1]"];
    let sample = texts.map(|text| text.parse::<Component>().unwrap());
    assert!(laws::check_unital_basis(&Z, &sample).is_ok());
}

#[test]
fn long_cycles_and_chains_stay_symbolic() {
    let product = |a: &str, b: &str| {
        let a: System = a.parse().unwrap();
        let product = a.try_mul(&b.parse().unwrap(), &Limits::default());
        product.map(|sum| sum.to_string())
    };
    assert_eq!(
        product("C1000000000000000000", "map[_,1,1]").unwrap(),
        "1000000000000000000map[_,1,1]"
    );
    assert_eq!(
        product("L1000000000000000000", "map[_,1,1]").unwrap(),
        "3L1 + 999999999999999999map[_,1,1]"
    );
    assert!(product("C1000000000000000000", "map[1,1]").is_err());
}

#[test]
fn the_first_figure_of_the_paper() {
    let system = |text: &str| text.parse::<PartialMap>().unwrap().components();
    let a = system("map[1,1,2,2]");
    let b = system("map[2,1,1,_,4]");
    let product = &a * &b;

    let mut page = format!("A = {a}\nB = {b}\n");
    for (component, copies) in product.terms().iter().rev() {
        page += &format!("{copies} × {} states: {component}\n", component.states());
    }
    page += &format!("over F2: {}", product.reduce(F2));
    insta::assert_snapshot!(page);

    assert!(to_injective(&product).is_none());
    assert!(to_injective(&from_injective(periodic(&product))).is_some());
}
