//! Reads maps and components from the text that they print as.

use std::str::FromStr;

use formal_sums::ParseError;
use fsum_injective::Injective;

use crate::component::Component;
use crate::map::PartialMap;
use crate::states::NONE;

/// Reads `C3`, `L2`, or the `map[…]` of a connected map in any numbering.
impl FromStr for Component {
    type Err = ParseError;

    #[inline]
    fn from_str(text: &str) -> Result<Self, ParseError> {
        if text.starts_with("map") {
            connected_map(text)
        } else {
            text.parse::<Injective>().map(Self::from)
        }
    }
}

fn connected_map(text: &str) -> Result<Component, ParseError> {
    let components = text.parse::<PartialMap>()?.components();
    match components.terms() {
        [(component, copies)] if copies.is_one() => Ok(component.clone()),
        _ => Err(ParseError::new(0..text.len(), "expected a connected map")),
    }
}

/// Reads `map[2,3,_]`: the images of 1, 2, …, with `_` for none.
impl FromStr for PartialMap {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        let Some(list) = within_brackets(text) else {
            let message = "expected map[…], such as map[2,3,_]";
            return Err(ParseError::new(0..text.len(), message));
        };
        if list.trim().is_empty() {
            return Ok(Self::default());
        }
        let states = list.bytes().filter(|&byte| byte == b',').count() + 1;
        let mut images = Vec::with_capacity(states);
        let mut entry_start = text.len() - "]".len() - list.len();
        for entry in list.split(',') {
            let entry_end = entry_start + entry.len();
            let Some(image) = packed_image(entry.trim(), states) else {
                let message = format!("expected a state from 1 to {states}, or _ for none");
                return Err(ParseError::new(entry_start..entry_end, message));
            };
            images.push(image);
            entry_start = entry_end + ",".len();
        }
        Ok(Self::from_packed(images))
    }
}

/// What is between the brackets of `map[…]`.
fn within_brackets(text: &str) -> Option<&str> {
    let bracketed = text.strip_prefix("map")?.trim_start();
    bracketed.strip_prefix('[')?.strip_suffix(']')
}

/// The image that an entry stands for. `None` unless it is `_` or a number from 1 to `states`.
fn packed_image(entry: &str, states: usize) -> Option<u32> {
    if entry == "_" {
        return Some(NONE);
    }
    let image = entry.parse::<u32>().ok()?.checked_sub(1)?;
    ((image as usize) < states).then_some(image)
}
