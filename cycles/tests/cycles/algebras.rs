//! Products, levels and the Boolean algebras.

use std::assert_matches;

use fsum_cycles::formal_sums::{Boolean, Z, laws};
use fsum_cycles::lattice::{MobiusAlgebra, Semilattice};
use fsum_cycles::levels::{
    dividing, from_levels, level, levels, nilpotent_part, scalar, support, up_to_level,
};
use fsum_cycles::{
    BooleanAlgebra, Cycle, CycleSum, DivisorAlgebra, F2, FormalSum, Fp, Idempotent, Idempotents,
    LimitError, N, Natural,
};
use itertools::{Itertools, iproduct};
use proptest::prelude::*;
use proptest::sample::select;

use crate::oracle::{cycle_or_chain, cycles_and_chains, direct_product, seeded, sums, times};
use crate::{limits, many_levels, ring, sum, window};

/// Values of `k` for `V(C_k)`: within one word and across several, square-free and not.
const ODD_NUMBERS: [u64; 7] = [1, 3, 45, 81, 105, 3375, 45045];

fn idempotents(m: u64) -> Vec<Idempotent> {
    ring(m).into_iter().filter_map(Idempotent::new).collect()
}

#[test]
fn products_are_those_of_digraphs() {
    for (m, n) in iproduct!(1..25, 1..25) {
        let digraph = direct_product(&cycle_or_chain(true, m), &cycle_or_chain(true, n));
        let components = cycles_and_chains(&digraph);
        let cycles = components.into_iter().filter_map(|(_, n)| Cycle::new(n));
        let expected = FormalSum::from_basis(N, cycles);

        let [a, b] = [m, n].map(|length| FormalSum::from_basis(N, Cycle::new(length as u64)));
        assert_eq!(&a * &b, expected);
        assert_eq!(a.reduce(F2) * b.reduce(F2), expected.reduce(F2));
    }
}

#[test]
fn cycles_are_a_basis_over_every_semiring() {
    let cycles = window(36);
    assert!(laws::check_unital_basis(&Z, &cycles).is_ok());
    assert!(laws::check_unital_basis(&Boolean, &cycles).is_ok());
    assert!(laws::check_unital_basis(&Fp::new(3).unwrap(), &cycles).is_ok());
}

#[test]
fn basic_identities_hold() {
    let part = |s: &CycleSum, i| CycleSum::from(level(s, i));
    let truncations: [fn(&CycleSum) -> CycleSum; 2] =
        [|s| up_to_level(s, 1), |s| dividing(s, &Natural::ONE)];
    let all = ring(12);
    for (x, y) in iproduct!(&all, &all) {
        let product = times(x, y);
        for i in 1..3 {
            let expected = times(&part(x, 0), &part(y, i)) + times(&part(x, i), &part(y, 0));
            assert_eq!(part(&product, i), expected);
        }
        for truncate in truncations {
            assert_eq!(truncate(&product), times(&truncate(x), &truncate(y)));
        }
    }
    for x in &all {
        assert_eq!(times(x, x), scalar(x).into());
        assert_eq!(from_levels(levels(x)), nilpotent_part(x) + times(x, x));
    }
}

#[test]
fn high_levels_come_rising() {
    // The shortest of these lengths is on the highest level.
    let s = sum("C2048 + C3072 + C3584 + C5120");
    let found = levels(&s).into_iter().map(|(i, e)| format!("{i}: {e}"));
    assert_eq!(found.collect_vec(), ["9: C7", "10: C3 + C5", "11: C1"]);
}

#[test]
fn there_is_always_a_smaller_idempotent() {
    for e in idempotents(45) {
        let Some(f) = e.smaller() else {
            assert!(e.as_sum().is_zero());
            continue;
        };
        assert!(f != e && !f.as_sum().is_zero());
        assert_eq!(times(f.as_sum(), e.as_sum()), *f.as_sum());
    }
    assert!(Idempotent::new(sum("C2")).is_none());
}

#[test]
fn idempotent_quotients_form_an_interval() {
    let all = idempotents(15);
    for (a, b, x) in iproduct!(&all, &all, &all) {
        let solves = times(a.as_sum(), x.as_sum()) == *b.as_sum();
        assert_eq!(Idempotents.divide(a, b).contains(&Idempotents, x), solves);
    }
}

#[test]
fn explicit_atoms_are_those_of_the_divisor_lattice() {
    for k in ODD_NUMBERS {
        let v = DivisorAlgebra::new(k, &limits()).unwrap();
        let divisors = v.divisors();
        let order = Semilattice::from_meet(divisors.clone(), Natural::lcm).unwrap();
        let general = MobiusAlgebra::new(order);
        for (l, j) in general.order().labels().iter().enumerate() {
            let atom = general.atom(l);
            let cycles = general.labels(&atom).cloned().filter_map(Cycle::new);
            assert_eq!(v.atom(j), Some(CycleSum::from_basis(F2, cycles)));

            let cycle = v.pack(&sum(&format!("C{j}"))).unwrap();
            let atoms = v.to_atoms(&cycle);
            let multiples = divisors.iter().filter(|n| j.divides(n));
            assert_eq!(v.points(&atoms), multiples.cloned().collect_vec());
            assert_eq!(v.to_terms(&atoms), cycle);
        }
        assert_eq!(v.atom(&17.into()), None);
        assert_eq!(v.pack(&sum("C17")), None);
        assert_eq!(v.pack(&sum("C2")), None);
    }
    for even in [0, 12] {
        assert!(DivisorAlgebra::new(even, &limits()).is_err());
    }
}

/// An odd `k`, and two sums of its divisors.
fn divisor_sums() -> impl Strategy<Value = (u64, CycleSum, CycleSum)> {
    select(&ODD_NUMBERS).prop_flat_map(|k| {
        let operand = sums(F2, window(k), 30);
        (Just(k), operand.clone(), operand)
    })
}

proptest! {
    #![proptest_config(seeded(50))]

    #[test]
    fn packed_products_are_those_of_the_terms((k, a, b) in divisor_sums()) {
        let v = DivisorAlgebra::new(k, &limits())?;
        let product = v.meet(&v.pack(&a).unwrap(), &v.pack(&b).unwrap());
        prop_assert_eq!(v.unpack(&product), times(&a, &b));
    }

    /// `Fp` may be the field of two elements too, and then it borrows the engines of `F2`.
    #[test]
    fn any_field_of_two_elements_multiplies_alike(
        a in sums(Fp::new(2).unwrap(), window(2520), 150),
        b in sums(Fp::new(2).unwrap(), window(2520), 150),
    ) {
        prop_assert_eq!(&a * &b, times(&a, &b));
    }
}

#[test]
fn an_exponential_support_is_refused() {
    let short = support(&many_levels(10), &limits()).unwrap();
    assert_eq!(short.as_sum().terms().len(), 1023);
    let long = support(&many_levels(50), &limits());
    assert_matches!(long, Err(LimitError::Terms { .. }));
}
