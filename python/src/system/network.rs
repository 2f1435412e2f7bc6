//! A Boolean network as a `System`. Its cycles and its size need no table of its states, so that
//! is made only when something else is asked.

use std::sync::{Arc, OnceLock};

use fsum_language::files::{Network, Reading};
use fsum_language::formal_sums::{Integer, Quantity};
use fsum_language::transformations::PartialMap;
use fsum_language::{Coefficients, Limits, Scope, Sum};
use pyo3::prelude::*;

use crate::fault::{Fault, Kind, Outcome};
use crate::settings::Settings;
use crate::work::{self, Load};

/// The table of this many variables takes a few milliseconds.
const FEW_VARIABLES: usize = 16;

pub(crate) struct LoadedNetwork {
    network: Arc<Network>,
    coefficients: Coefficients,
    /// The keywords of `load`.
    settings: Settings,
    sum: OnceLock<Sum>,
}

impl LoadedNetwork {
    pub(super) fn new(network: Network, coefficients: Coefficients, settings: Settings) -> Self {
        Self {
            network: Arc::new(network),
            coefficients,
            settings,
            sum: OnceLock::new(),
        }
    }

    pub(super) fn coefficients(&self) -> &Coefficients {
        &self.coefficients
    }

    pub(super) fn variables(&self) -> usize {
        self.network.variables().len()
    }

    pub(super) fn is_small(&self) -> bool {
        self.variables() <= FEW_VARIABLES
    }

    /// Whether the rules alone show that the two have the same terms.
    pub(super) fn has_same_definition(&self, other: &Self) -> bool {
        let both_count_all = self.size().is_some() && other.size().is_some();
        let reduce_alike = both_count_all || self.coefficients == other.coefficients;
        reduce_alike && self.network.has_same_rules(&other.network)
    }

    pub(super) fn is_tabulated(&self) -> bool {
        self.sum.get().is_some()
    }

    pub(crate) fn can_be_tabulated(&self, py: Python<'_>) -> PyResult<bool> {
        let limits = self.settings.or_current(py)?.limits();
        Ok(self.network.has_table_within(&limits))
    }

    /// The number of states, if the coefficients count them all.
    pub(crate) fn size(&self) -> Option<Integer> {
        let counts = [Coefficients::N, Coefficients::Z].contains(&self.coefficients);
        counts.then(|| self.network.states().into())
    }

    /// The same network over other coefficients, if its own have lost nothing.
    pub(super) fn over(&self, coefficients: &Coefficients) -> Option<Self> {
        self.size()?;
        Some(Self {
            network: self.network.clone(),
            coefficients: coefficients.clone(),
            settings: self.settings,
            sum: OnceLock::new(),
        })
    }

    pub(crate) fn periodic(&self, py: Python<'_>) -> PyResult<Sum> {
        let network = self.network.clone();
        let coefficients = self.coefficients.clone();
        work::run(py, self.settings, Load::Heavy, move |limits| {
            let scope = Scope::new(coefficients.clone()).with_limits(limits);
            Ok(Reading::of_cycles(&network, &scope)?.sum)
        })
    }

    pub(super) fn sum(&self, py: Python<'_>) -> PyResult<&Sum> {
        if let Some(sum) = self.sum.get() {
            return Ok(sum);
        }
        let network = self.network.clone();
        let coefficients = self.coefficients.clone();
        let sum = work::run(py, self.settings, Load::Heavy, move |limits| {
            let system = table(&network, limits)?.components();
            Ok(Sum::new(&system, &coefficients))
        })?;
        Ok(self.sum.get_or_init(|| sum))
    }
}

fn table(network: &Network, limits: &Limits) -> Outcome<PartialMap> {
    if !network.has_table_within(limits) {
        let variables = network.variables().len();
        let message = format!(
            "this needs the trees of a network, and {variables} variables are too many for a \
             table of its states; .periodic() gives its cycles without one"
        );
        return Err(Fault::new(Kind::Limit, message));
    }
    limits.check_count(Quantity::States, 1 << network.variables().len())?;
    let images = network.images(limits)?.into_iter();
    let table = PartialMap::new(images.map(|image| Some(image as usize)));
    table.map_err(|error| Fault::new(Kind::Limit, error))
}
