//! A set of points as a decision diagram on their coordinates in a [grid](super::grid).
//!
//! An axis has a variable for each step after the first, and the coordinate on it is the number of
//! these that are 1 before one is 0. So all values of the variables mean some point, and a cycle is
//! a product of variables.
//!
//! Sums and joins of any number of primes have narrow diagrams, though their products are long. A
//! sum such as `C1 + … + Cn` has a diagram that is exponential in the number of primes below `√n`.

use formal_sums::{LimitError, Limits, Natural, Quantity};
use fsum_cycles::CycleSum;
use hashbrown::HashMap;
use itertools::Itertools;

use super::function::Function;
use super::generators::Generators;
use super::grid::Grid;

/// At most this many common factors are taken out of a sum, so that the stack stays small.
const MOST_SHARED: usize = 64;

/// Turns functions of the generators into functions of the coordinates.
pub(super) struct Regions<'a> {
    grid: &'a Grid,
    generators: &'a Generators,
    /// For each axis, its first variable.
    starts: Vec<usize>,
    /// The regions of the generators that were needed so far, by their variables.
    known: HashMap<usize, Function>,
    known_bytes: u128,
}

impl<'a> Regions<'a> {
    pub(super) fn new(grid: &'a Grid, generators: &'a Generators) -> Self {
        let mut starts = Vec::new();
        let mut variables = 0;
        for axis in &grid.axes {
            starts.push(variables);
            variables += axis.top();
        }
        Self {
            grid,
            generators,
            starts,
            known: HashMap::new(),
            known_bytes: 0,
        }
    }

    /// Where a function of the generators is 1. The grid must have the lengths that it depends on.
    pub(super) fn of(
        &mut self,
        function: &Function,
        limits: &Limits,
    ) -> Result<Function, LimitError> {
        let mut regions = vec![Function::constant(false), Function::constant(true)];
        let mut bytes = 0;
        for node in function.nodes() {
            let generator = self.of_generator(node.variable, limits)?;
            let region = generator.select(&regions[node.if_zero], &regions[node.if_one], limits)?;
            bytes += region.bytes();
            limits.check_count(Quantity::WorkingBytes, bytes)?;
            regions.push(region);
        }
        Ok(regions.swap_remove(function.root()))
    }

    /// Where the generator with this variable is 1.
    pub(super) fn of_generator(
        &mut self,
        variable: usize,
        limits: &Limits,
    ) -> Result<&Function, LimitError> {
        if !self.known.contains_key(&variable) {
            let region = self.of_sum(self.generators.sum(variable), limits)?;
            limits.check_count(Quantity::WorkingBytes, self.known_bytes + region.bytes())?;
            self.known_bytes += region.bytes();
            self.known.insert(variable, region);
        }
        Ok(&self.known[&variable])
    }

    fn of_sum(&self, sum: &CycleSum, limits: &Limits) -> Result<Function, LimitError> {
        let mut products = Vec::new();
        let mut bytes = 0;
        for cycle in sum.basis() {
            limits.tick(self.starts.len() as u64)?;
            let variables = self.variables_of(cycle.length());
            bytes += size_of_val(variables.as_slice()) as u128;
            limits.check_count(Quantity::WorkingBytes, bytes)?;
            products.push(variables);
        }
        products.sort_unstable();
        sum_of_products(&products, 0, limits)
    }

    /// The variables that are 1 at the multiples of a length, rising.
    fn variables_of(&self, length: &Natural) -> Vec<usize> {
        let mut variables = Vec::new();
        for (axis, &start) in self.grid.axes.iter().zip(&self.starts) {
            variables.extend(start..start + axis.coordinate(length));
        }
        variables
    }

    /// A point of a region, unless it is empty.
    pub(super) fn point_in(&self, region: &Function) -> Option<Natural> {
        let path = region.shortest_path()?;
        let is_one = |variable: &usize| {
            let place = path.binary_search_by_key(variable, |literal| literal.variable);
            place.is_ok_and(|place| path[place].value)
        };
        let mut coordinates = Vec::new();
        for (axis, &start) in self.grid.axes.iter().zip(&self.starts) {
            coordinates.push((start..start + axis.top()).take_while(is_one).count());
        }
        Some(self.grid.point(&coordinates))
    }
}

/// The sum of some sorted products of variables, without the first `shared` of each.
///
/// A common factor is taken out first, as in Horner's rule. The partial sums then keep the
/// structure of the whole, and their diagrams stay small.
fn sum_of_products(
    products: &[Vec<usize>],
    shared: usize,
    limits: &Limits,
) -> Result<Function, LimitError> {
    let mut terms = Vec::new();
    let mut bytes = 0;
    let share_one_more =
        |p: &Vec<usize>, q: &Vec<usize>| shared < MOST_SHARED && p.get(shared) == q.get(shared);
    for group in products.chunk_by(share_one_more) {
        let term = if let [product] = group {
            let factors = product[shared..]
                .iter()
                .map(|&variable| Function::variable(variable));
            Function::product(factors.try_collect()?, limits)?
        } else {
            let factor = Function::variable(group[0][shared])?;
            factor.and(&sum_of_products(group, shared + 1, limits)?, limits)?
        };
        bytes += term.bytes();
        limits.check_count(Quantity::WorkingBytes, bytes)?;
        terms.push(term);
    }
    Function::sum(terms, limits)
}

/// Counts the divisors of the top point of a grid that lie in a region.
///
/// Let a divisor be drawn at random. Its coordinates are independent, and it reaches a step with a
/// certain chance if it reaches the step before. So it is drawn as well by giving each variable the
/// value 1 with that chance, independently. The chance of a region is then one pass over its nodes.
pub(super) struct Divisors {
    /// For each variable, the chance that it is 1.
    chances: Vec<Chance>,
    /// The product of their denominators. The chance of any region times this is an integer.
    denominator: Natural,
    total: Natural,
}

struct Chance {
    numerator: Natural,
    denominator: Natural,
}

impl Divisors {
    pub(super) fn new(grid: &Grid, limits: &Limits) -> Result<Self, LimitError> {
        let mut chances = Vec::new();
        let mut total = Natural::ONE;
        for axis in &grid.axes {
            let factors = axis.base.factor(limits)?;
            let highest = axis.exponents[axis.top()];
            // The divisors of the top step that are multiples of `base^exponent`.
            let reaching = |exponent: usize| -> Natural {
                let room = factors
                    .iter()
                    .map(|(_, times)| times * (highest - exponent));
                room.map(|room| Natural::from(room as u64 + 1)).product()
            };
            total *= reaching(0);
            chances.extend(
                axis.exponents
                    .array_windows()
                    .map(|&[lower, upper]| Chance {
                        numerator: reaching(upper),
                        denominator: reaching(lower),
                    }),
            );
        }
        let denominators = chances.iter().map(|chance| chance.denominator.clone());
        Ok(Self {
            denominator: denominators.product(),
            chances,
            total,
        })
    }

    pub(super) fn count(&self, region: &Function, limits: &Limits) -> Result<Natural, LimitError> {
        let bytes_per_node = self.denominator.bits() as u128 / u128::from(u8::BITS);
        let bytes = region.root() as u128 * bytes_per_node;
        limits.check_count(Quantity::WorkingBytes, bytes)?;

        // For each node, its chance times the common denominator.
        let mut weights = vec![Natural::ZERO, self.denominator.clone()];
        for node in region.nodes() {
            limits.tick(1)?;
            let chance = &self.chances[node.variable];
            let if_one = &weights[node.if_one] * &chance.numerator;
            let if_zero = &weights[node.if_zero] * (&chance.denominator - &chance.numerator);
            weights.push((if_one + if_zero) / &chance.denominator);
        }
        Ok(&weights[region.root()] * &self.total / &self.denominator)
    }
}
