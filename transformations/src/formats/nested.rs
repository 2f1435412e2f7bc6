//! What a list of lists may mean.
//!
//! `[[1, 2], [3, 4]]` may be two cycles or two arcs, and other lists of this look are neighbours or
//! whole maps. One pass measures the rows, and each meaning is then a question about the measures.
//! The spelling counts too: GAP writes `[ (1,2), (3,4) ]` and Sage `[(1,2), (3,4)]` for two
//! permutations, while Python writes `[(1, 2), (3, 4)]` for the cycles of one.

use super::conventions::Habit;
use super::sample::HEAD_LINES;
use super::titles::Columns;
use super::words::{Entry, starts_with_any, truth_value, within_array};

/// How a map starts that has a name in front.
const NAMED_MAPS: [&str; 16] = [
    "Transformation",
    "IdentityTransformation",
    "PartialPerm",
    "EmptyPartialPerm",
    "Perm",
    "Cycle",
    "Digraph",
    "ChainDigraph",
    "EmptyDigraph",
    "Graph[",
    "Sym(",
    "Id(",
    "array(",
    "np.array(",
    "tensor(",
    "<",
];

/// What the elements of a list are.
enum Elements {
    /// Each is a map, by its own look.
    Maps,
    /// Each holds labels, which only an arc can.
    Arcs,
    Numbers(Rows),
}

/// A list whose elements are not numbers.
pub(super) struct Nest<'a> {
    /// What follows the opening bracket.
    inside: &'a str,
    elements: Elements,
    /// Whether it is spelt as NumPy spells an array, whose rows are never cycles.
    is_array: bool,
}

/// The measures of rows of numbers.
#[derive(Default)]
struct Rows {
    count: usize,
    narrowest: usize,
    widest: usize,
    greatest: u64,
    has_zero: bool,
    has_missing: bool,
    has_repeat: bool,
    /// Whether some row has two entries that are not 0.
    has_crowded_row: bool,
    is_round: bool,
    is_spaced_within: bool,
    is_spaced_between: bool,
    is_closed: bool,
}

impl<'a> Nest<'a> {
    /// Measures a text, which may be cut short. `None` if it is no such list.
    pub(super) fn of(text: &'a str) -> Option<Self> {
        let list = within_array(text).unwrap_or(text).trim_start();
        let inside = list.strip_prefix(['[', '{', '('])?;
        let first = inside.trim_start();
        let elements = match (list.as_bytes()[0], first.bytes().next()?) {
            (_, b'0'..=b'9') => return None,
            (b'[', b'{') if is_row_of_table(first) => Elements::Arcs,
            (b'[', b'{') if first.contains(':') => Elements::Maps,
            (b'[', b'[' | b'(' | b'{') => scan(inside)?,
            // `((7))` and `{{7}}` are expressions.
            (b'(' | b'{', _) if !inside.contains(',') && !first.starts_with("Cycles[") => {
                return None;
            }
            (b'{', b'{' | b'(') => scan(inside)?,
            // An expression may open with two brackets too.
            (b'(', b'(') => scan(inside).filter(|one| !matches!(one, Elements::Arcs))?,
            (b'[' | b'{', _) if starts_with_any(first, &NAMED_MAPS) => Elements::Maps,
            _ => return None,
        };
        let is_printed_array = first.starts_with('[') && !inside.contains(',');
        let is_array = is_printed_array || within_array(text).is_some();
        Some(Self {
            inside,
            elements,
            is_array,
        })
    }

    /// Where the elements start in the text that was measured.
    pub(super) fn start_in(&self, text: &str) -> usize {
        text.len() - self.inside.len()
    }

    fn has_spaces_of_gap(&self) -> bool {
        self.inside.starts_with(' ')
    }

    fn rows(&self) -> Option<&Rows> {
        match &self.elements {
            Elements::Numbers(rows) => Some(rows),
            _ => None,
        }
    }

    /// Whether it is spelt as a list of permutations or of chains.
    fn is_spelt_as_several(&self, rows: &Rows) -> bool {
        let has_tight_rows = !rows.is_spaced_within && rows.widest > 1;
        let is_of_permutations = rows.is_round
            && (self.has_spaces_of_gap()
                || rows.narrowest == 0
                || (has_tight_rows && rows.is_spaced_between));
        let is_of_chains = self.inside.starts_with(" [") && has_tight_rows && !rows.has_zero;
        rows.count > 1 && (is_of_permutations || (is_of_chains && !rows.is_round))
    }

    pub(super) fn may_be_cycles(&self) -> bool {
        self.rows().is_some_and(|rows| {
            let are_disjoint = !rows.has_repeat && !rows.has_missing;
            let are_neighbours = !rows.is_round && (rows.widest <= 1 || rows.narrowest == 0);
            are_disjoint && !are_neighbours && !self.is_array
        })
    }

    pub(super) fn may_be_neighbours(&self) -> bool {
        self.rows().is_some_and(|rows| {
            let cannot_be_images = rows.narrowest == 0 && !rows.has_repeat;
            !rows.is_round && !rows.has_missing && (rows.widest <= 1 || cannot_be_images)
        })
    }

    /// Whether each element is a map by its own look.
    pub(super) fn has_maps(&self) -> bool {
        matches!(self.elements, Elements::Maps)
    }

    /// Whether it is pairs, and not the disjoint cycles of points that count from 1.
    pub(super) fn are_unusual_pairs(&self) -> bool {
        let has_zero = self.rows().is_some_and(|rows| rows.has_zero);
        self.are_pairs() && (has_zero || !self.may_be_cycles())
    }

    fn are_pairs(&self) -> bool {
        self.rows()
            .is_some_and(|rows| rows.narrowest == 2 && rows.widest == 2)
    }

    pub(super) fn may_be_arcs(&self) -> bool {
        let Some(rows) = self.rows() else {
            return matches!(self.elements, Elements::Arcs);
        };
        // Those who write cycles as tuples count from 1.
        let are_no_cycles = self.is_array
            || rows.has_repeat
            || rows.has_missing
            || (rows.is_round && rows.has_zero);
        self.are_pairs() && are_no_cycles && !self.is_spelt_as_several(rows)
    }

    /// Whether each element may be a map. Of a text that is cut short, it says so only if the rest
    /// is unlikely to tell otherwise.
    pub(super) fn may_be_several(&self) -> bool {
        let Some(rows) = self.rows() else {
            return self.has_maps();
        };
        if self.is_spelt_as_several(rows) {
            return true;
        }
        if self.may_be_cycles() || self.may_be_neighbours() {
            return false;
        }
        if self.may_be_arcs() {
            // In GAP, 0 is no vertex, and stands for no image.
            let counts_from_zero = rows.has_zero && !self.has_spaces_of_gap();
            let are_maps_of_two = rows.greatest <= if counts_from_zero { 1 } else { 2 };
            let are_transpositions = !rows.is_spaced_within && !rows.has_zero;
            let is_ambiguous = if rows.is_round {
                are_transpositions
            } else {
                are_maps_of_two
            };
            return is_ambiguous && rows.is_closed;
        }
        let is_square = rows.count == rows.widest || (!rows.is_closed && rows.count < rows.widest);
        let is_matrix = rows.greatest <= 1 && !rows.has_crowded_row && is_square;
        !is_matrix
    }

    /// How to read the elements, if they are several maps.
    pub(super) fn habit(&self) -> Option<Habit> {
        let marks = ["partial perm", "][", "](", ")["];
        if marks.iter().any(|mark| self.inside.contains(mark)) {
            return Some(Habit::PartialPermutations);
        }
        let rows = self.rows()?;
        if self.is_spelt_as_several(rows) {
            return (!rows.is_round).then_some(Habit::PartialPermutations);
        }
        let have_all_points = rows.narrowest == rows.widest && rows.greatest <= rows.widest as u64;
        (rows.is_round && rows.is_spaced_within && have_all_points).then_some(Habit::Tuples)
    }
}

/// Whether a text opens with a dictionary such as `{"state": 0, "next": 1}`.
fn is_row_of_table(text: &str) -> bool {
    /// More than the keys of any row.
    const MOST_KEYS: usize = 64;

    // R's jsonlite leaves out the key of a missing value, so the first row may not have both.
    text.split('}').take(HEAD_LINES).any(|dictionary| {
        let keys = dictionary.split(',').take(MOST_KEYS);
        Columns::named_by(keys.filter_map(|entry| entry.split(':').next())).is_some()
    })
}

/// Measures what follows the opening bracket. `None` if it is a dictionary, or no list at all.
fn scan(inside: &str) -> Option<Elements> {
    let mut measure = Measure::default();
    measure.rows.is_round = inside.trim_start().starts_with('(');
    let mut rest = inside;
    let mut is_within_row = false;
    while let Some(&byte) = rest.as_bytes().first() {
        let mut length = 1;
        match byte {
            b'[' | b'(' | b'{' if is_within_row => return measure.other_elements(inside),
            b'[' | b'(' | b'{' => is_within_row = true,
            b']' | b')' | b'}' if is_within_row => {
                // Orbits side by side are one map. Alone in its list, it is no list of several.
                let is_alone = || measure.rows.is_round && !inside.contains("),");
                if rest[1..].starts_with(['(', '[']) && !(measure.has_product || is_alone()) {
                    return Some(Elements::Maps);
                }
                is_within_row = false;
                // The cycles of that one map make one row.
                if rest[1..].starts_with('(') {
                    measure.has_product = true;
                } else {
                    measure.end_row();
                }
            }
            b']' | b')' | b'}' => {
                measure.rows.is_closed = true;
                break;
            }
            b',' if is_within_row => measure.rows.is_spaced_within |= rest.starts_with(", "),
            b',' => measure.rows.is_spaced_between |= rest[1..].starts_with([' ', '\n']),
            b' ' if is_within_row && measure.width > 0 => measure.rows.is_spaced_within = true,
            b' ' | b'\t' | b'\n' | b'\r' | b'\\' => {}
            b'#' => length = rest.find('\n').unwrap_or(rest.len()),
            _ if !is_within_row => {
                let is_map = starts_with_any(rest, &NAMED_MAPS) || rest.starts_with("-> [");
                return is_map.then_some(Elements::Maps);
            }
            _ => {
                let Some(end) = rest.find(|c| "[](){}, \t\n\r\\".contains(c)) else {
                    break;
                };
                length = end;
                let word = &rest[..end];
                match Entry::parse(word).or_else(|| truth_value(word).map(Entry::Number)) {
                    Some(entry) => measure.add(entry),
                    None => return measure.other_elements(inside),
                }
            }
        }
        rest = &rest[length..];
    }
    measure.finish()
}

/// The measures so far.
#[derive(Default)]
struct Measure {
    rows: Rows,
    numbers: Vec<u64>,
    /// The entries of the current row, and those of them that are not 0.
    width: usize,
    occupied: usize,
    ends_in_missing: bool,
    has_product: bool,
    has_only_triples_of_sage: bool,
}

impl Measure {
    fn add(&mut self, entry: Entry) {
        self.width += 1;
        self.ends_in_missing = entry == Entry::Missing;
        let Entry::Number(number) = entry else {
            self.rows.has_missing = true;
            return;
        };
        self.occupied += usize::from(number != 0);
        self.numbers.push(number);
    }

    fn end_row(&mut self) {
        let rows = &mut self.rows;
        // Sage writes an arc with no label as `(0, 1, None)`.
        let is_triple = rows.is_round && self.width == 3 && self.ends_in_missing;
        if rows.count == 0 {
            rows.narrowest = self.width;
            self.has_only_triples_of_sage = true;
        }
        self.has_only_triples_of_sage &= is_triple;
        rows.count += 1;
        rows.narrowest = rows.narrowest.min(self.width);
        rows.widest = rows.widest.max(self.width);
        rows.has_crowded_row |= self.occupied > 1;
        self.width = 0;
        self.occupied = 0;
    }

    fn finish(mut self) -> Option<Elements> {
        if self.rows.count == 0 {
            return None;
        }
        if self.has_only_triples_of_sage {
            return Some(Elements::Arcs);
        }
        self.numbers.sort_unstable();
        self.rows.has_zero = self.numbers.first() == Some(&0);
        self.rows.greatest = self.numbers.last().copied().unwrap_or(0);
        self.rows.has_repeat = self.numbers.array_windows().any(|[a, b]| a == b);
        Some(Elements::Numbers(self.rows))
    }

    /// What the elements are, if a row holds something other than numbers.
    fn other_elements(&self, inside: &str) -> Option<Elements> {
        // NumPy and GAP abbreviate so, and their readers say what to do about it.
        if inside.contains("...") {
            return None;
        }
        let first = inside.trim_start()[1..].trim_start();
        let has_labels = inside.contains(['"', '\'']) || first.starts_with("np.");
        let has_ranges_or_rules = inside.contains("..") || inside.contains("->");
        let is_deeper = first.starts_with(['[', '(', '{']);
        let are_maps = !self.rows.is_round && !has_labels && (has_ranges_or_rules || is_deeper);
        if are_maps {
            return Some(Elements::Maps);
        }
        inside.contains(',').then_some(Elements::Arcs)
    }
}
