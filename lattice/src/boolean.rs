//! Boolean algebras, their intervals, and division.
//!
//! Think of the elements as sets. Then `a·x = b` says that `x` holds all of `b` and nothing of
//! `a + b`, the rest of `a`. So the quotients form an interval (Proposition 3.4).

/// A Boolean algebra, as a value that works on its elements. Its ring operations define it.
///
/// ```
/// use fsum_lattice::{BooleanAlgebra, Interval};
///
/// /// The subsets of three things.
/// struct Subsets;
///
/// impl BooleanAlgebra for Subsets {
///     type Element = u8;
///     fn bottom(&self) -> u8 { 0b000 }
///     fn top(&self) -> u8 { 0b111 }
///     fn sum(&self, a: &u8, b: &u8) -> u8 { a ^ b }
///     fn meet(&self, a: &u8, b: &u8) -> u8 { a & b }
/// }
///
/// assert_eq!(Subsets.join(&0b011, &0b110), 0b111);
/// assert_eq!(Subsets.divide(&0b011, &0b001), Interval::new(0b001, 0b101));
/// ```
pub trait BooleanAlgebra {
    /// An element. Equal elements must be `==`.
    type Element: Clone + Eq;

    /// The least element: the 0 of the ring.
    fn bottom(&self) -> Self::Element;

    /// The greatest element: the 1 of the ring.
    fn top(&self) -> Self::Element;

    /// `a + b`: the symmetric difference.
    fn sum(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;

    /// `a ∧ b = a·b`.
    fn meet(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;

    /// `a ∨ b = a + b + a·b`.
    fn join(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.sum(&self.sum(a, b), &self.meet(a, b))
    }

    /// `¬a = a + 1`.
    fn complement(&self, a: &Self::Element) -> Self::Element {
        self.sum(a, &self.top())
    }

    /// Whether `a ≤ b`, that is, `a·b = a`.
    fn le(&self, a: &Self::Element, b: &Self::Element) -> bool {
        self.meet(a, b) == *a
    }

    /// Every `x` with `a·x = b`: the interval `[b, a + b + 1]`, which is empty unless `b ≤ a`
    /// (Proposition 3.4).
    fn divide(&self, a: &Self::Element, b: &Self::Element) -> Interval<Self::Element> {
        Interval::new(b.clone(), self.complement(&self.sum(a, b)))
    }
}

/// The elements `x` of a Boolean algebra with `lower ≤ x ≤ upper`. It may be empty.
///
/// ```
/// use fsum_lattice::{BooleanAlgebra, Interval, MobiusAlgebra, Semilattice};
///
/// let v = MobiusAlgebra::new(Semilattice::from_relations([], [(0, 1), (1, 2)])?);
/// let above = Interval::new(v.term(1), v.top());
/// let below = Interval::new(v.bottom(), v.term(0));
/// assert!(above.contains(&v, &v.term(2)));
/// assert!(above.intersection(&v, &below).is_empty(&v));
/// # Ok::<(), fsum_lattice::OrderError<i32>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Interval<E> {
    lower: E,
    upper: E,
}

impl<E> Interval<E> {
    /// `[lower, upper]`.
    pub fn new(lower: E, upper: E) -> Self {
        Self { lower, upper }
    }

    /// The lower end.
    pub fn lower(&self) -> &E {
        &self.lower
    }

    /// The upper end.
    pub fn upper(&self) -> &E {
        &self.upper
    }

    /// Whether the lower end fails to lie below the upper one.
    pub fn is_empty(&self, algebra: &impl BooleanAlgebra<Element = E>) -> bool {
        !algebra.le(&self.lower, &self.upper)
    }

    /// Whether `x` lies between the ends.
    pub fn contains(&self, algebra: &impl BooleanAlgebra<Element = E>, x: &E) -> bool {
        algebra.le(&self.lower, x) && algebra.le(x, &self.upper)
    }

    /// The elements of both intervals.
    #[must_use]
    pub fn intersection(&self, algebra: &impl BooleanAlgebra<Element = E>, other: &Self) -> Self {
        Self {
            lower: algebra.join(&self.lower, &other.lower),
            upper: algebra.meet(&self.upper, &other.upper),
        }
    }
}
