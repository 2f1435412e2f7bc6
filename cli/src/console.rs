//! All that the command writes: results, notes, progress and files. It also holds the command to
//! its time.

use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::path::Path;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use fsum_language::{LimitError, Limits};
use indicatif::{HumanCount, ProgressBar};

use crate::arguments::Options;
use crate::failure::{Failure, Outcome};
use crate::output_file::{self, Replacement};
use crate::status::Status;

/// How long one answer may take, when `--timeout` is not given.
const DEFAULT_TIME: Duration = Duration::from_secs(60);
/// Past the deadline, the work has this long to stop by itself.
const GRACE: Duration = Duration::from_millis(200);
/// A write has this long to end. A reader that takes no more must not keep the command alive.
const GRACE_FOR_A_WRITE: Duration = Duration::from_secs(1);
/// Work that is done sooner shows no progress.
const QUIET_TIME: Duration = Duration::from_secs(1);
const TICK: Duration = Duration::from_millis(50);
/// No signal cuts a write this short (`PIPE_BUF` in POSIX).
const UNBROKEN_BYTES: usize = 512;

/// What a limit on time is for.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Work {
    Answer,
    /// By default it may take as long as it needs.
    List,
}

/// What `--timeout` says.
#[derive(Clone, Copy)]
enum Timeout {
    Default,
    ForAll(Duration),
    ForEachAnswer(Duration),
}

#[derive(Clone)]
pub(crate) struct Console {
    start: Instant,
    timeout: Timeout,
    /// The steps done, if there is a terminal to show them on.
    steps: Option<Arc<AtomicU64>>,
    /// The spinner, once it shows. Whoever writes holds this lock, so no line is cut short.
    pen: Arc<Mutex<Option<ProgressBar>>>,
    /// Whether the time or an interrupt is ending the process.
    is_halted: Arc<AtomicBool>,
    /// What the message starts with, if the time ends the process.
    known: Arc<Mutex<Option<String>>>,
}

impl Console {
    pub(crate) fn start(options: &Options) -> Self {
        let timeout = match options.timeout {
            None => Timeout::Default,
            Some(time) if options.keep_going => Timeout::ForEachAnswer(time),
            Some(time) => Timeout::ForAll(time),
        };
        let console = Self {
            start: Instant::now(),
            timeout,
            steps: io::stderr().is_terminal().then(Arc::default),
            pen: Arc::default(),
            is_halted: Arc::default(),
            known: Arc::default(),
        };
        if matches!(timeout, Timeout::ForAll(_)) || console.steps.is_some() {
            let watcher = console.clone();
            // Without this thread, the work still looks at the clock itself.
            _ = std::thread::Builder::new().spawn(move || watcher.watch());
        }
        console
    }

    fn watch(self) {
        loop {
            std::thread::sleep(TICK);
            let elapsed = self.start.elapsed();
            if let Timeout::ForAll(time) = self.timeout
                && elapsed.saturating_sub(time) > GRACE
            {
                self.halt();
                self.exit_for_time();
            }
            if elapsed >= QUIET_TIME
                && let Ok(mut pen) = self.pen.try_lock()
            {
                self.show_progress(&mut pen);
            }
        }
    }

    fn exit_for_time(&self) -> ! {
        let mut failure = Failure::from(LimitError::Time);
        if let Some(known) = self.known().take() {
            failure = failure.within(known);
        }
        std::process::exit(explain(failure) as i32)
    }

    /// What is known while some work runs. Work that stops in time can take longer than [`GRACE`]
    /// to free its memory, and so cannot always say that itself.
    pub(crate) fn known(&self) -> MutexGuard<'_, Option<String>> {
        self.known.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Makes it safe to end the process: no file and no line is left unfinished.
    fn halt(&self) {
        self.is_halted.store(true, Ordering::SeqCst);
        output_file::abandon();
        let start = Instant::now();
        while start.elapsed() < GRACE_FOR_A_WRITE {
            if let Ok(mut pen) = self.pen.try_lock() {
                clear(&mut pen);
                // The lock is never given back, so nothing more is written.
                std::mem::forget(pen);
                return;
            }
            std::thread::sleep(TICK);
        }
    }

    /// Makes an interrupt [halt](Self::halt) first. That takes a thread, which slows the allocator,
    /// so it waits until there is output to protect.
    fn guard_output(&self) {
        #[cfg(unix)]
        {
            static GUARD: std::sync::Once = std::sync::Once::new();
            GUARD.call_once(|| {
                let console = self.clone();
                // If this fails, an interrupt still ends the process.
                _ = crate::interrupt::intercept(move || console.halt());
            });
        }
    }

    fn show_progress(&self, spinner: &mut Option<ProgressBar>) {
        let Some(steps) = &self.steps else { return };
        let steps = HumanCount(steps.load(Ordering::Relaxed));
        let seconds = self.start.elapsed().as_secs();
        let spinner = spinner.get_or_insert_with(ProgressBar::new_spinner);
        spinner.set_message(format!("working: {seconds} s, {steps} steps"));
        spinner.tick();
    }

    /// Adds the clock and the progress counter. The time for one answer counts from now.
    pub(crate) fn timed(&self, limits: &Limits, work: Work) -> Limits {
        let mut limits = limits.clone();
        if let Some(steps) = &self.steps {
            limits = limits.with_progress(steps.clone());
        }
        let deadline = match (self.timeout, work) {
            (Timeout::ForAll(time), _) => self.start.checked_add(time),
            (Timeout::ForEachAnswer(time), _) => Instant::now().checked_add(time),
            (Timeout::Default, Work::Answer) => Some(Instant::now() + DEFAULT_TIME),
            (Timeout::Default, Work::List) => None,
        };
        match deadline {
            Some(deadline) => limits.with_deadline(deadline),
            None => limits,
        }
    }

    fn pen(&self) -> MutexGuard<'_, Option<ProgressBar>> {
        while self.is_halted.load(Ordering::SeqCst) {
            std::thread::park();
        }
        let mut pen = self.pen.lock().unwrap_or_else(PoisonError::into_inner);
        clear(&mut pen);
        pen
    }

    /// Writes whole lines to standard output.
    pub(crate) fn print(&self, lines: &str) -> Outcome<()> {
        if lines.len() > UNBROKEN_BYTES {
            self.guard_output();
        }
        let _pen = self.pen();
        let mut stdout = io::stdout().lock();
        let written = stdout.write_all(lines.as_bytes());
        // The flush at exit would ignore an error.
        let flushed = written.and_then(|()| stdout.flush());
        flushed.map_err(Failure::from_stdout_error)
    }

    /// Writes one line to standard output, piece by piece.
    pub(crate) fn print_long_line(&self, line: &dyn Display) -> Outcome<()> {
        self.guard_output();
        let _pen = self.pen();
        let written = writeln!(io::stdout().lock(), "{line}");
        written.map_err(Failure::from_stdout_error)
    }

    pub(crate) fn note(&self, note: &str) {
        let _pen = self.pen();
        _ = writeln!(io::stderr(), "note: {note}");
    }

    /// Replaces a file whole, or not at all. `-` is standard output.
    pub(crate) fn save(&self, path: &Path, content: &str) -> Outcome<()> {
        if output_file::is_standard_output(path) {
            return self.print(content);
        }
        let mut file = self.start_file(path)?;
        let _pen = self.pen();
        let written = file.write(content.as_bytes());
        let finished = written.and_then(|()| file.finish());
        finished.map_err(|error| Failure::of_writing(path, &error))
    }

    /// Starts to replace a file. An interrupt leaves the old one.
    pub(crate) fn start_file(&self, path: &Path) -> Outcome<Replacement> {
        self.guard_output();
        Replacement::start(path).map_err(|error| Failure::of_writing(path, &error))
    }

    /// Reports a failure, and gives the exit status.
    pub(crate) fn finish(&self, outcome: Outcome<Status>) -> Status {
        // The lock is never given back, so the spinner stays away.
        std::mem::forget(self.pen());
        outcome.unwrap_or_else(explain)
    }

    /// Reports a failure and exits, without waiting for other threads.
    pub(crate) fn exit(&self, failure: Failure) -> ! {
        std::process::exit(self.finish(Err(failure)) as i32)
    }
}

fn clear(spinner: &mut Option<ProgressBar>) {
    if let Some(spinner) = spinner.take() {
        spinner.finish_and_clear();
    }
}

/// Prints the message of a failure, and returns its exit status.
pub(crate) fn explain(failure: Failure) -> Status {
    match failure {
        Failure::ClosedPipe => Status::Done,
        Failure::Input(message) => {
            _ = writeln!(io::stderr(), "error: {message}");
            Status::BadInput
        }
        Failure::Limit(message) => {
            _ = writeln!(
                io::stderr(),
                "limit: {message}\nThis says nothing about the answer."
            );
            Status::Limit
        }
    }
}
