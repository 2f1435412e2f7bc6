//! Reads a sum.

use std::str::FromStr;

use super::numerals::Numerals;
use crate::{FormalSum, ParseError, Ring, Semiring};

/// How far `1 + 1 + …` is followed in search of `-1`. A semiring that counts in 16 bits would
/// overflow in a longer search.
const SEARCHED_CHARACTERISTIC: usize = 256;

impl<S: Semiring, G: Ord + FromStr<Err = ParseError>> FormalSum<S, G> {
    /// Reads canonical text, allowing any spacing, any order and repeated terms.
    ///
    /// A coefficient is what [`Semiring::parse_element`] makes of it, or else the image of an
    /// integer. The text of a basis element must not start with a digit, or hold `+` or `-`.
    ///
    /// A minus sign needs `-1`. That is [`Semiring::minus_one`], or is found among `1, 1 + 1, …` if
    /// the characteristic is at most 256. Any other ring has [`parse_signed`](Self::parse_signed).
    ///
    /// # Errors
    /// At the first term that cannot be read, or a minus sign where there is no `-1`.
    pub fn parse(ring: S, text: &str) -> Result<Self, ParseError> {
        let minus_one = ring.minus_one();
        let terms = Reader::new(&ring, text, minus_one).terms()?;
        Ok(Self::from_terms(ring, terms))
    }

    /// [`parse`](Self::parse) for any [`Ring`], with `-1` from [`Ring::neg`].
    ///
    /// # Errors
    /// At the first term that cannot be read.
    pub fn parse_signed(ring: S, text: &str) -> Result<Self, ParseError>
    where
        S: Ring,
    {
        let minus_one = ring.neg(&ring.one());
        let terms = Reader::new(&ring, text, Some(minus_one)).terms()?;
        Ok(Self::from_terms(ring, terms))
    }
}

/// [`FormalSum::parse`], for coefficients that need no parameter.
impl<S: Semiring + Default, G: Ord + FromStr<Err = ParseError>> FromStr for FormalSum<S, G> {
    type Err = ParseError;
    fn from_str(text: &str) -> Result<Self, ParseError> {
        Self::parse(S::default(), text)
    }
}

struct Reader<'a, S: Semiring> {
    ring: &'a S,
    text: &'a str,
    /// The first byte that is not read yet.
    at: usize,
    minus_one: Option<S::Element>,
    numerals: Numerals<'a, S>,
}

impl<'a, S: Semiring> Reader<'a, S> {
    fn new(ring: &'a S, text: &'a str, minus_one: Option<S::Element>) -> Self {
        Self {
            ring,
            text,
            at: text.len() - text.trim_start().len(),
            minus_one,
            numerals: Numerals::new(ring),
        }
    }

    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn next_byte(&self) -> Option<u8> {
        self.text.as_bytes().get(self.at).copied()
    }

    fn skip_while(&mut self, wanted: impl Fn(u8) -> bool) {
        while self.next_byte().is_some_and(&wanted) {
            self.at += 1;
        }
    }

    fn skip_spaces(&mut self) {
        self.skip_while(|byte| byte.is_ascii_whitespace());
    }

    fn terms<G: FromStr<Err = ParseError>>(mut self) -> Result<Vec<(G, S::Element)>, ParseError> {
        let mut terms = Vec::new();
        loop {
            if let Some(term) = self.term()? {
                terms.push(term);
            }
            if self.at == self.text.len() {
                return Ok(terms);
            }
        }
    }

    /// Reads up to the next sign. The term `0` gives `None`.
    fn term<G: FromStr<Err = ParseError>>(
        &mut self,
    ) -> Result<Option<(G, S::Element)>, ParseError> {
        let sign = self.sign()?;
        self.skip_spaces();
        let start = self.at;
        let bracketed = self.bracketed_coefficient();
        let digits = if bracketed.is_some() {
            ""
        } else {
            self.digits()
        };
        self.skip_spaces();

        let name_start = self.at;
        let name = self.name();
        if name.is_empty() && digits == "0" {
            return Ok(None);
        } else if name.is_empty() {
            return Err(ParseError::new(
                name_start..self.at,
                "expected a basis element",
            ));
        }
        let g = name
            .parse()
            .map_err(|error: ParseError| error.moved(name_start))?;

        let magnitude = match bracketed {
            Some(coefficient) => coefficient,
            None if digits.is_empty() => return Ok(Some((g, sign))),
            None => self.numeral(digits).map_err(|error| error.moved(start))?,
        };
        Ok(Some((g, self.ring.mul(&sign, &magnitude))))
    }

    /// Reads a sign, if there is one, as `1` or `-1`.
    fn sign(&mut self) -> Result<S::Element, ParseError> {
        let sign = self.next_byte();
        if matches!(sign, Some(b'+' | b'-')) {
            self.at += 1;
        }
        if sign != Some(b'-') {
            return Ok(self.ring.one());
        }
        if self.minus_one.is_none() {
            self.minus_one = minus_one_by_counting(self.ring);
        }
        let message = "a minus sign needs -1, and these coefficients give none \
            (for a Ring, use parse_signed or override minus_one)";
        let refusal = || ParseError::new(self.at - 1..self.at, message);
        self.minus_one.clone().ok_or_else(refusal)
    }

    /// Reads an element in brackets. Brackets that hold none are left to the basis element.
    fn bracketed_coefficient(&mut self) -> Option<S::Element> {
        if self.next_byte() != Some(b'(') {
            return None;
        }
        let close = closing_bracket(self.rest())?;
        let element = self.ring.parse_element(&self.rest()[1..close])?;
        self.at += close + 1;
        Some(self.ring.normalize(element))
    }

    fn digits(&mut self) -> &'a str {
        let start = self.at;
        self.skip_while(|byte| byte.is_ascii_digit());
        &self.text[start..self.at]
    }

    /// Reads up to the next sign, or the end.
    fn name(&mut self) -> &'a str {
        let rest = self.rest();
        let length = memchr::memchr2(b'+', b'-', rest.as_bytes()).unwrap_or(rest.len());
        self.at += length;
        rest[..length].trim_ascii_end()
    }

    /// The element that some digits stand for.
    fn numeral(&self, digits: &str) -> Result<S::Element, ParseError> {
        let message = "digits are no integer in this semiring, and its parse_element refuses them";
        self.numerals
            .value(digits)
            .ok_or_else(|| ParseError::new(0..digits.len(), message))
    }
}

/// Where the bracket that starts `text` is closed.
fn closing_bracket(text: &str) -> Option<usize> {
    let mut depth = 0;
    for (i, byte) in text.bytes().enumerate() {
        match byte {
            b'(' => depth += 1,
            b')' if depth == 1 => return Some(i),
            b')' => depth -= 1,
            _ => {}
        }
    }
    None
}

/// In characteristic `n`, the sum of `n - 1` ones is `-1`.
#[cold]
fn minus_one_by_counting<S: Semiring>(ring: &S) -> Option<S::Element> {
    let one = ring.one();
    let mut multiple = ring.zero();
    for _ in 0..SEARCHED_CHARACTERISTIC {
        let next = ring.add(&multiple, &one);
        if ring.is_zero(&next) {
            return Some(multiple);
        } else if next == multiple {
            break;
        }
        multiple = next;
    }
    None
}
