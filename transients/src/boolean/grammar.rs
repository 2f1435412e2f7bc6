//! The fitting components as a grammar of trees, when `a` has no cycle and its depth is `k ≥ 1`.
//!
//! The *type* of a state is its in-tree cut at `k`, and its *stem* is its in-tree cut at `k - 1`.
//! A type tells the stem of the state and the stems of its preimages, so it is a *rule* that
//! rewrites one stem into several. Label each state of a map with a rule, so that the preimages of
//! each state have the stems that its rule asks for. By induction on the depth of the cut, each
//! label is then the true type. So the components with allowed types are the labelled ones.
//!
//! A rule is *productive* if it is at the root of a finite tree. These are found as for a
//! context-free grammar, or for Horn clauses (Dowling and Gallier 1984), in linear time.

use std::collections::VecDeque;

use formal_sums::covers::Column;

use super::graph::strong_components;

/// An allowed type. Stems are numbered from 0.
#[derive(Clone, Debug)]
pub(super) struct Rule {
    pub(super) head: usize,
    /// The different stems of the preimages.
    pub(super) body: Vec<Preimages>,
    /// The terms of `b` that a state of this type makes.
    pub(super) made: Column,
    /// All that a root of this type makes, if that lies inside `b`.
    pub(super) made_as_root: Option<Column>,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Preimages {
    pub(super) stem: usize,
    pub(super) copies: usize,
}

impl Rule {
    /// Whether the state has at most one preimage.
    pub(super) fn is_unbranched(&self) -> bool {
        matches!(self.body[..], [] | [Preimages { copies: 1, .. }])
    }

    /// The stems of the preimages, once one with this stem is set aside.
    pub(super) fn stems_beside(&self, stem: usize) -> impl Iterator<Item = usize> {
        let is_left = move |group: &&Preimages| group.stem != stem || group.copies > 1;
        self.body.iter().filter(is_left).map(|group| group.stem)
    }
}

#[derive(Clone, Debug)]
pub(super) struct Grammar {
    pub(super) rules: Vec<Rule>,
    /// For each stem, its productive rules, by rising height.
    pub(super) productive: Vec<Vec<usize>>,
    /// For each productive rule, the number of states on the longest chain of its lowest tree.
    pub(super) heights: Vec<Option<usize>>,
}

impl Grammar {
    pub(super) fn new(rules: Vec<Rule>, stems: usize) -> Self {
        let mut users = vec![Vec::new(); stems];
        // For each rule, how many of its stems have no tree yet.
        let mut lacking = Vec::new();
        let mut ready = VecDeque::new();
        for (r, rule) in rules.iter().enumerate() {
            for group in &rule.body {
                users[group.stem].push(r);
            }
            lacking.push(rule.body.len());
            if rule.body.is_empty() {
                ready.push_back((r, 1));
            }
        }

        let mut productive = vec![Vec::new(); stems];
        let mut heights = vec![None; rules.len()];
        while let Some((r, height)) = ready.pop_front() {
            let head = rules[r].head;
            heights[r] = Some(height);
            productive[head].push(r);
            for user in std::mem::take(&mut users[head]) {
                lacking[user] -= 1;
                if lacking[user] == 0 {
                    ready.push_back((user, height + 1));
                }
            }
        }
        Self {
            rules,
            productive,
            heights,
        }
    }

    pub(super) fn stems(&self) -> usize {
        self.productive.len()
    }

    /// Whether each rule is *recursive*: a finite tree can have it at the root and again below.
    /// The trees with a given root are infinitely many exactly when one has a recursive rule.
    pub(super) fn recursive_rules(&self) -> Vec<bool> {
        let mut below = vec![Vec::new(); self.stems()];
        for &r in self.productive.iter().flatten() {
            let rule = &self.rules[r];
            below[rule.head].extend(rule.body.iter().map(|group| group.stem));
        }
        let class = strong_components(&below);
        let is_recursive = |(rule, height): (&Rule, &Option<usize>)| {
            let leads_back = |group: &Preimages| class[group.stem] == class[rule.head];
            height.is_some() && rule.body.iter().any(leads_back)
        };
        self.rules
            .iter()
            .zip(&self.heights)
            .map(is_recursive)
            .collect()
    }
}
