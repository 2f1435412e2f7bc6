//! `V(C_k)` takes its own vectors and bare bits that fit, and panics on all others.

use std::panic::{UnwindSafe, catch_unwind};

use fsum_cycles::lattice::{Atoms, Bits, MobiusAlgebra, Semilattice, Vector};
use fsum_cycles::{BooleanAlgebra, DivisorAlgebra};

use crate::{limits, sum};

fn algebra(k: u64) -> DivisorAlgebra {
    DivisorAlgebra::new(k, &limits()).unwrap()
}

fn panics<T>(work: impl FnOnce() -> T + UnwindSafe) -> bool {
    catch_unwind(work).is_err()
}

/// Tries each method that reads an element.
#[track_caller]
fn assert_refuses(v: &DivisorAlgebra, x: &Vector, atoms: &Atoms) {
    assert!(!v.accepts(x) && !v.accepts_atoms(atoms));
    assert!(panics(|| v.unpack(x)));
    assert!(panics(|| v.to_atoms(x)));
    assert!(panics(|| v.to_terms(atoms)));
    assert!(panics(|| v.points(atoms)));
    assert!(panics(|| v.complement(x)));
    let own = &v.top();
    for (a, b) in [(x, own), (own, x), (x, x)] {
        assert!(panics(|| v.sum(a, b)));
        assert!(panics(|| v.meet(a, b)));
        assert!(panics(|| v.join(a, b)));
        assert!(panics(|| v.le(a, b)));
        assert!(panics(|| v.divide(a, b)));
    }
}

#[test]
fn a_vector_for_another_number_is_refused() {
    for (from, to) in [(15, 77), (45, 15), (15, 45), (15_u64.pow(10), 3)] {
        let v = algebra(from);
        let x = v.pack(&sum("C3")).unwrap();
        assert_refuses(&algebra(to), &x, &v.to_atoms(&x));
    }
}

#[test]
#[should_panic(expected = "this algebra, V(C_77): it is from V(C_15)")]
fn the_panic_names_both_algebras() {
    algebra(77).unpack(&algebra(15).pack(&sum("C3")).unwrap());
}

#[test]
fn the_algebra_of_a_lattice_is_another_algebra() {
    let subsets = MobiusAlgebra::new(Semilattice::from_meet(0..64, |a, b| a & b).unwrap());
    let divisors = algebra(3 * 5 * 7 * 11 * 13 * 17);
    let x = subsets.top();
    assert_eq!(x.bits().dimension(), divisors.top().bits().dimension());
    assert_refuses(&divisors, &x, &subsets.to_atoms(&x));
    assert!(!subsets.accepts(&divisors.top()));
}

#[test]
fn algebras_for_one_number_share_their_vectors() {
    let [v, w] = [45, 45].map(algebra);
    let a = v.pack(&sum("C3")).unwrap();
    let b = w.pack(&sum("C5")).unwrap();
    assert_eq!(v.unpack(&w.meet(&a, &b)), sum("C15"));
    assert_eq!(w.to_terms(&v.to_atoms(&b)), b);
}

#[test]
fn bare_bits_are_taken_if_they_stand_for_divisors() {
    let v = algebra(15);
    let packed = v.pack(&sum("C3 + C15")).unwrap();
    let bare = Vector::from(packed.bits().clone());
    assert_eq!(bare, packed);
    assert_eq!(v.unpack(&v.meet(&bare, &v.top())), sum("C3 + C15"));

    let in_the_padding = Bits::from_ones(64, [4]);
    let too_long = Bits::zeros(128);
    for bits in [in_the_padding, too_long] {
        assert_refuses(&v, &bits.clone().into(), &bits.into());
    }
}
