//! Out-of-memory handling for a program that must outlive one failed computation.
//!
//! Rust aborts the process when an allocation fails, and an allocator may not unwind. Three
//! mechanisms prevent that abort, in this order:
//!
//! 1. [`Limits::with_memory_check`](crate::Limits::with_memory_check) compares each large size with
//!    the memory that is left, and returns an error before the allocation.
//! 2. If an allocation fails all the same, [`Allocator`] frees a reserve and retries. The next size
//!    check returns an error, so the computation ends normally and frees its memory.
//! 3. If the retry fails too, the allocator sets the thread's [`ExhaustionFlag`] and suspends the
//!    thread for good. Another thread reports the failure. The suspended thread keeps its memory.

mod allocator;
mod available;
mod exhaustion;

pub use self::allocator::{Allocator, check_reserve};
pub(crate) use self::allocator::{MAX_SMALL_BYTES, take_large_block_flag};
pub(crate) use self::available::is_available;
pub use self::available::{fits_address_space, physical_limit_bytes};
pub use self::exhaustion::ExhaustionFlag;
