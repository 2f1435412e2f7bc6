//! The components with no cycle of a quotient, when `a` has a cycle.
//!
//! The long division of profiles finds them, with a step for each different in-tree of `x`. This
//! one takes a step for each component. For a tree `y`, the components of `a·y` are
//! `profile(a)·y + roots(a)·(profile(y) - y)`. The second part is shallower than `y`, so the
//! greatest of the deepest is the same product as in any long division.

use std::cmp::Ordering;

use formal_sums::{LimitError, Limits};

use crate::long_division::{self, Sum, Terms, Verdict, Wanted};
use crate::necklaces::Store;
use crate::systems::{Stored, forest_of, roots};
use crate::trees::Tree;

/// The sum of trees `x` for which `a·x` has the components `b`.
pub(super) fn divide(
    store: &mut Store,
    a: &Stored,
    b: Sum<Tree>,
) -> Result<Verdict<Tree>, LimitError> {
    let depth = store.trees.depth_of_sum(&b).unwrap_or(0);
    let profile = store.profile(a, depth)?;
    let a_roots = roots(a);
    long_division::solve(&mut Components { store, a_roots }, vec![profile], b)
}

/// Trees as whole components, which are multiplied by the profile of `a` alone.
struct Components<'a> {
    store: &'a mut Store,
    a_roots: Sum<Tree>,
}

impl Terms for Components<'_> {
    type Term = Tree;

    fn limits(&self) -> &Limits {
        self.store.limits()
    }

    fn depth(&self, tree: Tree) -> u32 {
        self.store.trees.depth(tree)
    }

    fn compare(&self, s: Tree, t: Tree) -> Ordering {
        self.store.trees.compare(s, t)
    }

    fn cut_sum(&mut self, sum: &Sum<Tree>, depth: u32) -> Result<Sum<Tree>, LimitError> {
        self.store.trees.cut_sum(sum, depth)
    }

    fn times(
        &mut self,
        profile: &Sum<Tree>,
        y: Tree,
        wanted: Wanted,
    ) -> Result<Option<Sum<Tree>>, LimitError> {
        let Some(with_root) = self.store.trees.times(profile, y, wanted)? else {
            return Ok(None);
        };
        let y = forest_of(&Sum::from(y));
        let with_others = self.store.roots_times_others(&self.a_roots, &y, wanted)?;
        Ok(with_others.map(|with_others| with_root + with_others))
    }

    fn quotient(&mut self, r: Tree, divisor: Tree) -> Result<Option<Tree>, LimitError> {
        self.store.trees.quotient(r, divisor)
    }

    fn root(&mut self, r: Tree, power: usize) -> Result<Option<Tree>, LimitError> {
        self.store.trees.root(r, power)
    }
}
