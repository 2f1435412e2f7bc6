//! A quick proof, in machine words, that a small permutation is irreducible.
//!
//! If `b` has fewer than `k²` states, the smaller factor `x` of a split has fewer than `k`, and
//! there are few such permutations. Each is tested against three conditions, for every length `n`
//! of `b`:
//!
//! 1. `x(n)` divides `b(n)`.
//! 2. For each length `d` of `x`, some length of `b` is a multiple of `d` and divides `lcm(d, n)`.
//!    For if a length `f` of `y` divides `n`, then `lcm(d, f)` is one.
//! 3. If `x` has a fixed point, every length of `y` is one of `b`. So the values `b(n)/x(n)` give
//!    the number of states on the cycles of length `n` in `y`, which must be a multiple of `n`.

use std::sync::LazyLock;

use formal_sums::{Natural, Partitions};
use smallvec::SmallVec;

use crate::systems::Permutation;

/// There are 176 permutations on this many states. The search is quicker than a test of more.
const MOST_STATES_IN_FACTOR: u32 = 15;
const MOST_STATES: u32 = (MOST_STATES_IN_FACTOR + 1).pow(2) - 1;

/// A permutation of [`MOST_STATES`] has fewer different lengths than this.
const MOST_TERMS: usize = 23;

#[derive(Clone, Copy)]
struct Term {
    length: u32,
    states: u32,
}

/// The permutations on each number of states.
static FACTORS: LazyLock<Vec<Vec<Vec<Term>>>> = LazyLock::new(|| {
    let small = |(length, copies): (Natural, Natural)| term(&length, &copies).expect("it is small");
    let on = |states: u32| {
        let partitions = Partitions::in_box(None, None).iter(&u64::from(states).into());
        partitions
            .map(|parts| parts.into_iter().map(small).collect())
            .collect()
    };
    (0..=MOST_STATES_IN_FACTOR).map(on).collect()
});

/// If this is `false`, `b` may still be irreducible.
pub(super) fn is_plainly_irreducible(b: &Permutation) -> bool {
    let mut terms: SmallVec<Term, MOST_TERMS> = SmallVec::new();
    let mut states = 0;
    for (cycle, copies) in b {
        let Some(term) = term(cycle.length(), copies) else {
            return false;
        };
        terms.push(term);
        states += term.states;
        if states > MOST_STATES {
            return false;
        }
    }
    let values: SmallVec<u32, MOST_TERMS> = terms.iter().map(|t| value(&terms, t.length)).collect();

    let sizes = (2..=states.isqrt()).filter(|&size| states.is_multiple_of(size));
    let mut factors = sizes.flat_map(|size| &FACTORS[size as usize]);
    !factors.any(|x| {
        divides_values(x, &terms, &values)
            && has_whole_cycles(x, &terms, &values)
            && meets_lengths(x, &terms)
    })
}

/// `None` if it has too many states.
fn term(length: &Natural, copies: &Natural) -> Option<Term> {
    let length = length.to_u64()?;
    let states = length.checked_mul(copies.to_u64()?)?;
    (states <= u64::from(MOST_STATES)).then_some(Term {
        length: length as u32,
        states: states as u32,
    })
}

fn value(terms: &[Term], point: u32) -> u32 {
    let dividing = terms
        .iter()
        .filter(|term| point.is_multiple_of(term.length));
    dividing.map(|term| term.states).sum()
}

/// The first condition.
fn divides_values(x: &[Term], b: &[Term], values: &[u32]) -> bool {
    let mut points = b.iter().zip(values);
    points.all(|(term, of_b)| of_b.is_multiple_of(value(x, term.length)))
}

/// The second condition.
fn meets_lengths(x: &[Term], b: &[Term]) -> bool {
    let meets = |d: u32, n: u32| {
        let mut lcm = n;
        while !lcm.is_multiple_of(d) {
            lcm += n;
        }
        let is_between = |m: u32| m.is_multiple_of(d) && lcm.is_multiple_of(m);
        b.iter().any(|term| is_between(term.length))
    };
    x.iter()
        .all(|d| b.iter().all(|n| meets(d.length, n.length)))
}

/// The third condition.
fn has_whole_cycles(x: &[Term], b: &[Term], values: &[u32]) -> bool {
    if value(x, 1) == 0 {
        return true;
    }
    let mut y: SmallVec<Term, MOST_TERMS> = SmallVec::new();
    for (&Term { length, .. }, of_b) in b.iter().zip(values) {
        let of_y = of_b / value(x, length);
        match of_y.checked_sub(value(&y, length)) {
            Some(states) if states.is_multiple_of(length) => y.push(Term { length, states }),
            _ => return false,
        }
    }
    true
}
