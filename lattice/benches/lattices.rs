//! The packed product beside a plain copy, and a lattice of 10,000 elements.
#![allow(missing_docs)]

use std::hint::black_box;

use criterion::{Criterion, criterion_group, criterion_main};
use fastrand::Rng;
use fsum_lattice::{Bits, BooleanAlgebra, Grid, MobiusAlgebra, Semilattice, Vector};

const SIDE: usize = 100;
const ELEMENTS: usize = SIDE * SIDE;

fn random_bits(rng: &mut Rng, dimension: usize) -> Bits {
    let mut bits = Bits::zeros(dimension);
    for position in 0..dimension {
        if rng.bool() {
            bits.toggle(position);
        }
    }
    bits
}

/// The product of two chains.
fn square() -> Semilattice<usize> {
    let mut covers = Vec::new();
    for element in 0..ELEMENTS {
        if element % SIDE > 0 {
            covers.push((element - 1, element));
        }
        if element >= SIDE {
            covers.push((element - SIDE, element));
        }
    }
    Semilattice::from_relations([], covers).unwrap()
}

/// One element below all the others, which leaves the most pairs to test for a meet.
fn fan() -> Semilattice<usize> {
    Semilattice::from_relations([], (1..ELEMENTS).map(|element| (0, element))).unwrap()
}

fn grids(c: &mut Criterion) {
    let mut rng = Rng::with_seed(1);
    let grid = Grid::new(&[2; 24]).unwrap();
    let a = random_bits(&mut rng, grid.dimension());
    let b = random_bits(&mut rng, grid.dimension());
    c.bench_function("2^24 points: copy", |bench| {
        bench.iter(|| black_box(&a).clone());
    });
    c.bench_function("2^24 points: product", |bench| {
        bench.iter(|| grid.convolve(&a, &b));
    });
}

fn lattices(c: &mut Criterion) {
    c.bench_function("10,000 elements: build a square", |bench| {
        bench.iter(square);
    });
    c.bench_function("10,000 elements: build a fan", |bench| bench.iter(fan));

    let mut rng = Rng::with_seed(2);
    let v = MobiusAlgebra::new(square());
    let a = Vector::from(random_bits(&mut rng, ELEMENTS));
    let b = Vector::from(random_bits(&mut rng, ELEMENTS));
    c.bench_function("10,000 elements: product", |bench| {
        bench.iter(|| v.meet(&a, &b));
    });
}

criterion_group! {
    name = benches;
    config = Criterion::default().sample_size(10);
    targets = grids, lattices
}
criterion_main!(benches);
