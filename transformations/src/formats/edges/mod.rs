//! Lines of arcs: `a -> b`, `a: b`, and NetworkX's lists of edges (`0 1 {}`) and of neighbours.
//!
//! A number after every edge is its weight. With arrows, a line may hold a chain `a -> b -> c`, or
//! several arcs between commas. A label with a space or a comma in it stands in quotation marks or
//! brackets. What a line means that is no arc is for `strays` to say.

mod headings;
mod strays;
mod tokens;

use fsum_networks::Confidence;

use self::headings::{FirstArc, check_is_flat, is_header, is_named_map};
use self::strays::Stray;
use self::tokens::{Mark, Token, Tokens};
use super::error::{ReadError, invalid, quoted};
use super::options::Options;
use super::reading::Reading;
use super::sample::Sample;
use super::transitions::Transitions;

/// NetworkX writes the time in such a comment above a list of neighbours.
const MARK_OF_NETWORKX: &str = "# GMT ";
const LINES_UP_TO_MARK: usize = 3;

/// A line with none of these is no arc, unless it has a weight.
const MARKS_OF_ARCS: [char; 8] = ['>', ':', '{', '-', '\\', '→', '↦', '⟶'];

/// A line with one of these may be a sum in LaTeX, whose braces hold no data.
const MARKS_OF_SUMS: [char; 2] = ['+', '\\'];

pub(super) fn confidence(sample: &Sample<'_>) -> Confidence {
    if has_vectors_as_states(sample) {
        return Confidence::Certain;
    }
    let is_named = sample.extension == "edgelist";
    let is_one_list = sample.is_numeric && !sample.has_several_lines && !is_named;
    if sample.value.starts_with(['[', '{', '<']) || is_one_list {
        return Confidence::No;
    }
    if lists_neighbours(sample.whole) {
        return Confidence::Certain;
    }
    let may_have_weights = sample.has_several_lines || is_named;
    if may_have_weights && sample.head().next().is_some() && sample.head().all(has_weight) {
        // Whole numbers in three columns are as likely lists of images.
        return if is_named {
            Confidence::Certain
        } else {
            sample.by_look(!sample.is_numeric)
        };
    }
    // A model from AEON has arrows too, and these rules.
    let has_rule = |line: &str| line.starts_with('$') && line.contains(':');
    if !sample.head().any(|line| line.contains(MARKS_OF_ARCS)) || sample.head().any(has_rule) {
        return Confidence::No;
    }
    let arcs = sample.head().filter(|line| is_arc(line)).count();
    let is_no_lone_state = |line: &&str| Tokens(line).nth(1).is_some();
    // A title may be longer than the list below it.
    let is_title = |line: &&str| !is_arc(line) && !line.starts_with(char::is_numeric);
    let has_arrow = |line: &str| is_arc(line) && Tokens(line).any(|token| token == Token::Arrow);
    let may_have_title = sample.head().any(has_arrow);
    let body = sample
        .head()
        .skip_while(|line| may_have_title && is_title(line));
    sample.by_look(2 * arcs > body.filter(is_no_lone_state).count())
}

/// Whether the lines are such as `[0, 0] -> [0, 1]`. GAP writes a partial permutation so, but has
/// no point 0.
pub(super) fn has_vectors_as_states(sample: &Sample<'_>) -> bool {
    let has_zero = |line: &str| line.split(['[', ']', ',', ' ']).any(|entry| entry == "0");
    sample.has_several_lines
        && sample.value.starts_with('[')
        && sample.head().all(is_arc)
        && sample.head().any(has_zero)
}

fn lists_neighbours(text: &str) -> bool {
    let mut first_lines = text.lines().take(LINES_UP_TO_MARK);
    text.starts_with('#') && first_lines.any(|line| line.starts_with(MARK_OF_NETWORKX))
}

fn is_arc(line: &str) -> bool {
    use Token::{Arrow, Colon, Data, End, Label, OtherArrow};

    let tokens: Vec<Token<'_>> = Tokens(line).collect();
    match tokens[..] {
        [Label(_), OtherArrow, Label(_), ..] => !line.contains(MARKS_OF_SUMS),
        [Label(_), Colon] | [Label(_), Colon, End] => true,
        [Label(_), Colon, Label(_)] | [Label(_), Colon, Label(_), End] => true,
        [Label(_), Colon, Label(_), Arrow, ..] => true,
        [Label(_), Label(_), Data] => !line.contains(MARKS_OF_SUMS) || line.ends_with("{}"),
        // In a table, an arrow may be a part of a label after the first.
        _ => tokens.iter().find(|token| !matches!(token, Label(_))) == Some(&Arrow),
    }
}

/// Whether a line is two labels and a number.
fn has_weight(line: &str) -> bool {
    let is_number = |word: &str| word.parse::<f64>().is_ok();
    let is_label = |word: &str| word.starts_with(char::is_alphanumeric);
    let tokens: Vec<Token<'_>> = Tokens(line).take(4).collect();
    matches!(tokens[..], [Token::Label(source), Token::Label(target), Token::Label(weight)]
        if is_label(source) && is_label(target) && is_number(weight))
}

pub(super) fn read(text: &str, options: &Options) -> Result<Reading, ReadError> {
    let mut transitions = Transitions::new(&options.limits);
    let mut filled_lines = text.lines().filter(|line| Tokens(line).next().is_some());
    let has_weights = !lists_neighbours(text) && filled_lines.all(has_weight);
    let mark = Mark::of(text).filter(|_| !lists_neighbours(text));
    if mark == Some(Mark::Colon) {
        check_is_flat(text)?;
    }
    let mut strays = Vec::new();
    let mut lone_states = Vec::new();
    let mut first_arc = None;
    let mut tokens = Vec::new();
    for (number, line) in (1..).zip(text.lines()) {
        tokens.clear();
        tokens.extend(Tokens(line));
        if has_weights {
            tokens.pop();
        }
        let is_above_arcs = transitions.states() == 0;
        if tokens.is_empty() || (is_above_arcs && is_header(&tokens, text)) {
            continue;
        }
        if is_above_arcs && is_named_map(&tokens, text) {
            tokens.drain(..2);
        }
        let is_key_alone = matches!(tokens[..], [Token::Label(_), Token::Colon]);
        let may_be_title = is_above_arcs && is_key_alone && line.contains(char::is_alphabetic);
        if mark.is_some_and(|mark| may_be_title || !tokens.contains(&mark.token())) {
            strays.push(Stray {
                line: number,
                text: line.trim(),
                is_above_arcs,
            });
            continue;
        }
        let statements = || tokens.split(|token| *token == Token::End);
        let is_alone = statements().filter(|one| !one.is_empty()).count() == 1;
        for statement in statements() {
            let fault = |cause| invalid(number, format!("{cause}, in {}", quoted(line.trim())));
            let labels = labels_of(statement, is_alone).map_err(fault)?;
            if let [state] = labels[..] {
                transitions.mention(state)?;
                lone_states.push((number, state));
            }
            for &[source, target] in labels.array_windows() {
                transitions.add_row(number, source, Some(target))?;
                first_arc.get_or_insert(FirstArc {
                    line: number,
                    source,
                    target,
                });
            }
        }
    }
    // A state may be listed alone, and have an arc elsewhere.
    for (line, state) in lone_states {
        if !transitions.has_row(state) {
            transitions.add_row(line, state, None)?;
        }
    }
    if let Some(mark) = mark {
        if let Some(first_arc) = first_arc {
            first_arc.check_is_no_heading(mark, &transitions)?;
        }
        strays::settle(&strays, mark, &mut transitions)?;
    }
    if transitions.states() == 0 {
        transitions.add_note("the list has no edges");
    } else if has_weights {
        transitions.add_note("read the third column as weights, which do not matter");
    }
    transitions.settle_rowless()?;
    transitions.note_missing_rows();
    Ok(transitions.into_reading())
}

/// The labels of a statement, each of which goes to the next; or what is wrong with it.
fn labels_of<'a>(statement: &[Token<'a>], is_alone: bool) -> Result<Vec<&'a str>, &'static str> {
    use Token::{Arrow, Colon, Data, Label};

    match *statement {
        [] => Ok(Vec::new()),
        // Among others it would be a second successor, as in `a -> b, c`.
        [Label(state)] if is_alone => Ok(vec![state]),
        [Label(state), Arrow | Colon] => Ok(vec![state]),
        [Label(source), Label(target)] | [Label(source), Label(target), Data] if is_alone => {
            Ok(vec![source, target])
        }
        [Label(source), Colon, Label(target)] => Ok(vec![source, target]),
        [Label(_), Data] => Err("a list of neighbours on several lines is not read"),
        _ if statement.contains(&Token::Unclosed) => Err("a quotation mark is never closed"),
        _ if statement.contains(&Token::OtherArrow) => {
            Err("an edge is undirected, or does not point from left to right")
        }
        _ => chain_of(statement)
            .ok_or("expected one next state for each state, with quotation marks round any spaces"),
    }
}

/// The labels of `a -> b -> c`.
fn chain_of<'a>(statement: &[Token<'a>]) -> Option<Vec<&'a str>> {
    let mut labels = Vec::new();
    for part in statement.split(|token| *token == Token::Arrow) {
        let [Token::Label(label)] = *part else {
            return None;
        };
        labels.push(label);
    }
    (labels.len() > 1).then_some(labels)
}
