//! The [canonical numbering](crate::canonical) of the components of a word.
//!
//! The word has each cycle at its start and all siblings in order. What is left is to number the
//! states breadth first, and that is a stable counting sort by depth.

use std::cmp::Ordering;
use std::ops::Range;

use formal_sums::{FormalSum, N, Natural};

use super::letter::Letter;
use super::word::Entry;
use crate::component::Component;
use crate::generate::text::SumText;
use crate::states::NONE;

/// In the order of the canonical text.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Shape {
    Cycle,
    Chain,
    Branching,
}

/// A component with all its copies, which are next to each other in the word.
#[derive(Clone)]
struct Term {
    shape: Shape,
    /// The states of the first copy.
    states: Range<usize>,
    copies: u32,
    /// Made when it is first asked for.
    component: Option<Component>,
}

impl Term {
    /// The state after its last copy.
    fn end(&self) -> usize {
        self.states.start + self.states.len() * self.copies as usize
    }
}

#[derive(Clone)]
pub(super) struct Numbering {
    /// In the order of the word.
    terms: Vec<Term>,
    /// The indices of the terms, in the order of the canonical text.
    order: Vec<usize>,
    /// The canonical images of each component, where the word has its letters.
    images: Vec<u32>,
    /// While a component is numbered: the number of each state, and the next one for each depth.
    numbers: Vec<u32>,
    next_at_depth: Vec<u32>,
}

impl Numbering {
    pub(super) fn new(states: usize) -> Self {
        Self {
            terms: Vec::new(),
            order: Vec::new(),
            images: vec![0; states],
            numbers: vec![0; states],
            next_at_depth: vec![0; states],
        }
    }

    /// Numbers a word whose first `kept` letters are those of the word numbered last.
    pub(super) fn update(&mut self, word: &[Entry], kept: usize) {
        // A term stands if the letter after it does too, as that letter starts a component.
        while self.terms.last().is_some_and(|term| term.end() >= kept) {
            self.terms.pop();
        }
        let mut start = self.terms.last().map_or(0, Term::end);
        while start < word.len() {
            let states = start..end_of_component(word, start);
            start = states.end;
            let shape = self.number(word, states.clone());
            self.add(shape, states);
        }

        let mut order = std::mem::take(&mut self.order);
        order.clear();
        order.extend(0..self.terms.len());
        order.sort_unstable_by(|&a, &b| self.compare(&self.terms[a], &self.terms[b]));
        self.order = order;
    }

    /// Writes the canonical images of the component on these states.
    fn number(&mut self, word: &[Entry], states: Range<usize>) -> Shape {
        let entries = &word[states.clone()];
        let images = &mut self.images[states.clone()];
        let next_at_depth = &mut self.next_at_depth[..entries.len()];

        next_at_depth.fill(0);
        for entry in entries {
            next_at_depth[entry.letter.depth() as usize] += 1;
        }
        let roots = next_at_depth[0];
        let mut shallower = 0;
        for next in next_at_depth.iter_mut() {
            let at_this_depth = *next;
            *next = shallower;
            shallower += at_this_depth;
        }

        for (state, entry) in states.zip(entries) {
            let next = &mut next_at_depth[entry.letter.depth() as usize];
            self.numbers[state] = *next;
            // For a root this means nothing, and is overwritten below.
            images[*next as usize] = self.numbers[entry.parent as usize];
            *next += 1;
        }

        let length = entries.len() as u32;
        if entries[0].letter == Letter::TREE {
            images[0] = NONE;
            let is_chain = entries[entries.len() - 1].letter.depth() + 1 == length;
            return if is_chain {
                Shape::Chain
            } else {
                Shape::Branching
            };
        }
        for root in 1..roots {
            images[root as usize - 1] = root;
        }
        images[roots as usize - 1] = 0;
        if roots == length {
            Shape::Cycle
        } else {
            Shape::Branching
        }
    }

    /// Adds the component on these states, which has been numbered.
    fn add(&mut self, shape: Shape, states: Range<usize>) {
        if let Some(last) = self.terms.last_mut()
            && self.images[last.states.clone()] == self.images[states.clone()]
        {
            last.copies += 1;
            return;
        }
        self.terms.push(Term {
            shape,
            states,
            copies: 1,
            component: None,
        });
    }

    /// The order of [`Component`].
    fn compare(&self, a: &Term, b: &Term) -> Ordering {
        let key = |term: &Term| {
            let images = &self.images[term.states.clone()];
            (term.shape, images.len(), images)
        };
        key(a).cmp(&key(b))
    }

    pub(super) fn system(&mut self) -> FormalSum<N, Component> {
        let mut terms = Vec::with_capacity(self.terms.len());
        for &index in &self.order {
            let term = &mut self.terms[index];
            let images = &self.images[term.states.clone()];
            let make = || Component::from_canonical(images.to_vec());
            let component = term.component.get_or_insert_with(make);
            terms.push((component.clone(), Natural::from(u64::from(term.copies))));
        }
        FormalSum::from_terms(N, terms)
    }

    pub(super) fn append_text(&self, text: &mut Vec<u8>) {
        let mut sum = SumText::new(text);
        for &index in &self.order {
            let term = &self.terms[index];
            let images = &self.images[term.states.clone()];
            match term.shape {
                Shape::Cycle => sum.add_cycle(term.copies, images.len() as u32),
                Shape::Chain => sum.add_chain(term.copies, images.len() as u32),
                Shape::Branching => sum.add_map(term.copies, images),
            }
        }
        sum.finish();
    }
}

/// The state after the component that starts at `first`.
fn end_of_component(word: &[Entry], first: usize) -> usize {
    // Most often it is the last component, and no search is needed.
    if word[word.len() - 1].first as usize == first {
        return word.len();
    }
    let mut end = first + 1;
    while !word[end].letter.starts_component() {
        end += 1;
    }
    end
}
