//! Which relations give a semilattice, on families of sets that are ordered by inclusion.

use fsum_lattice::{OrderError, Semilattice};
use itertools::{Itertools, iproduct};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::seeded;

/// Different masks of five bits. Half of the families get the empty set, as few have a least one.
fn families() -> impl Strategy<Value = Vec<u8>> {
    let parts = (vec(0..32_u8, 1..9), prop::option::of(Just(0)));
    parts.prop_map(|(sets, empty)| sets.into_iter().chain(empty).unique().collect())
}

fn is_subset(a: u8, b: u8) -> bool {
    a & b == a
}

fn meet(family: &[u8], a: u8, b: u8) -> Option<u8> {
    let lower = || family.iter().copied().filter(|&c| is_subset(c, a & b));
    lower().find(|&greatest| lower().all(|c| is_subset(c, greatest)))
}

/// The least upper bound, if there is any upper bound at all.
fn join(family: &[u8], a: u8, b: u8) -> Option<u8> {
    let upper = || family.iter().copied().filter(|&c| is_subset(a | b, c));
    let least = upper().min()?;
    assert!(upper().all(|c| is_subset(least, c)));
    Some(least)
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn exactly_the_semilattices_are_accepted(family in families()) {
        let pairs = iproduct!(family.clone(), family.clone());
        let inclusions = pairs.clone().filter(|&(a, b)| is_subset(a, b));
        let order = match Semilattice::from_relations([], inclusions) {
            Ok(order) => order,
            Err(OrderError::NoMeet(a, b)) => {
                prop_assert_eq!(meet(&family, a, b), None);
                return Ok(());
            }
            Err(other) => panic!("{other}"),
        };
        let label = |i: usize| order.labels()[i];
        for (a, b) in pairs {
            let [i, j] = [a, b].map(|set| order.number(&set).unwrap());
            prop_assert_eq!(Some(label(order.meet(i, j))), meet(&family, a, b));
            prop_assert_eq!(order.join(i, j).map(label), join(&family, a, b));
            let is_cover = order.interval(i, j).count() == 2;
            prop_assert_eq!(order.covers().contains(&(i, j)), is_cover);
        }
    }
}

#[test]
fn refusals_name_their_cause() {
    let refusal = |pairs: &[(char, char)]| {
        let error = Semilattice::from_relations([], pairs.to_vec()).unwrap_err();
        error.to_string()
    };
    assert_eq!(
        refusal(&[('a', 'b'), ('b', 'c'), ('c', 'a')]),
        "the relations go round in a cycle: a < b < c < a"
    );
    assert_eq!(refusal(&[]), "there is no element");

    let the_third = |a: &i32, b: &i32| if a == b { *a } else { 6 - a - b };
    assert!(Semilattice::from_meet([1, 2, 3], the_third).is_err());
    let not_idempotent = Semilattice::from_meet([0, 1], |_, _| 0);
    assert_eq!(not_idempotent.unwrap_err(), OrderError::WrongMeet(1, 1));
}
