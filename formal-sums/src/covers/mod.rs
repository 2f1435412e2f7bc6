//! Covers of a Boolean sum by given sums, for any basis.
//!
//! The terms of the target are numbered, and a *column* is a Boolean sum of such numbers. A *cover*
//! is a choice of columns that has the same sum as all of them. So once [`uncovered`] has found no
//! term that they all lack, the covers are the ways to write the target.
//!
//! ```
//! use formal_sums::covers::{self, Column};
//! use formal_sums::{Boolean, Limits, Natural};
//!
//! // The edges of a triangle, as covers of its corners.
//! let edges = [[0, 1], [1, 2], [0, 2]].map(|corners| Column::from_basis(Boolean, corners));
//! assert_eq!(covers::uncovered(&edges, 3), None);
//! assert_eq!(covers::irredundant(&edges), [0, 1]);
//!
//! let one_of_each = edges.map(|edge| (edge, Natural::ONE));
//! assert_eq!(covers::count(&one_of_each, &Limits::default())?, 4.into());
//! # Ok::<(), formal_sums::LimitError>(())
//! ```

mod counting;
mod listing;

pub use self::counting::count;
pub use self::listing::{irredundant, list};

use crate::{Boolean, FormalSum};

/// Some terms of the target, each written as its place there.
pub type Column = FormalSum<Boolean, usize>;

/// The first of the places `0..terms` that no column holds.
pub fn uncovered<'a>(columns: impl IntoIterator<Item = &'a Column>, terms: usize) -> Option<usize> {
    let places = columns.into_iter().flat_map(Column::basis).copied();
    let sum = Column::from_basis(Boolean, places);
    (0..terms).find(|place| !sum.coefficient(place))
}
