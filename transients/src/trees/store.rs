//! The trees that have been met, each under one number.

use std::hash::BuildHasher;

use formal_sums::{LimitError, Limits, Quantity};
use hashbrown::{DefaultHashBuilder, HashMap, HashTable};

use super::memo::Memo;
use super::tree::{Branch, Tree};

/// The clock is read, and the size checked, after this many steps.
const STEPS_PER_TICK: u32 = 1 << 12;
/// An odd multiplier that spreads the 32 bits of a kept hash over the 64 that a table reads.
const SPREAD: u64 = 0x9e37_79b9_7f4a_7c15;

#[derive(Clone, Copy, Default)]
struct Root {
    /// Its branches are `first..end` in the list of all.
    first: u32,
    end: u32,
    depth: u32,
    degree: u32,
    /// `u32::MAX` stands for that many or more.
    states: u32,
    /// The first tree that had this as the child with the highest number. That one is not hashed,
    /// and so a deep tree is read and built without a miss of the cache for each level.
    first_parent: Option<Tree>,
}

/// The hash is kept so that a table which grows need not visit the trees.
struct Entry {
    tree: Tree,
    hash: u32,
}

pub(crate) struct Trees {
    roots: Vec<Root>,
    /// Those of each tree, from the greatest in [the order](super::order) to the least.
    branches: Vec<Branch>,
    table: HashTable<Entry>,
    hasher: DefaultHashBuilder,
    /// By tree and depth.
    pub(super) cuts: Memo<u32, Tree>,
    /// By two factors of one depth, the higher number first.
    pub(super) products: Memo<Tree, Tree>,
    /// By a dividend and a divisor of one depth.
    pub(super) quotients: Memo<Tree, Option<Tree>>,
    /// By tree and power.
    pub(super) nth_roots: HashMap<(Tree, usize), Option<Tree>>,
    /// By depth.
    pub(super) paths: Vec<Tree>,
    pub(crate) limits: Limits,
    steps_since_tick: u32,
}

impl Trees {
    pub(crate) fn new(limits: &Limits) -> Self {
        let leaf = Root {
            states: 1,
            ..Root::default()
        };
        Self {
            roots: vec![leaf],
            branches: Vec::new(),
            table: HashTable::new(),
            hasher: DefaultHashBuilder::default(),
            cuts: Memo::new(),
            products: Memo::new(),
            quotients: Memo::new(),
            nth_roots: HashMap::new(),
            paths: vec![Tree::LEAF],
            limits: limits.clone(),
            steps_since_tick: 0,
        }
    }

    #[inline]
    fn root_of(&self, tree: Tree) -> &Root {
        &self.roots[tree.index()]
    }

    /// The different children, from the greatest to the least.
    #[inline]
    pub(crate) fn branches(&self, tree: Tree) -> &[Branch] {
        let root = self.root_of(tree);
        &self.branches[root.first as usize..root.end as usize]
    }

    /// The most arrows from a leaf to the root.
    #[inline]
    pub(crate) fn depth(&self, tree: Tree) -> u32 {
        self.root_of(tree).depth
    }

    /// The number of children.
    #[inline]
    pub(crate) fn degree(&self, tree: Tree) -> u32 {
        self.root_of(tree).degree
    }

    /// The number of states, or `u32::MAX` if there are more.
    pub(crate) fn states(&self, tree: Tree) -> u32 {
        self.root_of(tree).states
    }

    /// The tree with these children. They may repeat and come in any order, and are overwritten.
    pub(crate) fn join(&mut self, children: &mut [Branch]) -> Result<Tree, LimitError> {
        self.step()?;
        let children = collect_equal(children).ok_or_else(too_many_states)?;
        match self.look_up(children) {
            Some(tree) => Ok(tree),
            None => self.insert(children),
        }
    }

    /// As [`join`](Self::join), if that tree has been met.
    pub(crate) fn find(&self, children: &mut [Branch]) -> Option<Tree> {
        let children = collect_equal(children)?;
        self.look_up(children)
    }

    #[inline]
    fn hash(&self, children: &[Branch]) -> u32 {
        self.hasher.hash_one(children) as u32
    }

    /// The children are different, and their numbers rise.
    #[inline]
    fn look_up(&self, children: &[Branch]) -> Option<Tree> {
        let Some(highest) = children.last() else {
            return Some(Tree::LEAF);
        };
        let first_parent = self.root_of(highest.tree).first_parent?;
        let is_a_child = |branch: &Branch| {
            let place = children.binary_search_by_key(&branch.tree, |child| child.tree);
            place.is_ok_and(|place| children[place] == *branch)
        };
        let has_these_children = |tree: Tree| {
            let branches = self.branches(tree);
            branches.len() == children.len() && branches.iter().all(is_a_child)
        };
        if has_these_children(first_parent) {
            return Some(first_parent);
        }
        let hash = self.hash(children);
        let is_match = |entry: &Entry| entry.hash == hash && has_these_children(entry.tree);
        let entry = self.table.find(spread(hash), is_match)?;
        Some(entry.tree)
    }

    /// The children are different, their numbers rise, and there is one.
    fn insert(&mut self, children: &mut [Branch]) -> Result<Tree, LimitError> {
        let root = self.root_with(children)?;
        // Each tree but the leaf has a branch of its own, so its number fits too.
        let tree = Tree::at(self.roots.len() as u32);
        let highest = children[children.len() - 1].tree;
        match &mut self.roots[highest.index()].first_parent {
            first_parent @ None => *first_parent = Some(tree),
            Some(_) => {
                let hash = self.hash(children);
                let rehash = |entry: &Entry| spread(entry.hash);
                self.table
                    .insert_unique(spread(hash), Entry { tree, hash }, rehash);
            }
        }
        children.sort_unstable_by(|s, t| self.compare(t.tree, s.tree));
        self.roots.push(root);
        self.branches.extend_from_slice(children);
        Ok(tree)
    }

    /// The root of a new tree, whose branches will come after all others.
    fn root_with(&self, children: &[Branch]) -> Result<Root, LimitError> {
        let end = self.branches.len() + children.len();
        let mut root = Root {
            first: self.branches.len() as u32,
            end: u32::try_from(end).map_err(|_| too_many_states())?,
            states: 1,
            ..Root::default()
        };
        for &Branch { tree, copies } in children {
            root.depth = root.depth.max(self.depth(tree) + 1);
            root.degree = root
                .degree
                .checked_add(copies)
                .ok_or_else(too_many_states)?;
            let below = self.states(tree).saturating_mul(copies);
            root.states = root.states.saturating_add(below);
        }
        Ok(root)
    }

    /// Counts a step of work. Now and then it checks the limits.
    #[inline]
    pub(crate) fn step(&mut self) -> Result<(), LimitError> {
        self.steps_since_tick += 1;
        if self.steps_since_tick < STEPS_PER_TICK {
            return Ok(());
        }
        self.steps_since_tick = 0;
        let tables = [self.branches.len(), self.cuts.len(), self.products.len()];
        for entries in tables {
            self.limits.check_count(Quantity::Trees, entries as u128)?;
        }
        self.limits.tick(STEPS_PER_TICK.into())
    }
}

#[inline]
fn spread(hash: u32) -> u64 {
    u64::from(hash).wrapping_mul(SPREAD)
}

/// Sorts by number and adds up equal trees, at the start of the slice. `None` on overflow.
#[inline]
fn collect_equal(children: &mut [Branch]) -> Option<&mut [Branch]> {
    children.sort_unstable_by_key(|child| child.tree);
    let mut different = 0;
    for place in 0..children.len() {
        let child = children[place];
        match children[..different].last_mut() {
            Some(last) if last.tree == child.tree => {
                last.copies = last.copies.checked_add(child.copies)?;
            }
            _ => {
                children[different] = child;
                different += 1;
            }
        }
    }
    Some(&mut children[..different])
}

/// States are numbered in 32 bits, whatever the limits say.
pub(crate) fn too_many_states() -> LimitError {
    LimitError::Size {
        quantity: Quantity::States,
        limit: u128::from(u32::MAX) - 1,
    }
}
