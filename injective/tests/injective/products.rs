//! Products of cycles and chains.

use fsum_injective::formal_sums::{Boolean, Z, laws};
use fsum_injective::{Chain, Cycle, FormalSum, Injective, N};
use itertools::Itertools;
use proptest::prelude::*;

use crate::oracle::{Map, cycle_or_chain, cycles_and_chains, direct_product, seeded, sums, times};
use crate::window;

fn digraph(g: &Injective) -> Map {
    let is_cycle = matches!(g, Injective::Cycle(_));
    cycle_or_chain(is_cycle, g.length().to_usize().unwrap())
}

fn components(digraph: &Map) -> FormalSum<N, Injective> {
    let component = |(is_cycle, length): (bool, u64)| {
        if is_cycle {
            Injective::Cycle(Cycle::new(length).unwrap())
        } else {
            Injective::Chain(Chain::new(length).unwrap())
        }
    };
    FormalSum::from_basis(N, cycles_and_chains(digraph).into_iter().map(component))
}

#[test]
fn products_are_those_of_digraphs() {
    let basis = window(12, 7).basis();
    for (g, h) in basis.iter().cartesian_product(&basis) {
        let product = FormalSum::from(g.clone()) * FormalSum::from(h.clone());
        assert_eq!(
            product,
            components(&direct_product(&digraph(g), &digraph(h)))
        );
    }
}

#[test]
fn cycles_and_chains_are_a_basis_with_a_unit() {
    let basis = window(6, 4).basis();
    assert!(laws::check_unital_basis(&Z, &basis).is_ok());
    assert!(laws::check_unital_basis(&Boolean, &basis).is_ok());
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn whole_sums_multiply_as_their_terms_do(
        a in sums(Z, window(60, 9).basis(), 6),
        b in sums(Z, window(60, 9).basis(), 6),
    ) {
        prop_assert_eq!(&a * &b, times(&a, &b));
    }
}
