//! Chains, their text, and what can be read off a sum of them.

use std::fmt;
use std::str::FromStr;

use formal_sums::{F2, FormalSum, LimitError, Limits, Natural, ParseError, Semiring};

/// The chain `L_n` on `n ≥ 1` states, the last with no image. Its text is `L12`.
///
/// For `m ≤ n`, `L_m · L_n = 2L_1 + … + 2L_{m-1} + (n - m + 1)·L_m`. A product of sums takes time
/// linear in the terms of the operands and the result.
///
/// ```
/// use fsum_chains::{Chain, FormalSum, N};
///
/// let three = FormalSum::from_basis(N, Chain::new(3));
/// let five = FormalSum::from_basis(N, Chain::new(5));
/// assert_eq!((three * five).to_string(), "2L1 + 2L2 + 3L3");
/// assert_eq!(Chain::new(0), None);
/// ```
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Chain(pub(crate) Natural);

/// An element of `F2 L`.
///
/// Two chains multiply to the shorter one if their lengths have the same parity, and else to 0.
///
/// ```
/// use fsum_chains::ChainSum;
///
/// let a: ChainSum = "L2 + L5".parse()?;
/// let b: ChainSum = "L3".parse()?;
/// assert_eq!((a * b).to_string(), "L3");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub type ChainSum = FormalSum<F2, Chain>;

pub(crate) type Sum<S> = FormalSum<S, Chain>;

impl Chain {
    /// The chain of this length, unless it is 0.
    pub fn new(length: impl Into<Natural>) -> Option<Self> {
        let length = length.into();
        if length.is_zero() {
            return None;
        }
        Some(Self(length))
    }

    /// The number of states.
    #[inline]
    pub fn length(&self) -> &Natural {
        &self.0
    }

    /// The chain with `fewer` states fewer than `length`, if that leaves any.
    pub(crate) fn short_of(length: &Natural, fewer: u64) -> Option<Self> {
        Self::new(length.checked_sub(&fewer.into())?)
    }
}

/// `h(a)`: the greatest length, or 0 for the empty sum.
///
/// ```
/// use fsum_chains::{ChainSum, height};
///
/// let a: ChainSum = "L2 + L7".parse()?;
/// assert_eq!(height(&a), 7.into());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn height<S: Semiring>(a: &FormalSum<S, Chain>) -> Natural {
    match a.basis().next_back() {
        Some(longest) => longest.length().clone(),
        None => Natural::ZERO,
    }
}

/// The value at the [chain point](crate#chain-points) `k ≥ 1`: the number of walks of `k` states.
/// It keeps sums and products.
///
/// ```
/// use fsum_chains::{Chain, FormalSum, N, walks};
///
/// let a: FormalSum<N, Chain> = "L2 + 2L5".parse()?;
/// assert_eq!(walks(&a, &3.into()), 6.into());
/// assert_eq!(walks(&(&a * &a), &3.into()), 36.into());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn walks<S: Semiring>(a: &FormalSum<S, Chain>, k: &Natural) -> S::Element {
    let ring = a.ring();
    let mut total = ring.zero();
    for (chain, copies) in a {
        if let Some(room) = chain.length().checked_sub(k) {
            let on_each_copy = ring.image(&(room + Natural::ONE));
            total = ring.add(&total, &ring.mul(copies, &on_each_copy));
        }
    }
    total
}

/// The chains with `low < length < high`, falling. `limits` must admit a sum that has them all
/// beside `other_terms` more.
pub(crate) fn chains_between(
    low: &Natural,
    high: &Natural,
    other_terms: usize,
    limits: &Limits,
) -> Result<impl ExactSizeIterator<Item = Chain>, LimitError> {
    let count = (high - low - Natural::ONE).to_usize().unwrap_or(usize::MAX);
    let terms = count as u128 + other_terms as u128;
    limits.check_size(terms, terms.saturating_mul(high.footprint() as u128))?;
    limits.tick(count as u64)?;
    Ok((0..count).map(move |i| Chain(high - Natural::from(i as u64 + 1))))
}

impl fmt::Display for Chain {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Only padding needs the whole text at once.
        if f.width().is_some() {
            return f.pad(&format!("L{}", self.0));
        }
        f.write_str("L")?;
        fmt::Display::fmt(&self.0, f)
    }
}

impl fmt::Debug for Chain {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl FromStr for Chain {
    type Err = ParseError;

    #[inline]
    fn from_str(text: &str) -> Result<Self, ParseError> {
        if let Some(digits) = text.strip_prefix('L')
            && let Ok(length) = digits.parse::<Natural>()
            && let Some(chain) = Self::new(length)
        {
            return Ok(chain);
        }
        let message = "expected a chain: L and a length above 0";
        Err(ParseError::new(0..text.len(), message))
    }
}
