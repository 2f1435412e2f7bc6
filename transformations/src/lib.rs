//! The semiring of all partial maps of finite sets: §1 of Gadouleau and Johnson, *Semirings of
//! formal sums and injective partial transformations* (arXiv:2603.26508).
//!
//! A [`PartialMap`] has numbered states. Up to isomorphism it is a sum of connected
//! [`Component`]s, which are a basis over every semiring. [`formats`] reads and writes the files
//! of other programs, and [`generate`] lists all the systems of a size.
//!
//! ```
//! use fsum_transformations::formats::{Options, read};
//! use fsum_transformations::periodic;
//!
//! let f = read("Transformation( [ 2, 1, 1, 4 ] )", &Options::default())?.into_map();
//! let square = f.components() * f.components();
//! assert_eq!(f.components().to_string(), "C1 + map[2,1,2]");
//! assert_eq!(periodic(&square).to_string(), "C1 + 4C2");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod canonical;
mod component;
mod cycles;
pub mod formats;
pub mod generate;
mod map;
mod parse;
mod prefetch;
mod product;
mod states;
mod sums;
mod transient;

pub use component::Component;
pub use formal_sums::{self, F2, FormalSum, Fp, LimitError, Limits, N, Natural};
pub use fsum_injective::{self as injective, Chain, Cycle, Injective};
pub use fsum_networks as networks;
pub use map::{MapError, PartialMap};
pub use sums::{from_injective, periodic, to_injective, to_map};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
