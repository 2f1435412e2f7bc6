//! Splits text into tokens, in each spelling that papers and programs use.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::Arc;

use formal_sums::{Limits, Natural, ParseError, Quantity, Unital};
use fsum_transformations::{Chain, Component, Cycle};

use super::cursor::{Cursor, SUBSCRIPTS, SUPERSCRIPTS};
use super::latex::{self, ONLY_EQUALS, ROW_END};
use super::length::Lengths;
use super::token::{Bracket, FUNCTIONS, MAP, Operand, Token};
use crate::error::{Error, Mistake};

const LATEX_MAP: &str = r"\mathrm{map}";

/// A spelling stands before any other that it starts with.
static SIGNS: [(&str, Token); 33] = [
    ("+", Token::Plus),
    ("-", Token::Minus),
    ("−", Token::Minus),
    ("–", Token::Minus),
    ("(", Token::Open(Bracket::Round)),
    (")", Token::Close(Bracket::Round)),
    ("{", Token::Open(Bracket::Curly)),
    ("}", Token::Close(Bracket::Curly)),
    ("*", Token::Times),
    (r"\cdot", Token::Times),
    (r"\times", Token::Times),
    ("·", Token::Times),
    ("⋅", Token::Times),
    ("×", Token::Times),
    ("∗", Token::Times),
    ("|", Token::Join),
    (r"\vee", Token::Join),
    (r"\lor", Token::Join),
    (r"\join", Token::Join),
    ("∨", Token::Join),
    (r"\wedge", Token::Meet),
    (r"\land", Token::Meet),
    (r"\meet", Token::Meet),
    ("∧", Token::Meet),
    (r"\neg", Token::Complement),
    (r"\lnot", Token::Complement),
    ("¬", Token::Complement),
    ("==", Token::Equals),
    ("=", Token::Equals),
    ("⁺", Token::Support),
    ("^+", Token::Support),
    ("^{+}", Token::Support),
    (",", Token::Comma),
];

pub(super) struct Lexer<'a> {
    cursor: Cursor<'a>,
    names: &'a [&'a str],
    lengths: Lengths,
}

impl<'a> Lexer<'a> {
    pub(super) fn new(text: &'a Arc<str>, names: &'a [&'a str], limits: &'a Limits) -> Self {
        Self {
            cursor: Cursor::new(text, limits),
            names,
            lengths: Lengths::default(),
        }
    }

    /// Where the last token stands.
    pub(super) fn span(&self) -> Range<usize> {
        self.cursor.span()
    }

    pub(super) fn next(&mut self) -> Result<Token, Error> {
        latex::skip_layout(&mut self.cursor);
        self.cursor.start = self.cursor.at;
        let Some(first) = self.cursor.rest().chars().next() else {
            return Ok(Token::End);
        };
        if let Some(digits) = self.cursor.digits() {
            Ok(Token::Operand(Operand::Number(self.cursor.number(digits)?)))
        } else if first.is_alphabetic() || self.cursor.rest().starts_with(LATEX_MAP) {
            self.word(first)
        } else {
            self.symbol(first)
        }
    }

    /// A token that starts with neither a letter nor a digit.
    fn symbol(&mut self, first: char) -> Result<Token, Error> {
        if matches!(first, '.' | ';' | ',' | '\\') && latex::ends_a_formula(self.cursor) {
            self.cursor.at = self.cursor.text.len();
            return Ok(Token::End);
        }
        if first == '\\' && latex::is_refused(&self.cursor) {
            return Err(latex::unknown_macro(self.cursor));
        }
        if self.cursor.take("**") {
            return self.exponent();
        }
        for (spelling, token) in &SIGNS {
            if self.cursor.take(spelling) {
                return Ok(token.clone());
            }
        }
        if self.cursor.take("^") {
            return self.exponent();
        }
        if let Some(digits) = self.cursor.script(SUPERSCRIPTS) {
            return Ok(Token::Power(self.cursor.number(&digits)?));
        }
        if first == '\\' {
            return self.constant().map(Token::Operand);
        }
        self.cursor.at += first.len_utf8();
        Err(self.stray(first))
    }

    /// The paper's `\one` and `\zero`, which are the only macros left.
    fn constant(&mut self) -> Result<Operand, Error> {
        if self.cursor.take(ROW_END) {
            return Err(self.cursor.place().mistake(Mistake::SecondRow));
        }
        let bold = latex::take_bold_digits(&mut self.cursor);
        match bold {
            Some("1") => Ok(Operand::Component(Component::unit())),
            Some("0") => Ok(Operand::Number(Natural::ZERO)),
            None if self.cursor.take(r"\one") => Ok(Operand::Component(Component::unit())),
            None if self.cursor.take(r"\zero") => Ok(Operand::Number(Natural::ZERO)),
            _ => Err(latex::unknown_macro(self.cursor)),
        }
    }

    /// Explains a character that starts no token.
    fn stray(&self, character: char) -> Error {
        let is_before_digit = self
            .cursor
            .rest()
            .trim_start()
            .starts_with(|c: char| c.is_ascii_digit());
        let message = match character {
            '/' => return self.cursor.place().mistake(Mistake::Fraction),
            '.' => "lengths and coefficients are whole numbers",
            '[' if is_before_digit => {
                "terms are grouped by ( ), and a list of images is written as in map[2,3,1]"
            }
            '[' => "terms are grouped by ( )",
            '_' => {
                "an index is a number after C, L or an unknown; the paper's a_i is level(a, i), \
                 and its a_+ is a + a^2"
            }
            '<' | '>' | '≤' | '≥' | '≠' => ONLY_EQUALS,
            _ => &format!("{character:?} has no meaning in an expression"),
        };
        self.cursor.place().error(message)
    }

    fn exponent(&mut self) -> Result<Token, Error> {
        self.cursor.skip_spaces();
        match self.cursor.enclosed_digits() {
            Some(digits) => Ok(Token::Power(self.cursor.number(digits)?)),
            None => Err(self
                .cursor
                .place()
                .error("an exponent is a whole number, 0 or more")),
        }
    }

    /// The index after a letter: `3`, `_3`, `_{3}`, `[3]` or `₃`. Nothing is taken if there is
    /// none.
    fn index(&mut self) -> Option<Cow<'a, str>> {
        let before = self.cursor.at;
        // With no `_`, these brackets hold a factor.
        let is_factor = self.cursor.rest().starts_with(['(', '{']);
        self.cursor.take("_");
        if !is_factor && let Some(digits) = self.cursor.enclosed_digits() {
            return Some(digits.into());
        }
        self.cursor.at = before;
        self.cursor.script(SUBSCRIPTS).map(Cow::Owned)
    }

    /// The longest reading wins, and a name wins a tie. So `ax` is `a·x` unless `ax` is a name.
    fn word(&mut self, letter: char) -> Result<Token, Error> {
        let name = self.longest_name();
        let name_length = name.map_or(0, str::len);
        for (word, function) in FUNCTIONS {
            if word.len() > name_length && self.cursor.take(word) {
                return Ok(Token::Function(function));
            }
        }
        for word in [MAP, LATEX_MAP] {
            if word.len() > name_length && self.cursor.take(word) {
                return self.map().map(Token::Operand);
            }
        }

        self.cursor.at += letter.len_utf8();
        let index = self.index();
        let is_longest = self.span().len() > name_length;
        let operand = match (letter.to_ascii_lowercase(), index) {
            (kind @ ('c' | 'l'), Some(length)) if is_longest => {
                self.cycle_or_chain(kind, self.cursor.number(&length)?)?
            }
            // After a name, these brackets hold a factor.
            (kind @ ('c' | 'l'), None) if name.is_none() => {
                match self.lengths.read(&mut self.cursor)? {
                    Some(length) => self.cycle_or_chain(kind, length)?,
                    None => return Err(self.unknown_word()),
                }
            }
            ('z', Some(index)) if is_longest && self.is_chain_atom() => self.chain_atom(&index)?,
            (letter @ 'x'..='z', index) if is_longest => {
                Operand::Unknown(format!("{letter}{}", index.unwrap_or_default()))
            }
            _ => {
                let Some(name) = name else {
                    return Err(self.unknown_word());
                };
                self.cursor.at = self.cursor.start + name.len();
                Operand::Name(name.into())
            }
        };
        Ok(Token::Operand(operand))
    }

    /// `Z_3`, `Z_{3}`, `Z[3]` and `Z₃` are the paper's atom. `Z3` and `z_3` are unknowns.
    fn is_chain_atom(&self) -> bool {
        let index = self.cursor.text[self.span()].strip_prefix('Z');
        index.is_some_and(|index| !index.starts_with(|c: char| c.is_ascii_digit()))
    }

    fn chain_atom(&self, digits: &str) -> Result<Operand, Error> {
        let index = self.cursor.number(digits)?;
        if index.is_zero() {
            let message = "the index of an atom Z_i is at least 1";
            return Err(self.cursor.place().error(message));
        }
        Ok(Operand::ChainAtom(index))
    }

    fn longest_name(&self) -> Option<&'a str> {
        let names = self.names.iter().copied();
        names
            .filter(|name| self.cursor.rest().starts_with(name))
            .max_by_key(|name| name.len())
    }

    fn cycle_or_chain(&self, kind: char, length: Natural) -> Result<Operand, Error> {
        let component = match kind {
            'c' => Cycle::new(length).map(Component::from),
            _ => Chain::new(length).map(Component::from),
        };
        match component {
            Some(component) => Ok(Operand::Component(component)),
            None => Err(self
                .cursor
                .place()
                .error("a length is at least 1; the empty system is 0")),
        }
    }

    /// Blames the whole word, though its first letters may have been read as unknowns or names.
    fn unknown_word(&mut self) -> Error {
        self.cursor.start = self.cursor.text[..self.cursor.start]
            .trim_end_matches(char::is_alphabetic)
            .len();
        if self.cursor.text[..self.cursor.start].ends_with('\\') {
            self.cursor.start -= 1;
            return latex::unknown_macro(self.cursor);
        }
        self.cursor.at = self.cursor.start;
        let word = self.cursor.take_while(|c| c.is_alphanumeric() || c == '_');
        let (letter, _) = word.split_once('_').unwrap_or((word, ""));
        match letter {
            "C" | "c" | "L" | "l" if word.len() <= "C_d".len() => self
                .cursor
                .place()
                .error("a cycle or chain needs a length, as in C3 or L_{12}"),
            _ if is_like_an_atom(word) => self.cursor.place().mistake(Mistake::Atom),
            _ => self.cursor.place().mistake(Mistake::Name),
        }
    }

    /// The list of images after the word `map`.
    fn map(&mut self) -> Result<Operand, Error> {
        let open = self.cursor.at;
        if let Some(close) = self.cursor.rest().find(']') {
            self.cursor.at += close + 1;
        }
        // A space for the backslash keeps the places of the characters.
        let images = self.cursor.text[open..self.cursor.at].replace(r"\_", " _");
        self.cursor
            .limits
            .check_count(Quantity::States, images.matches(',').count() as u128)?;
        let error: ParseError = match format!("{MAP}{images}").parse() {
            Ok(map) => return Ok(Operand::Map(map)),
            Err(error) => error,
        };
        let mut place = self.cursor.place();
        let Range { start, end } = error.span();
        if start >= MAP.len() {
            place.span = open + start - MAP.len()..open + end - MAP.len();
        }
        Err(place.error(error.message()))
    }
}

/// Whether a word starts the paper's `T_j`.
fn is_like_an_atom(word: &str) -> bool {
    let index = word.strip_prefix('T').unwrap_or_default();
    index.starts_with(|c: char| c == '_' || c.is_numeric())
}
