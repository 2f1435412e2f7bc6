//! One large operation on all cores. No result depends on their number.
//!
//! The threads belong to the operation and end with it. A pool would be quicker to wake, but a
//! process that forks, as Python's `multiprocessing` does, would wait for ever for its threads.
//!
//! ```
//! use formal_sums::threads;
//!
//! assert_eq!(threads::map(vec![1, 2, 3], |n| n * n), [1, 4, 9]);
//! assert_eq!(threads::with_count(1, threads::count), 1);
//! ```

use std::cell::Cell;
use std::mem::DropGuard;
use std::num::NonZero;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::sync::{Arc, LazyLock, Mutex, PoisonError};
use std::thread::{Builder, available_parallelism, scope};
use std::time::Duration;

use crate::limits::{LimitError, Limits};
use crate::memory::ExhaustionFlag;

/// The variable that rayon reads, so that one setting holds for a whole program.
const VARIABLE: &str = "RAYON_NUM_THREADS";
/// What a main thread has, so that a task can go as deep on any thread.
const STACK_BYTES: usize = 8 << 20;
/// How often a thread that has run out of tasks looks for an interrupt.
const PATIENCE: Duration = Duration::from_millis(1);

static DEFAULT_COUNT: LazyLock<NonZero<usize>> = LazyLock::new(|| {
    let setting = std::env::var(VARIABLE).unwrap_or_default();
    let count = setting.parse().or_else(|_| available_parallelism());
    count.unwrap_or(NonZero::<usize>::MIN)
});

thread_local! {
    static COUNT: Cell<Option<usize>> = const { Cell::new(None) };
}

/// How many threads an operation that starts on this thread may use.
///
/// Outside [`with_count`], that is `RAYON_NUM_THREADS` if it is set, and else the number of cores.
/// Inside a task it is 1.
pub fn count() -> usize {
    COUNT.get().unwrap_or_else(|| DEFAULT_COUNT.get())
}

/// Does some work with at most this many threads for each operation. A program that keeps all
/// cores busy by itself passes 1.
pub fn with_count<T>(count: usize, work: impl FnOnce() -> T) -> T {
    let outer_count = COUNT.replace(Some(count.max(1)));
    let _restore = DropGuard::new(outer_count, |count| COUNT.set(count));
    work()
}

/// The result of each task, in order. To start a thread takes some 100 µs, so tasks should be long.
pub fn map<T: Send, R: Send>(tasks: Vec<T>, work: impl Fn(T) -> R + Sync) -> Vec<R> {
    let threads = count().min(tasks.len());
    let board = Board::new(tasks);
    let work_through = || {
        while let Some((index, task)) = board.take() {
            board.hand_in(index, work(task));
        }
    };
    run_on(threads, &work_through, &|| ());
    board.into_results().collect()
}

/// The result of each task, in order. A task must tick the limits that it is given, which pass an
/// interrupt of the calling thread on to the others.
///
/// # Errors
/// That of the first task to have one, in their order. Once a task has failed, no other starts.
pub fn try_map<T: Send, R: Send>(
    tasks: Vec<T>,
    limits: &Limits,
    work: impl Fn(T, &Limits) -> Result<R, LimitError> + Sync,
) -> Result<Vec<R>, LimitError> {
    let threads = count().min(tasks.len());
    let board = Board::new(tasks);
    let is_stopped = Arc::new(AtomicBool::new(false));
    let shared_limits = limits.clone().with_stop(is_stopped.clone());
    let work_through = || {
        while let Some((index, task)) = board.take() {
            let result = work(task, &shared_limits);
            if result.is_err() {
                board.withdraw_tasks();
            }
            board.hand_in(index, result);
        }
    };
    let pass_interrupt_on = || {
        if limits.tick(0).is_err() {
            is_stopped.store(true, Ordering::Relaxed);
        }
    };
    run_on(threads, &work_through, &pass_interrupt_on);
    board.into_results().collect()
}

/// Does `work` on this many threads, of which this is one. Then it calls `while_waiting` now and
/// then, until the others have finished.
fn run_on(threads: usize, work: &(dyn Fn() + Sync), while_waiting: &dyn Fn()) {
    if threads <= 1 {
        with_count(1, work);
        return;
    }
    // Nothing is sent: the channel closes when the last thread drops its end.
    let (is_working, all_finished) = channel::<()>();
    let exhaustion_flag = &ExhaustionFlag::current();
    scope(|scope| {
        for _ in 1..threads {
            let is_working = is_working.clone();
            let assist = move || {
                match exhaustion_flag {
                    Some(flag) => flag.watch(|| with_count(1, work)),
                    None => with_count(1, work),
                }
                drop(is_working);
            };
            let builder = Builder::new().stack_size(STACK_BYTES);
            // If the system has no more threads to give, fewer do the same work.
            if builder.spawn_scoped(scope, assist).is_err() {
                break;
            }
        }
        drop(is_working);
        with_count(1, work);
        while all_finished.recv_timeout(PATIENCE) == Err(RecvTimeoutError::Timeout) {
            while_waiting();
        }
    });
}

/// The tasks that no thread has taken yet, and the results so far. Each has its index.
struct Board<T, R> {
    tasks: Mutex<std::iter::Enumerate<std::vec::IntoIter<T>>>,
    results: Mutex<Vec<(usize, R)>>,
}

impl<T, R> Board<T, R> {
    fn new(tasks: Vec<T>) -> Self {
        Self {
            results: Mutex::new(Vec::with_capacity(tasks.len())),
            tasks: Mutex::new(tasks.into_iter().enumerate()),
        }
    }

    fn take(&self) -> Option<(usize, T)> {
        let mut tasks = self.tasks.lock().unwrap_or_else(PoisonError::into_inner);
        tasks.next()
    }

    fn withdraw_tasks(&self) {
        while self.take().is_some() {}
    }

    fn hand_in(&self, index: usize, result: R) {
        let mut results = self.results.lock().unwrap_or_else(PoisonError::into_inner);
        results.push((index, result));
    }

    fn into_results(self) -> impl Iterator<Item = R> {
        let results = self.results.into_inner();
        let results = results.unwrap_or_else(PoisonError::into_inner);
        let mut in_order: Vec<Option<R>> = results.iter().map(|_| None).collect();
        // Tasks are taken in their order, so the indices have no gap.
        for (index, result) in results {
            in_order[index] = Some(result);
        }
        in_order.into_iter().flatten()
    }
}
