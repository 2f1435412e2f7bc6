//! A sum of trees of one depth that is to be split.
//!
//! The *class* of such a tree is its cut one level shorter.

use formal_sums::Natural;
use hashbrown::HashMap;

use crate::trees::{Tree, Trees};

pub(super) struct Term {
    pub(super) tree: Tree,
    class: Tree,
    pub(super) copies: Natural,
}

/// Collects the terms of a [`Dividend`].
#[derive(Default)]
pub(super) struct Collector {
    terms: Vec<Term>,
    places: HashMap<Tree, usize>,
}

impl Collector {
    #[inline]
    pub(super) fn add(&mut self, tree: Tree, class: Tree, copies: &Natural) {
        let place = *self.places.entry(tree).or_insert(self.terms.len());
        match self.terms.get_mut(place) {
            Some(term) => term.copies += copies,
            None => self.terms.push(Term {
                tree,
                class,
                copies: copies.clone(),
            }),
        }
    }

    /// `None` if the sum is 0.
    pub(super) fn finish(self, trees: &Trees) -> Option<Dividend> {
        let Self { terms, places } = self;
        let all = terms.iter().map(|term| term.tree);
        let greatest = all.max_by(|&s, &t| trees.compare(s, t))?;
        let mut by_class: Vec<_> = terms.iter().map(|term| (term.class, term.tree)).collect();
        by_class.sort_unstable();
        Some(Dividend {
            total: terms.iter().map(|term| term.copies.clone()).sum(),
            terms,
            places,
            by_class,
            greatest,
        })
    }
}

/// It is not 0.
pub(super) struct Dividend {
    pub(super) terms: Vec<Term>,
    places: HashMap<Tree, usize>,
    /// Each class with each of its trees, sorted.
    by_class: Vec<(Tree, Tree)>,
    pub(super) greatest: Tree,
    /// The sum of the multiplicities.
    pub(super) total: Natural,
}

impl Dividend {
    #[inline]
    pub(super) fn place_of(&self, tree: Tree) -> Option<usize> {
        self.places.get(&tree).copied()
    }

    pub(super) fn trees_in(&self, class: Tree) -> impl Iterator<Item = Tree> {
        let start = self.by_class.partition_point(|&(other, _)| other < class);
        let later = self.by_class[start..].iter();
        later.map_while(move |&(other, tree)| (other == class).then_some(tree))
    }
}
