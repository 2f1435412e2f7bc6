//! What stops a command midway.

use std::io::{BufRead, BufReader, Read, Write};
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use crate::folder::Folder;

fn signal(child: &Child, name: &str) {
    let script = format!("kill -s {name} {}", child.id());
    Command::new("sh").args(["-c", &script]).status().unwrap();
}

#[test]
fn with_keep_going_the_time_starts_again_for_each_record() {
    let folder = Folder::with(&[]).over_f2();
    let mut command = folder.command("eval  g^2 --each=g=- --keep-going --timeout=0.5");
    let piped = command.stdin(Stdio::piped()).stdout(Stdio::piped());
    let child = piped.spawn().unwrap();
    std::thread::sleep(Duration::from_secs(1));
    writeln!(child.stdin.as_ref().unwrap(), "C3").unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && output.stdout == b"C3\n");
}

#[test]
fn an_interrupt_leaves_one_whole_file() {
    const STATES: usize = 3_000_000;
    let folder = Folder::with(&[("map", "old")]);
    let files = || std::fs::read_dir(folder.path()).unwrap().count();
    let line = format!("convert  C{STATES} --to=csv --output=map");
    let mut child = folder.command(&line).spawn().unwrap();
    while files() == 1 && child.try_wait().unwrap().is_none() {
        std::thread::yield_now();
    }
    if child.try_wait().unwrap().is_none() {
        signal(&child, "TERM");
    }
    child.wait().unwrap();
    assert_eq!(files(), 1);
    let content = std::fs::read_to_string(folder.path().join("map")).unwrap();
    assert!(content == "old" || content.ends_with(&format!("\n{STATES},1\n")));
}

#[test]
fn an_interrupt_ends_a_list_after_a_whole_line() {
    const SIGTERM: i32 = 15;
    let folder = Folder::with(&[]).over_f2();
    let mut command = folder.command("solve  C2 x = 0 --list --limit=1000000000");
    let mut child = command.stdout(Stdio::piped()).spawn().unwrap();
    let mut list = BufReader::new(child.stdout.take().unwrap());
    for line in list.by_ref().lines().take(1000) {
        line.unwrap();
    }
    signal(&child, "TERM");
    let mut rest = String::new();
    list.read_to_string(&mut rest).unwrap();
    assert!(rest.is_empty() || rest.ends_with('\n'));
    assert_eq!(child.wait().unwrap().signal(), Some(SIGTERM));
}
