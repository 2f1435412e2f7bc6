//! The lattice of the states that one vector has on a union and on its two halves.

use super::states::{Axis, States};
use crate::combinations::coset::isolate;
use crate::combinations::vector::{Vector, add_multiple, floor};
use crate::{Integer, Natural};

/// No position is longer, so a sum of a few fits in an `i64`.
const MOST_BITS_OF_A_POSITION: usize = 60;

/// A vector of an echelon basis.
pub(super) struct Row {
    pub(super) vector: Vector,
    /// The axis on which it is positive, and each later vector is 0.
    pivot: usize,
}

/// Vectors that span the lattice, on the axes of all three sets side by side.
pub(super) fn spanning_vectors(sets: [&States; 3]) -> Vec<Vector> {
    let mut vectors = Vec::new();
    for j in 0..sets[0].moves.len() {
        vectors.push(sets.map(|states| &states.moves[j][..]).concat());
    }
    for (k, states) in sets.iter().enumerate() {
        for relation in &states.relations {
            let mut blocks = sets.map(|states| vec![Integer::ZERO; states.axes.len()]);
            blocks[k].clone_from(relation);
            vectors.push(blocks.concat());
        }
    }
    vectors
}

/// Hermite's normal form of the lattice that the vectors span, with the axes in this order.
pub(super) fn echelon(mut vectors: Vec<Vector>, order: impl Iterator<Item = usize>) -> Vec<Row> {
    let mut basis: Vec<Row> = Vec::new();
    for pivot in order {
        let Some(mover) = isolate(&mut vectors, &|vector| vector[pivot].clone()) else {
            continue;
        };
        for earlier in &mut basis {
            let excess = floor(&earlier.vector[pivot], &mover.value);
            add_multiple(&mut earlier.vector, &-excess, &mover.vector);
        }
        let vector = mover.vector;
        basis.push(Row { vector, pivot });
    }
    basis
}

/// Whether words hold each position that is reached from the origin, if each vector in turn is
/// added so often that its pivot comes into the box, or at most one step past it.
pub(super) fn positions_fit(basis: &[Row], axes: &[Axis]) -> bool {
    let length = |i: usize| Natural::from(axes[i].length as u64);
    // How far from the corner of the box a position can be, on each axis.
    let mut reach = Vec::from_fn(axes.len(), length);
    for Row { vector, pivot } in basis {
        let distance = &reach[*pivot] + length(*pivot);
        let turns = distance / vector[*pivot].magnitude() + Natural::ONE;
        for (reach, slope) in reach.iter_mut().zip(vector) {
            *reach += &turns * slope.magnitude();
        }
    }
    reach.iter().all(|r| r.bits() <= MOST_BITS_OF_A_POSITION)
}
