//! The root of a tree: the [long division](crate::long_division) for `xᵏ = b` on its children.
//!
//! Call a child a *record* if it is deeper than each greater one. The records of `tᵏ` are the
//! powers of the records of `t`. So only they need roots, and those are taken first. Every other
//! term of `x` is a quotient.

use formal_sums::{FormalSum, LimitError, N};

use super::store::Trees;
use super::tree::Tree;
use crate::long_division::{LongDivision, Step, Sum};
use crate::numbers::whole_root;

impl Trees {
    /// The tree whose power this is. The power is at least 2.
    pub(crate) fn root(&mut self, tree: Tree, power: usize) -> Result<Option<Tree>, LimitError> {
        self.nth_roots.insert((Tree::LEAF, power), Some(Tree::LEAF));
        let mut waiting = vec![tree];
        while let Some(&next) = waiting.last() {
            if self.nth_roots.contains_key(&(next, power)) {
                waiting.pop();
                continue;
            }
            let records = self.records(next);
            let is_new = |record: &&Tree| !self.nth_roots.contains_key(&(**record, power));
            let root = match records.iter().find(is_new) {
                _ if whole_root(self.degree(next).into(), power).is_none() => None,
                Some(&record) => {
                    waiting.push(record);
                    continue;
                }
                None => self.root_from_records(next, &records, power)?,
            };
            self.nth_roots.insert((next, power), root);
        }
        Ok(self.nth_roots[&(tree, power)])
    }

    fn records(&self, tree: Tree) -> Vec<Tree> {
        let mut records: Vec<Tree> = Vec::new();
        for child in self.branches(tree) {
            let is_deeper = |&last: &Tree| self.depth(child.tree) > self.depth(last);
            if records.last().is_none_or(is_deeper) {
                records.push(child.tree);
            }
        }
        records
    }

    fn root_from_records(
        &mut self,
        tree: Tree,
        records: &[Tree],
        power: usize,
    ) -> Result<Option<Tree>, LimitError> {
        let has_no_root = |record: &Tree| self.nth_roots[&(*record, power)].is_none();
        if records.iter().any(has_no_root) {
            return Ok(None);
        }
        let mut coefficients = vec![Sum::zero(N); power];
        coefficients[power - 1] = FormalSum::from(self.path(self.depth(tree) - 1)?);
        let mut division = LongDivision::new(self, coefficients, self.children(tree));
        while let Some(dividend) = division.next_dividend(self)? {
            let step = if records.contains(&dividend) {
                let powers = vec![power];
                self.nth_roots[&(dividend, power)].map(|term| Step { term, powers })
            } else {
                self.later_step(&division, dividend, power)?
            };
            let Some(step) = step else {
                return Ok(None);
            };
            if division.take(self, dividend, &step)?.is_err() {
                return Ok(None);
            }
        }
        self.join_sum(&division.into_solution()).map(Some)
    }

    /// The step for a dividend that is no record.
    fn later_step(
        &mut self,
        division: &LongDivision<Tree>,
        dividend: Tree,
        power: usize,
    ) -> Result<Option<Step<Tree>>, LimitError> {
        let Some(lead) = division.lead(self, 1) else {
            return Ok(None);
        };
        let Some(term) = self.quotient(dividend, lead)? else {
            return Ok(None);
        };
        // The last coefficient but one is a multiple of what is known of `x`. If the term is the
        // cut of the greatest there, each power makes the dividend.
        let is_a_tie = division.lead(self, power - 1) == Some(term);
        let highest = if is_a_tie { power } else { 1 };
        let powers = (1..=highest).collect();
        Ok(Some(Step { term, powers }))
    }
}
