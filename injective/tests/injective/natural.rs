//! `a·x = b` over N.

use fsum_injective::{Chain, Cycle, FormalSum, Injective, N, SolutionSet, natural};
use proptest::prelude::*;
use proptest::sample::select;

use crate::oracle::{assert_finds, assert_reaches, natural_quotients, seeded, span, sums};
use crate::{Window, limits, window};

type Sum = FormalSum<N, Injective>;

const DIVISOR_WINDOWS: &[Window] = &[
    window(0, 1),
    window(0, 3),
    window(0, 4),
    window(2, 3),
    window(6, 2),
];
const RANGES: &[Window] = &[
    window(0, 9),
    window(0, 3),
    window(6, 0),
    window(2, 2),
    window(3, 4),
];

/// The exhaustive search takes quotients of up to this many states, and gives up after so many
/// tries.
const MOST_STATES: u64 = 10;
const MOST_TRIES: usize = 5000;

fn states(x: &Sum) -> u64 {
    let of_terms = x.terms().iter().map(|(g, copies)| g.length() * copies);
    of_terms.map(|states| states.to_u64().unwrap()).sum()
}

/// Every `x` with `a·x = b`, unless `a = 0` or the search is too long.
fn search(a: &Sum, b: &Sum) -> Option<Vec<Sum>> {
    let longest = states(b).checked_div(states(a))?;
    if longest > MOST_STATES {
        return None;
    }
    let mut basis = Vec::new();
    for length in (1..=longest).rev() {
        basis.push(Injective::Cycle(Cycle::new(length)?));
        basis.push(Injective::Chain(Chain::new(length)?));
    }
    natural_quotients(a, b, &basis, MOST_TRIES)
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn natural_quotients_match_exhaustive_search(
        a in select(DIVISOR_WINDOWS).prop_flat_map(|window| sums(N, window.basis(), 2)),
        planted in sums(N, window(2, 4).basis(), 2),
        spoiler in prop::option::weighted(0.25, sums(N, window(0, 3).basis(), 1)),
    ) {
        let b = &a * planted + spoiler.unwrap_or_default();
        let Some(all) = search(&a, &b) else {
            return Err(TestCaseError::reject("too many quotients to search"));
        };

        let set = natural::divide(&a, &b, &limits())?;
        assert_finds(&set, &all, |_| true);
        for range in RANGES {
            let bounds = range.bounds();
            let is_within = |x: &Sum| x.basis().all(|g| bounds.admits(g));
            assert_finds(&set.restrict(&bounds)?, &all, is_within);
        }
    }
}

fn quotients(a: &str, b: &str) -> natural::Quotients {
    natural::divide(&a.parse().unwrap(), &b.parse().unwrap(), &limits()).unwrap()
}

#[test]
fn cost_does_not_follow_length() {
    let partitions_of_5 = quotients("L1000000000000000000", "5L1000000000000000000");
    assert_eq!(partitions_of_5.count(), Ok(7.into()));
    assert_eq!(
        quotients("C2", "2L1000000000000000000").count(),
        Ok(1.into())
    );
    assert!(quotients("C1 + L1000000000000000000", "2L999999999999999999").is_empty());
}

#[test]
fn everything_is_a_quotient_of_zero_by_zero() {
    let everything = quotients("0", "0");
    assert_reaches(
        &everything,
        span(&N, 2, &window(2, 2).basis()),
        1000,
        |_| true,
    );

    let only_zero = everything.restrict(&window(0, 0).bounds()).unwrap();
    assert_finds(&only_zero, &[Sum::default()], |_| true);

    let short = window(0, 2);
    let short_chains = everything.restrict(&short.bounds()).unwrap();
    assert_reaches(&short_chains, span(&N, 3, &short.basis()), 100, |_| true);
}
