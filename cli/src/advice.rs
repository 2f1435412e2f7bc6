//! The library says what is wrong. This says which flag or command mends it.

use fsum_language::formal_sums::Quantity;
use fsum_language::transformations::formats::Remedy;
use fsum_language::{LimitError, Mistake};

const MOVE_SIZES: &str = " (--max-terms moves it)";
pub(crate) const DIVIDE_OVER_N: &str = " (--over N)";
pub(crate) const SELECT_F2: &str = "; give --over F2";
/// States are numbered in 32 bits, whatever the flags say.
const MOST_STATES: u128 = u32::MAX as u128 - 1;

pub(crate) fn for_limit(limit: &LimitError) -> &'static str {
    match limit {
        LimitError::Time => " (--timeout moves it)",
        LimitError::Factoring { .. } | LimitError::Memory => "",
        LimitError::Size {
            quantity: Quantity::States,
            limit,
        } if *limit >= MOST_STATES => "",
        _ => MOVE_SIZES,
    }
}

/// For a network with too many variables for a table of its states.
pub(crate) fn for_network(variables: usize) -> String {
    let could_fit = variables <= MOST_STATES.ilog2() as usize;
    let flag = if could_fit { MOVE_SIZES } else { "" };
    format!(
        "{flag}; its trees need a table of its states, and periodic(…) gives its cycles without one"
    )
}

pub(crate) fn for_mistake(mistake: Mistake) -> &'static str {
    match mistake {
        Mistake::UnjoinedLine => " (--each reads one sum per line)",
        Mistake::Unknown => "; fsum solve finds one",
        Mistake::Equation => "; fsum solve takes equations",
        Mistake::SecondEquation | Mistake::SecondRow => {
            "; give several equations as several arguments"
        }
        Mistake::Fraction => ": to divide b by a, use fsum solve \"a*x = b\"",
        Mistake::Name => " (--load NAME=FILE gives it one)",
        Mistake::Atom => ", which fsum atoms prints",
        Mistake::Negative => "; give --over Z, or --over F2 for the paper's ring",
        Mistake::RequiresF2 => SELECT_F2,
        _ => "",
    }
}

/// An error or a note from the reader of a file, with its remedy in flags.
pub(crate) fn in_flags(message: &str) -> String {
    let (cause, remedy) = Remedy::split(message);
    let advice = match remedy {
        Some(Remedy::SetBase) => ": give --base 0 or --base 1",
        Some(Remedy::SetPoints) => ", and --points adds them",
        Some(Remedy::UnsetPoints) => "; leave out --points",
        Some(Remedy::ReadRecords) => " (--each reads several maps)",
        Some(Remedy::ReadAsImagesOrRecords) => ": give --format images for one, or use --each",
        Some(Remedy::SetFormat) => ": say which with --format",
        Some(Remedy::SetFormatOrReadRecords) => ": give --format for one, or use --each",
        Some(Remedy::ReadAsEdgesImagesOrRecords) => {
            ": give --format edges or --format images, or use --each"
        }
        Some(Remedy::ReadAsImages) => "; if this is a tuple of images, give --format images",
        Some(Remedy::ReadAsGap) => "; if this is a chain from GAP, give --format gap",
        Some(Remedy::SeparatePointsOrReadAsCycles) => {
            ": put commas or spaces between points, or give --format cycles"
        }
        _ => return message.into(),
    };
    format!("{cause}{advice}")
}
