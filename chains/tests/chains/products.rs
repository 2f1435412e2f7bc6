//! Products and numbers of walks.

use fsum_chains::formal_sums::{Boolean, Semiring, Z, laws};
use fsum_chains::{Chain, F2, FormalSum, Fp, N, Natural, walks};
use itertools::Itertools;
use proptest::prelude::*;

use crate::oracle::{cycle_or_chain, cycles_and_chains, direct_product, seeded, sums, times};
use crate::window;

#[test]
fn products_are_those_of_digraphs() {
    for (m, n) in (1..15).cartesian_product(1..15) {
        let digraph = direct_product(&cycle_or_chain(false, m), &cycle_or_chain(false, n));
        let components = cycles_and_chains(&digraph);
        let lengths = components.iter().map(|(_, length)| *length);
        let expected = FormalSum::from_basis(N, lengths.filter_map(Chain::new));

        let a = FormalSum::from_basis(N, Chain::new(m as u64));
        let b = FormalSum::from_basis(N, Chain::new(n as u64));
        assert_eq!(times(&a, &b), expected);
        assert_eq!(&a * &b, expected);
    }
}

#[test]
fn chains_are_a_basis_over_every_semiring() {
    let chains = window(6);
    assert!(laws::check_basis(&N, &chains).is_ok());
    assert!(laws::check_basis(&Z, &chains).is_ok());
    assert!(laws::check_basis(&F2, &chains).is_ok());
    assert!(laws::check_basis(&Boolean, &chains).is_ok());
    assert!(laws::check_basis(&Fp::new(3).unwrap(), &chains).is_ok());
}

fn check_product<S: Semiring>(ring: S, operands: [&FormalSum<N, Chain>; 2], k: &Natural) {
    let [a, b] = operands.map(|sum| sum.reduce(ring.clone()));
    let product = &a * &b;
    assert_eq!(product, times(&a, &b));
    assert_eq!(walks(&product, k), ring.mul(&walks(&a, k), &walks(&b, k)));
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn the_sweep_agrees_with_the_definition(
        a in sums(N, window(20), 6),
        b in sums(N, window(20), 6),
        k in (1..22_u64).prop_map(Natural::from),
    ) {
        check_product(N, [&a, &b], &k);
        check_product(Z, [&a, &b], &k);
        check_product(F2, [&a, &b], &k);
        check_product(Boolean, [&a, &b], &k);
        check_product(Fp::new(3).unwrap(), [&a, &b], &k);
    }
}
