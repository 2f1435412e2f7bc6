//! What the library asks, each time that it looks at its limits.
//!
//! A solution set keeps its limits for life, and is asked many questions from many threads. So the
//! limits only point here, and each thread says when its own work must stop.

use std::cell::Cell;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

use fsum_language::LimitError;
use pyo3::prelude::*;

use super::pause::Pause;
use crate::fault::Fault;

thread_local! {
    static WATCH: Cell<Watch> = const { Cell::new(Watch::Idle) };
}

/// When the work on this thread must stop.
#[derive(Default)]
pub(super) enum Watch {
    #[default]
    Idle,
    /// An attempt with the GIL, which can start again elsewhere.
    Attempt { deadline: Instant, is_over: bool },
    /// Work with the GIL that cannot start again.
    Step {
        deadline: Option<Instant>,
        pause: Pause,
        interruption: Option<PyErr>,
    },
    /// Work on a thread of its own.
    Thread { is_abandoned: Arc<AtomicBool> },
}

pub(super) fn is_interrupted() -> bool {
    // It is taken out, as a signal handler may start work of its own.
    let mut watch = WATCH.take();
    let is_interrupted = watch.look();
    WATCH.set(watch);
    is_interrupted
}

impl Watch {
    /// Watches over some work. Gives its result, and the watch as the work left it.
    pub(super) fn over<T>(self, work: impl FnOnce() -> T) -> (T, Self) {
        let outer = WATCH.replace(self);
        let result = work();
        (result, WATCH.replace(outer))
    }

    /// Whether the work must stop. After one yes, the answer is always yes.
    fn look(&mut self) -> bool {
        match self {
            Self::Idle => false,
            Self::Attempt { deadline, is_over } => {
                *is_over = Instant::now() >= *deadline;
                *is_over
            }
            Self::Step {
                deadline,
                pause,
                interruption,
            } => {
                if interruption.is_none() {
                    *interruption = go_on(*deadline, pause).err();
                }
                interruption.is_some()
            }
            Self::Thread { is_abandoned } => is_abandoned.load(Ordering::Relaxed),
        }
    }
}

fn go_on(deadline: Option<Instant>, pause: &mut Pause) -> PyResult<()> {
    let now = Instant::now();
    if deadline.is_some_and(|deadline| now >= deadline) {
        return Err(Fault::from(LimitError::Time).into());
    }
    pause.take_if_due(now)
}
