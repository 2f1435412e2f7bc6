//! Quotients and roots of necklaces, each in its greatest rotation.
//!
//! To find `T` with `S·T = R`, solve `H = F·G + F·T′ + S′·G` for `G` at each place. Once `T′` is
//! known as deep as `F`, that is a division of finite trees. The plain way to `T′` is to cut `R′`
//! and `S′` there and divide. But a cut repeats the beads at every depth, and so can be far larger
//! than the system.
//!
//! So `T′` is read from a tree that the system has. If `f` is a deepest tree of `F`, then `f·T′` is
//! among the trees of `H` that are just as deep. Shallow cuts tell which: their depth doubles until
//! one candidate is left. For a root, `f` is a power of an extreme tree of `G`.
//!
//! The result is multiplied back.

use formal_sums::{FormalSum, LimitError, Natural};

use super::store::{Necklace, Place, Store};
use crate::long_division::{self, Sum, Terms, Wanted};
use crate::numbers::difference;
use crate::trees::Tree;

/// Ends a function that gives `Result<Option<_>, _>` with `Ok(None)` if a step gives nothing.
macro_rules! or_none {
    ($step:expr) => {
        match $step {
            Some(value) => value,
            None => return Ok(None),
        }
    };
}

/// How an unknown in-tree makes a known one.
#[derive(Clone, Copy)]
enum Operation {
    /// It is multiplied by the in-tree at this place.
    Times(Place),
    Power(usize),
}

impl Store {
    /// The necklace whose greatest rotation, times that of `divisor`, is that of `dividend`.
    pub(crate) fn quotient(
        &mut self,
        dividend: Necklace,
        divisor: Necklace,
    ) -> Result<Option<Necklace>, LimitError> {
        if divisor == Necklace::BARE {
            return Ok(Some(dividend));
        }
        if let Some(&known) = self.quotients.get(&[dividend, divisor]) {
            return Ok(known);
        }
        let quotient = self.new_quotient(dividend, divisor)?;
        self.quotients.insert([dividend, divisor], quotient);
        Ok(quotient)
    }

    /// The necklace whose greatest rotation has that of `necklace` as its power.
    pub(crate) fn root(
        &mut self,
        necklace: Necklace,
        power: usize,
    ) -> Result<Option<Necklace>, LimitError> {
        if let Some(&known) = self.nth_roots.get(&(necklace, power)) {
            return Ok(known);
        }
        let root = self.new_root(necklace, power)?;
        self.nth_roots.insert((necklace, power), root);
        Ok(root)
    }

    fn new_quotient(
        &mut self,
        dividend: Necklace,
        divisor: Necklace,
    ) -> Result<Option<Necklace>, LimitError> {
        if !self.period(dividend).is_multiple_of(self.period(divisor)) {
            return Ok(None);
        }
        let mut beads = Vec::new();
        for steps in 0..self.period(dividend) {
            let r = self.place(dividend, steps);
            let s = self.place(divisor, steps);
            beads.push(or_none!(self.bead_of_quotient(r, s)?));
        }
        let quotient = self.necklace(&beads)?;
        let product = self.aligned_product(divisor, quotient, 0, Wanted::Known)?;
        Ok((product == Some(dividend)).then_some(quotient))
    }

    fn new_root(
        &mut self,
        necklace: Necklace,
        power: usize,
    ) -> Result<Option<Necklace>, LimitError> {
        let mut beads = Vec::new();
        for steps in 0..self.period(necklace) {
            let r = self.place(necklace, steps);
            beads.push(or_none!(self.bead_of_root(r, power)?));
        }
        let root = self.necklace(&beads)?;
        let mut product = root;
        for factors in 2..=power {
            let wanted = if factors == power {
                Wanted::Known
            } else {
                Wanted::Any
            };
            product = or_none!(self.aligned_product(product, root, 0, wanted)?);
        }
        Ok((product == necklace).then_some(root))
    }

    /// Solves `H - F·T′ = (S′ + F)·G`.
    fn bead_of_quotient(&mut self, r: Place, s: Place) -> Result<Option<Tree>, LimitError> {
        self.trees.step()?;
        let mut rest = self.bead(r);
        let [r_preimages, s_preimages] =
            [r, s].map(|place| u64::from(self.trees.degree(self.bead(place))) + 1);
        if !r_preimages.is_multiple_of(s_preimages) {
            return Ok(None);
        }
        if let Some(&f) = self.deepest_children(self.bead(s)).first() {
            let operation = Operation::Times(self.before(s));
            let spine = or_none!(self.spine(r, f, operation)?);
            let hanging = self.trees.children(self.bead(s));
            let made = or_none!(self.trees.times(&hanging, spine, Wanted::Known)?);
            let left = or_none!(difference(&self.trees.children(rest), &made).ok());
            rest = self.trees.join_sum(&left)?;
        }
        let divisor = self.cut(s, self.trees.depth(rest))?;
        self.trees.quotient(rest, divisor)
    }

    /// Solves `H = (T′ + G)ᵏ - T′ᵏ`.
    fn bead_of_root(&mut self, r: Place, power: usize) -> Result<Option<Tree>, LimitError> {
        self.trees.step()?;
        let deepest = self.deepest_children(self.bead(r));
        let (Some(&greatest), Some(&least)) = (deepest.first(), deepest.last()) else {
            return Ok(Some(Tree::LEAF));
        };
        // The extreme terms of a power are powers, and `T′ᵏ` is at most one of the two.
        let is_above = self.exceeds(greatest, self.before(r))?;
        let extreme = if is_above { greatest } else { least };
        let g = or_none!(self.trees.root(extreme, power)?);
        let f = self.trees.power(g, power - 1)?;
        let spine = or_none!(self.spine(r, f, Operation::Power(power))?);

        let coefficients = self.binomial_terms(spine, power)?;
        let hanging = self.trees.children(self.bead(r));
        let verdict = long_division::solve(&mut self.trees, coefficients, hanging)?;
        self.trees.join_sum(&or_none!(verdict.ok())).map(Some)
    }

    /// The coefficients of `z`, `z²`, … in `(tree + z)ᵏ`.
    fn binomial_terms(&mut self, tree: Tree, power: usize) -> Result<Vec<Sum<Tree>>, LimitError> {
        let mut coefficients = Vec::new();
        let mut binomial = Natural::ONE;
        let mut tree_power = self.trees.path(self.trees.depth(tree))?;
        for exponent in 0..power as u64 {
            if exponent > 0 {
                binomial *= Natural::from(power as u64 - exponent + 1);
                binomial = binomial / Natural::from(exponent);
                tree_power = self.trees.product(tree_power, tree)?;
            }
            coefficients.push(FormalSum::from(tree_power).scale(&binomial));
        }
        coefficients.reverse();
        Ok(coefficients)
    }

    /// From the greatest to the least.
    fn deepest_children(&self, tree: Tree) -> Vec<Tree> {
        let children = self.trees.branches(tree).iter().map(|child| child.tree);
        let is_deepest = |&child: &Tree| self.trees.depth(child) + 1 == self.trees.depth(tree);
        children.filter(is_deepest).collect()
    }

    /// Whether a tree is greater than the in-tree at a place, cut at its depth.
    fn exceeds(&mut self, tree: Tree, place: Place) -> Result<bool, LimitError> {
        for depth in doubling_up_to(self.trees.depth(tree)) {
            let s = self.trees.cut(tree, depth)?;
            let t = self.cut(place, depth)?;
            if s != t {
                return Ok(self.trees.compare(s, t).is_gt());
            }
        }
        Ok(false)
    }

    /// `T′`, cut at the depth of `f`, given that `f·T′` is a child of the bead at `r`.
    fn spine(
        &mut self,
        r: Place,
        f: Tree,
        operation: Operation,
    ) -> Result<Option<Tree>, LimitError> {
        let children = self.trees.branches(self.bead(r)).iter();
        let mut candidates: Vec<Tree> = children.map(|child| child.tree).collect();
        candidates.retain(|&child| self.trees.depth(child) == self.trees.depth(f));
        for depth in doubling_up_to(self.trees.depth(f)) {
            if candidates.len() <= 1 {
                break;
            }
            let shallow = or_none!(self.undo(operation, self.before(r), depth)?);
            let expected = self.trees.product(f, shallow)?;
            for candidate in std::mem::take(&mut candidates) {
                if self.trees.cut(candidate, depth)? == expected {
                    candidates.push(candidate);
                }
            }
        }
        self.trees.quotient(*or_none!(candidates.first()), f)
    }

    /// The tree that `operation` takes to the in-tree at `r`, both cut at `depth`.
    fn undo(
        &mut self,
        operation: Operation,
        r: Place,
        depth: u32,
    ) -> Result<Option<Tree>, LimitError> {
        let result = self.cut(r, depth)?;
        match operation {
            Operation::Times(s) => {
                let divisor = self.cut(s, depth)?;
                self.trees.quotient(result, divisor)
            }
            Operation::Power(power) => self.trees.root(result, power),
        }
    }
}

/// 1, 2, 4, … and at last `depth`, unless that is 0.
fn doubling_up_to(depth: u32) -> impl Iterator<Item = u32> {
    let next = move |&last: &u32| (last < depth).then(|| last.saturating_mul(2).min(depth));
    std::iter::successors((depth > 0).then_some(1), next)
}
