//! `factor`: its wording, its JSON keys, and what it says at a limit.

use insta::assert_snapshot;

use crate::folder::{Folder, Ran};

#[test]
fn answers() {
    let folder = Folder::with(&[
        ("b", "C2 (C1 + C2)^2"),
        ("sums", "0\nC1\nC3\nC6\nC0\n4C1\n"),
    ]);
    assert_snapshot!(folder.transcript(&[
        "factor  C1 + C4 --count",
        "factor  C2 C3 --count",
        "factor  b --load=b=b",
        "factor  map[1,1]^2 map[1,1,2] --json --count",
        "factor  C5 --json",
        "factor  2C2 --list",
        "factor  C6 --list --json --limit=5",
        "factor  2C2 --list --limit=0",
        "factor  C1 --count",
        "factor  C1 --json --count",
        "factor  C1 --list",
        "factor  0 --count",
        "factor  L1 --json --count",
        "factor  L1 --list",
        "factor  g --each=g=sums --keep-going --count",
        "factor  g --each=g=sums --keep-going --json",
        "factor  g --each=g=sums --list",
        "factor  C6 --over=Z",
    ]));
}

#[test]
fn the_equation_can_be_pasted_back() {
    let folder = Folder::with(&[]);
    for system in [
        "8C1",
        "C2^3 (C1 + C3)^2",
        "L2^2 C3",
        "map[1,1]^2 map[2,1,1]",
    ] {
        let page = folder.printed(&format!("factor  {system}"));
        let equation = page.lines().last().unwrap().trim();
        let (_, product) = equation.split_once(" = ").unwrap();
        let value = |text: &str| folder.printed(&format!("eval  {text} --over=N"));
        assert_eq!(value(product), value(system));
        let verdict = folder.printed(&format!("solve  {equation} --over=N"));
        assert_eq!(verdict, "It holds over N.");
    }
}

#[test]
fn the_environment_does_not_change_the_coefficients() {
    let folder = Folder::with(&[]);
    let mut command = folder.command("factor  4C1 --list");
    assert_eq!(Ran::of(command.env("FSUM_OVER", "F2")).out, "2C1; 2C1\n");
}

#[test]
fn a_limit_gives_no_verdict() {
    // The length is the product of two primes that are too large to be found.
    let hard = "factor  C_{(2^521 - 1) * (2^607 - 1)} --timeout=0.1";
    let Ran { status, out, err } = Folder::with(&[]).run(hard);
    assert_eq!((status, out.as_str()), (3, ""));
    assert!(!err.contains("reducible"), "{err}");
}

#[test]
fn a_limit_after_the_verdict_says_what_is_known() {
    let many = "factor  (C1 + C2)^12 (C1 + C3)^6 --count --max-terms=20";
    let Ran { status, err, .. } = Folder::with(&[]).run(many);
    assert_eq!(status, 3);
    let known = "the system is reducible, but the count was not found";
    assert!(err.contains(known), "{err}");
}
