//! Pictures of finite dynamical systems and of finite orders.
//!
//! A [`Picture`] is laid out once, and then written as SVG, DOT or TikZ. The same input always
//! gives the same text.
//!
//! ```
//! use fsum_pictures::Picture;
//!
//! let picture = Picture::of_system(&"2C3 + L2".parse()?)?;
//! assert!(picture.to_svg().starts_with("<svg"));
//! assert!(picture.to_dot().starts_with("digraph"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod course;
mod dot;
mod drawing;
mod error;
mod hasse;
mod label;
mod latex;
mod mark;
mod picture;
mod plane;
mod svg;
mod system;
mod text;
mod tikz;

pub use error::PictureError;
pub use label::{AtomLabel, Family, Label};
pub use picture::Picture;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
