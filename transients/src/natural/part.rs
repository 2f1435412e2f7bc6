//! A summand of an unknown, and how it depends on the multiplicities.

use std::sync::Arc;

use formal_sums::Natural;
use fsum_transformations::Component;

use super::choices::Choices;
use super::profiles::{Profile, Types};

#[derive(Clone, Debug)]
pub(super) enum Part {
    /// It is the same for all multiplicities.
    Settled(Choices),
    /// A [cofactor](crate::cofactors::Cofactor), whose copies one column counts.
    Copies {
        column: usize,
        shortest: Component,
        slack: Natural,
    },
    /// The columns from this one on count the states of each type.
    Profile {
        first_column: usize,
        types: Arc<Types>,
    },
    /// Any system, whose states one column counts.
    Free { column: usize },
}

impl Part {
    pub(super) fn choices(&self, multiplicities: &[Natural]) -> Choices {
        match self {
            Self::Settled(choices) => choices.clone(),
            Self::Copies {
                column,
                shortest,
                slack,
            } => Choices::like_copies(shortest, slack, &multiplicities[*column]),
            Self::Profile {
                first_column,
                types,
            } => {
                let counts = multiplicities[*first_column..][..types.len()].to_vec();
                Choices::WithProfile(Profile::new(types.clone(), counts))
            }
            Self::Free { column } => {
                Choices::WithProfile(Profile::of_size(multiplicities[*column].clone()))
            }
        }
    }

    pub(super) fn has_profile(&self) -> bool {
        matches!(
            self,
            Self::Profile { .. } | Self::Settled(Choices::WithProfile(_))
        )
    }
}
