//! A limit is an error, and never an empty set.

use std::assert_matches;
use std::time::Duration;

use formal_sums::Quantity;
use fsum_transients::{LimitError, Limits, SolutionSet, divide};

use crate::maps::system;

#[test]
fn a_chain_that_is_too_long_to_build_is_a_limit() {
    let b = system("map[1,1] + L1000000000000");
    let refusal = divide(&system("C1"), &b, &Limits::default()).unwrap_err();
    assert_matches!(
        refusal,
        LimitError::Size {
            quantity: Quantity::States,
            ..
        }
    );
}

#[test]
fn a_count_that_lists_stops_at_the_limits() {
    let a = system("L2");
    let b = &a * system("10map[1,1,1,2]");
    let quotients = divide(&a, &b, &Limits::default()).unwrap();
    assert_eq!(
        quotients.iter().take(100).filter(Result::is_ok).count(),
        100
    );

    let little_memory = Limits::default().with_max_terms(1000);
    let refusal = quotients.clone().with_limits(&little_memory).count();
    assert_matches!(
        refusal,
        Err(LimitError::Size {
            quantity: Quantity::WorkingBytes,
            ..
        })
    );

    let no_time = Limits::default().with_timeout(Duration::ZERO);
    let quotients = quotients.with_limits(&no_time);
    assert_eq!(quotients.count(), Err(LimitError::Time));
    assert_eq!(quotients.iter().last(), Some(Err(LimitError::Time)));
}
