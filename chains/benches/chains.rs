//! A million chains of up to 60 bits.
#![allow(missing_docs)]

use criterion::{Criterion, criterion_group, criterion_main};
use fastrand::Rng;
use fsum_chains::{Chain, ChainSum, F2, Limits, SolutionSet, divide};

const TERMS: usize = 1_000_000;
const LENGTH_BITS: u32 = 60;

fn random_sum(rng: &mut Rng) -> ChainSum {
    let lengths = std::iter::repeat_with(|| rng.u64(..1 << LENGTH_BITS));
    ChainSum::from_basis(F2, lengths.take(TERMS).filter_map(Chain::new))
}

fn chains(criterion: &mut Criterion) {
    let mut rng = Rng::with_seed(1);
    let a = random_sum(&mut rng);
    let x = random_sum(&mut rng);
    let b = &a * &x;
    criterion.bench_function("a million chains: multiply", |bench| bench.iter(|| &a * &x));
    criterion.bench_function("a million chains: divide", |bench| {
        bench.iter(|| divide(&a, &b, &Limits::default())?.solution());
    });
}

criterion_group! { name = benches; config = Criterion::default().sample_size(10); targets = chains }
criterion_main!(benches);
