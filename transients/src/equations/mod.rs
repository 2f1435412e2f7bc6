//! Any polynomial equations over N, from the simpler ones that [`natural`](crate::natural) solves
//! and from [factors](crate::factors).

mod both_sides;
mod cases;
mod roots;

// The equations in numbers of states.
mod counted;
mod gauges;
mod in_numbers;
mod integer_roots;
mod measures;
mod residues;
mod trials;

pub use self::roots::{Roots, solve};
