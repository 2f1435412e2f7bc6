//! Chooses a tree whose tables are quick to fill. Any tree gives the right count.
//!
//! Sets are merged greedily. While the estimated work is far more than this search has taken, the
//! tree is improved by simulated annealing. Its move is a rotation, which changes one table. The
//! random numbers have fixed seeds, so the tree is the same on every run.

use fastrand::Rng;
use itertools::Itertools;

use super::estimates::Estimates;
use super::tree::Tree;
use crate::{LimitError, Limits, Quantity, threads};

/// Annealing may shrink a table by this factor, so a greedy tree is given up only beyond it.
const HOPE: f64 = 1e4;
/// About so many sets are kept for each pair of entries, and a set has a byte for each entry.
const SETS_PER_PAIR: u128 = 16;
/// Each round anneals so many copies of the best tree, which threads can share.
const RUNS_PER_ROUND: u64 = 4;
/// A run of the first round makes so many passes over the tree, and each later round doubles that.
const FIRST_PASSES: usize = 16;
const MOST_ROUNDS: u64 = 7;
/// At the start of a run, a rotation that adds this share to the cost is often accepted.
const FIRST_TEMPERATURE: f64 = 0.1;

/// A tree of all the entries. `None` if its tables would have far more cells than this.
pub(super) fn best_tree(
    mut estimates: Estimates,
    most_cells: u128,
    limits: &Limits,
) -> Result<Option<Tree>, LimitError> {
    let bytes = SETS_PER_PAIR * (estimates.entries() as u128).pow(3);
    if bytes > limits.max_of(Quantity::WorkingBytes) {
        return Ok(None);
    }
    let Some(mut best) = greedy_tree(&mut estimates, most_cells as f64 * HOPE, limits)? else {
        return Ok(None);
    };
    let steps_of_pass = estimates.entries() as f64 * estimates.steps_to_measure();
    let mut best_steps = sum_over_joins(&best, &estimates, |steps| steps);
    for round in 0..MOST_ROUNDS {
        let passes = FIRST_PASSES << round;
        if steps_of_pass * passes as f64 > best_steps {
            break;
        }
        let seeds = (0..RUNS_PER_ROUND).map(|run| round * RUNS_PER_ROUND + run);
        let found = threads::try_map(seeds.collect(), limits, |seed, limits| {
            let mut run = Run {
                estimates: estimates.clone(),
                rng: Rng::with_seed(seed),
                limits,
            };
            let tree = run.anneal(best.clone(), passes)?;
            Ok((tree, run.estimates))
        })?;
        for (tree, measured) in found {
            let steps = sum_over_joins(&tree, &measured, |steps| steps);
            if steps < best_steps {
                best = tree;
                best_steps = steps;
                estimates = measured;
            }
        }
    }
    Ok(Some(best))
}

/// Merges the two sets whose table is least beside the greater of theirs, until one is left.
fn greedy_tree(
    estimates: &mut Estimates,
    most_cells: f64,
    limits: &Limits,
) -> Result<Option<Tree>, LimitError> {
    let entries = estimates.entries();
    let mut trees = Vec::from_fn(entries, |i| Tree::leaf(i, entries));
    let leaves = trees.iter().map(|tree| tree.entries.clone());
    estimates.measure(leaves.collect(), limits)?;
    let is_hopeless = |tree: &Tree, estimates: &Estimates| {
        estimates.log_of_cells(&tree.entries) > most_cells.ln()
    };
    if trees.iter().any(|leaf| is_hopeless(leaf, estimates)) {
        return Ok(None);
    }
    while trees.len() > 1 {
        let pairs: Vec<[usize; 2]> = (0..trees.len()).array_combinations().collect();
        let union = |&[i, j]: &[usize; 2]| trees[i].entries.union(&trees[j].entries);
        estimates.measure(pairs.iter().map(union).collect(), limits)?;

        let own = trees.iter().map(|t| estimates.log_of_cells(&t.entries));
        let own = own.collect_vec();
        let growth = |pair: &[usize; 2]| {
            estimates.log_of_cells(&union(pair)) - own[pair[0]].max(own[pair[1]])
        };
        let best = pairs.iter().map(growth).position_min_by(f64::total_cmp);
        let [i, j] = pairs[best.expect("there are two trees")];
        // The later goes first, so that the earlier keeps its place.
        let merged = Tree::union(trees.remove(j), trees.remove(i));
        if is_hopeless(&merged, estimates) {
            return Ok(None);
        }
        trees.push(merged);
    }
    Ok(trees.pop())
}

/// Adds up a function of the steps of each join.
fn sum_over_joins(tree: &Tree, estimates: &Estimates, function: fn(f64) -> f64) -> f64 {
    let Some([left, right]) = tree.halves.as_deref() else {
        return 0.0;
    };
    let own = function(estimates.steps_to_join(&left.entries, &right.entries));
    own + sum_over_joins(left, estimates, function) + sum_over_joins(right, estimates, function)
}

/// The *cost* of a join is the square root of its steps, so that all but the worst matter too.
struct Run<'a> {
    estimates: Estimates,
    rng: Rng,
    limits: &'a Limits,
}

impl Run<'_> {
    fn anneal(&mut self, mut tree: Tree, passes: usize) -> Result<Tree, LimitError> {
        for passes_left in (0..passes).rev() {
            let temperature = FIRST_TEMPERATURE * (passes_left as f64 / passes as f64).powi(2);
            let cost = sum_over_joins(&tree, &self.estimates, f64::sqrt);
            tree = self.pass(tree, temperature * cost)?;
            self.limits.tick(1)?;
        }
        Ok(tree)
    }

    /// Tries rotations at each node. One that adds about `tolerance` to the cost may be accepted.
    fn pass(&mut self, tree: Tree, tolerance: f64) -> Result<Tree, LimitError> {
        let Some(halves) = tree.halves else {
            return Ok(tree);
        };
        let [mut left, mut right] = *halves;
        left = self.pass(left, tolerance)?;
        right = self.pass(right, tolerance)?;
        self.try_rotation(&mut left, &mut right, tolerance)?;
        self.try_rotation(&mut right, &mut left, tolerance)?;
        Ok(Tree::union(left, right))
    }

    /// With `inner = (a, b)`, it may exchange `b` and `c`.
    fn try_rotation(
        &mut self,
        inner: &mut Tree,
        c: &mut Tree,
        tolerance: f64,
    ) -> Result<(), LimitError> {
        let Some([first, second]) = inner.halves.as_deref_mut() else {
            return Ok(());
        };
        let (a, b) = if self.rng.bool() {
            (first, second)
        } else {
            (second, first)
        };
        let rotated = a.entries.union(&c.entries);
        self.estimates.measure(vec![rotated.clone()], self.limits)?;

        let cost = |left, right| self.estimates.steps_to_join(left, right).sqrt();
        let before = cost(&a.entries, &b.entries) + cost(&inner.entries, &c.entries);
        let after = cost(&a.entries, &c.entries) + cost(&rotated, &b.entries);
        if self.rng.f64() < ((before - after) / tolerance).exp() {
            std::mem::swap(b, c);
            inner.entries = rotated;
        }
        Ok(())
    }
}
