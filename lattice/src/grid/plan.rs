//! The order of the passes, which keeps them in the caches.
//!
//! The outermost chain cuts a block into *rows*, and each row is a grid of the other chains. Passes
//! along different chains commute. So the recursion finishes one row before it touches the next,
//! and whatever the caches are, all but the outermost passes run inside them.

use super::kernels::{self, Direction, Pass, Total};
use super::steps::Steps;
use crate::bits::{Bits, WORD};

/// A block of at most this many words fits the first-level cache, and is not cut further.
const LEAF_WORDS: usize = 1024;

#[derive(Clone, Debug)]
pub(super) struct Plan {
    inner: Steps,
    /// The sizes of the chains that run across words, by rising stride.
    outer: Vec<usize>,
}

impl Plan {
    /// For inner and outer chains of these sizes, each by rising stride.
    pub(super) fn new(inner: &[usize], outer: Vec<usize>) -> Self {
        let inner = Steps::new(inner);
        Self { inner, outer }
    }

    pub(super) fn transform(&self, words: &mut [u64], direction: Direction) {
        self.transform_block(words, &self.outer, direction);
    }

    /// Leaves the product in `a`.
    pub(super) fn convolve(&self, a: &mut [u64], b: &[u64]) {
        self.convolve_block(a, b, &self.outer, &mut self.buffers());
    }

    /// Transforms a block whose outer chains have these sizes.
    fn transform_block(&self, words: &mut [u64], sizes: &[usize], direction: Direction) {
        if words.len() <= LEAF_WORDS {
            let steps = match direction {
                Direction::Zeta => &self.inner.zeta,
                Direction::Mobius => &self.inner.mobius,
            };
            kernels::transform_leaf(words, steps, sizes, direction);
            return;
        }
        let (row_sizes, pass) = Pass::outermost(sizes);
        let row_words = row_sizes.iter().product();
        for row in words.chunks_exact_mut(row_words) {
            self.transform_block(row, row_sizes, direction);
        }
        kernels::transform_across(words, row_words, pass, direction);
    }

    /// Room for one row at each depth of the recursion, and then for one leaf.
    fn buffers(&self) -> Vec<Bits> {
        let mut buffers = Vec::new();
        let mut sizes = &self.outer[..];
        let mut words: usize = sizes.iter().product();
        while words > LEAF_WORDS {
            (sizes, _) = Pass::outermost(sizes);
            words = sizes.iter().product();
            buffers.push(Bits::zeros(words * WORD));
        }
        buffers.push(Bits::zeros(words * WORD));
        buffers
    }

    /// After the outermost pass of the zeta transform, the product is one of row by row. The rows
    /// of `b` get that pass one at a time, in a buffer, so `b` is never copied whole.
    fn convolve_block(&self, a: &mut [u64], b: &[u64], sizes: &[usize], buffers: &mut [Bits]) {
        let (buffer, deeper) = buffers
            .split_first_mut()
            .expect("there is a buffer for each depth");
        let buffer = buffer.words_mut();
        if a.len() <= LEAF_WORDS {
            buffer.copy_from_slice(b);
            self.transform_block(a, sizes, Direction::Zeta);
            self.transform_block(buffer, sizes, Direction::Zeta);
            kernels::multiply_entrywise(a, buffer);
            self.transform_block(a, sizes, Direction::Mobius);
            return;
        }
        let (row_sizes, pass) = Pass::outermost(sizes);
        let row_words = buffer.len();
        kernels::transform_across(a, row_words, pass, Direction::Zeta);
        for (i, row) in a.chunks_exact_mut(row_words).enumerate() {
            advance_to_row(buffer, b, pass, i);
            self.convolve_block(row, buffer, row_sizes, deeper);
        }
        kernels::transform_across(a, row_words, pass, Direction::Mobius);
    }
}

/// Makes `total` the sum of the rows at or below row `i`, given that it is that of row `i - 1`.
fn advance_to_row(total: &mut [u64], words: &[u64], pass: Pass, i: usize) {
    let (start, rows): (Total, &[usize]) = match pass {
        Pass::Chain(_) if i == 0 => (Total::Discard, &[0]),
        Pass::Chain(_) => (Total::Keep, &[i]),
        Pass::Cube => CUBE_ROWS[i],
    };
    kernels::add_rows(total, start, words, rows);
}

/// How to get the sum of the corners at or below each corner of a cube. An odd corner lies above
/// the one before it, so it keeps that sum and adds what is missing.
const CUBE_ROWS: [(Total, &[usize]); 8] = [
    (Total::Discard, &[0]),
    (Total::Keep, &[1]),
    (Total::Discard, &[0, 2]),
    (Total::Keep, &[1, 3]),
    (Total::Discard, &[0, 4]),
    (Total::Keep, &[1, 5]),
    (Total::Discard, &[0, 2, 4, 6]),
    (Total::Keep, &[1, 3, 5, 7]),
];
