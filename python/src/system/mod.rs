//! The class `System`.

mod arithmetic;
mod class;
mod comparison;
mod deferred_sum;
mod display;
mod explicit;
mod network;
mod sources;
mod text;

use fsum_language::files::Network;
use fsum_language::{Coefficients, Limits, Sum};
use pyo3::prelude::*;

pub(crate) use self::arithmetic::{ask_of_pair, operand_over};
use self::deferred_sum::DeferredSum;
pub(crate) use self::display::glance;
pub(crate) use self::network::LoadedNetwork;
pub(crate) use self::sources::{Images, chain, cycle, most_states};
pub(crate) use self::text::{Names, evaluate};
use crate::coefficients::convert;
use crate::fault::Outcome;
use crate::settings::Settings;
use crate::work::{self, Load};

/// A finite dynamical system up to isomorphism: a sum of connected partial maps.
///
/// The value is an expression as text; an integer, for so many fixed points; a list or NumPy array
/// of images counted from 0, with None or -1 for none; a dict from states to their images; a
/// permutation of SymPy or Sage; or a digraph of NetworkX or Sage. `over` names the coefficients:
/// "N", "Z", "B", "F2", "F3" and so on. They are N by default, and a System keeps its own.
///
/// Systems are immutable, and have `+`, `-`, `*` and `**`. Over F2, `|` joins idempotents. In
/// these, integers and sums over N take on the coefficients of the other operand. `==` compares the
/// printed terms, whatever the coefficients are. `<` is a total order: by size, then by terms.
///
///     >>> System([1, 0, 3, 4, 2])
///     C2 + C3
///     >>> System({"on": "off"}) * System("C2 + 1")
///     3L2
///     >>> System("(C2 + C3)^2", over="F2") == C(3)
///     True
#[pyclass(frozen, module = "fsum")]
pub(crate) struct System(Value);

enum Value {
    Sum(Sum),
    Deferred(Box<DeferredSum>),
    Network(Box<LoadedNetwork>),
}

impl System {
    pub(crate) fn of_network(
        py: Python<'_>,
        network: Network,
        coefficients: Coefficients,
        settings: Settings,
    ) -> PyResult<Self> {
        let network = LoadedNetwork::new(network, coefficients, settings);
        if network.is_small() {
            return Ok(network.sum(py)?.clone().into());
        }
        Ok(Self(Value::Network(Box::new(network))))
    }

    /// Its components. For a network, that makes the table of its states, or fails to.
    pub(crate) fn sum(&self, py: Python<'_>) -> PyResult<&Sum> {
        match &self.0 {
            Value::Sum(sum) => Ok(sum),
            Value::Deferred(deferred) => deferred.total(py),
            Value::Network(network) => network.sum(py),
        }
    }

    /// The network that it stands for, as long as that has no table.
    pub(crate) fn untabulated(&self) -> Option<&LoadedNetwork> {
        match &self.0 {
            Value::Network(network) if !network.is_tabulated() => Some(network),
            _ => None,
        }
    }

    /// Whether its components are known, or can be found within the limits.
    fn can_be_tabulated(&self, py: Python<'_>) -> PyResult<bool> {
        self.untabulated()
            .map_or(Ok(true), |network| network.can_be_tabulated(py))
    }

    fn find_cycles(&self, py: Python<'_>) -> PyResult<Sum> {
        match self.untabulated() {
            Some(network) => network.periodic(py),
            None => self.ask(py, |sum, _| Ok(sum.periodic())),
        }
    }

    pub(crate) fn coefficients(&self) -> Coefficients {
        match &self.0 {
            Value::Sum(sum) => sum.coefficients(),
            Value::Deferred(deferred) => deferred.coefficients(),
            Value::Network(network) => network.coefficients().clone(),
        }
    }

    fn convert(&self, py: Python<'_>, coefficients: Coefficients) -> PyResult<Self> {
        let network = self.untabulated();
        if let Some(network) = network.and_then(|network| network.over(&coefficients)) {
            return Ok(Self(Value::Network(Box::new(network))));
        }
        let sum = self.ask(py, move |sum, _| convert(sum, &coefficients))?;
        Ok(sum.into())
    }

    /// Answers a question about its sum, under the limits of the current block.
    pub(crate) fn ask<T: Send + 'static>(
        &self,
        py: Python<'_>,
        question: impl Fn(&Sum, &Limits) -> Outcome<T> + Send + 'static,
    ) -> PyResult<T> {
        let sum = self.sum(py)?.clone();
        let load = Load::of_sums([&sum]);
        work::run_in_block(py, load, move |limits| question(&sum, limits))
    }
}

impl From<Sum> for System {
    fn from(sum: Sum) -> Self {
        Self(Value::Sum(sum))
    }
}
