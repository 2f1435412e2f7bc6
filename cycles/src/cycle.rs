//! Cycles, their sums and their text. Their product is in [`product`](crate::product).

use std::fmt;
use std::str::FromStr;

use formal_sums::{F2, FormalSum, Natural, ParseError, Semiring, Unital};

/// The cycle `C_n` on `n ≥ 1` states, with `C_m · C_n = gcd(m, n) · C_lcm(m, n)`. Its text is
/// `C12`.
///
/// ```
/// use fsum_cycles::{Cycle, FormalSum, N};
///
/// let c4: FormalSum<N, Cycle> = Cycle::new(4).unwrap().into();
/// let c6: FormalSum<N, Cycle> = "C6".parse()?;
/// assert_eq!((c4 * c6).to_string(), "2C12");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Cycle(pub(crate) Natural);

/// An element of `F2 C`.
///
/// A product of `m` by `n` terms takes `O(mn log mn)` term by term. When the lengths fill much of
/// the divisors of their lcm, packed transforms take time close to linear instead. The cheaper one
/// is chosen.
///
/// ```
/// use fsum_cycles::CycleSum;
///
/// let a: CycleSum = "C2 + C3".parse()?;
/// let b: CycleSum = "C4 + C5".parse()?;
/// assert_eq!((a * b).to_string(), "C10 + C12 + C15"); // C2·C4 = 2C4 = 0
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub type CycleSum = FormalSum<F2, Cycle>;

pub(crate) type Sum<S> = FormalSum<S, Cycle>;

impl Cycle {
    /// The cycle of this length, unless it is 0.
    pub fn new(length: impl Into<Natural>) -> Option<Self> {
        let length = length.into();
        (!length.is_zero()).then_some(Self(length))
    }

    /// The number of states.
    #[inline]
    pub fn length(&self) -> &Natural {
        &self.0
    }

    #[inline]
    pub(crate) fn is_odd(&self) -> bool {
        self.0.is_odd()
    }
}

/// `|x|`: the number of states, counted in the coefficients. It is the value at the top
/// [point](crate#points-levels-and-classes).
///
/// ```
/// use fsum_cycles::{Cycle, F2, FormalSum, N, size};
///
/// let x: FormalSum<N, Cycle> = "2C3 + C5".parse()?;
/// assert_eq!(size(&x), 11.into());
/// assert_eq!(size(&x.reduce(F2)), true);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn size<S: Semiring>(x: &FormalSum<S, Cycle>) -> S::Element {
    let ring = x.ring();
    let mut total = ring.zero();
    for (cycle, copies) in x {
        let states = ring.mul(copies, &ring.image(cycle.length()));
        total = ring.add(&total, &states);
    }
    total
}

/// The lengths that occur in a sum, rising.
pub(crate) fn lengths<S: Semiring>(sum: &Sum<S>) -> impl Iterator<Item = &Natural> + Clone {
    sum.basis().map(Cycle::length)
}

/// The least number that every length of a sum divides.
pub(crate) fn lcm_of_lengths<S: Semiring>(sum: &Sum<S>) -> Natural {
    lengths(sum).fold(Natural::ONE, |lcm, length| lcm.lcm(length))
}

impl Unital for Cycle {
    fn unit() -> Self {
        Self(Natural::ONE)
    }
}

impl fmt::Display for Cycle {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Only padding needs the whole text at once.
        if f.width().is_some() {
            return f.pad(&format!("C{}", self.0));
        }
        f.write_str("C")?;
        fmt::Display::fmt(&self.0, f)
    }
}

impl fmt::Debug for Cycle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl FromStr for Cycle {
    type Err = ParseError;

    #[inline]
    fn from_str(text: &str) -> Result<Self, ParseError> {
        if let Some(digits) = text.strip_prefix('C')
            && let Ok(length) = digits.parse::<Natural>()
            && let Some(cycle) = Self::new(length)
        {
            return Ok(cycle);
        }
        let expected = "expected a cycle: C and a length above 0";
        Err(ParseError::new(0..text.len(), expected))
    }
}
