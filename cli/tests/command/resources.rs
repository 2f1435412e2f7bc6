//! The command when its memory, its disk or its terminal gives out.

use std::fs::{self, File};
use std::os::unix::process::ExitStatusExt;
use std::process::Command;

use signal_hook::consts::{SIGHUP, SIGTERM, SIGUSR1};

use crate::folder::{Folder, Ran};

const MEMORY_LIMIT: &str = "-v 524288";

/// Runs `line` under `ulimit`. Each thread takes address space, so their number is fixed.
fn run_with_ulimit(folder: &Folder, limit: &str, line: &str) -> Ran {
    let command = folder.command(line);
    let mut shell = Command::new("sh");
    shell
        .args(["-c", &format!(r#"ulimit {limit}; exec "$0" "$@""#)])
        .arg(command.get_program())
        .args(command.get_args())
        .env_remove("FSUM_OVER")
        .env("RAYON_NUM_THREADS", "2")
        .current_dir(folder.path());
    Ran::of(&mut shell)
}

fn count_files(folder: &Folder) -> usize {
    fs::read_dir(folder.path()).unwrap().count()
}

#[test]
fn exhausted_memory_is_a_limit_and_leaves_no_file() {
    let folder = Folder::with(&[]);
    for line in [
        "convert  C1073741824 --to=gap --max-terms=1000000000",
        "generate  55000 --to=digraph6 --output=list",
    ] {
        let Ran { status, err, .. } = run_with_ulimit(&folder, MEMORY_LIMIT, line);
        assert!(
            status == 3 && err.starts_with("limit: out of memory"),
            "{line}: {err}"
        );
        assert_eq!(count_files(&folder), 0);
    }
}

#[test]
fn a_record_that_does_not_fit_is_named_and_loses_no_answer() {
    let folder = Folder::with(&[("sums", "C2\nC5\nmap[1,1]^25\nC3\n")]);
    let stopped = run_with_ulimit(&folder, MEMORY_LIMIT, "eval  g --each=g=sums");
    assert_eq!((stopped.status, stopped.out.as_str()), (3, "C2\nC5\n"));
    assert!(stopped.err.contains("record 3 (line 3): out of memory"));

    let continued = run_with_ulimit(&folder, MEMORY_LIMIT, "eval  g --each=g=sums --keep-going");
    let lines: Vec<&str> = continued.out.lines().collect();
    assert_eq!((lines[0], lines[1], lines[3]), ("C2", "C5", "C3"));
    assert!(lines[2].starts_with("limit: record 3 (line 3): out of memory"));
    assert_eq!(continued.status, 3);
}

#[test]
fn an_allocation_that_no_check_foresees_names_its_record() {
    let folder = Folder::with(&[("sums", "C2\nL2000000^2\nC3\n")]);
    let line = "solve  g x = g --over=B --each=g=sums";
    let Ran { status, out, err } = run_with_ulimit(&folder, "-v 700000", line);
    assert_eq!((status, out.as_str()), (3, "x = C1; over B\n"), "{err}");
    assert!(err.contains("record 2 (line 2): out of memory"), "{err}");
}

#[test]
fn a_limit_on_the_file_size_is_an_error_and_keeps_the_old_file() {
    let folder = Folder::with(&[("list", "old")]);
    let Ran { status, err, .. } = run_with_ulimit(&folder, "-f 1", "generate  12 --output=list");
    assert!(status == 2 && err.contains("file too large"), "{err}");
    assert_eq!(
        (count_files(&folder), folder.read("list")),
        (1, "old".into())
    );
}

#[test]
fn a_termination_signal_leaves_no_temporary_file() {
    for signal in [SIGHUP, SIGTERM, SIGUSR1] {
        let folder = Folder::with(&[]);
        let mut child = folder
            .command("generate  25 --output=list")
            .spawn()
            .unwrap();
        while count_files(&folder) == 0 {
            assert_eq!(child.try_wait().unwrap(), None);
            std::thread::yield_now();
        }
        let script = format!("kill -{signal} {}", child.id());
        Command::new("sh").args(["-c", &script]).status().unwrap();
        assert_eq!(child.wait().unwrap().signal(), Some(signal));
        assert_eq!(count_files(&folder), 0);
    }
}

#[test]
fn a_failed_write_to_standard_output_is_an_error() {
    let folder = Folder::with(&[("sums", "C2\nC3\n")]);
    for line in [
        "--help",
        "--version",
        "help  solve",
        "completions  bash",
        "eval  C2",
        "eval  g --each=g=sums",
        "solve  C2 x = C3",
        "generate  3",
        "draw  C2 --output=-",
    ] {
        let full_device = File::create("/dev/full").unwrap();
        let Ran { status, err, .. } = Ran::of(folder.command(line).stdout(full_device));
        assert!(
            status == 2 && err.contains("standard output"),
            "{line}: {err}"
        );
    }
}
