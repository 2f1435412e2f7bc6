//! Each question to a solution set has its own time, and other limits reach its inner sets.

use std::fmt::Debug;
use std::time::Duration;

use fsum_injective::equations::{Polynomial, Roots, solve};
use fsum_injective::{Bounds, F2, LimitError, Limits, Quotients, SolutionSet, divide, natural};

use crate::{sum, window};

const GENEROUS: Duration = Duration::from_secs(3600);

fn within(timeout: Duration) -> Limits {
    Limits::default().with_timeout(timeout)
}

fn quotients(limits: &Limits) -> Quotients {
    let a = sum("C2 + L2");
    divide(&a, &a, limits).unwrap()
}

fn natural_quotients(a: &str, b: &str, limits: &Limits) -> natural::Quotients {
    natural::divide(&a.parse().unwrap(), &b.parse().unwrap(), limits).unwrap()
}

/// A set over N whose chains are forced, so that it has an inner set of cycles.
fn with_forced_chains(limits: &Limits) -> natural::Quotients {
    natural_quotients("C6 + L1", "6C6 + 6L1", limits)
}

/// A set over N that has none.
fn with_spare_states(limits: &Limits) -> natural::Quotients {
    natural_quotients("L1", "6L1", limits)
}

/// The idempotents.
fn roots(limits: &Limits) -> Roots {
    let x = Polynomial::unknown(F2, 0);
    let equation = x.try_mul(&x, limits).unwrap() + x;
    solve(&[equation], 1, &Bounds::all(), limits).unwrap()
}

fn assert_has_no_time<T: SolutionSet<Solution: Debug + PartialEq>>(set: &T) {
    assert_eq!(set.count(), Err(LimitError::Time));
    assert_eq!(set.iter().next(), Some(Err(LimitError::Time)));
}

#[test]
fn other_limits_govern_every_set() {
    let generous = within(GENEROUS);
    let none = within(Duration::ZERO);
    assert_has_no_time(&quotients(&generous).with_limits(&none));
    assert_has_no_time(&with_forced_chains(&generous).with_limits(&none));
    assert_has_no_time(&with_spare_states(&generous).with_limits(&none));

    let roots = roots(&generous).with_limits(&none);
    assert_has_no_time(&roots);
    assert_eq!(roots.solution(), Err(LimitError::Time));
    assert_eq!(roots.is_identity(), Err(LimitError::Time));
}

#[test]
fn other_limits_lift_a_deadline_from_the_inner_sets() {
    let past = Limits::default().with_deadline(std::time::Instant::now());
    let set = quotients(&within(GENEROUS)).with_limits(&past);
    assert_eq!(set.chains(&true).err(), Some(LimitError::Time));

    let set = set.with_limits(&within(GENEROUS));
    assert!(set.count().unwrap().is_infinite());
    assert_eq!(set.iter().take(20).flatten().count(), 20);
}

/// Checks a set that has several solutions, and its restriction, before and after their timeout.
fn assert_outlives<T>(timeout: Duration, set: &T)
where
    T: SolutionSet<Bounds = Bounds, Solution: Debug + PartialEq>,
{
    let bounds = window(6, 2).bounds();
    let restricted = set.restrict(&bounds).unwrap();
    let count = restricted.count().unwrap();
    let mut listing = set.iter();
    let first = listing.next().unwrap().unwrap();

    std::thread::sleep(timeout);
    assert_eq!(listing.next(), Some(Err(LimitError::Time)));
    assert_eq!(set.contains(&first), Ok(true));
    assert!(set.solution().unwrap().is_some());
    assert_eq!(set.iter().next(), Some(Ok(first)));
    assert_eq!(restricted.count().unwrap(), count);
    assert_eq!(set.restrict(&bounds).unwrap().count().unwrap(), count);
}

#[test]
fn a_listing_expires_and_a_set_does_not() {
    let timeout = Duration::from_secs(1);
    std::thread::scope(|scope| {
        scope.spawn(|| assert_outlives(timeout, &with_forced_chains(&within(timeout))));
        scope.spawn(|| assert_outlives(timeout, &with_spare_states(&within(timeout))));
        scope.spawn(|| assert_outlives(timeout, &roots(&within(timeout))));

        let set = quotients(&within(timeout));
        let chains = set.chains(&true).unwrap();
        assert_outlives(timeout, &set);
        assert!(chains.count().unwrap().is_infinite());
    });
}
