//! Components whose states are labelled with the rules of a [grammar](super::grammar).

use formal_sums::covers::Column;
use formal_sums::{Boolean, LimitError, Limits, Quantity};
use fsum_transformations::{Component, PartialMap};
use hashbrown::HashMap;
use itertools::Itertools;

use super::grammar::Grammar;
use super::walks::Link;

/// What a state takes, here and while its component is put in canonical form.
const BYTES_PER_STATE: u128 = 64;

#[derive(Clone, Copy, Debug)]
struct State {
    image: Option<usize>,
    rule: usize,
}

/// A connected map with a rule at each state. Until it is [complete](Self::completed), a state may
/// lack some of the preimages that its rule asks for.
#[derive(Clone, Debug, Default)]
pub(super) struct Draft {
    /// The cycle or the root comes first, and each other state after its image.
    states: Vec<State>,
    /// The length of the cycle, or 0.
    period: usize,
}

impl Draft {
    pub(super) fn root(rule: usize) -> Self {
        Self {
            states: vec![State { image: None, rule }],
            period: 0,
        }
    }

    /// The cycle of a closed walk. The state 0 has the rule of its first link.
    pub(super) fn cycle(walk: &[Link]) -> Self {
        let period = walk.len();
        let state = |(i, link): (usize, &Link)| State {
            image: Some((i + period - 1) % period),
            rule: link.rule,
        };
        Self {
            states: walk.iter().enumerate().map(state).collect(),
            period,
        }
    }

    /// Hangs a chain of new states behind the state 0.
    pub(super) fn with_branch(mut self, rules: impl IntoIterator<Item = usize>) -> Self {
        let mut image = Some(0);
        for rule in rules {
            self.states.push(State { image, rule });
            image = Some(self.states.len() - 1);
        }
        self
    }

    /// Gives each state the preimages that it lacks, each with the lowest tree of its stem.
    pub(super) fn completed(
        mut self,
        grammar: &Grammar,
        limits: &Limits,
    ) -> Result<Self, LimitError> {
        // By image and stem.
        let mut present: HashMap<(Option<usize>, usize), usize> = HashMap::new();
        for state in &self.states {
            let stem = grammar.rules[state.rule].head;
            *present.entry((state.image, stem)).or_default() += 1;
        }
        let mut next = 0;
        while let Some(&State { rule, .. }) = self.states.get(next) {
            let image = Some(next);
            for group in &grammar.rules[rule].body {
                let lacking = group.copies - present.get(&(image, group.stem)).unwrap_or(&0);
                if lacking > 0 {
                    let states = self.states.len() + lacking;
                    admit_states(states as u128, limits)?;
                    let rule = grammar.productive[group.stem][0];
                    self.states.resize(states, State { image, rule });
                }
            }
            next += 1;
        }
        limits.tick(next as u64)?;
        Ok(self)
    }

    pub(super) fn len(&self) -> usize {
        self.states.len()
    }

    /// The states that are neither on the cycle nor the root.
    pub(super) fn inner_states(&self) -> std::ops::Range<usize> {
        self.period.max(1)..self.states.len()
    }

    pub(super) fn rule_at(&self, state: usize) -> usize {
        self.states[state].rule
    }

    /// The draft with another rule at one inner state, and nothing behind that state.
    pub(super) fn pruned(&self, changed: usize, rule: usize) -> Self {
        let mut states = self.states[..=changed].to_vec();
        states[changed].rule = rule;
        // The new number of each state that keeps its preimages.
        let mut numbers = Vec::from_fn(changed, Some);
        numbers.push(None);
        for state in &self.states[changed + 1..] {
            let image = state.image.and_then(|image| numbers[image]);
            if image.is_some() {
                numbers.push(Some(states.len()));
                states.push(State { image, ..*state });
            } else {
                numbers.push(None);
            }
        }
        Self {
            states,
            period: self.period,
        }
    }

    pub(super) fn component(&self) -> Component {
        let map = PartialMap::new(self.states.iter().map(|state| state.image));
        let sum = map.expect("each image is a state").components();
        let (component, _) = sum.into_iter().next().expect("there is a state");
        component
    }

    /// The terms of `b` that it makes, once it is complete.
    pub(super) fn column(&self, grammar: &Grammar) -> Column {
        let rules = self.states.iter().map(|state| state.rule).unique();
        let mut columns = rules.map(|r| &grammar.rules[r].made).collect_vec();
        if self.period == 0 {
            columns.extend(&grammar.rules[self.rule_at(0)].made_as_root);
        }
        let places = columns.into_iter().flat_map(Column::basis).copied();
        Column::from_basis(Boolean, places)
    }
}

/// Admits drafts with so many states in all.
pub(super) fn admit_states(states: u128, limits: &Limits) -> Result<(), LimitError> {
    limits.check_count(Quantity::States, states)?;
    limits.check_count(Quantity::WorkingBytes, states * BYTES_PER_STATE)
}
