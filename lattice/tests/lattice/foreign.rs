//! An algebra takes its own vectors and bare bits that fit, and panics on all others.

use std::collections::HashSet;
use std::panic::catch_unwind;

use fsum_lattice::{Atoms, Bits, BooleanAlgebra, Interval, MobiusAlgebra, Semilattice, Vector};

type Algebra = MobiusAlgebra<u32>;

fn algebra(relations: &[(u32, u32)]) -> Algebra {
    MobiusAlgebra::new(Semilattice::from_relations([], relations.to_vec()).unwrap())
}

fn diamond(a: u32, b: u32) -> Algebra {
    algebra(&[(1, a), (1, b), (a, a * b), (b, a * b)])
}

/// Each way in which an algebra reads a vector.
const USES: [fn(&Algebra, &Vector); 13] = [
    |v, x| _ = v.labels(x),
    |v, x| _ = v.parity(x, 0),
    |v, x| _ = v.to_atoms(x),
    |v, x| _ = v.sum(x, x),
    |v, x| _ = v.sum(&v.top(), x),
    |v, x| _ = v.meet(x, &v.top()),
    |v, x| _ = v.meet(&v.top(), x),
    |v, x| _ = v.join(x, x),
    |v, x| _ = v.complement(x),
    |v, x| _ = v.le(x, x),
    |v, x| _ = v.divide(&v.top(), x),
    |v, x| _ = v.parity_check_code().contains(v, x),
    |v, x| _ = v.with_parity(&Interval::new(v.bottom(), x.clone()), 0, true),
];

#[track_caller]
fn assert_takes(v: &Algebra, x: &Vector, atoms: &Atoms, expected: bool) {
    assert_eq!(v.accepts(x), expected);
    assert_eq!(v.accepts_atoms(atoms), expected);
    for (i, method) in USES.iter().enumerate() {
        assert_eq!(catch_unwind(|| method(v, x)).is_ok(), expected, "use {i}");
    }
    assert_eq!(catch_unwind(|| v.to_terms(atoms)).is_ok(), expected);
}

#[test]
fn only_the_same_order_takes_a_vector() {
    let v = diamond(3, 5);
    let x = v.sum_of(&[3]).unwrap();
    let atoms = v.to_atoms(&x);
    let with_a_redundant_pair = algebra(&[(1, 3), (1, 5), (1, 15), (3, 15), (5, 15)]);
    for same in [v.clone(), diamond(3, 5), with_a_redundant_pair] {
        assert_takes(&same, &x, &atoms, true);
    }

    let other_labels = diamond(7, 11);
    let other_numbering = diamond(5, 3);
    let other_order = algebra(&[(1, 3), (3, 5), (5, 15)]);
    let other_size = algebra(&[(1, 3)]);
    for other in [other_labels, other_numbering, other_order, other_size] {
        assert_takes(&other, &x, &atoms, false);
    }
}

#[test]
fn bare_bits_need_only_the_right_dimension() {
    for dimension in [3, 4, 5] {
        let bits = Bits::from_ones(dimension, [1]);
        let x = Vector::from(bits.clone());
        assert_takes(&diamond(3, 5), &x, &bits.into(), dimension == 4);
    }
}

#[test]
fn a_result_belongs_to_its_algebra_and_equals_its_bare_bits() {
    let v = diamond(3, 5);
    let bare = Vector::from(Bits::from_ones(4, [1]));
    let result = v.sum(&bare, &v.bottom());
    assert!(!diamond(7, 11).accepts(&result));
    assert_eq!(HashSet::from([bare, result, v.term(1)]).len(), 1);
}

#[test]
#[should_panic(
    expected = "V(L) of 2 elements with labels in u32: it is from V(L) of 4 elements with labels"
)]
fn the_panic_names_both_algebras() {
    algebra(&[(1, 3)]).to_atoms(&diamond(3, 5).top());
}
