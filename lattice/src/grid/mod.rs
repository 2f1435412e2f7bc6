//! A product of chains, laid out on packed bits.
//!
//! On one chain, the zeta transform takes prefix sums and the Möbius transform takes differences.
//! On a product, each is one such pass along every chain, in any order (Yates's method). The paper
//! has the transforms (Theorem 2.6), but not this way to compute them.
//!
//! Some *inner* chains share the 64 bits of a word, and a pass along one of them is made of shifts
//! ([`steps`]). The *outer* chains run across words, and a pass adds whole rows ([`kernels`]).
//! [`plan`] puts the passes in an order that suits the caches.

mod kernels;
mod plan;
mod steps;

use self::kernels::Direction;
use self::plan::Plan;
use crate::bits::{Bits, WORD};

/// A product of chains `[0, n₁) × … × [0, n_m)`, with its zeta and Möbius transforms over F2.
///
/// A point is a [`Bits`] position: the sum of each coordinate times its [`stride`](Self::strides).
/// Positions that are no point are padding, and must stay 0. A transform takes `O(m)` operations
/// per word, with vector instructions chosen at run time. It panics on a vector of another
/// dimension.
///
/// ```
/// use fsum_lattice::{Bits, Grid};
///
/// let grid = Grid::new(&[3, 2]).unwrap();
/// let mut x = Bits::from_ones(grid.dimension(), [grid.strides()[0]]);
/// grid.zeta(&mut x);
/// assert_eq!(x.count_ones(), 4); // the points above (1, 0)
/// ```
#[derive(Clone, Debug)]
pub struct Grid {
    strides: Vec<usize>,
    dimension: usize,
    plan: Plan,
}

impl Grid {
    /// The product of chains with these numbers of points. It allocates nothing of that size.
    /// `None` if a chain is empty, or the positions would not fit in a `usize`.
    pub fn new(sizes: &[usize]) -> Option<Self> {
        if sizes.contains(&0) {
            return None;
        }
        let inner = chains_that_fill_a_word(sizes);
        let mut outer: Vec<usize> = (0..sizes.len()).filter(|i| !inner.contains(i)).collect();
        // Short chains first: the kernels take three of length 2 at a time.
        outer.sort_by_key(|&chain| sizes[chain]);

        let mut strides = vec![0; sizes.len()];
        lay_out(&inner, sizes, 1, &mut strides)?;
        let dimension = lay_out(&outer, sizes, WORD, &mut strides)?;

        // A chain of one point needs no pass.
        let sizes_of = |chains: &[usize]| -> Vec<usize> {
            let all = chains.iter().map(|&chain| sizes[chain]);
            all.filter(|&size| size > 1).collect()
        };
        Some(Self {
            strides,
            dimension,
            plan: Plan::new(&sizes_of(&inner), sizes_of(&outer)),
        })
    }

    /// How far one step along each chain moves the position. If all have length 2, these are
    /// 1, 2, 4, …
    pub fn strides(&self) -> &[usize] {
        &self.strides
    }

    /// The number of positions, with the padding: a multiple of 64.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// Replaces each entry by the sum of the entries at or below its point.
    pub fn zeta(&self, x: &mut Bits) {
        self.assert_fits(x);
        self.plan.transform(x.words_mut(), Direction::Zeta);
    }

    /// Undoes [`zeta`](Self::zeta).
    pub fn mobius(&self, x: &mut Bits) {
        self.assert_fits(x);
        self.plan.transform(x.words_mut(), Direction::Mobius);
    }

    /// The product in which two points multiply to their join: two zeta transforms, an AND and a
    /// Möbius transform, interleaved so that each block stays in cache.
    pub fn convolve(&self, a: &Bits, b: &Bits) -> Bits {
        self.assert_fits(a);
        self.assert_fits(b);
        let mut product = a.clone();
        self.plan.convolve(product.words_mut(), b.words());
        product
    }

    fn assert_fits(&self, x: &Bits) {
        assert_eq!(
            x.dimension(),
            self.dimension,
            "the vector does not belong to this grid"
        );
    }
}

/// Gives these chains rising strides, from `first` on. Returns how many positions they then span,
/// unless that overflows.
fn lay_out(
    chains: &[usize],
    sizes: &[usize],
    first: usize,
    strides: &mut [usize],
) -> Option<usize> {
    let mut stride = first;
    for &chain in chains {
        strides[chain] = stride;
        stride = stride.checked_mul(sizes[chain])?;
    }
    Some(stride)
}

/// The chains whose product comes closest to the 64 bits of a word: a small knapsack problem.
fn chains_that_fill_a_word(sizes: &[usize]) -> Vec<usize> {
    // `choices[n]` is the first choice that was found with exactly `n` points.
    let mut choices: [Option<Vec<usize>>; WORD + 1] = [const { None }; WORD + 1];
    choices[1] = Some(Vec::new());
    for (chain, &size) in sizes.iter().enumerate() {
        // Downwards, so that no choice takes this chain twice.
        for n in (1..=WORD / size).rev() {
            if choices[n * size].is_none()
                && let Some(choice) = &choices[n]
            {
                choices[n * size] = Some([choice.as_slice(), &[chain]].concat());
            }
        }
    }
    let fullest = choices.into_iter().flatten().next_back();
    fullest.unwrap_or_default()
}
