//! Pictures, in all their formats at once.

use fsum_language::transformations::formats::Reading;
use fsum_language::{Error, Limits, Sum, files};
use fsum_pictures::Picture;
use pyo3::prelude::*;

use crate::fault::Outcome;
use crate::files::{Contents, Notes, Reader, worded};
use crate::system::{Images, System};
use crate::work::{self, Load};

/// The fields of `fsum.Picture`, and the notes on it.
#[derive(IntoPyObject)]
pub(crate) struct Drawing {
    svg: String,
    dot: String,
    tikz: String,
    variables: Vec<String>,
    notes: Notes,
}

impl Drawing {
    pub(crate) fn of(picture: &Picture) -> Self {
        Self {
            svg: picture.to_svg(),
            dot: picture.to_dot(),
            tikz: picture.to_tikz(),
            variables: Vec::new(),
            notes: Notes::new(),
        }
    }

    /// For a map whose states should have had their names.
    fn of_map(picture: &Picture) -> Self {
        let mut drawing = Self::of(picture);
        if !picture.names_states() {
            let note = "the names of the states do not fit, so the picture has none";
            drawing.notes.push(note.into());
        }
        drawing
    }
}

#[pyfunction]
pub(crate) fn draw_system(py: Python<'_>, system: &System) -> PyResult<Drawing> {
    let sum = system.sum(py)?.clone();
    work::run_in_block(py, Load::Heavy, move |_| {
        Ok(Drawing::of(&Picture::of_system(&sum.to_integers())?))
    })
}

/// `names` has those of the states 0, 1, …. A state past its end is named by its number.
#[pyfunction]
pub(crate) fn draw_map(images: &Bound<'_, PyAny>, names: Vec<String>) -> PyResult<Drawing> {
    let py = images.py();
    let images = Images::of_numbered(images)?;
    work::run_in_block(py, Load::Heavy, move |_| {
        let name_of = |state: usize| match names.get(state) {
            Some(name) => name.clone(),
            None => state.to_string(),
        };
        let picture = Picture::of_map(&images.to_map()?, name_of)?;
        Ok(Drawing::of_map(&picture))
    })
}

/// What there is to draw in a file.
enum Subject {
    Sum(Sum),
    /// A map, and the variables of the network that it is the table of, if any.
    Map(Reading, Vec<String>),
}

#[pyfunction]
pub(crate) fn draw_file(py: Python<'_>, reader: Reader, file: Contents) -> PyResult<Drawing> {
    work::run(py, reader.settings, Load::Heavy, move |limits| {
        match file.read(limits, |text| subject(text, &reader, limits))? {
            Subject::Sum(sum) => Ok(Drawing::of(&Picture::of_system(&sum.to_integers())?)),
            Subject::Map(reading, variables) => Ok(Drawing {
                variables,
                ..of_reading(&reading)?
            }),
        }
    })
}

fn subject(text: &str, reader: &Reader, limits: &Limits) -> Result<Subject, Error> {
    let scope = reader.scope(limits);
    let Some(map) = files::read_map(text, reader.syntax, &reader.options, &scope)? else {
        let reading = files::read(text, reader.syntax, &reader.options, &scope)?;
        return Ok(Subject::Sum(reading.sum));
    };
    let network = files::read_network(text, reader.syntax, &reader.options, &scope)?;
    let variables = network.map(|network| network.variables().to_vec());
    Ok(Subject::Map(map, variables.unwrap_or_default()))
}

fn of_reading(reading: &Reading) -> Outcome<Drawing> {
    let name_of = |state| reading.names().get(state).unwrap_or_default().into_owned();
    let mut drawing = Drawing::of_map(&Picture::of_map(reading.map(), name_of)?);
    drawing.notes.extend(worded(reading.notes()));
    Ok(drawing)
}
