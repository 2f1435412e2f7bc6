//! `generate`: its lists against the other commands, and its refusals.

use std::io::{BufRead, BufReader};
use std::process::Stdio;

use insta::assert_snapshot;
use itertools::Itertools;

use crate::folder::{Folder, Ran};

const KINDS: [&str; 4] = ["total", "partial", "permutation", "injective"];

#[test]
fn lists_and_counts() {
    assert_snapshot!(Folder::with(&[]).transcript(&[
        "generate  0",
        "generate  0 --connected",
        "generate  1 --kind=partial --irreducible",
        "generate  3",
        "generate  2 --kind=partial --json",
        "generate  3 --kind=injective --connected --to=gap",
        "generate  3 --kind=permutation --to=cycles",
        "generate  2 --to=images --base=0 --json",
        "generate  4 --to=digraph6 --limit=2",
        "generate  4 --limit=0",
        "generate  20 --count",
        "generate  1000 --kind=permutation --count --json",
        "generate  101 --kind=permutation --irreducible --count",
        "generate  12 --irreducible --count --over=N",
    ]));
}

#[test]
fn refusals_and_limits() {
    assert_snapshot!(Folder::with(&[]).transcript(&[
        "generate  -1",
        "generate  5 --part=3",
        "generate  5 --part=0/3",
        "generate  5 --part=1/0",
        "generate  5 --over=F2",
        "generate  5 --to=cycles",
        "generate  5 --to=gap --kind=partial",
        "generate  5 --to=csv",
        "generate  5 --each=g=-",
        "generate  5 --output=nowhere/maps",
        "generate  100000 --count",
        "generate  100000 --to=digraph6",
        "generate  1000000000",
        "generate  618970019642690137449562111 --kind=permutation --connected --irreducible --count",
        "generate  30 --part=1/2 --count --timeout=0.05",
    ]));
}

/// Writes a list to a file, and reads each line back as a sum.
fn read_back(folder: &Folder, list: &str, options: &str) -> String {
    folder.printed(&format!("{list} --output=list"));
    folder.printed(&format!("eval  g --over=N --each=g=list{options}"))
}

#[test]
fn every_format_reads_back() {
    let folder = Folder::with(&[]);
    for (states, kind) in [0, 1, 2, 5].into_iter().cartesian_product(KINDS) {
        let list = format!("generate  {states} --kind={kind}");
        let canonical = folder.printed(&list);
        let mut formats = vec![
            "",
            " --to=digraph6",
            " --to=images",
            " --to=images --base=0",
        ];
        if kind != "partial" {
            formats.push(" --to=gap");
        }
        for format in formats {
            let list = format!("{list}{format}");
            assert_eq!(read_back(&folder, &list, ""), canonical, "{list}");
        }
        if kind == "permutation" {
            let list = format!("{list} --to=cycles");
            let points = format!(" --points={states}");
            assert_eq!(read_back(&folder, &list, &points), canonical, "{list}");
        }
    }
}

#[test]
fn the_irreducible_ones_are_those_that_factor_finds_so() {
    let folder = Folder::with(&[]);
    let options = ["", " --connected"];
    for (kind, option) in KINDS.into_iter().cartesian_product(options) {
        for states in [1, 5, 6] {
            let list = format!("generate  {states} --kind={kind}{option}");
            folder.printed(&format!("{list} --output=all"));
            let (all, verdicts) = (folder.read("all"), folder.printed("factor  g --each=g=all"));
            let expected = std::iter::zip(all.lines(), verdicts.lines())
                .filter(|&(_, verdict)| verdict == "irreducible")
                .map(|(system, _)| system)
                .collect_vec();

            let list = format!("{list} --irreducible");
            assert_eq!(folder.printed(&list), expected.join("\n"), "{list}");
            let count = |part: &str| -> usize {
                let count = folder.printed(&format!("{list} --count{part}"));
                count.parse().unwrap()
            };
            assert_eq!(count(""), expected.len(), "{list}");
            assert_eq!(count(" --part=1/2") + count(" --part=2/2"), expected.len());
        }
    }
}

#[test]
fn the_parts_make_the_whole() {
    let folder = Folder::with(&[]);
    let whole = folder.printed("generate  9");
    let parts = [1, 2, 3].map(|i| folder.printed(&format!("generate  9 --part={i}/3")));
    let lines = parts.iter().flat_map(|part| part.lines());
    assert!(lines.sorted().eq(whole.lines().sorted()));
    let count = folder.printed("generate  9 --part=2/3 --count");
    assert_eq!(count, parts[1].lines().count().to_string());
}

#[test]
fn the_environment_does_not_change_the_coefficients() {
    let folder = Folder::with(&[]);
    let mut command = folder.command("generate  2 --kind=permutation");
    assert_eq!(Ran::of(command.env("FSUM_OVER", "F2")).out, "C2\n2C1\n");
}

#[test]
fn a_closed_pipe_ends_an_endless_list_quietly() {
    let folder = Folder::with(&[]);
    let mut command = folder.command("generate  1000 --kind=partial");
    command.stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    let first = BufReader::new(child.stdout.take().unwrap()).lines().next();
    assert_eq!(first.unwrap().unwrap(), "L1000");
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn a_file_is_replaced_only_by_a_whole_list() {
    let folder = Folder::with(&[("maps", "old")]);
    let stopped = folder.run("generate  40 --output=maps --timeout=0.05");
    assert_eq!(stopped.status, 3);
    assert_eq!(folder.read("maps"), "old");
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 1);

    let report = folder.printed("generate  2 --output=maps --json");
    assert_eq!(report, r#"{"file":"maps"}"#);
    assert_eq!(folder.read("maps"), "map[1,1]\nC2\n2C1\n");
}

#[test]
fn a_file_that_is_named_as_digraph6_gets_it() {
    let folder = Folder::with(&[]);
    folder.printed("generate  3 --output=maps.d6");
    let printed = folder.printed("generate  3 --to=digraph6");
    assert_eq!(folder.read("maps.d6").trim_end(), printed);
}
