//! One of the disjoint parts of a list.

/// Each part skips the shares of the others. With this many parts, that takes seconds for systems
/// of a thousand states.
const MOST_PARTS: usize = 10_000_000;

/// The number of skipped prefixes or blocks between two calls of `Limits::tick`.
pub(super) const SKIPS_PER_TICK: u64 = 1 << 8;

/// Why two numbers name no part.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PartError {
    /// There are no parts, or more than ten million.
    #[error("the number of parts is from 1 to {MOST_PARTS}, and not {0}")]
    Parts(usize),
    /// No part has this number.
    #[error("the parts are numbered from 1 to {parts}, so there is no part {number}")]
    Number {
        /// The number asked for.
        number: usize,
        /// The number of parts.
        parts: usize,
    },
}

/// A list is cut into many stretches, which are dealt to the parts in turn.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Part {
    /// How many parts come before this one.
    pub(super) index: u64,
    pub(super) parts: u64,
}

impl Part {
    pub(super) const WHOLE: Self = Self { index: 0, parts: 1 };

    /// The part with this number, counted from 1.
    pub(super) fn new(number: usize, parts: usize) -> Result<Self, PartError> {
        if !(1..=MOST_PARTS).contains(&parts) {
            return Err(PartError::Parts(parts));
        }
        if !(1..=parts).contains(&number) {
            return Err(PartError::Number { number, parts });
        }
        Ok(Self {
            index: number as u64 - 1,
            parts: parts as u64,
        })
    }
}
