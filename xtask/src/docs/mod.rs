//! Holds the documentation to what the code does.
//!
//! In a `console` block, each line after `$ ` is run, and the lines under it are its output. A
//! `rust` block is a program, and the `text` block after it is its output. A picture that a command
//! draws must equal the one of that name in `docs/`.

mod examples;
mod references;

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, bail};
use itertools::Itertools;

use crate::workspace::{cargo, files, published, root, run};

/// What to do with output that is stale.
#[derive(Clone, Copy)]
pub(crate) enum Stale {
    Fail,
    Rewrite,
}

pub(crate) fn check(stale: Stale) -> Result<()> {
    // `--workspace` selects the features with which the layers have already been built.
    run(cargo().args(["build", "--quiet", "--workspace", "--bin", "fsum"]))?;
    let scratch = tempfile::tempdir()?;
    let scratch = scratch.path();
    fs::create_dir(scratch.join("examples"))?;
    for example in files(&root().join("examples"), "")? {
        fs::copy(&example, scratch.join(example.strip_prefix(root())?))?;
    }

    let mut pages = vec![root().join("README.md")];
    pages.extend(files(&root().join("docs"), ".md")?);
    for page in &pages {
        references::check_links(page, root())?;
        let fresh = examples::rerun(&fs::read_to_string(page)?, scratch);
        compare(
            page,
            &fresh.with_context(|| page.display().to_string())?,
            stale,
        )?;
    }
    for picture in files(scratch, ".svg")? {
        let kept = root().join("docs").join(picture.strip_prefix(scratch)?);
        if kept.exists() {
            compare(&kept, &fs::read_to_string(picture)?, stale)?;
        }
    }
    for folder in published() {
        // A package has nothing but its own folder.
        let package = root().join(folder);
        references::check_links(&package.join("README.md"), &package)?;
    }
    references::check_names(&fs::read_to_string(root().join("docs/paper.md"))?)?;
    run(cargo()
        .args(["doc", "--quiet", "--no-deps"])
        .env("RUSTDOCFLAGS", "-D warnings"))
}

fn compare(path: &Path, fresh: &str, stale: Stale) -> Result<()> {
    let old = fs::read_to_string(path)?;
    for (i, pair) in old.lines().zip_longest(fresh.lines()).enumerate() {
        let (shown, got) = pair.or("(nothing)", "(nothing)");
        if shown == got {
            continue;
        }
        match stale {
            Stale::Fail => bail!(
                "{}:{}: shows\n  {shown}\nbut the output is\n  {got}\n\
                 `cargo xtask docs --update` rewrites it",
                path.display(),
                i + 1
            ),
            Stale::Rewrite => {
                println!("rewrote {}", path.display());
                return Ok(fs::write(path, fresh)?);
            }
        }
    }
    Ok(())
}
