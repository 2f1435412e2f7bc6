//! Builds the release wheel, and runs the Python tests on it.

use std::fs;
use std::process::Command;

use anyhow::Result;

use crate::python::{create_environment, pip_install, pytest};
use crate::workspace::{files, root, run, target};

pub(super) fn check() -> Result<()> {
    let python = create_environment("python-release")?;
    run(pip_install(&python).args(["--requirement", "python/tests/requirements.txt"]))?;

    let output_directory = target()?.join("wheels");
    if output_directory.exists() {
        fs::remove_dir_all(&output_directory)?;
    }
    // `--sdist` builds the wheel from the source distribution, which shows that to be complete. Its
    // files have old timestamps, so it must not reuse the artifacts of an earlier run.
    run(Command::new(python.with_file_name("maturin"))
        .args(["build", "--quiet", "--release", "--sdist", "--interpreter"])
        .arg(&python)
        .arg("--out")
        .arg(&output_directory)
        .env_remove("CARGO_TARGET_DIR")
        .current_dir(root()))?;

    run(pip_install(&python)
        .args(["--force-reinstall", "--no-deps"])
        .args(files(&output_directory, ".whl")?))?;
    run(&mut pytest(&python))
}
