//! Finite rooted trees under the levelwise product.
//!
//! The *in-tree* of a state has that state as its root, and the in-trees of its preimages as its
//! children. The in-tree of a pair of states is the *levelwise product*: `children(s·t)` is
//! `children(s)·children(t)`, term by term. So a product is as deep as its shallower factor, and
//! the other matters only as far as its *cut* at that depth.
//!
//! Equal trees get one number, and each cut, product, quotient and root is remembered. Trees may be
//! millions deep, so every operation keeps a stack of its own.

mod blueprint;
mod cut;
mod memo;
mod order;
mod product;
mod quotient;
mod root;
mod store;
mod sums;
mod tree;

pub(crate) use self::blueprint::Blueprint;
pub(crate) use self::store::{Trees, too_many_states};
pub(crate) use self::tree::{Branch, Branches, Tree};
