//! A place in a list of systems, and the forms in which the system there can be had.

use std::fmt;
use std::iter::FusedIterator;

use formal_sums::{FormalSum, LimitError, Limits, N, Quantity};

use super::family::Family;
use super::part::Part;
use super::partitions::InjectiveMaps;
use super::words::AnyMaps;
use crate::component::Component;
use crate::map::PartialMap;
use crate::states::admit_states;

/// A bound on the memory for one state, with every form in use.
const BYTES_PER_STATE: u128 = 64;

#[derive(Clone)]
enum Method {
    Words(AnyMaps),
    Partitions(InjectiveMaps),
}

/// A walk through a list of [`Systems`](super::Systems). A step allocates nothing.
///
/// ```
/// use fsum_transformations::Limits;
/// use fsum_transformations::generate::{Kind, Systems};
///
/// let mut cursor = Systems::new(10, Kind::Total).cursor(&Limits::default())?;
/// let mut permutations = 0;
/// while let Some(mut current) = cursor.advance() {
///     if current.map().is_injective() {
///         permutations += 1;
///     }
/// }
/// assert_eq!(permutations, 42);
/// # Ok::<(), fsum_transformations::LimitError>(())
/// ```
#[derive(Clone)]
pub struct Cursor {
    method: Method,
    /// Set when the list has ended or failed.
    final_result: Option<Result<(), LimitError>>,
}

impl Cursor {
    pub(super) fn new(family: Family, part: Part, limits: &Limits) -> Result<Self, LimitError> {
        let states = family.states as u128;
        admit_states(states, limits)?;
        limits.check_count(Quantity::WorkingBytes, states * BYTES_PER_STATE)?;
        // A word has at least one letter. The empty map is injective, whatever kind was asked for.
        let method = if family.kind.is_injective() || family.states == 0 {
            Method::Partitions(InjectiveMaps::new(family, part))
        } else {
            Method::Words(AnyMaps::new(family, part))
        };
        Ok(Self {
            method,
            final_result: None,
        })
    }

    /// Moves to the next system, or at the start to the first. `None` when there are no more.
    ///
    /// # Panics
    /// If [`try_advance`](Self::try_advance) has failed.
    #[inline]
    pub fn advance(&mut self) -> Option<Current<'_>> {
        static NO_LIMITS: Limits = Limits::none();
        let current = self.try_advance(&NO_LIMITS);
        current.expect("no earlier step has failed")
    }

    /// As [`advance`](Self::advance), but ticks `limits` while it skips the systems of other parts.
    ///
    /// # Errors
    /// On a timeout or an interrupt. Every later call returns the same error.
    #[inline]
    pub fn try_advance(&mut self, limits: &Limits) -> Result<Option<Current<'_>>, LimitError> {
        if let Some(final_result) = &self.final_result {
            return final_result.clone().map(|()| None);
        }
        let has_moved = match &mut self.method {
            Method::Words(maps) => maps.advance(limits),
            Method::Partitions(maps) => maps.advance(limits),
        };
        if let Ok(true) = has_moved {
            return Ok(Some(Current(&mut self.method)));
        }
        self.final_result = Some(has_moved.clone().map(drop));
        has_moved.map(|_| None)
    }
}

/// The system at a [`Cursor`]. Each form is made only if it is asked for.
pub struct Current<'a>(&'a mut Method);

impl Current<'_> {
    /// The system with its states numbered, though not canonically. Only the images that changed
    /// since the last call are written again.
    pub fn map(&mut self) -> &PartialMap {
        match self.0 {
            Method::Words(maps) => maps.map(),
            Method::Partitions(maps) => maps.map(),
        }
    }

    /// The system as a sum of components.
    pub fn system(&mut self) -> FormalSum<N, Component> {
        match self.0 {
            Method::Words(maps) => maps.system(),
            Method::Partitions(maps) => maps.system(),
        }
    }

    /// Appends what [`system`](Self::system) would print, in ASCII, without making the sum.
    pub fn append_text(&mut self, text: &mut Vec<u8>) {
        match self.0 {
            Method::Words(maps) => maps.append_text(text),
            Method::Partitions(maps) => maps.append_text(text),
        }
    }
}

/// The iterator of [`Systems::iter`](super::Systems::iter).
#[derive(Clone, Debug)]
pub struct Iter(Cursor);

impl IntoIterator for Cursor {
    type Item = FormalSum<N, Component>;
    type IntoIter = Iter;

    fn into_iter(self) -> Iter {
        Iter(self)
    }
}

impl Iterator for Iter {
    type Item = FormalSum<N, Component>;

    fn next(&mut self) -> Option<Self::Item> {
        Some(self.0.advance()?.system())
    }

    /// The systems that are passed over are not made.
    fn nth(&mut self, passed: usize) -> Option<Self::Item> {
        for _ in 0..passed {
            self.0.advance()?;
        }
        self.next()
    }

    fn count(mut self) -> usize {
        let mut count = 0;
        while self.0.advance().is_some() {
            count += 1;
        }
        count
    }
}

impl FusedIterator for Iter {}

impl fmt::Debug for Cursor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Cursor").finish_non_exhaustive()
    }
}

impl fmt::Debug for Current<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Current").finish_non_exhaustive()
    }
}
