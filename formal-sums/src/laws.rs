//! Checks that a semiring or a basis obeys its laws, on the elements that you give.
//!
//! A basis that passes on all its elements makes [`FormalSum`] a semiring: the paper's Theorem 2.1.

use std::fmt::Debug;

use itertools::iproduct;

use crate::{Basis, FormalSum, Limits, Semiring, Unital};

/// A law that fails, with the elements at which it does.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Violation<T: Debug> {
    /// The order of the two operands matters.
    #[error("commutativity fails for {0:?} and {1:?}")]
    Commutativity(T, T),
    /// An identity changes this element, or 0 does not absorb it.
    #[error("an identity law fails for {0:?}")]
    Identity(T),
    /// The bracketing of the three operands matters.
    #[error("associativity fails for {0:?}, {1:?} and {2:?}")]
    Associativity(T, T, T),
    /// `a · (b + c)` is not `a · b + a · c`.
    #[error("distributivity fails for {0:?}, {1:?} and {2:?}")]
    Distributivity(T, T, T),
}

/// Checks the laws of a commutative semiring, in `O(n³)` operations.
///
/// # Errors
/// The first law that fails.
pub fn check_semiring<S: Semiring>(
    ring: &S,
    elements: &[S::Element],
) -> Result<(), Violation<S::Element>> {
    for a in elements {
        let zero_adds_nothing = ring.add(a, &ring.zero()) == *a;
        let one_changes_nothing = ring.mul(a, &ring.one()) == *a;
        let zero_absorbs = ring.is_zero(&ring.mul(a, &ring.zero()));
        if !(zero_adds_nothing && one_changes_nothing && zero_absorbs) {
            return Err(Violation::Identity(a.clone()));
        }
    }
    for operation in [S::add, S::mul] {
        check_semigroup(elements, Clone::clone, |a, b| operation(ring, a, b))?;
    }
    for (a, b, c) in iproduct!(elements, elements, elements) {
        let factored = ring.mul(a, &ring.add(b, c));
        let expanded = ring.add(&ring.mul(a, b), &ring.mul(a, c));
        if factored != expanded {
            return Err(Violation::Distributivity(a.clone(), b.clone(), c.clone()));
        }
    }
    Ok(())
}

/// Checks conditions 1 and 3 of the theorem, commutativity and associativity, in `O(n³)` products.
///
/// # Errors
/// The first offending pair or triple.
///
/// # Panics
/// If a product of three elements cannot fit in memory.
pub fn check_basis<S: Semiring, G: Basis<S> + Debug>(
    ring: &S,
    elements: &[G],
) -> Result<(), Violation<G>> {
    check_semigroup(
        elements,
        |g| FormalSum::from_basis(ring.clone(), [g.clone()]),
        by_definition,
    )
}

/// Checks all three conditions of the theorem: those of [`check_basis`], and the unit.
///
/// # Errors
/// The first offending element, pair or triple.
///
/// # Panics
/// If a product of three elements cannot fit in memory.
pub fn check_unital_basis<S: Semiring, G: Basis<S> + Unital + Debug>(
    ring: &S,
    elements: &[G],
) -> Result<(), Violation<G>> {
    let one = FormalSum::one(ring.clone());
    for g in elements {
        let sum = FormalSum::from_basis(ring.clone(), [g.clone()]);
        if by_definition(&one, &sum) != sum || by_definition(&sum, &one) != sum {
            return Err(Violation::Identity(g.clone()));
        }
    }
    check_basis(ring, elements)
}

fn by_definition<S: Semiring, G: Basis<S>>(
    a: &FormalSum<S, G>,
    b: &FormalSum<S, G>,
) -> FormalSum<S, G> {
    a.mul_term_by_term(b, &Limits::none())
        .unwrap_or_else(|limit| panic!("{limit}"))
}

/// Checks that `op` is commutative and associative on the values that `embed` gives the elements.
fn check_semigroup<T: Clone + Debug, V: PartialEq>(
    elements: &[T],
    embed: impl Fn(&T) -> V,
    op: impl Fn(&V, &V) -> V,
) -> Result<(), Violation<T>> {
    let values: Vec<V> = elements.iter().map(embed).collect();
    let element = |i: usize| elements[i].clone();
    let n = elements.len();
    for (i, j) in iproduct!(0..n, 0..n) {
        if op(&values[i], &values[j]) != op(&values[j], &values[i]) {
            return Err(Violation::Commutativity(element(i), element(j)));
        }
    }
    for (i, j, k) in iproduct!(0..n, 0..n, 0..n) {
        let left_first = op(&op(&values[i], &values[j]), &values[k]);
        let right_first = op(&values[i], &op(&values[j], &values[k]));
        if left_first != right_first {
            return Err(Violation::Associativity(element(i), element(j), element(k)));
        }
    }
    Ok(())
}
