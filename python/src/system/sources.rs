//! Systems from what people hold. `fsum._sources` knows the types of other packages.

use fsum_language::formal_sums::{FormalSum, N, Quantity};
use fsum_language::transformations::{Chain, Component, Cycle, PartialMap};
use fsum_language::{Coefficients, Sum};
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::{PyBytes, PyList, PyString, PyTuple};

use super::{System, arithmetic, text};
use crate::allocation::check_headroom;
use crate::coefficients;
use crate::fault::{Fault, Kind, Outcome, shown};
use crate::numbers;
use crate::settings::Settings;
use crate::work::{self, Load, Pauses};

/// What -1 becomes in 32 bits without a sign.
const NO_IMAGE: u32 = u32::MAX;

#[pyfunction]
pub(crate) fn cycle(
    length: &Bound<'_, PyAny>,
    over: Option<&Bound<'_, PyAny>>,
) -> PyResult<System> {
    let cycle = Cycle::new(numbers::natural(length, "a length", 1)?);
    of_component(cycle.expect("the length is positive").into(), over)
}

#[pyfunction]
pub(crate) fn chain(
    length: &Bound<'_, PyAny>,
    over: Option<&Bound<'_, PyAny>>,
) -> PyResult<System> {
    let chain = Chain::new(numbers::natural(length, "a length", 1)?);
    of_component(chain.expect("the length is positive").into(), over)
}

fn of_component(g: Component, over: Option<&Bound<'_, PyAny>>) -> PyResult<System> {
    check_headroom()?;
    let system = FormalSum::from_basis(N, [g]);
    Ok(Sum::new(&system, &coefficients::or_natural(over)?).into())
}

/// The sum that any value but a `System` stands for.
pub(super) fn sum_of(value: &Bound<'_, PyAny>, coefficients: Coefficients) -> PyResult<Sum> {
    let py = value.py();
    if let Ok(text) = value.cast::<PyString>() {
        return text::read(py, text.to_str()?, coefficients, Settings::default());
    }
    let is_list = value.is_exact_instance_of::<PyList>() || value.is_exact_instance_of::<PyTuple>();
    if is_list {
        return Images::of_items(value)?.into_sum(py, coefficients);
    }
    match numbers::scalar(value)? {
        Some(n) => Ok(arithmetic::of_integer(n, &coefficients)?),
        None => Images::of_any(value)?.into_sum(py, coefficients),
    }
}

/// The images of the states 0, 1, …, with [`NO_IMAGE`] for none.
pub(crate) enum Images {
    Listed(Vec<u32>),
    /// The bytes of a NumPy array.
    Packed(PyBackedBytes),
}

impl Images {
    fn of_any(value: &Bound<'_, PyAny>) -> PyResult<Self> {
        let py = value.py();
        let sources = py.import("fsum._sources")?;
        let arguments = (value, most_states(py)?);
        let map = sources.call_method1("numbered", arguments)?;
        Self::of_numbered(&map.getattr("images")?)
    }

    /// From the images of a `fsum._sources.Map`.
    pub(crate) fn of_numbered(images: &Bound<'_, PyAny>) -> PyResult<Self> {
        match images.cast::<PyBytes>() {
            Ok(bytes) => Ok(Self::Packed(bytes.clone().into())),
            Err(_) => Self::of_items(images),
        }
    }

    pub(super) fn of_function(f: &Bound<'_, PyAny>, states: &Bound<'_, PyAny>) -> PyResult<Self> {
        let py = f.py();
        let sources = py.import("fsum._sources")?;
        let arguments = (f, states, most_states(py)?);
        let map = sources.call_method1("of_function", arguments)?;
        Self::of_numbered(&map.getattr("images")?)
    }

    fn of_items(items: &Bound<'_, PyAny>) -> PyResult<Self> {
        let limits = Settings::current(items.py())?.limits();
        let admit = |states: usize| {
            let admission = limits.check_count(Quantity::States, states as u128);
            admission.map_err(Fault::from)
        };
        // An iterator has no length.
        let length = items.len().unwrap_or(0);
        admit(length)?;

        let mut images = Vec::with_capacity(length);
        let mut pauses = Pauses::default();
        for (state, item) in items.try_iter()?.enumerate() {
            admit(state + 1)?;
            images.push(image_of(state, &item?)?);
            pauses.after_item()?;
        }
        Ok(Self::Listed(images))
    }

    pub(crate) fn load(&self) -> Load {
        Load::of_items(self.state_count())
    }

    fn state_count(&self) -> usize {
        match self {
            Self::Listed(images) => images.len(),
            Self::Packed(bytes) => bytes.len() / size_of::<u32>(),
        }
    }

    pub(crate) fn to_map(&self) -> Outcome<PartialMap> {
        match self {
            Self::Listed(images) => map_of(images.iter().copied()),
            Self::Packed(bytes) => {
                let (words, _) = bytes.as_chunks();
                map_of(words.iter().map(|&word| u32::from_ne_bytes(word)))
            }
        }
    }

    pub(super) fn into_sum(self, py: Python<'_>, coefficients: Coefficients) -> PyResult<Sum> {
        work::run_in_block(py, self.load(), move |limits| {
            limits.check_count(Quantity::States, self.state_count() as u128)?;
            Ok(Sum::new(&self.to_map()?.components(), &coefficients))
        })
    }
}

/// The limit on the states of a map.
#[pyfunction]
pub(crate) fn most_states(py: Python<'_>) -> PyResult<u128> {
    let limits = Settings::current(py)?.limits();
    let most_in_32_bits = u128::from(NO_IMAGE) - 1;
    Ok(limits.max_of(Quantity::States).min(most_in_32_bits))
}

fn image_of(state: usize, item: &Bound<'_, PyAny>) -> PyResult<u32> {
    if item.is_none() {
        return Ok(NO_IMAGE);
    }
    let fault = |cause| format!("state {state} has the image {}, {cause}", shown(item));
    let Some(number) = numbers::integer(item)? else {
        return Err(PyTypeError::new_err(fault("which is no integer")));
    };
    match number.to_i64() {
        Some(-1) => Ok(NO_IMAGE),
        Some(image) if (0..i64::from(NO_IMAGE)).contains(&image) => Ok(image as u32),
        _ => Err(PyValueError::new_err(fault("which is no state"))),
    }
}

fn map_of(images: impl ExactSizeIterator<Item = u32> + Clone) -> Outcome<PartialMap> {
    let states = images.len();
    let images = images.map(|image| (image != NO_IMAGE).then_some(image as usize));
    PartialMap::new(images.clone()).map_err(|error| {
        for (state, image) in images.enumerate() {
            if let Some(image) = image.filter(|&image| image >= states) {
                let last = states - 1;
                let message =
                    format!("state {state} has the image {image}, and the states are 0 to {last}");
                return Fault::new(Kind::Value, message);
            }
        }
        Fault::new(Kind::Limit, error)
    })
}
