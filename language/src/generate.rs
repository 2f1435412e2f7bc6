//! All the systems of a size, or the irreducible ones: their number, their sums, or lines of text.
//!
//! ```
//! use fsum_language::Limits;
//! use fsum_language::generate::{Generation, Kind, Systems};
//!
//! let limits = Limits::default();
//! let irreducible = Generation::new(Systems::new(4, Kind::Permutation)).irreducible();
//! let sums: Vec<_> = irreducible.sums(&limits)?.collect::<Result<_, _>>()?;
//! let texts: Vec<String> = sums.iter().map(ToString::to_string).collect();
//! assert_eq!(texts, ["C4", "C1 + C3", "2C1 + C2"]);
//! assert_eq!(irreducible.count(&limits)?, 3.into());
//! # Ok::<(), fsum_language::Error>(())
//! ```

use formal_sums::{LimitError, Limits, Natural, Solutions};
use fsum_transformations::formats::{Base, Format, append_digraph6};
use fsum_transformations::generate::{Current, Cursor};
pub use fsum_transformations::generate::{Kind, PartError, Systems};
use fsum_transients::{Census, is_irreducible};

use crate::error::Error;
use crate::files::write_map;
use crate::sum::Sum;

/// The systems between two looks at the clock have about this many states together.
const STATES_PER_TICK: usize = 1 << 14;

/// Some [`Systems`], or the irreducible ones among them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Generation {
    systems: Systems,
    only_irreducible: bool,
}

/// How a system is written on its line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Notation {
    /// The canonical text of its sum over N.
    Canonical,
    /// As a map, for another program. The base numbers the states of images and cycles.
    Map(Format, Base),
}

/// Which of the systems are wanted.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Wanted {
    All,
    None,
    ThoseFoundIrreducible,
}

impl Generation {
    /// All of these.
    pub fn new(systems: Systems) -> Self {
        Self {
            systems,
            only_irreducible: false,
        }
    }

    /// Only those of at least two states that are no product of two such partial maps.
    #[must_use]
    pub fn irreducible(mut self) -> Self {
        self.only_irreducible = true;
        self
    }

    /// The systems that it chooses from.
    pub fn systems(&self) -> &Systems {
        &self.systems
    }

    /// How many there are. Only a part is counted by walking through it: the irreducible systems
    /// of a whole size are those that are left when all the products are made.
    ///
    /// # Errors
    /// When a limit is reached.
    pub fn count(&self, limits: &Limits) -> Result<Natural, LimitError> {
        let limits = limits.renewed();
        match self.wanted(&limits)? {
            Wanted::All => self.systems.count(&limits),
            Wanted::None => Ok(Natural::ZERO),
            Wanted::ThoseFoundIrreducible if self.systems.is_part() => self.walk(&limits)?.count(),
            Wanted::ThoseFoundIrreducible => Ok(self.census(&limits)?.irreducible().clone()),
        }
    }

    /// Each as a sum over N, lazily. The whole list shares one timeout.
    ///
    /// # Errors
    /// If one system is too large for the limits.
    pub fn sums(&self, limits: &Limits) -> Result<Solutions<'static, Sum>, LimitError> {
        let mut walk = self.walk(limits)?;
        Ok(Solutions::from_fn(move || {
            walk.visit_next(|current| Sum::of(current.system()))
        }))
    }

    /// Each as a line of text, lazily. The whole list shares one timeout.
    ///
    /// # Errors
    /// If the notation has no line for some systems of this kind, or one is too large for the
    /// limits.
    pub fn lines(&self, notation: Notation, limits: &Limits) -> Result<Lines, Error> {
        if let Notation::Map(format, _) = notation {
            check_format(format, self.systems.kind())?;
        }
        Ok(Lines {
            walk: self.walk(limits)?,
            notation,
            limits: limits.clone(),
            hides_states: false,
        })
    }

    fn wanted(&self, limits: &Limits) -> Result<Wanted, LimitError> {
        if !self.only_irreducible {
            return Ok(Wanted::All);
        }
        // The sizes of the factors multiply, so the size alone may decide.
        let states = Natural::from(self.systems.states() as u64);
        if states.is_zero() || states.is_one() {
            return Ok(Wanted::None);
        }
        let is_prime = matches!(states.factor(limits)?[..], [(_, 1)]);
        Ok(if is_prime {
            Wanted::All
        } else {
            Wanted::ThoseFoundIrreducible
        })
    }

    fn census(&self, limits: &Limits) -> Result<Census, LimitError> {
        let states = self.systems.states();
        if self.systems.is_connected() {
            Census::of_connected(states, self.systems.kind(), limits)
        } else {
            Census::of(states, self.systems.kind(), limits)
        }
    }

    fn walk(&self, limits: &Limits) -> Result<Walk, LimitError> {
        let limits = limits.renewed();
        Ok(Walk {
            cursor: self.systems.cursor(&limits)?,
            wanted: self.wanted(&limits)?,
            steps_per_tick: (STATES_PER_TICK / (self.systems.states() + 1)) as u64,
            steps: 0,
            limits,
        })
    }
}

/// Refuses a format at the start, and not midway through a list.
fn check_format(format: Format, kind: Kind) -> Result<(), Error> {
    let refusal = match format {
        Format::Images | Format::Digraph6 => return Ok(()),
        Format::Cycles if kind == Kind::Permutation => return Ok(()),
        Format::Gap if kind.is_total() || kind.is_injective() => return Ok(()),
        Format::Cycles => "cycle notation is for permutations, and this kind has other maps",
        Format::Gap => "GAP has no form for a map that is neither total nor injective",
        Format::Table => "a list has one line for each system, and a table takes many",
        _ => "this format can be read, but not written",
    };
    Err(Error::invalid(refusal))
}

/// A cursor that stops only at the systems that are wanted, and looks at the clock.
#[derive(Clone, Debug)]
struct Walk {
    cursor: Cursor,
    wanted: Wanted,
    limits: Limits,
    steps_per_tick: u64,
    /// Since the last look at the clock.
    steps: u64,
}

impl Walk {
    /// What `visit` makes of the next system, or `None` at the end.
    #[inline]
    fn visit_next<T>(
        &mut self,
        visit: impl FnOnce(&mut Current<'_>) -> T,
    ) -> Result<Option<T>, LimitError> {
        while let Some(mut current) = self.cursor.try_advance(&self.limits)? {
            self.steps += 1;
            if self.steps > self.steps_per_tick {
                self.limits.tick(self.steps)?;
                self.steps = 0;
            }
            let is_wanted = match self.wanted {
                Wanted::All => true,
                Wanted::None => false,
                Wanted::ThoseFoundIrreducible => is_irreducible(&current.system(), &self.limits)?,
            };
            if is_wanted {
                return Ok(Some(visit(&mut current)));
            }
        }
        Ok(None)
    }

    fn count(mut self) -> Result<Natural, LimitError> {
        let mut count: u64 = 0;
        while self.visit_next(|_| ())?.is_some() {
            count += 1;
        }
        Ok(count.into())
    }
}

/// The list of [`Generation::lines`].
///
/// ```
/// use fsum_language::Limits;
/// use fsum_language::files::{Base, Format};
/// use fsum_language::generate::{Generation, Kind, Notation, Systems};
///
/// let generation = Generation::new(Systems::new(3, Kind::Permutation));
/// let notation = Notation::Map(Format::Cycles, Base::One);
/// let mut lines = generation.lines(notation, &Limits::default())?;
/// let mut text = Vec::new();
/// while lines.append_next(&mut text)? {
///     text.push(b'\n');
/// }
/// assert_eq!(text, b"(1,2,3)\n(1,2)\n()\n");
/// # Ok::<(), fsum_language::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Lines {
    walk: Walk,
    notation: Notation,
    limits: Limits,
    hides_states: bool,
}

impl Lines {
    /// Appends the next system in ASCII, with no line end, and says whether there was one.
    ///
    /// # Errors
    /// When a limit is reached. Nothing is appended then, and the list is incomplete.
    pub fn append_next(&mut self, text: &mut Vec<u8>) -> Result<bool, Error> {
        let append = |current: &mut Current<'_>| -> Result<(), Error> {
            match self.notation {
                Notation::Canonical => current.append_text(text),
                Notation::Map(Format::Digraph6, _) => {
                    append_digraph6(current.map(), text, &self.limits)?;
                }
                Notation::Map(format, base) => {
                    let writing = write_map(current.map().clone(), format, base, &self.limits)?;
                    self.hides_states |= writing.hides_states;
                    text.extend(writing.text.as_bytes());
                }
            }
            Ok(())
        };
        let appended = self.walk.visit_next(append)?.transpose()?;
        Ok(appended.is_some())
    }

    /// Whether some line so far [loses a state](crate::files::Writing::hides_states).
    pub fn hides_states(&self) -> bool {
        self.hides_states
    }
}
