//! Ranges for an unknown sum of cycles and chains.

use std::fmt;

use fsum_chains as chains;
use fsum_cycles as cycles;

use crate::basis::Injective;

/// Which cycles and chains an unknown may hold. The default is all of them.
///
/// ```
/// use fsum_injective::{Bounds, chains, cycles};
///
/// let bounds = Bounds::new(cycles::Bounds::dividing(12), chains::Bounds::up_to(3));
/// assert!(bounds.admits(&"C4".parse()?));
/// assert!(!bounds.admits(&"L4".parse()?));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Bounds {
    cycles: cycles::Bounds,
    chains: chains::Bounds,
}

impl Bounds {
    /// Every cycle and every chain.
    pub fn all() -> Self {
        Self::default()
    }

    /// These cycles and these chains.
    pub fn new(cycles: cycles::Bounds, chains: chains::Bounds) -> Self {
        Self { cycles, chains }
    }

    /// The cycles admitted.
    pub fn cycles(&self) -> &cycles::Bounds {
        &self.cycles
    }

    /// The chains admitted.
    pub fn chains(&self) -> &chains::Bounds {
        &self.chains
    }

    /// Whether this cycle or chain is admitted.
    pub fn admits(&self, g: &Injective) -> bool {
        match g {
            Injective::Cycle(cycle) => self.cycles.admits(cycle),
            Injective::Chain(chain) => self.chains.admits(chain),
        }
    }

    /// What both admit.
    #[must_use]
    pub fn intersection(&self, other: &Self) -> Self {
        Self::new(
            self.cycles.intersection(&other.cycles),
            self.chains.intersection(&other.chains),
        )
    }

    /// Whether any cycle is admitted. Then `C1` is.
    pub(crate) fn admits_cycles(&self) -> bool {
        self.cycles != cycles::Bounds::none()
    }

    /// Whether any chain is admitted. Then `L1` is.
    pub(crate) fn admits_chains(&self) -> bool {
        self.chains != chains::Bounds::none()
    }
}

impl fmt::Display for Bounds {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} and {}", self.cycles, self.chains)
    }
}
