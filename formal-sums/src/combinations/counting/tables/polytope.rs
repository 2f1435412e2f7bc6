//! The polytope of a region, without the entries that cannot become negative before another does.
//!
//! Such an entry says nothing about which coordinates are solutions. To leave it out unties the
//! entries that it depends on.

use crate::combinations::range::Range;
use crate::combinations::region::{GREATEST_WIDTH, Region};
use crate::combinations::simplex::{Direction, Tableau};
use crate::combinations::vector::{Vector, approximate, select};
use crate::{Integer, LimitError, Limits};

pub(super) struct Polytope {
    /// The entries of the region that are kept.
    pub(super) entries: Vec<usize>,
    /// A solution, on those entries.
    pub(super) origin: Vector,
    /// The basis of the region, on those entries.
    pub(super) basis: Vec<Vector>,
    /// About the coordinates of a vertex where each entry is least, and one where it is greatest.
    pub(super) vertices: Vec<Vec<f64>>,
    tableau: Tableau,
}

impl Polytope {
    /// The origin of the region is a solution. Each entry that has a weight is kept.
    pub(super) fn new(
        region: &Region,
        is_weighted: &[bool],
        limits: &Limits,
    ) -> Result<Self, LimitError> {
        let mut entries: Vec<usize> = (0..is_weighted.len()).collect();
        for i in (0..is_weighted.len()).rev() {
            if !is_weighted[i] && !can_be_negative_alone(region, &entries, i, limits)? {
                entries.remove(i);
            }
        }
        let origin = select(&region.coset.origin, &entries);
        let basis = on_entries(&region.coset.basis, &entries);
        let tableau = Tableau::new(&origin, &basis, limits)?.expect("the origin is a solution");
        let mut polytope = Self {
            entries,
            origin,
            basis,
            vertices: Vec::new(),
            tableau,
        };
        for entry in 0..polytope.entries.len() {
            let form = polytope.form(entry);
            for direction in [Direction::Down, Direction::Up] {
                polytope.tableau.extreme_of(&form, direction, limits)?;
                polytope.vertices.push(polytope.tableau.coordinates());
            }
        }
        Ok(polytope)
    }

    /// How an entry depends on the coordinates.
    pub(super) fn form(&self, entry: usize) -> Vector {
        let slopes = self.basis.iter().map(|vector| vector[entry].clone());
        slopes.collect()
    }

    /// The least amount by which the lattice moves an entry.
    pub(super) fn unit(&self, entry: usize) -> Integer {
        let slopes = self.basis.iter().map(|vector| &vector[entry]);
        slopes.fold(Integer::ZERO, |gcd, slope| gcd.gcd(slope))
    }

    /// The integers between the least and the greatest value of a linear form in the coordinates.
    pub(super) fn range(&mut self, form: &[Integer], limits: &Limits) -> Result<Range, LimitError> {
        let first = self.tableau.extreme_of(form, Direction::Down, limits)?;
        let last = self.tableau.extreme_of(form, Direction::Up, limits)?;
        Ok(Range { first, last })
    }

    /// About the coordinates of the mean of the vertices.
    pub(super) fn centre(&self) -> Vec<f64> {
        let sum = |j: usize| -> f64 { self.vertices.iter().map(|vertex| vertex[j]).sum() };
        let mean = |j| sum(j) / self.vertices.len() as f64;
        Vec::from_fn(self.basis.len(), mean)
    }

    /// About each entry at the centre, and at least half its unit.
    pub(super) fn typical_entries(&self) -> Vec<f64> {
        let mut values: Vec<f64> = self.origin.iter().map(approximate).collect();
        for (coordinate, vector) in self.centre().iter().zip(&self.basis) {
            for (value, slope) in values.iter_mut().zip(vector) {
                *value += coordinate * approximate(slope);
            }
        }
        for (entry, value) in values.iter_mut().enumerate() {
            let half_a_unit = approximate(&self.unit(entry)) / 2.0;
            *value = (value.max(0.0) + half_a_unit).min(GREATEST_WIDTH);
        }
        values
    }
}

fn on_entries(basis: &[Vector], entries: &[usize]) -> Vec<Vector> {
    basis.iter().map(|vector| select(vector, entries)).collect()
}

/// Whether the entry `entries[i]` can be -1 or less while none of the others is negative.
///
/// If it cannot, the others bound the polytope: along a ray on which none of them falls, this one
/// would fall without end.
fn can_be_negative_alone(
    region: &Region,
    entries: &[usize],
    i: usize,
    limits: &Limits,
) -> Result<bool, LimitError> {
    // Put `-1 - x` in the place of `x`.
    let mut origin = select(&region.coset.origin, entries);
    origin[i] = Integer::from(-1) - &origin[i];
    let mut basis = on_entries(&region.coset.basis, entries);
    for vector in &mut basis {
        vector[i] = -&vector[i];
    }
    Ok(Tableau::new(&origin, &basis, limits)?.is_some())
}
