//! `V(L)` and `V(S)`: the Möbius algebra over F2 (Theorems 2.6 and 2.12).
//!
//! Send each term `e_l` to the set `l↓` of the elements below it. As `l↓ ∩ m↓ = (l ∧ m)↓`, products
//! go to intersections. The elements are numbered so that `l` is the last of `l↓`, so this map is
//! triangular, and has an inverse. The two are the zeta and Möbius transforms, and the atom `a^l`
//! is the sum that goes to `{l}`.

use std::hash::Hash;

use crate::bits::Bits;
use crate::boolean::{BooleanAlgebra, Interval};
use crate::semilattice::Semilattice;
use crate::vector::{Atoms, Owner, Vector};

/// The Boolean algebra of sums modulo 2 of the elements of a lattice or meet-semilattice, with
/// `e_l · e_m = e_{l∧m}` (Theorems 2.6 and 2.12).
///
/// For `n` elements, a conversion or a product takes `O(n²/64)`.
///
/// # Panics
///
/// Methods panic on an element number that is out of range, and on a
/// [vector of another algebra](Vector#vectors-of-other-algebras). Two algebras are the same when
/// they have the same [`labels`](Semilattice::labels) in the same sequence, and the same order on
/// them. A vector cannot hold the labels themselves, so they are compared by their type and by all
/// the bytes that their `Hash` writes. That is exact unless a `Hash` leaves something out.
///
/// ```
/// use fsum_lattice::{BooleanAlgebra, MobiusAlgebra, Semilattice};
///
/// // The subsets of two things, as masks.
/// let v = MobiusAlgebra::new(Semilattice::from_meet([0, 1, 2, 3], |a, b| a & b)?);
/// let product = v.meet(&v.sum_of(&[1, 3]).unwrap(), &v.sum_of(&[2]).unwrap());
/// assert_eq!(v.labels(&product).collect::<Vec<_>>(), [&0, &2]);
/// assert_eq!(product, v.atom(v.order().number(&2).unwrap()));
/// # Ok::<(), fsum_lattice::OrderError<i32>>(())
/// ```
#[derive(Clone, Debug)]
pub struct MobiusAlgebra<T> {
    order: Semilattice<T>,
    top: Vector,
}

impl<T> MobiusAlgebra<T> {
    /// The algebra of this order.
    pub fn new(order: Semilattice<T>) -> Self {
        let n = order.labels().len();
        let all_atoms = Bits::from_ones(n, 0..n);
        let top = order.owner().vector(order.shape().mobius(all_atoms));
        Self { order, top }
    }

    /// The order beneath.
    pub fn order(&self) -> &Semilattice<T> {
        &self.order
    }

    /// Whether `x` belongs to this algebra, so that no method panics on it.
    pub fn accepts(&self, x: &Vector) -> bool {
        self.owner().accepts(x)
    }

    /// As [`accepts`](Self::accepts), for an element that is written in atoms.
    pub fn accepts_atoms(&self, x: &Atoms) -> bool {
        self.owner().accepts_atoms(x)
    }

    /// `e_l`.
    pub fn term(&self, l: usize) -> Vector {
        self.owner().vector(self.bits_at(&[l]))
    }

    /// The sum of the elements with these labels, if each is one.
    pub fn sum_of(&self, labels: &[T]) -> Option<Vector>
    where
        T: Clone + Eq + Hash,
    {
        let mut terms = self.bits_at(&[]);
        for label in labels {
            terms.toggle(self.order.number(label)?);
        }
        Some(self.owner().vector(terms))
    }

    /// The labels of the terms of `x`, each after those below it.
    pub fn labels<'a>(&'a self, x: &'a Vector) -> impl Iterator<Item = &'a T> {
        let terms = self.owner().read(x);
        terms.ones().map(|l| &self.order.labels()[l])
    }

    /// The atom `a^l = a*(l↓)` (Theorem 2.6).
    pub fn atom(&self, l: usize) -> Vector {
        self.sum_of_atoms(self.bits_at(&[l]))
    }

    /// `a*`: the one sum that holds the top and has an even number of terms above every other
    /// element (Lemma 2.5). `None` if the order has no top.
    pub fn star(&self) -> Option<Vector> {
        self.order.top().map(|top| self.atom(top))
    }

    /// `|x|_l`: the parity of the number of terms at or above `l`. It is 1 when `x ≥ a^l`
    /// (Lemma 2.10).
    pub fn parity(&self, x: &Vector, l: usize) -> bool {
        let terms = self.owner().read(x);
        let above = terms.ones().filter(|&m| self.order.le(l, m));
        above.count() % 2 == 1
    }

    /// From terms to atoms: the zeta transform.
    pub fn to_atoms(&self, x: &Vector) -> Atoms {
        self.owner().atoms(self.atoms_of(x))
    }

    /// From atoms to terms: the Möbius transform.
    pub fn to_terms(&self, x: &Atoms) -> Vector {
        self.sum_of_atoms(self.owner().read_atoms(x).clone())
    }

    /// `P_l`: the sums with `|x|_l = 0`, which are those below `¬a^l` (Lemma 2.10).
    pub fn even_at(&self, l: usize) -> Interval<Vector> {
        Interval::new(self.bottom(), self.complement(&self.atom(l)))
    }

    /// `P_0`: the sums with an even number of terms.
    pub fn parity_check_code(&self) -> Interval<Vector> {
        self.even_at(0)
    }

    /// The part of `[λ, υ]` with `|x|_l = parity`: `[λ, υ + υ·a^l]` or `[λ ∨ a^l, υ]`
    /// (Corollary 2.11).
    pub fn with_parity(
        &self,
        interval: &Interval<Vector>,
        l: usize,
        parity: bool,
    ) -> Interval<Vector> {
        let half = if parity {
            Interval::new(self.atom(l), self.top())
        } else {
            self.even_at(l)
        };
        interval.intersection(self, &half)
    }

    fn owner(&self) -> &Owner {
        self.order.owner()
    }

    fn bits_at(&self, elements: &[usize]) -> Bits {
        Bits::from_ones(self.order.labels().len(), elements.iter().copied())
    }

    fn atoms_of(&self, x: &Vector) -> Bits {
        self.order.shape().zeta(self.owner().read(x))
    }

    fn sum_of_atoms(&self, atoms: Bits) -> Vector {
        self.owner().vector(self.order.shape().mobius(atoms))
    }
}

impl<T> BooleanAlgebra for MobiusAlgebra<T> {
    type Element = Vector;

    fn bottom(&self) -> Vector {
        self.owner().vector(self.bits_at(&[]))
    }

    fn top(&self) -> Vector {
        self.top.clone()
    }

    fn sum(&self, a: &Vector, b: &Vector) -> Vector {
        let mut terms = self.owner().read(a).clone();
        terms ^= self.owner().read(b);
        self.owner().vector(terms)
    }

    fn meet(&self, a: &Vector, b: &Vector) -> Vector {
        let mut common = self.atoms_of(a);
        common &= &self.atoms_of(b);
        self.sum_of_atoms(common)
    }
}
