//! Ranges for an unknown system.

use std::fmt;

use formal_sums::{FormalSum, N, Natural};
use fsum_injective::{Chain, chains, cycles};
use fsum_transformations::Component;

/// Which components an unknown may hold. The default is all of them.
///
/// A component is admitted when its cycle is. If it has none, its longest chain counts instead.
///
/// ```
/// use fsum_transients::{Bounds, injective};
///
/// let lengths = injective::Bounds::new(
///     injective::cycles::Bounds::dividing(6),
///     injective::chains::Bounds::up_to(2),
/// );
/// let bounds = Bounds::new(lengths);
/// assert!(bounds.admits(&"map[2,1,1]".parse()?) && bounds.admits(&"map[_,1,1]".parse()?));
/// assert!(!bounds.admits(&"map[_,1,1,2]".parse()?));
/// assert!(!bounds.without_transients().admits(&"map[2,1,1]".parse()?));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Bounds {
    lengths: fsum_injective::Bounds,
    is_injective: bool,
}

impl Bounds {
    /// Every partial map.
    pub fn all() -> Self {
        Self::default()
    }

    /// These cycles and chains, with any trees on them.
    pub fn new(lengths: fsum_injective::Bounds) -> Self {
        Self {
            lengths,
            is_injective: false,
        }
    }

    /// The cycles and chains alone.
    #[must_use]
    pub fn without_transients(self) -> Self {
        Self {
            is_injective: true,
            ..self
        }
    }

    /// The cycles and chains admitted.
    pub fn lengths(&self) -> &fsum_injective::Bounds {
        &self.lengths
    }

    /// Whether two states may have one image.
    pub fn admits_transients(&self) -> bool {
        !self.is_injective
    }

    /// Whether this component is admitted.
    pub fn admits(&self, component: &Component) -> bool {
        if let Some(injective) = component.as_injective() {
            return self.lengths.admits(injective);
        }
        if self.is_injective {
            return false;
        }
        match component.cycle() {
            Some(cycle) => self.cycles().admits(&cycle),
            None => {
                let longest = Chain::new(component.depth() + Natural::ONE);
                longest.is_some_and(|chain| self.chains().admits(&chain))
            }
        }
    }

    pub(crate) fn admits_system(&self, system: &FormalSum<N, Component>) -> bool {
        system.basis().all(|component| self.admits(component))
    }

    /// What both admit.
    #[must_use]
    pub fn intersection(&self, other: &Self) -> Self {
        Self {
            lengths: self.lengths.intersection(&other.lengths),
            is_injective: self.is_injective || other.is_injective,
        }
    }

    pub(crate) fn cycles(&self) -> &cycles::Bounds {
        self.lengths.cycles()
    }

    pub(crate) fn chains(&self) -> &chains::Bounds {
        self.lengths.chains()
    }

    /// Whether any cycle is admitted. Then `C1` is.
    pub(crate) fn admits_cycles(&self) -> bool {
        *self.cycles() != cycles::Bounds::none()
    }

    /// Whether some admitted component branches. Then infinitely many do.
    pub(crate) fn admits_branching(&self) -> bool {
        let admits_an_arrow = Chain::new(2).is_some_and(|chain| self.chains().admits(&chain));
        self.admits_transients() && (self.admits_cycles() || admits_an_arrow)
    }

    /// Whether any chain is admitted. Then `L1` is.
    pub(crate) fn admits_chains(&self) -> bool {
        *self.chains() != chains::Bounds::none()
    }
}

impl fmt::Display for Bounds {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if *self == Self::all() {
            f.write_str("all partial maps")
        } else if self.is_injective {
            write!(f, "{}", self.lengths)
        } else if !self.admits_cycles() {
            write!(f, "forests with {}", self.chains())
        } else {
            write!(f, "{}, with any trees on them", self.lengths)
        }
    }
}
