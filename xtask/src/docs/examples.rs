//! Runs the examples of a page.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Result, ensure};

use crate::workspace::{cargo, output, target};

const FENCE: &str = "```";
/// The command's own exit statuses. Any other is a crash, or a program that is missing.
const STATUSES: std::ops::RangeInclusive<i32> = 0..=3;

/// The page, with the output that its examples give now.
pub(super) fn rerun(page: &str, scratch: &Path) -> Result<String> {
    let mut parts = Vec::new();
    // The output of the last program, until a `text` block shows it.
    let mut printed = None;
    for (i, part) in page.split(FENCE).enumerate() {
        let is_block = i % 2 == 1;
        let mut fresh = part.to_string();
        match part.split_once('\n') {
            _ if !is_block => {}
            Some(("console", block)) => fresh = format!("console\n{}", transcript(block, scratch)?),
            Some(("rust", program)) => printed = Some(run_program(program)?),
            Some(("text", _)) => {
                if let Some(printed) = printed.take() {
                    fresh = format!("text\n{printed}");
                }
            }
            _ => {}
        }
        parts.push(fresh);
    }
    Ok(parts.join(FENCE))
}

fn transcript(block: &str, scratch: &Path) -> Result<String> {
    let mut folders = vec![target()?.join("debug")];
    folders.extend(std::env::split_paths(
        &std::env::var_os("PATH").unwrap_or_default(),
    ));
    let path = std::env::join_paths(folders)?;
    let mut transcript = String::new();
    for line in block.lines().filter_map(|line| line.strip_prefix("$ ")) {
        let done = Command::new("bash")
            .args(["-c", &format!("exec 2>&1; {line}")])
            .env("PATH", &path)
            .env_remove("FSUM_OVER")
            .current_dir(scratch)
            .output()?;
        let printed = String::from_utf8(done.stdout)?;
        let ended_well = done
            .status
            .code()
            .is_some_and(|status| STATUSES.contains(&status));
        ensure!(ended_well, "`{line}` failed: {printed}");
        transcript += &format!("$ {line}\n{printed}");
    }
    Ok(transcript)
}

/// Builds and runs a program as an example of this crate, which reuses the workspace's artifacts.
fn run_program(program: &str) -> Result<String> {
    let source_path = target()?.join("docs-example.rs");
    fs::write(&source_path, program)?;
    output(
        cargo()
            .args(["run", "--quiet", "--package=xtask"])
            .args(["--example=docs-example", "--features=docs-example"])
            .env("FSUM_DOCS_EXAMPLE", source_path),
    )
}
