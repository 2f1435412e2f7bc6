//! The in-trees of the states of a system, cut one level deeper at each step.
//!
//! A cut is the join of the last cuts of the preimages. So only those are kept, and a state is left
//! alone once its whole in-tree is reached. States with one in-tree are one node.

use std::ops::Range;

use formal_sums::{LimitError, Natural};
use fsum_injective::Injective;
use fsum_transformations::Component;
use hashbrown::HashMap;

use super::dividend::Collector;
use crate::long_division::Sum;
use crate::necklaces::Store;
use crate::systems::{System, roots};
use crate::trees::{Branch, Tree, Trees};

struct Node {
    number: usize,
    states: Natural,
    /// That of its whole in-tree, or `u32::MAX` on a cycle.
    depth: u32,
    /// Its places in the list of all preimages.
    preimages: Range<usize>,
}

#[derive(Clone, Copy)]
struct Preimages {
    node: u32,
    copies: u32,
}

pub(super) struct TallStates {
    depth: u32,
    /// Those that reach that depth.
    nodes: Vec<Node>,
    preimages: Vec<Preimages>,
    /// By the number of each node, tall or not.
    cuts: Vec<Tree>,
    /// The lengths of the chains, which may be too long to build.
    chains: Sum<Natural>,
}

impl TallStates {
    pub(super) fn at_depth_one(store: &mut Store, b: &System) -> Result<Self, LimitError> {
        let mut tall = Self {
            depth: 0,
            nodes: Vec::new(),
            preimages: Vec::new(),
            cuts: Vec::new(),
            chains: b.map_basis(chain_length),
        };
        let others = store.import(&b.filter(|component| chain_length(component).is_none()))?;
        let mut numbers = HashMap::new();
        // Children come before their parents.
        for (tree, states) in roots(&others) + store.hanging_trees(&others)? {
            numbers.insert(tree, tall.nodes.len() as u32);
            let preimages = children(&store.trees, tree, &numbers);
            tall.add_node(states, store.trees.depth(tree), preimages);
        }
        for (necklace, turns) in store.unroll(&others, &Natural::ZERO) {
            let word = store.word(necklace);
            let first = tall.nodes.len();
            for (place, &bead) in word.iter().enumerate() {
                let node = (first + (place + word.len() - 1) % word.len()) as u32;
                let on_cycle = Preimages { node, copies: 1 };
                let preimages = children(&store.trees, bead, &numbers).chain([on_cycle]);
                tall.add_node(turns.clone(), u32::MAX, preimages);
            }
        }
        tall.deepen(&mut store.trees)?;
        Ok(tall)
    }

    fn add_node(
        &mut self,
        states: Natural,
        depth: u32,
        preimages: impl Iterator<Item = Preimages>,
    ) {
        let first = self.preimages.len();
        self.preimages.extend(preimages);
        self.cuts.push(Tree::LEAF);
        self.nodes.push(Node {
            number: self.nodes.len(),
            states,
            depth,
            preimages: first..self.preimages.len(),
        });
    }

    /// Goes one level deeper, and gives the cuts of the states that are tall there.
    pub(super) fn deepen(&mut self, trees: &mut Trees) -> Result<Collector, LimitError> {
        self.depth += 1;
        self.nodes.retain(|node| node.depth >= self.depth);
        let mut deeper = Vec::with_capacity(self.nodes.len());
        let mut branches = Vec::new();
        for node in &self.nodes {
            branches.clear();
            for &Preimages { node, copies } in &self.preimages[node.preimages.clone()] {
                let tree = self.cuts[node as usize];
                branches.push(Branch { tree, copies });
            }
            deeper.push(trees.join(&mut branches)?);
        }

        let mut level = Collector::default();
        for (node, cut) in self.nodes.iter().zip(deeper) {
            level.add(cut, self.cuts[node.number], &node.states);
            self.cuts[node.number] = cut;
        }
        let depth = Natural::from(u64::from(self.depth));
        for (length, copies) in &self.chains {
            if *length > depth {
                let path = trees.path(self.depth)?;
                let class = trees.path(self.depth - 1)?;
                level.add(path, class, &((length - &depth) * copies));
            }
        }
        Ok(level)
    }
}

fn children(
    trees: &Trees,
    tree: Tree,
    numbers: &HashMap<Tree, u32>,
) -> impl Iterator<Item = Preimages> {
    trees.branches(tree).iter().map(|child| Preimages {
        node: numbers[&child.tree],
        copies: child.copies,
    })
}

fn chain_length(component: &Component) -> Option<Natural> {
    match component.as_injective()? {
        Injective::Chain(chain) => Some(chain.length().clone()),
        Injective::Cycle(_) => None,
    }
}
