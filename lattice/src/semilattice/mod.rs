//! Finite lattices and meet-semilattices, over any labels (§2.2).
//!
//! This module turns labels into numbers and back. The work on the numbers is in [`numbering`] and
//! [`shape`].

mod identity;
mod numbering;
mod shape;

use std::hash::Hash;

use hashbrown::hash_map::{Entry, HashMap};
use itertools::Itertools;

use self::numbering::{Circle, linear_extension};
use self::shape::{NoMeet, Shape};
use crate::vector::Owner;

/// Why some relations, or a function, give no meet-semilattice.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum OrderError<T> {
    /// Each of these lies below the next, and the last is the first again.
    #[error("the relations go round in a cycle: {}", .0.iter().join(" < "))]
    Cycle(Vec<T>),
    /// These two have no greatest lower bound.
    #[error("{0} and {1} have no meet")]
    NoMeet(T, T),
    /// The function's value on these two is not their greatest lower bound.
    #[error("the given meet of {0} and {1} is not their greatest lower bound")]
    WrongMeet(T, T),
    /// There is no element.
    #[error("there is no element")]
    Empty,
}

/// A finite meet-semilattice. It is a lattice when it has a [`top`](Self::top).
///
/// Its `n` elements are numbered from 0 so that each comes after those below it. A method panics on
/// a number that is `n` or more. It takes `n²` bits, and `O(n³/64)` operations to build at worst.
///
/// ```
/// use fsum_lattice::Semilattice;
///
/// let fork = Semilattice::from_relations([], [("root", "left"), ("root", "right")])?;
/// let left = fork.number(&"left").unwrap();
/// let right = fork.number(&"right").unwrap();
/// assert_eq!(fork.labels()[fork.meet(left, right)], "root");
/// assert_eq!(fork.join(left, right), None);
/// # Ok::<(), fsum_lattice::OrderError<&str>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Semilattice<T> {
    elements: Elements<T>,
    shape: Shape,
    owner: Owner,
}

/// Different labels, numbered in the sequence in which they first came.
#[derive(Clone, Debug)]
struct Elements<T> {
    labels: Vec<T>,
    numbers: HashMap<T, usize>,
}

impl<T: Clone + Eq + Hash> Elements<T> {
    fn new(labels: impl IntoIterator<Item = T>) -> Self {
        let labels = labels.into_iter();
        let expected = labels.size_hint().0;
        let mut elements = Self {
            labels: Vec::with_capacity(expected),
            numbers: HashMap::with_capacity(expected),
        };
        for label in labels {
            elements.insert(label);
        }
        elements
    }

    /// The number of a label, which is the next one if the label is new.
    fn insert(&mut self, label: T) -> usize {
        let next = self.labels.len();
        let entry = self.numbers.entry(label);
        if let Entry::Vacant(new) = &entry {
            self.labels.push(new.key().clone());
        }
        *entry.or_insert(next)
    }
}

impl<T: Clone + Eq + Hash> Semilattice<T> {
    /// The order that the pairs `a ≤ b` generate: covers, the whole order, or anything between.
    /// `elements` need list only what no pair names.
    ///
    /// # Errors
    /// If the pairs hold a cycle, or two elements have no meet.
    pub fn from_relations(
        elements: impl IntoIterator<Item = T>,
        relations: impl IntoIterator<Item = (T, T)>,
    ) -> Result<Self, OrderError<T>> {
        let mut elements = Elements::new(elements);
        let mut below = vec![Vec::new(); elements.labels.len()];
        for (lower, upper) in relations {
            let lower = elements.insert(lower);
            let upper = elements.insert(upper);
            below.resize_with(elements.labels.len(), Vec::new);
            if lower != upper {
                below[upper].push(lower as u32);
            }
        }
        Self::from_lower_sets(&elements.labels, &below)
    }

    /// The order in which `a ≤ b` when `meet(a, b) = a`. It calls `meet` `2n²` times.
    ///
    /// # Errors
    /// If `meet` is not the meet of an order on these elements.
    pub fn from_meet(
        elements: impl IntoIterator<Item = T>,
        meet: impl Fn(&T, &T) -> T,
    ) -> Result<Self, OrderError<T>> {
        let labels = Elements::new(elements).labels;
        let strictly_below = |b: &T| {
            let lower = labels.iter().positions(|a| a != b && meet(a, b) == *a);
            lower.map(|a| a as u32).collect_vec()
        };
        let below = labels.iter().map(strictly_below).collect_vec();
        let order = Self::from_lower_sets(&labels, &below)?;

        for (i, a) in order.labels().iter().enumerate() {
            for (j, b) in order.labels().iter().enumerate() {
                if meet(a, b) != order.labels()[order.meet(i, j)] {
                    return Err(OrderError::WrongMeet(a.clone(), b.clone()));
                }
            }
        }
        Ok(order)
    }

    /// `S¹`: this order with a new element above all others. `None` if the label is taken.
    pub fn with_top(&self, top: T) -> Option<Self> {
        if self.number(&top).is_some() {
            return None;
        }
        let labels = self.labels();
        let covers = self
            .covers()
            .map(|(a, b)| (labels[a].clone(), labels[b].clone()));
        let below_top = labels.iter().map(|a| (a.clone(), top.clone()));
        Self::from_relations(labels.iter().cloned(), covers.chain(below_top)).ok()
    }

    /// The number of the element with this label.
    pub fn number(&self, label: &T) -> Option<usize> {
        self.elements.numbers.get(label).copied()
    }

    /// `below[b]` lists some elements below `labels[b]`, by their places in `labels`.
    fn from_lower_sets(labels: &[T], below: &[Vec<u32>]) -> Result<Self, OrderError<T>> {
        if labels.is_empty() {
            return Err(OrderError::Empty);
        }
        let label = |&i: &usize| labels[i].clone();
        let extension = linear_extension(below)
            .map_err(|Circle(circle)| OrderError::Cycle(circle.iter().map(label).collect()))?;
        let shape = Shape::new(below, &extension).map_err(|NoMeet(a, b)| {
            OrderError::NoMeet(label(&extension[a]), label(&extension[b]))
        })?;
        let elements = Elements::new(extension.iter().map(label));
        let owner = identity::owner_of(&elements.labels, &shape);
        Ok(Self {
            elements,
            shape,
            owner,
        })
    }
}

impl<T> Semilattice<T> {
    /// The label of each element. The first is the least element.
    pub fn labels(&self) -> &[T] {
        &self.elements.labels
    }

    /// The greatest element, if there is one.
    pub fn top(&self) -> Option<usize> {
        let n = self.labels().len();
        let last = n - 1;
        (self.shape.down_set(last).count_ones() == n).then_some(last)
    }

    /// Whether `a ≤ b`.
    pub fn le(&self, a: usize, b: usize) -> bool {
        self.shape.down_set(b).get(a)
    }

    /// `a ∧ b`, in `O(n/64)`.
    pub fn meet(&self, a: usize, b: usize) -> usize {
        self.shape.meet(a, b)
    }

    /// `a ∨ b`, if the two have an upper bound, in `O(n)`.
    pub fn join(&self, a: usize, b: usize) -> Option<usize> {
        // The meet of all upper bounds is one, and comes before the others.
        self.up_set(a).find(|&c| self.le(b, c))
    }

    /// `a↓`, rising.
    pub fn down_set(&self, a: usize) -> impl Iterator<Item = usize> + '_ {
        self.shape.down_set(a).ones()
    }

    /// `a↑`, rising.
    pub fn up_set(&self, a: usize) -> impl Iterator<Item = usize> + '_ {
        (0..self.labels().len()).filter(move |&b| self.le(a, b))
    }

    /// The elements `c` with `a ≤ c ≤ b`, rising.
    pub fn interval(&self, a: usize, b: usize) -> impl Iterator<Item = usize> + '_ {
        self.down_set(b).filter(move |&c| self.le(a, c))
    }

    /// The edges of the Hasse diagram: each `(a, b)` with `a < b` and nothing between.
    pub fn covers(&self) -> impl Iterator<Item = (usize, usize)> + '_ {
        let elements = self.shape.lower_covers().iter().enumerate();
        elements.flat_map(|(b, covered)| covered.iter().map(move |&a| (a, b)))
    }

    pub(crate) fn shape(&self) -> &Shape {
        &self.shape
    }

    /// The identity of the algebra of this order.
    pub(crate) fn owner(&self) -> &Owner {
        &self.owner
    }
}
