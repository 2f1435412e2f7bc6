//! Recognises what was typed where an expression belongs: the path of a file, or a bare list.

use std::path::Path;

use fsum_language::{Error, TextError, is_name};
use itertools::Itertools;

use crate::failure::Failure;

/// What stands around the name of a file in an expression.
const SEPARATORS: &str = "()=+*^|,";
/// How GAP starts a map.
const CONSTRUCTORS: [&str; 4] = ["Transformation(", "PartialPerm(", "PermList(", "Digraph("];
/// A longer list is not repeated in a message.
const LONGEST_LIST_SHOWN: usize = 60;

/// The failure for an expression on the command line that cannot be read.
pub(crate) fn explain(error: Error) -> Failure {
    let hint = match &error {
        Error::Text(fault) => for_file(fault).or_else(|| for_map(fault.text().trim())),
        _ => None,
    };
    hint.map_or_else(|| error.into(), Failure::Input)
}

fn for_file(fault: &TextError) -> Option<String> {
    let word = word_around(fault);
    let is_file = |name: &&str| Path::new(name).is_file();
    let name = match [fault.text(), word].into_iter().find(is_file) {
        Some(name) => name,
        None if has_extension(word) => return Some(format!("{word}: no such file")),
        None => return None,
    };
    let binding = quoted(&format!("a={name}"));
    Some(format!(
        "{name} is a file, which needs a name within an expression or equation: write a, and add \
         --load {binding} (or --each {binding}, for one system on each line)"
    ))
}

fn word_around(fault: &TextError) -> &str {
    let is_in_word = |c: char| !c.is_whitespace() && !SEPARATORS.contains(c);
    let (before, after) = fault.text().split_at(fault.span().start);
    let start = before.trim_end_matches(is_in_word).len();
    let end = fault.text().len() - after.trim_start_matches(is_in_word).len();
    &fault.text()[start..end]
}

/// `model.bnet` has one. `C3.5`, `C3.C5` and `a.x` have not.
fn has_extension(word: &str) -> bool {
    word.rsplit_once('.')
        .is_some_and(|(_, extension)| extension.len() > 1 && is_name(extension))
}

/// One word for a shell.
fn quoted(word: &str) -> String {
    let is_plain = |c: char| c.is_alphanumeric() || "=./_-".contains(c);
    if word.chars().all(is_plain) {
        word.into()
    } else {
        format!("'{}'", word.replace('\'', r"'\''"))
    }
}

fn for_map(text: &str) -> Option<String> {
    const PIPE: &str = "write a in its place, and give it on standard input with --load a=-";
    let is_of_gap = CONSTRUCTORS.iter().any(|start| text.starts_with(start));
    let entries = entries_of_list(text);
    let is_in_cycles = entries.is_some() && text.starts_with('(');
    if is_of_gap || is_in_cycles {
        return Some(format!(
            "this looks like a map in the notation of a file, and an expression belongs here: {PIPE}"
        ));
    }

    let entries = entries?;
    let is_state = |entry: &&str| match entry.parse() {
        Ok(state) => (1..=entries.len()).contains(&state),
        Err(_) => *entry == "_",
    };
    let remedy = if !entries.iter().all(is_state) {
        format!("map[…] takes images counted from 1, with _ for none. For any other list, {PIPE}")
    } else if text.len() > LONGEST_LIST_SHOWN {
        "for the map with these images, counted from 1, write map[…] with commas".into()
    } else {
        let images = entries.join(",");
        format!("for the map with these images, counted from 1, write map[{images}]")
    };
    Some(format!("a bare list is no expression: {remedy}"))
}

/// The entries, if a text is only a list of two or more.
fn entries_of_list(text: &str) -> Option<Vec<&str>> {
    let words = text.split(|c: char| c.is_whitespace() || ",()[]{}".contains(c));
    let entries = words.filter(|word| !word.is_empty()).collect_vec();
    // `1 000` is one number with a space in it.
    let is_entry = |word: &&str| {
        let is_number = word.bytes().all(|byte| byte.is_ascii_digit()) && !word.starts_with('0');
        is_number || matches!(*word, "0" | "_" | "null" | "None")
    };
    (entries.len() > 1 && entries.iter().all(is_entry)).then_some(entries)
}
