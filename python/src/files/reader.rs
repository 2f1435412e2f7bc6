//! The keywords of `load` and `read`, and what they make of a whole file.

use fsum_language::files::{self, Network, Options, Reading, Syntax};
use fsum_language::{Coefficients, Error, Limits, Scope};
use pyo3::prelude::*;

use super::contents::Contents;
use super::{Notes, formats};
use crate::fault::in_keywords;
use crate::settings::Settings;
use crate::system::System;
use crate::work::{self, Load};
use crate::{coefficients, numbers};

#[pyclass(frozen, from_py_object, module = "fsum._native")]
#[derive(Clone)]
pub(crate) struct Reader {
    pub(crate) syntax: Syntax,
    pub(crate) options: Options,
    coefficients: Coefficients,
    pub(crate) settings: Settings,
}

enum Loaded {
    Sum(Reading),
    Network(Network),
}

impl Reader {
    pub(crate) fn scope(&self, limits: &Limits) -> Scope {
        Scope::new(self.coefficients.clone()).with_limits(limits)
    }

    fn loaded(&self, text: &str, limits: &Limits) -> Result<Loaded, Error> {
        let scope = self.scope(limits);
        match files::read_network(text, self.syntax, &self.options, &scope)? {
            Some(network) => Ok(Loaded::Network(network)),
            None => files::read(text, self.syntax, &self.options, &scope).map(Loaded::Sum),
        }
    }
}

#[pymethods]
impl Reader {
    #[new]
    fn new(
        extension: &str,
        over: Option<&Bound<'_, PyAny>>,
        format: Option<&str>,
        points: Option<&Bound<'_, PyAny>>,
        base: Option<&Bound<'_, PyAny>>,
        settings: Settings,
    ) -> PyResult<Self> {
        let syntax = format.map_or(Ok(Syntax::Any), formats::to_read)?;
        let is_json = format.is_some_and(|name| name.eq_ignore_ascii_case(formats::JSON));
        let extension = if is_json { formats::JSON } else { extension };
        let mut options = Options::default().with_extension(extension);
        if let Syntax::Map(format) = syntax {
            options = options.with_format(format);
        }
        if let Some(points) = points {
            options = options.with_points(numbers::size(points, "points", 0)?);
        }
        if let Some(base) = base {
            options = options.with_base(formats::base(base)?);
        }
        Ok(Self {
            syntax,
            options,
            coefficients: coefficients::or_natural(over)?,
            settings,
        })
    }

    /// The one system in a file.
    fn load(&self, py: Python<'_>, file: Contents) -> PyResult<(System, Notes)> {
        let reader = self.clone();
        let loaded = work::run(py, self.settings, Load::Heavy, move |limits| {
            file.read(limits, |text| reader.loaded(text, limits))
        })?;
        Ok(match loaded {
            Loaded::Sum(reading) => (reading.sum.into(), worded(&reading.notes)),
            Loaded::Network(network) => {
                let notes = worded(network.notes());
                let coefficients = self.coefficients.clone();
                let system = System::of_network(py, network, coefficients, self.settings)?;
                (system, notes)
            }
        })
    }
}

pub(crate) fn worded(notes: &[String]) -> Notes {
    notes.iter().map(|note| in_keywords(note)).collect()
}
