//! The generic operations, which every basis inherits.
#![allow(missing_docs)]

use criterion::{Criterion, criterion_group, criterion_main};
use formal_sums::{FormalSum, Monoid, MonoidBasis, N, Natural};

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Union(u32);

impl Monoid for Union {
    fn identity() -> Self {
        Union(0)
    }
    fn combine(&self, other: &Self) -> Self {
        Union(self.0 | other.0)
    }
}

fn sums(c: &mut Criterion) {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut sum = |terms, bound| {
        FormalSum::from_basis(N, (0..terms).map(|_| MonoidBasis(Union(rng.u32(..bound)))))
    };
    let (a, b) = (sum(1_000_000, u32::MAX), sum(1_000_000, u32::MAX));
    c.bench_function("add a million terms", |bench| bench.iter(|| &a + &b));
    let (a, b) = (sum(300, 1 << 14), sum(300, 1 << 14));
    c.bench_function("multiply 300 by 300 terms", |bench| bench.iter(|| &a * &b));
    let words: Vec<Natural> = (0..1000).map(|_| rng.u64(..1 << 60).into()).collect();
    c.bench_function("999 gcds of 60 bits", |bench| {
        bench.iter(|| {
            words
                .array_windows()
                .map(|[a, b]| a.gcd(b))
                .sum::<Natural>()
        });
    });
}

criterion_group!(benches, sums);
criterion_main!(benches);
