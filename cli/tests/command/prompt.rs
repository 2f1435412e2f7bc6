//! What a new user types.

use insta::assert_snapshot;
use itertools::Itertools;
use serde_json::Value;

use crate::folder::{Folder, Ran};

#[test]
fn notes_and_hints() {
    let folder = Folder::with(&[("my maps", "[1, 1]")]);
    assert_snapshot!(folder.transcript(&[
        "eval  T_3",
        "info  model.bnet",
        "solve  my maps",
        "solve  data/x.csv x = C2",
        "eval  C3.C5",
        "eval  [2, 3, 1]",
        "eval  1 2 0",
        "eval  (1,2)(3,4,5)",
        "solve  [2,1] x = C2",
        "convert  C1 + C2 --to=cycles  -o  -",
        "convert  C2 + L1 --to=gap --json  -o  -",
    ]));
}

#[test]
fn checks_and_latex() {
    assert_snapshot!(Folder::with(&[]).over_f2().transcript(&[
        "solve  C_3C_5 &= C_{15} --count",
        "solve  C3 = C3 --json --count",
        "solve  C3 = C3 --json --list",
        "solve  C3 = C5",
        "solve  C3 = C5 --list",
        "solve  x = 1  C3 = C5 --json --count",
        "solve  (C3 + C10 + L2) x = C3 + C30 + L2 --latex",
        "solve  x1 = 2C3 + map[_,1,1] --over=N --latex --json",
        "solve  C2 x = 2C2 --over=N --latex --list",
        "solve  C2 x = 2C2 --over=N --latex --list --json",
    ]));
}

#[test]
fn a_solution_in_latex_reads_back_though_it_is_not_expanded() {
    let primes = [3, 5, 7, 11, 13, 17, 19, 23, 29];
    let a = (1..).zip(primes).map(|(i, p)| format!("C{}", p << i));
    let a = a.format(" + ").to_string();
    let folder = Folder::with(&[]).over_f2();
    let line = format!("solve  ({a}) x = ({a})(C101 + C103) --json --latex --max-terms=200");
    let answer: Value = serde_json::from_str(&folder.run(&line).out).unwrap();
    let [plain, latex] = ["solution", "latex"].map(|key| answer[key]["x"].as_str().unwrap());
    assert!(latex.contains(r"\lor C_{"), "{latex}");
    let check = format!("solve  {plain} = {latex}");
    assert_eq!(folder.run(&check).status, 0);
}

#[test]
fn a_leading_minus_is_an_expression_and_a_mistyped_flag_is_not() {
    let folder = Folder::with(&[("two", "C2")]).over_f2();
    for (line, expected) in [
        ("solve  -x = C3 --over=F3 --list", "2C3"),
        ("solve --over  Z  -x=C3  -1 = -1 --list", "-C3"),
        ("eval  -a --load  a=two --over=Z", "-C2"),
        ("eval  -o --load=o=two --over=Z", "-C2"),
        ("eval --C3 --over=Z", "C3"),
        ("eval --over=Z --  -C3", "-C3"),
        ("convert  -C2 --to=cycles  -o-", "(1,2)"),
        ("compare  -C3  -C_{3}", "A divides B:     yes"),
        ("polynomial  -x", "reduced:         x"),
    ] {
        let Ran { out, err, .. } = folder.run(line);
        assert!(out.lines().contains(&expected), "{line}: {out}{err}");
    }
    for line in [
        "solve  -x = C3 --cuont",
        "solve  -json  x = C3",
        "eval --jsno  C3",
        "eval  -v",
    ] {
        let Ran { status, err, .. } = folder.run(line);
        assert!(
            status == 2 && err.contains("unexpected argument '-"),
            "{err}"
        );
    }
}

#[test]
fn keep_going() {
    let long = format!("C2\n{}\nC3\n", "C5 + ".repeat(100_000) + "C5");
    let folder = Folder::with(&[
        (
            "mixed",
            "C2\nC0\n# a comment\nC[2^2^0]\nC[9^9999999]\nC3\0\nC5\n",
        ),
        ("large", "C[9^9999999]\nC3\n"),
        ("open", "C2\n(C3\nC5 +\nC7\n\nC9\n"),
        ("binary", "C2\n[1,2\nC3\nC4\n\0\nC5\n"),
        ("closed", "[1,2\nC3\nC4]\nC5\n"),
        ("long", &long),
        ("fine", "C2\nC3\n"),
    ]);
    assert_snapshot!(folder.transcript(&[
        "eval  g --each=g=mixed --keep-going",
        "eval  g --each=g=mixed --keep-going --json",
        "eval  g --each=g=large --keep-going",
        "eval  g --each=g=open --keep-going",
        "eval  g --each=g=binary --keep-going",
        "eval  g --each=g=closed --keep-going",
        "eval  g --each=g=long --keep-going --max-terms=10",
        "solve  g = C3 --each=g=fine --keep-going",
        "eval  C3 --keep-going",
    ]));
}
