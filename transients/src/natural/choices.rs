//! The values that one part of an unknown can take, once the multiplicities are fixed.

use formal_sums::{LimitError, Limits, Natural, Partitions, Solutions};
use fsum_injective::cycles;
use fsum_transformations::Component;

use super::profiles::Profile;
use crate::bounds::Bounds;
use crate::systems::{System, cover};

#[derive(Clone, Debug)]
pub(super) enum Choices {
    Only(System),
    /// The covers of `shortest` that have `sheets` sheets in all, each a divisor of `slack`.
    Covers {
        shortest: Component,
        slack: Natural,
        sheets: Natural,
    },
    WithProfile(Profile),
}

impl Choices {
    /// What has the same products as so many copies of the shortest component of a cofactor.
    pub(super) fn like_copies(shortest: &Component, slack: &Natural, copies: &Natural) -> Self {
        if slack.is_one() || *copies <= Natural::ONE {
            return Self::Only(System::from(shortest.clone()).scale(copies));
        }
        Self::Covers {
            shortest: shortest.clone(),
            slack: slack.clone(),
            sheets: copies.clone(),
        }
    }

    /// It factors nothing.
    pub(super) fn one(
        &self,
        bounds: &Bounds,
        limits: &Limits,
    ) -> Result<Option<System>, LimitError> {
        match self {
            Self::Only(system) => Ok(Some(system.clone())),
            Self::Covers {
                shortest, sheets, ..
            } => Ok(Some(System::from(shortest.clone()).scale(sheets))),
            Self::WithProfile(profile) => profile.one(bounds, limits),
        }
    }

    pub(super) fn count(&self, bounds: &Bounds, limits: &Limits) -> Result<Natural, LimitError> {
        match self {
            Self::Only(_) => Ok(Natural::ONE),
            Self::Covers { slack, sheets, .. } => {
                Partitions::count(&[into_divisors(slack, limits)?], sheets, limits)
            }
            Self::WithProfile(profile) => profile.count(bounds, limits),
        }
    }

    pub(super) fn list(
        &self,
        bounds: &Bounds,
        limits: &Limits,
    ) -> Result<Solutions<'static, System>, LimitError> {
        match self.clone() {
            Self::Only(system) => {
                let mut only = Some(system);
                Ok(Solutions::from_fn(move || Ok(only.take())))
            }
            Self::Covers {
                shortest,
                slack,
                sheets,
            } => {
                let mut partitions = into_divisors(&slack, limits)?.iter(&sheets);
                let limits = limits.clone();
                Ok(Solutions::from_fn(move || {
                    let next = partitions.next();
                    next.map(|parts| covers(&shortest, parts, &limits))
                        .transpose()
                }))
            }
            Self::WithProfile(profile) => profile.list(bounds, limits),
        }
    }
}

fn into_divisors(slack: &Natural, limits: &Limits) -> Result<Partitions, LimitError> {
    cycles::Bounds::dividing(slack.clone()).partitions(limits)
}

/// A cover with as many sheets as each part.
fn covers(
    shortest: &Component,
    parts: Vec<(Natural, Natural)>,
    limits: &Limits,
) -> Result<System, LimitError> {
    let mut terms = Vec::new();
    for (sheets, copies) in parts {
        terms.push((cover(shortest, &sheets, limits)?, copies));
    }
    Ok(terms.into_iter().collect())
}
