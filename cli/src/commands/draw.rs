//! `draw`, and the file of any picture.

use std::path::Path;

use fsum_language::formal_sums::Z;
use fsum_language::transformations::PartialMap;
use fsum_language::transformations::formats::Reading;
use fsum_language::{Coefficients, Expression, Sum};
use fsum_pictures::{Picture, PictureError};
use itertools::Itertools;

use super::request::Request;
use crate::arguments::PictureFormat;
use crate::console::Console;
use crate::failure::{Failure, Outcome};
use crate::load::Subject;
use crate::output_file::is_standard_output;
use crate::report::{Report, Style};

/// Where a picture goes, and in what form.
pub(crate) struct Target<'a> {
    path: &'a Path,
    format: PictureFormat,
}

impl<'a> Target<'a> {
    /// Unless the format is given, it is the one that the name of the file asks for.
    pub(super) fn new(path: &'a Path, given: Option<PictureFormat>) -> Outcome<Self> {
        let extension = path.extension().unwrap_or_default().to_string_lossy();
        let format = match (given, extension.to_lowercase().as_str()) {
            (Some(format), _) => format,
            (None, "svg") => PictureFormat::Svg,
            (None, "dot" | "gv") => PictureFormat::Dot,
            (None, "tex" | "tikz") => PictureFormat::Tex,
            (None, _) if is_standard_output(path) => PictureFormat::Svg,
            (None, _) => {
                let message = "the name of a picture ends in .svg, .dot or .tex";
                return Err(Failure::input(message).within(path.display()));
            }
        };
        Ok(Self { path, format })
    }

    pub(super) fn is_standard_output(&self) -> bool {
        is_standard_output(self.path)
    }

    pub(super) fn save(
        &self,
        picture: &Picture,
        console: &Console,
        report: &mut Report,
    ) -> Outcome<()> {
        let text = match self.format {
            PictureFormat::Svg => picture.to_svg(),
            PictureFormat::Dot => picture.to_dot(),
            PictureFormat::Tex => picture.to_tikz(),
        };
        if self.is_standard_output() && report.style == Style::Json {
            report.field("text", || text);
            return Ok(());
        }
        console.save(self.path, &text)
    }
}

pub(super) fn run(
    expression: &Expression,
    target: &Target<'_>,
    request: &Request<'_>,
    report: &mut Report,
) -> Outcome<()> {
    let picture = match request.subject {
        Some(Subject::Map(reading)) => of_map(reading, &request.options.coefficients(), report)?,
        Some(Subject::SmallNetwork { variables, table }) => {
            let picture = of_map(table, &request.options.coefficients(), report)?;
            if picture.names_states() {
                let variables = variables.iter().map(|name| name.escape_debug()).join(", ");
                report.notes.push(format!(
                    "the digits of a state are the values of {variables}"
                ));
            }
            picture
        }
        _ => of_sum(&expression.evaluate(request.scope)?)?,
    };
    target.save(&picture, request.console, report)?;
    if !target.is_standard_output() {
        report.field("file", || target.path.display().to_string());
    }
    Ok(())
}

fn of_sum(sum: &Sum) -> Outcome<Picture> {
    match Picture::of_system(&sum.to_integers()) {
        Err(error) if !sum.is_injective() => Err(pointing_to_cycles(error)),
        picture => Ok(picture?),
    }
}

/// The map of a file, whole: which of two equal components would cancel, no picture can say.
fn of_map(reading: &Reading, coefficients: &Coefficients, report: &mut Report) -> Outcome<Picture> {
    let map = reading.map();
    let name_of = |state| reading.names().get(state).unwrap_or_default().into_owned();
    let picture = match Picture::of_map(map, name_of) {
        Err(error) if !map.is_injective() => return Err(pointing_to_cycles(error)),
        picture => picture?,
    };
    if !picture.names_states() {
        let states = map.states();
        report.notes.push(format!(
            "the names of the {states} states do not fit, so the picture has none"
        ));
    }
    if is_reduced(map, coefficients) {
        report.notes.push(format!(
            "the picture shows the whole map, though equal components are reduced over \
            {coefficients}; write 1* before its name to draw the reduced sum"
        ));
    }
    Ok(picture)
}

/// Whether a map has more copies of some component than the coefficients count.
fn is_reduced(map: &PartialMap, coefficients: &Coefficients) -> bool {
    if [Coefficients::N, Coefficients::Z].contains(coefficients) {
        return false;
    }
    let system = map.components();
    Sum::new(&system, coefficients).to_integers() != system.reduce(Z)
}

fn pointing_to_cycles(error: PictureError) -> Failure {
    match error {
        PictureError::TooLarge { .. } => {
            Failure::Limit(format!("{error}; periodic(…) draws the cycles alone"))
        }
        other => other.into(),
    }
}
