//! A meet-semilattice on the numbers `0..n`, with no labels.
//!
//! Each element comes after those below it, and keeps its down-set as packed bits. So the meet of
//! two elements, if they have one, is the last element that their down-sets share.
//!
//! Not every pair need be tested for a meet. A finite bounded order is a lattice once any two
//! elements with a common upper cover have one (Björner, Edelman and Ziegler 1990, Lemma 2.1). An
//! order is a meet-semilattice when a new top makes it a lattice, and that top covers the maximal
//! elements.

use crate::bits::Bits;

#[derive(Clone, Debug)]
pub(crate) struct Shape {
    down_sets: Vec<Bits>,
    /// For each element, the elements that it covers, rising.
    lower_covers: Vec<Vec<usize>>,
}

/// Two elements that have no greatest lower bound.
pub(super) struct NoMeet(pub(super) usize, pub(super) usize);

/// A down-set of the order.
struct DownSet {
    members: Bits,
    /// Its maximal elements, rising.
    maximal: Vec<usize>,
}

impl Shape {
    /// The order that some relations generate. `below[b]` lists elements below `b`, and
    /// `extension` is a linear extension. Element `i` of the result is `extension[i]`.
    pub(super) fn new(below: &[Vec<u32>], extension: &[usize]) -> Result<Self, NoMeet> {
        let n = extension.len();
        let mut new_number = vec![0; n];
        for (new, &old) in extension.iter().enumerate() {
            new_number[old] = new;
        }
        let mut shape = Self {
            down_sets: Vec::with_capacity(n),
            lower_covers: Vec::with_capacity(n),
        };
        for &old in extension {
            let lower = below[old].iter().map(|&a| new_number[a as usize]);
            let strictly_below = shape.generated_by(lower.collect(), n);
            shape.add_element(strictly_below)?;
        }
        let everything = shape.generated_by((0..n).collect(), n);
        shape.check_meets(&everything.maximal)?;
        Ok(shape)
    }

    /// `a↓`.
    #[inline]
    pub(super) fn down_set(&self, a: usize) -> &Bits {
        &self.down_sets[a]
    }

    pub(super) fn lower_covers(&self) -> &[Vec<usize>] {
        &self.lower_covers
    }

    pub(super) fn meet(&self, a: usize, b: usize) -> usize {
        self.last_below_both(a, b, a.min(b))
    }

    /// The sum modulo 2 of the down-sets of these elements.
    pub(crate) fn zeta(&self, terms: &Bits) -> Bits {
        let mut atoms = Bits::zeros(self.down_sets.len());
        for l in terms.ones() {
            atoms ^= &self.down_sets[l];
        }
        atoms
    }

    /// Undoes [`zeta`](Self::zeta). The last atom that is left can only come from its own term.
    pub(crate) fn mobius(&self, mut atoms: Bits) -> Bits {
        let mut terms = Bits::zeros(self.down_sets.len());
        let mut bound = self.down_sets.len() - 1;
        while let Some(last) = atoms.last_one(bound) {
            terms.toggle(last);
            atoms ^= &self.down_sets[last];
            bound = last;
        }
        terms
    }

    /// Adds the next element, above this down-set.
    fn add_element(&mut self, strictly_below: DownSet) -> Result<(), NoMeet> {
        let element = self.down_sets.len();
        let DownSet {
            mut members,
            maximal,
        } = strictly_below;
        let is_second_minimum = element > 0 && maximal.is_empty();
        if is_second_minimum {
            return Err(NoMeet(0, element));
        }
        self.check_meets(&maximal)?;
        members.toggle(element);
        self.down_sets.push(members);
        self.lower_covers.push(maximal);
        Ok(())
    }

    /// The down-set that some elements generate, in an order that will have `n` elements.
    fn generated_by(&self, mut generators: Vec<usize>, n: usize) -> DownSet {
        generators.sort_unstable();
        let mut members = Bits::zeros(n);
        let mut maximal = Vec::new();
        for &a in generators.iter().rev() {
            if !members.get(a) {
                members |= &self.down_sets[a];
                maximal.push(a);
            }
        }
        maximal.reverse();
        DownSet { members, maximal }
    }

    /// Tests each pair of some incomparable elements.
    fn check_meets(&self, antichain: &[usize]) -> Result<(), NoMeet> {
        for (i, &a) in antichain.iter().enumerate() {
            for &b in &antichain[i + 1..] {
                if !self.have_meet(a, b) {
                    return Err(NoMeet(a, b));
                }
            }
        }
        Ok(())
    }

    /// Whether two incomparable elements have a meet.
    #[inline]
    fn have_meet(&self, a: usize, b: usize) -> bool {
        // A common lower bound is strictly below each, so it is no later than its last cover.
        let last_cover = |c: usize| self.lower_covers[c].last().copied().unwrap_or(0);
        let candidate = self.last_below_both(a, b, last_cover(a).min(last_cover(b)));
        self.down_sets[candidate].is_product_of(&self.down_sets[a], &self.down_sets[b], candidate)
    }

    /// The last common lower bound, given that none is past `bound`. Element 0 is always one.
    #[inline]
    fn last_below_both(&self, a: usize, b: usize, bound: usize) -> usize {
        let last = self.down_sets[a].last_common(&self.down_sets[b], bound);
        last.unwrap_or(0)
    }
}
