//! The infinite in-trees of the states on cycles.
//!
//! Without the arrows of its cycle, a component is a finite tree at each state of that cycle: a
//! *bead*. The beads form a periodic word, and one period of it, up to rotation, is a *necklace*. A
//! component is a necklace and the length of a cycle that it is wound round.
//!
//! As a term, a necklace stands for the in-trees at all its places. The sum of those over all
//! states on cycles is the *unroll* of a system (Naquin and Gadouleau, arXiv:2210.11270). It keeps
//! sums and products.
//!
//! Write `S` for the in-tree at some place, `S′` for that at the place before, and `F` for the
//! children of the bead there, so that `children(S) = S′ + F`. With `T`, `T′` and `G` likewise, the
//! bead of `S·T` has the children
//!
//! ```text
//! H = F·G + F·T′ + S′·G.
//! ```
//!
//! These are finite, and need `T′` and `S′` only as deep as `F` and `G` are. So an infinite tree is
//! never built deeper than a tree of the product is.

mod order;
mod product;
mod quotient;
mod store;
mod sums;

pub(crate) use self::store::{Necklace, Store};
