//! The range of the unknowns.

use std::fmt;

use formal_sums::Natural;
use fsum_injective::{chains, cycles};

/// The range that the solvers take: nothing is left to the equations.
pub(super) type Range = fsum_transients::Bounds;

/// What some equations have besides cycles.
#[derive(Clone, Copy, Default)]
pub(super) struct Written {
    pub(super) has_chain: bool,
    /// A component in which two states have one image.
    pub(super) has_transients: bool,
}

impl Written {
    pub(super) const EVERYTHING: Self = Self {
        has_chain: true,
        has_transients: true,
    };
}

/// What the unknowns may hold. By default that is any cycles, and any chains if an equation has
/// one. Over N and the Booleans, it is any partial map if an equation has any other component.
///
/// The bounds on lengths hold for the cycle of each component, or for its longest chain if it has
/// no cycle.
///
/// ```
/// use fsum_language::Bounds;
///
/// let bounds = Bounds::default().with_cycles_dividing(60).with_chains_up_to(3);
/// assert_eq!(bounds.to_string(), "cycles whose length divides 60 and chains of length up to 3");
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Bounds {
    cycles: cycles::Bounds,
    /// `None` leaves it to the equations.
    chains: Option<chains::Bounds>,
    /// `false` leaves it to the equations.
    has_transients: bool,
}

impl Bounds {
    /// Allows only the cycles whose length divides `multiple`.
    #[must_use]
    pub fn with_cycles_dividing(self, multiple: impl Into<Natural>) -> Self {
        let cycles = cycles::Bounds::dividing(multiple);
        Self { cycles, ..self }
    }

    /// Allows no cycle.
    #[must_use]
    pub fn without_cycles(self) -> Self {
        let cycles = cycles::Bounds::none();
        Self { cycles, ..self }
    }

    /// Allows the chains of up to `height` states, whether or not an equation has one.
    #[must_use]
    pub fn with_chains_up_to(self, height: impl Into<Natural>) -> Self {
        let chains = Some(chains::Bounds::up_to(height));
        Self { chains, ..self }
    }

    /// Allows any partial map, whatever the equations have. Only N and the Booleans take this.
    #[must_use]
    pub fn with_transients(self) -> Self {
        Self {
            has_transients: true,
            ..self
        }
    }

    pub(super) fn range(&self, written: Written) -> Range {
        let has_transients = self.has_transients || written.has_transients;
        let chains = match &self.chains {
            Some(chains) => chains.clone(),
            None if written.has_chain || has_transients => chains::Bounds::all(),
            None => chains::Bounds::none(),
        };
        let range = Range::new(fsum_injective::Bounds::new(self.cycles.clone(), chains));
        if has_transients {
            range
        } else {
            range.without_transients()
        }
    }

    pub(super) fn of(range: &Range) -> Self {
        Self {
            cycles: range.lengths().cycles().clone(),
            chains: Some(range.lengths().chains().clone()),
            has_transients: range.admits_transients(),
        }
    }
}

impl fmt::Display for Bounds {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.chains.is_none() && !self.has_transients {
            return write!(f, "{}, and chains if an equation has one", self.cycles);
        }
        write!(f, "{}", self.range(Written::default()))
    }
}
