//! `generate`: all the systems of a size, one on each line, or their number.

use std::path::Path;

use fsum_language::files::Base;
use fsum_language::generate::{Generation, Notation, Systems};
use serde_json::json;

use super::convert::note_on_hidden_states;
use super::listing::Listing;
use super::request::Request;
use crate::arguments::{Generate, MapFormat, Part};
use crate::failure::{Failure, Outcome};
use crate::output_file::is_standard_output;
use crate::report::{Report, Style};

pub(super) fn run(options: &Generate, request: &Request<'_>, report: &mut Report) -> Outcome<()> {
    let generation = generation(options)?;
    if options.count {
        report.only("count", generation.count(request.limits)?.to_string());
        return Ok(());
    }
    list(&generation, options, request, report)
}

fn generation(options: &Generate) -> Outcome<Generation> {
    let Some(states) = options.states.to_usize() else {
        let most = usize::MAX;
        return Err(Failure::Limit(format!(
            "generate takes at most {most} states"
        )));
    };
    let mut systems = Systems::new(states, options.kind.into());
    if options.connected {
        systems = systems.connected();
    }
    if let Some(Part { number, parts }) = options.part {
        let part = systems.part(number, parts);
        systems = part.map_err(|error| Failure::input(error).within("--part"))?;
    }
    let mut generation = Generation::new(systems);
    if options.irreducible {
        generation = generation.irreducible();
    }
    Ok(generation)
}

fn list(
    generation: &Generation,
    options: &Generate,
    request: &Request<'_>,
    report: &mut Report,
) -> Outcome<()> {
    let base = request.options.base.unwrap_or(Base::One);
    let format = format(options);
    let (notation, key) = match format {
        None => (Notation::Canonical, "value"),
        Some(format) => (Notation::Map(format.into(), base), "text"),
    };
    let mut lines = generation.lines(notation, request.limits)?;
    let path = options.output.as_deref();
    let file = path.filter(|path| !is_standard_output(path));
    let as_json = report.style == Style::Json && file.is_none();

    let mut listing = Listing::start(request.console, file)?;
    for _ in 0..options.limit.unwrap_or(usize::MAX) {
        let start = listing.text.len();
        match lines.append_next(&mut listing.text) {
            Ok(true) => {}
            Ok(false) => break,
            Err(error) => {
                listing.abandon()?;
                return Err(Failure::from(error).within(unfinished(file)));
            }
        }
        if as_json {
            let line = listing.text.split_off(start);
            let object = json!({ key: String::from_utf8_lossy(&line) });
            listing.text.extend(object.to_string().as_bytes());
        }
        listing.end_line()?;
        if options.irreducible {
            listing.write_if_due()?;
        }
    }
    listing.finish()?;

    if let Some(path) = file {
        report.field("file", || path.display().to_string());
    }
    if let Some(format) = format
        && lines.hides_states()
    {
        let mut note = note_on_hidden_states(format, generation.systems().states());
        if format == MapFormat::Cycles {
            note += ", and --points adds them";
        }
        report.notes.push(note);
    }
    Ok(())
}

/// `None` for canonical text. A file that is named as digraph6 would not read back with that in it.
fn format(options: &Generate) -> Option<MapFormat> {
    let extension = options.output.as_deref().and_then(Path::extension);
    let is_digraph6 = extension.is_some_and(|extension| extension.eq_ignore_ascii_case("d6"));
    options.to.or(is_digraph6.then_some(MapFormat::Digraph6))
}

fn unfinished(file: Option<&Path>) -> String {
    match file {
        Some(path) => format!("{} was not written", path.display()),
        None => "the list is incomplete".into(),
    }
}
