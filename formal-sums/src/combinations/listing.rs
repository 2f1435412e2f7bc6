//! Lists the vectors of a coset that have no negative entry, given one of them as its origin.
//!
//! Every other solution has a coordinate that is not 0. Sorting the solutions by the place and the
//! value of the last such coordinate splits them into slices of lower dimension. The search finds a
//! solution in each slice that has one, and the slice is then listed in the same way. So each
//! solution comes once, as the origin of one slice.

use super::region::{Region, Slices};
use super::search;
use super::vector::Vector;
use crate::{LimitError, Limits};

pub(super) struct Listing {
    /// The whole region, until its origin has been listed.
    start: Option<Region>,
    /// Regions whose origins have been listed. Each is a slice of the one before it.
    stack: Vec<Visit>,
}

impl Listing {
    /// The origin of `solved` is a solution.
    pub(super) fn new(solved: Region) -> Self {
        Self {
            start: Some(solved),
            stack: Vec::new(),
        }
    }

    pub(super) fn next(&mut self, limits: &Limits) -> Result<Option<Vector>, LimitError> {
        if let Some(solved) = self.start.take() {
            return Ok(Some(self.enter(solved)));
        }
        while let Some(visit) = self.stack.last_mut() {
            let Some(slice) = visit.next_slice(limits)? else {
                self.stack.pop();
                continue;
            };
            if let Some(solved) = search::solve(slice, limits)? {
                return Ok(Some(self.enter(solved)));
            }
        }
        Ok(None)
    }

    /// Starts on a region, and returns its origin.
    fn enter(&mut self, solved: Region) -> Vector {
        let origin = solved.coset.origin.clone();
        self.stack.push(Visit {
            region: solved,
            dimension: 0,
            slices: None,
        });
        origin
    }
}

/// How far the listing of one region has come.
struct Visit {
    region: Region,
    /// All coordinates after this many are 0 in the current slices.
    dimension: usize,
    slices: Option<Slices>,
}

impl Visit {
    fn next_slice(&mut self, limits: &Limits) -> Result<Option<Region>, LimitError> {
        loop {
            for slice in self.slices.iter_mut().flatten() {
                // The slice at 0 was listed with the lower dimensions.
                if !slice.value.is_zero() {
                    return Ok(Some(slice.region));
                }
            }
            if self.dimension == self.region.dimension() {
                return Ok(None);
            }
            self.dimension += 1;
            let origin = self.region.coset.origin.clone();
            let flat = self.region.flat(origin, self.dimension);
            self.slices = Some(flat.slices(limits)?);
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::combinations::testing::{programs, seeded};

    proptest! {
        #![proptest_config(seeded(300))]

        #[test]
        fn each_solution_is_listed_once(program in programs()) {
            let limits = Limits::default();
            let mut listed = Vec::new();
            if let Some(solved) = search::solve(program.region(), &limits).unwrap() {
                let mut listing = Listing::new(solved);
                while let Some(solution) = listing.next(&limits).unwrap() {
                    listed.push(solution);
                }
            }
            listed.sort();
            prop_assert_eq!(listed, program.solutions());
        }
    }
}
