//! The types of states, with their classes numbered.

use formal_sums::{LimitError, Natural};

use crate::natural::obstruction::Reason;
use crate::necklaces::Store;
use crate::trees::{Blueprint, Tree};

/// Places for preimages of one class.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Places {
    pub(crate) class: usize,
    pub(super) count: u32,
}

impl Places {
    pub(crate) fn copies(self) -> Natural {
        u64::from(self.count).into()
    }
}

#[derive(Clone, Debug)]
struct Type {
    /// `None` at depth 0.
    class: Option<usize>,
    children: Vec<Places>,
}

#[derive(Clone, Debug)]
pub(crate) struct Types {
    depth: u32,
    types: Vec<Type>,
    /// The tree of each type, unless the depth is 0.
    pub(super) trees: Blueprint,
    /// The classes of the types and of their children, in the store that they were made with.
    classes: Vec<Tree>,
}

impl Types {
    /// No tree is deeper than `depth`.
    pub(crate) fn new(
        store: &mut Store,
        trees: impl IntoIterator<Item = Tree>,
        depth: u32,
    ) -> Result<Self, LimitError> {
        let trees: Vec<Tree> = trees.into_iter().collect();
        if depth == 0 {
            return Ok(Self::at_depth_zero(trees.len()));
        }
        let mut own_classes = Vec::new();
        let mut classes = Vec::new();
        for &tree in &trees {
            own_classes.push(store.trees.cut(tree, depth - 1)?);
            classes.extend(store.trees.branches(tree).iter().map(|child| child.tree));
        }
        classes.extend(&own_classes);
        classes.sort_unstable();
        classes.dedup();

        let number = |class: Tree| classes.partition_point(|&other| other < class);
        let mut types = Vec::new();
        for (&tree, &class) in trees.iter().zip(&own_classes) {
            let children = store.trees.branches(tree).iter().map(|child| Places {
                class: number(child.tree),
                count: child.copies,
            });
            types.push(Type {
                class: Some(number(class)),
                children: children.collect(),
            });
        }
        Ok(Self {
            depth,
            types,
            trees: store.trees.blueprint(&trees)?,
            classes,
        })
    }

    /// There is one type, unless no state may be.
    pub(super) fn at_depth_zero(types: usize) -> Self {
        let any_state = Type {
            class: None,
            children: Vec::new(),
        };
        Self {
            depth: 0,
            types: vec![any_state; types],
            trees: Blueprint::default(),
            classes: Vec::new(),
        }
    }

    pub(super) fn depth(&self) -> u32 {
        self.depth
    }

    pub(crate) fn len(&self) -> usize {
        self.types.len()
    }

    pub(crate) fn classes(&self) -> &[Tree] {
        &self.classes
    }

    pub(crate) fn class_of(&self, number: usize) -> Option<usize> {
        self.types[number].class
    }

    pub(crate) fn children_of(&self, number: usize) -> &[Places] {
        &self.types[number].children
    }

    /// Refutes numbers of states that leave some class with more places than states.
    pub(in crate::natural) fn check_room(
        &self,
        counts: &[Natural],
        store: &Store,
    ) -> Result<(), Reason> {
        let mut states = vec![Natural::ZERO; self.classes.len()];
        let mut places = states.clone();
        for (Type { class, children }, count) in self.types.iter().zip(counts) {
            if let Some(class) = class {
                states[*class] += count;
            }
            for child in children {
                places[child.class] += child.copies() * count;
            }
        }
        match (0..states.len()).find(|&class| places[class] > states[class]) {
            None => Ok(()),
            Some(class) => Err(Reason::Crowded {
                tree: store.sketch_tree(self.classes[class]),
                depth: self.depth - 1,
                places: places[class].clone(),
                states: states[class].clone(),
            }),
        }
    }
}
