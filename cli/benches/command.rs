//! The whole command, text in and out.
#![allow(missing_docs)]

use std::process::{Command, Stdio};

use criterion::{Criterion, criterion_group, criterion_main};
use itertools::Itertools;

fn command(c: &mut Criterion) {
    let folder = tempfile::tempdir().unwrap();
    let mut time = |name: &str, content: String, arguments: &[&str]| {
        std::fs::write(folder.path().join("input"), content).unwrap();
        let mut command = Command::new(env!("CARGO_BIN_EXE_fsum"));
        command
            .args(arguments)
            .env_remove("FSUM_OVER")
            .current_dir(folder.path())
            .stdout(Stdio::null());
        c.bench_function(name, |bench| {
            bench.iter(|| assert!(command.status().unwrap().success()));
        });
    };
    time(
        "a million canonical terms",
        (1..=1_000_000).map(|n| format!("C{n}")).join(" + "),
        &["eval", "a", "--load=a=input", "--over=F2"],
    );
    time(
        "a million terms in LaTeX",
        (1..=1_000_000).map(|n| format!("C_{{{n}}}")).join("+"),
        &["eval", "a", "--load=a=input", "--over=F2"],
    );
    let records = (1..=100_000)
        .map(|n| format!("C{} + C{} + L{}", n % 97 + 1, n % 89 + 1, n % 7 + 1))
        .join("\n");
    time(
        "100,000 divisions",
        records,
        &["solve", "a x = C6 + C15", "--each=a=input", "--over=F2"],
    );
}

criterion_group! { name = benches; config = Criterion::default().sample_size(10); targets = command }
criterion_main!(benches);
