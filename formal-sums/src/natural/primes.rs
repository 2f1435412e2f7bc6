//! Primality and factoring, with bounded effort.
//!
//! Words are left to `num-prime`, which is exact on them. A longer number loses its small primes by
//! trial division. What is left passes the Baillie–PSW test, or is a perfect power, or is split by
//! Pollard's rho method; and each part is treated again.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use dashu_int::ops::NthRoot;
use num_bigint::BigUint;
use num_prime::factor::pollard_rho;
use num_prime::{PrimalityTestConfig, nt_funcs};

use crate::{LimitError, Limits, Natural};

/// Past this size one primality test takes more than a second.
pub(crate) const MAX_PRIME_BITS: usize = 4096;
/// Trial division takes out the primes of up to this many bits.
const TRIAL_BITS: usize = 16;
static TRIAL_PRIMES: LazyLock<Vec<u64>> = LazyLock::new(|| nt_funcs::primes(1 << TRIAL_BITS));

/// The steps of the last walk of the rho method, which take a few seconds on a short number.
const RHO_STEPS: usize = 1 << 22;
/// A step costs about the square of the number of blocks of this size.
const RHO_BLOCK_BITS: usize = 256;
/// Each walk has this fraction of the steps. The short ones let the clock be read early.
const RHO_FRACTIONS: [usize; 3] = [64, 8, 1];

/// A number that is still to be factored, and its exponent in the whole.
struct Power {
    base: Natural,
    exponent: usize,
}

/// Proved below 2^64; above, the Baillie–PSW test, which no known composite passes.
pub(crate) fn is_prime(n: &Natural) -> bool {
    match n.to_u64() {
        Some(n) => nt_funcs::is_prime64(n),
        None => {
            let n = BigUint::from_bytes_le(&n.to_le_bytes());
            nt_funcs::is_prime(&n, Some(PrimalityTestConfig::bpsw())).probably()
        }
    }
}

impl Natural {
    /// The prime factors, rising, with their exponents; none for 0 and 1.
    ///
    /// Every number below 2^64 is factored, and so is a larger one whose second largest prime has
    /// up to about 40 bits. Above 2^64, "prime" means that the Baillie–PSW test passes.
    ///
    /// ```
    /// use formal_sums::{Limits, Natural};
    ///
    /// let factors = Natural::from(360).factor(&Limits::default())?;
    /// assert_eq!(factors, [(2.into(), 3), (3.into(), 2), (5.into(), 1)]);
    /// # Ok::<(), formal_sums::LimitError>(())
    /// ```
    ///
    /// # Errors
    /// [`LimitError::Factoring`] after a few seconds without success; the deadline of `limits`.
    pub fn factor(&self, limits: &Limits) -> Result<Vec<(Natural, usize)>, LimitError> {
        let mut factors = BTreeMap::new();
        let base = without_small_primes(self.clone(), &mut factors, limits)?;
        let mut pending = vec![Power { base, exponent: 1 }];
        while let Some(Power { base, exponent }) = pending.pop() {
            limits.tick(1)?;
            if let Some(word) = base.to_u64() {
                for (q, e) in nt_funcs::factorize64(word.max(1)) {
                    *factors.entry(q.into()).or_default() += e * exponent;
                }
            } else if base.bits() > MAX_PRIME_BITS {
                return Err(LimitError::Factoring { bits: base.bits() });
            } else if is_prime(&base) {
                *factors.entry(base).or_default() += exponent;
            } else if let Some(mut root) = perfect_power(&base) {
                root.exponent *= exponent;
                pending.push(root);
            } else {
                let divisor = proper_divisor(&base, limits)?;
                for base in [&base / &divisor, divisor] {
                    pending.push(Power { base, exponent });
                }
            }
        }
        Ok(factors.into_iter().collect())
    }
}

/// Moves the trial primes from `n` to `factors`, unless `n` is a word.
fn without_small_primes(
    mut n: Natural,
    factors: &mut BTreeMap<Natural, usize>,
    limits: &Limits,
) -> Result<Natural, LimitError> {
    if n.to_u64().is_some() {
        return Ok(n);
    }
    for &q in TRIAL_PRIMES.iter() {
        let q = Natural::from(q);
        if q.divides(&n) {
            let (e, cofactor) = n.remove_factor(&q);
            factors.insert(q, e);
            n = cofactor;
        }
        limits.tick(1)?;
    }
    Ok(n)
}

/// `n` as a power, if it is one. It has no trial prime, which bounds the exponent.
fn perfect_power(n: &Natural) -> Option<Power> {
    for exponent in 2..=n.bits() / TRIAL_BITS {
        let base = Natural::from_big(NthRoot::nth_root(n.big().as_ref(), exponent));
        if base.pow(exponent) == *n {
            return Some(Power { base, exponent });
        }
    }
    None
}

fn proper_divisor(n: &Natural, limits: &Limits) -> Result<Natural, LimitError> {
    let target = BigUint::from_bytes_le(&n.to_le_bytes());
    let cost_of_step = 1 + (n.bits() / RHO_BLOCK_BITS).pow(2);
    for (offset, fraction) in (1_u32..).zip(RHO_FRACTIONS) {
        // The walk is `x ↦ x² + offset`, from 2.
        let steps = RHO_STEPS / cost_of_step / fraction;
        let (divisor, _) = pollard_rho(&target, 2_u32.into(), offset.into(), steps);
        if let Some(divisor) = divisor {
            return Ok(Natural::from_le_bytes(&divisor.to_bytes_le()));
        }
        limits.tick(steps as u64)?;
    }
    Err(LimitError::Factoring { bits: n.bits() })
}
