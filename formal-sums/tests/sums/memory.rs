//! The allocator, when an allocation fails.

use std::hint::black_box;
use std::sync::Barrier;
use std::thread;

use formal_sums::memory::{Allocator, ExhaustionFlag};
use formal_sums::threads;

#[global_allocator]
static ALLOCATOR: Allocator = Allocator;

fn allocate_too_much() {
    black_box(Vec::<u8>::with_capacity(isize::MAX as usize));
}

/// Runs `work` on a watched thread, and returns once the flag is set.
fn wait_for_exhaustion(work: fn()) {
    let flag = ExhaustionFlag::default();
    let worker_flag = flag.clone();
    let worker = thread::spawn(move || worker_flag.watch(work));
    while !flag.is_set() {
        assert!(!worker.is_finished());
        thread::yield_now();
    }
}

#[test]
fn a_failed_allocation_sets_the_flag_of_its_thread() {
    wait_for_exhaustion(allocate_too_much);
}

#[test]
fn the_threads_of_an_operation_inherit_the_flag() {
    wait_for_exhaustion(|| {
        let caller = thread::current().id();
        // Each of the two threads must take one task.
        let barrier = Barrier::new(2);
        let run_task = |()| {
            barrier.wait();
            if thread::current().id() != caller {
                allocate_too_much();
            }
        };
        threads::with_count(2, || threads::map(vec![(), ()], run_task));
    });
}

#[test]
fn a_flag_watches_only_its_own_work() {
    let flag = ExhaustionFlag::default();
    flag.watch(|| black_box(vec![0; 100]));
    assert!(Vec::<u8>::new().try_reserve(isize::MAX as usize).is_err());
    assert!(!flag.is_set());
}
