//! Polynomial maps on `F2 C`, and which of them are bijective (Theorem 3.21).
//!
//! Write `x = s + v`, with `s` its scalar. As `v² = 0`, a polynomial has `P(x) = P(s) + P′(s)·v`,
//! and only the scalar of `P′(s)` matters. At a [point](crate#points-levels-and-classes), `s` is 0
//! or 1. So `P` is injective there when `P′(0)` and `P′(1)` are units, and `P(0)` and `P(1)` have
//! different scalars. A [collision](Cubic::collision) is built from the first of these that fails.

use std::fmt;

use formal_sums::{F2, LimitError, Limits, Natural};

use crate::cycle::{Cycle, CycleSum};
use crate::idempotents::complement;
use crate::levels::{nilpotent_part, scalar};
use crate::structure::{is_nilpotent, is_unit};

/// The map `x ↦ a·x³ + b·x² + c·x + d` on `F2 C`. As `x⁴ = x²`, every polynomial gives one of
/// these.
///
/// ```
/// use fsum_cycles::{Cubic, Limits};
///
/// let limits = Limits::default();
/// let p = Cubic::new([(7.into(), "C6".parse()?), (1.into(), "C1".parse()?)]);
/// assert_eq!(p.to_string(), "C6*x^3 + x");
/// assert_eq!(p.inverse(&limits)?.unwrap().to_string(), "C6*x^2 + x");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Cubic([CycleSum; 4]);

impl Cubic {
    /// The reduction of a sum of terms, each an exponent with its coefficient.
    pub fn new(terms: impl IntoIterator<Item = (Natural, CycleSum)>) -> Self {
        let mut summands: [Vec<CycleSum>; 4] = Default::default();
        for (exponent, coefficient) in terms {
            summands[Self::reduce_exponent(&exponent)].push(coefficient);
        }
        Self(summands.map(|sums| sums.into_iter().sum()))
    }

    /// The least `e` such that `x^e = x^exponent` for all `x`. It is at most 3.
    pub fn reduce_exponent(exponent: &Natural) -> usize {
        match exponent.to_usize() {
            Some(small @ (0 | 1)) => small,
            _ if exponent.is_odd() => 3,
            _ => 2,
        }
    }

    /// `[d, c, b, a]`: by rising exponent.
    pub fn coefficients(&self) -> &[CycleSum; 4] {
        &self.0
    }

    /// The value at `x`, in three products.
    ///
    /// # Errors
    /// When a limit is reached.
    pub fn evaluate(&self, x: &CycleSum, limits: &Limits) -> Result<CycleSum, LimitError> {
        let [d, c, b, a] = &self.0;
        let square = scalar(x);
        let high = (a.try_mul(x, limits)? + b).try_mul(square.as_sum(), limits)?;
        let low = c.try_mul(x, limits)? + d;
        Ok(high + low)
    }

    /// Whether the map is injective, or, which is the same, surjective:
    /// `(a_0, b_0, c_0) = (0, 0, 1)` (Theorem 3.21).
    pub fn is_bijective(&self) -> bool {
        let [_, c, b, a] = &self.0;
        is_nilpotent(a) && is_nilpotent(b) && is_unit(c)
    }

    /// The inverse map, if there is one.
    ///
    /// # Errors
    /// When a limit is reached.
    pub fn inverse(&self, limits: &Limits) -> Result<Option<Self>, LimitError> {
        if !self.is_bijective() {
            return Ok(None);
        }
        // The map is y = x + m·x_0 + d. So x_0 = y_0 + d_0, and x = m·y² + y + m·d_0 + d.
        let [d, ..] = &self.0;
        let m = self.drift();
        let constant = m.try_mul(scalar(d).as_sum(), limits)? + d;
        let one = CycleSum::one(F2);
        let zero = CycleSum::zero(F2);
        Ok(Some(Self([constant, one, m, zero])))
    }

    /// Two different sums with one image, if there are any.
    ///
    /// # Errors
    /// When a limit is reached.
    pub fn collision(&self, limits: &Limits) -> Result<Option<[CycleSum; 2]>, LimitError> {
        let [_, c_0, b_0, a_0] = self.0.each_ref().map(|sum| CycleSum::from(scalar(sum)));
        let one = CycleSum::one(F2);
        let zero = CycleSum::zero(F2);

        // The derivative is a·x² + c. Where it is no unit, a nilpotent step changes nothing.
        for (x, slope) in [(&zero, c_0.clone()), (&one, a_0 + c_0)] {
            if !slope.is_one() {
                let c2 = CycleSum::from(Cycle(2.into()));
                let step = complement(&slope).try_mul(&c2, limits)?;
                return Ok(Some([x.clone(), x + step]));
            }
        }
        if b_0.is_zero() {
            return Ok(None);
        }
        // Where b_0 is 1, the map is x + x_0 + m·x_0 + d, which takes 1 + m to d.
        let root = (self.drift() + one).try_mul(&b_0, limits)?;
        Ok(Some([zero, root]))
    }

    /// `m = (a + b + c)_+`.
    fn drift(&self) -> CycleSum {
        let [_, c, b, a] = &self.0;
        nilpotent_part(&(a + b + c))
    }
}

/// By falling exponent, as in `(C2 + C6)*x^3 + x + C5`.
impl fmt::Display for Cubic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut terms = Vec::new();
        for (coefficient, power) in self.0.iter().zip(["", "x", "x^2", "x^3"]).rev() {
            if !coefficient.is_zero() {
                terms.push(monomial(coefficient, power));
            }
        }
        if terms.is_empty() {
            return f.pad("0");
        }
        f.pad(&terms.join(" + "))
    }
}

fn monomial(coefficient: &CycleSum, power: &str) -> String {
    if power.is_empty() {
        coefficient.to_string()
    } else if coefficient.is_one() {
        power.to_string()
    } else if coefficient.terms().len() == 1 {
        format!("{coefficient}*{power}")
    } else {
        format!("({coefficient})*{power}")
    }
}
