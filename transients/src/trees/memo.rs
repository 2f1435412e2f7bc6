//! A table whose keys are a tree and something more.
//!
//! Most trees of a deep system occur in one key, and their numbers are visited in order. So the
//! first entry of each tree stands at its number, where it is in the cache, and only the others are
//! hashed.

use std::hash::Hash;

use hashbrown::HashMap;

use super::tree::Tree;

pub(super) struct Memo<K, V> {
    first: Vec<Option<(K, V)>>,
    others: HashMap<(Tree, K), V>,
    len: usize,
}

impl<K: Copy + Eq + Hash, V: Copy> Memo<K, V> {
    pub(super) fn new() -> Self {
        Self {
            first: Vec::new(),
            others: HashMap::new(),
            len: 0,
        }
    }

    pub(super) fn len(&self) -> usize {
        self.len
    }

    #[inline]
    pub(super) fn get(&self, tree: Tree, key: K) -> Option<V> {
        let (first_key, value) = (*self.first.get(tree.index())?)?;
        if first_key == key {
            return Some(value);
        }
        self.others.get(&(tree, key)).copied()
    }

    /// An entry never gets a second value.
    #[inline]
    pub(super) fn insert(&mut self, tree: Tree, key: K, value: V) {
        if tree.index() >= self.first.len() {
            self.first.resize(tree.index() + 1, None);
        }
        self.len += 1;
        match &mut self.first[tree.index()] {
            first @ None => *first = Some((key, value)),
            Some(_) => _ = self.others.insert((tree, key), value),
        }
    }
}
