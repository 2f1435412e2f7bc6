//! Networks with and without a table of their states.

use insta::assert_snapshot;

use crate::folder::Folder;

/// Each of these variables is negated at each step, so all states lie on cycles of 2.
fn blinkers(variables: usize) -> String {
    (0..variables).map(|i| format!("v{i}, !v{i}\n")).collect()
}

#[test]
fn a_large_network_has_cycles_and_no_trees() {
    let folder = Folder::with(&[("70.bnet", &blinkers(70)), ("28.bnet", &blinkers(28))]).over_f2();
    assert_snapshot!(folder.transcript(&[
        "eval  periodic(a) --load=a=70.bnet --over=N",
        "eval  periodic(a) --load=a=70.bnet",
        "solve  C2 x = periodic(a) --load=a=28.bnet --over=N --count --json",
        "info  a --load=a=70.bnet --over=N --json",
        "info  a --load=a=28.bnet",
        "eval  a --load=a=70.bnet",
        "eval  periodic(a) + a --load=a=28.bnet",
    ]));
}

#[test]
fn the_cycles_of_a_network_stand_for_it_only_where_its_trees_do_not_matter() {
    let folder = Folder::with(&[("net.bnet", "a, !c & u\nb, !a\nc, !b\nd, a & b\n")]).over_f2();
    for over in ["N", "F2", "F3", "Z", "B"] {
        let options = format!("--over={over} --load=a=net.bnet");
        let whole = folder.printed(&format!("eval  a {options}"));
        for expression in [
            "periodic(@)",
            "periodic(@^2 + C3*@ + L2*@)",
            "periodic(periodic(@)) + @",
            "@*periodic(C2)",
        ] {
            let value_with = |system: &str| {
                let expression = expression.replace('@', &format!("({system})"));
                folder.printed(&format!("eval  {expression} {options}"))
            };
            assert_eq!(value_with("a"), value_with(&whole), "{expression}, {over}");
        }
    }
    let support = folder.run("eval  periodic(support(a)) --load=a=net.bnet");
    assert_eq!(support.status, 2, "a system with trees has no support");
}

#[test]
fn canonical_text_is_no_network_whatever_its_name() {
    let folder = Folder::with(&[("stored.bnet", "C3 + L2")]);
    let cycles = folder.printed("eval  periodic(a) --load=a=stored.bnet");
    assert_eq!(cycles, "C3");
}

#[test]
fn rules_in_a_spreadsheet_are_no_table() {
    let folder = Folder::with(&[("net.csv", "a = NOT ( b ),,\r\nb = ( a ),,\r\n")]);
    assert_eq!(folder.printed("eval  a --load=a=net.csv"), "C4");
}

#[test]
fn a_picture_says_what_the_digits_of_a_state_are() {
    let folder = Folder::with(&[("net.bnet", "on, 1\noff, 0\n")]);
    let ran = folder.run("draw  a --load=a=net.bnet --output=- --to=dot");
    assert!(ran.err.contains("values of on, off"), "{}", ran.err);
    let fixed_point = ran.out.lines().find(|line| line.contains("label=\"10\""));
    assert!(fixed_point.unwrap().contains("gainsboro"), "{}", ran.out);
}
