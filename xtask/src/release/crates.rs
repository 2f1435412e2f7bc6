//! Makes the package of each published crate, and builds and tests it away from the workspace.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Result, ensure};

use crate::workspace::{cargo, files, package_in, profiles, published, root, run, target};

pub(super) fn check() -> Result<()> {
    let archives = target()?.join("package");
    if archives.exists() {
        fs::remove_dir_all(&archives)?;
    }
    // The packages need each other, and their tests too, so they are built together below.
    run(cargo().args([
        "package",
        "--quiet",
        "--locked",
        "--allow-dirty",
        "--no-verify",
    ]))?;

    let scratch = tempfile::tempdir()?;
    let mut members = Vec::new();
    let mut patches = String::new();
    for folder in published() {
        let package = package_in(folder);
        let name = format!("{package}-{}", env!("CARGO_PKG_VERSION"));
        let archive = archives.join(format!("{name}.crate"));
        // `-m` dates the files today, so that no earlier build passes for this one.
        run(Command::new("tar")
            .arg("-xmzf")
            .arg(archive)
            .current_dir(&scratch))?;
        check_has_tests(&root().join(folder), &scratch.path().join(&name))?;
        patches += &format!("{package} = {{ path = {name:?} }}\n");
        members.push(name);
    }
    let profiles = profiles()?;
    let manifest = format!(
        "[workspace]\nresolver = \"3\"\nmembers = {members:?}\n{profiles}[patch.crates-io]\n{patches}"
    );
    fs::write(scratch.path().join("Cargo.toml"), manifest)?;
    fs::copy(root().join("Cargo.lock"), scratch.path().join("Cargo.lock"))?;
    run(cargo()
        .args(["test", "--quiet", "--target-dir"])
        .arg(target()?)
        .current_dir(&scratch))
}

fn check_has_tests(source: &Path, unpacked: &Path) -> Result<()> {
    for test in files(&source.join("tests"), "")? {
        let packaged = unpacked.join(test.strip_prefix(source)?);
        ensure!(packaged.is_file(), "{} is not packaged", test.display());
    }
    Ok(())
}
