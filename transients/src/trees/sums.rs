//! Sums of trees, with any multiplicities.

use std::cmp::{Ordering, Reverse};
use std::collections::BTreeMap;

use formal_sums::{LimitError, Limits, Natural};

use super::store::{Trees, too_many_states};
use super::tree::{Branch, Branches, Tree};
use crate::long_division::{Sum, Terms, Wanted};

impl Trees {
    /// The chain with this many arrows. It is the identity of the trees that are no deeper.
    pub(crate) fn path(&mut self, depth: u32) -> Result<Tree, LimitError> {
        while self.paths.len() <= depth as usize {
            let longest = self.paths[self.paths.len() - 1];
            let longer = self.join(&mut [Branch::single(longest)])?;
            self.paths.push(longer);
        }
        Ok(self.paths[depth as usize])
    }

    pub(crate) fn is_path(&self, tree: Tree) -> bool {
        self.states(tree) == self.depth(tree) + 1
    }

    /// The greatest depth of a term, unless the sum is 0.
    pub(crate) fn depth_of_sum(&self, sum: &Sum<Tree>) -> Option<u32> {
        sum.basis().map(|&tree| self.depth(tree)).max()
    }

    pub(crate) fn children(&self, tree: Tree) -> Sum<Tree> {
        let term = |child: &Branch| (child.tree, u64::from(child.copies).into());
        self.branches(tree).iter().map(term).collect()
    }

    /// The children of all its terms.
    pub(crate) fn children_of_sum(&self, sum: &Sum<Tree>) -> Sum<Tree> {
        let mut children = Vec::new();
        for (tree, copies) in sum {
            for child in self.branches(*tree) {
                children.push((child.tree, copies * Natural::from(u64::from(child.copies))));
            }
        }
        children.into_iter().collect()
    }

    /// The tree with these children.
    pub(crate) fn join_sum(&mut self, children: &Sum<Tree>) -> Result<Tree, LimitError> {
        let mut branches = Branches::new();
        for (tree, copies) in children {
            let copies = copies.to_u64().and_then(|copies| copies.try_into().ok());
            branches.push(Branch {
                tree: *tree,
                copies: copies.ok_or_else(too_many_states)?,
            });
        }
        self.join(&mut branches)
    }

    /// The in-trees of all the states of these trees, their roots included.
    pub(crate) fn subtrees(&mut self, forest: Sum<Tree>) -> Result<Sum<Tree>, LimitError> {
        let mut waiting: BTreeMap<Tree, Natural> = forest.into_iter().collect();
        let mut subtrees = Vec::new();
        // Parents have the higher numbers, so each tree is taken when its count is complete.
        while let Some((tree, copies)) = waiting.pop_last() {
            for child in self.branches(tree) {
                let more = &copies * Natural::from(u64::from(child.copies));
                *waiting.entry(child.tree).or_default() += more;
            }
            subtrees.push((tree, copies));
            self.step()?;
        }
        Ok(subtrees.into_iter().rev().collect())
    }

    /// The product, term by term. `None` only if it is not wanted.
    pub(crate) fn product_of_sums(
        &mut self,
        a: &Sum<Tree>,
        b: &Sum<Tree>,
        wanted: Wanted,
    ) -> Result<Option<Sum<Tree>>, LimitError> {
        let mut terms = Vec::new();
        for (factor, copies) in b {
            let Some(product) = self.times(a, *factor, wanted)? else {
                return Ok(None);
            };
            terms.extend(product.scale(copies));
            self.limits.check_terms(terms.len() as u128)?;
        }
        Ok(Some(terms.into_iter().collect()))
    }
}

impl Terms for Trees {
    type Term = Tree;

    fn limits(&self) -> &Limits {
        &self.limits
    }

    fn depth(&self, tree: Tree) -> u32 {
        Trees::depth(self, tree)
    }

    fn compare(&self, s: Tree, t: Tree) -> Ordering {
        Trees::compare(self, s, t)
    }

    fn cut_sum(&mut self, sum: &Sum<Tree>, depth: u32) -> Result<Sum<Tree>, LimitError> {
        let mut terms = sum.terms().to_vec();
        for (tree, _) in &mut terms {
            *tree = self.cut(*tree, depth)?;
        }
        Ok(terms.into_iter().collect())
    }

    fn times(
        &mut self,
        sum: &Sum<Tree>,
        mut factor: Tree,
        wanted: Wanted,
    ) -> Result<Option<Sum<Tree>>, LimitError> {
        let mut terms = sum.terms().to_vec();
        terms.sort_by_key(|&(tree, _)| Reverse(Trees::depth(self, tree)));
        for (tree, _) in &mut terms {
            self.step()?;
            // Each cut is made from the last, so that different factors share their cuts.
            factor = self.cut(factor, Trees::depth(self, *tree))?;
            let Some(product) = self.product_if(*tree, factor, wanted)? else {
                return Ok(None);
            };
            *tree = product;
        }
        Ok(Some(terms.into_iter().collect()))
    }

    fn quotient(&mut self, r: Tree, divisor: Tree) -> Result<Option<Tree>, LimitError> {
        Trees::quotient(self, r, divisor)
    }

    fn root(&mut self, r: Tree, power: usize) -> Result<Option<Tree>, LimitError> {
        Trees::root(self, r, power)
    }
}
