//! The cut of a tree at a depth: the states within that many steps of its root.

use formal_sums::LimitError;
use smallvec::SmallVec;

use super::store::Trees;
use super::tree::{Branch, Tree};

/// A tree whose children are being cut.
#[derive(Clone, Copy)]
struct Task {
    tree: Tree,
    depth: u32,
    /// Where its children start among those that are done.
    first: usize,
}

impl Trees {
    #[inline]
    pub(crate) fn cut(&mut self, tree: Tree, depth: u32) -> Result<Tree, LimitError> {
        match self.known_cut(tree, depth) {
            Some(cut) => Ok(cut),
            None => self.new_cut(tree, depth),
        }
    }

    #[inline]
    fn known_cut(&self, tree: Tree, depth: u32) -> Option<Tree> {
        if depth == 0 {
            Some(Tree::LEAF)
        } else if self.depth(tree) <= depth {
            Some(tree)
        } else {
            self.cuts.get(tree, depth)
        }
    }

    fn new_cut(&mut self, tree: Tree, depth: u32) -> Result<Tree, LimitError> {
        let first = 0;
        let mut tasks: SmallVec<Task, 8> = SmallVec::from([Task { tree, depth, first }]);
        let mut done: SmallVec<Branch, 16> = SmallVec::new();
        let mut last_cut = tree;
        while let Some(&Task { tree, depth, first }) = tasks.last() {
            let Some(&child) = self.branches(tree).get(done.len() - first) else {
                last_cut = self.join(&mut done[first..])?;
                self.cuts.insert(tree, depth, last_cut);
                done.truncate(first);
                tasks.pop();
                continue;
            };
            match self.known_cut(child.tree, depth - 1) {
                Some(tree) => done.push(Branch { tree, ..child }),
                None => tasks.push(Task {
                    tree: child.tree,
                    depth: depth - 1,
                    first: done.len(),
                }),
            }
        }
        Ok(last_cut)
    }
}
