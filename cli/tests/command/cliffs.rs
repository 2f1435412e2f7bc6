//! What the command still says when a part of the answer is too large.

use itertools::Itertools;
use serde_json::Value;

use crate::folder::Folder;

#[test]
fn info_gives_the_cheap_facts_and_names_what_it_leaves_out() {
    let a = (1..=1000).map(|n| format!("C{n}")).join(" + ");
    let ran = Folder::with(&[("a", &a)])
        .over_f2()
        .run("info  a --load=a=a --json --max-terms=2000");
    assert_eq!(ran.status, 0);
    let facts: Value = serde_json::from_str(&ran.out).unwrap();
    assert_eq!(facts["size"], "500500");
    assert_eq!(facts["regular"], false);
    assert_eq!(facts["representative"], Value::Null);
    let note = "representative is left out: this needs more than the limit of 2000 terms";
    assert!(ran.err.contains(note), "{}", ran.err);
}

#[test]
fn a_negative_number_is_quoted_as_it_was_typed() {
    for line in ["generate  -1", "atoms  -1", "eval  C1  -1"] {
        let ran = Folder::with(&[]).run(line);
        assert_eq!(ran.status, 2);
        assert!(ran.err.contains("'-1'"), "{}", ran.err);
    }
}
