//! The product of two necklaces.
//!
//! Periods `p` and `q` can be aligned in `gcd(p, q)` ways, and each gives a word of `lcm(p, q)`
//! beads. That word may have a shorter period.

use std::sync::Arc;

use formal_sums::{LimitError, Natural, Quantity};

use super::store::{Necklace, Place, Store};
use crate::long_division::Wanted;
use crate::trees::{Branch, Branches, Tree};

impl Store {
    /// The necklace of each alignment. `None` only if one is not wanted.
    pub(crate) fn product(
        &mut self,
        u: Necklace,
        v: Necklace,
        wanted: Wanted,
    ) -> Result<Option<Arc<[Necklace]>>, LimitError> {
        let factors = [u.min(v), u.max(v)];
        if let [Necklace::BARE, other] = factors {
            return Ok(Some(Arc::new([other])));
        }
        if let Some(known) = self.products.get(&factors) {
            return Ok(Some(known.clone()));
        }
        let alignments = self.period(u) * self.period(v) / self.common_period(u, v);
        let mut necklaces = Vec::new();
        for offset in 0..alignments {
            match self.aligned_product(u, v, offset, wanted)? {
                Some(necklace) => necklaces.push(necklace),
                None => return Ok(None),
            }
        }
        let necklaces: Arc<[Necklace]> = necklaces.into();
        self.products.insert(factors, necklaces.clone());
        Ok(Some(necklaces))
    }

    /// The greatest necklace of the product.
    pub(crate) fn greatest_product(
        &mut self,
        u: Necklace,
        v: Necklace,
    ) -> Result<Necklace, LimitError> {
        let product = self.aligned_product(u, v, 0, Wanted::Any)?;
        Ok(product.expect("any is wanted"))
    }

    /// The lcm of the two periods.
    pub(super) fn common_period(&self, u: Necklace, v: Necklace) -> usize {
        let [p, q] = [u, v].map(|necklace| Natural::from(self.period(necklace) as u64));
        p.lcm(&q).to_usize().unwrap_or(usize::MAX)
    }

    /// The product in which the start of `u` meets the place `offset` of `v`.
    ///
    /// With no offset both are greatest, and so is the product. No other pair of places gives it
    /// then, so its period is the whole lcm.
    pub(super) fn aligned_product(
        &mut self,
        u: Necklace,
        v: Necklace,
        offset: usize,
        wanted: Wanted,
    ) -> Result<Option<Necklace>, LimitError> {
        let length = self.common_period(u, v);
        if wanted == Wanted::Known && offset == 0 && length > self.longest_period {
            return Ok(None);
        }
        self.limits().check_count(Quantity::Trees, length as u128)?;
        let mut beads = Vec::with_capacity(length);
        for steps in 0..length {
            let s = self.place(u, steps);
            let t = self.place(v, steps + offset);
            match self.bead_of_product(s, t, wanted)? {
                Some(bead) => beads.push(bead),
                None => return Ok(None),
            }
        }
        self.necklace_if(&beads, wanted)
    }

    /// The tree whose children are `F·G + F·T′ + S′·G`.
    fn bead_of_product(
        &mut self,
        s: Place,
        t: Place,
        wanted: Wanted,
    ) -> Result<Option<Tree>, LimitError> {
        self.trees.step()?;
        let [f, g] = [s, t].map(|place| Branches::from(self.trees.branches(self.bead(place))));
        let mut pairs = Vec::new();
        for (hanging, other) in [(&f, t), (&g, s)] {
            for &child in hanging {
                let spine = self.cut(self.before(other), self.trees.depth(child.tree))?;
                pairs.push((child, Branch::single(spine)));
            }
        }
        let mut children = Branches::new();
        for (left, right) in pairs.into_iter().chain(itertools::iproduct!(f, g)) {
            match self.trees.product_of_branches(left, right, wanted)? {
                Some(child) => children.push(child),
                None => return Ok(None),
            }
            self.limits()
                .check_count(Quantity::Trees, children.len() as u128)?;
        }
        self.trees.join_if(&mut children, wanted)
    }
}
