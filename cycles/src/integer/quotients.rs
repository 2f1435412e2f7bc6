//! The set of quotients over Z.

use formal_sums::{Count, FormalSum, Integer, LimitError, Limits, SolutionSet, Solutions, Z};

use super::kernel::{Kernel, Sizes};
use super::obstruction::{Obstruction, Stop};
use super::solve::{quotient, resized};
use crate::bounds::Bounds;
use crate::cycle::{Cycle, Sum, size};

/// Every sum of cycles `x` with `a·x = b` over Z. The [module](super) has an example.
///
/// # Errors
/// When a limit is reached. Every solution may have exponentially many terms.
pub fn divide(
    a: &FormalSum<Z, Cycle>,
    b: &FormalSum<Z, Cycle>,
    limits: &Limits,
) -> Result<Quotients, LimitError> {
    let bounds = Bounds::all();
    Ok(Quotients {
        outcome: Outcome::of(quotient(a, b, &bounds, limits))?,
        a: a.clone(),
        b: b.clone(),
        bounds,
        size: None,
        limits: limits.clone(),
    })
}

/// The [`SolutionSet`] of [`divide`]. It has 0, 1 or infinitely many members.
///
/// Listing past the first solution factors the lengths of `a` and the bound. Nothing else factors.
#[derive(Clone, Debug)]
pub struct Quotients {
    a: Sum<Z>,
    b: Sum<Z>,
    bounds: Bounds,
    /// The size that was asked for, if any.
    size: Option<Integer>,
    limits: Limits,
    outcome: Outcome,
}

#[derive(Clone, Debug)]
enum Outcome {
    Solved(Sum<Z>),
    Refuted(Box<Obstruction>),
}

impl Outcome {
    fn of(result: Result<Sum<Z>, Stop>) -> Result<Self, LimitError> {
        match result {
            Ok(x) => Ok(Self::Solved(x)),
            Err(Stop::Refuted(obstruction)) => Ok(Self::Refuted(obstruction)),
            Err(Stop::Limit(limit)) => Err(limit),
        }
    }
}

impl Quotients {
    /// The same set, whose later questions run under `limits`.
    #[must_use]
    pub fn with_limits(self, limits: &Limits) -> Self {
        let limits = limits.clone();
        Self { limits, ..self }
    }

    /// The solutions whose [`size`] is `states`.
    ///
    /// ```
    /// use fsum_cycles::{Limits, SolutionSet, integer};
    ///
    /// let (a, zero) = ("2C1 - C2".parse()?, "0".parse()?);
    /// let annihilators = integer::divide(&a, &zero, &Limits::default())?;
    /// assert!(annihilators.with_size(&6.into())?.contains(&"C6".parse()?)?);
    /// assert!(annihilators.with_size(&7.into())?.is_empty());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// When a limit is reached.
    pub fn with_size(&self, states: &Integer) -> Result<Self, LimitError> {
        let mut subset = self.clone();
        let Outcome::Solved(x) = &self.outcome else {
            return Ok(subset);
        };
        // Once the size is fixed, no cycle may be used to change it.
        let room = match self.size {
            Some(_) => Bounds::none(),
            None => self.bounds.clone(),
        };
        subset.outcome = Outcome::of(resized(&self.a, x, states, &room, &self.limits.renewed()))?;
        subset.size = Some(states.clone());
        Ok(subset)
    }

    /// A basis of the differences between solutions, drawn lazily. It is empty for the empty set.
    pub fn directions(&self) -> Solutions<'_, FormalSum<Z, Cycle>> {
        match self.kernel() {
            Some(kernel) => kernel.directions(self.limits.renewed()),
            None => Solutions::from_fn(|| Ok(None)),
        }
    }

    /// `None` if there is plainly no second solution.
    fn kernel(&self) -> Option<Kernel> {
        if self.is_empty() || self.bounds == Bounds::none() {
            return None;
        }
        let sizes = match self.size {
            Some(_) => Sizes::Zero,
            None => Sizes::Any,
        };
        Some(Kernel::new(&self.a, &self.bounds, sizes))
    }

    fn origin(&self) -> Option<Sum<Z>> {
        match &self.outcome {
            Outcome::Solved(x) => Some(x.clone()),
            Outcome::Refuted(_) => None,
        }
    }

    fn solve_within(&self, bounds: &Bounds) -> Result<Sum<Z>, Stop> {
        let limits = self.limits.renewed();
        let x = quotient(&self.a, &self.b, bounds, &limits)?;
        match &self.size {
            Some(states) => resized(&self.a, &x, states, bounds, &limits),
            None => Ok(x),
        }
    }
}

impl SolutionSet for Quotients {
    type Solution = FormalSum<Z, Cycle>;
    type Bounds = Bounds;
    type Obstruction = Obstruction;

    fn obstruction(&self) -> Option<&Obstruction> {
        match &self.outcome {
            Outcome::Solved(_) => None,
            Outcome::Refuted(obstruction) => Some(obstruction),
        }
    }

    fn bounds(&self) -> &Bounds {
        &self.bounds
    }

    // Inline, so that the product of cycles over Z is compiled only where this is called.
    #[inline]
    fn contains(&self, x: &Sum<Z>) -> Result<bool, LimitError> {
        let is_within = x.basis().all(|cycle| self.bounds.admits(cycle));
        let has_the_size = self.size.as_ref().is_none_or(|states| size(x) == *states);
        if self.is_empty() || !is_within || !has_the_size {
            return Ok(false);
        }
        Ok(self.a.try_mul(x, &self.limits.renewed())? == self.b)
    }

    fn solution(&self) -> Result<Option<Sum<Z>>, LimitError> {
        Ok(self.origin())
    }

    fn count(&self) -> Result<Count, LimitError> {
        if self.is_empty() {
            return Ok(Count::ZERO);
        }
        match self.kernel() {
            Some(kernel) if !kernel.is_zero(&self.limits.renewed())? => Ok(Count::INFINITE),
            _ => Ok(Count::ONE),
        }
    }

    fn iter(&self) -> Solutions<'_, Sum<Z>> {
        let all = Solutions::integer_span(self.origin(), self.directions());
        all.until_time_is_up(self.limits.renewed())
    }

    fn restrict(&self, bounds: &Bounds) -> Result<Self, LimitError> {
        let mut subset = self.clone();
        subset.bounds = self.bounds.intersection(bounds);
        if let Outcome::Solved(x) = &self.outcome
            && !x.basis().all(|cycle| bounds.admits(cycle))
        {
            subset.outcome = Outcome::of(self.solve_within(&subset.bounds))?;
        }
        Ok(subset)
    }
}
