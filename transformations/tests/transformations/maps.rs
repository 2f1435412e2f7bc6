//! Strategies for explicit maps.

use std::ops::Range;

use fsum_transformations::{Component, FormalSum, N, PartialMap};
use itertools::Itertools;
use proptest::prelude::*;
use proptest::sample::Index;

use crate::oracle::Map;

pub(crate) type System = FormalSum<N, Component>;

pub(crate) fn partial_map(images: &Map) -> PartialMap {
    PartialMap::new(images.iter().copied()).unwrap()
}

pub(crate) fn components(images: &Map) -> System {
    partial_map(images).components()
}

/// Total and partial maps. In half of them each image is near its state, which gives many small
/// components, and many that are equal.
pub(crate) fn maps(states: Range<usize>) -> impl Strategy<Value = Map> + Clone {
    let choices = prop::collection::vec(any::<Index>(), states);
    (choices, any::<bool>(), any::<bool>()).prop_map(|(choices, is_local, is_partial)| {
        let states = choices.len();
        let image_of = |(state, choice): (usize, &Index)| {
            let image = if is_local {
                (state + choice.index(4)) % states
            } else {
                choice.index(states)
            };
            let is_missing = is_partial && image % 7 == 0;
            (!is_missing).then_some(image)
        };
        choices.iter().enumerate().map(image_of).collect()
    })
}

/// The numbers `0..states` in any order.
pub(crate) fn shuffles(states: usize) -> impl Strategy<Value = Vec<usize>> {
    Just((0..states).collect_vec()).prop_shuffle()
}

/// Permutations of one of these numbers of states.
pub(crate) fn permutations(sizes: &'static [usize]) -> impl Strategy<Value = Map> {
    prop::sample::select(sizes)
        .prop_flat_map(shuffles)
        .prop_map(|images| images.into_iter().map(Some).collect())
}
