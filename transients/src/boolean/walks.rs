//! The cycles that a [grammar](super::grammar) allows, as closed walks on its stems.
//!
//! A state on a cycle has one preimage on the cycle, and finite trees behind the others. So read
//! against its arrows, a cycle is a closed walk along *links*.
//!
//! A closed walk can be repeated. So a link lies on one whose length divides `m` exactly when it
//! lies on one of length `m`. The sets of stems that lead to a given one in 0, 1, 2, … steps soon
//! repeat: among `n` strongly connected stems, after `O(n²)` steps (Wielandt 1950). So `m` may be
//! of any size.

use formal_sums::{LimitError, Limits, Natural, Quantity};
use fsum_injective::cycles;
use hashbrown::HashMap;
use itertools::Itertools;

use super::grammar::Grammar;
use super::graph::strong_components;

/// What a remembered set of stems takes, beside the stems.
const BYTES_PER_LAYER: usize = 96;

/// A rule, with the stem of one preimage. Every other preimage can have a finite tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Link {
    pub(super) from: usize,
    pub(super) rule: usize,
    pub(super) to: usize,
}

/// The links that lie on closed walks.
#[derive(Clone, Debug)]
pub(super) struct Links {
    /// By stem, rising.
    outgoing: Vec<Vec<Link>>,
    /// For each stem, those with a link to it.
    sources: Vec<Vec<usize>>,
}

impl Links {
    pub(super) fn of(grammar: &Grammar) -> Self {
        let mut links = Vec::new();
        for (r, rule) in grammar.rules.iter().enumerate() {
            let stems = rule.body.iter().map(|group| group.stem);
            let is_barren = |stem: &usize| grammar.productive[*stem].is_empty();
            // A stem with no finite tree has to be the one on the cycle.
            let ends = match stems.clone().find(is_barren) {
                None => stems.collect(),
                Some(stem) if rule.stems_beside(stem).any(|other| is_barren(&other)) => Vec::new(),
                Some(stem) => vec![stem],
            };
            let from = rule.head;
            links.extend(ends.into_iter().map(|to| Link { from, rule: r, to }));
        }
        links.sort();

        let mut successors = vec![Vec::new(); grammar.stems()];
        for link in &links {
            successors[link.from].push(link.to);
        }
        let class = strong_components(&successors);
        let mut outgoing = vec![Vec::new(); grammar.stems()];
        let mut sources = vec![Vec::new(); grammar.stems()];
        for link in links {
            if class[link.from] == class[link.to] {
                outgoing[link.from].push(link);
                sources[link.to].push(link.from);
            }
        }
        Self { outgoing, sources }
    }

    /// The links on a cycle that the bounds admit, rising.
    pub(super) fn admitted(
        &self,
        bounds: &cycles::Bounds,
        limits: &Limits,
    ) -> Result<Vec<Link>, LimitError> {
        if *bounds == cycles::Bounds::none() {
            return Ok(Vec::new());
        }
        let Some(length) = bounds.lcm() else {
            return Ok(self.outgoing.concat());
        };
        let mut admitted = Vec::new();
        for links in &self.outgoing {
            let mut walks = Walks::new(self, limits);
            for &link in links {
                if walks.closes(link, &length)? {
                    admitted.push(link);
                }
            }
        }
        Ok(admitted)
    }
}

/// The stems that lead to one stem in exactly 0, 1, 2, … steps, as far as they are known.
struct Layers {
    /// Each rises.
    sets: Vec<Vec<usize>>,
    steps_of: HashMap<Vec<usize>, usize>,
    /// The set that follows the last, once that is an earlier one.
    repeats_from: Option<usize>,
}

impl Layers {
    fn towards(stem: usize) -> Self {
        Self {
            sets: vec![vec![stem]],
            steps_of: HashMap::from([(vec![stem], 0)]),
            repeats_from: None,
        }
    }

    fn get(&self, steps: &Natural) -> Option<&Vec<usize>> {
        if let Some(set) = steps.to_usize().and_then(|steps| self.sets.get(steps)) {
            return Some(set);
        }
        let start = self.repeats_from?;
        let period = Natural::from((self.sets.len() - start) as u64);
        let phase = (steps - Natural::from(start as u64)) % period;
        Some(&self.sets[start + phase.to_usize()?])
    }

    /// Finds the next set, and returns its size.
    fn deepen(&mut self, links: &Links) -> usize {
        let last = &self.sets[self.sets.len() - 1];
        let sources = last.iter().flat_map(|&stem| &links.sources[stem]);
        let next = sources.copied().sorted().dedup().collect_vec();
        let size = next.len();
        self.repeats_from = self.steps_of.get(&next).copied();
        if self.repeats_from.is_none() {
            self.steps_of.insert(next.clone(), self.sets.len());
            self.sets.push(next);
        }
        size
    }
}

/// Finds closed walks of given lengths, and never enters a dead end.
pub(super) struct Walks<'a> {
    links: &'a Links,
    limits: Limits,
    /// By the stem that they lead to.
    layers: HashMap<usize, Layers>,
    bytes: u128,
}

impl<'a> Walks<'a> {
    pub(super) fn new(links: &'a Links, limits: &Limits) -> Self {
        Self {
            links,
            limits: limits.clone(),
            layers: HashMap::new(),
            bytes: 0,
        }
    }

    /// Whether some walk of so many steps leads from one stem to the other.
    fn leads(&mut self, from: usize, to: usize, steps: &Natural) -> Result<bool, LimitError> {
        let layers = self.layers.entry(to).or_insert_with(|| Layers::towards(to));
        loop {
            if let Some(set) = layers.get(steps) {
                return Ok(set.binary_search(&from).is_ok());
            }
            let size = layers.deepen(self.links);
            // Each set is kept twice.
            self.bytes += (BYTES_PER_LAYER + 2 * size * size_of::<usize>()) as u128;
            self.limits
                .check_count(Quantity::WorkingBytes, self.bytes)?;
            self.limits.tick(size as u64)?;
        }
    }

    /// Whether the link lies on a closed walk of this length, which is not 0.
    fn closes(&mut self, link: Link, length: &Natural) -> Result<bool, LimitError> {
        self.leads(link.to, link.from, &(length - Natural::ONE))
    }

    /// The first closed walk of this length that starts with the link.
    pub(super) fn first(
        &mut self,
        link: Link,
        length: usize,
    ) -> Result<Option<Vec<Link>>, LimitError> {
        if !self.closes(link, &Natural::from(length as u64))? {
            return Ok(None);
        }
        self.completed(vec![link], length).map(Some)
    }

    /// The next closed walk with the same length and first link, in lexicographic order.
    pub(super) fn after(&mut self, mut walk: Vec<Link>) -> Result<Option<Vec<Link>>, LimitError> {
        let length = walk.len();
        while let Some(last) = walk.pop()
            && !walk.is_empty()
        {
            if let Some(link) = self.next_link(&walk, length, Some(last))? {
                walk.push(link);
                return self.completed(walk, length).map(Some);
            }
        }
        Ok(None)
    }

    fn completed(&mut self, mut walk: Vec<Link>, length: usize) -> Result<Vec<Link>, LimitError> {
        while walk.len() < length {
            let link = self.next_link(&walk, length, None)?;
            walk.push(link.expect("the walk can be closed"));
        }
        Ok(walk)
    }

    /// The first link beyond `tried` with which the walk can go on and close at this length.
    fn next_link(
        &mut self,
        walk: &[Link],
        length: usize,
        tried: Option<Link>,
    ) -> Result<Option<Link>, LimitError> {
        let start = walk[0].from;
        let end = walk[walk.len() - 1].to;
        let steps_left = Natural::from((length - walk.len() - 1) as u64);
        for &link in &self.links.outgoing[end] {
            if Some(link) > tried && self.leads(link.to, start, &steps_left)? {
                return Ok(Some(link));
            }
        }
        Ok(None)
    }
}
