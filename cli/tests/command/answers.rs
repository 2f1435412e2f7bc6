//! Answers, errors and limits. The snapshots pin the canonical text, the JSON keys and the
//! exit codes.

use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;

use insta::assert_snapshot;
use itertools::Itertools;

use crate::folder::{Folder, Ran};

/// 1,024 different cycles.
const TOO_LARGE_TO_DRAW: &str =
    "(C2+C3+C5+C7)(1+C11)(1+C13)(1+C17)(1+C19)(1+C23)(1+C29)(1+C31)(1+C37)";

fn odd_primes(count: usize) -> impl Iterator<Item = u128> {
    (3..)
        .filter(|&p: &u128| (2..p).all(|q| p % q != 0))
        .take(count)
}

#[test]
fn canonical_text() {
    let lines = [
        "eval  L2 + 2C3 + C1 + C10 + map[2,1,1] + map[1,1] + map[_,1,1] --over=N",
        "eval  -C1 + C2 - 3L4 - map[1,1] --over=Z",
        "eval  C3 + C3",
        "eval  -C2 --over=F7",
        "eval  map[3,3,4,5,3,5,5,7,7,9,4,_,12,12,14,14,13] --over=N",
        "eval  map[2,3,4,5,6,1,1,7,2,2,4,11,5,5] --over=N",
        "eval  C340282366920938463463374607431768211456 + 18446744073709551616L1 --over=N",
        "eval  2C3 - L12 + map[_,1,1] --over=Z --latex",
    ];
    let folder = Folder::with(&[]).over_f2();
    assert_snapshot!(folder.transcript(&lines));
    for line in lines {
        let (text, options) = (
            folder.printed(line),
            line.find(" --").map_or("", |start| &line[start..]),
        );
        std::fs::write(folder.path().join("stored"), &text).unwrap();
        assert_eq!(
            folder.printed(&format!("eval  a --load=a=stored{options}")),
            text
        );
    }
}

#[test]
fn json_keys_and_exit_codes() {
    let folder = Folder::with(&[("order", "0 < \"a\"\n0 < b\\"), ("sums", "C3\n\nC2\n")]).over_f2();
    assert_snapshot!(folder.transcript(&[
        "eval  C3 C5 --json --latex",
        "solve  (C3 + C5) x = C3 + C15 --json --count",
        "solve  C2 x = C3 --json --count",
        "solve  (1 + L1000) x = 0 --json --count",
        "solve  x y = C3  X + Y = 1 + C3 --json --count --cycles-dividing=3",
        "solve  (x^2 + x)(y^2 + y) = 0 --json",
        "solve  C2 x = C2 --over=F3 --json --count --cycles-dividing=2",
        "solve  C2 x + C1 = 2C2 + C1 --over=N --json --list",
        "solve  C2 x + C3 = C2 --over=N --json",
        "solve  L1 x = 2L1 --over=N --transients --json --count",
        "solve  x^2 + C2 x = map[1,1,1,1] + map[2,1,1,2] --over=N --json --count",
        "solve  C2 x + 3y = C6 + 6C7 --over=N --json --count",
        "solve  (C1 + C2) x = C1 --over=Z --json --count",
        "solve  map[2,1,1,2] x = map[2,1,1,2] --over=B --json --count",
        "solve  a x = C3 --each=a=sums --json",
        "info  C3 + C10 --json",
        "info  2map[1,1,2] + L2 --over=N --json",
        "compare  C3  C3 + C6 --json",
        "polynomial  C2 x^5 + x + C3 --json",
        "polynomial  x^2 --json",
        "atoms  15 --json",
        "atoms --chains=4 --json",
        "atoms --lattice=order --json",
        "convert  C1 + C2 --to=cycles --json",
        "draw  C3 --output=c.svg --json",
    ]));
}

#[test]
fn pages_for_people() {
    assert_snapshot!(Folder::with(&[]).over_f2().transcript(&[
        "solve  (C2 + C3) x = C6 --cycles-dividing=24 --count",
        "solve  L3 x = L3 --chains-up-to=1",
        "solve  (C1 + L4) x = C3 + L4 --chains-up-to=2",
        "solve  L3 x = L1 --no-cycles",
        "solve  C3 x = C15 --cycles-dividing=3",
        "solve  (C3 + C2) x = C6 --over=F3",
        "solve  (C2 + C3) x = 5C1 --over=N",
        "solve  C2 x = 2C2 --over=Z --cycles-dividing=4",
        "solve  map[1,1] x = map[1,1,1,1] --over=N --cycles-dividing=2",
        "solve  x^2 = C2",
        "solve  x^4 = x^2",
    ]));
}

#[test]
fn bad_input() {
    let folder = Folder::with(&[
        ("lines", "C3\nC5\n"),
        ("empty", ""),
        ("graphs", "&BP_\n&BP\n&BP_"),
        ("loop", "a < b\nb < a"),
        ("t.csv", "state,next\na,a"),
    ])
    .over_f2();
    let expressions = [
        "",
        "C0",
        "C3 +",
        "(C3",
        "C3)",
        "C",
        "C3.5",
        "C3^-1",
        "C2^2^3",
        "1 000",
        "foo",
        "x",
        "C2 | C3",
        "C3/C5",
        "C3 = C3",
        "map[1,3]",
        "level(C3)",
        "support(L2)",
        "漢 + C3 ? 1",
    ];
    let mut lines = expressions.map(|text| format!("eval  {text}")).to_vec();
    lines.extend(
        [
            "eval  C3 - C5 --over=N",
            "eval  a --load=a=lines",
            "eval  a --load=a=empty",
            "eval  g --each=g=graphs",
            "eval  g --each=g=t.csv",
            "eval  a --load=a=- --each=b=-",
            "solve  C3 x",
            "solve  map[1,1] x = C1",
            "solve  x = 1 --transients",
            "solve  x^2 = 1 --over=Z",
            "solve  x + C2 = C3 --over=B",
            "solve  x y = x + y --over=N",
            "solve  C2 x = 2x --over=N --transients",
            "solve  (x + 1)^1000000 = 1 --over=F3",
            "solve  C2 x = 0 --list",
            "compare  L2  C3",
            "polynomial  x y",
            "atoms  12",
            "atoms --lattice=loop",
            "convert  L2 --to=cycles",
            "draw  C3 --output=c.png",
        ]
        .map(String::from),
    );
    assert_snapshot!(folder.transcript(&lines.iter().map(String::as_str).collect_vec()));
}

#[test]
fn limits_are_not_verdicts() {
    let folder = Folder::with(&[
        ("digits", &format!("C{}", "7".repeat(2_000_000))),
        ("wide.d6", "&~~~~~~~~"),
    ])
    .over_f2();
    let explosion = odd_primes(50).map(|p| format!("(1 + C{p})")).join("");
    let unfactorable = format!(
        "atoms  {}",
        fsum_language::Natural::from_u128((1 << 127) - 1)
            * fsum_language::Natural::from_u128((1 << 107) - 1)
    );
    for line in [
        &format!("eval  {explosion}"),
        "eval  L1000000000000000000^2 --over=N",
        "eval  C2^1000000000000000 --over=N",
        "eval  map[1,1]^100",
        "eval  (C2 + C3)(C5 + C7) --max-terms=3",
        "eval  a --load=a=digits",
        "atoms --chains=1000000000000000001",
        &format!("{unfactorable} --timeout=0.2"),
        "convert  C1000000000000 --to=gap",
        &format!("draw  {TOO_LARGE_TO_DRAW} --output=c.svg"),
        "solve  C2 x = 0 --list --cycles-dividing=1073741824000 --timeout=0.1",
    ] {
        let Ran { status, err, .. } = folder.run(line);
        assert!(
            status == 3 && err.starts_with("limit: "),
            "{line}: {status} {err}"
        );
    }
    assert_eq!(folder.run("eval  a --load=a=wide.d6").status, 2);
}

#[test]
fn spellings_and_precedence() {
    let folder = Folder::with(&[
        (
            "deep",
            &format!("{}C3{}", "(".repeat(200_000), ")".repeat(200_000)),
        ),
        ("five", "# a comment\nc5\n"),
    ])
    .over_f2();
    for text in [
        "C3*C5",
        "c3 c5",
        "C_3 C_{5}",
        "C[3]*C[5]",
        "C₃·C₅",
        r"$\left(C_3\right) \times C_5$.",
        "3C3C5",
        "aC3",
        "{C3}a²",
        "C15 | 0",
        "level(C60, 2)",
        "C30⁺",
        "periodic(C15 + L2)",
    ] {
        assert_eq!(
            folder.printed(&format!("eval  {text} --load=a=five")),
            "C15",
            "{text}"
        );
    }
    assert_eq!(folder.printed("eval  a --load=a=deep"), "C3");
    assert_eq!(
        folder.printed("eval  -2^2 - 3*-C2 + -(1 - 2)C3 --over=Z"),
        "-4C1 + 3C2 + C3"
    );
    assert_eq!(folder.printed("eval  C3 + C5 | C5"), "C3 + C5 + C15");
    assert_eq!(
        folder.printed("eval  (C3 + C10)^1000000000000000000001"),
        "C3 + C30"
    );
}

#[test]
fn an_unexpanded_solution_is_a_solution() {
    let terms = |shift: usize| {
        odd_primes(9)
            .enumerate()
            .map(|(i, p)| format!("C{}", (p << (i + 1)) * [1, 101][shift * (i % 2)]))
            .join(" + ")
    };
    let folder = Folder::with(&[
        ("a", &format!("{} + L3", terms(0))),
        ("b", &format!("({} + L3) C101 + L1", terms(0))),
    ])
    .over_f2();
    let answer: serde_json::Value = serde_json::from_str(
        &folder.printed("solve  a x = b --load=a=a --load=b=b --json --max-terms=200"),
    )
    .unwrap();
    let x = answer["solution"]["x"].as_str().unwrap();
    assert_eq!(
        folder.printed(&format!("eval  a({x}) + b --load=a=a --load=b=b")),
        "0"
    );
    let Ran { out, err, .. } = folder.run(&format!("info  {} --json --max-terms=200", terms(1)));
    assert!(
        out.contains(r#""support":null"#)
            && out.contains(r#""nilpotent":true"#)
            && err.starts_with("note: support")
    );
    let mixed = odd_primes(9)
        .enumerate()
        .map(|(i, p)| format!("C{}", p << (i + 1)))
        .join(" + ");
    let half = format!("solve  ({mixed}) x = ({mixed})(C101 + C103) --json --max-terms=200");
    assert!(folder.printed(&half).contains(r#""expanded":false"#));
}

#[test]
fn each_keeps_the_order_and_answers_before_the_input_ends() {
    let sums = (1..=5000).map(|n| format!("C{n}")).join("\n");
    let folder = Folder::with(&[("sums", &sums)]);
    assert_eq!(folder.printed("eval  a --each=a=sums"), sums);
    let mut child = folder
        .command("eval  a C5 --each=a=-")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    writeln!(child.stdin.as_ref().unwrap(), "C3").unwrap();
    assert_eq!(
        BufReader::new(child.stdout.take().unwrap())
            .lines()
            .next()
            .unwrap()
            .unwrap(),
        "C15"
    );
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_closed_pipe_is_no_error() {
    let folder = Folder::with(&[]).over_f2();
    let mut child = folder
        .command("solve  C2 x = 0 --list --limit=100000000")
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn conversions_read_back() {
    let folder = Folder::with(&[]);
    for (sum, formats) in [
        ("2C1 + 2C3", "images cycles gap digraph6 csv"),
        ("C2 + 2L1 + L3", "images gap digraph6 csv"),
        ("2map[1,1,2]", "images gap digraph6 csv"),
    ] {
        for format in formats.split(' ') {
            folder.printed(&format!(
                "convert  {sum} --over=N --to={format} --output=map"
            ));
            assert_eq!(
                folder.printed("eval  a --load=a=map --over=N"),
                sum,
                "{}",
                folder.read("map")
            );
        }
    }
}

#[test]
fn pictures_keep_text_as_text_and_files_whole() {
    let folder = Folder::with(&[("order", "0 < a&\"b\\\n0 < \u{1}"), ("old.svg", "old")]);
    folder.printed("atoms --lattice=order --output=h.svg");
    folder.printed("atoms --lattice=order --output=h.dot");
    assert!(
        folder.read("h.svg").contains("a&amp;\"b\\") && !folder.read("h.svg").contains('\u{1}')
    );
    assert!(folder.read("h.dot").contains(r#"label="a&amp;\"b\\\n"#));
    assert_eq!(
        (
            folder
                .run(&format!("draw  {TOO_LARGE_TO_DRAW} --output=old.svg"))
                .status,
            folder.read("old.svg")
        ),
        (3, "old".into())
    );
    folder.printed("draw  3map[2,1,1,3] + L2 --over=N --output=old.svg");
    assert_eq!(
        (
            folder.read("old.svg").matches("<circle").count(),
            folder.read("old.svg").matches("3 ×").count()
        ),
        (6, 1)
    );
}

#[test]
fn a_limit_names_its_own_quantity() {
    let order = (0..100).join(" < ");
    let folder = Folder::with(&[("order", &order)]).over_f2();
    let cycles = odd_primes(7).map(|p| format!("C{p}")).join(" + ");
    for (line, quantity) in [
        (
            "eval  (C3 + C5 + C7)(C11 + C13 + C17 + C19) --max-terms=9",
            "9 terms",
        ),
        ("convert  C401 --to=gap --max-terms=100", "400 states"),
        (
            "atoms --lattice=order --max-terms=100",
            "80 elements of a lattice",
        ),
        (
            &format!("solve  x = C4849845 x^2  y = {cycles} --list --limit=9 --max-terms=1600"),
            "164 points",
        ),
    ] {
        let Ran { status, err, .. } = folder.run(line);
        let expected = format!("the limit of {quantity} (--max-terms moves it)");
        assert!(status == 3 && err.contains(&expected), "{line}: {err}");
    }
}

#[test]
fn remedies_are_given_in_flags() {
    let folder = Folder::with(&[
        ("list", "[2, 1, 1]"),
        ("total", "[3, 1, 1]"),
        ("cycle", "(1,2)"),
        ("packed", "(123)"),
        ("graphs", "&BP_\n&BP_"),
    ]);
    for (file, flag) in [
        ("list", "--base 0"),
        ("total --points=7", "--points"),
        ("cycle", "--points"),
        ("packed", "--format cycles"),
        ("graphs", "--each"),
    ] {
        let Ran { err, .. } = folder.run(&format!("eval  a --over=N --load=a={file}"));
        assert!(err.contains(flag), "{file}: {err}");
    }
}

#[test]
fn help_and_completions() {
    let folder = Folder::with(&[]);
    assert!(
        folder.printed("--help").contains("FSUM_OVER=F2")
            && folder
                .printed("completions  bash")
                .contains("--cycles-dividing")
    );
}
