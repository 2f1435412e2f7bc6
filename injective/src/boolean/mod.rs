//! `a·x = b` over the Booleans, in sums of cycles and chains. The paper leaves this open.
//!
//! Call a component `c` *fitting* when `a·c` lies inside `b`. A sum only gains terms when one is
//! added, so the solutions are the sums of fitting components that make every term of `b`: they are
//! [covers]. If there is any, the sum of all fitting components is the
//! greatest.
//!
//! There may be infinitely many fitting components, but those with the same product form a family,
//! and the families are finitely many. Deciding and one solution take gcds alone, and build no
//! state. Counting, and listing past the first solutions, may have to factor a length.
//!
//! ```
//! use fsum_injective::{Limits, SolutionSet, boolean};
//!
//! // At least one of C1 and C2, and at least one of C3 and C6.
//! let quotients = boolean::divide(&"C2".parse()?, &"C2 + C6".parse()?, &Limits::default())?;
//! assert_eq!(quotients.solution()?.unwrap().to_string(), "C1 + C3");
//! assert_eq!(quotients.count()?, 9.into());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod family;
mod fitting;

use std::collections::VecDeque;

use formal_sums::covers::{self, Column};
use formal_sums::{Boolean, Count, FormalSum, LimitError, Limits, SolutionSet, Solutions};
use fsum_chains::height;

use self::fitting::Fitting;
use crate::basis::{Injective, Sum, chain_part};
use crate::bounds::Bounds;

/// Every `x` with `a·x = b` over the Booleans.
///
/// ```
/// use fsum_injective::{Limits, SolutionSet, boolean};
///
/// let a = "C2 + L2".parse()?;
/// let quotients = boolean::divide(&a, &"C6 + L1 + L2 + L7".parse()?, &Limits::default())?;
/// assert_eq!(quotients.solution()?.unwrap().to_string(), "C3 + L7");
///
/// let quotients = boolean::divide(&a, &"C3 + L2".parse()?, &Limits::default())?;
/// let reason = boolean::Obstruction::Unmade("C3".parse()?);
/// assert_eq!(quotients.obstruction(), Some(&reason));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// When a limit is reached.
pub fn divide(
    a: &FormalSum<Boolean, Injective>,
    b: &FormalSum<Boolean, Injective>,
    limits: &Limits,
) -> Result<Quotients, LimitError> {
    Quotients::new(a, b, Bounds::all(), limits)
}

/// Why `a·x = b` has no solution over the Booleans. `Display` explains it, and there is an example
/// at [`divide`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Obstruction {
    /// No component within the bounds makes this term of `b` and keeps inside `b`.
    #[error("b has {0}, but for no component c in the range does a·c have it and lie inside b")]
    Unmade(Injective),
}

impl Obstruction {
    /// The term of `b` that stands in the way.
    pub fn term(&self) -> &Injective {
        let Self::Unmade(term) = self;
        term
    }
}

/// The [`SolutionSet`] of [`divide`]. It can be infinite only if `a` has no cycle.
///
/// Its one solution has no term to spare. Its count is a product of powers, so a factor such as
/// `2^(10^18) - 1` is beyond the limits.
///
/// ```
/// use formal_sums::Count;
/// use fsum_injective::{Bounds, Limits, SolutionSet, boolean, chains, cycles};
///
/// let everything = boolean::divide(&"0".parse()?, &"0".parse()?, &Limits::default())?;
/// assert!(everything.count()?.is_infinite());
///
/// let bounds = Bounds::new(cycles::Bounds::none(), chains::Bounds::up_to(1 << 60));
/// assert_eq!(everything.restrict(&bounds)?.count()?, Count::power(2, 1 << 60));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Quotients {
    a: Sum<Boolean>,
    b: Sum<Boolean>,
    bounds: Bounds,
    limits: Limits,
    fitting: Fitting,
    obstruction: Option<Obstruction>,
}

impl Quotients {
    fn new(
        a: &Sum<Boolean>,
        b: &Sum<Boolean>,
        bounds: Bounds,
        limits: &Limits,
    ) -> Result<Self, LimitError> {
        let fitting = Fitting::find(a, b, &bounds, limits)?;
        Ok(Self {
            a: a.clone(),
            b: b.clone(),
            bounds,
            limits: limits.clone(),
            obstruction: fitting.unmade().cloned().map(Obstruction::Unmade),
            fitting,
        })
    }

    /// The same set, under other limits for what is asked of it from now on.
    #[must_use]
    pub fn with_limits(self, limits: &Limits) -> Self {
        Self {
            limits: limits.clone(),
            ..self
        }
    }

    /// The terms of one solution, with their columns.
    fn first_cover(&self) -> Vec<(Injective, Column)> {
        let mut cover = Vec::new();
        for j in covers::irredundant(self.fitting.columns()) {
            let (family, column) = &self.fitting.families[j];
            cover.push((family.shortest(), column.clone()));
        }
        cover
    }

    /// Every fitting component with its column. The families take turns, as some do not end.
    fn components(&self, limits: &Limits) -> Solutions<'_, (Injective, Column)> {
        let mut turns = VecDeque::new();
        for (family, column) in &self.fitting.families {
            turns.push_back((family.members(limits.clone()), column));
        }
        Solutions::from_fn(move || {
            while let Some((mut members, column)) = turns.pop_front() {
                if let Some(member) = members.next().transpose()? {
                    turns.push_back((members, column));
                    return Ok(Some((member, column.clone())));
                }
            }
            Ok(None)
        })
    }
}

impl SolutionSet for Quotients {
    type Solution = FormalSum<Boolean, Injective>;
    type Bounds = Bounds;
    type Obstruction = Obstruction;

    fn obstruction(&self) -> Option<&Obstruction> {
        self.obstruction.as_ref()
    }

    fn bounds(&self) -> &Bounds {
        &self.bounds
    }

    // Inline, so that the product over the Booleans is compiled only where this is called.
    #[inline]
    fn contains(&self, x: &Sum<Boolean>) -> Result<bool, LimitError> {
        let is_within = x.basis().all(|g| self.bounds.admits(g));
        // The product has every chain up to this length, which may be too many to write.
        let shared_height = height(&chain_part(&self.a)).min(height(&chain_part(x)));
        if !is_within || shared_height > (self.b.terms().len() as u64).into() {
            return Ok(false);
        }
        Ok(self.a.try_mul(x, &self.limits.renewed())? == self.b)
    }

    fn solution(&self) -> Result<Option<Sum<Boolean>>, LimitError> {
        if self.is_empty() {
            return Ok(None);
        }
        let terms = self.first_cover().into_iter().map(|(g, _)| g);
        Ok(Some(Sum::from_basis(Boolean, terms)))
    }

    fn count(&self) -> Result<Count, LimitError> {
        if self.is_empty() {
            return Ok(Count::ZERO);
        }
        let families = &self.fitting.families;
        if families.iter().any(|(family, _)| family.is_infinite()) {
            return Ok(Count::INFINITE);
        }
        let limits = self.limits.renewed();
        let mut columns = Vec::new();
        for (family, column) in families {
            columns.push((column.clone(), family.size(&limits)?));
        }
        covers::count(&columns, &limits)
    }

    fn iter(&self) -> Solutions<'_, Sum<Boolean>> {
        if self.is_empty() {
            return Solutions::from_fn(|| Ok(None));
        }
        let limits = self.limits.renewed();
        covers::list(self.first_cover(), self.components(&limits)).until_time_is_up(limits)
    }

    fn restrict(&self, bounds: &Bounds) -> Result<Self, LimitError> {
        let bounds = self.bounds.intersection(bounds);
        let restricted = Self::new(&self.a, &self.b, bounds, &self.limits.renewed())?;
        Ok(restricted.with_limits(&self.limits))
    }
}
