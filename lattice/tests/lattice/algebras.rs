//! `V(L)` and `V(S)`, on families of sets that are closed under intersection.

use std::collections::BTreeSet;

use fsum_lattice::{Bits, BooleanAlgebra, Interval, MobiusAlgebra, Semilattice, Vector};
use itertools::{Itertools, iproduct};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::Index;

use crate::seeded;

/// Sets are masks of five bits.
const WHOLE_SET: u8 = 0b11111;

/// All intersections of up to three sets and those `given`, in any sequence.
fn families(given: &'static [u8]) -> impl Strategy<Value = Vec<u8>> {
    let close = move |generators: Vec<u8>| {
        let mut family: BTreeSet<u8> = given.iter().copied().collect();
        for new in generators {
            let intersections = family.iter().map(|set| set & new).collect_vec();
            family.extend(intersections);
            family.insert(new);
        }
        Vec::from_iter(family)
    };
    vec(0..=WHOLE_SET, 3).prop_map(close).prop_shuffle()
}

fn semilattices() -> impl Strategy<Value = Vec<u8>> {
    families(&[])
}

fn lattices() -> impl Strategy<Value = Vec<u8>> {
    families(&[WHOLE_SET])
}

fn algebra(family: Vec<u8>) -> MobiusAlgebra<u8> {
    MobiusAlgebra::new(Semilattice::from_meet(family, |a, b| a & b).unwrap())
}

fn size(v: &MobiusAlgebra<u8>) -> usize {
    v.order().labels().len()
}

fn elements(v: &MobiusAlgebra<u8>) -> Vec<Vector> {
    let subsets = (0..size(v)).powerset();
    subsets
        .map(|terms| Bits::from_ones(size(v), terms).into())
        .collect()
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn products_are_meets_of_terms(family in prop_oneof![lattices(), semilattices()]) {
        let v = algebra(family);
        let all = elements(&v);
        for (a, b) in iproduct!(all.iter().step_by(3), all.iter().step_by(7)) {
            let pairs = iproduct!(v.labels(a), v.labels(b).collect_vec());
            let meets = pairs.map(|(s, t)| s & t).collect_vec();
            prop_assert_eq!(v.meet(a, b), v.sum_of(&meets).unwrap());
        }
        for a in &all {
            prop_assert_eq!(&v.meet(a, &v.top()), a);
            prop_assert_eq!(&v.to_terms(&v.to_atoms(a)), a);
        }
    }

    #[test]
    fn star_is_the_only_sum_that_is_even_above_all_but_the_top(family in lattices()) {
        let v = algebra(family);
        let top = v.order().top().unwrap();
        let is_even_above = |x: &Vector, m: usize| {
            let terms = v.order().up_set(m).filter(|&l| x.bits().get(l));
            terms.count() % 2 == 0
        };
        let mut found = elements(&v);
        found.retain(|x| x.bits().get(top) && (0..top).all(|m| is_even_above(x, m)));
        prop_assert_eq!(found, [v.star().unwrap()]);
    }

    #[test]
    fn atoms_are_the_minimal_elements(family in prop_oneof![lattices(), semilattices()]) {
        let v = algebra(family);
        let all = elements(&v);
        let zero = v.bottom();
        let atoms = (0..size(&v)).map(|l| v.atom(l)).collect_vec();
        prop_assert!(atoms.iter().all_unique());
        for a in &all {
            let is_minimal = all.iter().filter(|x| v.le(x, a)).count() == 2;
            prop_assert_eq!(is_minimal, atoms.contains(a));

            // Lemma 2.7.
            let keeps_or_kills = |l: usize| [a, &zero].contains(&&v.meet(&v.term(l), a));
            prop_assert_eq!(is_minimal, *a != zero && (0..size(&v)).all(keeps_or_kills));
        }
        // Corollary 2.8.
        for (l, atom) in atoms.iter().enumerate() {
            for m in v.order().down_set(l).filter(|&m| m != l) {
                prop_assert_eq!(&v.meet(&v.term(m), atom), &zero);
            }
        }
    }

    #[test]
    fn parities_cut_intervals_in_two(family in lattices(), a: Index, b: Index) {
        let v = algebra(family);
        let all = elements(&v);
        let [a, b] = [a.get(&all), b.get(&all)];
        let interval = Interval::new(v.meet(a, b), v.join(a, b));
        for (x, l) in iproduct!(&all, 0..size(&v)) {
            let odd = v.parity(x, l);
            prop_assert_eq!(v.le(&v.atom(l), x), odd);
            prop_assert_eq!(v.even_at(l).contains(&v, x), !odd);
            prop_assert_eq!(v.to_atoms(x).bits().get(l), odd);

            let own_half = v.with_parity(&interval, l, odd);
            let other_half = v.with_parity(&interval, l, !odd);
            prop_assert_eq!(own_half.contains(&v, x), interval.contains(&v, x));
            prop_assert!(!other_half.contains(&v, x));
        }
        for x in &all {
            let is_even = x.bits().count_ones() % 2 == 0;
            prop_assert_eq!(v.parity_check_code().contains(&v, x), is_even);
        }
    }

    #[test]
    fn a_semilattice_gives_the_even_part_of_its_lattice(family in semilattices()) {
        let v = algebra(family);
        let w = MobiusAlgebra::new(v.order().with_top(u8::MAX).unwrap());
        let top_of_v = v.labels(&v.top()).copied().collect_vec();
        let even_part = w.even_at(w.order().top().unwrap());
        prop_assert_eq!(&w.sum_of(&top_of_v).unwrap(), even_part.upper());
        prop_assert!(w.order().with_top(u8::MAX).is_none());
    }
}

proptest! {
    #![proptest_config(seeded(8))]

    #[test]
    fn quotients_form_an_interval(family in semilattices()) {
        let v = algebra(family);
        let all = elements(&v);
        for (a, b) in iproduct!(all.iter().step_by(3), all.iter().step_by(2)) {
            let quotients = v.divide(a, b);
            let solves = |x: &Vector| v.meet(a, x) == *b;
            for x in &all {
                prop_assert_eq!(quotients.contains(&v, x), solves(x));
            }
            prop_assert_eq!(quotients.is_empty(&v), !all.iter().any(solves));
        }
    }
}
