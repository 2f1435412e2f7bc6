//! The types that a state of `x` may have, when `a` has no cycle and its depth is `k ≥ 1`.
//!
//! Each component of `a·x` is the in-tree of a pair with no image: a root of `a` with any state of
//! `x`, or any state of `a` with a root of `x`. That in-tree is the levelwise product, which sees
//! only the *type* of the state of `x`: its in-tree, cut at `k`. The product of a type with a
//! deepest tree of `a` is a term of `b`, and that tree cancels. So there is at most one allowed
//! type for each term of `b`, and one division finds it.

use formal_sums::covers::Column;
use formal_sums::{LimitError, Limits, Quantity};
use fsum_transformations::Component;
use hashbrown::HashMap;

use super::grammar::{Grammar, Preimages, Rule};
use super::terms::{Sum, Target, import};
use crate::bounds::Bounds;
use crate::cofactors::possible_types;
use crate::long_division::{self, Terms, Wanted};
use crate::necklaces::Store;
use crate::systems::{forest_of, roots};
use crate::trees::{Branch, Tree, Trees};

/// The allowed types, as rules. Those that branch are left out unless the bounds admit them.
pub(super) fn grammar(
    a: &Sum,
    b: &Sum,
    bounds: &Bounds,
    limits: &Limits,
) -> Result<Grammar, LimitError> {
    let mut store = Store::new(limits);
    let a_roots = roots(&import(a, &mut store)?);
    let a_states = store.trees.subtrees(a_roots.clone())?;
    let deepest = a_roots.basis().max_by_key(|&&tree| store.trees.depth(tree));
    let deepest = *deepest.expect("a is not 0");
    let depth = store.trees.depth(deepest);

    let can_be_made =
        |term: &Component| term.cycle().is_none() && term.depth() <= u64::from(depth).into();
    let target = Target::import(b, can_be_made, &mut store)?;
    let types = possible_types(&mut store, deepest, &target.sum(), bounds)?;
    let trees = &mut store.trees;

    let mut stems = Stems::default();
    let mut rules = Vec::new();
    let mut entries = 0;
    for tree in types {
        let Some(made) = column(&a_roots, tree, &target, trees)? else {
            continue;
        };
        let made_as_root = column(&a_states, tree, &target, trees)?;
        entries += made_as_root.as_ref().unwrap_or(&made).terms().len() as u128;
        limits.check_count(Quantity::MatrixEntries, entries)?;

        let head = stems.number(trees.cut(tree, depth - 1)?);
        let group = |branch: &Branch| Preimages {
            stem: stems.number(branch.tree),
            copies: branch.copies as usize,
        };
        rules.push(Rule {
            head,
            body: trees.branches(tree).iter().map(group).collect(),
            made,
            made_as_root,
        });
    }
    Ok(Grammar::new(rules, stems.0.len()))
}

/// Numbers the stems as they are met.
#[derive(Default)]
struct Stems(HashMap<Tree, usize>);

impl Stems {
    fn number(&mut self, stem: Tree) -> usize {
        let next = self.0.len();
        *self.0.entry(stem).or_insert(next)
    }
}

/// The places in `b` of the terms of `factors·tree`, if they all have one.
fn column(
    factors: &long_division::Sum<Tree>,
    tree: Tree,
    target: &Target,
    trees: &mut Trees,
) -> Result<Option<Column>, LimitError> {
    let product = trees.times(factors, tree, Wanted::Known)?;
    Ok(product.and_then(|product| target.column(&forest_of(&product))))
}
