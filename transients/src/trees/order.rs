//! The order of trees, after Naquin and Gadouleau (arXiv:2210.11270).
//!
//! Two trees compare as their cuts do, at the least depth `k` where those differ. There, the
//! greater is the one that has more of the greatest tree in which their children differ. With the
//! children of each root in falling order, that is the lexicographic order of the numbers of
//! children, read breadth first.
//!
//! So cutting keeps the order. Multiplying by a tree `u` that is `k` deep keeps it strict. For the
//! difference of the children, cut at `k - 1`, vanishes when it is cut once more. It therefore
//! kills the shallower children of `u`, and on the deepest ones the claim holds by induction.
//!
//! A comparison costs at most the size of the smaller tree, and mostly ends near the roots.

use std::cmp::Ordering;

use smallvec::SmallVec;

use super::store::Trees;
use super::tree::Tree;

/// Trees at the same place of two rows, as far as they differ.
type Pairs = SmallVec<[Tree; 2], 8>;

/// How two rows of trees differ.
#[derive(Clone, Copy)]
pub(crate) struct Difference {
    /// The least depth at which the cuts of some pair differ.
    pub(crate) depth: u32,
    /// How the first such pair compares.
    pub(crate) order: Ordering,
}

impl Trees {
    #[inline]
    pub(crate) fn compare(&self, s: Tree, t: Tree) -> Ordering {
        let by_degree = self.degree(s).cmp(&self.degree(t));
        by_degree.then_with(|| self.compare_rows([[s, t]], u32::MAX))
    }

    /// Compares two rows of trees, which are given place by place, and cut at `depth`.
    pub(crate) fn compare_rows(
        &self,
        pairs: impl IntoIterator<Item = [Tree; 2]>,
        depth: u32,
    ) -> Ordering {
        let difference = self.difference(pairs, depth);
        difference.map_or(Ordering::Equal, |difference| difference.order)
    }

    /// How two rows differ, if they do when they are cut at `depth`.
    pub(crate) fn difference(
        &self,
        pairs: impl IntoIterator<Item = [Tree; 2]>,
        depth: u32,
    ) -> Option<Difference> {
        let mut level = Pairs::new();
        for [s, t] in pairs {
            let order = self.degree(s).cmp(&self.degree(t));
            if order.is_ne() {
                return Some(Difference { depth: 1, order });
            }
            if s != t {
                level.push([s, t]);
            }
        }
        self.difference_below(level, depth)
    }

    /// The two trees of each pair have equally many children.
    fn difference_below(&self, mut level: Pairs, most_depth: u32) -> Option<Difference> {
        let mut depth = 1;
        while !level.is_empty() && depth < most_depth {
            depth += 1;
            for pair in std::mem::take(&mut level) {
                self.pair_children(pair, &mut level);
            }
            for &[s, t] in &level {
                let order = self.degree(s).cmp(&self.degree(t));
                if order.is_ne() {
                    return Some(Difference { depth, order });
                }
            }
        }
        None
    }

    /// Pairs the children of two trees in falling order. Equal pairs in a row are noted once.
    fn pair_children(&self, [s, t]: [Tree; 2], pairs: &mut Pairs) {
        let mut others = self.branches(t).iter();
        let mut other = Tree::LEAF;
        let mut other_copies = 0;
        for branch in self.branches(s) {
            let mut copies = branch.copies;
            while copies > 0 {
                if other_copies == 0 {
                    let next = others.next().expect("both have equally many children");
                    other = next.tree;
                    other_copies = next.copies;
                }
                if branch.tree != other {
                    pairs.push([branch.tree, other]);
                }
                let paired = copies.min(other_copies);
                copies -= paired;
                other_copies -= paired;
            }
        }
    }
}
