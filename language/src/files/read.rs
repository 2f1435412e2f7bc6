//! Reads a sum from its canonical text, from an expression, or from a map in any format.

use formal_sums::{FormalSum, LimitError, Limits, N};
use fsum_transformations::Component;
use fsum_transformations::formats::{self, Format, Options, ReadError};

use crate::error::Error;
use crate::expression::{Expression, LEAST_BITS_PER_DIGIT};
use crate::scope::Scope;
use crate::sum::Sum;

/// Before terms are added up, a text may have this many times as many as a sum.
const SUMS_IN_A_TEXT: u128 = 2;

/// What a text is taken to be.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Syntax {
    /// A map if it looks like one, and otherwise an expression.
    #[default]
    Any,
    /// An expression with no names.
    Expression,
    /// A map in this format.
    Map(Format),
}

impl Syntax {
    /// The format in which [`read`] takes `text` to be a map. `None` for an expression.
    pub fn format_of(self, text: &str, options: &Options) -> Option<Format> {
        match self {
            Self::Any => options.format_of(text),
            Self::Expression => None,
            Self::Map(format) => Some(format),
        }
    }
}

/// A sum that was read.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reading {
    /// The sum.
    pub sum: Sum,
    /// What had to be assumed, as in [`formats::Reading::notes`].
    pub notes: Vec<String>,
    /// Whether the text is a map that has more copies of some component than the coefficients
    /// count.
    pub is_reduced: bool,
}

impl Reading {
    pub(super) fn of_system(
        system: &FormalSum<N, Component>,
        notes: Vec<String>,
        scope: &Scope,
    ) -> Self {
        let most_copies = system.terms().iter().map(|(_, copies)| copies).max();
        Self {
            sum: Sum::new(system, &scope.coefficients),
            notes,
            is_reduced: most_copies.is_some_and(|copies| !scope.coefficients.counts_up_to(copies)),
        }
    }
}

/// The sum in a text, over the coefficients of `scope` and under its limits.
///
/// Canonical text is the stored format, so it reads as such whatever `syntax` says.
///
/// # Errors
/// If the text is malformed or ambiguous, or passes a limit.
pub fn read(
    text: &str,
    syntax: Syntax,
    options: &Options,
    scope: &Scope,
) -> Result<Reading, Error> {
    // An export that failed leaves such a file, and as a table it would be the empty system.
    if text.trim().is_empty() && !matches!(syntax, Syntax::Map(_)) {
        return Err(Error::invalid("the file is empty"));
    }
    let limits = scope.limits.renewed();
    check_terms(text, &limits)?;
    check_numbers(text, &limits)?;
    let exact = |sum| Reading {
        sum,
        notes: Vec::new(),
        is_reduced: false,
    };

    if let Some(sum) = stored_sum(text, syntax, scope) {
        sum.check(&limits)?;
        return Ok(exact(sum));
    }
    let Some(reading) = map_in(text, syntax, options, &limits)? else {
        let expression = expression_in(text, syntax, &limits)?;
        return Ok(exact(expression.evaluate(scope)?));
    };
    let notes = reading.notes().to_vec();
    let map = reading.into_map();
    // A short text can name millions of states, and no clock is read while they are taken apart.
    limits.tick(map.states() as u64)?;
    let system = map.components();
    Ok(Reading::of_system(&system, notes, scope))
}

/// The map in a text, state by state and with their names. `None` if [`read`] takes the text for
/// canonical text or an expression.
///
/// ```
/// use fsum_language::files::{Options, Syntax, read_map};
/// use fsum_language::{Coefficients, Scope};
///
/// let scope = Scope::new(Coefficients::F2);
/// let map_of = |text| read_map(text, Syntax::Any, &Options::default(), &scope);
/// assert_eq!(map_of("(1,2)(3,4)")?.unwrap().map().states(), 4);
/// assert!(map_of("C2 + C3")?.is_none());
/// # Ok::<(), fsum_language::Error>(())
/// ```
///
/// # Errors
/// If the map is malformed or ambiguous, or the text passes a limit.
pub fn read_map(
    text: &str,
    syntax: Syntax,
    options: &Options,
    scope: &Scope,
) -> Result<Option<formats::Reading>, Error> {
    let limits = scope.limits.renewed();
    check_terms(text, &limits)?;
    check_numbers(text, &limits)?;
    if stored_sum(text, syntax, scope).is_some() {
        return Ok(None);
    }
    map_in(text, syntax, options, &limits)
}

/// The sum, if this is its canonical text.
pub(super) fn stored_sum(text: &str, syntax: Syntax, scope: &Scope) -> Option<Sum> {
    // The one canonical text that is also a map: in a list of images, `0` is a fixed point.
    if text.trim() == "0" && matches!(syntax, Syntax::Map(_)) {
        return None;
    }
    Sum::from_canonical(text, &scope.coefficients)
}

/// `None` if the text is to be an expression, or no format claims it.
fn map_in(
    text: &str,
    syntax: Syntax,
    options: &Options,
    limits: &Limits,
) -> Result<Option<formats::Reading>, Error> {
    let options = options.clone().with_limits(limits);
    let options = match syntax {
        Syntax::Any => options,
        Syntax::Expression => return Ok(None),
        Syntax::Map(format) => options.with_format(format),
    };
    match formats::read(text, &options) {
        Err(ReadError::UnknownFormat) => Ok(None),
        outcome => Ok(Some(outcome?)),
    }
}

/// The expression in a text that is no map. A fault in it is pointed out only if it was meant as one.
fn expression_in(text: &str, syntax: Syntax, limits: &Limits) -> Result<Expression, Error> {
    match Expression::parse(text, &[], limits) {
        Err(Error::Text(_)) if syntax == Syntax::Any && !resembles_expression(text) => {
            Err(ReadError::UnknownFormat.into())
        }
        outcome => outcome,
    }
}

/// Whether the words of a text are mostly those of expressions, as `C3`, `L_2`, `map` and `x` are.
fn resembles_expression(text: &str) -> bool {
    /// Enough to tell a sum from prose.
    const WORDS_COUNTED: usize = 100;

    let is_table_in_latex = text.contains('&') && text.contains(r"\\");
    if is_table_in_latex {
        return false;
    }
    let lines = text
        .lines()
        .map(|line| line.split('#').next().unwrap_or(line));
    let words = lines.flat_map(|line| line.split(|c: char| !c.is_alphabetic() && c != '\\'));
    let mut fitting = 0;
    let mut others = 0;
    for word in words.filter(|word| !word.is_empty()).take(WORDS_COUNTED) {
        let is_short = word.len() <= 2 && word.chars().all(|c| "CLXYZclxyz".contains(c));
        if is_short || word == "map" || word.contains('\\') {
            fitting += 1;
        } else {
            others += 1;
        }
    }
    // A function or a mistyped name comes with a term. With no words, it is arithmetic or a list.
    match fitting + others {
        0 => !text.contains([',', ':', '[']),
        _ => 2 * fitting >= others,
    }
}

/// Refuses a text of too many terms, before they take any memory.
fn check_terms(text: &str, limits: &Limits) -> Result<(), LimitError> {
    let check = |signs: usize| limits.check_terms(signs as u128 / SUMS_IN_A_TEXT);
    // Most texts are too short to need a count.
    if check(text.len()).is_ok() {
        return Ok(());
    }
    check(
        text.bytes()
            .filter(|byte| matches!(byte, b'+' | b'-'))
            .count(),
    )
}

/// Refuses a number that is too long, before the time that it takes to read.
fn check_numbers(text: &str, limits: &Limits) -> Result<(), LimitError> {
    // Such a number covers a whole block of half its length, and a block of other text ends the
    // search in a few bytes.
    let most_digits = limits.max_bits() / LEAST_BITS_PER_DIGIT;
    let mut blocks = text.as_bytes().chunks_exact(most_digits / 2);
    if !blocks.any(|block| block.iter().all(u8::is_ascii_digit)) {
        return Ok(());
    }
    let numbers = text.split(|c: char| !c.is_ascii_digit());
    let longest = numbers.map(str::len).max().unwrap_or(0);
    limits.check_bits(longest * LEAST_BITS_PER_DIGIT)
}
