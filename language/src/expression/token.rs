//! The words of the language.

use formal_sums::Natural;
use fsum_transformations::{Component, PartialMap};

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Token {
    Operand(Operand),
    Function(Function),
    /// `^` with its exponent.
    Power(Natural),
    Open(Bracket),
    Close(Bracket),
    Plus,
    Minus,
    Times,
    Join,
    Meet,
    /// The `¬` before an idempotent.
    Complement,
    /// The raised `+` of `a⁺`.
    Support,
    Comma,
    Equals,
    End,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Operand {
    Number(Natural),
    Component(Component),
    Map(PartialMap),
    /// The paper's `Z_i`, with its index.
    ChainAtom(Natural),
    Unknown(String),
    Name(String),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Function {
    Support,
    Periodic,
    Level,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Bracket {
    Round,
    Curly,
}

pub(super) const FUNCTIONS: [(&str, Function); 3] = [
    ("support", Function::Support),
    ("periodic", Function::Periodic),
    ("level", Function::Level),
];

pub(super) const MAP: &str = "map";

/// Whether this can be a name: a letter, then letters, digits or `_`, and no cycle, chain or
/// function.
///
/// ```
/// use fsum_language::is_name;
///
/// assert!(is_name("cell_cycle") && !is_name("C3") && !is_name("level"));
/// ```
pub fn is_name(name: &str) -> bool {
    let mut letters = name.chars();
    let is_word = letters.next().is_some_and(char::is_alphabetic)
        && letters.all(|c| c.is_alphanumeric() || c == '_');
    let is_cycle_or_chain = name
        .strip_prefix(['C', 'c', 'L', 'l'])
        .is_some_and(|index| {
            index
                .trim_start_matches('_')
                .starts_with(|c: char| c.is_ascii_digit())
        });
    let is_reserved = name == MAP || FUNCTIONS.iter().any(|(word, _)| name == *word);
    is_word && !is_cycle_or_chain && !is_reserved
}
