//! Counts of combinations that are far too large to list, and their lower bounds.

use std::assert_matches;
use std::time::Duration;

use formal_sums::combinations::{self, Combinations};
use formal_sums::{FormalSum, LimitError, Limits, N, Natural, Partitions, SolutionSet};

/// The ways to pay a total in these coins.
fn payments(coins: &[u64], total: &Natural) -> Combinations {
    let cents = |n: Natural| FormalSum::from_terms(N, [("cents", n)]);
    let columns: Vec<_> = coins.iter().map(|&coin| cents(coin.into())).collect();
    combinations::solve(&columns, &cents(total.clone()), &Limits::default()).unwrap()
}

fn power_of_ten(exponent: usize) -> Natural {
    Natural::from(10).pow(exponent)
}

#[test]
fn a_long_total_costs_only_its_digits() {
    let total = power_of_ten(30);
    let limits = Limits::default();
    for coins in [&[2, 3, 5][..], &[6, 10, 15, 77, 101]] {
        // With a coin of 1 as well, the ways are those to pay the total or less.
        let rule = [Partitions::with_parts(coins.iter().map(|&c| c.into()))];
        let at_most = |n: &Natural| Partitions::count(&rule, n, &limits).unwrap();
        let expected = at_most(&total) - at_most(&(&total - Natural::ONE));

        let ways = payments(coins, &total);
        assert_eq!(ways.count(), Ok(expected.clone().into()));
        let bound = ways.lower_bound();
        assert!(bound <= expected && expected <= bound * Natural::from(100));
    }
}

#[test]
fn a_count_that_is_out_of_reach_has_a_bound() {
    let coins = [1_000_000_007, 2_000_000_011, 3_000_000_019];
    let ways = payments(&coins, &power_of_ten(40));
    assert_matches!(ways.count(), Err(LimitError::Steps { .. }));
    // The triangle of solutions has an area of about 10^80 / (2 · 6·10^27).
    let bound = ways.lower_bound();
    assert!(power_of_ten(51) < bound && bound < power_of_ten(52));
}

#[test]
fn a_bound_with_no_time_is_still_a_bound() {
    let ways = payments(&[2, 3, 5, 7], &1000.into());
    let hurried = ways.with_limits(&Limits::default().with_timeout(Duration::ZERO));
    assert_eq!(hurried.count(), Err(LimitError::Time));
    assert_eq!(hurried.lower_bound(), Natural::ONE);
    assert_eq!(payments(&[2, 4], &7.into()).lower_bound(), Natural::ZERO);
}
