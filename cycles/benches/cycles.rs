//! Products and divisions of each shape that users meet.
#![allow(missing_docs)]

use criterion::{Criterion, criterion_group, criterion_main};
use fastrand::Rng;
use fsum_cycles::{Cycle, CycleSum, F2, Limits, Natural, SolutionSet, divide};
use itertools::iproduct;

fn odd_primes(count: usize) -> Vec<u64> {
    let is_prime = |&p: &u64| (2..p).all(|q| p % q != 0);
    (3..).filter(is_prime).take(count).collect()
}

/// The first odd primes, each with the exponent 1.
fn square_free(primes: usize) -> Vec<(u64, usize)> {
    odd_primes(primes).into_iter().map(|p| (p, 1)).collect()
}

/// A random half of the divisors of a product of prime powers.
fn half(rng: &mut Rng, powers: &[(u64, usize)]) -> CycleSum {
    let mut divisors = vec![Natural::ONE];
    for &(prime, exponent) in powers {
        for i in 0..divisors.len() * exponent {
            divisors.push(&divisors[i] * Natural::from(prime));
        }
    }
    divisors.retain(|_| rng.bool());
    CycleSum::from_basis(F2, divisors.into_iter().filter_map(Cycle::new))
}

fn drawn(terms: usize, length: impl FnMut() -> u64) -> CycleSum {
    let lengths = std::iter::repeat_with(length).take(terms);
    CycleSum::from_basis(F2, lengths.filter_map(Cycle::new))
}

/// Times the product of two sums from `draw`.
fn product(c: &mut Criterion, name: &str, mut draw: impl FnMut() -> CycleSum) {
    let a = draw();
    let b = draw();
    c.bench_function(name, |bench| bench.iter(|| &a * &b));
}

fn dense_products(c: &mut Criterion) {
    let mut rng = Rng::with_seed(1);
    let a = half(&mut rng, &square_free(14));
    let b = half(&mut rng, &square_free(14));
    c.bench_function("14 primes: term by term", |bench| {
        bench.iter(|| a.mul_term_by_term(&b, &Limits::none()));
    });
    c.bench_function("14 primes: packed", |bench| bench.iter(|| &a * &b));
    product(c, "16 primes: packed", || half(&mut rng, &square_free(16)));
    let high_powers = [(3, 60), (5, 40), (7, 25)];
    product(c, "high prime powers", || half(&mut rng, &high_powers));
}

fn sparse_products(c: &mut Criterion) {
    let mut rng = Rng::with_seed(1);
    let primes = odd_primes(40);
    let mut smooth = || rng.choose_multiple(&primes, 4).into_iter().product();
    product(c, "1000 by 1000 terms on 40 primes", || {
        drawn(1000, &mut smooth)
    });
    product(c, "1000 by 1000 unrelated 60-bit lengths", || {
        drawn(1000, || rng.u64(..1 << 60) | 1)
    });
}

fn has_solution(a: &CycleSum, b: &CycleSum) -> bool {
    let quotients = divide(a, b, &Limits::default()).unwrap();
    quotients.solution().unwrap().is_some()
}

fn divisions(c: &mut Criterion) {
    let mut rng = Rng::with_seed(2);
    let mut powers = square_free(12);
    powers.push((2, 3));
    let a = half(&mut rng, &powers);
    let b = &a * half(&mut rng, &powers);
    c.bench_function("divide: 12 primes, 4 levels", |bench| {
        bench.iter(|| has_solution(&a, &b));
    });

    let divisors: Vec<u64> = (1..=5040).filter(|d| 5040 % d == 0).collect();
    let draw = || drawn(8, || divisors[rng.usize(..divisors.len())]);
    let small: Vec<CycleSum> = std::iter::repeat_with(draw).take(1000).collect();
    c.bench_function("divide: a million 8-term sums", |bench| {
        let pairs = || iproduct!(&small, &small);
        bench.iter(|| pairs().filter(|(a, b)| has_solution(a, b)).count());
    });
}

criterion_group! {
    name = benches;
    config = Criterion::default().sample_size(10);
    targets = dense_products, sparse_products, divisions
}
criterion_main!(benches);
