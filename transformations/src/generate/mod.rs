//! Every system on `n` states, once up to isomorphism.
//!
//! [`Systems`] says which are wanted. It counts them by formula, or lists them lazily in memory
//! that is linear in `n`.
//!
//! ```
//! use fsum_transformations::Limits;
//! use fsum_transformations::generate::{Kind, Systems};
//!
//! let limits = Limits::default();
//! let systems = Systems::new(2, Kind::Total).iter(&limits)?;
//! let texts: Vec<String> = systems.map(|system| system.to_string()).collect();
//! assert_eq!(texts, ["map[1,1]", "C2", "2C1"]);
//!
//! let count = Systems::new(20, Kind::Total).count(&limits)?;
//! assert_eq!(count.to_string(), "258604642");
//! # Ok::<(), fsum_transformations::LimitError>(())
//! ```
//!
//! The order of a list, and what falls in each part of it, are the same on every machine. They may
//! differ between releases.

mod cursor;
mod family;
mod part;
mod partitions;
mod polya;
mod systems;
mod text;
mod words;

pub use self::cursor::{Current, Cursor, Iter};
pub use self::family::Kind;
pub use self::part::PartError;
pub use self::systems::Systems;
