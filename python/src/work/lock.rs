//! Lets several threads share one iterator, whose steps may release the GIL.

use std::mem::DropGuard;
use std::sync::{Mutex, PoisonError, TryLockError};
use std::thread::{self, ThreadId};
use std::time::Duration;

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

/// How long a thread sleeps before it tries the lock again.
const RETRY_INTERVAL: Duration = Duration::from_millis(1);

thread_local! {
    static THREAD_ID: ThreadId = thread::current().id();
}

/// A mutex whose waiters release the GIL and handle signals.
pub(crate) struct IteratorLock<T> {
    value: Mutex<T>,
    owner: Mutex<Option<ThreadId>>,
}

impl<T> IteratorLock<T> {
    pub(crate) fn new(value: T) -> Self {
        Self {
            value: Mutex::new(value),
            owner: Mutex::new(None),
        }
    }

    /// Runs `step` once no other thread is running one.
    pub(crate) fn run_step<R>(
        &self,
        py: Python<'_>,
        step: impl FnOnce(&mut T) -> PyResult<R>,
    ) -> PyResult<R> {
        let current_thread = Some(THREAD_ID.with(|id| *id));
        let owner = || self.owner.lock().unwrap_or_else(PoisonError::into_inner);
        let mut value = loop {
            match self.value.try_lock() {
                Ok(value) => break value,
                Err(TryLockError::Poisoned(poisoned)) => break poisoned.into_inner(),
                // A signal handler has called the iterator that it interrupted.
                Err(TryLockError::WouldBlock) if *owner() == current_thread => {
                    return Err(PyValueError::new_err("iterator already executing"));
                }
                Err(TryLockError::WouldBlock) => {
                    py.detach(|| thread::sleep(RETRY_INTERVAL));
                    py.check_signals()?;
                }
            }
        };
        *owner() = current_thread;
        let _release = DropGuard::new((), |()| *owner() = None);
        step(&mut value)
    }
}
