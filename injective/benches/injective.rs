//! The three solvers.
#![allow(missing_docs)]

use criterion::{Criterion, criterion_group, criterion_main};
use fastrand::Rng;
use fsum_injective::equations::{Monomial, Polynomial, solve};
use fsum_injective::{
    Bounds, Chain, Cycle, F2, FormalSum, Injective, Limits, N, SolutionSet, divide, natural,
};

/// The lengths of cycles are the 59 divisors of this number that exceed 1.
const LCM: u64 = 5040;
const HEIGHT: u64 = 8;
const UNKNOWNS: usize = 12;

/// Draws the same sums on every run.
struct Draws {
    rng: Rng,
    basis: Vec<Injective>,
}

impl Draws {
    fn new() -> Self {
        let divisors = (2..=LCM).filter(|&d| LCM.is_multiple_of(d));
        let cycles = divisors.filter_map(Cycle::new).map(Injective::from);
        let chains = (1..=HEIGHT).filter_map(Chain::new).map(Injective::from);
        Self {
            rng: Rng::with_seed(1),
            basis: cycles.chain(chains).collect(),
        }
    }

    fn sum(&mut self, terms: usize) -> FormalSum<N, Injective> {
        let mut components = Vec::new();
        for _ in 0..terms {
            let position = self.rng.usize(..self.basis.len());
            components.push(self.basis[position].clone());
        }
        FormalSum::from_basis(N, components)
    }

    /// An equation in the powers 1, 2 and 3 of the three unknowns that follow the unknown `i`.
    fn equation(&mut self, i: usize) -> Polynomial<F2, Injective> {
        let mut terms = Vec::new();
        for exponent in 1..=3 {
            let monomial = Monomial::power((i + exponent) % UNKNOWNS, exponent as u64);
            terms.push((monomial, self.sum(4).reduce(F2)));
        }
        Polynomial::from_terms(F2, terms)
    }
}

fn solvers(criterion: &mut Criterion) {
    let limits = Limits::default();
    let mut draws = Draws::new();

    let a = draws.sum(5);
    let b = &a * draws.sum(200);
    criterion.bench_function("count over N", |bench| {
        bench.iter(|| natural::divide(&a, &b, &limits)?.count());
    });

    let [a, b] = [a, b].map(|sum| sum.reduce(F2));
    criterion.bench_function("divide over F2", |bench| {
        bench.iter(|| divide(&a, &b, &limits)?.solution());
    });

    let mut system = Vec::new();
    for i in 0..UNKNOWNS {
        system.push(draws.equation(i));
    }
    criterion.bench_function("12 unknowns", |bench| {
        bench.iter(|| solve(&system, UNKNOWNS, &Bounds::all(), &limits));
    });
}

criterion_group! {
    name = benches;
    config = Criterion::default().sample_size(10);
    targets = solvers
}
criterion_main!(benches);
