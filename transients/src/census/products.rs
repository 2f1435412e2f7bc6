//! The product of each multiset of two or more irreducibles, for one size of the product.
//!
//! Irreducibles are ordered by their size, and then by their place in the list of all systems. A
//! multiset is its greatest member and the others, none of which has more than `√n` states. So the
//! others are multiplied beforehand, and the greatest runs through a list that is never stored. It
//! is irreducible unless it is among the products of its own size, which are few.

use std::collections::BTreeMap;
use std::hash::BuildHasher;

use formal_sums::{LimitError, Limits, Natural, Quantity};
use hashbrown::DefaultHashBuilder;

use super::coding::{Coding, Family};

/// A class is planned to leave this part of the memory free, as the classes differ in size.
const SPARE_PART: u128 = 16;

/// What was found among the products.
#[derive(Default)]
pub(super) struct Tally {
    pub(super) different: u64,
    /// How many of those came more than once.
    pub(super) repeated: u64,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    states: usize,
    place: u64,
}

/// The product of a multiset of irreducibles.
#[derive(Clone)]
struct Product<S> {
    system: S,
    greatest: Rank,
}

type Visit<'a, T> = &'a mut dyn FnMut(T) -> Result<(), LimitError>;

pub(super) struct Products<'a, C: Coding> {
    family: Family,
    limits: &'a Limits,
    /// The rising codes of the reducible systems of each size that a factor can have.
    reducible: BTreeMap<usize, Vec<C::Code>>,
}

impl<'a, C: Coding> Products<'a, C> {
    pub(super) fn new(family: Family, limits: &'a Limits) -> Self {
        Self {
            family,
            limits,
            reducible: BTreeMap::new(),
        }
    }

    pub(super) fn tally(mut self, states: usize) -> Result<Tally, LimitError> {
        let products = self.estimate(states)?;
        let room = self.limits.max_of(Quantity::WorkingBytes) / C::bytes(states) as u128;
        let classes = products.div_ceil((room - room / SPARE_PART).max(1));
        self.limits.check_steps(products.saturating_mul(classes))?;

        for size in proper_divisors(states) {
            let mut codes = self.sorted_codes(size, 0, &|_| true)?;
            codes.dedup();
            self.reducible.insert(size, codes);
        }

        let hasher = DefaultHashBuilder::default();
        let capacity = products.min(room) as usize;
        let mut tally = Tally::default();
        for class in 0..classes as u64 {
            let is_in_class = |code: &C::Code| hasher.hash_one(code) % classes as u64 == class;
            let codes = self.sorted_codes(states, capacity, &is_in_class)?;
            for equal in codes.chunk_by(|a, b| a == b) {
                tally.different += 1;
                tally.repeated += u64::from(equal.len() > 1);
            }
        }
        Ok(tally)
    }

    /// About how many products there are: the pairs of systems. It is 0 only if there are none.
    fn estimate(&self, states: usize) -> Result<u128, LimitError> {
        let count = |size| self.family.on(size).count(self.limits);
        let mut pairs = Natural::ZERO;
        for size in proper_divisors(states).take_while(|&size| size <= states / size) {
            pairs += count(size)? * count(states / size)?;
        }
        Ok(pairs.to_u128().unwrap_or(u128::MAX))
    }

    /// The wanted ones among the codes of the products, with repeats.
    fn sorted_codes(
        &self,
        states: usize,
        capacity: usize,
        is_wanted: &dyn Fn(&C::Code) -> bool,
    ) -> Result<Vec<C::Code>, LimitError> {
        let bytes = C::bytes(states) as u128;
        let mut codes = Vec::with_capacity(capacity);
        for size in proper_divisors(states) {
            self.for_each_product(states, size, &mut |product| {
                let code = C::code(&product.system);
                if is_wanted(&code) {
                    let needed = (codes.len() as u128 + 1) * bytes;
                    self.limits.check_count(Quantity::WorkingBytes, needed)?;
                    codes.push(code);
                }
                Ok(())
            })?;
        }
        codes.sort_unstable();
        Ok(codes)
    }

    /// The products on so many `states` whose greatest factor has `size`.
    fn for_each_product(
        &self,
        states: usize,
        size: usize,
        visit: Visit<'_, Product<C::System>>,
    ) -> Result<(), LimitError> {
        if size == states {
            return self.for_each_irreducible(size, visit);
        }
        let rest = states / size;
        let mut others = Vec::new();
        for smaller in (2..=size.min(rest)).filter(|&smaller| rest.is_multiple_of(smaller)) {
            self.for_each_product(rest, smaller, &mut |product| {
                others.push(product);
                self.limits.check_terms(others.len() as u128)
            })?;
        }
        if others.is_empty() {
            return Ok(());
        }
        self.for_each_irreducible(size, &mut |Product { system, greatest }| {
            self.limits.tick(others.len() as u64)?;
            for other in others.iter().filter(|other| other.greatest <= greatest) {
                if let Some(system) = C::product(&other.system, &system, self.family, self.limits)?
                {
                    visit(Product { system, greatest })?;
                }
            }
            Ok(())
        })
    }

    fn for_each_irreducible(
        &self,
        states: usize,
        visit: Visit<'_, Product<C::System>>,
    ) -> Result<(), LimitError> {
        let reducible = &self.reducible[&states];
        let mut cursor = self.family.on(states).cursor(self.limits)?;
        let mut place = 0;
        while let Some(current) = cursor.advance() {
            let system = C::read(current);
            if reducible.is_empty() || reducible.binary_search(&C::code(&system)).is_err() {
                let greatest = Rank { states, place };
                visit(Product { system, greatest })?;
            }
            place += 1;
        }
        Ok(())
    }
}

/// The divisors other than 1 and `n`, rising.
fn proper_divisors(n: usize) -> impl Iterator<Item = usize> {
    (2..=n / 2).filter(move |&d| n.is_multiple_of(d))
}
