//! Splits a basis into groups of vectors that move different entries.
//!
//! Whether an entry is negative then depends on one group alone. So each group is searched by
//! itself, and their counts multiply.

use itertools::Itertools;

use super::vector::{Vector, select};

/// Some vectors of a basis. No other vector moves an entry that they move.
#[derive(Debug)]
pub(super) struct Part {
    /// The entries that they move, rising.
    pub(super) entries: Vec<usize>,
    /// The vectors in their old order, cut down to those entries.
    pub(super) basis: Vec<Vector>,
}

/// A part while it grows. Both lists rise.
struct Group {
    entries: Vec<usize>,
    members: Vec<usize>,
}

impl Group {
    fn union(self, other: Self) -> Self {
        let entries = self.entries.into_iter().merge(other.entries);
        let members = self.members.into_iter().merge(other.members);
        Self {
            entries: entries.dedup().collect(),
            members: members.collect(),
        }
    }

    fn cut_out_of(self, basis: &[Vector]) -> Part {
        let vectors = self.members.iter().map(|&j| &basis[j]);
        Part {
            basis: vectors.map(|v| select(v, &self.entries)).collect(),
            entries: self.entries,
        }
    }
}

/// The finest split of `basis` into parts.
pub(super) fn independent_parts(basis: &[Vector]) -> Vec<Part> {
    let mut groups: Vec<Group> = Vec::new();
    for (j, vector) in basis.iter().enumerate() {
        let mut joined = Group {
            entries: vector.iter().positions(|entry| !entry.is_zero()).collect(),
            members: vec![j],
        };
        let is_met = |group: &mut Group| group.entries.iter().any(|&i| !vector[i].is_zero());
        for group in groups.extract_if(.., is_met) {
            joined = joined.union(group);
        }
        groups.push(joined);
    }
    groups
        .into_iter()
        .map(|group| group.cut_out_of(basis))
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::combinations::testing::integers;

    #[test]
    fn a_later_vector_joins_the_parts_that_it_meets() {
        let basis = [
            [1, -1, 0, 0, 0, 0, 0],
            [0, 0, 0, 0, 2, 0, -3],
            [0, 0, 4, -4, 0, 0, 0],
            [0, 5, -5, 0, 0, 0, 0],
        ];
        let parts = independent_parts(&basis.map(|vector| integers(&vector)));
        let [lone, joined] = &parts[..] else {
            panic!("{parts:?}");
        };
        assert_eq!(lone.entries, [4, 6]);
        assert_eq!(lone.basis, [integers(&[2, -3])]);
        assert_eq!(joined.entries, [0, 1, 2, 3]);
        let expected = [[1, -1, 0, 0], [0, 0, 4, -4], [0, 5, -5, 0]];
        assert_eq!(joined.basis, expected.map(|vector| integers(&vector)));
    }
}
