//! Lists the components of a [grammar](super::grammar), lazily and each once.
//!
//! A *seed* is a root or a closed walk, with the lowest trees behind it. A *move* gives one state
//! another rule with the same stem, and the lowest trees behind it. Any component is reached from
//! its seed by moves from the top down, and nothing on the way is taller than it is. So it is
//! enough to move on from the components that the bounds admit.
//!
//! The next turn goes to the source of seeds or moves that works at the least size. There is only
//! finitely much to do at each size, so each component comes after finitely many steps, and they
//! come roughly by rising size. Canonical forms tell which are new.

use std::collections::BTreeMap;

use formal_sums::covers::Column;
use formal_sums::{LimitError, Limits, Natural, Solutions};
use fsum_transformations::Component;
use hashbrown::{HashMap, HashSet};

use super::draft::{Draft, admit_states};
use super::grammar::Grammar;
use super::occurrences::Occurrences;
use super::walks::{Link, Walks};

/// Drafts that are still to be completed.
enum Source<'a> {
    Roots(std::vec::IntoIter<usize>),
    Cycles(Box<Cycles<'a>>),
    Moves(Moves),
}

/// What a source does in its turn.
enum Turn {
    Offers(Draft),
    Passes,
    Ends,
}

impl Source<'_> {
    fn size(&self) -> usize {
        match self {
            Self::Roots(_) => 1,
            Self::Cycles(cycles) => cycles.length,
            Self::Moves(moves) => moves.draft.len(),
        }
    }

    fn turn(&mut self, grammar: &Grammar, limits: &Limits) -> Result<Turn, LimitError> {
        limits.tick(1)?;
        match self {
            Self::Roots(rules) => Ok(match rules.next() {
                Some(rule) => Turn::Offers(Draft::root(rule)),
                None => Turn::Ends,
            }),
            Self::Cycles(cycles) => cycles.turn(limits),
            Self::Moves(moves) => Ok(moves.turn(grammar)),
        }
    }
}

/// The sources that wait for a turn.
#[derive(Default)]
struct Queue<'a> {
    /// By size, and then by arrival.
    sources: BTreeMap<(usize, u64), Source<'a>>,
    arrivals: u64,
}

impl<'a> Queue<'a> {
    fn push(&mut self, source: Source<'a>) {
        self.arrivals += 1;
        self.sources.insert((source.size(), self.arrivals), source);
    }

    fn next_draft(
        &mut self,
        grammar: &Grammar,
        limits: &Limits,
    ) -> Result<Option<Draft>, LimitError> {
        while let Some((_, mut source)) = self.sources.pop_first() {
            match source.turn(grammar, limits)? {
                Turn::Offers(draft) => {
                    self.push(source);
                    return draft.completed(grammar, limits).map(Some);
                }
                Turn::Passes => self.push(source),
                Turn::Ends => {}
            }
        }
        Ok(None)
    }
}

/// Each component, with the terms of `b` that it makes.
pub(super) fn components<'a>(
    occurrences: &'a Occurrences,
    limits: &Limits,
) -> Solutions<'a, (Component, Column)> {
    let limits = limits.clone();
    let grammar = &occurrences.grammar;
    let roots: Vec<usize> = occurrences.roots().collect();
    let mut queue = Queue::default();
    queue.push(Source::Roots(roots.into_iter()));
    queue.push(Source::Cycles(Box::new(Cycles::new(occurrences, &limits))));

    let mut seen = HashSet::new();
    let mut states = 0;
    Solutions::from_fn(move || {
        while let Some(draft) = queue.next_draft(grammar, &limits)? {
            let component = draft.component();
            if !occurrences.bounds.admits(&component) || seen.contains(&component) {
                continue;
            }
            states += draft.len() as u128;
            admit_states(states, &limits)?;
            seen.insert(component.clone());
            let column = draft.column(grammar);
            queue.push(Source::Moves(Moves::from(draft)));
            return Ok(Some((component, column)));
        }
        Ok(None)
    })
}

/// The columns of finitely many components, each with the number that have it.
pub(super) fn columns(
    occurrences: &Occurrences,
    limits: &Limits,
) -> Result<Vec<(Column, Natural)>, LimitError> {
    if let Some(columns) = occurrences.injective_columns(limits)? {
        return Ok(columns);
    }
    if !occurrences.admitted.is_empty()
        && let Some(longest) = occurrences.bounds.cycles().lcm()
    {
        // Some component has a cycle of that length.
        admit_states(longest.to_u64().unwrap_or(u64::MAX).into(), limits)?;
    }
    let mut numbers: HashMap<Column, Natural> = HashMap::new();
    for component in components(occurrences, limits) {
        let (_, column) = component?;
        *numbers.entry(column).or_default() += Natural::ONE;
    }
    Ok(numbers.into_iter().collect())
}

/// The closed walks, by rising length and then by their first link.
struct Cycles<'a> {
    occurrences: &'a Occurrences,
    walks: Walks<'a>,
    length: usize,
    /// The first links that are left for this length.
    starts: std::slice::Iter<'a, Link>,
    /// The walk of the last turn.
    walk: Option<Vec<Link>>,
}

impl<'a> Cycles<'a> {
    fn new(occurrences: &'a Occurrences, limits: &Limits) -> Self {
        Self {
            occurrences,
            walks: Walks::new(&occurrences.links, limits),
            length: 0,
            starts: [].iter(),
            walk: None,
        }
    }

    fn turn(&mut self, limits: &Limits) -> Result<Turn, LimitError> {
        if let Some(walk) = self.walk.take() {
            self.walk = self.walks.after(walk)?;
        }
        while self.walk.is_none() {
            let Some(&start) = self.starts.next() else {
                return self.lengthen(limits);
            };
            self.walk = self.walks.first(start, self.length)?;
        }
        Ok(Turn::Offers(Draft::cycle(
            self.walk.as_deref().unwrap_or_default(),
        )))
    }

    /// This takes a turn of its own, as the next admitted length may be far off.
    fn lengthen(&mut self, limits: &Limits) -> Result<Turn, LimitError> {
        let Occurrences {
            admitted, bounds, ..
        } = self.occurrences;
        let is_longest = bounds.cycles().lcm() == Some(Natural::from(self.length as u64));
        if admitted.is_empty() || is_longest {
            return Ok(Turn::Ends);
        }
        self.length += 1;
        admit_states(self.length as u128, limits)?;
        if self.occurrences.admits_length(self.length) {
            self.starts = admitted.iter();
        }
        Ok(Turn::Passes)
    }
}

/// The moves from one component.
struct Moves {
    draft: Draft,
    states: std::ops::Range<usize>,
    /// How many rules the first of those states has been given.
    tried: usize,
}

impl From<Draft> for Moves {
    fn from(draft: Draft) -> Self {
        Self {
            states: draft.inner_states(),
            draft,
            tried: 0,
        }
    }
}

impl Moves {
    fn turn(&mut self, grammar: &Grammar) -> Turn {
        while !self.states.is_empty() {
            let state = self.states.start;
            let current = self.draft.rule_at(state);
            let rules = &grammar.productive[grammar.rules[current].head];
            while let Some(&rule) = rules.get(self.tried) {
                self.tried += 1;
                if rule != current {
                    return Turn::Offers(self.draft.pruned(state, rule));
                }
            }
            self.states.start += 1;
            self.tried = 0;
        }
        Turn::Ends
    }
}
