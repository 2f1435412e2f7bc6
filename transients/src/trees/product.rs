//! The levelwise product of two trees.
//!
//! The deeper factor is cut first, so that many pairs share one product. A product then costs no
//! more than its number of states, and mostly far less.

use formal_sums::{LimitError, Quantity};
use smallvec::SmallVec;

use super::store::{Trees, too_many_states};
use super::tree::{Branch, Tree};
use crate::long_division::Wanted;

/// Two trees of one depth whose children are being multiplied.
#[derive(Clone, Copy)]
struct Task {
    factors: [Tree; 2],
    /// Where the products of their children start among those that are done.
    first: usize,
}

impl Trees {
    pub(crate) fn product(&mut self, s: Tree, t: Tree) -> Result<Tree, LimitError> {
        let product = self.product_if(s, t, Wanted::Any)?;
        Ok(product.expect("any is wanted"))
    }

    /// The exponent is not 0.
    pub(crate) fn power(&mut self, tree: Tree, exponent: usize) -> Result<Tree, LimitError> {
        let mut power = tree;
        for _ in 1..exponent {
            power = self.product(power, tree)?;
        }
        Ok(power)
    }

    /// `None` only if the product is not wanted.
    #[inline]
    pub(crate) fn product_if(
        &mut self,
        s: Tree,
        t: Tree,
        wanted: Wanted,
    ) -> Result<Option<Tree>, LimitError> {
        let factors = self.cut_to_one_depth(s, t)?;
        match self.known_product(factors) {
            Some(product) => Ok(Some(product)),
            None => self.new_product(factors, wanted),
        }
    }

    /// The product of two branches, if it is wanted.
    pub(crate) fn product_of_branches(
        &mut self,
        s: Branch,
        t: Branch,
        wanted: Wanted,
    ) -> Result<Option<Branch>, LimitError> {
        self.step()?;
        let Some(copies) = s.copies.checked_mul(t.copies) else {
            return overflow(wanted);
        };
        let product = self.product_if(s.tree, t.tree, wanted)?;
        Ok(product.map(|tree| Branch { tree, copies }))
    }

    /// As [`join`](Self::join), if that tree is wanted.
    pub(crate) fn join_if(
        &mut self,
        children: &mut [Branch],
        wanted: Wanted,
    ) -> Result<Option<Tree>, LimitError> {
        match wanted {
            Wanted::Any => self.join(children).map(Some),
            Wanted::Known => Ok(self.find(children)),
        }
    }

    /// The two factors have one depth.
    pub(super) fn remember_product(&mut self, [s, t]: [Tree; 2], product: Tree) {
        self.products.insert(s.max(t), s.min(t), product);
    }

    #[inline]
    fn cut_to_one_depth(&mut self, s: Tree, t: Tree) -> Result<[Tree; 2], LimitError> {
        let depth = self.depth(s).min(self.depth(t));
        let s = self.cut(s, depth)?;
        let t = self.cut(t, depth)?;
        Ok([s, t])
    }

    #[inline]
    fn known_product(&self, [s, t]: [Tree; 2]) -> Option<Tree> {
        if s == Tree::LEAF {
            return Some(Tree::LEAF);
        }
        self.products.get(s.max(t), s.min(t))
    }

    fn new_product(
        &mut self,
        factors: [Tree; 2],
        wanted: Wanted,
    ) -> Result<Option<Tree>, LimitError> {
        let mut tasks: SmallVec<Task, 8> = SmallVec::from([Task { factors, first: 0 }]);
        let mut done: SmallVec<Branch, 16> = SmallVec::new();
        let mut last_product = None;
        while let Some(&Task { factors, first }) = tasks.last() {
            let Some([s, t]) = self.pair_of_children(factors, done.len() - first) else {
                last_product = self.join_if(&mut done[first..], wanted)?;
                let Some(product) = last_product else {
                    return Ok(None);
                };
                self.remember_product(factors, product);
                done.truncate(first);
                tasks.pop();
                continue;
            };
            self.step()?;
            self.limits
                .check_count(Quantity::Trees, done.len() as u128)?;
            let Some(copies) = s.copies.checked_mul(t.copies) else {
                return overflow(wanted);
            };
            let factors = self.cut_to_one_depth(s.tree, t.tree)?;
            match self.known_product(factors) {
                Some(tree) => done.push(Branch { tree, copies }),
                None => tasks.push(Task {
                    factors,
                    first: done.len(),
                }),
            }
        }
        Ok(last_product)
    }

    /// The pair with this number, row by row. Neither factor is a leaf.
    #[inline]
    fn pair_of_children(&self, [s, t]: [Tree; 2], number: usize) -> Option<[Branch; 2]> {
        let columns = self.branches(t);
        let row = self.branches(s).get(number / columns.len())?;
        Some([*row, columns[number % columns.len()]])
    }
}

/// No tree that has been met has 2^32 children.
fn overflow<T>(wanted: Wanted) -> Result<Option<T>, LimitError> {
    match wanted {
        Wanted::Any => Err(too_many_states()),
        Wanted::Known => Ok(None),
    }
}
