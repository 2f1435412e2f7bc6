//! The packed transforms against their definitions.

use fsum_lattice::{Bits, Grid};
use itertools::{Itertools, iproduct};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::TestRunner;

use crate::seeded;

/// Between them, these reach every kernel, within one leaf and across several.
const SHAPES: &[&[usize]] = &[
    &[],
    &[1, 1],
    &[2],
    &[64],
    &[65],
    &[1500],
    &[3, 5, 7],
    &[70, 3, 2],
    &[63, 2, 2, 2],
    &[2; 9],
    &[2; 13],
    &[2; 17],
    &[2; 20],
    &[3; 11],
    &[2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 3, 4, 5, 7],
];

type Point = Vec<usize>;

/// Up to `most` points of the grid with these sizes.
fn points(sizes: &[usize], most: usize) -> impl Strategy<Value = Vec<Point>> + use<> {
    let coordinates = sizes.iter().map(|&size| 0..size).collect_vec();
    vec(coordinates, 0..=most)
}

/// Checks a property of two lists of points on each of the shapes.
fn on_every_shape(most: usize, property: fn(&Grid, &[Point], &[Point])) {
    for sizes in SHAPES {
        let grid = Grid::new(sizes).unwrap();
        let lists = (points(sizes, most), points(sizes, most));
        let outcome = TestRunner::new(seeded(6)).run(&lists, |(a, b)| {
            property(&grid, &a, &b);
            Ok(())
        });
        assert_eq!(outcome, Ok(()), "on the grid {sizes:?}");
    }
}

fn position(grid: &Grid, point: &Point) -> usize {
    let steps = point.iter().zip(grid.strides());
    steps.map(|(coordinate, stride)| coordinate * stride).sum()
}

fn packed(grid: &Grid, points: &[Point]) -> Bits {
    let positions = points.iter().map(|point| position(grid, point));
    Bits::from_ones(grid.dimension(), positions)
}

fn join(p: &Point, q: &Point) -> Point {
    p.iter().zip(q).map(|(i, j)| *i.max(j)).collect()
}

fn is_below(p: &Point, q: &Point) -> bool {
    p.iter().zip(q).all(|(i, j)| i <= j)
}

#[test]
fn zeta_sums_what_lies_below_and_mobius_undoes_it() {
    on_every_shape(300, |grid, terms, probes| {
        let mut x = packed(grid, terms);
        grid.zeta(&mut x);
        // A join lies high enough to have some terms below it.
        for (p, q) in probes.iter().tuple_windows() {
            let point = join(p, q);
            let below = terms.iter().filter(|term| is_below(term, &point)).count();
            assert_eq!(x.get(position(grid, &point)), below % 2 == 1, "{point:?}");
        }
        grid.mobius(&mut x);
        assert_eq!(x, packed(grid, terms));
    });
}

#[test]
fn convolution_joins_each_pair_of_points() {
    on_every_shape(60, |grid, a, b| {
        let joins = iproduct!(a, b).map(|(p, q)| join(p, q)).collect_vec();
        let product = grid.convolve(&packed(grid, a), &packed(grid, b));
        assert_eq!(product, packed(grid, &joins));
    });
}

#[test]
fn impossible_grids_are_refused() {
    assert!(Grid::new(&[2, 0]).is_none());
    assert!(Grid::new(&[2; 70]).is_none());
}

#[test]
fn subsets_lie_at_their_bit_masks() {
    for n in 0..24 {
        let grid = Grid::new(&vec![2; n]).unwrap();
        assert_eq!(grid.strides(), (0..n).map(|i| 1 << i).collect_vec());
    }
}
