//! The atoms `Z_i`, on every sum of short chains.

use fsum_chains::atoms::{ChainAlgebra, Parity, above, atom, part, to_atoms, up_to};
use fsum_chains::{BooleanAlgebra, ChainSum, F2, Natural};
use itertools::Itertools;

use crate::oracle::{span, times};
use crate::window;

fn has_atom(x: &ChainSum, i: &Natural) -> bool {
    times(x, &atom(i)) == atom(i)
}

/// The index of each atom that [`to_atoms`] reports.
fn listed_atoms(x: &ChainSum, parity: Parity) -> Vec<Natural> {
    let mut indices = Vec::new();
    for range in to_atoms(x, parity) {
        let first = range.start().to_u64().unwrap();
        let last = range.end().to_u64().unwrap();
        indices.extend((first..=last).step_by(2).map(Natural::from));
    }
    indices
}

#[test]
fn atoms_span_each_half() {
    for x in span(&F2, 2, &window(7)) {
        for (parity, height) in [(Parity::Odd, 7), (Parity::Even, 6)] {
            let algebra = ChainAlgebra::new(height);
            let expected = algebra.indices().filter(|i| has_atom(&x, i)).collect_vec();
            assert_eq!(listed_atoms(&x, parity), expected);
            assert_eq!(algebra.contains(&x), x == part(&x, parity));
            assert_eq!(algebra.meet(&algebra.top(), &x), part(&x, parity));
        }
    }
}

#[test]
fn a_height_cuts_the_atoms_in_two() {
    for x in span(&F2, 2, &window(7)) {
        for height in 0..9 {
            let indices = (1..=height).map(Natural::from).filter(|i| has_atom(&x, i));
            let low: ChainSum = indices.map(|i| atom(&i)).sum();
            assert_eq!(up_to(&x, &height.into()), low);
            assert_eq!(above(&x, &height.into()), &x + &low);
        }
    }
}
