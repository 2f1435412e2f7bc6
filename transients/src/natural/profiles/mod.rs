//! The systems that have a given profile, cut at a depth `k`.
//!
//! The *type* of a state is its in-tree cut at `k`, and its *class* is that cut at `k - 1`. A type
//! says how many preimages of each class a state has: its *places*. So a system with given numbers
//! of each type is a way to fill all the places with different states of the right class. It exists
//! exactly when no class has more places than states. The states that are left over have no image.
//!
//! For `k = 0` there is one type and no class, and every system of the right size will do.

mod profile;
mod realise;
mod search;
mod types;

pub(super) use self::profile::Profile;
pub(crate) use self::realise::with_profile;
pub(super) use self::types::Types;
