//! The coefficients of a command that has no `--over`, and how each answer names them.

use insta::assert_snapshot;
use serde_json::Value;

use crate::folder::{Folder, Ran};

#[test]
fn the_default_counts_every_component() {
    let folder = Folder::with(&[("cycles", "(1,2)(3,4)(5,6,7)"), ("sums", "C2\nC3\n")]);
    assert_snapshot!(folder.transcript(&[
        "info  C4*C6",
        "solve  (C1 + C2) x = C3",
        "solve  (C1 + C2) x = C3 --over=F2 --cycles-dividing=6",
        "solve  C2*C2 = 0",
        "solve  g x = 2C2 --each=g=sums --count",
        "convert  cycles --to=cycles",
        "atoms --chains=3",
    ]));
}

#[test]
fn the_option_overrides_the_environment() {
    let folder = Folder::with(&[]);
    let run = |value, line| Ran::of(folder.command(line).env("FSUM_OVER", value));
    assert_eq!(run("", "eval  2C3").out, "2C3\n");
    assert_eq!(run("F2", "eval  2C3").out, "0\n");
    assert_eq!(run("F2", "eval  4C3 --over=F3").out, "C3\n");
    assert_eq!(run("F2", "compare  C3  C5").status, 0);
    assert_eq!(run("N", "atoms  3").status, 0);
    assert_eq!(run("Q", "eval  C3 --over=N").status, 0);
    let invalid = run("Q", "eval  C3");
    assert!(invalid.status == 2 && invalid.err.contains("FSUM_OVER is \"Q\""));
}

#[test]
fn an_operation_of_f2_names_its_option() {
    let folder = Folder::with(&[]);
    for line in [
        "eval  support(C3)",
        "eval  level(C6, 1)",
        "eval  C3 | C5",
        r"eval  C3 \meet C5",
        r"eval  \neg C3",
        "solve  Z_3 x = Z_3",
        "compare  C3  C5",
        "polynomial  x^2",
    ] {
        for option in ["", " --over=Z", " --over=F3"] {
            let Ran { status, err, .. } = folder.run(&format!("{line}{option}"));
            assert!(
                status == 2 && err.contains("--over F2"),
                "{line}{option}: {err}"
            );
        }
        assert_eq!(folder.run(&format!("{line} --over=F2")).status, 0, "{line}");
    }
}

#[test]
fn json_names_the_coefficients() {
    let folder = Folder::with(&[]);
    for (line, expected) in [
        ("solve  C2 x = C3", "N"),
        ("solve  C2 x = C2 --over=gf(3)", "F3"),
        ("info  C2 --over=B", "B"),
        ("factor  C6", "N"),
        ("compare  C2  C3 --over=F2", "F2"),
        ("polynomial  x --over=F2", "F2"),
        ("atoms  3", "F2"),
    ] {
        let output = folder.run(&format!("{line} --json")).out;
        let answer: Value = serde_json::from_str(&output).unwrap();
        assert_eq!(answer["over"], expected, "{line}");
    }
}
