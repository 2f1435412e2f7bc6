//! Shapes of input that no peer takes. Each has about a million terms, or pairs of terms.

use std::time::Duration;

use fastrand::Rng;
use fsum_injective::chains::{self, ChainSum};
use fsum_injective::cycles::{self, CycleSum};
use fsum_injective::{Chain, Cycle, F2, Limits, Natural, SolutionSet};
use itertools::{Itertools, iproduct};

use super::bench::Bench;
use super::table::row_without_peer;
use super::timing::{USUAL_BUDGET, timed};

const MILLION: usize = 1_000_000;
/// Random lengths of this size fit in a word, and have next to no factors in common.
const LENGTH_BITS: u32 = 60;

/// A small sum has so many terms, whose lengths divide this number.
const SMALL_TERMS: usize = 8;
const SMALL_LCM: u64 = 5040;

pub(super) fn measure(bench: &Bench) {
    let mut rng = Rng::with_seed(5);
    let size = MILLION * bench.scale();
    high_prime_powers(&mut rng, bench.scale());
    unrelated_lengths(&mut rng, size.isqrt());
    small_divisions(&mut rng, size.isqrt());
    long_chains(&mut rng, size);
}

/// The lengths are `3^i · 11^j · 5^k · 7^l`, where only the tenfold run has the prime 11.
fn high_prime_powers(rng: &mut Rng, scale: usize) {
    let power = |prime: u64, exponent: usize| Natural::from(prime).pow(exponent);
    let lengths = iproduct!(0..60, 0..scale, 0..40, 0..25)
        .map(|(i, j, k, l)| power(3, i) * power(11, j) * power(5, k) * power(7, l))
        .collect_vec();
    let a = random_half(rng, &lengths);
    let b = random_half(rng, &lengths);

    let count = lengths.len();
    let work = format!("Product of two halves of {count} lengths with high prime powers");
    row_without_peer(&work, timed(USUAL_BUDGET, || &a * &b));
}

fn random_half(rng: &mut Rng, lengths: &[Natural]) -> CycleSum {
    let mut chosen = Vec::new();
    for length in lengths {
        if rng.bool() {
            chosen.push(length.clone());
        }
    }
    CycleSum::from_basis(F2, chosen.into_iter().filter_map(Cycle::new))
}

fn random_lengths(rng: &mut Rng, count: usize) -> impl Iterator<Item = u64> {
    std::iter::repeat_with(|| rng.u64(..1 << LENGTH_BITS)).take(count)
}

fn unrelated_lengths(rng: &mut Rng, terms: usize) {
    let mut random_sum = || {
        let odd_lengths = random_lengths(rng, terms).map(|length| length | 1);
        CycleSum::from_basis(F2, odd_lengths.filter_map(Cycle::new))
    };
    let a = random_sum();
    let b = random_sum();

    let work = format!("Product of {terms} by {terms} unrelated {LENGTH_BITS}-bit lengths");
    row_without_peer(&work, timed(USUAL_BUDGET, || &a * &b));
}

/// Divides each of some small sums by each.
fn small_divisions(rng: &mut Rng, count: usize) {
    let divisors = (1..=SMALL_LCM).filter(|&d| SMALL_LCM.is_multiple_of(d));
    let basis = divisors.filter_map(Cycle::new).collect_vec();
    let mut sums = Vec::new();
    for _ in 0..count {
        let terms = rng.choose_multiple(basis.iter().cloned(), SMALL_TERMS);
        sums.push(CycleSum::from_basis(F2, terms));
    }

    let limits = Limits::default();
    let has_solution = |(a, b): &(&CycleSum, &CycleSum)| {
        let solution = cycles::divide(a, b, &limits).and_then(|set| set.solution());
        matches!(solution, Ok(Some(_)))
    };
    let divide_all = || iproduct!(&sums, &sums).filter(has_solution).count();

    // One run is long, so the fewest will do.
    let work = format!("{} divisions of {SMALL_TERMS}-term sums", count * count);
    row_without_peer(&work, timed(Duration::ZERO, divide_all));
}

fn long_chains(rng: &mut Rng, terms: usize) {
    let mut random_sum =
        || ChainSum::from_basis(F2, random_lengths(rng, terms).filter_map(Chain::new));
    let a = random_sum();
    let b = &a * random_sum();

    let limits = Limits::default();
    let solve = || chains::divide(&a, &b, &limits)?.solution();
    let work = format!("Division of sums of {terms} chains");
    row_without_peer(&work, timed(USUAL_BUDGET, solve));
}
