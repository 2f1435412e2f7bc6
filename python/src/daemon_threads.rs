//! Keeps a daemon thread from aborting the process when the interpreter exits.
//!
//! Before Python 3.14, a daemon thread that takes the GIL during finalization calls `pthread_exit`.
//! glibc implements that by unwinding the stack, and to unwind a Rust frame in that way aborts the
//! process. It can happen wherever this module runs Python code: a callback, an iterator,
//! `__index__`, `__repr__`, or a finalizer.
//!
//! Python 3.14 suspends such a thread instead. [`protect_current_thread`] has the same effect,
//! through a cleanup handler that glibc runs before it unwinds the first frame. Other C libraries
//! do not unwind.
#![allow(unsafe_code)]

/// Installs the handler, once for each thread. Call it before running any Python code.
#[inline]
pub(crate) fn protect_current_thread() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    glibc::HANDLER.with(|()| {});
}

#[cfg(all(target_os = "linux", target_env = "gnu"))]
mod glibc {
    use std::ffi::c_void;
    use std::ptr::null_mut;
    use std::time::Duration;

    /// `struct _pthread_cleanup_buffer` of `<pthread.h>`, which has four word-sized fields.
    type CleanupBuffer = [usize; 4];

    unsafe extern "C" {
        fn _pthread_cleanup_push(
            buffer: *mut CleanupBuffer,
            routine: extern "C" fn(*mut c_void),
            argument: *mut c_void,
        );
    }

    thread_local! {
        pub(super) static HANDLER: () = install_handler();
    }

    fn install_handler() {
        // glibc runs a handler when the unwinder has passed its buffer. A buffer that is not on the
        // stack counts as passed from the start.
        let buffer = Box::into_raw(Box::<CleanupBuffer>::default());
        // SAFETY: the buffer is never freed, so it outlives the thread's list of handlers.
        unsafe { _pthread_cleanup_push(buffer, suspend_if_finalizing, null_mut()) };
    }

    /// Python 3.10 also calls `pthread_exit` at the normal end of a thread.
    extern "C" fn suspend_if_finalizing(_argument: *mut c_void) {
        // SAFETY: this function needs no GIL, and may be called at any time.
        let is_finalizing = unsafe { pyo3::ffi::Py_IsInitialized() } == 0;
        if is_finalizing {
            loop {
                std::thread::sleep(Duration::MAX);
            }
        }
    }
}
