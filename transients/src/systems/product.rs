//! The product of two systems within a store. Lengths and multiplicities stay numbers.
//!
//! The *profile* of a system is the sum of the in-trees of all its states. It keeps sums and
//! products. A pair has no image when one of its states has none, so the components of `a·x` with
//! no cycle are
//!
//! ```text
//! profile(a)·roots(x) + roots(a)·(profile(x) - roots(x)).
//! ```

use formal_sums::{LimitError, N, Natural};
use fsum_injective::Cycle;

use super::connected::{Connected, Stored, forest_of, roots};
use crate::long_division::{Sum, Terms, Wanted};
use crate::necklaces::Store;
use crate::trees::Tree;

impl Store {
    /// `None` only if some component of it is not wanted.
    pub(crate) fn multiply(
        &mut self,
        a: &Stored,
        x: &Stored,
        wanted: Wanted,
    ) -> Result<Option<Stored>, LimitError> {
        let Some(cyclic) = self.cyclic_product(a, x, wanted)? else {
            return Ok(None);
        };
        let acyclic = self.acyclic_product(a, x, wanted)?;
        Ok(acyclic.map(|acyclic| cyclic + forest_of(&acyclic)))
    }

    /// Cycles of lengths `m` and `n` make `gcd(m, n)` cycles, equally many in each alignment.
    fn cyclic_product(
        &mut self,
        a: &Stored,
        x: &Stored,
        wanted: Wanted,
    ) -> Result<Option<Stored>, LimitError> {
        let mut terms = Vec::new();
        for ((g, g_copies), (h, h_copies)) in itertools::iproduct!(a, x) {
            self.trees.step()?;
            let (Connected::Cyclic(u, m), Connected::Cyclic(v, n)) = (g, h) else {
                continue;
            };
            let Some(alignments) = self.product(*u, *v, wanted)? else {
                return Ok(None);
            };
            let cycles = m.length().gcd(n.length());
            let cycle = Cycle::new(m.length() / &cycles * n.length()).expect("no length is 0");
            let copies = cycles / Natural::from(alignments.len() as u64) * g_copies * h_copies;
            for &necklace in alignments.iter() {
                terms.push((Connected::Cyclic(necklace, cycle.clone()), copies.clone()));
            }
            self.collect_if_long(&mut terms)?;
        }
        Ok(Some(terms.into_iter().collect()))
    }

    /// Adds up equal terms when there are too many. They must then fill at most half the room.
    fn collect_if_long(&self, terms: &mut Vec<(Connected, Natural)>) -> Result<(), LimitError> {
        if terms.len() > self.limits().max_terms() {
            let collected: Stored = terms.drain(..).collect();
            terms.extend(collected);
            self.limits().check_terms(2 * terms.len() as u128)?;
        }
        Ok(())
    }

    fn acyclic_product(
        &mut self,
        a: &Stored,
        x: &Stored,
        wanted: Wanted,
    ) -> Result<Option<Sum<Tree>>, LimitError> {
        let x_roots = roots(x);
        let Some(depth) = self.trees.depth_of_sum(&x_roots) else {
            return self.roots_times_others(&roots(a), x, wanted);
        };
        let profile = self.profile(a, depth)?;
        let Some(with_roots) = self.trees.product_of_sums(&profile, &x_roots, wanted)? else {
            return Ok(None);
        };
        let with_others = self.roots_times_others(&roots(a), x, wanted)?;
        Ok(with_others.map(|with_others| with_roots + with_others))
    }

    /// `a_roots·(profile(x) - roots(x))`.
    pub(crate) fn roots_times_others(
        &mut self,
        a_roots: &Sum<Tree>,
        x: &Stored,
        wanted: Wanted,
    ) -> Result<Option<Sum<Tree>>, LimitError> {
        let Some(depth) = self.trees.depth_of_sum(a_roots) else {
            return Ok(Some(Sum::zero(N)));
        };
        let others = self.profile_without_roots(x, depth)?;
        self.trees.product_of_sums(&others, a_roots, wanted)
    }

    /// The in-trees of all states, cut at a depth.
    pub(crate) fn profile(&mut self, system: &Stored, depth: u32) -> Result<Sum<Tree>, LimitError> {
        let of_roots = self.trees.cut_sum(&roots(system), depth)?;
        Ok(of_roots + self.profile_without_roots(system, depth)?)
    }

    /// The in-trees of the states that have an image, cut at a depth.
    pub(crate) fn profile_without_roots(
        &mut self,
        system: &Stored,
        depth: u32,
    ) -> Result<Sum<Tree>, LimitError> {
        let mut on_cycles = Vec::new();
        for (necklace, turns) in self.unroll(system, &Natural::ZERO) {
            for steps in 0..self.period(necklace) {
                on_cycles.push((self.cut(self.place(necklace, steps), depth)?, turns.clone()));
            }
        }
        let hanging = self.hanging_trees(system)?;
        Ok(self.trees.cut_sum(&hanging, depth)? + Sum::from_iter(on_cycles))
    }

    /// The in-trees of the states that have an image and lie on no cycle.
    pub(crate) fn hanging_trees(&mut self, system: &Stored) -> Result<Sum<Tree>, LimitError> {
        let mut beads = Vec::new();
        for (necklace, turns) in self.unroll(system, &Natural::ZERO) {
            let word = self.word(necklace).iter();
            beads.extend(word.map(|&bead| (bead, turns.clone())));
        }
        let finite = roots(system) + Sum::from_iter(beads);
        self.trees.subtrees(self.trees.children_of_sum(&finite))
    }
}
