//! Installs the Python package, and tries it beside programs that are too large for every CI run.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::Result;

use crate::workspace::{root, run, target};

const NEIGHBOURS: [&str; 9] = [
    // pip would otherwise try to compile parts of Sage, which needs PARI.
    "--only-binary=:all:",
    "pytest",
    "dask[distributed]",
    "passagemath-combinat",
    "passagemath-gap",
    "passagemath-graphs",
    "passagemath-groups",
    "passagemath-modules",
    "passagemath-repl",
];

/// Creates a virtual environment in the target directory, and returns its interpreter.
pub(crate) fn create_environment(name: &str) -> Result<PathBuf> {
    let directory = target()?.join(name);
    run(Command::new("python3").args(["-m", "venv"]).arg(&directory))?;
    Ok(directory.join("bin/python"))
}

pub(crate) fn pip_install(python: &Path) -> Command {
    let mut command = Command::new(python);
    command
        .args(["-m", "pip", "install", "--quiet"])
        .env("PIP_DISABLE_PIP_VERSION_CHECK", "1")
        .current_dir(root());
    command
}

pub(crate) fn pytest(python: &Path) -> Command {
    let mut command = Command::new(python);
    command
        .args(["-m", "pytest", "--quiet", "-p", "no:cacheprovider"])
        .current_dir(root());
    command
}

/// The interpreter of an environment that has these packages, and a release build of ours.
pub(crate) fn environment(name: &str, packages: &[&str]) -> Result<PathBuf> {
    let python = create_environment(name)?;
    run(pip_install(&python)
        .args(packages)
        .arg(root())
        .env("CARGO_TARGET_DIR", target()?))?;
    Ok(python)
}

pub(crate) fn try_with_neighbours() -> Result<()> {
    let python = environment("python-neighbours", &NEIGHBOURS)?;
    run(pytest(&python).arg("python/tests/neighbours"))
}
