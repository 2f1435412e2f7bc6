//! The files of other programs: algebra systems, graph tools, spreadsheets and Boolean networks.
//!
//! [`read_text`] or [`Records`] decode a file, [`read`] turns its text into a map, and
//! [`write()`] goes back.
//!
//! ```
//! use fsum_transformations::formats::{Options, read};
//!
//! let reading = read("(1,2,3)", &Options::default().with_points(5))?;
//! assert_eq!(reading.map().components().to_string(), "2C1 + C3");
//! # Ok::<(), fsum_transformations::formats::ReadError>(())
//! ```

// What goes into a reader, and what comes out.
mod conventions;
mod error;
mod format;
mod names;
mod options;
mod reading;
mod remedy;

// What the readers share.
mod digraph;
mod nested;
mod sample;
mod scanner;
mod titles;
mod transitions;
mod words;

// The readers. Each also says how sure it is of a text.
mod dictionary;
mod digraph6;
mod dot;
mod edges;
mod images;
mod matrix;
mod nauty;
mod neighbours;
mod network;
mod notation;
mod table;

// The choice among the formats.
mod detect;
mod foreign;
mod reader;
mod writer;

// From bytes to texts.
mod records;
mod text;

pub use self::conventions::Conventions;
pub use self::digraph6::append_digraph6;
pub use self::error::ReadError;
pub use self::format::{Base, Format};
pub use self::names::StateNames;
pub use self::options::Options;
pub use self::reader::{read, read_network};
pub use self::reading::Reading;
pub use self::records::{Record, Records};
pub use self::remedy::Remedy;
pub use self::text::read_text;
pub use self::writer::{WriteError, write};
