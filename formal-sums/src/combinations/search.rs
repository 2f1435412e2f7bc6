//! Finds a vector of a coset that has no negative entry.
//!
//! The vectors are `origin + Σ λ_j · basis[j]`. The integers `λ_j` are their *coordinates*, and
//! their own components are their *entries*. So we look for an integer point in the polytope of a
//! [`Region`].
//!
//! 1. *Tighten.* Reduce the basis, with each entry measured in units of its width, so that the
//!    polytope looks about round. Then many coordinates often have only one integer in their range.
//!    They are fixed, and the rest fall into [independent parts](super::parts).
//! 2. *Dive.* In each part, give one coordinate after another the middle value of its range. That
//!    usually ends at a solution.
//! 3. *Retreat.* If not, undo the last few choices, and search what that leaves, without slicing.
//! 4. *Slice.* If that fails too, try each value of the last coordinate, and search each such slice
//!    in the same way. In a reduced basis those slices lie far apart, so few meet the polytope.
//!
//! Tightening and slicing lose no solution, and each slice has a dimension less. So the search
//! ends, and when it finds nothing there is nothing. Dives and retreats only make it quick.
//!
//! The plan is that of H. W. Lenstra, *Integer programming with a fixed number of variables*
//! (1983). His bound on the time does not carry over, as the widths only estimate the shape.

use super::coset::Coset;
use super::range::Range;
use super::reduction::reduce;
use super::region::{GREATEST_WIDTH, Region};
use super::simplex::{Direction, Tableau};
use super::vector::{Vector, add_multiple, put_back};
use crate::{LimitError, Limits};

/// The width of an entry that cannot move. The reduction divides by it, so it is not 0.
const LEAST_WIDTH: f64 = 0.5;

/// Each retreat goes back twice as far as the last, so these reach back 256 coordinates.
const RETREATS: u32 = 8;
/// A guess is itself a retreat. It gets fewer, as their numbers multiply.
const RETREATS_OF_A_GUESS: u32 = 4;

#[derive(Clone, Copy)]
enum Effort {
    /// Finding nothing means that there is nothing.
    Exhaustive,
    /// Nothing is sliced, so finding nothing proves nothing.
    Guess,
}

impl Effort {
    fn retreats(self) -> u32 {
        match self {
            Self::Exhaustive => RETREATS,
            Self::Guess => RETREATS_OF_A_GUESS,
        }
    }
}

/// A region with the same solutions, whose origin is one of them. `None` if there is none.
pub(super) fn solve(region: Region, limits: &Limits) -> Result<Option<Region>, LimitError> {
    search(region, Effort::Exhaustive, limits)
}

fn search(region: Region, effort: Effort, limits: &Limits) -> Result<Option<Region>, LimitError> {
    let Some(mut region) = tighten(region, limits)? else {
        return Ok(None);
    };
    for factor in region.factors() {
        let Some(solution) = search_part(factor.region, effort, limits)? else {
            return Ok(None);
        };
        put_back(&mut region.coset.origin, &factor.entries, solution);
    }
    Ok(Some(region))
}

/// Fixes coordinates that have only one value, until a pass finds none or at most a line is left.
/// `None` if one has no value.
fn tighten(mut region: Region, limits: &Limits) -> Result<Option<Region>, LimitError> {
    // The first pass measures the widths, so a second is worth while even if it fixed nothing.
    let mut widths_are_measured = false;
    loop {
        let dimension = region.dimension();
        let Some(tighter) = tighten_once(region, limits)? else {
            return Ok(None);
        };
        let is_stable = widths_are_measured && tighter.dimension() == dimension;
        if is_stable || tighter.dimension() <= 1 {
            return Ok(Some(tighter));
        }
        region = tighter;
        widths_are_measured = true;
    }
}

/// Reduces the basis, finds the range of each coordinate, and measures the widths on the way.
fn tighten_once(region: Region, limits: &Limits) -> Result<Option<Region>, LimitError> {
    let mut origin = region.coset.origin;
    let mut basis = reduce(region.coset.basis, &region.widths, limits)?.basis;
    let Some(mut tableau) = Tableau::new(&origin, &basis, limits)? else {
        return Ok(None);
    };
    let mut extents = vec![Extent::NOTHING; origin.len()];
    // Going down, the removal of a vector renumbers none that is still to come.
    for j in (0..basis.len()).rev() {
        let range = measured_range(&mut tableau, j, &mut extents, limits)?;
        if range.is_empty() {
            return Ok(None);
        }
        if range.first == range.last {
            let direction = basis.remove(j);
            add_multiple(&mut origin, &range.first, &direction);
            tableau.fix(j, &range.first, limits)?;
        }
    }
    Ok(Some(Region {
        coset: Coset { origin, basis },
        widths: extents.iter().map(Extent::width).collect(),
    }))
}

/// The least and the greatest value of an entry at the vertices seen so far.
#[derive(Clone)]
struct Extent {
    least: f64,
    greatest: f64,
}

impl Extent {
    const NOTHING: Self = Self {
        least: f64::MAX,
        greatest: f64::MIN,
    };

    fn width(&self) -> f64 {
        (self.greatest - self.least + LEAST_WIDTH).clamp(LEAST_WIDTH, GREATEST_WIDTH)
    }
}

/// The range of `λ_j`. The two vertices that show it are added to the extents.
fn measured_range(
    tableau: &mut Tableau,
    j: usize,
    extents: &mut [Extent],
    limits: &Limits,
) -> Result<Range, LimitError> {
    let first = tableau.extreme(j, Direction::Down, limits)?;
    include_vertex(extents, tableau);
    let last = tableau.extreme(j, Direction::Up, limits)?;
    include_vertex(extents, tableau);
    Ok(Range { first, last })
}

fn include_vertex(extents: &mut [Extent], tableau: &Tableau) {
    for (i, value) in tableau.vertex() {
        let extent = &mut extents[i];
        extent.least = extent.least.min(value);
        extent.greatest = extent.greatest.max(value);
    }
}

/// A solution in one independent part of a tightened region.
fn search_part(
    part: Region,
    effort: Effort,
    limits: &Limits,
) -> Result<Option<Vector>, LimitError> {
    let Some(tableau) = Tableau::new(&part.coset.origin, &part.coset.basis, limits)? else {
        return Ok(None);
    };
    let mut trail = dive(&part.coset, tableau, limits)?;
    let all_are_fixed = trail.len() > part.dimension();
    if all_are_fixed {
        return Ok(trail.pop());
    }
    if let Some(solution) = retreat(&part, &trail, effort, limits)? {
        return Ok(Some(solution));
    }
    match effort {
        Effort::Exhaustive => search_slices(part, limits),
        Effort::Guess => Ok(None),
    }
}

/// Fixes the coordinates from the last to the first, until one has no value left.
///
/// Returns the *trail*, whose item `i` is the vector with `i` coordinates fixed and the others 0.
/// With all fixed, that is a solution.
fn dive(coset: &Coset, mut tableau: Tableau, limits: &Limits) -> Result<Vec<Vector>, LimitError> {
    let mut position = coset.origin.clone();
    let mut trail = vec![position.clone()];
    for (j, direction) in coset.basis.iter().enumerate().rev() {
        let range = tableau.range(j, limits)?;
        if range.is_empty() {
            break;
        }
        let value = range.middle();
        tableau.fix(j, &value, limits)?;
        add_multiple(&mut position, &value, direction);
        trail.push(position.clone());
    }
    Ok(trail)
}

/// Frees the last 2, 4, 8, … coordinates that a dive reached, the one with no value among them, and
/// guesses again.
///
/// The slices changed shape on the way down, so a basis that is reduced anew often gets through.
fn retreat(
    part: &Region,
    trail: &[Vector],
    effort: Effort,
    limits: &Limits,
) -> Result<Option<Vector>, LimitError> {
    for doublings in 1..=effort.retreats() {
        let fixed = trail.len().saturating_sub(1 << doublings);
        if fixed == 0 {
            break;
        }
        let flat = part.flat(trail[fixed].clone(), part.dimension() - fixed);
        if let Some(solved) = search(flat, Effort::Guess, limits)? {
            return Ok(Some(solved.coset.origin));
        }
    }
    Ok(None)
}

fn search_slices(part: Region, limits: &Limits) -> Result<Option<Vector>, LimitError> {
    for slice in part.slices(limits)? {
        if let Some(solved) = solve(slice.region, limits)? {
            return Ok(Some(solved.coset.origin));
        }
    }
    Ok(None)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::combinations::testing::{programs, seeded};

    proptest! {
        #![proptest_config(seeded(500))]

        #[test]
        fn a_solution_is_found_if_there_is_one(program in programs()) {
            let all = program.solutions();
            match solve(program.region(), &Limits::default()).unwrap() {
                Some(solved) => prop_assert!(all.contains(&solved.coset.origin)),
                None => prop_assert!(all.is_empty()),
            }
        }

        /// Dives nearly always succeed on small inputs, so the last resort is tried by itself.
        #[test]
        fn slicing_alone_is_complete(program in programs()) {
            let all = program.solutions();
            match search_slices(program.region(), &Limits::default()).unwrap() {
                Some(solution) => prop_assert!(all.contains(&solution)),
                None => prop_assert!(all.is_empty()),
            }
        }
    }
}
