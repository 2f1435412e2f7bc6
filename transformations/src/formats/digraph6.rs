//! nauty's digraph6: `&`, the number of vertices, and then the adjacency matrix by rows.
//!
//! Both the number and the matrix are written in *digits* of six bits, highest bit first. The
//! format is defined in `formats.txt`, which comes with McKay's nauty.

use formal_sums::{LimitError, Limits, Quantity};
use fsum_networks::Confidence;

use super::error::{ReadError, invalid};
use super::format::Base;
use super::reading::Reading;
use super::remedy::Remedy;
use super::sample::Sample;
use crate::map::PartialMap;
use crate::states::NONE;

/// May stand before the first digraph of a file.
pub(super) const HEADER: &str = ">>digraph6<<";

const OLD_FORM: &str = "this is the old digraph6 of GAP's Digraphs, which starts with + and may \
                        have its arcs reversed: write it again with a newer version";

const DIGIT_BITS: usize = 6;
/// The characters of the least and the greatest digit.
const ZERO: u8 = b'?';
const FULL: u8 = b'~';
/// The first of the six bits of a digit.
const TOP_BIT: u8 = 1 << (DIGIT_BITS - 1);

/// One of the three ways to write the number of vertices.
struct SizeForm {
    prefix: &'static str,
    digits: usize,
    /// Above this, the first digit would be `~`, and read as the prefix of a longer form.
    most: u64,
}

/// Shortest first.
const SIZE_FORMS: [SizeForm; 3] = [
    SizeForm {
        prefix: "",
        digits: 1,
        most: 62,
    },
    SizeForm {
        prefix: "~",
        digits: 3,
        most: 258_047,
    },
    SizeForm {
        prefix: "~~",
        digits: 6,
        most: u64::MAX,
    },
];

/// The number of digits in the matrix of this many vertices.
fn matrix_digits(vertices: u128) -> u128 {
    (vertices * vertices).div_ceil(DIGIT_BITS as u128)
}

pub(super) fn confidence(sample: &Sample<'_>) -> Confidence {
    let line = sample.first_line;
    if line.starts_with('&') || line.starts_with(HEADER) {
        return Confidence::Certain;
    }
    // The old form is claimed in order to be refused by name. A sum may start with `+` too.
    let old_form = line.strip_prefix('+');
    let is_old = old_form.is_some_and(|digits| decode(&format!("&{digits}")).is_ok());
    sample.by_look(is_old || sample.extension == "d6")
}

pub(super) fn read(text: &str) -> Result<Reading, ReadError> {
    let lines = text
        .lines()
        .map(|line| line.trim().trim_start_matches(HEADER));
    let mut digraphs = (1..)
        .zip(lines)
        .filter(|(_, line)| !line.is_empty() && !line.starts_with('#'));
    let Some((line, digraph)) = digraphs.next() else {
        return Err(invalid(1, "there is no digraph"));
    };
    if let Some((second_line, _)) = digraphs.next() {
        let message = Remedy::ReadRecords.after("here is a second digraph");
        return Err(invalid(second_line, message));
    }
    let images = decode(digraph).map_err(|message| invalid(line, message))?;
    Ok(Reading::numbered(images, Base::Zero))
}

/// The packed map of one digraph, or why there is none.
pub(super) fn decode(digraph: &str) -> Result<Vec<u32>, String> {
    if digraph.starts_with('+') {
        return Err(OLD_FORM.into());
    }
    let Some(digits) = digraph.strip_prefix('&') else {
        return Err("digraph6 starts with &; graph6 and sparse6 have no directions".into());
    };
    let is_digit = |c: &char| (char::from(ZERO)..=char::from(FULL)).contains(c);
    if let Some(wrong) = digits.chars().find(|c| !is_digit(c)) {
        return Err(format!("{wrong:?} is no character of digraph6"));
    }
    let Some((vertices, matrix)) = split_size(digits) else {
        return Err("the number of vertices is cut short".into());
    };
    let needed = matrix_digits(vertices);
    if needed != matrix.len() as u128 {
        let found = matrix.len();
        return Err(format!(
            "{vertices} vertices need {needed} characters, and there are {found}"
        ));
    }
    decode_matrix(vertices as usize, matrix)
}

/// The number of vertices, and the digits after it.
fn split_size(digits: &str) -> Option<(u128, &str)> {
    let mut longest_first = SIZE_FORMS.iter().rev();
    let form = longest_first.find(|form| digits.starts_with(form.prefix))?;
    let (size, matrix) = digits[form.prefix.len()..].split_at_checked(form.digits)?;
    let mut vertices = 0;
    for digit in size.bytes() {
        vertices = vertices << DIGIT_BITS | u128::from(digit - ZERO);
    }
    Some((vertices, matrix))
}

fn decode_matrix(vertices: usize, matrix: &str) -> Result<Vec<u32>, String> {
    let mut images = vec![NONE; vertices];
    // Nearly all the digits of a map are 0.
    let occupied = matrix.bytes().enumerate().filter(|&(_, c)| c != ZERO);
    for (index, character) in occupied {
        let digit = character - ZERO;
        for bit in 0..DIGIT_BITS {
            if digit & (TOP_BIT >> bit) != 0 {
                let entry = index * DIGIT_BITS + bit;
                add_arc(&mut images, entry / vertices, entry % vertices)?;
            }
        }
    }
    Ok(images)
}

fn add_arc(images: &mut [u32], source: usize, target: usize) -> Result<(), String> {
    let Some(image) = images.get_mut(source) else {
        return Err("the padding after the matrix is not 0".into());
    };
    if *image != NONE {
        return Err(format!(
            "vertex {source} has arcs to both {image} and {target}, so this is no map"
        ));
    }
    *image = target as u32;
    Ok(())
}

pub(super) fn write(map: &PartialMap, limits: &Limits) -> Result<String, LimitError> {
    let mut line = Vec::new();
    append_digraph6(map, &mut line, limits)?;
    Ok(String::from_utf8(line).expect("digits are ASCII"))
}

/// Appends a map in digraph6, with no line end. For many small maps, that is several times as fast
/// as [`write()`](super::write).
///
/// ```
/// use fsum_transformations::Limits;
/// use fsum_transformations::formats::append_digraph6;
///
/// let mut text = Vec::new();
/// append_digraph6(&"map[2,3,1]".parse()?, &mut text, &Limits::default())?;
/// assert_eq!(text, b"&BP_");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If the matrix would take more [memory](Quantity::WorkingBytes) than `limits` allow.
pub fn append_digraph6(
    map: &PartialMap,
    text: &mut Vec<u8>,
    limits: &Limits,
) -> Result<(), LimitError> {
    let vertices = map.states();
    // Alone among the formats, this one is far larger than the map.
    let matrix_length = matrix_digits(vertices as u128);
    limits.check_count(Quantity::WorkingBytes, matrix_length)?;

    append_opening(vertices as u64, text);
    let matrix_start = text.len();
    text.resize(matrix_start + matrix_length as usize, ZERO);
    let matrix = &mut text[matrix_start..];
    for (source, image) in map.images().enumerate() {
        if let Some(target) = image {
            let entry = source * vertices + target;
            matrix[entry / DIGIT_BITS] += TOP_BIT >> (entry % DIGIT_BITS);
        }
    }
    Ok(())
}

/// `&`, and the number of vertices in the shortest form that holds it.
fn append_opening(vertices: u64, text: &mut Vec<u8>) {
    let form = SIZE_FORMS
        .iter()
        .find(|form| vertices <= form.most)
        .expect("the last form holds any number");
    text.push(b'&');
    text.extend(form.prefix.bytes());
    for position in (0..form.digits).rev() {
        let digit = (vertices >> (DIGIT_BITS * position)) % (1 << DIGIT_BITS);
        text.push(ZERO + digit as u8);
    }
}
