//! Covers, against a search through all choices of columns.

use std::assert_matches;

use formal_sums::covers::{self, Column};
use formal_sums::{Boolean, Count, FormalSum, LimitError, Limits, Natural, Solutions};
use itertools::Itertools;
use proptest::collection::vec;
use proptest::prelude::*;

use crate::oracle::seeded;

const PLACES: usize = 7;

fn column(places: impl IntoIterator<Item = usize>) -> Column {
    Column::from_basis(Boolean, places)
}

fn sum_of(columns: &[Column], chosen: &[usize]) -> Column {
    column(chosen.iter().flat_map(|&j| columns[j].basis().copied()))
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn covers_are_the_choices_with_the_whole_sum(
        kinds in vec((vec(0..PLACES, 0..4), 0..3_usize), 0..7),
    ) {
        let mut columns = Vec::new();
        let mut with_copies = Vec::new();
        for (places, copies) in kinds {
            columns.extend(vec![column(places.clone()); copies]);
            with_copies.push((column(places), Natural::from(copies as u64)));
        }
        let whole = sum_of(&columns, &(0..columns.len()).collect_vec());
        let choices = (0..columns.len()).powerset();
        let expected = choices.filter(|chosen| sum_of(&columns, chosen) == whole);
        let expected = expected.sorted().collect_vec();

        let lacking = (0..PLACES).find(|place| !whole.basis().contains(place));
        prop_assert_eq!(covers::uncovered(&columns, PLACES), lacking);
        let count = covers::count(&with_copies, &Limits::default()).unwrap();
        prop_assert_eq!(count, Count::from(expected.len() as u64));

        let least = covers::irredundant(&columns);
        let parts = least.iter().copied().powerset().filter(|part| expected.contains(part));
        prop_assert_eq!(parts.collect_vec(), [least.clone()]);

        let first = least.iter().map(|&j| (j, columns[j].clone())).collect();
        let mut all = columns.iter().cloned().enumerate();
        let names = |x: FormalSum<Boolean, usize>| x.basis().copied().collect_vec();
        let listed = covers::list(first, Solutions::from_fn(move || Ok(all.next())));
        prop_assert_eq!(listed.map(Result::unwrap).map(names).sorted().collect_vec(), expected);
    }
}

#[test]
fn the_edge_covers_of_a_long_path_are_a_fibonacci_number() {
    const EDGES: usize = 300;
    let edges = (0..EDGES).map(|i| (column([i, i + 1]), Natural::ONE));
    let mut pair = (Natural::ZERO, Natural::ONE);
    for _ in 0..EDGES {
        pair = (pair.1.clone(), pair.0 + pair.1);
    }
    let count = covers::count(&edges.collect_vec(), &Limits::default());
    assert_eq!(count, Ok(pair.0.into()));
}

#[test]
fn a_count_that_has_no_short_form_is_refused() {
    let forced = [(column([0]), Natural::from(1 << 60))];
    let count = covers::count(&forced, &Limits::default());
    assert_matches!(count, Err(LimitError::Bits { .. }));
}
