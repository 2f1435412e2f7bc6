//! The values of a sum against a visit to every point.

use std::collections::BTreeSet;

use formal_sums::{Integer, Quantity, Z};
use fsum_cycles::{Cycle, FormalSum, LimitError, spectrum};
use proptest::prelude::*;

use crate::oracle::seeded;
use crate::{limits, odd_primes};

/// Every length up to 10 divides it.
const TOP_POINT: i64 = 2520;

fn sum_of(terms: &[(i64, i64)]) -> FormalSum<Z, Cycle> {
    let term = |&(length, copies): &(i64, i64)| (Cycle::new(length as u64).unwrap(), copies.into());
    terms.iter().map(term).collect()
}

#[test]
fn coprime_lengths_need_no_points() {
    let primes: Vec<u64> = odd_primes().take(40).collect();
    let mut subset_sums = BTreeSet::from([0]);
    for p in &primes {
        let with_p: Vec<u64> = subset_sums.iter().map(|sum| sum + p).collect();
        subset_sums.extend(with_p);
    }
    let sum = FormalSum::from_basis(Z, primes.into_iter().filter_map(Cycle::new));
    assert_eq!(spectrum(&sum, &limits()).unwrap().len(), subset_sums.len());

    let few = limits().with_max_terms(1000);
    let limit = few.max_of(Quantity::Points);
    let quantity = Quantity::Points;
    assert_eq!(
        spectrum(&sum, &few),
        Err(LimitError::Size { quantity, limit })
    );
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn the_values_are_those_at_all_points(
        terms in prop::collection::vec((1..=10_i64, -3..=3_i64), 0..6),
    ) {
        let value_at = |point: i64| -> Integer {
            let returning = terms.iter().filter(|(length, _)| point % length == 0);
            returning.map(|(length, copies)| length * copies).sum::<i64>().into()
        };
        let expected: BTreeSet<Integer> = (1..=TOP_POINT).map(value_at).collect();
        prop_assert_eq!(spectrum(&sum_of(&terms), &limits()), Ok(Vec::from_iter(expected)));
    }
}
