//! Unrolls, as the terms of a long division. All are infinitely deep.

use std::cmp::Ordering;

use formal_sums::{LimitError, Limits, Natural};

use super::order;
use super::store::{Necklace, Store};
use crate::long_division::{Sum, Terms, Wanted};

impl Terms for Store {
    type Term = Necklace;

    fn limits(&self) -> &Limits {
        Store::limits(self)
    }

    fn depth(&self, _: Necklace) -> u32 {
        u32::MAX
    }

    fn compare(&self, u: Necklace, v: Necklace) -> Ordering {
        order::compare(&self.trees, self.word(u), self.word(v))
    }

    fn cut_sum(&mut self, sum: &Sum<Necklace>, _: u32) -> Result<Sum<Necklace>, LimitError> {
        Ok(sum.clone())
    }

    fn times(
        &mut self,
        sum: &Sum<Necklace>,
        factor: Necklace,
        wanted: Wanted,
    ) -> Result<Option<Sum<Necklace>>, LimitError> {
        let mut terms = Vec::new();
        for (necklace, copies) in sum {
            self.trees.step()?;
            let Some(products) = self.product(*necklace, factor, wanted)? else {
                return Ok(None);
            };
            let length = self.common_period(*necklace, factor);
            for &product in products.iter() {
                let turns = length / self.period(product);
                terms.push((product, copies * Natural::from(turns as u64)));
            }
            Store::limits(self).check_terms(terms.len() as u128)?;
        }
        Ok(Some(terms.into_iter().collect()))
    }

    fn quotient(&mut self, r: Necklace, divisor: Necklace) -> Result<Option<Necklace>, LimitError> {
        Store::quotient(self, r, divisor)
    }

    fn root(&mut self, r: Necklace, power: usize) -> Result<Option<Necklace>, LimitError> {
        Store::root(self, r, power)
    }
}
