//! One coefficient of a generating function of partitions.
//!
//! A far coefficient of a rational function is found by the method of Bostan and Mori, *A simple
//! and fast algorithm for computing the N-th term of a linearly recurrent sequence* (2021).
//! Multiply `P(z)/Q(z)` above and below so that the denominator becomes a polynomial in `z²`. Then
//! only the terms of the numerator with the parity of `n` reach `z^n`. Keep those, write `z` for
//! `z²`, and halve `n`. Here `Q` is a product of factors `1 - z^p`, and stays one: an even `p` is
//! halved, and an odd one is completed by `1 + z^p` to `1 - z^2p`.
//!
//! Once `n` is small, or if the function is not rational, the series is expanded as far as `z^n`.

use super::series::Series;
use crate::{Integer, LimitError, Limits, Natural, Quantity};

/// `p(n) < e^(π·√(2n/3))`, which has fewer than this many bits for each unit of `√n`.
const PARTITION_BITS_PER_ROOT: u128 = 4;
/// Many factors have large exponents, and add few bits each. Together they are taken to add at most
/// the bits of this many unrestricted partitions, or those of the next number of factors, if more.
const CAP_IN_PARTITIONS: u128 = 2;
const CAP_IN_FACTORS: u128 = 512;
/// An addition of short coefficients costs this many steps, and one more for each further block.
const STEPS_PER_ADDITION: u128 = 4;
const BITS_PER_BLOCK: u128 = 256;
/// There are fewer than this many pentagonal numbers up to `n` for each unit of `√n`.
const PENTAGONALS_PER_ROOT: u128 = 2;

/// `Π (1 - z^p) / Π (1 - z^q)`, over `p` in the numerator and `q` in the denominator, divided by a
/// power of Euler's function `Π (1 - z^i)`. No coefficient is negative. The default is 1.
#[derive(Default)]
pub(super) struct GeneratingFunction {
    /// Each is above 1.
    pub(super) numerator: Vec<Natural>,
    /// Each is above 0.
    pub(super) denominator: Vec<Natural>,
    pub(super) euler_power: usize,
}

impl GeneratingFunction {
    /// The coefficient of `z^n`.
    pub(super) fn coefficient(
        mut self,
        mut n: Natural,
        limits: &Limits,
    ) -> Result<Natural, LimitError> {
        // A factor with a greater exponent does not reach `z^n`.
        self.numerator.retain(|p| *p <= n);
        self.denominator.retain(|q| *q <= n);
        if let Some(stride) = self.stride() {
            self.divide_exponents(&stride);
            n = n / stride;
        }

        let degree = self.working_degree(&n);
        let length = self.admitted_length(&degree, &n, limits)?;
        let mut series = Series::one(length);
        for p in as_words(&self.numerator) {
            series.multiply_by_one_minus(p);
            limits.tick(length as u64)?;
        }
        let mut denominator = as_words(&self.denominator);
        while n > degree {
            bostan_mori_step(&mut series, &mut denominator, &n, limits)?;
            n = &n >> 1;
        }

        series.truncate_after(n.to_usize().expect("n is within the series"));
        for q in denominator {
            series.divide_by_one_minus(q);
            limits.tick(length as u64)?;
        }
        for _ in 0..self.euler_power {
            series.divide_by_euler_function(limits)?;
        }
        Ok(series.last().magnitude())
    }

    fn exponents(&self) -> impl Iterator<Item = &Natural> {
        self.numerator.iter().chain(&self.denominator)
    }

    /// An `s > 1` for which this is `F(z^s)/(1 - z)`. The factor `1/(1 - z)` only adds up the
    /// coefficients, so the one at `n` is that of `F(z)/(1 - z)` at `⌊n/s⌋`.
    fn stride(&self) -> Option<Natural> {
        let ones = self.denominator.iter().filter(|q| q.is_one()).count();
        if self.euler_power > 0 || ones != 1 {
            return None;
        }
        let others = self.exponents().filter(|exponent| !exponent.is_one());
        let gcd = others.fold(Natural::ZERO, |gcd, exponent| gcd.gcd(exponent));
        (gcd > Natural::ONE).then_some(gcd)
    }

    /// Turns `F(z^stride)/(1 - z)` into `F(z)/(1 - z)`.
    fn divide_exponents(&mut self, stride: &Natural) {
        for exponent in self.numerator.iter_mut().chain(&mut self.denominator) {
            if !exponent.is_one() {
                *exponent = &*exponent / stride;
            }
        }
    }

    /// How far the series is kept.
    ///
    /// Let `S` be the sum of all exponents. A step of Bostan and Mori takes a numerator of degree
    /// at most `S` to one of degree at most `2S`, and then halves it.
    fn working_degree(&self, n: &Natural) -> Natural {
        if self.euler_power > 0 {
            return n.clone();
        }
        let sum: Natural = self.exponents().cloned().sum();
        (&sum + &sum).min(n.clone())
    }

    /// The length of a series of this degree, if the limits admit its memory and the work on it.
    fn admitted_length(
        &self,
        degree: &Natural,
        n: &Natural,
        limits: &Limits,
    ) -> Result<usize, LimitError> {
        let length = degree.to_usize().unwrap_or(usize::MAX).saturating_add(1);
        let root = length.isqrt() as u128;
        let bits = self.estimated_bits(root, n);
        let bytes = (bits / u128::from(u8::BITS)).max(size_of::<Integer>() as u128);
        limits.check_count(Quantity::WorkingBytes, bytes.saturating_mul(length as u128))?;

        let halvings = (n / (degree + Natural::ONE)).bits() as u128;
        let rational_passes = self.exponents().count() as u128 * (halvings + 1);
        let euler_passes = self.euler_power as u128 * PENTAGONALS_PER_ROOT * root;
        let additions = (rational_passes + euler_passes).saturating_mul(length as u128);
        let steps_per_addition = STEPS_PER_ADDITION + bits / BITS_PER_BLOCK;
        limits.check_steps(additions.saturating_mul(steps_per_addition))?;
        Ok(length)
    }

    /// About the bits of a coefficient, in a series whose length has this square root.
    fn estimated_bits(&self, root: u128, n: &Natural) -> u128 {
        let partition_bits = PARTITION_BITS_PER_ROOT * root;
        // A factor of the denominator adds up at most `n + 1` coefficients.
        let bits_per_factor = n.bits() as u128;
        let factor_bits = self.denominator.len() as u128 * bits_per_factor;
        let cap = (CAP_IN_PARTITIONS * partition_bits).max(CAP_IN_FACTORS * bits_per_factor);
        self.euler_power as u128 * partition_bits + factor_bits.min(cap)
    }
}

/// The exponents of a function whose series was admitted: none is above its degree.
fn as_words(exponents: &[Natural]) -> Vec<usize> {
    let word = |exponent: &Natural| exponent.to_usize().expect("it is within the series");
    exponents.iter().map(word).collect()
}

/// Changes `numerator / Π (1 - z^q)` so that its coefficient at `n` moves to `⌊n/2⌋`.
fn bostan_mori_step(
    numerator: &mut Series,
    denominator: &mut [usize],
    n: &Natural,
    limits: &Limits,
) -> Result<(), LimitError> {
    for q in denominator {
        if q.is_multiple_of(2) {
            *q /= 2;
        } else {
            numerator.multiply_by_one_plus(*q);
        }
    }
    numerator.keep_alternate_terms(usize::from(n.is_odd()));
    limits.tick(numerator.len() as u64)
}
