//! Why a text gave no network.

use formal_sums::LimitError;

/// A quotation of this many characters leaves room for a message on one line.
const MOST_QUOTED: usize = 40;

/// Why a text gave no network.
///
/// ```
/// use formal_sums::Limits;
/// use fsum_networks::{Format, Network, ParseError};
///
/// let error = Network::parse("a, b\nb, (a", Format::Bnet, &Limits::default()).unwrap_err();
/// std::assert_matches!(error, ParseError::Invalid { line: 2, .. });
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ParseError {
    /// The text is malformed, or its model is no deterministic Boolean network.
    #[error("line {line}: {message}")]
    Invalid {
        /// The line at fault, from 1.
        line: usize,
        /// The cause. Words from the text are in quotation marks.
        message: String,
    },
    /// The rules are larger than the limits allow.
    #[error(transparent)]
    Limit(#[from] LimitError),
}

pub(super) fn invalid(line: usize, message: impl Into<String>) -> ParseError {
    ParseError::Invalid {
        line,
        message: message.into(),
    }
}

/// A kind of model that is no single map on the states of Boolean variables.
#[derive(Clone, Copy)]
pub(super) enum Unsupported {
    Probabilistic,
    Temporal,
    MultiValued,
    Parametrised,
    PetriNet,
}

impl Unsupported {
    /// The message for a model that `evidence` shows to be of this kind.
    pub(super) fn shown_by(self, evidence: &str) -> String {
        let kind = match self {
            Self::Probabilistic => "probabilistic networks",
            Self::Temporal => "temporal networks",
            Self::MultiValued => "multi-valued networks",
            Self::Parametrised => "networks with implicit or parametrised functions",
            Self::PetriNet => "Petri nets",
        };
        format!("{evidence}, and {kind} are not supported")
    }
}

/// Some of the user's text, short and printable, for a message.
pub(super) fn quoted(text: &str) -> String {
    match text.char_indices().nth(MOST_QUOTED) {
        Some((cut, _)) => format!("{:?}…", &text[..cut]),
        None => format!("{text:?}"),
    }
}
