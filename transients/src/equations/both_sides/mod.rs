//! `P(x) = Q(x)` in one unknown.
//!
//! The number of states keeps sums and products, and so does the number that `n` steps bring back,
//! which is the value at the point `n`. So each of these numbers of `x` is a root of a polynomial
//! with integer coefficients, unless that polynomial is 0.
//!
//! **If the coefficients are cycles and chains**, the cycles of `x` solve the equation of the
//! cycles by themselves. They are a [`core`](cores), of which there are finitely many, and any
//! [`idle`] cycles. The rest of `x` is [`chains`]. No state is built.
//!
//! **Otherwise** a [`common_factor`] may leave a constant side. Failing that, each system of each
//! possible size is generated, and goes through a [`sieve`].

mod chains;
mod classes;
mod common_factor;
mod cores;
mod idle;
mod loads;
mod sides;
mod sieve;

use std::sync::Arc;

use formal_sums::{LimitError, Limits, N, Natural};
use fsum_injective as injective;

use self::chains::Chains;
use self::classes::Classes;
use self::common_factor::CommonFactor;
use self::cores::Cores;
use self::sides::Sides;
use self::sieve::{Sieve, sees_only_sizes};
use super::gauges::Gauge;
use super::measures;
use crate::bounds::Bounds;
use crate::lists::{self, List};
use crate::natural::{Cancelled, Measure, Reason, Stop, states};
use crate::systems::{System, is_permutation};

/// Whether the numbers of states on the two sides differ for some size of the one unknown. Then
/// they agree for finitely many.
pub(super) fn bounds_its_unknown(equation: &Cancelled) -> bool {
    !Sides::of(equation).difference(&states).is_zero()
}

/// Whether each coefficient is a sum of cycles.
pub(super) fn has_only_cycles(equation: &Cancelled) -> bool {
    equation.coefficients().all(is_permutation)
}

/// Whether cycles force most of the unknown, so that no systems of a size are listed.
pub(super) fn is_forced(equation: &Cancelled, bounds: &Bounds) -> bool {
    match Approach::to(equation, bounds) {
        Approach::Values => true,
        Approach::CommonFactor => counts_cycles(equation),
        Approach::ChainsFirst | Approach::Generation => false,
    }
}

/// Whether the sides differ for some number of states on cycles.
fn counts_cycles(equation: &Cancelled) -> bool {
    Sides::of(equation).differ_in(&Gauge::Returning(Natural::ZERO))
}

/// Which [`Method`] suits an equation.
enum Approach {
    Values,
    ChainsFirst,
    CommonFactor,
    Generation,
}

impl Approach {
    fn to(equation: &Cancelled, bounds: &Bounds) -> Self {
        if has_only_cycles(equation) {
            return Self::Values;
        }
        if sees_only_sizes(equation) {
            return Self::Generation;
        }
        let mut components = equation.coefficients().flat_map(System::basis);
        let counts_arrows = || Sides::of(equation).differ_in(&Gauge::Lasting(Natural::ONE));
        let is_injective = components.all(|g| g.as_injective().is_some())
            && (!bounds.admits_branching() || counts_arrows());
        if is_injective && counts_cycles(equation) {
            Self::Values
        } else if is_injective {
            Self::ChainsFirst
        } else if common_factor::takes(equation) {
            Self::CommonFactor
        } else {
            Self::Generation
        }
    }
}

/// The solutions, of which there is at least one.
#[derive(Clone, Debug)]
pub(super) struct Balance {
    method: Method,
    /// The numbers of states that `x` can have, rising. There are none if nothing bounds it.
    sizes: Arc<[Natural]>,
    bounds: Bounds,
}

#[derive(Clone, Debug)]
enum Method {
    /// The values at points give the cycles, and their size gives the chains.
    Values(Arc<Classes>, Arc<Chains>),
    /// Only the chains bound the size of the cycles. The sieve is for the equation of the cycles.
    ChainsFirst(Arc<Chains>, Arc<Sieve>),
    CommonFactor(Arc<CommonFactor>),
    Generation(Arc<Sieve>),
}

impl Method {
    fn new(equation: &Cancelled, bounds: &Bounds, limits: &Limits) -> Result<Self, Stop> {
        let sides = Sides::of(equation);
        let chains = |sides| Chains::of(sides, bounds.chains(), limits).map(Arc::new);
        Ok(match Approach::to(equation, bounds) {
            Approach::Values => {
                let classes = Classes::of(&sides, bounds.cycles(), limits)?;
                Self::Values(classes.into(), chains(sides)?)
            }
            Approach::ChainsFirst => {
                let sieve = Sieve::of(sides.equation_of_cycles(), limits)?;
                Self::ChainsFirst(chains(sides)?, sieve)
            }
            Approach::CommonFactor => {
                Self::CommonFactor(CommonFactor::of(equation, bounds, limits)?.into())
            }
            Approach::Generation => Self::Generation(Sieve::of(equation.clone(), limits)?),
        })
    }
}

impl Balance {
    /// The unknown is numbered 0. Either the equation [bounds it](bounds_its_unknown), or the
    /// equation and the bounds [have only cycles](has_only_cycles).
    pub(super) fn solve(
        equation: &Cancelled,
        bounds: &Bounds,
        limits: &Limits,
    ) -> Result<Self, Stop> {
        let sides = Sides::of(equation);
        let sizes = sides.some_roots(Measure::States, &states, limits)?;
        // For sums of cycles, the classes count all there is to count.
        if !has_only_cycles(equation) {
            for (measure, gauge) in measures::worth_counting(equation) {
                sides.some_roots(measure, &|c| gauge.of_system(c), limits)?;
            }
        }
        let sizes = sizes.unwrap_or_default();
        let balance = Self {
            method: Method::new(equation, bounds, limits)?,
            sizes: sizes.as_slice().into(),
            bounds: bounds.clone(),
        };
        let first = balance.without_idle_cycles(limits).next().transpose()?;
        if first.is_some() {
            return Ok(balance);
        }
        let reason = match has_only_cycles(equation) {
            true => Reason::NoValues,
            false => Reason::NoneOfSize(sizes),
        };
        Err(reason.within(bounds.clone()).into())
    }

    pub(super) fn is_infinite(&self) -> bool {
        matches!(&self.method, Method::Values(classes, _) if !classes.idle.is_empty())
    }

    /// If it is finite.
    pub(super) fn count(&self, limits: &Limits) -> Result<Natural, LimitError> {
        let mut total = Natural::ZERO;
        match &self.method {
            Method::Values(classes, chains) => {
                for cores in Cores::all(classes, limits) {
                    let cores = cores?;
                    let beside = lists::length(self.chains_beside(&cores, chains, limits))?;
                    if !beside.is_zero() {
                        total += cores.count(limits)? * beside;
                    }
                }
            }
            Method::ChainsFirst(chains, sieve) => {
                for beside in self.all_chains(chains, limits) {
                    total += sieve.count(&beside?.on_cycles, &self.only_cycles(), limits)?;
                }
            }
            Method::CommonFactor(_) => total = lists::length(self.list(limits))?,
            Method::Generation(sieve) => {
                for size in self.sizes.iter() {
                    total += sieve.count(size, &self.bounds, limits)?;
                }
            }
        }
        Ok(total)
    }

    pub(super) fn list(&self, limits: &Limits) -> List<System> {
        let Method::Values(classes, _) = &self.method else {
            return self.without_idle_cycles(limits);
        };
        let idle_sums = idle::sums(classes, limits);
        let (balance, limits) = (self.clone(), limits.clone());
        lists::flat_map(idle_sums, move |idle| {
            let others = balance.without_idle_cycles(&limits);
            Ok(lists::map(others, move |x| x + &idle))
        })
    }

    /// A finite list.
    fn without_idle_cycles(&self, limits: &Limits) -> List<System> {
        let (balance, limits) = (self.clone(), limits.clone());
        match self.method.clone() {
            Method::Values(classes, chains) => {
                lists::flat_map(Cores::all(&classes, &limits), move |cores| {
                    let all_chains = balance.chains_beside(&cores, &chains, &limits);
                    Ok(lists::flat_map(all_chains, move |chains| {
                        let cycles = lists::of_one_unknown(lists::owned(cores.clone()));
                        Ok(lists::map(cycles, move |x| x + &chains))
                    }))
                })
            }
            Method::ChainsFirst(chains, sieve) => {
                lists::flat_map(self.all_chains(&chains, &limits), move |beside| {
                    let bounds = balance.only_cycles();
                    let cycles = sieve.of_size(&beside.on_cycles, &bounds, &limits)?;
                    Ok(lists::map(cycles, move |x| x + &beside.chains))
                })
            }
            Method::CommonFactor(common) => {
                common.list(self.sizes.last().expect("0 is a solution"), &limits)
            }
            Method::Generation(sieve) => {
                lists::flat_map(lists::list_of(self.sizes.to_vec()), move |size| {
                    sieve.of_size(&size, &balance.bounds, &limits)
                })
            }
        }
    }

    fn chains_beside(&self, cores: &Cores, chains: &Arc<Chains>, limits: &Limits) -> List<System> {
        if self.sizes.is_empty() {
            // The unknown is a sum of cycles.
            return lists::list_of([System::zero(N)]);
        }
        let all = chains.list(Some(cores.size().clone()), limits);
        lists::map(all, |beside| beside.chains)
    }

    fn all_chains(&self, chains: &Arc<Chains>, limits: &Limits) -> List<chains::Beside> {
        let on_cycles = (!self.bounds.admits_cycles()).then_some(Natural::ZERO);
        chains.list(on_cycles, limits)
    }

    fn only_cycles(&self) -> Bounds {
        let cycles = self.bounds.cycles().clone();
        let lengths = injective::Bounds::new(cycles, injective::chains::Bounds::none());
        Bounds::new(lengths).without_transients()
    }
}
