//! Every way to wind the necklaces of one factor, where there are few.

use formal_sums::{N, Natural, Partitions};
use fsum_injective::Cycle;
use itertools::Itertools;

use crate::long_division::Sum;
use crate::necklaces::{Necklace, Store};
use crate::systems::{Connected, Stored};

/// The systems that have this unroll. `None` if there are more than `most`.
pub(super) fn every_way(store: &Store, unroll: &Sum<Necklace>, most: usize) -> Option<Vec<Stored>> {
    let mut choices = Vec::new();
    let mut room = most;
    for (necklace, turns) in unroll {
        let period = store.shortest_cycle(*necklace);
        let term = |(part, copies): (Natural, Natural)| {
            let cycle = Cycle::new(period.length() * part).expect("no part is 0");
            (Connected::Cyclic(*necklace, cycle), copies)
        };
        let wound = |parts: Vec<_>| parts.into_iter().map(term).collect_vec();
        let partitions = Partitions::in_box(None, None).iter(turns);
        let ways = partitions.take(room + 1).map(wound).collect_vec();
        if ways.len() > room {
            return None;
        }
        room /= ways.len();
        choices.push(ways);
    }
    let joined = |choice: Vec<Vec<_>>| Stored::from_terms(N, choice.into_iter().flatten());
    let all = choices.into_iter().multi_cartesian_product();
    Some(all.map(joined).collect())
}
