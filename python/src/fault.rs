//! The library's errors as Python's exceptions, with the remedies that Python has.

use std::fmt::Display;
use std::io;

use fsum_language::transformations::formats::{ReadError, Remedy};
use fsum_language::{Error, LimitError, Mistake, TextError};
use fsum_pictures::PictureError;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::daemon_threads::protect_current_thread;

pub(crate) mod exceptions {
    pyo3::import_exception!(fsum._errors, LimitError);
    pyo3::import_exception!(fsum._errors, ParseError);
    pyo3::import_exception!(fsum._errors, UnsupportedError);
}

/// A longer piece of a text is cut short in a message.
const MOST_QUOTED: usize = 40;
const SELECT_F2: &str = r#"; give over="F2", or convert with .over("F2")"#;

pub(crate) type Outcome<T> = Result<T, Fault>;

/// An exception, in a form that work can return without the GIL.
#[derive(Clone, Debug)]
pub(crate) struct Fault {
    kind: Kind,
    message: String,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Kind {
    Limit,
    Parse,
    Unsupported,
    Value,
}

impl Fault {
    pub(crate) fn new(kind: Kind, message: impl Display) -> Self {
        let message = message.to_string();
        Self { kind, message }
    }

    /// Puts the name of a file or a record before the message.
    pub(crate) fn within(self, place: impl Display) -> Self {
        Self::new(self.kind, format_args!("{place}: {}", self.message))
    }

    /// For an error in the content of a file.
    pub(crate) fn of_file(error: Error) -> Self {
        match error {
            Error::Invalid(message) => Self::new(Kind::Parse, message),
            other => other.into(),
        }
    }

    pub(crate) fn of_text(error: Error, author: Author) -> Self {
        match (&error, author) {
            // The user has not seen the text, so a place in it would not help.
            (Error::Text(fault), Author::Package) => {
                Self::new(Kind::Value, format!("{}{}", fault.message(), advice(fault)))
            }
            _ => error.into(),
        }
    }
}

/// Who wrote a text.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Author {
    User,
    Package,
}

impl Author {
    pub(crate) fn new(is_typed: bool) -> Self {
        if is_typed { Self::User } else { Self::Package }
    }
}

impl From<Fault> for PyErr {
    fn from(Fault { kind, message }: Fault) -> Self {
        match kind {
            Kind::Limit => exceptions::LimitError::new_err(message),
            Kind::Parse => exceptions::ParseError::new_err(message),
            Kind::Unsupported => exceptions::UnsupportedError::new_err(message),
            Kind::Value => PyValueError::new_err(message),
        }
    }
}

impl From<LimitError> for Fault {
    fn from(limit: LimitError) -> Self {
        let advice = match limit {
            LimitError::Time => " (timeout moves it)",
            LimitError::Factoring { .. } | LimitError::Memory => "",
            _ => " (max_terms moves it)",
        };
        Self::new(Kind::Limit, format_args!("{limit}{advice}"))
    }
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        match error {
            Error::Limit(limit) => limit.into(),
            Error::Text(fault) => {
                let message = format!("{fault}{}{}", advice(&fault), quotation(&fault));
                Self::new(Kind::Parse, message)
            }
            _ if error.is_limit() => Self::new(Kind::Limit, error),
            Error::Read(error) => error.into(),
            Error::Unsupported(_) | Error::Transients => Self::new(Kind::Unsupported, error),
            Error::RequiresF2(_) => {
                Self::new(Kind::Unsupported, format_args!("{error}{SELECT_F2}"))
            }
            _ => Self::new(Kind::Value, error),
        }
    }
}

impl From<ReadError> for Fault {
    fn from(error: ReadError) -> Self {
        Self::new(Kind::Parse, in_keywords(&error.to_string()))
    }
}

impl From<PictureError> for Fault {
    fn from(error: PictureError) -> Self {
        match error {
            PictureError::TooLarge { .. } => Self::new(Kind::Limit, error),
            _ => Self::new(Kind::Value, error),
        }
    }
}

/// From decoding the bytes of a file.
impl From<io::Error> for Fault {
    fn from(error: io::Error) -> Self {
        match error.downcast::<LimitError>() {
            Ok(limit) => limit.into(),
            Err(error) if error.kind() == io::ErrorKind::OutOfMemory => LimitError::Memory.into(),
            Err(error) => Self::new(Kind::Parse, error),
        }
    }
}

/// An error or a note from the reader of a file. Its own words fit the keywords of `load`.
pub(crate) fn in_keywords(message: &str) -> String {
    match Remedy::split(message) {
        (
            _,
            Some(
                Remedy::ReadRecords
                | Remedy::ReadAsImagesOrRecords
                | Remedy::SetFormatOrReadRecords
                | Remedy::ReadAsEdgesImagesOrRecords,
            ),
        ) => format!("{message}, with fsum.read"),
        _ => message.into(),
    }
}

fn advice(fault: &TextError) -> &'static str {
    match fault.mistake() {
        Some(Mistake::UnjoinedLine) => " (fsum.read takes one sum on each line)",
        Some(Mistake::Unknown) => "; fsum.solve finds one",
        Some(Mistake::Equation) => "; fsum.solve takes equations",
        Some(Mistake::SecondEquation | Mistake::SecondRow) => {
            "; give several equations as several arguments"
        }
        Some(Mistake::Fraction) => ": to divide b by a, use fsum.divide(a, b)",
        Some(Mistake::Atom) => ", which fsum.atoms gives",
        Some(Mistake::Negative) => "; those of over=\"Z\" have",
        Some(Mistake::RequiresF2) => SELECT_F2,
        _ => "",
    }
}

/// The piece of the text that is at fault.
fn quotation(fault: &TextError) -> String {
    let piece = fault.text().get(fault.span()).unwrap_or_default();
    if piece.trim().is_empty() {
        return String::new();
    }
    format!(" (at '{}')", shortened(piece))
}

/// A Python value as a message shows it.
pub(crate) fn shown(value: &Bound<'_, PyAny>) -> String {
    protect_current_thread();
    match value.repr() {
        Ok(text) => shortened(&text.to_string_lossy()),
        // Python refuses to print a very long integer.
        Err(_) => "too long to show".into(),
    }
}

fn shortened(text: &str) -> String {
    match text.char_indices().nth(MOST_QUOTED) {
        Some((cut, _)) => format!("{}…", &text[..cut]),
        None => text.into(),
    }
}
