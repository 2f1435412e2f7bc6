//! The error of every reader of canonical text.

use std::ops::Range;

/// Text that could not be read: where, and why.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message} (at byte {})", span.start)]
pub struct ParseError {
    span: Range<usize>,
    message: String,
}

impl ParseError {
    /// An error in these bytes of the text.
    #[cold]
    pub fn new(span: Range<usize>, message: impl Into<String>) -> Self {
        Self {
            span,
            message: message.into(),
        }
    }

    /// The offending bytes.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// The cause, without the place.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The same error, in a longer text that has this one from byte `offset` on.
    pub(crate) fn moved(self, offset: usize) -> Self {
        Self::new(
            offset + self.span.start..offset + self.span.end,
            self.message,
        )
    }
}
