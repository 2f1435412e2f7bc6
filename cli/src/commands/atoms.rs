//! `atoms`: of the divisors of a number, of the chains below one, or of a lattice in a file.

use std::collections::HashMap;
use std::path::Path;

use fsum_language::Limits;
use fsum_language::atoms::{Algebra, Atom, Terms};
use fsum_pictures::{Family, Picture};
use itertools::Itertools;
use serde_json::{Map, Value};

use super::draw::Target;
use super::request::Request;
use crate::arguments::Atoms;
use crate::failure::Outcome;
use crate::inputs::{read_text, shown};
use crate::report::{Report, Style};

/// What stands before the index of an atom.
fn prefix(family: Family) -> &'static str {
    match family {
        Family::Cycles => "T_",
        Family::Chains => "Z_",
        Family::Lattice => "a^",
    }
}

pub(super) fn run(options: &Atoms, request: &Request<'_>, report: &mut Report) -> Outcome<()> {
    let limits = request.limits;
    let coefficients = request.options.coefficients();
    let target = match &options.output {
        Some(path) => Some(Target::new(path, options.to)?),
        None => None,
    };
    let (family, algebra) = match (&options.k, &options.chains, &options.lattice) {
        (Some(k), _, _) => (Family::Cycles, Algebra::of_divisors(k, limits)?),
        (_, Some(h), _) => (Family::Chains, Algebra::of_chains(h, limits)?),
        (_, _, Some(path)) => {
            let algebra = of_file(path, limits).map_err(|failure| failure.within(shown(path)))?;
            (Family::Lattice, algebra)
        }
        (None, None, None) => unreachable!("the arguments name one of the three"),
    };
    // A list beside the picture would spoil it for whatever reads it.
    let prints_picture = target.as_ref().is_some_and(Target::is_standard_output);
    if report.style == Style::Json {
        let atoms = as_json(&algebra)?;
        report.field("over", || coefficients.to_string());
        report.field("atoms", || atoms);
    } else if !prints_picture {
        report.line(format_args!("Atoms over {coefficients}:"));
        for atom in algebra.atoms() {
            let Atom { index, terms, .. } = atom?;
            report.line(format_args!("{}{index} = {terms}", prefix(family)));
        }
    }
    if let Some(target) = target {
        target.save(&picture(&algebra, family)?, request.console, report)?;
    }
    Ok(())
}

/// The Hasse diagram, with each atom at its element.
fn picture(algebra: &Algebra, family: Family) -> Outcome<Picture> {
    let diagram = algebra.diagram();
    // The bare diagram shows whether it is too large, before any atom is spelt out.
    Picture::of_order(&diagram.elements, &diagram.covers)?;

    let mut terms_at = HashMap::new();
    for atom in algebra.atoms() {
        let Atom { index, terms, .. } = atom?;
        terms_at.insert(index, terms.indices());
    }
    let label = |index: &String| family.label(index, &terms_at[index]);
    let labels = diagram.indices.iter().map(label).collect_vec();
    Ok(Picture::of_atoms(&labels, &diagram.covers)?)
}

fn of_file(path: &Path, limits: &Limits) -> Outcome<Algebra> {
    Ok(Algebra::of_order(&read_text(path, limits)?, limits)?)
}

fn as_json(algebra: &Algebra) -> Outcome<Map<String, Value>> {
    let mut object = Map::new();
    for atom in algebra.atoms() {
        let Atom { index, terms, .. } = atom?;
        let value = match terms {
            Terms::Sum(sum) => sum.to_string().into(),
            Terms::Elements(names) => names.into(),
        };
        object.insert(index, value);
    }
    Ok(object)
}
