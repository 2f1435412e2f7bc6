//! Systems whose components are necklaces and trees of a [`Store`](crate::necklaces::Store).

mod connected;
mod export;
mod import;
mod memory;
mod product;

pub(crate) use self::connected::{
    Connected, Permutation, Stored, System, cyclic_part, forest_of, has_cycle, has_no_arrow,
    is_permutation, lone_state, roots,
};
pub(crate) use self::export::{Sketch, cover};
pub(crate) use self::memory::{Memory, bytes_of};
