//! `a·x = b` over the Booleans.

use formal_sums::{Boolean, Count};
use fsum_injective::{Bounds, FormalSum, Injective, SolutionSet, boolean, chains, cycles};
use proptest::prelude::*;
use proptest::sample::select;

use crate::oracle::{assert_finds, assert_reaches, seeded, span, sums, times};
use crate::{Window, limits, window};

type Sum = FormalSum<Boolean, Injective>;

const DIVISOR_WINDOWS: &[Window] = &[window(0, 4), window(12, 0), window(6, 3), window(2, 5)];
const RANGES: &[Window] = &[window(12, 3), window(0, 6), window(6, 0), window(2, 5)];
/// It holds every component that a quotient below can need.
const WIDE: Window = window(12, 5);

fn sum(text: &str) -> Sum {
    text.parse().unwrap()
}

fn quotients(a: &str, b: &str) -> boolean::Quotients {
    boolean::divide(&sum(a), &sum(b), &limits()).unwrap()
}

/// The sum of the components in the window whose product with `a` lies inside `b`.
fn greatest(a: &Sum, b: &Sum, range: Window) -> Sum {
    Sum::from_basis(Boolean, range.basis()).filter(|c| times(a, &c.clone().into()) + b == *b)
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn boolean_quotients_match_exhaustive_search(
        a in select(DIVISOR_WINDOWS).prop_flat_map(|window| sums(Boolean, window.basis(), 3)),
        planted in sums(Boolean, WIDE.basis(), 4),
        spoiler in prop::option::weighted(0.3, sums(Boolean, WIDE.basis(), 2)),
    ) {
        let b = times(&a, &planted) + spoiler.unwrap_or_default();
        let solves = |x: &Sum| times(&a, x) == b;
        let set = boolean::divide(&a, &b, &limits())?;
        prop_assert_eq!(set.is_empty(), !solves(&greatest(&a, &b, WIDE)));

        for &range in RANGES {
            let set = set.restrict(&range.bounds())?;
            assert_finds(&set, &span(&Boolean, 2, &range.basis()), solves);
            if let Some(boolean::Obstruction::Unmade(term)) = set.obstruction() {
                prop_assert!(b.coefficient(term));
                prop_assert!(!times(&a, &greatest(&a, &b, range)).coefficient(term));
            }
        }
        if let Some(x) = set.solution()? {
            prop_assert!(solves(&x));
            prop_assert!(x.basis().all(|spared| !solves(&x.filter(|c| c != spared))));
            let reaches_further = greatest(&a, &b, WIDE.widened(5, 1)) != greatest(&a, &b, WIDE);
            prop_assert_eq!(set.count()?.is_infinite(), reaches_further);
        }
    }
}

#[test]
fn an_infinite_set_reaches_each_solution() {
    for (a, b) in [("0", "0"), ("L1", "L1"), ("L2", "L1 + L2"), ("L3", "L3")] {
        let solves = |x: &Sum| times(&sum(a), x) == sum(b);
        let wanted = span(&Boolean, 2, &window(4, 4).basis());
        let wanted = wanted.into_iter().filter(solves);
        assert_reaches(&quotients(a, b), wanted, 1000, solves);
    }
}

#[test]
fn boolean_cost_does_not_follow_length() {
    let long_cycle = "C18446744073709551616";
    let count = quotients(long_cycle, long_cycle).count();
    assert_eq!(
        count,
        Ok(formal_sums::Natural::from_u128((1 << 65) - 1).into())
    );

    let long_chain = "L1000000000000000000";
    let any_cycles = quotients(long_chain, long_chain);
    assert_eq!(any_cycles.solution(), Ok(Some(sum("C1"))));
    assert_eq!(any_cycles.contains(&sum(long_chain)), Ok(false));
    assert_eq!(quotients("C2", long_chain).count(), Ok(Count::ONE));

    let bounds = Bounds::new(cycles::Bounds::none(), chains::Bounds::up_to(1 << 60));
    let many_chains = quotients("L2", "L1 + L2").restrict(&bounds).unwrap();
    assert_reaches(&many_chains, [sum("L1 + L5")], 100, |x| x != &sum("L1"));
}

#[test]
fn deciding_factors_nothing() {
    // The product of the primes 2^127 - 1 and 2^107 - 1.
    let [p, q] = [127, 107].map(|bits| formal_sums::Natural::from_u128((1 << bits) - 1));
    let cycle = format!("C{}", p * q);
    assert_eq!(quotients(&cycle, &cycle).solution(), Ok(Some(sum("C1"))));
}
