//! Why a question got no answer.

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use formal_sums::LimitError;
use fsum_injective::equations::MAX_UNKNOWNS;
use fsum_transformations::formats::ReadError;

use crate::coefficients::Coefficients;

/// Why a question got no answer. That an equation has no solution is an answer, and no error.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A part of an expression or an equation is at fault.
    #[error(transparent)]
    Text(#[from] TextError),
    /// The text of a map or a network could not be read.
    #[error(transparent)]
    Read(ReadError),
    /// The question makes no sense for these values.
    #[error("{0}")]
    Invalid(String),
    /// The question makes sense, and there is no method for it.
    #[error("{0}")]
    Unsupported(String),
    /// An equation or a range has a component that is no cycle or chain, over coefficients whose
    /// solvers take none.
    #[error(
        "over these coefficients, solve takes only cycles and chains, in which no two states have \
         one image. Take the cycles of a system with periodic(…), or divide it whole over N"
    )]
    Transients,
    /// The operation exists only over F2, and was requested over these coefficients.
    #[error("this is defined only over F2, and the coefficients are {0}")]
    RequiresF2(Coefficients),
    /// A limit was reached.
    #[error(transparent)]
    Limit(#[from] LimitError),
    /// A system has this many unknowns, more than any limits allow.
    #[error("a system may have {MAX_UNKNOWNS} unknowns, and this one has {0}")]
    TooManyUnknowns(usize),
}

impl Error {
    /// Whether the question is sound, and only too large. That says nothing about its answer.
    pub fn is_limit(&self) -> bool {
        matches!(
            self,
            Self::Limit(_)
                | Self::TooManyUnknowns(_)
                | Self::Read(ReadError::TooManyVariables { .. })
        )
    }

    pub(crate) fn invalid(message: impl fmt::Display) -> Self {
        Self::Invalid(message.to_string())
    }
}

impl From<ReadError> for Error {
    fn from(error: ReadError) -> Self {
        match error {
            ReadError::Limit(limit) => Self::Limit(limit),
            other => Self::Read(other),
        }
    }
}

/// A mistake whose remedy depends on the program that the user faces.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Mistake {
    /// A line does not go on from the one before it, so the text may hold several sums.
    UnjoinedLine,
    /// An unknown stands where a value is needed.
    Unknown,
    /// An expression has an `=`.
    Equation,
    /// An equation has a second `=`.
    SecondEquation,
    /// There is a `/`.
    Fraction,
    /// A name has no value.
    Name,
    /// There is a `-`, and the coefficients have no negatives.
    Negative,
    /// A `\\` of LaTeX is not at the end, so the text may hold several formulas.
    SecondRow,
    /// The paper's `T_j` stands where a value is needed.
    Atom,
    /// An operation exists only over F2, and the coefficients are others.
    RequiresF2,
}

/// A fault in a text: where, and why. It prints with its line and column.
///
/// ```
/// use fsum_language::{Coefficients, Error, evaluate};
///
/// let Err(Error::Text(error)) = evaluate("C3 + 2C0", Coefficients::N) else { panic!() };
/// assert_eq!(&error.text()[error.span()], "C0");
/// assert_eq!(error.to_string(), "column 7: a length is at least 1; the empty system is 0");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TextError {
    text: Arc<str>,
    span: Range<usize>,
    message: Box<str>,
    mistake: Option<Mistake>,
}

impl TextError {
    /// The whole text.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The bytes at fault.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// The cause, without its place.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The kind of fault, if a front end can add advice of its own.
    pub fn mistake(&self) -> Option<Mistake> {
        self.mistake
    }
}

impl fmt::Display for TextError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let before = &self.text[..self.span.start];
        if self.text.trim_end().contains('\n') {
            write!(f, "line {}, ", 1 + before.matches('\n').count())?;
        }
        let column = 1 + before.chars().rev().take_while(|&c| c != '\n').count();
        write!(f, "column {column}: {}", self.message)
    }
}

impl std::error::Error for TextError {}

/// Some bytes of a text, which may be at fault.
pub(crate) struct Place<'a> {
    pub(crate) text: &'a Arc<str>,
    pub(crate) span: Range<usize>,
}

impl Place<'_> {
    #[cold]
    pub(crate) fn error(&self, message: &str) -> Error {
        self.fault(message, None)
    }

    #[cold]
    pub(crate) fn mistake(&self, mistake: Mistake) -> Error {
        let message = match mistake {
            Mistake::UnjoinedLine => "a new line starts here with no + or * before it",
            Mistake::Unknown => "an unknown has no value here",
            Mistake::Equation => "an expression has no =",
            Mistake::SecondEquation => "an equation has one =",
            Mistake::Fraction => "there is no / here",
            Mistake::Name => "this name has no value, and the unknowns are x, y and z",
            Mistake::Negative => "these coefficients have no negatives",
            Mistake::SecondRow => "a text holds one row of a display",
            Mistake::Atom => "the paper's atom T_j depends on its algebra: write it as its sum",
            Mistake::RequiresF2 => "this is defined only over F2",
        };
        self.fault(message, Some(mistake))
    }

    fn fault(&self, message: &str, mistake: Option<Mistake>) -> Error {
        Error::Text(TextError {
            text: self.text.clone(),
            span: self.span.clone(),
            message: message.into(),
            mistake,
        })
    }
}
