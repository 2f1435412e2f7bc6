//! The simplex method against an enumeration of vertices, in the plane.

use itertools::Itertools;
use proptest::collection::vec;
use proptest::prelude::*;

use super::{Range, Tableau};
use crate::combinations::testing::{integers, seeded};
use crate::{Integer, Limits};

/// The half-plane `constant + slopes · λ ≥ 0`.
#[derive(Clone, Copy, Debug)]
struct Side {
    constant: i64,
    slopes: [i64; 2],
}

/// The point `numerators / denominator`, with a positive denominator.
struct Vertex {
    numerators: [i64; 2],
    denominator: i64,
}

/// A box, cut by further sides. Their slopes are coprime, so that the tableau rounds nothing.
fn polygons() -> impl Strategy<Value = Vec<Side>> {
    let are_coprime = |&[a, b]: &[i64; 2]| Integer::from(a).gcd(&b.into()) == Integer::ONE;
    let slopes = [-5..=5_i64, -5..=5_i64].prop_filter("a common factor", are_coprime);
    let side = (-9..=20_i64, slopes).prop_map(|(constant, slopes)| Side { constant, slopes });
    vec(side, 0..=5).prop_map(|mut sides| {
        for slopes in [[1, 0], [-1, 0], [0, 1], [0, -1]] {
            sides.push(Side {
                constant: 9,
                slopes,
            });
        }
        sides
    })
}

/// Where two lines meet, by Cramer's rule.
fn meeting(s: &Side, t: &Side) -> Option<Vertex> {
    let determinant = s.slopes[0] * t.slopes[1] - s.slopes[1] * t.slopes[0];
    let numerators = [
        t.constant * s.slopes[1] - s.constant * t.slopes[1],
        s.constant * t.slopes[0] - t.constant * s.slopes[0],
    ];
    (determinant != 0).then(|| Vertex {
        numerators: numerators.map(|n| n * determinant.signum()),
        denominator: determinant.abs(),
    })
}

/// The range of `λ_j` over all vertices, unless there is none.
fn range_by_enumeration(sides: &[Side], j: usize) -> Option<Range> {
    let is_inside = |vertex: &Vertex| {
        let [x, y] = vertex.numerators;
        sides.iter().all(|side| {
            side.constant * vertex.denominator + side.slopes[0] * x + side.slopes[1] * y >= 0
        })
    };
    let pairs = sides.iter().cartesian_product(sides);
    let meetings = pairs.filter_map(|(s, t)| meeting(s, t));
    let vertices = meetings.filter(is_inside).collect_vec();
    let floor = |vertex: &Vertex| vertex.numerators[j].div_euclid(vertex.denominator);
    let ceiling = |vertex: &Vertex| -(-vertex.numerators[j]).div_euclid(vertex.denominator);
    Some(Range {
        first: vertices.iter().map(ceiling).min()?.into(),
        last: vertices.iter().map(floor).max()?.into(),
    })
}

fn tableau(sides: &[Side]) -> Option<Tableau> {
    let origin = sides.iter().map(|side| side.constant.into()).collect_vec();
    let basis = [0, 1].map(|j| sides.iter().map(|side| side.slopes[j].into()).collect());
    Tableau::new(&origin, &basis, &Limits::default()).unwrap()
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn ranges_agree_with_the_vertices(sides in polygons()) {
        for j in 0..2 {
            let range = tableau(&sides).map(|mut t| t.range(j, &Limits::default()).unwrap());
            prop_assert_eq!(range, range_by_enumeration(&sides, j));
        }
    }

    #[test]
    fn fixing_a_coordinate_gives_the_slice(sides in polygons()) {
        let limits = Limits::default();
        let Some(mut whole) = tableau(&sides) else {
            return Ok(());
        };
        for value in whole.range(1, &limits).unwrap().outwards() {
            let mut slice = whole.clone();
            slice.fix(1, &value, &limits).unwrap();

            let value = value.to_i64().unwrap();
            let mut cut = sides.clone();
            cut.push(Side { constant: -value, slopes: [0, 1] });
            cut.push(Side { constant: value, slopes: [0, -1] });
            prop_assert_eq!(slice.range(0, &limits).ok(), range_by_enumeration(&cut, 0));
        }
    }
}

/// `-1 + 3λ ≥ 0` and `2 - 3λ ≥ 0` hold on an interval with no integer in it.
#[test]
fn rounding_to_the_step_of_an_entry_refutes() {
    let tableau = Tableau::new(
        &integers(&[-1, 2]),
        &[integers(&[3, -3])],
        &Limits::default(),
    );
    assert!(tableau.unwrap().is_none());
}
