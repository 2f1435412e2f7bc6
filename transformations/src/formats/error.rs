//! Why a text gave no map.

use formal_sums::LimitError;

/// A quotation of this many characters leaves room for a message on one line.
const MOST_QUOTED: usize = 40;

/// Why a text gave no map.
///
/// ```
/// use fsum_transformations::formats::{Options, ReadError, read};
///
/// let error = read("state,next\na,b\na,c", &Options::default()).unwrap_err();
/// std::assert_matches!(error, ReadError::Invalid { line: 3, .. });
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ReadError {
    /// The text is malformed or ambiguous.
    #[error("line {line}: {message}")]
    Invalid {
        /// The line at fault, from 1.
        line: usize,
        /// The cause. It may end in a [`Remedy`](super::Remedy).
        message: String,
    },
    /// A network has more states than the limits allow.
    #[error("this network has {variables} variables, and the limit is {most}")]
    TooManyVariables {
        /// The number of variables, with the inputs.
        variables: usize,
        /// The most that the limits allow.
        most: usize,
    },
    /// The map is larger than the limits allow.
    #[error(transparent)]
    Limit(#[from] LimitError),
    /// No format claims the text. It may be an expression.
    #[error(
        "this is in no known format. A map may be a list of images, a permutation in cycles, GAP's \
         transformation, partial permutation or digraph, a table, a list of edges, a dictionary, \
         an adjacency matrix, DOT, digraph6 or nauty's text; a Boolean network may be in bnet, \
         SBML-qual, AEON, BooleanNet or Cell Collective"
    )]
    UnknownFormat,
}

pub(super) fn invalid(line: usize, message: impl Into<String>) -> ReadError {
    ReadError::Invalid {
        line,
        message: message.into(),
    }
}

/// Some of the user's text, short and printable, for a message.
///
/// All words from a file must come this way: the closing quotation mark is what keeps them from
/// passing for a [`Remedy`](super::Remedy).
pub(super) fn quoted(text: &str) -> String {
    match text.char_indices().nth(MOST_QUOTED) {
        Some((cut, _)) => format!("{:?}…", &text[..cut]),
        None => format!("{text:?}"),
    }
}
