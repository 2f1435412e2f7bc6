//! The order of periodic words of beads, and the greatest rotation of one.
//!
//! Cut all beads at the least depth at which two words differ. The first place where they then
//! differ decides. Products keep this order: at that depth the in-trees before each place still
//! agree, so the difference of the children of two beads is only multiplied by other trees.
//!
//! The rotations that are greatest when cut at some depth are evenly spaced, by the period of the
//! word so cut. Go to the next depth at which that period fails, and read the word in blocks of one
//! period. The greatest rotation of the blocks leaves a multiple of the period. So there are at
//! most `log₂ n` rounds, and each is linear.

use std::cmp::Ordering;

use crate::trees::{Tree, Trees};

/// Compares two words that repeat for ever.
pub(super) fn compare(trees: &Trees, u: &[Tree], v: &[Tree]) -> Ordering {
    // By the theorem of Fine and Wilf, cuts that agree this far agree everywhere.
    let places = u.len() + v.len();
    let pairs = u.iter().cycle().zip(v.iter().cycle()).take(places);
    trees.compare_rows(pairs.map(|(&s, &t)| [s, t]), u32::MAX)
}

/// The rotations that start at `start`, and at each multiple of `period` after it.
#[derive(Clone, Copy)]
pub(super) struct Rotation {
    pub(super) start: usize,
    pub(super) period: usize,
}

/// The word is not empty.
pub(super) fn greatest_rotation(trees: &Trees, word: &[Tree]) -> Rotation {
    let bead = |place: usize| word[place % word.len()];
    let mut start = 0;
    let mut period = 1;
    loop {
        let shifted = (0..word.len()).map(|place| [word[place], bead(place + period)]);
        let Some(difference) = trees.difference(shifted, u32::MAX) else {
            return Rotation { start, period };
        };
        let compare_blocks = |i: usize, j: usize| {
            let pair = |offset: usize| [i, j].map(|block| bead(start + block * period + offset));
            trees.compare_rows((0..period).map(pair), difference.depth)
        };
        let of_blocks = greatest_rotation_of_letters(word.len() / period, &compare_blocks);
        start += of_blocks.start * period;
        period *= of_blocks.period;
    }
}

/// In lexicographic order. `compare` takes two places, which may be past the end.
///
/// If the rotations from two starts agree on `k` letters and then differ, the `k + 1` starts from
/// the lesser one are all out. If they agree in full, their distance is the period.
fn greatest_rotation_of_letters(
    length: usize,
    compare: &dyn Fn(usize, usize) -> Ordering,
) -> Rotation {
    let mut best = 0;
    let mut rival = 1;
    let mut matched = 0;
    while rival < length && matched < length {
        match compare(best + matched, rival + matched) {
            Ordering::Equal => matched += 1,
            Ordering::Greater => {
                rival += matched + 1;
                matched = 0;
            }
            Ordering::Less => {
                best = rival.max(best + matched + 1);
                rival = best + 1;
                matched = 0;
            }
        }
    }
    let period = if matched == length {
        rival - best
    } else {
        length
    };
    Rotation {
        start: best,
        period,
    }
}

#[cfg(test)]
mod tests {
    use formal_sums::Limits;
    use itertools::Itertools;

    use super::*;
    use crate::trees::Branch;

    #[test]
    fn no_rotation_of_a_short_word_is_greater() {
        let mut trees = Trees::new(&Limits::default());
        let mut beads = [0, 1, 2, 3]
            .map(|depth| trees.path(depth).unwrap())
            .to_vec();
        let tree = Tree::LEAF;
        beads.push(trees.join(&mut [Branch { tree, copies: 2 }]).unwrap());
        for length in 1..=6 {
            let words = vec![beads.iter().copied(); length].into_iter();
            for word in words.multi_cartesian_product() {
                let rotation = |start: usize| [&word[start..], &word[..start]].concat();
                let found = greatest_rotation(&trees, &word);
                let greatest = (0..length)
                    .map(rotation)
                    .max_by(|u, v| compare(&trees, u, v));
                assert_eq!(Some(rotation(found.start)), greatest);
                assert_eq!(
                    Some(found.period),
                    (1..=length).find(|&n| rotation(n) == word)
                );
            }
        }
    }
}
