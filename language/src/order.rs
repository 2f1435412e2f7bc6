//! Reads an order from lines such as `a < b`, `a < b < c`, `c > a`, or a lone `a`.

use std::collections::HashSet;
use std::sync::Arc;

use formal_sums::{Limits, Quantity};
use fsum_injective::lattice::Semilattice;
use itertools::Itertools;

use crate::error::Error;

const RISING: [char; 2] = ['<', '≤'];
const FALLING: [char; 2] = ['>', '≥'];
/// Signs that allow an element to stand beside itself.
const WEAK: [char; 3] = ['=', '≤', '≥'];

/// The name of an element. All its mentions share it.
pub(crate) type Name = Arc<str>;

pub(crate) fn read(text: &str, limits: &Limits) -> Result<Semilattice<Name>, Error> {
    let mut names = HashSet::new();
    let mut lone = Vec::new();
    let mut pairs = Vec::new();
    for (i, line) in text.lines().enumerate() {
        let line = without_comment(line);
        if line.trim().is_empty() {
            continue;
        }
        let run =
            run_of(line).map_err(|cause| Error::Invalid(format!("line {}: {cause}", i + 1)))?;
        let mut elements = Vec::new();
        for name in run {
            elements.push(shared(name, &mut names));
        }
        if let [name] = &elements[..] {
            lone.push(name.clone());
        }
        let falls = line.contains(FALLING);
        for (a, b) in elements.into_iter().tuple_windows() {
            pairs.push(if falls { (b, a) } else { (a, b) });
        }
        limits.check_count(Quantity::LatticeElements, names.len() as u128)?;
        limits.check_count(Quantity::Relations, (pairs.len() + lone.len()) as u128)?;
    }
    Semilattice::from_relations(lone, pairs).map_err(Error::invalid)
}

fn shared(name: &str, names: &mut HashSet<Name>) -> Name {
    if let Some(known) = names.get(name) {
        return known.clone();
    }
    let new = Name::from(name);
    names.insert(new.clone());
    new
}

/// A `#` inside a word is part of a name.
fn without_comment(line: &str) -> &str {
    if line.trim_start().starts_with('#') {
        return "";
    }
    line.split_once(" #").map_or(line, |(before, _)| before)
}

/// The names on a line, as they are written. The error is the cause.
fn run_of(line: &str) -> Result<Vec<&str>, String> {
    let parts = line.split(|c| RISING.contains(&c) || FALLING.contains(&c));
    let names = parts
        .map(|part| part.strip_prefix('=').unwrap_or(part).trim())
        .collect_vec();
    let turns = line.contains(RISING) && line.contains(FALLING);
    if turns || names.contains(&"") {
        return Err("expected names joined by <, as in a < b".into());
    }
    let repeated = names.iter().tuple_windows().find(|(a, b)| a == b);
    match repeated {
        Some((name, _)) if !line.contains(WEAK) => Err(format!(
            "the relations go round in a cycle: {name} < {name}"
        )),
        _ => Ok(names),
    }
}
