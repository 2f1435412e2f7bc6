//! `draw` and `atoms -o`: names, notes, formats and standard output.

use std::io::Write;
use std::process::{Command, Stdio};

use itertools::Itertools;
use serde_json::Value;

struct Printed {
    out: String,
    notes: String,
}

/// Runs a line that must succeed, with `input` on standard input.
fn run(line: &str, input: &str) -> Printed {
    let mut child = Command::new(env!("CARGO_BIN_EXE_fsum"))
        .args(line.split(' '))
        .env_remove("FSUM_OVER")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child
        .stdin
        .take()
        .unwrap()
        .write_all(input.as_bytes())
        .unwrap();
    let output = child.wait_with_output().unwrap();
    let [out, notes] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    assert!(output.status.success(), "{line}: {notes}");
    Printed { out, notes }
}

/// The labels of a DOT text.
fn labels(dot: &str) -> Vec<&str> {
    let rests = dot.split("label=\"").skip(1);
    rests.map(|rest| rest.split('"').next().unwrap()).collect()
}

const TWO_SWAPS: &str = "state,next\nred,go\ngo,red\nup,down\ndown,up\noff,off\n";

#[test]
fn a_loaded_map_is_drawn_whole_with_its_names() {
    let over_n = run("draw a --load a=- --over N -o - --to dot", TWO_SWAPS);
    let pair = "period 2, 2 states";
    assert_eq!(
        labels(&over_n.out),
        [
            "off",
            "period 1, 1 state",
            "red",
            "go",
            pair,
            "up",
            "down",
            pair
        ]
    );
    assert_eq!(over_n.notes, "");

    let modulo_2 = run("draw a --load a=- --over F2 -o - --to dot", TWO_SWAPS);
    assert_eq!(modulo_2.out, over_n.out);
    assert!(modulo_2.notes.contains("the whole map"));
    assert_eq!(run("draw a --load a=- --over F3 -o -", TWO_SWAPS).notes, "");
}

#[test]
fn any_other_expression_is_drawn_as_a_sum() {
    let fixed_point = run("draw C1 -o -", "").out;
    assert_eq!(
        run("draw 1*a --load a=- --over F2 -o -", TWO_SWAPS).out,
        fixed_point
    );
    assert_eq!(run("draw a --load a=- -o -", "C1").out, fixed_point);
}

#[test]
fn a_note_says_when_the_names_do_not_fit() {
    let rows = (0..300)
        .map(|state| format!("s{state},s{state}\n"))
        .join("");
    let printed = run(
        "draw a --load a=- --over F2 -o -",
        &format!("state,next\n{rows}"),
    );
    assert_eq!(printed.out, run("draw 300 --over N -o -", "").out);
    assert!(
        printed
            .notes
            .contains("the names of the 300 states do not fit")
    );
    assert!(printed.notes.contains("the whole map"));
}

#[test]
fn standard_output_has_the_picture_alone() {
    for command in ["draw C15", "atoms 15"] {
        let out = |options: &str| run(&format!("{command} -o -{options}"), "").out;
        let svg = out("");
        assert!(svg.starts_with("<svg") && svg.ends_with("</svg>\n"));
        assert!(out(" --to dot").ends_with("}\n"));
        assert!(out(" --to tex").contains("$C_{15}$"));
        let json: Value = serde_json::from_str(&out(" --json")).unwrap();
        assert_eq!(json["text"], svg);
    }
}

#[test]
fn each_listed_atom_is_at_its_element() {
    let diamond = "0 < x < 1\n0 < y < 1\n";
    for (source, input, atom_prefix, element_prefix) in [
        ("45", "", "T", "C"),
        ("--chains 7", "", "Z", "L"),
        ("--lattice -", diamond, "a^", ""),
    ] {
        let list = run(&format!("atoms {source}"), input).out;
        let atoms = list.strip_prefix("Atoms over F2:\n").unwrap();
        // A picture writes each index without its underscore.
        let atoms = atoms.replace('_', "");
        let listed = atoms.lines().map(|line| {
            let (atom, _) = line.split_once(' ').unwrap();
            format!("{} {line}", atom.replacen(atom_prefix, element_prefix, 1))
        });
        let dot = run(&format!("atoms {source} -o - --to dot"), input).out;
        let drawn = labels(&dot)
            .into_iter()
            .map(|label| label.replace(r"\n", " "));
        assert_eq!(drawn.sorted().collect_vec(), listed.sorted().collect_vec());
    }
}
