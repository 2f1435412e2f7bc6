//! The path of a file in place of an expression.

use std::fs::File;

use crate::folder::{Folder, Ran};

#[test]
fn a_path_gives_the_same_answer_as_a_loaded_name() {
    let large_network: String = (0..40).map(|i| format!("v{i}, !v{i}\n")).collect();
    let folder = Folder::with(&[
        ("my map.csv", "state,next\nred,go\ngo,red\noff,go\n"),
        ("large.bnet", &large_network),
        ("sum", "C3 + C6"),
    ]);
    for (template, path) in [
        ("eval  @", "my map.csv"),
        ("info  @", "my map.csv"),
        ("info  @", "large.bnet"),
        ("factor  @ --json", "sum"),
        ("convert  @ --to=images", "my map.csv"),
        ("draw  @ --output=-", "my map.csv"),
        ("compare  @  C3 --over=F2", "sum"),
        ("compare  @  @ --over=F2", "sum"),
    ] {
        let by_path = folder.run(&template.replace('@', path));
        let by_name = folder.run(&format!("{} --load=a={path}", template.replace('@', "a")));
        assert_eq!(by_path.status, 0, "{template}: {}", by_path.err);
        assert_eq!((by_path.out, by_path.err), (by_name.out, by_name.err));
    }
}

#[test]
fn an_expression_takes_precedence_over_a_file_of_that_name() {
    let folder = Folder::with(&[("C2", "C5"), ("a", "C7"), ("sum", "C3")]);
    assert_eq!(folder.printed("eval  C2"), "C2");
    assert_eq!(folder.printed("eval  ./C2"), "C5");
    assert_eq!(folder.printed("eval  a"), "C7");
    assert_eq!(folder.printed("eval  a --load=a=sum"), "C3");
    assert_eq!(folder.printed("eval  a --load=file1=sum"), "C7");
    assert_eq!(folder.run("compare  sum  file1 --over=F2").status, 2);
}

#[test]
fn a_dash_is_standard_input() {
    let folder = Folder::with(&[("sum", "C6")]);
    let input = File::open(folder.path().join("sum")).unwrap();
    assert_eq!(Ran::of(folder.command("eval  -").stdin(input)).out, "C6\n");
    assert!(
        folder
            .run("compare  -  - --over=F2")
            .err
            .contains("only once")
    );
}

#[test]
fn messages_name_the_path() {
    let folder = Folder::with(&[("six.txt", "C6"), ("bad.txt", "C0")]);
    assert!(
        folder
            .printed("factor  six.txt")
            .ends_with("six.txt = C2·C3")
    );
    assert!(
        folder
            .run("info  bad.txt")
            .err
            .starts_with("error: bad.txt: ")
    );
    assert_eq!(
        folder.run("info  missing.txt").err,
        "error: missing.txt: no such file\n"
    );
}
