//! The cut profiles of two factors, found a depth at a time.
//!
//! A state is *tall* at depth `k` if its in-tree is at least so deep: it is an image after `k`
//! steps. A pair is tall when both its states are. So `Tₖ`, the sum of the in-trees of the tall
//! states cut at `k`, keeps sums and products, and `b = x·y` gives `Tₖ(b) = Tₖ(x)·Tₖ(y)` for each
//! `k`.
//!
//! Depth 0 splits the number of states, and depth 1 the numbers of preimages. At each depth, the
//! greatest tree of `Tₖ(b)` is [factored](lead), and a [long division](two_way) with both factors
//! unknown does the rest. Only what cuts to the last depth, and has room for its preimages, is
//! kept.

mod cut_profile;
mod dividend;
mod lead;
mod levels;
mod search;
mod shares;
mod table;
mod tall_states;
mod two_way;

pub(super) use self::search::{Found, Search};
