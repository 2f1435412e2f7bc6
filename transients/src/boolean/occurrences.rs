//! Which rules of a [grammar](super::grammar) occur in some component within the bounds.
//!
//! A rule occurs on a cycle if it has an admitted [link](super::walks). It occurs off a cycle if it
//! is productive, and productive rules lead down to it from a root or from a state on a cycle. A
//! breadth-first search finds it at its least depth, which leaves it the most room under a bound on
//! chains. All this takes polynomial time, and the search leaves a trail to a witness.

use std::collections::VecDeque;

use formal_sums::covers::{self, Column};
use formal_sums::{LimitError, Limits, Natural};
use fsum_transformations::Component;
use hashbrown::HashSet;

use super::draft::{Draft, admit_states};
use super::grammar::Grammar;
use super::walks::{Link, Links, Walks};
use crate::bounds::Bounds;

/// The image of a state that is on no cycle.
#[derive(Clone, Copy, Debug)]
enum Image {
    /// The state is a root.
    None,
    OnCycle(Link),
    /// A state on no cycle, with this rule.
    OffCycle(usize),
}

/// The rules that can be reached from some first ones, each with where it was first met.
#[derive(Clone, Debug)]
struct Descent(Vec<Option<Image>>);

impl Descent {
    /// No chain below a first rule may have more than `room` states.
    fn new(grammar: &Grammar, first: Vec<(usize, Image)>, room: usize) -> Self {
        let mut images = vec![None; grammar.rules.len()];
        let mut is_expanded = vec![false; grammar.stems()];
        let with_room = |(rule, image)| (rule, image, room);
        let mut pending: VecDeque<_> = first.into_iter().map(with_room).collect();
        while let Some((rule, image, room)) = pending.pop_front() {
            let has_room = grammar.heights[rule].is_some_and(|height| height <= room);
            if !has_room || images[rule].is_some() {
                continue;
            }
            images[rule] = Some(image);
            for group in &grammar.rules[rule].body {
                if !is_expanded[group.stem] {
                    is_expanded[group.stem] = true;
                    for &below in &grammar.productive[group.stem] {
                        pending.push_back((below, Image::OffCycle(rule), room - 1));
                    }
                }
            }
        }
        Self(images)
    }

    fn rules(&self) -> impl Iterator<Item = (usize, Image)> {
        let images = self.0.iter().enumerate();
        images.filter_map(|(rule, image)| Some((rule, (*image)?)))
    }
}

/// A way for a rule to occur.
#[derive(Clone, Copy)]
enum Sighting<'a> {
    OnCycle(Link),
    OffCycle(&'a Descent, usize),
}

#[derive(Clone, Debug)]
pub(super) struct Occurrences {
    pub(super) grammar: Grammar,
    pub(super) bounds: Bounds,
    pub(super) links: Links,
    /// The links on admitted cycles.
    pub(super) admitted: Vec<Link>,
    from_cycles: Descent,
    from_roots: Descent,
}

impl Occurrences {
    pub(super) fn find(
        grammar: Grammar,
        bounds: &Bounds,
        limits: &Limits,
    ) -> Result<Self, LimitError> {
        let links = Links::of(&grammar);
        let admitted = links.admitted(bounds.cycles(), limits)?;

        let mut beside_cycles = Vec::new();
        let mut stems = HashSet::new();
        for &link in &admitted {
            for stem in grammar.rules[link.rule].stems_beside(link.to) {
                if stems.insert(stem) {
                    let rules = grammar.productive[stem].iter();
                    beside_cycles.extend(rules.map(|&rule| (rule, Image::OnCycle(link))));
                }
            }
            limits.tick(1)?;
        }

        let rules = 0..grammar.rules.len();
        let roots = rules.filter(|&rule| grammar.rules[rule].made_as_root.is_some());
        let roots = roots.map(|rule| (rule, Image::None)).collect();
        // The search never goes as deep as a bound that is no machine word.
        let height = bounds.chains().height().and_then(Natural::to_usize);
        Ok(Self {
            from_cycles: Descent::new(&grammar, beside_cycles, usize::MAX),
            from_roots: Descent::new(&grammar, roots, height.unwrap_or(usize::MAX)),
            bounds: bounds.clone(),
            grammar,
            links,
            admitted,
        })
    }

    /// Each way for a rule to occur, with what it makes there. Trees come first, because a bound
    /// can force a cycle to be very long.
    fn sightings(&self) -> Vec<(Sighting<'_>, &Column)> {
        let rules = &self.grammar.rules;
        let mut sightings = Vec::new();
        for (rule, image) in self.from_roots.rules() {
            let made = match (image, &rules[rule].made_as_root) {
                (Image::None, Some(made_as_root)) => made_as_root,
                _ => &rules[rule].made,
            };
            sightings.push((Sighting::OffCycle(&self.from_roots, rule), made));
        }
        for &link in &self.admitted {
            sightings.push((Sighting::OnCycle(link), &rules[link.rule].made));
        }
        for (rule, _) in self.from_cycles.rules() {
            sightings.push((
                Sighting::OffCycle(&self.from_cycles, rule),
                &rules[rule].made,
            ));
        }
        sightings
    }

    /// The first of so many terms of `b` that no component makes.
    pub(super) fn unmade(&self, terms: usize) -> Option<usize> {
        covers::uncovered(self.sightings().into_iter().map(|(_, made)| made), terms)
    }

    /// The rules that occur at a root.
    pub(super) fn roots(&self) -> impl Iterator<Item = usize> {
        let is_root = |(_, image): &(usize, Image)| matches!(image, Image::None);
        self.from_roots
            .rules()
            .filter(is_root)
            .map(|(rule, _)| rule)
    }

    /// Whether every component is a cycle or a chain.
    fn are_injective(&self) -> bool {
        let on_cycles = self.admitted.iter().map(|link| link.rule);
        let mut rules = on_cycles.chain(self.from_roots.rules().map(|(rule, _)| rule));
        rules.all(|rule| self.grammar.rules[rule].is_unbranched())
    }

    /// Whether the components are infinitely many: a cycle can be wound, or a tree pumped, with no
    /// bound to stop it. Otherwise their lengths and depths are bounded, and so are their sizes.
    pub(super) fn are_infinite(&self) -> bool {
        let is_recursive = self.grammar.recursive_rules();
        let pumps = |descent: &Descent| descent.rules().any(|(rule, _)| is_recursive[rule]);
        let winds = !self.admitted.is_empty() && self.bounds.cycles().lcm().is_none();
        let has_any_height = self.bounds.chains().height().is_none();
        winds || pumps(&self.from_cycles) || (has_any_height && pumps(&self.from_roots))
    }

    /// If the components are finitely many cycles and chains, their columns and their numbers.
    ///
    /// All cycles make the same. A chain is told by the rule of its root, except that the chains of
    /// more than `k` states share one, which is recursive.
    pub(super) fn injective_columns(
        &self,
        limits: &Limits,
    ) -> Result<Option<Vec<(Column, Natural)>>, LimitError> {
        if !self.are_injective() {
            return Ok(None);
        }
        let mut columns = Vec::new();
        if let (Some(link), Some(lcm)) = (self.admitted.first(), self.bounds.cycles().lcm()) {
            let made = self.grammar.rules[link.rule].made.clone();
            columns.push((made, lcm.count_divisors(limits)?));
        }
        let is_recursive = self.grammar.recursive_rules();
        for rule in self.roots() {
            let shortest = Draft::root(rule).completed(&self.grammar, limits)?;
            let longer = match self.bounds.chains().height() {
                Some(height) if is_recursive[rule] => height - Natural::from(shortest.len() as u64),
                _ => Natural::ZERO,
            };
            columns.push((shortest.column(&self.grammar), longer + Natural::ONE));
        }
        Ok(Some(columns))
    }

    /// Different components that together make all that any component does.
    pub(super) fn witnesses(
        &self,
        limits: &Limits,
    ) -> Result<Vec<(Component, Column)>, LimitError> {
        let mut witnesses = Vec::new();
        let mut covered: HashSet<usize> = HashSet::new();
        let mut states = 0;
        for (sighting, made) in self.sightings() {
            if made.basis().all(|place| covered.contains(place)) {
                continue;
            }
            let draft = self.skeleton(sighting, limits)?;
            let draft = draft.completed(&self.grammar, limits)?;
            states += draft.len() as u128;
            admit_states(states, limits)?;
            let column = draft.column(&self.grammar);
            covered.extend(column.basis());
            witnesses.push((draft.component(), column));
        }
        Ok(witnesses)
    }

    /// A root or a cycle, and the way from there to the rule.
    fn skeleton(&self, sighting: Sighting<'_>, limits: &Limits) -> Result<Draft, LimitError> {
        let (descent, mut rule) = match sighting {
            Sighting::OnCycle(link) => return self.shortest_cycle(link, limits),
            Sighting::OffCycle(descent, rule) => (descent, rule),
        };
        let mut branch = Vec::new();
        let base = loop {
            match descent.0[rule].expect("the rule was reached") {
                Image::None => break Draft::root(rule),
                Image::OnCycle(link) => {
                    branch.push(rule);
                    break self.shortest_cycle(link, limits)?;
                }
                Image::OffCycle(above) => {
                    branch.push(rule);
                    rule = above;
                }
            }
        };
        Ok(base.with_branch(branch.into_iter().rev()))
    }

    fn shortest_cycle(&self, link: Link, limits: &Limits) -> Result<Draft, LimitError> {
        let mut walks = Walks::new(&self.links, limits);
        let mut length = 0;
        loop {
            length += 1;
            admit_states(length as u128, limits)?;
            limits.tick(1)?;
            if self.admits_length(length)
                && let Some(walk) = walks.first(link, length)?
            {
                return Ok(Draft::cycle(&walk));
            }
        }
    }

    /// Whether a cycle may have this length, given that some may.
    pub(super) fn admits_length(&self, length: usize) -> bool {
        let lcm = self.bounds.cycles().lcm();
        lcm.is_none_or(|lcm| Natural::from(length as u64).divides(&lcm))
    }
}
