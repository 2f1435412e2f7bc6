//! How many systems of a size are irreducible, and how many have several factorisations.
//!
//! Almost all systems are irreducible, so it is far quicker to make the others than to factor each.
//! [`products`] multiplies out every multiset of two or more irreducibles whose sizes multiply to
//! `n`. The different results are the reducible systems, and those that come more than once have
//! several factorisations. Pólya's formulas count all the systems, and the rest are irreducible.
//!
//! It is enough to multiply systems of the kind that is counted. The factors of a total map, of a
//! permutation and of a connected system are such too. So are those of an injective map, but for
//! `n·L1`, which has several factorisations with injective factors alone when `n` is composite.
//!
//! Products are compared by their [codes](coding), which are equal only for isomorphic systems. If
//! the codes do not fit in memory together, a hash deals them into classes, and each class takes a
//! pass of its own.

mod coding;
mod permutations;
mod products;
mod total_maps;

use formal_sums::{LimitError, Limits, Natural};
use fsum_transformations::generate::Kind;

use self::coding::{AnySystems, Family};
use self::permutations::Permutations;
use self::products::Products;
use self::total_maps::TotalMaps;

/// The numbers of systems of one size and [`Kind`], up to isomorphism, by how they factor.
///
/// It takes about one product for each reducible system. Those are about three times as many as the
/// total maps of half the size, and none if the size is prime.
///
/// ```
/// use fsum_transients::transformations::generate::Kind;
/// use fsum_transients::{Census, Limits};
///
/// let census = Census::of(12, Kind::Total, &Limits::default())?;
/// assert_eq!(*census.systems(), 57_903.into());
/// assert_eq!(*census.irreducible(), 57_487.into());
/// # Ok::<(), fsum_transients::LimitError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Census {
    systems: Natural,
    irreducible: Natural,
    with_several_factorisations: Natural,
}

impl Census {
    /// Counts the systems on this many states.
    ///
    /// # Errors
    /// When a limit is reached.
    pub fn of(states: usize, kind: Kind, limits: &Limits) -> Result<Self, LimitError> {
        let family = Family {
            kind,
            is_connected: false,
        };
        Self::take(states, family, limits)
    }

    /// Counts only those with exactly one component.
    ///
    /// # Errors
    /// When a limit is reached.
    pub fn of_connected(states: usize, kind: Kind, limits: &Limits) -> Result<Self, LimitError> {
        let family = Family {
            kind,
            is_connected: true,
        };
        Self::take(states, family, limits)
    }

    fn take(states: usize, family: Family, limits: &Limits) -> Result<Self, LimitError> {
        let systems = family.on(states).count(limits)?;
        let tally = match (family.kind, family.is_connected) {
            (Kind::Total, false) if states <= total_maps::MOST_STATES => {
                Products::<TotalMaps>::new(family, limits).tally(states)?
            }
            (Kind::Permutation, false) if states <= permutations::MOST_STATES => {
                Products::<Permutations>::new(family, limits).tally(states)?
            }
            _ => Products::<AnySystems>::new(family, limits).tally(states)?,
        };
        let irreducible = match states {
            0 | 1 => Natural::ZERO,
            _ => &systems - Natural::from(tally.different),
        };
        Ok(Self {
            systems,
            irreducible,
            with_several_factorisations: tally.repeated.into(),
        })
    }

    /// How many there are in all.
    pub fn systems(&self) -> &Natural {
        &self.systems
    }

    /// How many have at least two states, and are no product of two systems that have.
    pub fn irreducible(&self) -> &Natural {
        &self.irreducible
    }

    /// How many are products of irreducibles in more than one way, the order aside.
    pub fn with_several_factorisations(&self) -> &Natural {
        &self.with_several_factorisations
    }
}
