//! The paper's intervals, as the records of `fsum._intervals`.

use fsum_language::Sum;
use fsum_language::intervals::{ChainInterval, Chains, Interval, Intervals, Level, Parity};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyTuple};

use crate::numbers;
use crate::system::System;

pub(super) fn to_python<'py>(py: Python<'py>, all: &Intervals) -> PyResult<Bound<'py, PyAny>> {
    let records = Records(py.import("fsum._intervals")?);
    let listed = PyDict::new(py);
    let mut other = None;
    let mut highest = None;
    if let Some(levels) = &all.levels {
        for level in &levels.listed {
            listed.set_item(level.index, records.level(level)?)?;
        }
        if let Some(level) = &levels.other {
            other = Some(records.level(level)?);
        }
        highest = levels.highest;
    }
    let odd_cycles = all.odd_cycles.map(|parity| u8::from(parity == Parity::Odd));
    let beside_odd = all.chains_beside_odd.as_ref().or(all.chains.as_ref());

    let fields = PyDict::new(py);
    fields.set_item("levels", listed)?;
    fields.set_item("other_levels", other)?;
    fields.set_item("highest_level", highest)?;
    fields.set_item("odd_cycles", odd_cycles)?;
    fields.set_item("chains_beside_even", records.chains(all.chains.as_ref())?)?;
    fields.set_item("chains_beside_odd", records.chains(beside_odd)?)?;
    records.0.call_method("Intervals", (), Some(&fields))
}

/// The module that has the classes.
struct Records<'py>(Bound<'py, PyModule>);

impl<'py> Records<'py> {
    fn interval(&self, interval: &Interval<Sum>) -> PyResult<Bound<'py, PyAny>> {
        let lower = System::from(interval.lower().clone());
        let upper = System::from(interval.upper().clone());
        self.0.call_method1("Interval", (lower, upper))
    }

    fn level(&self, level: &Level) -> PyResult<Bound<'py, PyTuple>> {
        let mut intervals = Vec::new();
        for interval in &level.intervals {
            intervals.push(self.interval(interval)?);
        }
        PyTuple::new(self.0.py(), intervals)
    }

    fn chains(&self, chains: Option<&Chains>) -> PyResult<Option<Bound<'py, PyDict>>> {
        let Some(chains) = chains else {
            return Ok(None);
        };
        let by_parity = PyDict::new(self.0.py());
        by_parity.set_item("odd", self.chain_interval(&chains.odd)?)?;
        by_parity.set_item("even", self.chain_interval(&chains.even)?)?;
        Ok(Some(by_parity))
    }

    fn chain_interval(&self, chains: &ChainInterval) -> PyResult<Bound<'py, PyAny>> {
        let cut_to = match &chains.cut_to {
            Some(length) => Some(numbers::int(self.0.py(), &length.into())?),
            None => None,
        };
        let fields = (self.interval(&chains.interval)?, cut_to);
        self.0.call_method1("ChainInterval", fields)
    }
}
