//! Formal sums, their coefficients and their text, against definitions.

mod combinations;
mod counts;
mod covers;
mod fields;
mod laws;
mod limits;
mod memory;
mod numbers;
#[path = "../oracle/mod.rs"]
mod oracle;
mod partitions;
mod polynomials;
mod series;
mod text;
mod threads;
