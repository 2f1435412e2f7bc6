//! Checks that what a page refers to exists.

use std::collections::HashSet;
use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use itertools::Itertools;

use crate::workspace::{LAYERS, files, root};

const DEFINING_WORDS: [&str; 6] = ["fn", "struct", "enum", "trait", "type", "mod"];
/// In the table of the paper's results, the columns of items and tests come after these.
const COLUMNS_OF_PROSE: usize = 2;

/// Each link of a page must lead to a file within `folder`, and to a heading if it names one.
pub(super) fn check_links(page: &Path, folder: &Path) -> Result<()> {
    let text = fs::read_to_string(page)?;
    // Backquotes enclose code, in a line and in a block alike.
    let prose = text.split('`').step_by(2).join("");
    for after_text in prose.split("](").skip(1) {
        let (link, _) = after_text.split_once(')').unwrap_or_default();
        if !link.contains("://") {
            let broken = || format!("{}: the link {link} is broken", page.display());
            check_link(link, page, folder).with_context(broken)?;
        }
    }
    Ok(())
}

fn check_link(link: &str, page: &Path, folder: &Path) -> Result<()> {
    let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
    let linked = if file.is_empty() {
        page.into()
    } else {
        page.with_file_name(file)
    };
    let linked = linked.canonicalize()?;
    ensure!(
        linked.starts_with(folder.canonicalize()?),
        "it leaves {}",
        folder.display()
    );
    if !anchor.is_empty() {
        let text = fs::read_to_string(linked)?;
        let mut headings = text.lines().filter(|line| line.starts_with('#'));
        ensure!(
            headings.any(|heading| anchor_of(heading) == anchor),
            "there is no such heading"
        );
    }
    Ok(())
}

fn anchor_of(heading: &str) -> String {
    let words = heading.replace(|c: char| !c.is_alphanumeric() && !" -_".contains(c), "");
    words.trim().to_lowercase().replace(' ', "-")
}

/// Each item and test that the table of the paper's results names must exist.
pub(super) fn check_names(table: &str) -> Result<()> {
    let defined = defined_names()?;
    for cell in table
        .lines()
        .flat_map(|row| row.split(" | ").skip(COLUMNS_OF_PROSE))
    {
        for path in cell.split('`').skip(1).step_by(2) {
            let name = path.rsplit("::").next().unwrap_or(path);
            ensure!(
                defined.contains(name),
                "docs/paper.md names `{name}`, which the code does not define"
            );
        }
    }
    Ok(())
}

fn defined_names() -> Result<HashSet<String>> {
    let mut names = HashSet::new();
    for layer in LAYERS {
        for source in files(&root().join(layer), ".rs")? {
            let code = fs::read_to_string(source)?;
            let words = code.split(|c: char| !c.is_alphanumeric() && c != '_');
            for (word, name) in words.tuple_windows() {
                if DEFINING_WORDS.contains(&word) {
                    names.insert(name.to_string());
                }
            }
        }
    }
    Ok(names)
}
