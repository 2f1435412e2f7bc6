//! The quotient of two trees: the [long division](crate::long_division) of their children.
//!
//! Each step of that division is a quotient of two children, so there is one division under way
//! for each level. This is the inner loop of the crate, and so it has its own linear form of long
//! division, in machine words.

use formal_sums::LimitError;
use smallvec::SmallVec;

use super::store::Trees;
use super::tree::{Branch, Branches, Tree};
use crate::long_division::Wanted;

/// The division of the children of two trees of one depth.
struct Division {
    dividend: Tree,
    divisor: Tree,
    /// What is left of the children of the dividend, by their numbers.
    remainder: Branches,
    /// Those children, with the greatest of the deepest last.
    waiting: SmallVec<Tree, 4>,
    quotient: Branches,
}

/// How far a division has come.
enum Progress {
    /// It needs this quotient, of a dividend and a divisor.
    Needs([Tree; 2]),
    Finished(Option<Tree>),
}

impl Trees {
    /// The tree `t`, as deep as the dividend, with `divisor·t = dividend`.
    pub(crate) fn quotient(
        &mut self,
        dividend: Tree,
        divisor: Tree,
    ) -> Result<Option<Tree>, LimitError> {
        if self.depth(divisor) < self.depth(dividend) {
            return Ok(None);
        }
        let pair = [dividend, self.cut(divisor, self.depth(dividend))?];
        let mut divisions = Vec::new();
        let mut progress = self.known_quotient(pair);
        loop {
            if let Progress::Needs(pair) = progress {
                // The stack has a frame for each level of the trees, and doubles when it is full.
                if divisions.len() == divisions.capacity() {
                    self.limits
                        .check_memory(size_of_val(&divisions[..]) as u128)?;
                }
                divisions.push(Division::new(self, pair));
            }
            let Some(division) = divisions.last_mut() else {
                break;
            };
            progress = division.advance(self)?;
            if let Progress::Finished(quotient) = progress {
                self.remember_quotient(division, quotient);
                divisions.pop();
            }
        }
        match progress {
            Progress::Finished(quotient) => Ok(quotient),
            Progress::Needs(_) => unreachable!("what is needed starts a division"),
        }
    }

    #[inline]
    fn known_quotient(&self, pair: [Tree; 2]) -> Progress {
        let [dividend, divisor] = pair;
        if dividend == Tree::LEAF {
            return Progress::Finished(Some(Tree::LEAF));
        }
        if !self.degree(dividend).is_multiple_of(self.degree(divisor)) {
            return Progress::Finished(None);
        }
        match self.quotients.get(dividend, divisor) {
            Some(quotient) => Progress::Finished(quotient),
            None => Progress::Needs(pair),
        }
    }

    fn remember_quotient(&mut self, division: &Division, quotient: Option<Tree>) {
        self.quotients
            .insert(division.dividend, division.divisor, quotient);
        if let Some(quotient) = quotient {
            self.remember_product([division.divisor, quotient], division.dividend);
        }
    }
}

impl Division {
    fn new(trees: &Trees, [dividend, divisor]: [Tree; 2]) -> Self {
        let children = trees.branches(dividend);
        let mut remainder = Branches::from(children);
        remainder.sort_unstable_by_key(|child| child.tree);
        let mut waiting: SmallVec<_, _> = children.iter().rev().map(|child| child.tree).collect();
        // The sort is stable, so those of one depth still rise.
        waiting.sort_by_key(|&tree| trees.depth(tree));
        Self {
            dividend,
            divisor,
            remainder,
            waiting,
            quotient: Branches::new(),
        }
    }

    /// Goes on as far as the quotients that are known allow.
    fn advance(&mut self, trees: &mut Trees) -> Result<Progress, LimitError> {
        while let Some(&greatest) = self.waiting.last() {
            let left = self.left_of(greatest).map_or(0, |left| *left);
            if left > 0 {
                let pair = [greatest, self.lead(trees, trees.depth(greatest))?];
                let Progress::Finished(Some(term)) = trees.known_quotient(pair) else {
                    return Ok(trees.known_quotient(pair));
                };
                if !self.take(trees, term, greatest, left)? {
                    return Ok(Progress::Finished(None));
                }
            }
            self.waiting.pop();
        }
        let quotient = trees.join(&mut self.quotient)?;
        Ok(Progress::Finished(Some(quotient)))
    }

    /// The greatest child of the divisor that reaches this depth, cut there.
    fn lead(&self, trees: &mut Trees, depth: u32) -> Result<Tree, LimitError> {
        let mut children = trees.branches(self.divisor).iter();
        let lead = children.find(|child| trees.depth(child.tree) >= depth);
        let lead = lead.expect("the divisor is as deep as the dividend").tree;
        trees.cut(lead, depth)
    }

    /// Adds as many copies of `term` to the quotient as make the `left` copies of `greatest`.
    /// Returns whether that is a whole number, for whose products there is room.
    fn take(
        &mut self,
        trees: &mut Trees,
        term: Tree,
        greatest: Tree,
        left: u32,
    ) -> Result<bool, LimitError> {
        let mut products = Branches::new();
        for place in 0..trees.branches(self.divisor).len() {
            let child = trees.branches(self.divisor)[place];
            match trees.product_of_branches(child, Branch::single(term), Wanted::Known)? {
                Some(product) => products.push(product),
                None => return Ok(false),
            }
        }
        let of_greatest = products.iter().filter(|product| product.tree == greatest);
        let per_copy: u32 = of_greatest.map(|product| product.copies).sum();
        if !left.is_multiple_of(per_copy) {
            return Ok(false);
        }
        let copies = left / per_copy;
        for product in products {
            let used = u64::from(product.copies) * u64::from(copies);
            match self.left_of(product.tree) {
                Some(left) if used <= u64::from(*left) => *left -= used as u32,
                _ => return Ok(false),
            }
        }
        self.quotient.push(Branch { tree: term, copies });
        Ok(true)
    }

    #[inline]
    fn left_of(&mut self, tree: Tree) -> Option<&mut u32> {
        let place = self
            .remainder
            .binary_search_by_key(&tree, |child| child.tree);
        Some(&mut self.remainder[place.ok()?].copies)
    }
}
