//! The question: which systems, and whether to count or to list them.

use formal_sums::{LimitError, Limits, Natural};

use super::cursor::{Cursor, Iter};
use super::family::{Family, Kind};
use super::part::{Part, PartError};
use super::polya;

/// So many systems are counted between two looks at the clock.
const SYSTEMS_PER_TICK: u64 = 1 << 10;

/// All the systems of one size and [`Kind`], up to isomorphism.
///
/// ```
/// use fsum_transformations::Limits;
/// use fsum_transformations::generate::{Kind, Systems};
///
/// let limits = Limits::default();
/// let connected = Systems::new(9, Kind::Total).connected();
/// assert_eq!(connected.count(&limits)?, 862.into());
///
/// let first_half = connected.part(1, 2)?.iter(&limits)?;
/// let second_half = connected.part(2, 2)?.iter(&limits)?;
/// assert_eq!(first_half.chain(second_half).count(), 862);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Systems {
    family: Family,
    part: Part,
}

impl Systems {
    /// Those on this many states. On none there is one system, the empty sum.
    pub fn new(states: usize, kind: Kind) -> Self {
        let family = Family {
            states,
            kind,
            is_connected: false,
        };
        Self {
            family,
            part: Part::WHOLE,
        }
    }

    /// Only those with exactly one component.
    #[must_use]
    pub fn connected(mut self) -> Self {
        self.family.is_connected = true;
        self
    }

    /// Only part `number` of `parts`, counted from 1. It replaces any earlier choice of a part.
    ///
    /// The parts are disjoint and of about one size. Each is spread over the whole list, and takes
    /// about its share of the time.
    ///
    /// # Errors
    /// If there is no such part, or there are more than ten million.
    pub fn part(mut self, number: usize, parts: usize) -> Result<Self, PartError> {
        self.part = Part::new(number, parts)?;
        Ok(self)
    }

    /// The number of states of each.
    pub fn states(&self) -> usize {
        self.family.states
    }

    /// The kind of each.
    pub fn kind(&self) -> Kind {
        self.family.kind
    }

    /// Whether each must have exactly one component.
    pub fn is_connected(&self) -> bool {
        self.family.is_connected
    }

    /// Whether these are only one part of several.
    pub fn is_part(&self) -> bool {
        self.part != Part::WHOLE
    }

    /// How many there are, by Pólya's formulas, in `O(n²)` products of numbers of `O(n)` bits. One
    /// part of several is counted by walking through it.
    ///
    /// # Errors
    /// When a limit is reached.
    pub fn count(&self, limits: &Limits) -> Result<Natural, LimitError> {
        if !self.is_part() {
            return polya::count(self.family, limits);
        }
        let mut cursor = self.cursor(limits)?;
        let mut count: u64 = 0;
        while cursor.try_advance(limits)?.is_some() {
            count += 1;
            if count.is_multiple_of(SYSTEMS_PER_TICK) {
                limits.tick(SYSTEMS_PER_TICK)?;
            }
        }
        Ok(count.into())
    }

    /// Each as a sum of components, in `O(n)` time on average. The iterator has no clock.
    ///
    /// # Errors
    /// If one system takes more states or memory than `limits` allow.
    pub fn iter(&self, limits: &Limits) -> Result<Iter, LimitError> {
        Ok(self.cursor(limits)?.into_iter())
    }

    /// The same list, with each system changed in place into the next.
    ///
    /// # Errors
    /// If one system takes more states or memory than `limits` allow.
    pub fn cursor(&self, limits: &Limits) -> Result<Cursor, LimitError> {
        Cursor::new(self.family, self.part, limits)
    }
}
