//! Sorts siblings by the first 64 letters of their words.
//!
//! The *word* of a tree is a 1, the words of its subtrees in rising order, and a 0. No word is the
//! start of another, so trees compare as their words do. A tree of under 32 nodes is known by its
//! first 64 letters, and two larger ones seldom share them unless the map has much symmetry. Such
//! siblings are *tied*, and [`ties`](super::ties) sorts them.
//!
//! The first 64 letters depend only on the 64 layers from the root down. So the layers can be cut
//! into bands, one for each thread, that overlap by that many.

use std::hint::select_unpredictable;
use std::ops::Range;

use formal_sums::threads;

use super::families::STRIDE;
use super::forest::Forest;
use super::table::Table;

const LETTERS: u32 = u64::BITS;
/// So many places are worth a thread.
const LEAST_BAND_PLACES: usize = 1 << 17;

/// The first letters of a word or of several in a row, from the highest bit down, and then zeros.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Prefix(u64);

impl Prefix {
    const EMPTY: Self = Self(0);

    /// The number of letters, or at least 64 if some are cut off. Words have as many 0s as 1s, and
    /// any start of them has no more 0s than 1s.
    #[inline]
    fn letters(self) -> u32 {
        2 * self.0.count_ones()
    }

    /// Whether different trees may have this prefix.
    #[inline]
    pub(super) fn is_full(self) -> bool {
        self.letters() >= LETTERS
    }

    #[inline]
    fn followed_by(self, next: Self) -> Self {
        Self(self.0 | next.0.unbounded_shr(self.letters()))
    }

    /// The prefix of the tree that has these subtrees.
    #[inline]
    fn under_a_root(self) -> Self {
        Self(1 << (LETTERS - 1) | self.0 >> 1)
    }
}

/// What the prefixes say of a forest.
pub(super) struct Sorted {
    /// The places of each family, sorted, where the family lies in the forest.
    pub(super) children: Table,
    /// The stretches of that list that are tied, from the deepest to the shallowest layer.
    pub(super) ties: Vec<Range<u32>>,
    pub(super) root_prefixes: Vec<Prefix>,
}

pub(super) fn sort_siblings(forest: &Forest) -> Sorted {
    let layers = &forest.layers;
    let mut children = Table::zeroed(layers.places() + STRIDE);
    let mut bands = cut_into_bands(forest, &mut children);
    let mut findings = match bands.len() {
        1 => vec![bands.remove(0).sort(forest)],
        _ => threads::map(bands, |band| band.sort(forest)),
    };
    let top = findings.remove(0);
    let mut ties = Vec::new();
    for finding in findings.into_iter().rev() {
        ties.extend(finding.ties);
    }
    ties.extend(top.ties);
    Sorted {
        children,
        ties,
        root_prefixes: top.prefixes,
    }
}

/// Bands with about equally many places, from the roots down.
fn cut_into_bands<'a>(forest: &Forest, children: &'a mut [u32]) -> Vec<Band<'a>> {
    let layers = &forest.layers;
    let places = layers.places();
    let count = match places / LEAST_BAND_PLACES {
        0 | 1 => 1,
        most => most.min(threads::count()),
    };
    let mut bands = Vec::with_capacity(count);
    let mut free_room = &mut children[layers.start_of(1)..];
    let mut top = 0;
    for band in 1..=count {
        let share = places as u64 * band as u64 / count as u64;
        let bottom = (layers.bounds).partition_point(|&start| u64::from(start) < share);
        if bottom > top {
            let born = layers.start_of(bottom + 1) - layers.start_of(top + 1);
            let (children, rest) = free_room.split_at_mut(born);
            free_room = rest;
            bands.push(Band {
                depths: top..bottom,
                children,
            });
            top = bottom;
        }
    }
    bands
}

/// Some layers, with the room for their sorted children.
struct Band<'a> {
    depths: Range<usize>,
    children: &'a mut [u32],
}

impl Band<'_> {
    /// Goes up through the band, and returns its top layer.
    fn sort(self, forest: &Forest) -> Layer {
        let layers = &forest.layers;
        let starts = &*forest.starts;
        let cut = layers.count().min(self.depths.end + LETTERS as usize);
        let mut layer = Layer {
            // What lies below the cut does not reach the prefixes of the band.
            prefixes: vec![Prefix::EMPTY; layers.places_at(cut).len()],
            ..Layer::default()
        };
        let first_child = layers.start_of(self.depths.start + 1);
        for depth in (self.depths.start..cut).rev() {
            let places = layers.places_at(depth);
            layer.go_up(&starts[places.start..=places.end]);
            if depth < self.depths.end {
                let born = layers.places_at(depth + 1);
                let room = &mut self.children[born.start - first_child..born.end - first_child];
                room.copy_from_slice(&layer.sorted[..born.len()]);
            } else {
                layer.ties.clear();
            }
        }
        layer
    }
}

/// One layer of a band. The lists are used again for each, as there may be millions.
#[derive(Default)]
struct Layer {
    prefixes: Vec<Prefix>,
    /// Those of the layer below.
    below: Vec<Prefix>,
    /// The places of the layer below, with each family sorted.
    sorted: Vec<u32>,
    /// The ties in all layers so far.
    ties: Vec<Range<u32>>,
}

impl Layer {
    /// Becomes the layer above, whose families are `starts[i]..starts[i + 1]`.
    #[inline]
    fn go_up(&mut self, starts: &[u32]) {
        std::mem::swap(&mut self.prefixes, &mut self.below);
        // Every place is treated as if it had two children, so these lists have two to spare.
        self.below.extend([Prefix::EMPTY; 2]);
        self.sorted.resize(self.below.len(), 0);
        self.prefixes.resize(starts.len() - 1, Prefix::EMPTY);

        let (below, sorted) = (&self.below[..], &mut self.sorted[..]);
        let first_below = starts[0];
        for (&[start, end], prefix) in starts.array_windows().zip(&mut self.prefixes) {
            let size = end - start;
            let index = (start - first_below) as usize;

            // The size is as good as random, and a branch on it would be slow.
            let one = select_unpredictable(size > 0, below[index], Prefix::EMPTY);
            let other = select_unpredictable(size > 1, below[index + 1], Prefix::EMPTY);
            let is_swapped = (size > 1) & (other < one);
            let first = select_unpredictable(is_swapped, other, one);
            let second = select_unpredictable(is_swapped, one, other);
            sorted[index] = start + u32::from(is_swapped);
            sorted[index + 1] = start + u32::from(!is_swapped);
            let mut subtrees = first.followed_by(second);

            let is_tied = first.is_full() & (first == second);
            if size > 2 || is_tied {
                let family = index..index + size as usize;
                let (prefixes, room) = (&below[family.clone()], &mut sorted[family]);
                subtrees = sort_family(start, prefixes, room, &mut self.ties);
            }
            *prefix = subtrees.under_a_root();
        }
    }
}

/// Sorts the places from `start` on, which have these prefixes. Returns their words in a row.
fn sort_family(
    start: u32,
    prefixes: &[Prefix],
    sorted: &mut [u32],
    ties: &mut Vec<Range<u32>>,
) -> Prefix {
    let prefix_of = |place: u32| prefixes[(place - start) as usize];
    for (entry, place) in sorted.iter_mut().zip(start..) {
        *entry = place;
    }
    sorted.sort_unstable_by_key(|&place| prefix_of(place));

    let mut subtrees = Prefix::EMPTY;
    for &place in sorted.iter().take(LETTERS as usize / 2) {
        subtrees = subtrees.followed_by(prefix_of(place));
    }
    if subtrees.is_full() {
        let mut position = start;
        for equal in sorted.chunk_by(|&a, &b| prefix_of(a) == prefix_of(b)) {
            let end = position + equal.len() as u32;
            if equal.len() > 1 && prefix_of(equal[0]).is_full() {
                ties.push(position..end);
            }
            position = end;
        }
    }
    subtrees
}
