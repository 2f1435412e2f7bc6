//! Whether a record goes on in the next line.

use std::ops::RangeInclusive;

use hashbrown::HashSet;

use super::brackets::Brackets;

/// The lengths of a line that GAP may have broken, on its screen of 80 columns.
const FULL_LINE: RangeInclusive<usize> = 60..=80;
/// GAP keeps a few of those columns free. An orbit whose points reach this far starts a new line.
const BREAKING_COLUMN: usize = 76;

/// A record that is being read. Each line is looked at once, so that the time is linear.
pub(super) struct Draft {
    pub(super) bytes: Vec<u8>,
    last_line_start: usize,
    /// The opening brackets less the closing ones.
    open_brackets: i64,
    /// Whether it ends, white space apart, in `\`, `+` or R's `<-`.
    asks_for_more: bool,
    /// The numbers in `bytes[..points_end]`. They are collected only where GAP may have broken a
    /// line.
    points: HashSet<Vec<u8>>,
    points_end: usize,
    pub(super) rejoined: bool,
}

impl Draft {
    pub(super) fn new(first_line: Vec<u8>) -> Self {
        Self {
            bytes: first_line,
            last_line_start: 0,
            open_brackets: 0,
            asks_for_more: false,
            points: HashSet::new(),
            points_end: 0,
            rejoined: false,
        }
    }

    pub(super) fn last_line(&self) -> &[u8] {
        &self.bytes[self.last_line_start..]
    }

    pub(super) fn start_line(&mut self) {
        self.bytes.push(b'\n');
        self.last_line_start = self.bytes.len();
    }

    /// Takes account of the brackets and the ending of a new line.
    pub(super) fn survey_last_line(&mut self) {
        self.open_brackets += bracket_balance(self.last_line());
        if let Some(last) = self.last_line().trim_ascii_end().last() {
            self.asks_for_more =
                matches!(last, b'\\' | b'+') || self.last_line().trim_ascii_end().ends_with(b"<-");
        }
    }

    pub(super) fn has_open_bracket(&self) -> bool {
        self.open_brackets > 0
    }

    pub(super) fn is_unfinished(&self) -> bool {
        self.has_open_bracket() || self.asks_for_more
    }

    /// Whether GAP could have broken a display after the last line.
    pub(super) fn may_be_broken(&self) -> bool {
        is_full_line_of_orbits(self.last_line())
    }

    /// Whether a line looks like the rest of a display that GAP broke between two orbits.
    pub(super) fn goes_on_in(&mut self, next_line: &[u8]) -> bool {
        self.collect_points();
        let was_pushed_down = first_orbit(next_line)
            .is_some_and(|orbit| self.last_line().len() + orbit.len() >= BREAKING_COLUMN);
        let has_points = numbers(next_line).next().is_some();
        let is_disjoint = !numbers(next_line).any(|point| self.points.contains(point));
        was_pushed_down && has_points && is_disjoint
    }

    fn collect_points(&mut self) {
        for point in numbers(&self.bytes[self.points_end..]) {
            self.points.insert(point.to_vec());
        }
        self.points_end = self.bytes.len();
    }
}

/// The opening brackets of a line less the closing ones, up to its comment.
pub(super) fn bracket_balance(line: &[u8]) -> i64 {
    let mut brackets = Brackets::default();
    for &byte in line {
        brackets.pass(byte);
    }
    brackets.depth
}

/// The runs of digits in a text.
fn numbers(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    text.split(|byte| !byte.is_ascii_digit())
        .filter(|digits| !digits.is_empty())
}

/// The cycle or chain that a line starts with, without its closing bracket.
fn first_orbit(line: &[u8]) -> Option<&[u8]> {
    if !matches!(line, [b'(' | b'[', ..]) {
        return None;
    }
    line.split(|byte| matches!(byte, b')' | b']')).next()
}

/// Whether GAP could have broken a display after this line.
fn is_full_line_of_orbits(line: &[u8]) -> bool {
    let is_of_orbits = |byte: &u8| byte.is_ascii_digit() || b"()[], ".contains(byte);
    if !FULL_LINE.contains(&line.len()) || !line.iter().all(is_of_orbits) {
        return false;
    }
    // One pair of square brackets is more likely a list of images.
    let has_several_chains = line.array_windows().any(|pair| pair == b"][");
    line.ends_with(b")") || has_several_chains
}
