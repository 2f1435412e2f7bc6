//! `a·x = b` over the Booleans, for any systems. The paper leaves this open.
//!
//! Call a component `c` *fitting* when `a·c` lies inside `b`. The solutions are the sums of fitting
//! components that make every term of `b`: they are [covers]. So there is none
//! exactly when some term of `b` is made by no fitting component.
//!
//! - If `a` has an arrow, and `a` and `b` are cycles and chains, then so is `x`. That goes to
//!   [`fsum_injective::boolean`].
//! - If `a` has a cycle, each fitting component is a quotient of one term of `b`, up to the length
//!   of its cycle. They are finitely many.
//! - If `a` has no cycle and its depth is `k`, a component fits when the in-tree of each state, cut
//!   at `k`, is one of a few allowed trees. That is a tree grammar. It decides in polynomial time,
//!   under any bounds, and tells whether the solutions are infinitely many. If they are not,
//!   counting them lists the fitting components, unless those are all cycles and chains.
//!
//! ```
//! use fsum_transients::{Limits, SolutionSet, boolean};
//!
//! // The product with L2 sees how many preimages each state has, and whether there is a root.
//! let b = "L1 + map[_,1,1]".parse()?;
//! let quotients = boolean::divide(&"L2".parse()?, &b, &Limits::default())?;
//! assert!(quotients.contains(&"map[1,1]".parse()?)?);
//! assert!(quotients.contains(&"map[_,1,1,2,2]".parse()?)?);
//! assert!(quotients.count()?.is_infinite());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod fitting;
mod terms;

// `a` has a cycle, or has no arrow.
mod classes;
mod everything;

// `a` has an arrow and no cycle.
mod draft;
mod grammar;
mod graph;
mod growth;
mod occurrences;
mod types;
mod walks;

#[cfg(test)]
mod tests;

use formal_sums::{Boolean, Count, FormalSum, LimitError, Limits, SolutionSet, Solutions, covers};
use fsum_injective::boolean as injective;
use fsum_transformations::{Component, from_injective, to_injective};

use self::fitting::Fitting;
use self::terms::Sum;
use crate::bounds::Bounds;
use crate::systems::{Sketch, has_no_arrow};

/// Every `x` with `a·x = b` over the Booleans.
///
/// ```
/// use fsum_transients::{Limits, SolutionSet, boolean};
///
/// let a = "map[1,1]".parse()?;
/// let quotients = boolean::divide(&a, &"map[1,1,1,1] + L1".parse()?, &Limits::default())?;
/// assert_eq!(quotients.solution()?.unwrap().to_string(), "L1 + map[1,1]");
///
/// let quotients = boolean::divide(&a, &"map[1,1] + map[1,1,1]".parse()?, &Limits::default())?;
/// let reason = boolean::Obstruction::Unmade("map[1,1,1]".parse()?);
/// assert_eq!(quotients.obstruction(), Some(&reason));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// When a limit is reached. Beside other components, a chain is built state by state.
pub fn divide(
    a: &FormalSum<Boolean, Component>,
    b: &FormalSum<Boolean, Component>,
    limits: &Limits,
) -> Result<Quotients, LimitError> {
    Quotients::new(a, b, Bounds::all(), limits)
}

/// Why `a·x = b` has no solution over the Booleans. `Display` explains it.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Obstruction {
    /// No component within the bounds makes this term of `b` and keeps inside `b`.
    #[error(
        "b has {}, but for no component c in the range does a·c have it and lie inside b",
        Sketch::of(.0)
    )]
    Unmade(Component),
}

/// The [`SolutionSet`] of [`divide`]. It can be infinite only if `a` has no cycle.
///
/// Its one solution has no term to spare.
///
/// ```
/// use fsum_transients::injective::{self, chains, cycles};
/// use fsum_transients::{Bounds, Limits, SolutionSet, boolean};
///
/// let b = "L1 + map[_,1,1]".parse()?;
/// let quotients = boolean::divide(&"L2".parse()?, &b, &Limits::default())?;
/// // L1 and the three full binary trees of depth 1 or 2 fit, and L1 alone is not enough.
/// let low = injective::Bounds::new(cycles::Bounds::none(), chains::Bounds::up_to(3));
/// assert_eq!(quotients.restrict(&Bounds::new(low))?.count()?, 14.into());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Quotients {
    a: Sum,
    b: Sum,
    bounds: Bounds,
    limits: Limits,
    outcome: Outcome,
}

#[derive(Clone, Debug)]
enum Outcome {
    Empty(Obstruction),
    /// Every solution is cycles and chains.
    Injective(Box<injective::Quotients>),
    Covers(Fitting),
}

impl Outcome {
    fn new(a: &Sum, b: &Sum, bounds: &Bounds, limits: &Limits) -> Result<Self, LimitError> {
        // With an arrow in `a`, two states of `x` with one image give two such in `a·x`. So if `b`
        // has none, only an `a` with no arrow lets `x` branch.
        let may_branch = has_no_arrow(a) && bounds.admits_branching();
        if !may_branch && let (Some(a), Some(b)) = (to_injective(a), to_injective(b)) {
            let mut quotients = injective::divide(&a, &b, limits)?;
            if quotients.bounds() != bounds.lengths() {
                quotients = quotients.restrict(bounds.lengths())?;
            }
            return Ok(match quotients.obstruction() {
                Some(reason) => Self::Empty(Obstruction::Unmade(reason.term().clone().into())),
                None => Self::Injective(Box::new(quotients)),
            });
        }
        let fitting = Fitting::find(a, b, bounds, limits)?;
        Ok(match fitting.unmade(b) {
            Some(place) => Self::Empty(Obstruction::Unmade(b.terms()[place].0.clone())),
            None => Self::Covers(fitting),
        })
    }
}

impl Quotients {
    fn new(a: &Sum, b: &Sum, bounds: Bounds, limits: &Limits) -> Result<Self, LimitError> {
        Ok(Self {
            outcome: Outcome::new(a, b, &bounds, limits)?,
            a: a.clone(),
            b: b.clone(),
            bounds,
            limits: limits.clone(),
        })
    }

    /// The same set, under other limits for what is asked of it from now on.
    #[must_use]
    pub fn with_limits(self, limits: &Limits) -> Self {
        let outcome = match self.outcome {
            Outcome::Injective(inner) => Outcome::Injective(Box::new(inner.with_limits(limits))),
            without_inner_set => without_inner_set,
        };
        Self {
            outcome,
            limits: limits.clone(),
            ..self
        }
    }
}

impl SolutionSet for Quotients {
    type Solution = FormalSum<Boolean, Component>;
    type Bounds = Bounds;
    type Obstruction = Obstruction;

    fn obstruction(&self) -> Option<&Obstruction> {
        match &self.outcome {
            Outcome::Empty(obstruction) => Some(obstruction),
            Outcome::Injective(_) | Outcome::Covers(_) => None,
        }
    }

    fn bounds(&self) -> &Bounds {
        &self.bounds
    }

    // Inline, so that the product over the Booleans is compiled only where this is called.
    #[inline]
    fn contains(&self, x: &Sum) -> Result<bool, LimitError> {
        match &self.outcome {
            Outcome::Empty(_) => Ok(false),
            Outcome::Injective(inner) => to_injective(x).map_or(Ok(false), |x| inner.contains(&x)),
            Outcome::Covers(_) => {
                let is_within = x.basis().all(|term| self.bounds.admits(term));
                Ok(is_within && self.a.try_mul(x, &self.limits.renewed())? == self.b)
            }
        }
    }

    fn solution(&self) -> Result<Option<Sum>, LimitError> {
        self.iter().next().transpose()
    }

    fn count(&self) -> Result<Count, LimitError> {
        match &self.outcome {
            Outcome::Empty(_) => Ok(Count::ZERO),
            Outcome::Injective(inner) => inner.count(),
            Outcome::Covers(fitting) => fitting.count_covers(&self.limits.renewed()),
        }
    }

    fn iter(&self) -> Solutions<'_, Sum> {
        match &self.outcome {
            Outcome::Empty(_) => Solutions::from_fn(|| Ok(None)),
            Outcome::Injective(inner) => {
                let mut all = inner.iter();
                Solutions::from_fn(move || Ok(all.next().transpose()?.map(from_injective)))
            }
            Outcome::Covers(fitting) => {
                let limits = self.limits.renewed();
                match fitting.cover(&limits) {
                    Ok(first) => {
                        covers::list(first, fitting.components(&limits)).until_time_is_up(limits)
                    }
                    Err(limit) => Solutions::from_fn(move || Err(limit.clone())),
                }
            }
        }
    }

    fn restrict(&self, bounds: &Bounds) -> Result<Self, LimitError> {
        let bounds = self.bounds.intersection(bounds);
        let restricted = Self::new(&self.a, &self.b, bounds, &self.limits.renewed())?;
        Ok(restricted.with_limits(&self.limits))
    }
}
