//! Partitions against their definition.

use formal_sums::{LimitError, Limits, Natural, Partitions};
use itertools::{Itertools, iproduct};

/// The partitions of `n` into at most `most` of these rising parts, in falling lexicographic order.
fn by_definition(n: u64, parts: &[u64], most: u64) -> Vec<Vec<(Natural, Natural)>> {
    let Some((&part, smaller)) = parts.split_last() else {
        return if n == 0 { vec![vec![]] } else { vec![] };
    };
    let mut all = Vec::new();
    for copies in (0..=most.min(n / part)).rev() {
        for mut partition in by_definition(n - copies * part, smaller, most - copies) {
            if copies > 0 {
                partition.insert(0, (part.into(), copies.into()));
            }
            all.push(partition);
        }
    }
    all
}

/// A rule, and the same in plain numbers, for totals up to the one that it was made for.
#[derive(Debug)]
struct Case {
    rule: Partitions,
    parts: Vec<u64>,
    most: u64,
}

impl Case {
    fn in_box(largest: Option<u64>, most: Option<u64>, total: u64) -> Self {
        Self {
            rule: Partitions::in_box(largest.map(Natural::from), most.map(Natural::from)),
            parts: (1..=largest.unwrap_or(total)).collect(),
            most: most.unwrap_or(total),
        }
    }

    fn with_parts(parts: &[u64]) -> Self {
        let allowed = parts.iter().copied().filter(|&part| part > 0).chain([1]);
        Self {
            rule: Partitions::with_parts(parts.iter().map(|&part| part.into())),
            parts: allowed.sorted().dedup().collect(),
            most: u64::MAX,
        }
    }

    fn counts_up_to(&self, total: u64) -> Vec<u64> {
        let count = |n| by_definition(n, &self.parts, self.most).len() as u64;
        (0..=total).map(count).collect()
    }

    fn assert_lists_and_counts(&self, n: u64) {
        let expected = by_definition(n, &self.parts, self.most);
        let listed = self.rule.iter(&n.into()).collect_vec();
        assert_eq!(listed, expected, "{self:?} of {n}");
        assert_eq!(count(&[self], n), expected.len() as u64, "{self:?} of {n}");
    }
}

fn count(cases: &[&Case], n: u64) -> u64 {
    let rules = cases.iter().map(|case| case.rule.clone()).collect_vec();
    let count = Partitions::count(&rules, &n.into(), &Limits::default());
    count.unwrap().to_u64().unwrap()
}

fn count_one(rule: Partitions, n: &Natural) -> Result<Natural, LimitError> {
    Partitions::count(&[rule], n, &Limits::default())
}

const SIDES: [Option<u64>; 6] = [Some(0), Some(1), Some(2), Some(5), Some(9), None];
const PART_SETS: [&[u64]; 8] = [
    &[],
    &[0],
    &[2],
    &[7, 1, 7, 0],
    &[1, 3, 9],
    &[1, 2, 3, 6],
    &[6, 4],
    &[1, 4, 10, 200],
];

#[test]
fn boxes() {
    for (n, largest, most) in iproduct!(0..20, SIDES, SIDES) {
        Case::in_box(largest, most, n).assert_lists_and_counts(n);
    }
}

/// Totals that are far greater than the sides are counted by halving.
#[test]
fn small_boxes_with_large_totals() {
    for (n, short, long) in iproduct!(20..70, 0..4, [Some(1), Some(4), Some(21), None]) {
        Case::in_box(Some(short), long, n).assert_lists_and_counts(n);
    }
}

#[test]
fn chosen_parts() {
    for (n, parts) in iproduct!((0..14).chain((14..130).step_by(7)), PART_SETS) {
        Case::with_parts(parts).assert_lists_and_counts(n);
    }
}

#[test]
fn two_rules_share_the_total() {
    const TOTAL: u64 = 19;

    let boxes = iproduct!(SIDES, SIDES).map(|(largest, most)| Case::in_box(largest, most, TOTAL));
    let cases = boxes.chain(PART_SETS.map(Case::with_parts)).collect_vec();
    let counts = cases
        .iter()
        .map(|case| case.counts_up_to(TOTAL))
        .collect_vec();
    for (i, j, n) in iproduct!(0..cases.len(), 0..cases.len(), 0..=TOTAL as usize) {
        let expected: u64 = (0..=n).map(|k| counts[i][k] * counts[j][n - k]).sum();
        let pair = [&cases[i], &cases[j]];
        assert_eq!(count(&pair, n as u64), expected, "{pair:?} of {n}");
    }
}

#[test]
fn no_rules_make_only_zero() {
    assert_eq!([0, 1, 2, u64::MAX].map(|n| count(&[], n)), [1, 0, 0, 0]);
}

#[test]
fn the_unrestricted_count_is_macmahons() {
    let all = Partitions::in_box(None, None);
    assert_eq!(count_one(all, &200.into()), Ok(3_972_999_029_388.into()));
}

#[test]
fn huge_totals() {
    let ten = Natural::from(10);
    let n = ten.pow(40);

    let one_long_part = Partitions::with_parts([ten.pow(18)]);
    assert_eq!(count_one(one_long_part, &n), Ok(ten.pow(22) + Natural::ONE));

    // With parts 1, 2 and 3, or with at most three parts, the count is nearest to (n + 3)²/12.
    let nearest = ((&n + Natural::from(3)).pow(2) + Natural::from(6)) / Natural::from(12);
    let small_parts = Partitions::with_parts([2, 3].map(Natural::from));
    assert_eq!(count_one(small_parts, &n), Ok(nearest.clone()));
    let few_parts = Partitions::in_box(None, Some(3.into()));
    assert_eq!(count_one(few_parts, &n), Ok(nearest));

    assert!(count_one(Partitions::in_box(None, None), &n).is_err());
    assert!(count_one(Partitions::in_box(Some(ten.pow(30)), None), &n).is_err());
}
