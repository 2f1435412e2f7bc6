//! Reads the values that are numbers or text.

use std::convert::Infallible;
use std::path::PathBuf;
use std::time::Duration;

use fsum_language::files::Base;
use fsum_language::{Natural, is_name};

/// `NAME=FILE`.
#[derive(Clone, Debug)]
pub(crate) struct Binding {
    pub(crate) name: String,
    pub(crate) path: PathBuf,
    /// Whether the path was given in place of an expression, so that the name is generated.
    pub(crate) is_operand: bool,
}

/// `I/K`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Part {
    pub(crate) number: usize,
    pub(crate) parts: usize,
}

/// Takes off the space behind which a leading minus passes for no flag.
pub(super) fn expression(text: &str) -> Result<String, Infallible> {
    Ok(match text.strip_prefix(" -") {
        Some(rest) => format!("-{rest}"),
        None => text.into(),
    })
}

pub(super) fn natural(text: &str) -> Result<Natural, &'static str> {
    text.trim()
        .parse()
        .map_err(|_| "expected a whole number, in digits")
}

pub(super) fn positive(text: &str) -> Result<Natural, &'static str> {
    match natural(text)? {
        n if n.is_zero() => Err("expected a number above 0"),
        n => Ok(n),
    }
}

pub(super) fn base(text: &str) -> Result<Base, &'static str> {
    match text {
        "0" => Ok(Base::Zero),
        "1" => Ok(Base::One),
        _ => Err("expected 0 or 1"),
    }
}

pub(super) fn seconds(text: &str) -> Result<Duration, &'static str> {
    match text.parse::<f64>() {
        Ok(seconds) if seconds > 0.0 => {
            Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
        }
        _ => Err("expected a number of seconds above 0, or inf"),
    }
}

pub(super) fn binding(text: &str) -> Result<Binding, String> {
    match text.split_once('=') {
        None | Some((_, "")) => Err("expected NAME=FILE, such as a=model.bnet".into()),
        Some((name, path)) if is_name(name) => Ok(Binding {
            name: name.into(),
            path: path.into(),
            is_operand: false,
        }),
        Some((name, _)) => Err(format!(
            "{name:?} cannot be a name: use a letter, then letters, digits or _, and no \
             cycle, chain or function"
        )),
    }
}

pub(super) fn part(text: &str) -> Result<Part, &'static str> {
    const EXPECTED: &str = "expected I/K, such as 1/8 for the first of eight parts";
    let (number, parts) = text.split_once('/').ok_or(EXPECTED)?;
    Ok(Part {
        number: number.trim().parse().map_err(|_| EXPECTED)?,
        parts: parts.trim().parse().map_err(|_| EXPECTED)?,
    })
}
