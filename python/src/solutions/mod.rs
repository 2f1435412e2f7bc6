//! The questions whose answer is a set, and the class `SolutionSet`.

mod bounds;
mod class;
mod description;
mod equations;
mod factors;
mod intervals;
mod listing;
mod set;
mod shape;

pub(crate) use self::bounds::Bounds;
pub(crate) use self::class::SolutionSet;
pub(crate) use self::equations::{divide, root, solve};
pub(crate) use self::factors::{factor, factorisations, is_irreducible};
pub(crate) use self::listing::Listing;
pub(crate) use self::shape::{Shape, singly};
