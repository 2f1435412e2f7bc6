//! Small permutations, with a code of one bit for each state.
//!
//! The states are laid out cycle by cycle, the shortest first, and a 1 marks where each one starts.

use formal_sums::{LimitError, Limits, Natural};
use fsum_transformations::generate::Current;
use smallvec::SmallVec;

use super::coding::{Coding, Family};

const WORD_BITS: usize = u64::BITS as usize;
const WORDS: usize = 4;
pub(super) const MOST_STATES: usize = WORDS * WORD_BITS;

/// Few permutations of that size have more terms.
const INLINE_TERMS: usize = 32;

#[derive(Clone, Copy)]
pub(super) struct Term {
    length: u16,
    copies: u16,
}

pub(super) struct Permutations;

impl Coding for Permutations {
    /// By rising length. A length may have several terms.
    type System = SmallVec<Term, INLINE_TERMS>;
    type Code = [u64; WORDS];

    fn read(mut current: Current<'_>) -> Self::System {
        let small = |n: &Natural| n.to_u64().expect("there are few states") as u16;
        let mut terms = SmallVec::new();
        for (cycle, copies) in &current.system() {
            terms.push(Term {
                length: small(&cycle.states()),
                copies: small(copies),
            });
        }
        terms
    }

    fn product(
        x: &Self::System,
        y: &Self::System,
        _: Family,
        _: &Limits,
    ) -> Result<Option<Self::System>, LimitError> {
        let mut terms = Self::System::new();
        for s in x {
            for t in y {
                let common = gcd(t.length, s.length);
                terms.push(Term {
                    length: s.length / common * t.length,
                    copies: s.copies * t.copies * common,
                });
            }
        }
        terms.sort_unstable_by_key(|term| term.length);
        Ok(Some(terms))
    }

    fn code(terms: &Self::System) -> Self::Code {
        let mut code = [0; WORDS];
        let mut start = 0;
        for term in terms {
            for _ in 0..term.copies {
                code[start / WORD_BITS] |= 1 << (start % WORD_BITS);
                start += usize::from(term.length);
            }
        }
        code
    }
}

fn gcd(mut a: u16, mut b: u16) -> u16 {
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a
}
