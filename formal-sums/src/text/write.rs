//! Writes a sum.

use std::fmt::{self, Debug, Display, Write};

use super::numerals::{Numerals, Spelling};
use crate::{FormalSum, Semiring};

/// Terms in rising order, joined by ` + ` or ` - `; a coefficient stands directly before its basis
/// element, and is left out when it is the identity; the empty sum is `0`.
///
/// A coefficient stands in brackets if it is no integer, as in `(1/2)C3`, or if its digits would
/// read back as another element. [`Semiring::parse_element`] reads those.
impl<S: Semiring, G: Display> Display for FormalSum<S, G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let write_basis = Display::fmt;
        Text {
            sum: self,
            write_basis,
        }
        .write_padded(f)
    }
}

impl<S: Semiring, G: Debug> Debug for FormalSum<S, G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let write_basis = Debug::fmt;
        Text {
            sum: self,
            write_basis,
        }
        .write_padded(f)
    }
}

struct Text<'a, S: Semiring, G> {
    sum: &'a FormalSum<S, G>,
    write_basis: fn(&G, &mut fmt::Formatter<'_>) -> fmt::Result,
}

impl<S: Semiring, G> Text<'_, S, G> {
    fn write_padded(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if f.width().is_some() || f.precision().is_some() {
            // A width is for the whole sum, and must not reach each of its numbers.
            f.pad(&self.to_string())
        } else {
            self.fmt(f)
        }
    }
}

impl<S: Semiring, G> Display for Text<'_, S, G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.sum.is_zero() {
            return f.write_str("0");
        }
        let one = self.sum.ring().one();
        let numerals = Numerals::new(self.sum.ring());
        let mut text = String::new();
        for (i, (g, c)) in self.sum.terms().iter().enumerate() {
            let is_first = i == 0;
            if *c != one {
                text.clear();
                write!(text, "{c}")?;
                match numerals.spelling(c, &text) {
                    Spelling::Bare => write_joined(f, is_first, &text)?,
                    Spelling::Minus => write_joined(f, is_first, "-")?,
                    Spelling::Bracketed => write_joined(f, is_first, &format!("({text})"))?,
                }
            } else if !is_first {
                f.write_str(" + ")?;
            }
            (self.write_basis)(g, f)?;
        }
        Ok(())
    }
}

/// Writes a term after those before it. Its own minus sign, if it has one, becomes the joint.
pub(crate) fn write_joined(f: &mut dyn Write, is_first: bool, term: &str) -> fmt::Result {
    if is_first {
        return f.write_str(term);
    }
    let (joint, rest) = match term.strip_prefix('-') {
        Some(magnitude) => (" - ", magnitude),
        None => (" + ", term),
    };
    f.write_str(joint)?;
    f.write_str(rest)
}
