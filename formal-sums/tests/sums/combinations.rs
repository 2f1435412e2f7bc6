//! Combinations of sums of letters, against exhaustive search.

use std::time::Duration;

use formal_sums::combinations::{Bounds, Combinations, Obstruction, Peeled, solve};
use formal_sums::{Count, FormalSum, LimitError, Limits, N, Natural, Quantity, SolutionSet};
use itertools::{Itertools, iproduct};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::oracle::{assert_finds, assert_reaches, seeded, sums};

type Sum = FormalSum<N, char>;

fn letters(word: &str) -> Sum {
    Sum::from_basis(N, word.chars())
}

fn copies(letter: char, n: u64) -> Sum {
    Sum::from_terms(N, [(letter, n.into())])
}

fn naturals(numbers: &[u64]) -> Vec<Natural> {
    numbers.iter().map(|&n| n.into()).collect()
}

fn solved(columns: &[Sum], target: &Sum) -> Combinations {
    solve(columns, target, &Limits::default()).unwrap()
}

fn combination(columns: &[Sum], multiplicities: &[Natural]) -> Sum {
    let pairs = columns.iter().zip(multiplicities);
    pairs.map(|(column, m)| column.scale(m)).sum()
}

/// Every vector of multiplicities whose combination fits in the target. No column is 0.
fn fitting(columns: &[Sum], target: &Sum) -> Vec<Vec<Natural>> {
    let Some((_, earlier)) = columns.split_last() else {
        return vec![vec![]];
    };
    let fits = |multiplicities: &[Natural]| {
        let sum = combination(columns, multiplicities);
        sum.terms().iter().all(|(g, c)| *c <= target.coefficient(g))
    };
    let mut all = Vec::new();
    for start in fitting(earlier, target) {
        let longer = (0..).map(|m| [start.clone(), naturals(&[m])].concat());
        all.extend(longer.take_while(|multiplicities| fits(multiplicities)));
    }
    all
}

/// Columns that are not 0, and a target that is a combination of them or is close to one.
fn problems() -> impl Strategy<Value = (Vec<Sum>, Sum)> {
    let alphabet = vec!['a', 'b', 'c'];
    let column = sums(N, alphabet.clone(), 4).prop_filter("0", |sum| !sum.is_zero());
    let planted = vec((column, 0..3_u64), 0..=6);
    (planted, sums(N, alphabet, 1)).prop_map(|(planted, noise)| {
        let (columns, multiplicities): (Vec<Sum>, Vec<u64>) = planted.into_iter().unzip();
        let target = combination(&columns, &naturals(&multiplicities)) + noise;
        (columns, target)
    })
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn combinations_match_exhaustive_search(
        (columns, target) in problems(),
        first_bounds in vec(0..7_usize, 0..12),
        second_bounds in vec(0..7_usize, 0..12),
    ) {
        let candidates = fitting(&columns, &target);
        let solves = |m: &Vec<Natural>| combination(&columns, m) == target;
        let set = solved(&columns, &target);
        assert_finds(&set, &candidates, solves);

        let restricted = set.restrict(&Bounds::only(first_bounds.clone())).unwrap();
        let restricted = restricted.restrict(&Bounds::only(second_bounds.clone())).unwrap();
        let is_admitted = |j: usize| first_bounds.contains(&j) && second_bounds.contains(&j);
        assert_finds(&restricted, &candidates, |m| {
            m.iter().positions(|m| !m.is_zero()).all(is_admitted) && solves(m)
        });
    }

    #[test]
    fn coordinates_change_no_answer(
        (columns, target) in problems(),
        weights in vec(vec(0..5_u64, 3), 3),
    ) {
        let limits = Limits::default();
        let peeled = Peeled::new(&columns, &target, &limits).unwrap();
        let is_decided = peeled.is_decided();
        let changed = peeled.solve_in_coordinates(|i, k| weights[i][k].into(), &limits).unwrap();

        let plain = solved(&columns, &target);
        let all: Vec<_> = plain.iter().try_collect().unwrap();
        assert_finds(&changed, &all, |_| true);
        prop_assert_eq!(changed.obstruction(), plain.obstruction());
        prop_assert!(!is_decided || all.len() <= 1);
    }

    #[test]
    fn a_weighted_count_is_a_sum_of_products(
        (columns, target) in problems(),
        is_weighted in vec(any::<bool>(), 6),
    ) {
        // It is 0 for some multiplicities, and is not 1 at the multiplicity 0.
        let weight = |j: usize, m: &Natural| (m + Natural::from(j as u64)) % Natural::from(5);
        let weigh = |m: Vec<Natural>| -> Natural {
            let weighted = (0..m.len()).filter(|&j| is_weighted[j]);
            weighted.map(|j| weight(j, &m[j])).product()
        };
        let set = solved(&columns, &target);
        let expected: Natural = set.iter().map(Result::unwrap).map(weigh).sum();
        let count = set.weighted_count(|j| is_weighted[j], |j, m| Ok(weight(j, m)));
        prop_assert_eq!(count, Ok(expected.into()));
    }
}

#[test]
fn no_columns_make_only_zero() {
    assert_finds(&solved(&[], &letters("")), &[vec![]], |_| true);
    assert_finds(&solved(&[], &letters("a")), &[vec![]], |_| false);
}

#[test]
fn a_solution_has_one_multiplicity_for_each_column() {
    let set = solved(&["a", "b"].map(letters), &letters("a"));
    assert_eq!(set.contains(&naturals(&[1, 0])), Ok(true));
    for wrong in [&[1][..], &[1, 0, 0], &[1, 1]] {
        assert_eq!(set.contains(&naturals(wrong)), Ok(false));
    }
}

#[test]
fn equal_columns_share_their_multiplicity() {
    // Stars and bars: 100 copies go to four columns in C(103, 3) ways.
    let set = solved(&["ab"; 4].map(letters), &letters(&"ab".repeat(100)));
    assert_eq!(set.count(), Ok(176_851.into()));
}

#[test]
fn zero_columns_are_free_and_are_listed_fairly() {
    let columns = ["", "a", "", "aa", ""].map(letters);
    let target = letters("aaa");
    let solves = |m: &Vec<Natural>| combination(&columns, m) == target;
    let set = solved(&columns, &target);
    assert_eq!(set.count(), Ok(Count::INFINITE));
    assert_eq!(set.contains(&naturals(&[9, 1, 0, 1, 1000])), Ok(true));

    let wanted = iproduct!(0..4, 0..4, 0..4, 0..2).map(|(x, y, z, n)| [x, 3 - 2 * n, y, n, z]);
    assert_reaches(&set, wanted.map(|m| naturals(&m)), 500, solves);

    let one_is_free = set.restrict(&Bounds::only([1, 2])).unwrap();
    let wanted = (0..30).map(|y| naturals(&[0, 3, y, 0, 0]));
    assert_reaches(&one_is_free, wanted, 30, solves);

    let none_is_free = set.restrict(&Bounds::only([1, 3])).unwrap();
    let candidates = [[0, 3, 0, 0, 0], [0, 1, 0, 1, 0], [1, 1, 0, 1, 0]].map(|m| naturals(&m));
    assert_finds(&none_is_free, &candidates, |m| m[0].is_zero());

    assert_finds(&solved(&columns, &letters("b")), &candidates, |_| false);
}

#[test]
fn each_step_refutes_with_its_own_reason() {
    let reason = |columns: [u64; 2], target: u64| {
        let set = solved(&columns.map(|n| copies('a', n)), &copies('a', target));
        set.obstruction().cloned()
    };
    assert_eq!(reason([2, 9], 7), Some(Obstruction::Term(0)));
    assert_eq!(reason([2, 4], 7), Some(Obstruction::Integrality(0)));
    assert_eq!(reason([3, 5], 7), Some(Obstruction::Negative));
}

/// By Sylvester, `pq - p - q` is the greatest number that coprime `p` and `q` do not make.
#[test]
fn coefficients_may_be_huge() {
    let [p, q] = [127, 521].map(|exponent| Natural::from(2).pow(exponent) - Natural::ONE);
    let sum = |n: &Natural| letters("a").scale(n);
    let count = |n: Natural| solved(&[sum(&p), sum(&q)], &sum(&n)).count().unwrap();
    let greatest_gap = &p * &q - &p - &q;
    assert_eq!(count(&greatest_gap + Natural::ONE), Count::ONE);
    assert_eq!(count(greatest_gap), Count::ZERO);
    assert_eq!(count(&p * &q * &p), Count::from(&p + Natural::ONE));
}

/// The 3 × 3 matrices whose rows and columns all add up to 5, as MacMahon counted them.
fn semimagic_squares(limits: &Limits) -> Combinations {
    let cells = iproduct!("abc".chars(), "xyz".chars());
    let columns = cells.map(|(row, column)| Sum::from_basis(N, [row, column]));
    solve(
        &columns.collect_vec(),
        &letters(&"abcxyz".repeat(5)),
        limits,
    )
    .unwrap()
}

#[test]
fn a_limit_is_an_error_and_never_an_empty_set() {
    let columns = vec![letters("a"); 11];
    let refusal = solve(
        &columns,
        &letters("aa"),
        &Limits::default().with_max_terms(100),
    );
    let too_large = LimitError::Size {
        quantity: Quantity::MatrixEntries,
        limit: 100,
    };
    assert_eq!(refusal.err(), Some(too_large));

    let no_time = Limits::default().with_timeout(Duration::ZERO);
    let set = semimagic_squares(&Limits::default()).with_limits(&no_time);
    assert_eq!(set.count(), Err(LimitError::Time));
    assert_eq!(set.iter().collect_vec(), [Err(LimitError::Time)]);
    assert_eq!(
        set.restrict(&Bounds::only(1..9)).err(),
        Some(LimitError::Time)
    );
    assert_eq!(set.with_limits(&Limits::default()).count(), Ok(231.into()));
}

#[test]
fn a_set_does_not_expire() {
    let timeout = Duration::from_secs(1);
    let set = semimagic_squares(&Limits::default().with_timeout(timeout));
    let restricted = set.restrict(&Bounds::only(0..9)).unwrap();
    std::thread::sleep(timeout);
    for set in [set, restricted] {
        assert_eq!(set.count(), Ok(231.into()));
        assert_eq!(set.iter().map(Result::unwrap).count(), 231);
        assert_eq!(set.contains(&set.solution().unwrap().unwrap()), Ok(true));
        assert!(set.restrict(&Bounds::only(1..9)).is_ok());
    }
}
