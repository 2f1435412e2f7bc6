//! Writes a sum as a map, for another program.

use formal_sums::Limits;
use fsum_transformations::PartialMap;
use fsum_transformations::formats::{self, Base, Format, WriteError};

use crate::error::Error;
use crate::sum::Sum;

/// A map that was written.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Writing {
    /// Its text, with no final line end.
    pub text: String,
    /// Its number of states.
    pub states: usize,
    /// Whether the format loses a state at either end: a fixed point in cycles or in GAP's
    /// transformations, or an isolated state in its partial permutations.
    pub hides_states: bool,
}

/// A map with the components of `sum`, each as often as its coefficient says.
///
/// # Errors
/// If a coefficient is negative, the format cannot hold the map, or it passes a limit.
pub fn write(sum: &Sum, format: Format, base: Base, limits: &Limits) -> Result<Writing, Error> {
    write_map(sum.to_map(limits)?, format, base, limits)
}

/// Writes a map that is isomorphic to this one.
pub(crate) fn write_map(
    mut map: PartialMap,
    format: Format,
    base: Base,
    limits: &Limits,
) -> Result<Writing, Error> {
    if format == Format::Images {
        let last = map.states().saturating_sub(1);
        // A list shows where its count starts when it holds 0, or the number of states.
        let telling_state = if base == Base::One { last } else { 0 };
        map = with_image(&map, telling_state).unwrap_or(map);
    }
    let text = formats::write(&map, format, base, limits).map_err(|error| match error {
        WriteError::Limit(limit) => limit.into(),
        other => Error::invalid(other),
    })?;
    Ok(Writing {
        text,
        states: map.states(),
        hides_states: hides_an_end(&map, format),
    })
}

/// Whether the first or the last state is lost, in the text or in the program that reads it.
fn hides_an_end(map: &PartialMap, format: Format) -> bool {
    let Some(last) = map.states().checked_sub(1) else {
        return false;
    };
    let is_fixed = |state: usize| map.image(state) == Some(state);
    let preimages = |state: usize| map.images().filter(|&image| image == Some(state)).count();
    let is_isolated = |state: usize| map.image(state).is_none() && preimages(state) == 0;
    match format {
        Format::Cycles => is_fixed(0) || is_fixed(last),
        // GAP's degree of a transformation is the last point that moves, or that another moves to.
        Format::Gap if map.is_total() => is_fixed(last) && preimages(last) == 1,
        // A partial permutation is only its domain and the images.
        Format::Gap => is_isolated(0) || is_isolated(last),
        _ => false,
    }
}

/// Renumbers the states in a circle until `state` is an image. `None` if no state has an image.
fn with_image(map: &PartialMap, state: usize) -> Option<PartialMap> {
    let n = map.states();
    let distances = map.images().flatten().map(|image| (state + n - image) % n);
    let shift = distances.min()?;
    let image = |new: usize| {
        let old = (new + n - shift) % n;
        Some((map.image(old)? + shift) % n)
    };
    PartialMap::new((0..n).map(image)).ok()
}
