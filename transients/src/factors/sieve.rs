//! A quick proof, in machine words, that a small system is irreducible.
//!
//! Numbers of preimages multiply. In the lesser factor they are a partition of its arrows, and a
//! small factor has few of those. Each is tried by long division.

use std::sync::LazyLock;

use formal_sums::{Limits, Natural, Partitions};
use fsum_injective::Injective;
use fsum_transformations::Component;

use crate::natural::states;
use crate::systems::System;

/// This number has 22 partitions. For far larger factors, the search is quicker than trying each.
const MOST_STATES_IN_FACTOR: usize = 8;
const MOST_STATES: usize = (MOST_STATES_IN_FACTOR + 1).pow(2) - 1;

/// How many states have 0, 1, 2, … preimages. Those with none are not counted.
type Histogram = [usize; MOST_STATES + 1];

/// The states of a factor that have one number of preimages.
#[derive(Clone, Copy)]
struct Term {
    preimages: usize,
    states: usize,
}

/// For each number of arrows, its partitions, with the greatest part first.
static FACTORS: LazyLock<Vec<Vec<Vec<Term>>>> = LazyLock::new(|| {
    let term = |(part, copies): (Natural, Natural)| Term {
        preimages: word(&part),
        states: word(&copies),
    };
    let with = |arrows: usize| {
        let partitions = Partitions::in_box(None, None).iter(&Natural::from(arrows as u64));
        let terms = |parts: Vec<_>| parts.into_iter().map(term).collect();
        partitions.map(terms).collect()
    };
    (0..=MOST_STATES_IN_FACTOR).map(with).collect()
});

/// If this is `false`, `b` may still be irreducible.
pub(super) fn is_plainly_irreducible(b: &System) -> bool {
    let Some(size) = states(b).to_usize().filter(|&size| size <= MOST_STATES) else {
        return false;
    };
    let mut histogram = [0; MOST_STATES + 1];
    for (component, copies) in b {
        add_states(component, word(copies), &mut histogram);
    }
    let histogram = &histogram[..=size];
    let arrows: usize = histogram.iter().enumerate().map(|(k, n)| k * n).sum();
    if arrows == 0 {
        return false;
    }

    for x_size in (2..=size.isqrt()).filter(|&x_size| size.is_multiple_of(x_size)) {
        let y_size = size / x_size;
        // No factor has more arrows than states.
        for x_arrows in arrows.div_ceil(y_size)..=x_size {
            if arrows.is_multiple_of(x_arrows)
                && FACTORS[x_arrows].iter().any(|x| divides(x, histogram))
            {
                return false;
            }
        }
    }
    true
}

fn add_states(component: &Component, copies: usize, histogram: &mut Histogram) {
    match component.as_injective() {
        Some(Injective::Cycle(cycle)) => histogram[1] += word(cycle.length()) * copies,
        Some(Injective::Chain(chain)) => histogram[1] += (word(chain.length()) - 1) * copies,
        None => {
            let map = component.to_map(&Limits::none());
            let map = map.expect("it is written out");
            let mut preimages = [0_u8; MOST_STATES];
            for image in map.images().flatten() {
                preimages[image] += 1;
            }
            for &number in &preimages[..map.states()] {
                if number > 0 {
                    histogram[usize::from(number)] += copies;
                }
            }
        }
    }
}

fn divides(x: &[Term], histogram: &[usize]) -> bool {
    let lead = x[0];
    let mut left: Histogram = [0; MOST_STATES + 1];
    left[..histogram.len()].copy_from_slice(histogram);
    for greatest in (1..histogram.len()).rev() {
        if left[greatest] == 0 {
            continue;
        }
        if !greatest.is_multiple_of(lead.preimages) || !left[greatest].is_multiple_of(lead.states) {
            return false;
        }
        let preimages = greatest / lead.preimages;
        let states = left[greatest] / lead.states;
        for term in x {
            let made = &mut left[term.preimages * preimages];
            match made.checked_sub(term.states * states) {
                Some(less) => *made = less,
                None => return false,
            }
        }
    }
    true
}

fn word(small: &Natural) -> usize {
    small.to_usize().expect("it is at most the size")
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use fsum_transformations::generate::{Kind, Systems};

    use super::*;
    use crate::factors::lifting::Search;

    #[test]
    fn the_search_finds_nothing_in_what_the_sieve_refutes() {
        let limits = Limits::default();
        let mut refuted = 0;
        for size in [4, 6, 8, 9] {
            for b in Systems::new(size, Kind::Partial).iter(&limits).unwrap() {
                let has_leaf = b.basis().any(|g| !g.depth().is_zero());
                if has_leaf && is_plainly_irreducible(&b) {
                    let mut search = Search::new(&Arc::new(b), &limits).unwrap();
                    assert!(search.next().unwrap().is_none());
                    refuted += 1;
                }
            }
        }
        assert!(refuted > 5000);
    }
}
