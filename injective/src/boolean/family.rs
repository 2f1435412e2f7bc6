//! Cycles or chains that have the same product with `a`, kept as a rule for their lengths.

use formal_sums::{LimitError, Limits, Natural, Solutions};
use fsum_chains::Chain;
use fsum_cycles::Cycle;

use crate::basis::Injective;

/// A family is never empty.
#[derive(Clone, Debug)]
pub(super) enum Family {
    EveryCycle,
    /// The cycles `s` times as long as the shortest, for each `s` that divides the slack.
    Cycles {
        shortest: Cycle,
        slack: Natural,
    },
    /// The chains from the shortest on, up to the longest length if there is one.
    Chains {
        shortest: Chain,
        longest: Option<Natural>,
    },
}

impl Family {
    pub(super) fn shortest(&self) -> Injective {
        match self {
            Self::EveryCycle => cycle(Natural::ONE),
            Self::Cycles { shortest, .. } => shortest.clone().into(),
            Self::Chains { shortest, .. } => shortest.clone().into(),
        }
    }

    pub(super) fn is_infinite(&self) -> bool {
        matches!(self, Self::EveryCycle | Self::Chains { longest: None, .. })
    }

    /// The number of members of a finite family.
    pub(super) fn size(&self, limits: &Limits) -> Result<Natural, LimitError> {
        match self {
            Self::Cycles { slack, .. } => slack.count_divisors(limits),
            Self::Chains {
                shortest,
                longest: Some(longest),
            } => Ok(longest - shortest.length() + Natural::ONE),
            _ => unreachable!("the family is finite"),
        }
    }

    /// The members, by rising length.
    pub(super) fn members(&self, limits: Limits) -> Solutions<'_, Injective> {
        match self {
            Self::EveryCycle => {
                let mut cycles = lengths_from(Natural::ONE).map(cycle);
                Solutions::from_fn(move || Ok(cycles.next()))
            }
            Self::Cycles { shortest, slack } => {
                let mut divisors = slack.divisors(&limits);
                Solutions::from_fn(move || {
                    let divisor = divisors.next().transpose()?;
                    Ok(divisor.map(|divisor| cycle(divisor * shortest.length())))
                })
            }
            Self::Chains { shortest, longest } => {
                let mut chains = lengths_from(shortest.length().clone())
                    .take_while(move |length| longest.as_ref().is_none_or(|most| length <= most))
                    .filter_map(Chain::new);
                Solutions::from_fn(move || Ok(chains.next().map(Injective::from)))
            }
        }
    }
}

fn cycle(length: Natural) -> Injective {
    Cycle::new(length).expect("the length is not 0").into()
}

fn lengths_from(first: Natural) -> impl Iterator<Item = Natural> {
    std::iter::successors(Some(first), |length| Some(length + Natural::ONE))
}
