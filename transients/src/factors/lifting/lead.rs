//! The ways to factor one tree, when the factors are known up to their last level.
//!
//! A tree of depth `k + 1` is given by its cut at `k` and its *deep* children, those of depth `k`.
//! Both keep products. The cuts are among the trees known at depth `k`. So are the deep children,
//! and from the greatest of those a [long division](super::two_way) finds the others.

use formal_sums::{LimitError, N, Natural};

use super::dividend::Collector;
use super::shares::factor_pairs;
use super::table::{Room, SIDES};
use super::two_way::split;
use crate::long_division::{Sum, Terms};
use crate::numbers::excess;
use crate::trees::{Tree, Trees};

/// The pairs of trees whose product is `tree`, and whose cuts one level shorter are terms of the
/// `known` sums. The tree is no leaf.
pub(super) fn factors_of(
    trees: &mut Trees,
    tree: Tree,
    known: [&Sum<Tree>; 2],
) -> Result<Vec<[Tree; 2]>, LimitError> {
    let depth = trees.depth(tree);
    if depth == 1 {
        return factors_of_star(trees, tree);
    }
    let mut deep = Collector::default();
    for (child, copies) in deep_children(trees, tree) {
        deep.add(child, trees.cut(child, depth - 2)?, &copies);
    }
    let deep = deep.finish(trees).expect("some child gives it its depth");
    let leads = known_factors(trees, deep.greatest, known)?;
    let cut = trees.cut(tree, depth - 1)?;

    let mut factors = Vec::new();
    for cuts in known_factors(trees, cut, known)? {
        let classes = cuts.map(|cut| deep_children(trees, cut));
        let rooms = SIDES.map(|side| Room {
            classes: &classes[side],
            children: None,
        });
        let totals = cuts.map(|cut| u64::from(trees.degree(cut)).into());
        for [s_deep, t_deep] in split(trees, &deep, &rooms, &leads, &[totals])? {
            let s = grown(trees, cuts[0], s_deep)?;
            let t = grown(trees, cuts[1], t_deep)?;
            factors.push([s, t]);
        }
        trees.limits.check_terms(factors.len() as u128)?;
    }
    Ok(factors)
}

/// The tree of depth 1 with so many children.
pub(super) fn star(trees: &mut Trees, children: &Natural) -> Result<Tree, LimitError> {
    trees.join_sum(&Sum::from_terms(N, [(Tree::LEAF, children.clone())]))
}

fn factors_of_star(trees: &mut Trees, tree: Tree) -> Result<Vec<[Tree; 2]>, LimitError> {
    let degree = Natural::from(u64::from(trees.degree(tree)));
    let most = [degree.clone(), degree.clone()];
    let mut factors = Vec::new();
    for [m, n] in factor_pairs(&degree, &most, &trees.limits)? {
        factors.push([star(trees, &m)?, star(trees, &n)?]);
    }
    Ok(factors)
}

/// The pairs of terms whose product is `tree`. All have one depth.
fn known_factors(
    trees: &mut Trees,
    tree: Tree,
    [first, second]: [&Sum<Tree>; 2],
) -> Result<Vec<[Tree; 2]>, LimitError> {
    let mut factors = Vec::new();
    for &s in first.basis() {
        if let Some(t) = trees.quotient(tree, s)?
            && !second.coefficient(&t).is_zero()
        {
            factors.push([s, t]);
        }
    }
    Ok(factors)
}

fn deep_children(trees: &Trees, tree: Tree) -> Sum<Tree> {
    let is_deep = |child: &Tree| trees.depth(*child) + 1 == trees.depth(tree);
    trees.children(tree).filter(is_deep)
}

/// The tree, one level deeper than `cut`, that has these deep children.
fn grown(trees: &mut Trees, cut: Tree, deep: Sum<Tree>) -> Result<Tree, LimitError> {
    let replaced = trees.cut_sum(&deep, trees.depth(cut) - 1)?;
    let others = excess(&trees.children(cut), &replaced);
    trees.join_sum(&(others + deep))
}
