//! From the text of a file to a sum, and back.
//!
//! ```
//! use fsum_language::files::{self, Base, Format, Options, Syntax};
//! use fsum_language::{Coefficients, Limits, Scope};
//!
//! let scope = Scope::new(Coefficients::N);
//! let reading = files::read("[2, 1, 4, 3]", Syntax::Any, &Options::default(), &scope)?;
//! assert_eq!(reading.sum.to_string(), "2C2");
//!
//! let writing = files::write(&reading.sum, Format::Cycles, Base::One, &Limits::default())?;
//! assert_eq!(writing.text, "(1,2)(3,4)");
//! # Ok::<(), fsum_language::Error>(())
//! ```

mod network;
mod read;
mod write;

pub use fsum_networks::Network;
pub use fsum_transformations::formats::{Base, Format, Options};

pub use self::network::read_network;
pub use self::read::{Reading, Syntax, read, read_map};
pub(crate) use self::write::write_map;
pub use self::write::{Writing, write};
