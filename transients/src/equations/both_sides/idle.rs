//! The cycles that an equation does not see, as `C2·x = 2x` does not see those of even length.
//!
//! A length is *idle* if all its multiples are free points. Any number of such cycles may be added
//! to a solution. There are some only if the top point is free.

use formal_sums::{Limits, N, Natural, Partitions, Solutions};
use fsum_injective::Cycle;

use super::classes::Classes;
use crate::lists::{self, List};
use crate::systems::System;

/// Each sum of idle cycles, once and after finitely many steps.
///
/// A sum is a partition, in which the part `i` stands for the `i`-th idle length. The partitions
/// come by rising total.
pub(super) fn sums(classes: &Classes, limits: &Limits) -> List<System> {
    if classes.idle.is_empty() {
        return lists::list_of([System::zero(N)]);
    }
    let mut later_lengths = lengths(classes, limits);
    let mut cycles: Vec<Cycle> = Vec::new();
    let mut total = Natural::ZERO;
    let mut partitions = Partitions::in_box(None, None).iter(&total);
    Solutions::from_fn(move || {
        loop {
            if let Some(parts) = partitions.next() {
                let term = |(part, copies): (Natural, Natural)| {
                    let place = part.to_usize().expect("it counts lengths") - 1;
                    (cycles[place].clone().into(), copies)
                };
                return Ok(Some(parts.into_iter().map(term).collect()));
            }
            total += Natural::ONE;
            cycles.extend(later_lengths.next().transpose()?.and_then(Cycle::new));
            let largest = Natural::from(cycles.len() as u64);
            partitions = Partitions::in_box(Some(largest), None).iter(&total);
        }
    })
}

/// The admitted multiples of the idle classes, rising.
fn lengths(classes: &Classes, limits: &Limits) -> List<Natural> {
    let idle = classes.idle.clone();
    if let Some(multiple) = classes.bounds.lcm() {
        let divisors = multiple.divisors(limits).until_time_is_up(limits.clone());
        return lists::filter_map(divisors, move |length| {
            let is_idle = idle.iter().any(|class| class.divides(&length));
            Ok(is_idle.then_some(length))
        });
    }
    let after = move |last: &Natural| {
        let next_multiple = |class: &Natural| (last / class + Natural::ONE) * class;
        idle.iter().map(next_multiple).min()
    };
    lists::list_of(std::iter::successors(after(&Natural::ZERO), after))
}
