//! Ranges for an unknown sum of chains.

use std::fmt;

use formal_sums::Natural;

use crate::chain::Chain;

/// Which chains an unknown may hold. The default is all of them.
///
/// ```
/// use fsum_chains::Bounds;
///
/// let bounds = Bounds::all().intersection(&Bounds::up_to(5));
/// assert!(bounds.admits(&"L5".parse()?));
/// assert!(!bounds.admits(&"L6".parse()?));
/// assert_eq!(bounds.to_string(), "chains of length up to 5");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Bounds {
    height: Option<Natural>,
}

impl Bounds {
    /// Every chain.
    pub fn all() -> Self {
        Self { height: None }
    }

    /// The chains of at most `height` states.
    pub fn up_to(height: impl Into<Natural>) -> Self {
        Self {
            height: Some(height.into()),
        }
    }

    /// No chain.
    pub fn none() -> Self {
        Self::up_to(0)
    }

    /// The greatest length admitted, if there is one. It is 0 for [`none`](Self::none).
    pub fn height(&self) -> Option<&Natural> {
        self.height.as_ref()
    }

    /// Whether this chain is admitted.
    pub fn admits(&self, chain: &Chain) -> bool {
        self.height().is_none_or(|height| chain.length() <= height)
    }

    /// The chains that both admit.
    #[must_use]
    pub fn intersection(&self, other: &Self) -> Self {
        match (self.height(), other.height()) {
            (Some(own), Some(others)) => Self::up_to(own.min(others).clone()),
            (Some(_), None) => self.clone(),
            (None, _) => other.clone(),
        }
    }
}

impl fmt::Display for Bounds {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.height() {
            None => write!(f, "any chains"),
            Some(height) if height.is_zero() => write!(f, "no chains"),
            Some(height) => write!(f, "chains of length up to {height}"),
        }
    }
}
