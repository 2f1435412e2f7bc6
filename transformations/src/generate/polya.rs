//! The number of systems on `n` states, from generating functions.
//!
//! A rooted tree is a root with a multiset of rooted trees, a component is a cycle of trees or, in
//! a partial map, a single tree, and a system is a multiset of components. Pólya's theorem turns
//! each of these into a formula (Harary and Palmer, *Graphical Enumeration*, 1973, chapter 3).
//!
//! - **Multisets.** With `c(d)` objects of size `d`, let `w(k)` be the sum of `d·c(d)` over the
//!   divisors of `k`. The multisets then satisfy `n·m(n) = Σ w(k)·m(n - k)`, for `k` from 1 to `n`.
//! - **Cycles.** With `T` the series of the trees, let `s(n)` be the coefficients of
//!   `x·T′/(1 - T)`. The cycles of trees satisfy `n·c(n) = Σ φ(d)·s(n/d)`, for `d` dividing `n`.
//!
//! Permutations are partitions into cycles. Injective maps are pairs of partitions, one into cycles
//! and one into chains.

use formal_sums::{LimitError, Limits, Natural, Partitions};

use super::family::Family;

/// The coefficients of `x^0`, `x^1`, … in a generating function.
type Series = Vec<Natural>;

/// A count is about `2.96^n`, so it grows by a word of 64 bits with each so many states.
const STATES_PER_WORD: u128 = 40;

pub(super) fn count(family: Family, limits: &Limits) -> Result<Natural, LimitError> {
    if family.states == 0 {
        // The empty system has no component.
        return Ok(u64::from(!family.is_connected).into());
    }
    if family.kind.is_injective() {
        count_injective(family, limits)
    } else {
        count_with_trees(family, limits)
    }
}

fn count_injective(family: Family, limits: &Limits) -> Result<Natural, LimitError> {
    let components_of_each_size = if family.kind.is_total() { 1 } else { 2 };
    if family.is_connected {
        return Ok(natural(components_of_each_size));
    }
    let rules = vec![Partitions::in_box(None, None); components_of_each_size];
    Partitions::count(&rules, &natural(family.states), limits)
}

fn count_with_trees(family: Family, limits: &Limits) -> Result<Natural, LimitError> {
    let n = family.states;
    limits.check_steps(steps(n))?;
    let trees = rooted_trees(n, limits)?;
    let mut components = cycles_of(&trees, limits)?;
    if !family.kind.is_total() {
        for (count, without_cycle) in components.iter_mut().zip(&trees) {
            *count += without_cycle;
        }
    }
    if family.is_connected {
        return Ok(components.swap_remove(n));
    }
    let mut systems = Multisets::new();
    for _ in 0..n {
        systems.extend(&components, limits)?;
    }
    Ok(systems.counts.swap_remove(n))
}

/// The word operations for `n` states. There are three convolutions. One has `n²/2` products of
/// two numbers that together have `k ≤ n` states, which on average is a twelfth of `words²` each.
fn steps(n: usize) -> u128 {
    let n = n as u128;
    let words = n / STATES_PER_WORD + 1;
    (n * words).saturating_pow(2) / 8
}

/// The multisets of some objects by their total size, found one size at a time.
struct Multisets {
    counts: Series,
    /// The `w(k)` of the formula.
    weights: Series,
}

impl Multisets {
    fn new() -> Self {
        Self {
            counts: vec![Natural::ONE],
            weights: vec![Natural::ZERO],
        }
    }

    /// Finds the count for the next size. `objects` must be known up to that size.
    fn extend(&mut self, objects: &[Natural], limits: &Limits) -> Result<(), LimitError> {
        let n = self.counts.len();
        let weight = divisors(n).map(|d| natural(d) * &objects[d]).sum();
        self.weights.push(weight);
        let total = convolution(&self.weights, &self.counts, n, limits)?;
        self.counts.push(total / natural(n));
        Ok(())
    }
}

/// The rooted trees of up to `most` states.
fn rooted_trees(most: usize, limits: &Limits) -> Result<Series, LimitError> {
    let mut trees = vec![Natural::ZERO, Natural::ONE];
    let mut forests = Multisets::new();
    for below_root in 1..most {
        forests.extend(&trees, limits)?;
        trees.push(forests.counts[below_root].clone());
    }
    Ok(trees)
}

/// The cycles of trees, as far as the trees are given.
fn cycles_of(trees: &[Natural], limits: &Limits) -> Result<Series, LimitError> {
    // The `s(n)` of the formula, from `S = x·T′ + T·S`.
    let mut sequences = vec![Natural::ZERO];
    let mut cycles = vec![Natural::ZERO];
    for n in 1..trees.len() {
        let longer = convolution(trees, &sequences, n, limits)?;
        sequences.push(natural(n) * &trees[n] + longer);
        let with_symmetry = |d: usize| natural(totient(d)) * &sequences[n / d];
        let total: Natural = divisors(n).map(with_symmetry).sum();
        cycles.push(total / natural(n));
    }
    Ok(cycles)
}

/// The sum of `a(k)·b(n - k)`, for `k` from 1 to `n`.
fn convolution(
    a: &[Natural],
    b: &[Natural],
    n: usize,
    limits: &Limits,
) -> Result<Natural, LimitError> {
    limits.tick(n as u64)?;
    Ok((1..=n).map(|k| &a[k] * &b[n - k]).sum())
}

fn divisors(n: usize) -> impl Iterator<Item = usize> {
    (1..=n).filter(move |&d| n.is_multiple_of(d))
}

/// Euler's `φ(n)`, which is `n` times `1 - 1/p` for each prime `p` that divides it.
fn totient(n: usize) -> usize {
    let mut totient = n;
    let mut rest = n;
    // A number that still divides the rest, when all lesser ones are taken out, is prime.
    for p in 2..=n {
        if rest.is_multiple_of(p) {
            totient -= totient / p;
        }
        while rest.is_multiple_of(p) {
            rest /= p;
        }
    }
    totient
}

fn natural(n: usize) -> Natural {
    Natural::from(n as u64)
}
