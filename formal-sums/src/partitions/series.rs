//! Power series over the integers that are cut off at a fixed length.

use crate::{Integer, LimitError, Limits};

/// The coefficients of `1, z, z², …`. There is at least one.
pub(super) struct Series {
    coefficients: Vec<Integer>,
}

impl Series {
    pub(super) fn one(length: usize) -> Self {
        let mut coefficients = vec![Integer::ZERO; length];
        coefficients[0] = Integer::ONE;
        Self { coefficients }
    }

    pub(super) fn len(&self) -> usize {
        self.coefficients.len()
    }

    pub(super) fn last(&self) -> &Integer {
        &self.coefficients[self.len() - 1]
    }

    pub(super) fn truncate_after(&mut self, degree: usize) {
        self.coefficients.truncate(degree + 1);
    }

    /// Multiplies by `1 - z^p`. It goes downwards, so that it reads only old coefficients.
    pub(super) fn multiply_by_one_minus(&mut self, p: usize) {
        let c = &mut self.coefficients[..];
        for i in (p..c.len()).rev() {
            c[i] = &c[i] - &c[i - p];
        }
    }

    /// Multiplies by `1 + z^p`.
    pub(super) fn multiply_by_one_plus(&mut self, p: usize) {
        let c = &mut self.coefficients[..];
        for i in (p..c.len()).rev() {
            c[i] = &c[i] + &c[i - p];
        }
    }

    /// Divides by `1 - z^p`. It goes upwards, so that it reads only new coefficients.
    pub(super) fn divide_by_one_minus(&mut self, p: usize) {
        let c = &mut self.coefficients[..];
        for i in p..c.len() {
            c[i] = &c[i] + &c[i - p];
        }
    }

    /// Divides by `Π (1 - z^i)`, by Euler's recurrence. By his pentagonal number theorem the
    /// product is `1 + Σ (-1)^k · (z^(k(3k-1)/2) + z^(k(3k+1)/2))`, over `k ≥ 1`.
    pub(super) fn divide_by_euler_function(&mut self, limits: &Limits) -> Result<(), LimitError> {
        let c = &mut self.coefficients[..];
        for i in 0..c.len() {
            let mut sum = c[i].clone();
            for (k, pentagonal) in pentagonal_numbers().take_while(|&(_, number)| number <= i) {
                if k.is_multiple_of(2) {
                    sum -= &c[i - pentagonal];
                } else {
                    sum += &c[i - pentagonal];
                }
            }
            c[i] = sum;
            limits.tick(1)?;
        }
        Ok(())
    }

    /// Keeps the coefficients at `first, first + 2, …` as those at `0, 1, …`. The rest become 0.
    pub(super) fn keep_alternate_terms(&mut self, first: usize) {
        let c = &mut self.coefficients[..];
        for i in 0..c.len() {
            c[i] = match c.get_mut(2 * i + first) {
                Some(source) => std::mem::take(source),
                None => Integer::ZERO,
            };
        }
    }
}

/// The numbers `k(3k ∓ 1)/2` for `k ≥ 1`, rising, each after its `k`.
fn pentagonal_numbers() -> impl Iterator<Item = (usize, usize)> {
    (1..).flat_map(|k| [(k, k * (3 * k - 1) / 2), (k, k * (3 * k + 1) / 2)])
}
