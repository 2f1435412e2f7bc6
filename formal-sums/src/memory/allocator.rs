//! The global allocator of the command and of the Python module, and its reserve.
#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::ptr::null_mut;
use std::sync::atomic::{AtomicPtr, Ordering};

use super::ExhaustionFlag;
use crate::limits::LimitError;

/// The reserve is never written, so it takes address space and no physical memory.
const RESERVE_LAYOUT: Layout = Layout::new::<[u8; 16 << 20]>();

/// Null, or a block of [`System`] with [`RESERVE_LAYOUT`].
static RESERVE: AtomicPtr<u8> = AtomicPtr::new(null_mut());

/// The reserve covers an allocation of up to this size.
pub(crate) const MAX_SMALL_BYTES: usize = RESERVE_LAYOUT.size() / 2;

thread_local! {
    static HAS_ALLOCATED_LARGE_BLOCK: Cell<bool> = const { Cell::new(false) };
}

/// The system allocator, with [recovery](super) from a failed allocation.
///
/// ```
/// #[global_allocator]
/// static ALLOCATOR: formal_sums::memory::Allocator = formal_sums::memory::Allocator;
///
/// // A thread with no `ExhaustionFlag` sees the failure as usual.
/// assert!(Vec::<u8>::new().try_reserve(isize::MAX as usize).is_err());
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct Allocator;

/// Allocates the reserve, unless it exists.
///
/// # Errors
/// [`LimitError::Memory`] if there is no memory for it, so that any further allocation may fail.
#[inline]
pub fn check_reserve() -> Result<(), LimitError> {
    if !RESERVE.load(Ordering::Relaxed).is_null() {
        return Ok(());
    }
    // SAFETY: the size of the layout is not 0.
    let block = unsafe { System.alloc(RESERVE_LAYOUT) };
    if block.is_null() {
        return Err(LimitError::Memory);
    }
    replace_reserve(block);
    Ok(())
}

#[cold]
fn replace_reserve(block: *mut u8) {
    let previous = RESERVE.swap(block, Ordering::AcqRel);
    if !previous.is_null() {
        // SAFETY: the block has this layout, and the swap made this thread its only owner.
        unsafe { System.dealloc(previous, RESERVE_LAYOUT) };
    }
}

/// Whether this thread has allocated a block of more than [`MAX_SMALL_BYTES`] since the last call.
#[inline]
pub(crate) fn take_large_block_flag() -> bool {
    HAS_ALLOCATED_LARGE_BLOCK.take()
}

#[inline]
fn allocate_or_recover(size: usize, allocate: impl Fn() -> *mut u8) -> *mut u8 {
    if size > MAX_SMALL_BYTES {
        HAS_ALLOCATED_LARGE_BLOCK.set(true);
    }
    let block = allocate();
    if block.is_null() {
        return recover(&allocate);
    }
    block
}

#[cold]
fn recover(allocate: &dyn Fn() -> *mut u8) -> *mut u8 {
    replace_reserve(null_mut());
    let block = allocate();
    if block.is_null() {
        ExhaustionFlag::suspend_thread_if_watched();
    }
    block
}

// SAFETY: each method passes its arguments to `System` and returns the result. A failed `realloc`
// leaves the block valid, so it can be retried. Nothing here allocates or unwinds.
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        allocate_or_recover(layout.size(), move || unsafe { System.alloc(layout) })
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        allocate_or_recover(layout.size(), move || unsafe {
            System.alloc_zeroed(layout)
        })
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        allocate_or_recover(size, move || unsafe { System.realloc(block, layout, size) })
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { System.dealloc(block, layout) }
    }
}
