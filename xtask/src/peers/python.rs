//! What the Python package adds to the library's time.

use std::hint::black_box;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use fastrand::Rng;
use fsum_transformations::generate::{Kind, Systems};
use fsum_transformations::{Component, FormalSum, Limits, N, PartialMap};

use super::bench::{Bench, driver};
use super::table::row_of_figure;
use super::timing::{USUAL_BUDGET, median, our_program};
use crate::python::environment;
use crate::workspace::output;

const FACTORS: [&str; 2] = ["C2 + C3 + C4 + C5 + C6", "C1 + C7 + C8 + C9 + C10"];
/// One product is too brief to time alone.
const PRODUCTS: u32 = 1000;
const STATES: usize = 10_000_000;
const GENERATED_STATES: usize = 15;
/// The two sides take turns so often, and the best time of each counts. The machine's speed drifts
/// by more than they differ.
const ROUNDS: usize = 5;

/// The seconds that the same work takes on each side.
struct Both {
    python: f64,
    rust: f64,
}

/// Runs the driver with these arguments. It must print its seconds, and then `result`.
fn race(python: &Path, arguments: &[&str], result: &str, rust: impl Fn() -> f64) -> Result<Both> {
    let mut best = Both {
        python: f64::INFINITY,
        rust: f64::INFINITY,
    };
    for _ in 0..ROUNDS {
        let mut command = our_program(python);
        let answer = output(command.arg(driver("package.py")).args(arguments))?;
        let (seconds, theirs) = answer.split_once('\n').context("Python gave no result")?;
        ensure!(theirs.trim() == result, "Python's result differs from ours");
        best.python = best.python.min(seconds.parse()?);
        best.rust = best.rust.min(rust());
    }
    Ok(best)
}

pub(super) fn measure(bench: &Bench) -> Result<()> {
    let python = environment("python-peers", &["numpy"])?;
    product(&python)?;
    array(bench, &python)?;
    generation(&python)
}

fn product(python: &Path) -> Result<()> {
    let a: FormalSum<N, Component> = FACTORS[0].parse()?;
    let b: FormalSum<N, Component> = FACTORS[1].parse()?;
    let products = || {
        for _ in 0..PRODUCTS {
            black_box(black_box(&a) * &b);
        }
    };
    let one_product = || median(USUAL_BUDGET, products) / f64::from(PRODUCTS);
    let arguments = ["product", FACTORS[0], FACTORS[1]];
    let times = race(python, &arguments, &(&a * &b).to_string(), one_product)?;

    let rust = times.rust * 1e6;
    let more = (times.python - times.rust) * 1e6;
    let figure = format!("{more:.2} µs more than {rust:.2} µs");
    row_of_figure("In Python, a product of 5 by 5 terms", &figure);
    Ok(())
}

fn array(bench: &Bench, python: &Path) -> Result<()> {
    let mut rng = Rng::with_seed(1);
    let images = Vec::from_fn(STATES, |_| rng.usize(..STATES));
    let file = bench.file("images", itertools::join(&images, " "))?;
    let system = || -> Result<_> {
        let map = PartialMap::new(images.iter().map(|&image| Some(image)))?;
        Ok(map.components())
    };
    let cycles = fsum_transformations::periodic(&system()?).to_string();
    let arguments = ["array", &file.to_string_lossy()];
    let times = race(python, &arguments, &cycles, || median(USUAL_BUDGET, system))?;

    let ratio = times.python / times.rust;
    let figure = format!("{ratio:.2} times {:.2} s", times.rust);
    row_of_figure("In Python, a NumPy array of 10^7 images", &figure);
    Ok(())
}

fn generation(python: &Path) -> Result<()> {
    let limits = Limits::default();
    let systems = Systems::new(GENERATED_STATES, Kind::Total);
    let start = systems.cursor(&limits)?;
    let count = start.clone().into_iter().count();
    let walk = || start.clone().into_iter().map(black_box).count();
    let arguments = ["generate", &GENERATED_STATES.to_string()];
    let times = race(python, &arguments, &count.to_string(), || {
        median(USUAL_BUDGET, walk)
    })?;

    let millions = |seconds: f64| count as f64 / seconds / 1e6;
    let in_python = millions(times.python);
    let in_rust = millions(times.rust);
    let figure = format!("{in_python:.1} million a second, of {in_rust:.1}");
    row_of_figure("In Python, the total maps on 15 states", &figure);
    Ok(())
}
