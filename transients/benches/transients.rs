//! Division, roots and factors of random maps, from their canonical forms.
#![allow(missing_docs)]

use criterion::{Criterion, criterion_group, criterion_main};
use fastrand::Rng;
use fsum_transients::{
    Component, FormalSum, Limits, N, PartialMap, SolutionSet, divide, factor, root,
};

const STATES: usize = 300;

fn random_map(rng: &mut Rng) -> FormalSum<N, Component> {
    let images = std::iter::repeat_with(|| Some(rng.usize(..STATES)));
    PartialMap::new(images.take(STATES)).unwrap().components()
}

fn solvers(c: &mut Criterion) {
    let mut rng = Rng::with_seed(1);
    let limits = Limits::default();
    let x = random_map(&mut rng);
    let divisors = [
        ("a random map", random_map(&mut rng)),
        ("a tree", "map[_,1,1,2,4,4,5]".parse().unwrap()),
    ];
    for (name, a) in divisors {
        let b = &a * &x;
        c.bench_function(&format!("division by {name}"), |bench| {
            bench.iter(|| divide(&a, &b, &limits).unwrap().solution());
        });
    }
    let square = &x * &x;
    c.bench_function("square root", |bench| {
        bench.iter(|| root(&square, 2, &limits));
    });
    let product = &x * &random_map(&mut rng);
    for (name, b) in [
        ("a random map", x),
        ("a product", product),
        ("a square", square),
    ] {
        c.bench_function(&format!("factors of {name}"), |bench| {
            bench.iter(|| factor(&b, &limits).unwrap().solution());
        });
    }
}

criterion_group!(benches, solvers);
criterion_main!(benches);
