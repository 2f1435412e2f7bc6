//! The canonical text of a sum, written and read in linear time.

mod numerals;
mod read;
mod write;

pub(crate) use self::write::write_joined;
