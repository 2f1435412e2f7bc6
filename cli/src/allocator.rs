//! The library's allocator, with three changes. A failure that it cannot recover from exits with
//! the status of a limit. The other two save page faults, and `cargo xtask peers dense sparse` pays
//! for each:
//!
//! - A large block asks for large pages, which takes a quarter off the command on a sparse product.
//! - Freed blocks stay in the heap, which takes a tenth off it on a dense product.
//!
//! Allocators that do this by themselves reserve so much address space that large inputs fail under
//! `ulimit -v`.
#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout};
use std::ops::Range;

use fsum_language::formal_sums::memory;

use crate::output_file;
use crate::status::Status;

/// No smaller block can hold a large page.
const LARGE_BLOCK: usize = 2 << 20;

struct Allocator;

#[global_allocator]
static ALLOCATOR: Allocator = Allocator;

/// Keeps blocks in the heap, where their pages are used again.
pub(crate) fn tune() {
    #[cfg(target_env = "gnu")]
    {
        /// The largest block that glibc can be told to keep there.
        const LARGEST_IN_HEAP: i32 = 32 << 20;
        /// How much the heap keeps beyond what is in use.
        const SPARE: i32 = 8 << 20;
        // SAFETY: no other thread runs yet, and these settings change only where later blocks lie.
        unsafe {
            libc::mallopt(libc::M_MMAP_THRESHOLD, LARGEST_IN_HEAP);
            libc::mallopt(libc::M_TOP_PAD, SPARE);
        }
        // The advice on this block stays with the heap, for the smaller blocks that take its place.
        let block = Vec::<u8>::with_capacity(SPARE as usize);
        drop(std::hint::black_box(block));
    }
}

/// Passes on what the library's allocator returned for `size` bytes.
#[inline]
fn received(block: *mut u8, size: usize) -> *mut u8 {
    if block.is_null() {
        exit_for_memory();
    }
    if size >= LARGE_BLOCK {
        ask_for_large_pages(block, size);
    }
    block
}

#[cold]
fn exit_for_memory() -> ! {
    output_file::try_abandon();
    let message = "limit: out of memory\nThis says nothing about the answer.\n";
    // SAFETY: the pointer and the length are those of the message. Nothing here allocates.
    unsafe {
        libc::write(libc::STDERR_FILENO, message.as_ptr().cast(), message.len());
        libc::_exit(Status::Limit as i32)
    }
}

#[cold]
fn ask_for_large_pages(block: *mut u8, size: usize) {
    // SAFETY: `sysconf` only reads a setting.
    let Ok(page @ 1..) = usize::try_from(unsafe { libc::sysconf(libc::_SC_PAGESIZE) }) else {
        return;
    };
    let pages = pages_of(block.addr()..block.addr() + size, page);
    // SAFETY: the pages hold the block, so they exist. The advice changes no content and no
    // permission, and if it is refused, the pages stay as they are.
    unsafe {
        libc::madvise(
            block.with_addr(pages.start).cast(),
            pages.len(),
            libc::MADV_HUGEPAGE,
        )
    };
}

/// The addresses of the pages that hold some of a block. Advice on fewer would split its mapping,
/// and then it could grow only by a copy.
fn pages_of(block: Range<usize>, page: usize) -> Range<usize> {
    block.start / page * page..block.end.next_multiple_of(page)
}

// SAFETY: each method hands its arguments to `memory::Allocator`, and returns what that returns.
unsafe impl GlobalAlloc for Allocator {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        received(unsafe { memory::Allocator.alloc(layout) }, layout.size())
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        received(
            unsafe { memory::Allocator.alloc_zeroed(layout) },
            layout.size(),
        )
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        received(
            unsafe { memory::Allocator.realloc(block, layout, size) },
            size,
        )
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { memory::Allocator.dealloc(block, layout) }
    }
}

#[cfg(test)]
mod tests {
    use super::{LARGE_BLOCK, pages_of};

    #[test]
    fn advice_goes_to_just_the_pages_of_the_block_for_any_size_of_page() {
        for page in [1 << 12, 1 << 14, 1 << 16] {
            for start in [page, page + 16, 2 * page - 16] {
                for size in [16, page, LARGE_BLOCK, LARGE_BLOCK + 24] {
                    let block = start..start + size;
                    let holds_some = |first: &usize| block.start < first + page;
                    let expected: Vec<usize> =
                        (0..block.end).step_by(page).filter(holds_some).collect();
                    let advised = pages_of(block.clone(), page);
                    assert_eq!(advised.len(), expected.len() * page);
                    assert!(advised.step_by(page).eq(expected));
                }
            }
        }
    }

    #[test]
    fn a_large_block_starts_at_zero_and_keeps_its_content_as_it_grows() {
        let mut block = vec![0_u8; LARGE_BLOCK + 1];
        assert!(block.iter().all(|&byte| byte == 0));
        block.fill(7);
        block.reserve_exact(4 * LARGE_BLOCK);
        assert!(block.iter().all(|&byte| byte == 7));
    }
}
