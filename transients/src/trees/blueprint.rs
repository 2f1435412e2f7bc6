//! Trees on their way from one store to another.

use formal_sums::{LimitError, N};
use hashbrown::HashMap;

use super::store::Trees;
use super::tree::{Branch, Tree};
use crate::long_division::Sum;

/// Some trees and all their subtrees, under the numbers of the store that they came from.
#[derive(Clone, Debug, Default)]
pub(crate) struct Blueprint {
    trees: Vec<Tree>,
    /// Each with its children, which come before it.
    subtrees: Vec<(Tree, Vec<Branch>)>,
}

impl Trees {
    pub(crate) fn blueprint(&mut self, trees: &[Tree]) -> Result<Blueprint, LimitError> {
        let subtrees = self.subtrees(Sum::from_basis(N, trees.iter().copied()))?;
        let with_children = |&tree: &Tree| (tree, self.branches(tree).to_vec());
        Ok(Blueprint {
            trees: trees.to_vec(),
            subtrees: subtrees.basis().map(with_children).collect(),
        })
    }

    /// The trees, under the numbers of this store.
    pub(crate) fn build(&mut self, blueprint: &Blueprint) -> Result<Vec<Tree>, LimitError> {
        let mut numbers: HashMap<Tree, Tree> = HashMap::new();
        for (tree, children) in &blueprint.subtrees {
            let mut children = children.clone();
            for child in &mut children {
                child.tree = numbers[&child.tree];
            }
            numbers.insert(*tree, self.join(&mut children)?);
        }
        Ok(blueprint.trees.iter().map(|tree| numbers[tree]).collect())
    }
}
