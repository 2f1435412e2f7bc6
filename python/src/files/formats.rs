//! The names of the formats, which are those of the command.

use fsum_language::files::{Base, Format, Syntax};
use itertools::Itertools;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::fault::shown;

const WRITTEN: [(&str, Format); 5] = [
    ("images", Format::Images),
    ("cycles", Format::Cycles),
    ("gap", Format::Gap),
    ("digraph6", Format::Digraph6),
    ("csv", Format::Table),
];

const ONLY_READ: [(&str, Syntax); 13] = [
    ("expression", Syntax::Expression),
    ("edges", Syntax::Map(Format::Edges)),
    ("dict", Syntax::Map(Format::Dictionary)),
    // JSON holds several formats, and only says what the extension would.
    (JSON, Syntax::Any),
    ("dot", Syntax::Map(Format::Dot)),
    ("neighbours", Syntax::Map(Format::Neighbours)),
    ("matrix", Syntax::Map(Format::Matrix)),
    ("nauty", Syntax::Map(Format::Nauty)),
    ("bnet", Syntax::Map(Format::Bnet)),
    ("sbml", Syntax::Map(Format::Sbml)),
    ("aeon", Syntax::Map(Format::Aeon)),
    ("booleannet", Syntax::Map(Format::BooleanNet)),
    ("cellcollective", Syntax::Map(Format::CellCollective)),
];

pub(super) const JSON: &str = "json";

pub(super) fn to_write(name: &str) -> PyResult<Format> {
    named(name, &WRITTEN)
}

pub(super) fn to_read(name: &str) -> PyResult<Syntax> {
    let written = WRITTEN.map(|(name, format)| (name, Syntax::Map(format)));
    named(name, &[&written[..], &ONLY_READ].concat())
}

fn named<T: Copy>(name: &str, choices: &[(&str, T)]) -> PyResult<T> {
    for (known, value) in choices {
        if known.eq_ignore_ascii_case(name) {
            return Ok(*value);
        }
    }
    let names = choices.iter().map(|(name, _)| name).join(", ");
    let message = format!("the format is one of {names}; this is {name:?}");
    Err(PyValueError::new_err(message))
}

pub(super) fn base(value: &Bound<'_, PyAny>) -> PyResult<Base> {
    match value.extract::<u8>() {
        Ok(0) => Ok(Base::Zero),
        Ok(1) => Ok(Base::One),
        _ => {
            let message = format!("base is 0 or 1, and this is {}", shown(value));
            Err(PyValueError::new_err(message))
        }
    }
}
