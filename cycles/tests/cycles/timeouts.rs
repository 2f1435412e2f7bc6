//! A set of quotients does not expire, and each question to it has a time limit of its own.

use std::thread::sleep;
use std::time::Duration;

use fsum_cycles::{Bounds, LimitError, Limits, Quotients, SolutionSet, divide};

use crate::{limits, sum};

fn timeout(duration: Duration) -> Limits {
    limits().with_timeout(duration)
}

/// An infinite set.
fn quotients(limits: &Limits) -> Quotients {
    divide(&sum("C3 + C5"), &sum("C3 + C15"), limits).unwrap()
}

#[test]
fn other_limits_reach_every_question() {
    let set = quotients(&timeout(Duration::from_secs(3600)));
    let bounded = set.restrict(&Bounds::dividing(15)).unwrap();
    assert_eq!(bounded.count(), Ok(4.into()));

    let hurried = bounded.with_limits(&timeout(Duration::ZERO));
    assert_eq!(hurried.count(), Err(LimitError::Time));
    assert_eq!(hurried.iter().last(), Some(Err(LimitError::Time)));
    assert_eq!(hurried.directions().last(), Some(Err(LimitError::Time)));
    assert_eq!(hurried.with_limits(&limits()).count(), Ok(4.into()));
}

#[test]
fn a_set_outlives_its_timeout() {
    let set = quotients(&timeout(Duration::from_secs(1)));
    let bounded = set.restrict(&Bounds::dividing(15)).unwrap();
    let odd = bounded.with_size(&true).unwrap();
    sleep(Duration::from_millis(1100));
    assert_eq!(bounded.count(), Ok(4.into()));
    assert_eq!(odd.count(), Ok(2.into()));
    assert_eq!(bounded.iter().flatten().count(), 4);
    assert_eq!(bounded.directions().flatten().count(), 2);
    assert!(set.iter().take(20).all(|x| x.is_ok()));
}

#[test]
fn a_listing_ends_as_soon_as_its_time_is_up() {
    let set = quotients(&timeout(Duration::from_millis(500)));
    let mut listing = set.iter();
    // The next solution after these needs no new direction.
    assert!(listing.by_ref().take(5).all(|x| x.is_ok()));
    sleep(Duration::from_millis(600));
    assert_eq!(listing.next(), Some(Err(LimitError::Time)));
}
