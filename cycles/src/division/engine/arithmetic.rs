//! What an engine must offer.

use formal_sums::{LimitError, Natural, PrimeField};
use smallvec::SmallVec;

use crate::coefficients::convert;
use crate::cycle::{Sum, lengths};
use crate::decomposition::Level;

/// Most sums have at most this many levels, which take no allocation.
pub(in crate::division) const USUAL_LEVELS: usize = 6;

/// Some levels of one sum.
pub(in crate::division) type Levels<F> = SmallVec<Level<F>, USUAL_LEVELS>;

/// The ring of sums of cycles whose lengths are prime to the characteristic, in some form.
pub(in crate::division) trait Engine {
    type Field: PrimeField;
    /// Such a sum, as the function that gives its value at each point.
    type Function: Clone;

    fn field(&self) -> &Self::Field;

    fn zero(&self) -> Self::Function;

    fn is_zero(&self, a: &Self::Function) -> bool;

    fn add(&self, a: &Self::Function, b: &Self::Function) -> Self::Function;

    fn sub(&self, a: &Self::Function, b: &Self::Function) -> Self::Function;

    fn mul(&self, a: &Self::Function, b: &Self::Function) -> Result<Self::Function, LimitError>;

    /// `1/a` where `a` is not 0, and 0 elsewhere.
    fn reciprocal(&self, a: &Self::Function) -> Result<Self::Function, LimitError>;

    /// The sum with these levels.
    fn to_sum(&self, levels: Levels<Self::Function>) -> Result<Sum<Self::Field>, LimitError>;

    /// The number of terms, where that is what a function costs. It is 0 where all cost the same.
    fn terms(&self, _a: &Self::Function) -> usize {
        0
    }

    /// 1 where `a` is not 0, and 0 elsewhere.
    fn support(&self, a: &Self::Function) -> Result<Self::Function, LimitError> {
        self.mul(a, &self.reciprocal(a)?)
    }

    /// The least point at which `a` is not 0, which is its shortest length.
    fn least_point(&self, a: Self::Function) -> Result<Option<Natural>, LimitError> {
        if self.is_zero(&a) {
            return Ok(None);
        }
        let sum = self.to_sum(SmallVec::from([Level::new(0, a)]))?;
        Ok(lengths(&sum).next().cloned())
    }

    /// One function as a sum over `field`, which is the caller's name for the same field.
    fn export<K: PrimeField>(&self, a: Self::Function, field: &K) -> Result<Sum<K>, LimitError> {
        let sum = self.to_sum(SmallVec::from([Level::new(0, a)]))?;
        Ok(convert(sum, field))
    }
}
