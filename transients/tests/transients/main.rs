//! The tests of `fsum-transients`, in one binary so that they are built once.

mod boolean;
mod both_sides;
mod both_sides_with_trees;
mod cases;
mod census;
mod division;
mod factors;
mod large;
mod limits;
mod linear;
mod maps;
mod oracle;
mod plans;
mod polynomials;
mod reasons;
mod sizes;
