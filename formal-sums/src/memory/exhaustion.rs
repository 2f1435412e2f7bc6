//! Reports a failed allocation to another thread.

use std::cell::Cell;
use std::mem::DropGuard;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

thread_local! {
    static CURRENT_FLAG: Cell<Option<ExhaustionFlag>> = const { Cell::new(None) };
}

/// Set by [`Allocator`](super::Allocator) when a watched computation cannot allocate. That
/// computation never returns, so the thread that waits for it must poll the flag.
#[derive(Clone, Debug, Default)]
pub struct ExhaustionFlag(Arc<AtomicBool>);

impl ExhaustionFlag {
    /// Runs `work` under this flag, on this thread and on the [threads](crate::threads) it starts.
    pub fn watch<T>(&self, work: impl FnOnce() -> T) -> T {
        let outer_flag = CURRENT_FLAG.replace(Some(self.clone()));
        let _restore = DropGuard::new(outer_flag, |flag| CURRENT_FLAG.set(flag));
        work()
    }

    /// Whether a watched thread is suspended.
    pub fn is_set(&self) -> bool {
        self.0.load(Ordering::Acquire)
    }

    /// The flag that watches this thread.
    pub(crate) fn current() -> Option<Self> {
        let flag = CURRENT_FLAG.take();
        CURRENT_FLAG.set(flag.clone());
        flag
    }

    /// Returns only if no flag watches this thread.
    pub(super) fn suspend_thread_if_watched() {
        let Ok(Some(flag)) = CURRENT_FLAG.try_with(Cell::take) else {
            return;
        };
        flag.0.store(true, Ordering::Release);
        loop {
            // Unlike `park`, this never allocates.
            std::thread::sleep(Duration::MAX);
        }
    }
}
