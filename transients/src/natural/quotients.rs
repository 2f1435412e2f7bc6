//! Division and roots: the equations with one term.

use std::sync::Arc;

use formal_sums::{Count, FormalSum, LimitError, Limits, N, SolutionSet, Solutions};
use fsum_transformations::Component;

use super::direct::Direct;
use super::equation::Cancelled;
use super::obstruction::Obstruction;
use crate::bounds::Bounds;
use crate::systems::System;

/// Every partial map `x` with `a·x = b` over N.
///
/// The trees take about linear time. If `a` has a fixed point, that is all, and there is at most
/// one quotient. If its cycles are longer, what is left is as hard as the division of plain cycles.
///
/// ```
/// use fsum_transients::{Limits, SolutionSet, divide};
///
/// // Two fixed points and a swap look the same beside a swap.
/// let a = "map[2,1,1,2]".parse()?;
/// let quotients = divide(&a, &"2map[2,1,1,2]".parse()?, &Limits::default())?;
/// assert_eq!(quotients.solution()?.unwrap().to_string(), "2C1");
/// assert!(quotients.contains(&"C2".parse()?)?);
/// assert_eq!(quotients.count()?, 2.into());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// When a limit is reached.
pub fn divide(
    a: &FormalSum<N, Component>,
    b: &FormalSum<N, Component>,
    limits: &Limits,
) -> Result<Quotients, LimitError> {
    Quotients::new(Cancelled::with_one_term(a, 1, b), limits)
}

/// The system `x` with `xᵏ = b`, where `k` is `power`. Unless that is 0, there is at most one.
///
/// [`solve`](crate::solve) gives the reason when there is none.
///
/// ```
/// use fsum_transients::{Limits, root};
///
/// let x = root(&"map[1,1,1,1]".parse()?, 2, &Limits::default())?;
/// assert_eq!(x.unwrap().to_string(), "map[1,1]");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// When a limit is reached.
pub fn root(
    b: &FormalSum<N, Component>,
    power: u64,
    limits: &Limits,
) -> Result<Option<FormalSum<N, Component>>, LimitError> {
    let equation = Cancelled::with_one_term(&System::one(N), power, b);
    Quotients::new(equation, &limits.renewed())?.solution()
}

/// The [`SolutionSet`] of [`divide`]. It is finite unless `a = b = 0`.
///
/// If `a` has no cycle, counting lists the solutions, unless they are all cycles and chains.
#[derive(Clone, Debug)]
pub struct Quotients(Direct);

impl Quotients {
    fn new(equation: Cancelled, limits: &Limits) -> Result<Self, LimitError> {
        let equations: Arc<[Cancelled]> = match equation.always_holds() {
            true => Arc::new([]),
            false => Arc::new([equation]),
        };
        Direct::new(equations, 1, Bounds::all(), limits).map(Self)
    }

    /// The same set, whose later questions run under `limits`.
    #[must_use]
    pub fn with_limits(self, limits: &Limits) -> Self {
        Self(self.0.with_limits(limits))
    }

    /// As [`SolutionSet::iter`].
    pub(crate) fn into_list(self) -> Solutions<'static, System> {
        let mut all = self.0.into_list();
        Solutions::from_fn(move || Ok(all.next().transpose()?.map(only_value)))
    }
}

fn only_value(mut values: Vec<System>) -> System {
    values.swap_remove(0)
}

impl SolutionSet for Quotients {
    type Solution = FormalSum<N, Component>;
    type Bounds = Bounds;
    type Obstruction = Obstruction;

    fn obstruction(&self) -> Option<&Obstruction> {
        self.0.obstruction()
    }

    fn bounds(&self) -> &Bounds {
        self.0.bounds()
    }

    fn contains(&self, x: &System) -> Result<bool, LimitError> {
        self.0.contains(&vec![x.clone()])
    }

    fn solution(&self) -> Result<Option<System>, LimitError> {
        Ok(self.0.solution()?.map(only_value))
    }

    fn count(&self) -> Result<Count, LimitError> {
        self.0.count()
    }

    fn iter(&self) -> Solutions<'_, System> {
        let mut all = self.0.iter();
        Solutions::from_fn(move || Ok(all.next().transpose()?.map(only_value)))
    }

    fn restrict(&self, bounds: &Bounds) -> Result<Self, LimitError> {
        self.0.restrict(bounds).map(Self)
    }
}
