use std::assert_matches;
use std::collections::{BTreeMap, HashSet};

use formal_sums::{LimitError, Limits, Natural, Partitions};
use fsum_injective::Cycle;
use fsum_injective::cycles::{self, SolutionSet, size};
use fsum_transformations::{from_injective, to_map};
use itertools::Itertools;

use super::{Permutation, splits};

type Pair = [Permutation; 2];

fn sum(text: &str) -> Permutation {
    text.parse().unwrap()
}

fn from_terms(terms: impl IntoIterator<Item = (u64, u64)>) -> Permutation {
    let term = |(length, copies): (u64, u64)| (Cycle::new(length).unwrap(), copies.into());
    terms.into_iter().map(term).collect()
}

fn permutations(states: u64) -> Vec<Permutation> {
    let term = |(length, copies): (Natural, Natural)| (Cycle::new(length).unwrap(), copies);
    let partitions = Partitions::in_box(None, None).iter(&states.into());
    partitions
        .map(|parts| parts.into_iter().map(term).collect())
        .collect()
}

fn explicit_product(x: &Permutation, y: &Permutation) -> Permutation {
    let limits = Limits::default();
    let [x, y] = [x, y].map(|factor| to_map(&from_injective(factor.clone()), &limits).unwrap());
    x.direct_product(&y, &limits).unwrap().cycle_type()
}

fn mersenne(exponent: usize) -> Natural {
    Natural::from(2).pow(exponent) - Natural::ONE
}

fn unordered(mut pair: Pair) -> Pair {
    pair.sort_by(|x, y| x.terms().cmp(y.terms()));
    pair
}

/// The splits, each of which must come once. They are unordered if there is no size.
fn listed(b: &Permutation, size: Option<&Natural>) -> HashSet<Pair> {
    let mut pairs = HashSet::new();
    for pair in splits(b, size, &Limits::default()) {
        let pair = pair.unwrap();
        let pair = if size.is_none() {
            unordered(pair)
        } else {
            pair
        };
        assert!(pairs.insert(pair), "a split of {b} comes twice");
    }
    pairs
}

fn assert_first_splits_multiply(b: &Permutation, count: usize) {
    let pairs = splits(b, None, &Limits::default()).take(count);
    let pairs: HashSet<Pair> = pairs.map(|pair| unordered(pair.unwrap())).collect();
    assert_eq!(pairs.len(), count, "{b}");
    for [x, y] in pairs {
        assert_eq!(&x * &y, *b);
        assert!(!x.is_one() && !y.is_one());
    }
}

fn assert_finds_again(x: &Permutation, y: &Permutation) {
    let b = x * y;
    let pair = [x.clone(), y.clone()];
    let all = listed(&b, None);
    assert!(all.iter().all(|[x, y]| x * y == b), "({x})({y})");
    assert!(all.contains(&unordered(pair.clone())), "({x})({y})");
    assert!(listed(&b, Some(&size(x))).contains(&pair), "({x})({y})");
}

#[test]
fn the_splits_are_those_of_explicit_products() {
    for states in 1..=24 {
        let mut expected: BTreeMap<(String, u64), HashSet<Pair>> = BTreeMap::new();
        let sizes = (1..=states).filter(|size| states % size == 0).collect_vec();
        for &size in &sizes {
            let pairs = permutations(size)
                .into_iter()
                .cartesian_product(permutations(states / size));
            for (x, y) in pairs {
                let b = explicit_product(&x, &y).to_string();
                expected.entry((b, size)).or_default().insert([x, y]);
            }
        }
        for b in permutations(states) {
            let mut proper = HashSet::new();
            for &size in &sizes {
                let pairs = expected.remove(&(b.to_string(), size)).unwrap_or_default();
                assert_eq!(listed(&b, Some(&size.into())), pairs, "{b} by {size}");
                if size != 1 && size != states {
                    proper.extend(pairs.into_iter().map(unordered));
                }
            }
            assert_eq!(listed(&b, None), proper, "{b}");
            assert!(listed(&b, Some(&(states + 1).into())).is_empty());
        }
    }
}

/// Lengths with many common divisors leave the most to the search and to linear systems.
#[test]
fn the_splits_with_a_small_factor_are_those_of_division() {
    const LENGTHS: [u64; 12] = [1, 2, 3, 4, 5, 6, 6, 10, 12, 15, 20, 30];
    let mut rng = fastrand::Rng::with_seed(1);
    let divisors = [4, 6, 8, 9, 10, 12].map(permutations);
    for _ in 0..150 {
        let divisors = rng.choice(&divisors).unwrap();
        let x = rng.choice(divisors).unwrap();
        let terms = (0..rng.usize(1..4)).map(|_| (rng.choice(LENGTHS).unwrap(), rng.u64(1..3)));
        let b = x * from_terms(terms);
        let mut expected = HashSet::new();
        for x in divisors {
            let quotients = cycles::natural::divide(x, &b, &Limits::default()).unwrap();
            expected.extend(quotients.iter().map(|y| [x.clone(), y.unwrap()]));
        }
        assert_eq!(listed(&b, Some(&size(x))), expected, "{b}");
    }
}

#[test]
fn unordered_splits_are_those_of_all_sizes() {
    for text in [
        "C2 + C3",
        "2C2 + C3",
        "C6 + C10 + C15",
        "C2 + C3 + C6",
        "C4 + C6",
        "2C1 + C2",
    ] {
        let b = sum(text) * sum(text);
        let states = size(&b);
        let sizes = states.divisors(&Limits::default()).map(Result::unwrap);
        let proper = sizes.filter(|size| !size.is_one() && *size != states);
        let ordered = proper.flat_map(|size| listed(&b, Some(&size)));
        assert_eq!(listed(&b, None), ordered.map(unordered).collect(), "{b}");
    }
}

#[test]
fn a_fixed_point_beside_a_long_cycle_is_irreducible() {
    // The last length is a product of two primes that are too large to be found.
    let lengths = [
        Natural::from(10_u64.pow(18) - 1),
        Natural::from(10).pow(200),
        mersenne(521) * mersenne(607),
    ];
    for length in lengths {
        assert!(listed(&sum(&format!("C1 + C{length}")), None).is_empty());
    }
    assert!(listed(&from_terms((1..=1000).map(|n| (n, 1))), None).is_empty());
}

#[test]
fn the_first_of_very_many_splits_come_at_once() {
    let square = from_terms([(1, 1_000_000_000), (2, 1_000_000_000)]);
    assert_first_splits_multiply(&(&square * &square), 100);
    assert_first_splits_multiply(&from_terms([(720_720, 720_720)]), 1000);
    assert_first_splits_multiply(&from_terms([(1, 10_u64.pow(18))]), 100);
    assert_first_splits_multiply(&from_terms([(1 << 40, 1 << 40)]), 1000);
}

#[test]
fn coprime_binomials_split_as_a_set_does() {
    let binomials = [2, 3, 5, 7, 11, 13, 17].map(|p| from_terms([(1, 1), (p, 1)]));
    let b: Permutation = binomials.into_iter().product();
    assert_eq!(listed(&b, None).len(), (1 << 6) - 1);
}

#[test]
fn large_products_give_back_their_factors() {
    assert_finds_again(&sum("C2 + 5C7 + C101"), &sum("3C1 + C12 + C1000"));

    let mut rng = fastrand::Rng::with_seed(2);
    let mut random = |has_fixed_point: bool| {
        let mut lengths = (0..rng.usize(5..12))
            .map(|_| rng.u64(2..1 << 60))
            .collect_vec();
        lengths.extend(has_fixed_point.then_some(1));
        from_terms(lengths.into_iter().map(|n| (n, rng.u64(1..1 << 60))))
    };
    for [in_x, in_y] in [[true, true], [true, false], [false, false]] {
        assert_finds_again(&random(in_x), &random(in_y));
    }
}

#[test]
fn a_square_splits_though_its_values_cannot_be_factored() {
    // At the point 2, `x` has the value `p·q`.
    let copies = mersenne(521) * mersenne(607) / Natural::from(2);
    let x = sum(&format!("C1 + {copies}C2"));
    let first = splits(&(&x * &x), None, &Limits::default()).next();
    assert_eq!(first, Some(Ok([x.clone(), x])));
}

/// Here a factor with a fixed point has more keys than there are points.
#[test]
fn a_power_splits_into_powers() {
    let x = sum("C2 + C3 + C5 + C7");
    let power = |exponent: u64| x.try_pow(&exponent.into(), &Limits::default()).unwrap();
    let expected = (1..=4).map(|k| unordered([power(k), power(8 - k)]));
    assert!(listed(&power(8), None).is_superset(&expected.collect()));
}

#[test]
fn products_of_random_permutations_give_back_their_factors() {
    let mut rng = fastrand::Rng::with_seed(3);
    // The cycle of a state in a random permutation has each length with the same probability.
    let mut random = |mut states: u64| {
        let mut terms = Vec::new();
        while states > 0 {
            let length = rng.u64(1..=states);
            terms.push((length, 1));
            states -= length;
        }
        from_terms(terms)
    };
    for states in [30, 1000, 1_000_000].repeat(10) {
        assert_finds_again(&random(states), &random(states));
    }
}

#[test]
fn a_limit_is_an_error_and_never_an_empty_list() {
    let b = sum("C2 + 5C7 + C101") * sum("3C1 + C12 + C1000");
    let no_time = Limits::default().with_deadline(std::time::Instant::now());
    assert_eq!(
        splits(&b, None, &no_time).next(),
        Some(Err(LimitError::Time))
    );

    // A number too long for a test of primality.
    let unfactored = Natural::from(65_537).pow(301);
    let first = splits(&sum(&format!("{unfactored}C1")), None, &Limits::default()).next();
    assert_matches!(first, Some(Err(LimitError::Factoring { .. })));
}
