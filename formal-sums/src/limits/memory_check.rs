//! Compares the sizes that a computation checks with the memory that is left.
//!
//! A size is either about to be allocated, or is that of a growing table, which will soon double.
//! In both cases the computation needs about that many more bytes.

use std::sync::atomic::{AtomicU64, Ordering};

use super::LimitError;
use crate::memory;

/// A query takes some system calls, so it asks for 1/8 more than is needed. The next one waits
/// until a size passes that, or a large block has been allocated.
const GROWTH_DIVISOR: u64 = 8;

#[derive(Debug, Default)]
pub(super) struct MemoryCheck {
    /// What the last query found to be available.
    available_bytes: AtomicU64,
}

impl MemoryCheck {
    pub(super) fn check(&self, bytes: u128) -> Result<(), LimitError> {
        memory::check_reserve()?;
        if bytes <= memory::MAX_SMALL_BYTES as u128 {
            return Ok(());
        }
        let bytes = u64::try_from(bytes).unwrap_or(u64::MAX);
        let is_stale = memory::take_large_block_flag();
        if !is_stale && bytes <= self.available_bytes.load(Ordering::Relaxed) {
            return Ok(());
        }

        let requested_bytes = bytes.saturating_add(bytes / GROWTH_DIVISOR);
        if !memory::is_available(requested_bytes) {
            self.available_bytes.store(0, Ordering::Relaxed);
            return Err(LimitError::Memory);
        }
        self.available_bytes
            .store(requested_bytes, Ordering::Relaxed);
        Ok(())
    }
}
