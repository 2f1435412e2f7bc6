//! Division on one segment of chain points, where both sides are affine.
//!
//! Over F_p an affine function of `k` vanishes nowhere, everywhere, or at every `p`-th point. So
//! the points where the unknown is free, or where the equation fails, are found without a search.

use formal_sums::{Natural, PrimeField};

use super::run::Run;
use crate::segments::Affine;

/// The equation `left(k) · x(k) = right(k)` at the chain points `low < k ≤ high`.
pub(super) struct Line<'a, K: PrimeField> {
    pub(super) field: &'a K,
    pub(super) low: &'a Natural,
    pub(super) high: &'a Natural,
    pub(super) left: Affine<K::Element>,
    pub(super) right: Affine<K::Element>,
}

impl<K: PrimeField> Line<'_, K> {
    /// The points at which the left side vanishes, if there are any.
    pub(super) fn zeros(&self) -> Option<Run> {
        let field = self.field;
        let Affine { at_high, slope } = &self.left;
        match field.inverse(slope) {
            Some(inverse) => {
                let depth = field.neg(&field.mul(at_high, &inverse));
                let last = self.high.checked_sub(&field.residue(&depth))?;
                Run::down_from(last, field.characteristic(), self.low)
            }
            None if field.is_zero(at_high) => {
                Run::down_from(self.high.clone(), Natural::ONE, self.low)
            }
            None => None,
        }
    }

    /// The lowest point at which the left side vanishes and the right side does not.
    pub(super) fn failure(&self) -> Option<Natural> {
        let zeros = self.zeros()?;
        let fails_at = |k: &Natural| !self.field.is_zero(&self.value(&self.right, k));
        if fails_at(&zeros.first) {
            return Some(zeros.first);
        }
        // The right side is affine too, so if it vanishes at two zeros in a row it vanishes at all.
        let second = &zeros.first + &zeros.step;
        if zeros.reaches(&second) && fails_at(&second) {
            return Some(second);
        }
        None
    }

    /// An affine solution on the whole line, which must not fail. There is one if the left side is
    /// constant, or the right side is a multiple of it.
    pub(super) fn affine_quotient(&self) -> Option<Affine<K::Element>> {
        let Self {
            field, left, right, ..
        } = self;
        if field.is_zero(&left.slope) {
            return Some(Affine {
                at_high: self.ratio(&right.at_high, &left.at_high),
                slope: self.ratio(&right.slope, &left.at_high),
            });
        }
        if field.mul(&left.at_high, &right.slope) == field.mul(&left.slope, &right.at_high) {
            return Some(Affine {
                at_high: self.ratio(&right.slope, &left.slope),
                slope: field.zero(),
            });
        }
        None
    }

    /// The value of the unknown at `k`: the one that is forced, or else 0.
    pub(super) fn quotient_at(&self, k: &Natural) -> K::Element {
        self.ratio(&self.value(&self.right, k), &self.value(&self.left, k))
    }

    /// The value of a function on this line at the point `k`.
    pub(super) fn value(&self, function: &Affine<K::Element>, k: &Natural) -> K::Element {
        let depth = self.field.image(&(self.high - k));
        function.at_depth(self.field, &depth)
    }

    /// `dividend / divisor`, or 0 if the divisor is.
    fn ratio(&self, dividend: &K::Element, divisor: &K::Element) -> K::Element {
        match self.field.inverse(divisor) {
            Some(inverse) => self.field.mul(dividend, &inverse),
            None => self.field.zero(),
        }
    }
}
