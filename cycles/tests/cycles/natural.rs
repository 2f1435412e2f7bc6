//! Division over N.

use std::cell::{Cell, RefCell};
use std::collections::HashSet;
use std::time::Duration;

use formal_sums::Z;
use fsum_cycles::natural::{Obstruction, Quotients, divide};
use fsum_cycles::{Bounds, Cycle, FormalSum, LimitError, N, Natural, SolutionSet};
use itertools::Itertools;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::TestRunner;

use super::oracle::{assert_finds, assert_reaches, natural_quotients, seeded, span, sums, times};
use super::{limits, window};

type Sum = FormalSum<N, Cycle>;

fn quotients(a: &str, b: &str) -> Quotients {
    divide(&a.parse().unwrap(), &b.parse().unwrap(), &limits()).unwrap()
}

fn count(a: &str, b: &str) -> String {
    quotients(a, b).count().unwrap().to_string()
}

/// `a·x = b`, where all lengths divide `lcm`.
#[derive(Clone, Debug)]
struct Division {
    lcm: u64,
    a: Sum,
    b: Sum,
}

/// Subtracts from each term, unless that would make it negative.
fn less_where_possible(sum: Sum, less: &Sum) -> Sum {
    let lessen = |(cycle, copies): (Cycle, Natural)| {
        let difference = copies.checked_sub(&less.coefficient(&cycle));
        (cycle, difference.unwrap_or(copies))
    };
    sum.into_iter().map(lessen).collect()
}

/// `a` has no fixed point, and `b` is about `a` times a sum with one negative term.
fn near_products(lcm: u64, terms: usize) -> impl Strategy<Value = Division> {
    let a = sums(N, window(lcm)[1..].to_vec(), 3);
    let more = sums(N, window(lcm), terms);
    let less = sums(N, window(lcm), 1);
    (a, more, less).prop_map(move |(a, more, less)| {
        let b = less_where_possible(times(&a, &more), &times(&a, &less));
        Division { lcm, a, b }
    })
}

/// Trades one `C30` for shorter cycles, which keeps the size.
fn trade(b: Sum, short: Cycle) -> Sum {
    let long = Cycle::new(30).unwrap();
    let copies = long.length() / short.length();
    less_where_possible(b, &Sum::from(long)) + Sum::from_iter([(short, copies)])
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn quotients_match_exhaustive_search(
        Division { lcm, a, b } in select(&[6, 12, 30, 36, 60_u64][..])
            .prop_flat_map(|lcm| near_products(lcm, 4))
    ) {
        let Some(all) = natural_quotients(&a, &b, &window(lcm), 3000) else {
            return Ok(());
        };
        let set = divide(&a, &b, &limits()).unwrap();
        assert_finds(&set, &all, |_| true);

        for bounds in [Bounds::dividing(lcm / 2), Bounds::dividing(lcm / 3), Bounds::none()] {
            let is_within = |x: &Sum| x.basis().all(|cycle| bounds.admits(cycle));
            assert_finds(&set.restrict(&bounds).unwrap(), &all, is_within);
        }
    }
}

#[test]
fn each_kind_of_refutation_is_sound() {
    let traded_for = prop::option::of(select(window(30)[3..7].to_vec()));
    let longest_first = window(30).into_iter().rev().collect_vec();
    let kinds = RefCell::new(HashSet::new());

    let mut runner = TestRunner::new(seeded(12_000));
    let outcome = runner.run(&(near_products(30, 8), traded_for), |(division, short)| {
        let Division { a, mut b, .. } = division;
        if let Some(short) = short {
            b = trade(b, short);
        }
        let set = divide(&a, &b, &limits()).unwrap();
        let reason = match set.obstruction() {
            None | Some(Obstruction::Size(..)) => return Ok(()),
            Some(reason) => reason,
        };
        if let Some(all) = natural_quotients(&a, &b, &longest_first, 2000) {
            prop_assert_eq!(all, [], "{}", reason);
            kinds.borrow_mut().insert(std::mem::discriminant(reason));
        }
        Ok(())
    });
    outcome.unwrap();
    assert_eq!(kinds.borrow().len(), 4);
}

#[test]
fn counting_agrees_with_listing_on_lattices() {
    const MOST_BITS_LISTED: usize = 11;

    let factors = select(&[210, 420, 900, 2310_u64][..]).prop_flat_map(|lcm| {
        let a = sums(N, window(lcm)[4..].to_vec(), 4);
        (a, sums(N, window(lcm), 24))
    });
    let large_sets = Cell::new(0);

    let outcome = TestRunner::new(seeded(300)).run(&factors, |(a, x)| {
        let set = divide(&a, &times(&a, &x), &limits()).unwrap();
        let Some(count) = set.count().unwrap().to_natural(MOST_BITS_LISTED) else {
            return Ok(());
        };
        let all: Vec<Sum> = set.iter().try_collect().unwrap();
        prop_assert_eq!(Some(all.len()), count.to_usize());
        prop_assert!(all.iter().all_unique());
        prop_assert!(all.contains(&x));
        prop_assert!(all.iter().all(|y| set.contains(y).unwrap()));
        if all.len() > 100 {
            large_sets.set(large_sets.get() + 1);
        }
        Ok(())
    });
    outcome.unwrap();
    assert!(large_sets.get() > 10);
}

/// Other integers can meet the points in question, and the message must not deny it.
#[test]
fn integrality_is_claimed_only_beside_what_is_forced() {
    let a = "C2 + C3 + C4 + C30";
    let b = "8C10 + 18C12 + 6C15 + 2C20 + 43C30 + 91C60";
    let over_z = |text: &str| text.parse::<FormalSum<Z, Cycle>>().unwrap();
    let error = over_z(a) * over_z("4C10 + 2C12 + 2C15 - C20") - over_z(b);
    assert!(error.basis().all(|cycle| *cycle.length() > 20.into()));

    let reason = quotients(a, b).obstruction().cloned().unwrap();
    assert_eq!(reason, Obstruction::Integrality(20.into()));
    assert!(
        reason
            .to_string()
            .starts_with("beside the multiplicities that b forces")
    );
}

#[test]
fn known_counts() {
    assert_eq!(
        [2, 6, 12, 60].map(|n| count(&format!("C{n}"), &format!("{n}C{n}"))),
        ["2", "8", "45", "73155"]
    );
}

#[test]
fn multiplicities_may_be_huge() {
    let n = Natural::from(10).pow(30);
    let halves = &n / Natural::from(2) + Natural::ONE;
    assert_eq!(count("C2", &format!("{n}C2")), halves.to_string());

    let a: Sum = "C2 + C3".parse().unwrap();
    let x: Sum = window(6).into_iter().map(|g| (g, n.clone())).collect();
    // The one free direction is 6C1 - 3C2 - 2C3 + C6, from -n/6 to n/3 times.
    let steps = &n / Natural::from(6) + &n / Natural::from(3) + Natural::ONE;
    assert_eq!(count("C2 + C3", &(a * x).to_string()), steps.to_string());
}

#[test]
fn a_fixed_point_makes_the_quotient_unique() {
    let [p, q] = [127, 521].map(|exponent| Natural::from(2).pow(exponent) - Natural::ONE);
    let a: Sum = format!("2C1 + C{}", &p * &q).parse().unwrap();
    let x: Sum = format!("C6 + 7C{p} + C{}", &q * &q).parse().unwrap();
    assert_finds(&divide(&a, &(&a * &x), &limits()).unwrap(), &[x], |_| true);
}

#[test]
fn zero_divides_zero_in_every_way() {
    let set = quotients("0", "0");
    assert!(set.count().unwrap().is_infinite());
    assert_reaches(&set, span(&N, 2, &window(6)), 1000, |_| true);

    let without_cycles = set.restrict(&Bounds::none()).unwrap();
    assert_finds(&without_cycles, &[Sum::default()], |_| true);
}

#[test]
fn new_limits_reach_every_question() {
    let no_time = limits().with_timeout(Duration::ZERO);
    // The first set has only a value to spread, and the second only a lattice.
    for (a, b) in [
        ("C60", "60C60"),
        ("C6 + C10 + C15", "30C6 + 30C10 + 30C15 + 930C30"),
    ] {
        let set = quotients(a, b).with_limits(&no_time);
        assert_eq!(set.count(), Err(LimitError::Time));
        assert_eq!(set.iter().collect_vec(), [Err(LimitError::Time)]);
        assert_eq!(
            set.restrict(&Bounds::dividing(6)).err(),
            Some(LimitError::Time)
        );
        assert!(set.with_limits(&limits()).count().is_ok());
    }
}

#[test]
fn a_set_does_not_expire() {
    let timeout = Duration::from_secs(1);
    let set = quotients("C2 + C3", "6C2 + 6C3 + 10C6").with_limits(&limits().with_timeout(timeout));
    let restricted = set.restrict(&Bounds::dividing(6)).unwrap();
    std::thread::sleep(timeout);
    for set in [set, restricted] {
        let listed: Vec<Sum> = set.iter().try_collect().unwrap();
        assert_eq!(set.count(), Ok((listed.len() as u64).into()));
        assert_eq!(set.contains(&listed[0]), Ok(true));
        assert!(set.restrict(&Bounds::dividing(3)).is_ok());
    }
}
