//! The necklaces that have been met, each under one number, and the cuts of their in-trees.

use std::sync::Arc;

use formal_sums::{LimitError, Limits, Quantity};
use hashbrown::HashMap;

use super::order::greatest_rotation;
use crate::long_division::Wanted;
use crate::trees::{Branch, Branches, Tree, Trees};

/// The number of a necklace.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Necklace(u32);

impl Necklace {
    /// One leaf: the necklace of every plain cycle, and the identity.
    pub(crate) const BARE: Self = Self(0);
}

/// A place of a necklace, and the infinite in-tree there.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Place {
    necklace: Necklace,
    index: u32,
}

/// All the trees and necklaces of one problem.
pub(crate) struct Store {
    pub(crate) trees: Trees,
    /// The beads along the arrows, in their greatest rotation.
    words: Vec<Arc<[Tree]>>,
    numbers: HashMap<Arc<[Tree]>, Necklace>,
    /// The number of beads in all the words, and in the longest.
    beads: usize,
    pub(super) longest_period: usize,
    /// By place and depth.
    cuts: HashMap<(Place, u32), Tree>,
    /// By two factors, the lower number first. There is a necklace for each way to align them.
    pub(super) products: HashMap<[Necklace; 2], Arc<[Necklace]>>,
    /// By dividend and divisor.
    pub(super) quotients: HashMap<[Necklace; 2], Option<Necklace>>,
    /// By necklace and power.
    pub(super) nth_roots: HashMap<(Necklace, usize), Option<Necklace>>,
}

impl Store {
    pub(crate) fn new(limits: &Limits) -> Self {
        let bare: Arc<[Tree]> = Arc::new([Tree::LEAF]);
        Self {
            trees: Trees::new(limits),
            words: vec![bare.clone()],
            numbers: HashMap::from([(bare, Necklace::BARE)]),
            beads: 1,
            longest_period: 1,
            cuts: HashMap::new(),
            products: HashMap::new(),
            quotients: HashMap::new(),
            nth_roots: HashMap::new(),
        }
    }

    pub(crate) fn limits(&self) -> &Limits {
        &self.trees.limits
    }

    /// The beads along the arrows, in their greatest rotation.
    pub(crate) fn word(&self, necklace: Necklace) -> &[Tree] {
        &self.words[necklace.0 as usize]
    }

    pub(crate) fn period(&self, necklace: Necklace) -> usize {
        self.word(necklace).len()
    }

    /// The place so many steps after the start of the word.
    pub(crate) fn place(&self, necklace: Necklace, steps: usize) -> Place {
        let index = (steps % self.period(necklace)) as u32;
        Place { necklace, index }
    }

    /// The place whose image this is.
    pub(super) fn before(&self, place: Place) -> Place {
        let steps = place.index as usize + self.period(place.necklace) - 1;
        self.place(place.necklace, steps)
    }

    pub(super) fn bead(&self, place: Place) -> Tree {
        self.word(place.necklace)[place.index as usize]
    }

    /// The necklace of the beads round a cycle, in any rotation.
    pub(crate) fn necklace(&mut self, beads: &[Tree]) -> Result<Necklace, LimitError> {
        let necklace = self.necklace_if(beads, Wanted::Any)?;
        Ok(necklace.expect("any is wanted"))
    }

    /// `None` only if the necklace is not wanted.
    pub(super) fn necklace_if(
        &mut self,
        beads: &[Tree],
        wanted: Wanted,
    ) -> Result<Option<Necklace>, LimitError> {
        let rotation = greatest_rotation(&self.trees, beads);
        let turned = beads.iter().cycle().skip(rotation.start);
        let word: Arc<[Tree]> = turned.take(rotation.period).copied().collect();
        let known = self.numbers.get(&word).copied();
        if known.is_some() || wanted == Wanted::Known {
            return Ok(known);
        }
        self.beads += word.len();
        self.limits()
            .check_count(Quantity::Trees, self.beads as u128)?;
        self.longest_period = self.longest_period.max(word.len());
        let necklace = Necklace(self.words.len() as u32);
        self.words.push(word.clone());
        self.numbers.insert(word, necklace);
        Ok(Some(necklace))
    }

    /// The in-tree at a place, cut at a depth.
    pub(crate) fn cut(&mut self, mut place: Place, mut depth: u32) -> Result<Tree, LimitError> {
        // Walk against the arrows to a cut that is known, and build from there.
        let mut missing = Vec::new();
        let mut tree = Tree::LEAF;
        while depth > 0 {
            if let Some(&known) = self.cuts.get(&(place, depth)) {
                tree = known;
                break;
            }
            missing.push((place, depth));
            place = self.before(place);
            depth -= 1;
        }
        let cuts = self.cuts.len() + missing.len();
        self.limits().check_count(Quantity::Trees, cuts as u128)?;
        for (place, depth) in missing.into_iter().rev() {
            let mut children = Branches::from(self.trees.branches(self.bead(place)));
            for child in &mut children {
                child.tree = self.trees.cut(child.tree, depth - 1)?;
            }
            children.push(Branch::single(tree));
            tree = self.trees.join(&mut children)?;
            self.cuts.insert((place, depth), tree);
        }
        Ok(tree)
    }
}
