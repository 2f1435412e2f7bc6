//! The product of many sums modulo 2, refused early if it is too long.
//!
//! Between sums with coprime lengths nothing cancels, so the numbers of their terms multiply. The
//! factors are therefore first multiplied within each group that shares primes. Then the size of
//! the result is known before it is built.

use formal_sums::{F2, LimitError, Limits, Natural};

use crate::cycle::{CycleSum, lcm_of_lengths};

/// A product that can have no more terms than this is quicker to build than to foresee.
const SHORT_PRODUCT: u128 = 4096;

/// Grouping takes the lcm of all the lengths, which is cheap only up to about this many.
const FEW_LENGTHS: usize = 4096;

pub(crate) fn product_of_all(
    mut factors: Vec<CycleSum>,
    limits: &Limits,
) -> Result<CycleSum, LimitError> {
    factors.retain(|factor| !factor.is_one());
    put_shortest_first(&mut factors);
    let lengths: usize = factors.iter().map(|factor| factor.terms().len()).sum();
    if most_terms(&factors) > SHORT_PRODUCT && lengths <= FEW_LENGTHS {
        factors = coprime_factors(factors, limits)?;
        put_shortest_first(&mut factors);
        limits.check_terms(most_terms(&factors))?;
    }
    let mut product = CycleSum::one(F2);
    for factor in &factors {
        product = product.try_mul(factor, limits)?;
    }
    Ok(product)
}

fn put_shortest_first(factors: &mut [CycleSum]) {
    factors.sort_by_key(|factor| factor.terms().len());
}

/// The terms of the product if none cancel.
fn most_terms(factors: &[CycleSum]) -> u128 {
    let terms = factors.iter().map(|factor| factor.terms().len() as u128);
    terms.fold(1, u128::saturating_mul)
}

/// Some factors that are linked by common primes.
struct Group {
    lcm: Natural,
    product: CycleSum,
}

/// Sums with the same product, of which any two have coprime lengths.
fn coprime_factors(factors: Vec<CycleSum>, limits: &Limits) -> Result<Vec<CycleSum>, LimitError> {
    let mut groups: Vec<Group> = Vec::new();
    for factor in factors {
        let own_lcm = lcm_of_lengths(&factor);
        let mut merged = Group {
            lcm: own_lcm.clone(),
            product: factor,
        };
        for linked in groups.extract_if(.., |group| !group.lcm.gcd(&own_lcm).is_one()) {
            merged.lcm = merged.lcm.lcm(&linked.lcm);
            merged.product = merged.product.try_mul(&linked.product, limits)?;
        }
        groups.push(merged);
    }
    Ok(groups.into_iter().map(|group| group.product).collect())
}
