//! What is written at the elements of a Hasse diagram.

use crate::text::Text;

/// A line of an atom is broken before it grows wider than this.
const LINE_WIDTH: f64 = 150.0;
/// An atom with more terms than this shows only its first two and its last.
const MOST_TERMS: usize = 8;

/// A name, or a symbol such as `C15` that TikZ sets as mathematics.
#[derive(Clone, Debug)]
pub struct Label(Text);

impl Label {
    /// A name. No character of it has a special meaning, and a very long one loses its middle.
    pub fn name(name: &str) -> Self {
        Self(Text::name(name))
    }

    /// `C15` in SVG and DOT, and `C_{15}` in TikZ.
    pub fn subscripted(letter: char, index: &str) -> Self {
        Self(Text::subscripted(letter, &Text::name(index)))
    }

    /// `a^l` in SVG and DOT, and `a^{l}` in TikZ.
    pub fn superscripted(letter: char, index: &str) -> Self {
        Self(Text::superscripted(letter, &Text::name(index)))
    }
}

/// An element of an order with its atom, for [`Picture::of_atoms`](crate::Picture::of_atoms).
#[derive(Clone, Debug)]
pub struct AtomLabel {
    pub(crate) lines: Vec<Text>,
}

impl AtomLabel {
    /// The `element`, and below it `atom = ` and the sum of the `terms`. A sum of more than eight
    /// terms shows three of them, and how many there are.
    pub fn new(element: &Label, atom: &Label, terms: &[Label]) -> Self {
        let mut lines = vec![element.0.clone()];
        let mut line = atom.0.clone().small();
        for piece in right_side(terms) {
            let longer = line.clone().then_words(" ").then(&piece);
            if longer.width() <= LINE_WIDTH {
                line = longer;
            } else {
                lines.push(line);
                line = piece.small();
            }
        }
        lines.push(line);
        Self { lines }
    }
}

/// Whose atoms a diagram shows, which decides their letters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Family {
    /// The atoms `T_j`, which are sums of cycles.
    Cycles,
    /// The atoms `Z_i`, which are sums of chains.
    Chains,
    /// The atoms `a^l`, which are sums of named elements.
    Lattice,
}

impl Family {
    /// The label at the element with this index, whose atom is the sum of the elements `terms`.
    pub fn label(self, index: &str, terms: &[String]) -> AtomLabel {
        let terms: Vec<Label> = terms.iter().map(|term| self.element(term)).collect();
        AtomLabel::new(&self.element(index), &self.atom(index), &terms)
    }

    fn element(self, index: &str) -> Label {
        match self {
            Self::Cycles => Label::subscripted('C', index),
            Self::Chains => Label::subscripted('L', index),
            Self::Lattice => Label::name(index),
        }
    }

    fn atom(self, index: &str) -> Label {
        match self {
            Self::Cycles => Label::subscripted('T', index),
            Self::Chains => Label::subscripted('Z', index),
            Self::Lattice => Label::superscripted('a', index),
        }
    }
}

/// `= a`, `+ b`, …: the pieces between which a line may break.
fn right_side(terms: &[Label]) -> Vec<Text> {
    let equals = |term: &Label| Text::words("= ").then(&term.0);
    let plus = |term: &Label| Text::words("+ ").then(&term.0);
    match terms {
        [] => vec![Text::words("= 0")],
        [first, second, .., last] if terms.len() > MOST_TERMS => vec![
            equals(first),
            plus(second),
            Text::words("+ …"),
            plus(last),
            Text::words(&format!("({} terms)", terms.len())),
        ],
        [first, rest @ ..] => {
            let mut pieces = vec![equals(first)];
            pieces.extend(rest.iter().map(plus));
            pieces
        }
    }
}
