//! Each question to a set of quotients has its own time.

use std::time::Duration;

use fsum_chains::{Bounds, ChainSum, LimitError, Limits, Quotients, SolutionSet, divide};

fn within(timeout: Duration) -> Limits {
    Limits::default().with_timeout(timeout)
}

/// An infinite set.
fn quotients(limits: &Limits) -> Quotients {
    let a: ChainSum = "L3".parse().unwrap();
    divide(&a, &a, limits).unwrap()
}

#[test]
fn other_limits_govern_every_question() {
    let set = quotients(&within(Duration::from_secs(3600))).with_limits(&within(Duration::ZERO));
    assert_eq!(set.contains(&ChainSum::default()), Err(LimitError::Time));
    assert_eq!(set.solution(), Err(LimitError::Time));
    assert_eq!(set.count(), Err(LimitError::Time));
    assert_eq!(set.iter().next(), Some(Err(LimitError::Time)));
    assert_eq!(set.directions().next(), Some(Err(LimitError::Time)));
}

#[test]
fn a_listing_expires_and_a_set_does_not() {
    let timeout = Duration::from_secs(1);
    let set = quotients(&within(timeout));
    let bounded = set.restrict(&Bounds::up_to(4)).unwrap();
    let mut listing = set.iter();
    assert!(listing.next().unwrap().is_ok());

    std::thread::sleep(timeout);
    assert_eq!(listing.next(), Some(Err(LimitError::Time)));
    assert!(set.count().unwrap().is_infinite());
    assert_eq!(bounded.count(), Ok(4.into()));
    assert_eq!(bounded.iter().flatten().count(), 4);
}
