//! A value on the evaluator's stack.

use formal_sums::{LimitError, Limits};

use super::polynomial::{Polynomial, Term, merged};
use crate::sum::{Size, Sum};

/// What a sum takes besides its terms: its allocations, and its monomial.
const OVERHEAD: Size = Size { terms: 2, bits: 0 };

/// Each summand that waits has allocations of its own, so they are added up in batches of this many.
const BATCH: usize = 1 << 8;

/// A polynomial whose terms are added up only when they must be, which keeps a long sum linear.
pub(super) struct Value {
    terms: Vec<Term>,
    /// How many of the last terms have been in no batch yet.
    waiting: usize,
    /// Its own share of the memory.
    pub(super) size: Size,
    /// Whether it is written with a chain, even one that cancels.
    pub(super) has_chain: bool,
}

impl Value {
    pub(super) fn new(terms: Vec<Term>, has_chain: bool) -> Self {
        let size = size_of_terms(&terms);
        Self {
            terms,
            waiting: 0,
            size,
            has_chain,
        }
    }

    pub(super) fn constant(sum: Sum) -> Self {
        let has_chain = sum.has_chain();
        Self::new(vec![Term::constant(sum)], has_chain)
    }

    /// A sum that the scope holds, and that takes no more memory here.
    pub(super) fn shared(sum: &Sum) -> Self {
        Self {
            terms: vec![Term::constant(sum.clone())],
            waiting: 0,
            size: OVERHEAD,
            has_chain: sum.has_chain(),
        }
    }

    pub(super) fn plus(self, other: Self) -> Self {
        let size = self.size_when_copied() + other.size_when_copied();
        let (mut longer, shorter) = if self.terms.len() >= other.terms.len() {
            (self, other)
        } else {
            (other, self)
        };
        longer.size = size;
        longer.has_chain |= shorter.has_chain;
        longer.waiting += shorter.terms.len();
        longer.terms.extend(shorter.terms);
        if longer.waiting >= BATCH {
            longer.add_up_batch();
        }
        longer
    }

    fn add_up_batch(&mut self) {
        let batch = self.terms.split_off(self.terms.len() - self.waiting);
        self.size = self.size - size_of_terms(&batch);
        let total = merged(batch);
        self.size = self.size + size_of_terms(&total);
        self.terms.extend(total);
        self.waiting = 0;
    }

    /// Adding up copies even a shared sum. Only a single term can be one that is not yet counted.
    fn size_when_copied(&self) -> Size {
        match &self.terms[..] {
            [_] => size_of_terms(&self.terms),
            _ => self.size,
        }
    }

    /// `-self`, if the coefficients have negatives.
    pub(super) fn negated(self) -> Option<Self> {
        let mut terms = self.terms;
        for term in &mut terms {
            term.sum = term.sum.negated()?;
        }
        Some(Self::new(terms, self.has_chain))
    }

    pub(super) fn total(self, limits: &Limits) -> Result<Polynomial, LimitError> {
        Polynomial::total(self.terms, limits)
    }
}

fn size_of_terms(terms: &[Term]) -> Size {
    let mut size = Size::default();
    for term in terms {
        size = size + OVERHEAD + term.sum.size();
    }
    size
}
