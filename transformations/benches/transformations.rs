//! Decomposition of ten million states, a network of 22 variables, records of one line, and the
//! lists of all systems of a size.
#![allow(missing_docs)]

use std::hint::black_box;

use criterion::{Criterion, criterion_group, criterion_main};
use fsum_transformations::formats::{Options, read};
use fsum_transformations::generate::{Current, Kind, Systems};
use fsum_transformations::{Limits, PartialMap};

const STATES: usize = 10_000_000;
const VARIABLES: usize = 22;

fn total_map(image: impl FnMut(usize) -> usize) -> PartialMap {
    PartialMap::new((0..STATES).map(image).map(Some)).unwrap()
}

fn components(criterion: &mut Criterion) {
    let mut rng = fastrand::Rng::with_seed(1);
    let maps = [
        ("random map", total_map(|_| rng.usize(..STATES))),
        ("path", total_map(|state| state.saturating_sub(1))),
        ("star", total_map(|_| 0)),
    ];
    for (name, map) in maps {
        criterion.bench_function(&format!("components: {name}"), |bench| {
            bench.iter(|| map.components());
        });
    }
}

fn cycle_type(criterion: &mut Criterion) {
    let mut images: Vec<usize> = (0..STATES).collect();
    fastrand::Rng::with_seed(1).shuffle(&mut images);
    let permutation = total_map(|state| images[state]);
    criterion.bench_function("cycle type", |bench| {
        bench.iter(|| permutation.cycle_type());
    });
}

fn network(criterion: &mut Criterion) {
    let rule = |i: usize| {
        let [a, b, c] = [i + 1, i + 5, 7 * i].map(|variable| variable % VARIABLES);
        format!("v{i}, v{a} & !v{b} | v{c}\n")
    };
    let text: String = (0..VARIABLES).map(rule).collect();
    criterion.bench_function("read a network", |bench| {
        bench.iter(|| read(&text, &Options::default()));
    });
}

fn records(criterion: &mut Criterion) {
    for text in ["&F_CC?OC@C?", "[1, 3, 2, 5, 6, 7, 4]", "(2,3)(4,5,6,7)"] {
        criterion.bench_function(&format!("read the record {text}"), |bench| {
            let options = Options::default();
            bench.iter(|| read(text, &options));
        });
    }
}

fn generation(criterion: &mut Criterion) {
    let limits = Limits::default();
    let families = [
        ("total maps on 15 states", Systems::new(15, Kind::Total)),
        ("permutations of 60", Systems::new(60, Kind::Permutation)),
    ];
    for (name, systems) in families {
        let mut visit_each = |form: &str, visit: &mut dyn FnMut(Current<'_>)| {
            criterion.bench_function(&format!("generate {name}: {form}"), |bench| {
                bench.iter(|| {
                    let mut cursor = systems.cursor(&limits).unwrap();
                    while let Some(current) = cursor.advance() {
                        visit(current);
                    }
                });
            });
        };
        let mut text = Vec::new();
        visit_each("maps", &mut |mut current| _ = black_box(current.map()));
        visit_each("sums", &mut |mut current| _ = black_box(current.system()));
        visit_each("text", &mut |mut current| {
            text.clear();
            current.append_text(black_box(&mut text));
        });
    }
    criterion.bench_function("count the partial maps on 1,000 states", |bench| {
        bench.iter(|| Systems::new(1000, Kind::Partial).count(&limits));
    });
}

criterion_group! {
    name = benches;
    config = Criterion::default().sample_size(10);
    targets = components, cycle_type, network, records, generation
}
criterion_main!(benches);
