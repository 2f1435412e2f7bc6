//! The cycles and chains `c` with `a·c` inside `b`, and the terms of `b` that each makes.
//!
//! Let `h` be the length of the longest chain of `a`, or 0. By §4 of the paper, over the Booleans:
//!
//! - `a·C_n` has the cycle `C_lcm(d, n)` for each cycle `C_d` of `a`, and the chains of `a`;
//! - `a·L_n` has every chain up to the length `min(n, h)`, and also `L_n` if `a` has a cycle.
//!
//! So whatever makes a chain of `a` makes the shorter chains of `a` too, and whatever makes another
//! chain up to `h` makes all shorter chains. Of the chains of `b` up to `h`, only the longest of
//! each of these two sorts needs to be covered. That keeps the columns short.

use formal_sums::covers::{self, Column};
use formal_sums::{Boolean, FormalSum, LimitError, Limits, N, Natural, Unital};
use fsum_chains::{Chain, height};
use fsum_cycles::{self as cycles, Cycle};

use super::family::Family;
use crate::basis::{Injective, Sum, chain_part, cycle_part};
use crate::bounds::Bounds;

/// The fitting components within some bounds.
#[derive(Clone, Debug)]
pub(super) struct Fitting {
    /// Rising terms of `b`. Fitting components that make these make all of `b`.
    needed: Vec<Injective>,
    /// Each with the places in `needed` of what its members make.
    pub(super) families: Vec<(Family, Column)>,
}

impl Fitting {
    pub(super) fn find(
        a: &Sum<Boolean>,
        b: &Sum<Boolean>,
        bounds: &Bounds,
        limits: &Limits,
    ) -> Result<Self, LimitError> {
        let equation = Equation::new(a, b);
        let mut products = equation.fitting_cycles(bounds, limits)?;
        products.extend(equation.fitting_chains(bounds));

        let needed = equation.needed();
        let mut families = Vec::new();
        for (family, made) in products {
            let places = made.iter().filter_map(|g| needed.binary_search(g).ok());
            families.push((family, Column::from_basis(Boolean, places)));
        }
        Ok(Self { needed, families })
    }

    pub(super) fn columns(&self) -> impl Iterator<Item = &Column> {
        self.families.iter().map(|(_, column)| column)
    }

    /// A term of `b` that no fitting component makes, if there is one.
    pub(super) fn unmade(&self) -> Option<&Injective> {
        let place = covers::uncovered(self.columns(), self.needed.len())?;
        Some(&self.needed[place])
    }
}

/// Families, each with terms of its product with `a`. No needed term of it is left out.
type Products = Vec<(Family, Vec<Injective>)>;

struct Equation {
    a_cycles: FormalSum<Boolean, Cycle>,
    b_cycles: FormalSum<Boolean, Cycle>,
    a_chains: FormalSum<Boolean, Chain>,
    b_chains: FormalSum<Boolean, Chain>,
    /// `h`.
    height: Natural,
    /// The longest chain of `b` that `a` has.
    longest_shared: Option<Chain>,
    /// The longest chain of `b` up to `h` that `a` lacks.
    longest_other: Option<Chain>,
}

impl Equation {
    fn new(a: &Sum<Boolean>, b: &Sum<Boolean>) -> Self {
        let [a_cycles, b_cycles] = [a, b].map(cycle_part);
        let [a_chains, b_chains] = [a, b].map(chain_part);
        let height = height(&a_chains);
        let low = b_chains.filter(|chain| *chain.length() <= height);
        let is_shared = |chain: &&Chain| a_chains.coefficient(chain);
        Self {
            longest_shared: low.basis().rfind(is_shared).cloned(),
            longest_other: low.basis().rfind(|chain| !is_shared(chain)).cloned(),
            a_cycles,
            b_cycles,
            a_chains,
            b_chains,
            height,
        }
    }

    fn needed(&self) -> Vec<Injective> {
        let mut needed = self.low_chains_up_to(&self.height);
        needed.extend(self.b_cycles.basis().cloned().map(Injective::from));
        let is_high = |chain: &&Chain| *chain.length() > self.height;
        let high_chains = self.b_chains.basis().filter(is_high);
        needed.extend(high_chains.cloned().map(Injective::from));
        needed.sort();
        needed
    }

    /// The needed chains whose length is at most `h` and `length`.
    fn low_chains_up_to(&self, length: &Natural) -> Vec<Injective> {
        let low = self.longest_shared.iter().chain(&self.longest_other);
        let reached = low.filter(|chain| chain.length() <= length);
        reached.cloned().map(Injective::from).collect()
    }

    fn fitting_cycles(&self, bounds: &Bounds, limits: &Limits) -> Result<Products, LimitError> {
        let mut a_chains = self.a_chains.basis();
        if !bounds.admits_cycles() || !a_chains.all(|chain| self.b_chains.coefficient(chain)) {
            return Ok(Vec::new());
        }
        let chain = self.longest_shared.clone().map(Injective::from);
        if self.a_cycles.is_zero() {
            let family = match bounds.cycles().lcm() {
                None => Family::EveryCycle,
                Some(slack) => Family::Cycles {
                    shortest: Cycle::unit(),
                    slack,
                },
            };
            return Ok(vec![(family, Vec::from_iter(chain))]);
        }

        let once_each = |sum: &FormalSum<Boolean, Cycle>| sum.map_coefficients(N, |_| Natural::ONE);
        let [a, b] = [&self.a_cycles, &self.b_cycles].map(once_each);
        let mut products = Vec::new();
        for class in cycles::natural::cofactors(&a, &b, bounds.cycles(), limits)? {
            limits.tick(a.terms().len() as u64)?;
            let shortest = class.shortest().clone();
            let lengths = a.basis().map(|d| d.length().lcm(shortest.length()));
            let made = lengths.filter_map(Cycle::new).map(Injective::from);
            let made = made.chain(chain.clone()).collect();
            let slack = class.slack().clone();
            products.push((Family::Cycles { shortest, slack }, made));
        }
        Ok(products)
    }

    fn fitting_chains(&self, bounds: &Bounds) -> Products {
        // `b` has every chain up to this length.
        let is_in_turn = |(n, chain): &(u64, &Chain)| *chain.length() == Natural::from(*n);
        let unbroken = (1..).zip(self.b_chains.basis()).take_while(is_in_turn);
        let unbroken = Natural::from(unbroken.count() as u64);
        let fits = |chain: &Chain| {
            bounds.chains().admits(chain) && *chain.length().min(&self.height) <= unbroken
        };

        // A fitting chain is one of `b`, unless `a` has no cycle and it is longer than `h`.
        let mut products = Vec::new();
        for chain in self.b_chains.basis().filter(|chain| fits(chain)) {
            if self.a_cycles.is_zero() && *chain.length() >= self.height {
                break;
            }
            let mut made = self.low_chains_up_to(chain.length());
            made.push(chain.clone().into());
            let alone = Family::Chains {
                shortest: chain.clone(),
                longest: Some(chain.length().clone()),
            };
            products.push((alone, made));
        }
        if self.a_cycles.is_zero()
            && let Some(shortest) = Chain::new(self.height.clone().max(Natural::ONE))
            && fits(&shortest)
        {
            let longest = bounds.chains().height().cloned();
            let made = self.low_chains_up_to(&self.height);
            products.push((Family::Chains { shortest, longest }, made));
        }
        products
    }
}
