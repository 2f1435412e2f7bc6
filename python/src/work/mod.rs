//! Calls the library so that other threads go on, Ctrl-C is heard, and a timeout holds.
//!
//! The library stops only where it looks at its limits, and some of its steps take seconds between
//! two looks. So long work gets a thread of its own. The caller waits without the GIL, and can walk
//! away at any moment; the thread then stops at its next look.
//!
//! To start a thread costs more than most questions do. So work on small inputs is first tried in
//! place, and starts again on a thread if it is not done in a millisecond. Both run under the same
//! limits on size, so the answer does not depend on which of them gave it.

mod load;
mod lock;
mod pause;
mod watch;

use std::mem::DropGuard;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Receiver, RecvTimeoutError, sync_channel};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

use fsum_language::formal_sums::memory::ExhaustionFlag;
use fsum_language::{LimitError, Limits, Sum};
use pyo3::prelude::*;

pub(crate) use self::load::{Load, fits_in_words};
pub(crate) use self::lock::IteratorLock;
pub(crate) use self::pause::{Pause, Pauses};
use self::watch::Watch;
use crate::allocation::check_headroom;
use crate::fault::{Fault, Kind, Outcome};
use crate::settings::Settings;

/// What an attempt in place may waste. It is well below the time for which Python's own threads
/// hold the GIL.
const ATTEMPT_TIME: Duration = Duration::from_millis(1);
/// How often a caller that waits looks for a signal.
const SIGNAL_INTERVAL: Duration = Duration::from_millis(25);
/// As much as the main thread has on Linux.
const STACK_BYTES: usize = 8 << 20;

/// Answers a question, under these settings and then those of the current block.
pub(crate) fn run<T: Send + 'static>(
    py: Python<'_>,
    settings: Settings,
    load: Load,
    question: impl Fn(&Limits) -> Outcome<T> + Send + 'static,
) -> PyResult<T> {
    Ok(try_run(py, settings, load, question)??)
}

/// As [`run`], but keeps a fault of the question apart from a signal that interrupts it.
pub(crate) fn try_run<T: Send + 'static>(
    py: Python<'_>,
    settings: Settings,
    load: Load,
    question: impl Fn(&Limits) -> Outcome<T> + Send + 'static,
) -> PyResult<Outcome<T>> {
    let settings = settings.or_current(py)?;
    let limits = settings.limits().with_interrupt(watch::is_interrupted);
    if let Err(fault) = check_headroom() {
        return Ok(Err(fault));
    }
    if load == Load::Light {
        let attempt = Watch::Attempt {
            deadline: Instant::now() + ATTEMPT_TIME,
            is_over: false,
        };
        let (outcome, attempt) = attempt.over(|| question(&limits));
        // Work that was cut short may still return something, such as a shorter description.
        if let Watch::Attempt { is_over: false, .. } = attempt {
            return Ok(outcome);
        }
    }
    let outcome = on_thread(py, settings.timeout, move || question(&limits))?;
    Ok(outcome.flatten())
}

/// [`run`], for a call that has no keywords for limits.
pub(crate) fn run_in_block<T: Send + 'static>(
    py: Python<'_>,
    load: Load,
    question: impl Fn(&Limits) -> Outcome<T> + Send + 'static,
) -> PyResult<T> {
    run(py, Settings::default(), load, question)
}

/// One pass over a sum. No timeout holds for it, so a result can always be printed and stored.
pub(crate) fn pass_over<T: Send + 'static>(
    py: Python<'_>,
    sum: &Sum,
    pass: fn(&Sum) -> T,
) -> PyResult<T> {
    check_headroom()?;
    if Load::of_sums([sum]) == Load::Light {
        return Ok(pass(sum));
    }
    let sum = sum.clone();
    Ok(on_thread(py, None, move || pass(&sum))??)
}

/// Does work on a thread of its own. The fault is a time or memory limit, and the error a signal.
pub(crate) fn on_thread<T: Send + 'static>(
    py: Python<'_>,
    timeout: Option<Duration>,
    work: impl FnOnce() -> T + Send + 'static,
) -> PyResult<Outcome<T>> {
    let deadline = timeout.and_then(|timeout| Instant::now().checked_add(timeout));
    // The worker stops once this function has returned, for whatever reason.
    let is_abandoned = DropGuard::new(Arc::<AtomicBool>::default(), |flag| {
        flag.store(true, Ordering::Relaxed);
    });
    let watch = Watch::Thread {
        is_abandoned: Arc::clone(&is_abandoned),
    };
    let (sender, mut receiver) = sync_channel(1);
    let (thread, exhaustion) = spawn_worker(move || {
        let (result, _) = watch.over(work);
        // Nobody receives the result of abandoned work.
        _ = sender.send(result);
    })?;

    let result = wait(py, &mut receiver, deadline, &exhaustion)?;
    Ok(result.map(|result| {
        result.unwrap_or_else(|| {
            let panic = thread.join().expect_err("only a panic sends no result");
            std::panic::resume_unwind(panic)
        })
    }))
}

/// Starts a thread. The flag is set if it runs out of memory, and then it never ends.
pub(crate) fn spawn_worker(
    work: impl FnOnce() + Send + 'static,
) -> Outcome<(JoinHandle<()>, ExhaustionFlag)> {
    let exhaustion = ExhaustionFlag::default();
    let flag = exhaustion.clone();
    let builder = std::thread::Builder::new().stack_size(STACK_BYTES);
    match builder.spawn(move || flag.watch(work)) {
        Ok(thread) => Ok((thread, exhaustion)),
        Err(error) => Err(Fault::new(Kind::Limit, error).within("cannot start a thread")),
    }
}

/// Waits for a message from a worker, without the GIL. It is `None` if the worker has ended.
///
/// The fault is that the `deadline` has passed or `exhaustion` is set. The error is a signal.
pub(crate) fn wait<T: Send>(
    py: Python<'_>,
    receiver: &mut Receiver<T>,
    deadline: Option<Instant>,
    exhaustion: &ExhaustionFlag,
) -> PyResult<Outcome<Option<T>>> {
    loop {
        // A message that was sent before the flag was set is still delivered.
        let is_exhausted = exhaustion.is_set();
        if let Ok(message) = receiver.try_recv() {
            return Ok(Ok(Some(message)));
        }
        if is_exhausted {
            return Ok(Err(LimitError::Memory.into()));
        }
        let time_left = deadline.map_or(Duration::MAX, |end| end - Instant::now());
        let receiver = &mut *receiver;
        match py.detach(move || receiver.recv_timeout(time_left.min(SIGNAL_INTERVAL))) {
            Err(RecvTimeoutError::Timeout) if time_left > SIGNAL_INTERVAL => py.check_signals()?,
            Err(RecvTimeoutError::Timeout) => return Ok(Err(LimitError::Time.into())),
            message => return Ok(Ok(message.ok())),
        }
    }
}

/// Does work that is probably brief, and cannot start again: one step of a list. If it drags on, it
/// [pauses](Pause) as Python's own code does.
pub(crate) fn in_place<T>(
    start: Instant,
    timeout: Option<Duration>,
    work: impl FnOnce() -> T,
) -> PyResult<T> {
    let step = Watch::Step {
        deadline: timeout.and_then(|timeout| start.checked_add(timeout)),
        pause: Pause::after(start),
        interruption: None,
    };
    let (result, step) = step.over(work);
    match step {
        Watch::Step {
            interruption: Some(error),
            ..
        } => Err(error),
        _ => Ok(result),
    }
}
