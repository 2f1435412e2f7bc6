//! Bounds on the memory and time of whatever can blow up.

mod error;
mod memory_check;
mod scale;

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::time::{Duration, Instant};

pub use self::error::LimitError;
use self::memory_check::MemoryCheck;
pub use self::scale::Quantity;

/// How far an operation may go. The default allows 2^24 terms and any time.
///
/// One number, [`max_terms`](Self::max_terms), scales every bound on size.
///
/// ```
/// use formal_sums::{Limits, Quantity};
/// use std::time::Duration;
///
/// let limits = Limits::default().with_max_terms(1000).with_timeout(Duration::from_secs(5));
/// assert!(limits.check_terms(1001).is_err());
///
/// let refusal = limits.check_count(Quantity::States, 4001).unwrap_err();
/// assert_eq!(refusal.to_string(), "this needs more than the limit of 4000 states");
/// ```
#[derive(Clone, Debug)]
pub struct Limits {
    max_terms: usize,
    deadline: Option<Instant>,
    /// The time that each later question gets, unless the deadline is final.
    timeout: Option<Duration>,
    progress: Option<Arc<AtomicU64>>,
    is_interrupted: Option<fn() -> bool>,
    /// Stops the threads that share one operation.
    is_stopped: Option<Arc<AtomicBool>>,
    memory_check: Option<Arc<MemoryCheck>>,
}

impl Default for Limits {
    fn default() -> Self {
        Self::none().with_max_terms(scale::DEFAULT_TERMS)
    }
}

impl Limits {
    /// No limit but the address space.
    pub const fn none() -> Self {
        Self {
            max_terms: scale::ADDRESSABLE_TERMS,
            deadline: None,
            timeout: None,
            progress: None,
            is_interrupted: None,
            is_stopped: None,
            memory_check: None,
        }
    }

    /// Sets [`max_terms`](Self::max_terms).
    #[must_use]
    pub fn with_max_terms(self, max_terms: usize) -> Self {
        Self {
            max_terms: max_terms.min(scale::ADDRESSABLE_TERMS),
            ..self
        }
    }

    /// Stops work under these limits once `timeout` has passed from now.
    ///
    /// A [`SolutionSet`](crate::SolutionSet) that is made in that time does not expire: each
    /// question that is put to it gets the whole of `timeout` again.
    #[must_use]
    pub fn with_timeout(self, timeout: Duration) -> Self {
        Self {
            deadline: Instant::now().checked_add(timeout),
            timeout: Some(timeout),
            ..self
        }
    }

    /// Stops all work at `deadline`, later questions to a [`SolutionSet`](crate::SolutionSet)
    /// included. It replaces any timeout.
    #[must_use]
    pub fn with_deadline(self, deadline: Instant) -> Self {
        Self {
            deadline: Some(deadline),
            timeout: None,
            ..self
        }
    }

    /// The limits of a question that is put now, to a value that was made under these.
    ///
    /// A timeout starts again, and becomes a deadline, so that the steps of one question share it.
    #[must_use]
    pub fn renewed(&self) -> Self {
        let mut limits = self.clone();
        if let Some(timeout) = limits.timeout.take() {
            limits.deadline = Instant::now().checked_add(timeout);
        }
        limits
    }

    /// The time until the deadline, if there is one.
    pub fn time_left(&self) -> Option<Duration> {
        Some(self.deadline?.saturating_duration_since(Instant::now()))
    }

    /// Makes long work add its steps to `counter`, for another thread to show.
    #[must_use]
    pub fn with_progress(self, counter: Arc<AtomicU64>) -> Self {
        Self {
            progress: Some(counter),
            ..self
        }
    }

    /// Makes each [`tick`](Self::tick) ask `is_interrupted`. Once that says yes, the work stops as
    /// if its time were up.
    ///
    /// ```
    /// use formal_sums::{LimitError, Limits};
    /// use std::sync::atomic::{AtomicBool, Ordering};
    ///
    /// static STOP: AtomicBool = AtomicBool::new(false);
    /// let limits = Limits::default().with_interrupt(|| STOP.load(Ordering::Relaxed));
    /// assert_eq!(limits.tick(1), Ok(()));
    /// STOP.store(true, Ordering::Relaxed);
    /// assert_eq!(limits.renewed().tick(1), Err(LimitError::Time));
    /// ```
    #[must_use]
    pub fn with_interrupt(self, is_interrupted: fn() -> bool) -> Self {
        Self {
            is_interrupted: Some(is_interrupted),
            ..self
        }
    }

    /// Makes each size check also fail, with [`LimitError::Memory`], if the process has too little
    /// [memory](crate::memory) left for that size. Call it once for each computation, as it caches
    /// the last size that has passed.
    ///
    /// ```
    /// use formal_sums::{LimitError, Limits};
    ///
    /// let limits = Limits::none();
    /// assert_eq!(limits.check_terms(1 << 50), Ok(()));
    /// assert_eq!(limits.with_memory_check().check_terms(1 << 50), Err(LimitError::Memory));
    /// ```
    #[must_use]
    pub fn with_memory_check(self) -> Self {
        Self {
            memory_check: Some(Arc::default()),
            ..self
        }
    }

    /// Makes each tick fail once the flag is set. The tasks of a task keep its flag, as they run on
    /// its thread.
    pub(crate) fn with_stop(self, is_stopped: Arc<AtomicBool>) -> Self {
        Self {
            is_stopped: self.is_stopped.or(Some(is_stopped)),
            ..self
        }
    }

    /// The most terms in a sum. Its long numbers may together fill 32 bytes for each of these
    /// terms.
    pub fn max_terms(&self) -> usize {
        self.max_terms
    }

    /// The longest number: a quarter as many bits as there may be terms, and at least 2^16.
    pub fn max_bits(&self) -> usize {
        scale::most_bits(self.max_terms)
    }

    /// The most word operations that one operation sets out on: 256 for each term, and at least
    /// 2^32.
    pub fn max_steps(&self) -> u128 {
        scale::most_steps(self.max_terms)
    }

    /// The most of any other quantity.
    pub fn max_of(&self, quantity: Quantity) -> u128 {
        quantity.most(self.max_terms)
    }

    /// Checks that `bytes` more bytes are available, if the
    /// [memory check](Self::with_memory_check) is enabled.
    ///
    /// # Errors
    /// [`LimitError::Memory`].
    #[inline]
    pub fn check_memory(&self, bytes: u128) -> Result<(), LimitError> {
        match &self.memory_check {
            Some(memory_check) => memory_check.check(bytes),
            None => Ok(()),
        }
    }

    /// Admits this much of a quantity.
    ///
    /// # Errors
    /// [`LimitError::Size`] or [`LimitError::Memory`].
    #[inline]
    pub fn check_count(&self, quantity: Quantity, count: u128) -> Result<(), LimitError> {
        let limit = self.max_of(quantity);
        if count > limit {
            return Err(LimitError::Size { quantity, limit });
        }
        self.check_memory(count * quantity.peak_bytes_per_unit())
    }

    /// Admits a sum of this many terms.
    ///
    /// # Errors
    /// [`LimitError::Terms`] or [`LimitError::Memory`].
    #[inline]
    pub fn check_terms(&self, terms: u128) -> Result<(), LimitError> {
        let limit = self.max_terms;
        if terms > limit as u128 {
            return Err(LimitError::Terms { limit });
        }
        self.check_memory(terms * scale::PEAK_BYTES_PER_TERM)
    }

    /// Admits a sum whose lengths and coefficients have `bits` binary digits in all.
    ///
    /// # Errors
    /// [`LimitError::Terms`] or [`LimitError::Memory`].
    #[inline]
    pub fn check_size(&self, terms: u128, bits: u128) -> Result<(), LimitError> {
        // One number of the greatest length always fits.
        let further_bits = bits.saturating_sub(self.max_bits() as u128);
        self.check_terms(terms.max(scale::terms_in(further_bits)))
    }

    /// Admits a number of this length.
    ///
    /// # Errors
    /// [`LimitError::Bits`].
    #[inline]
    pub fn check_bits(&self, bits: usize) -> Result<(), LimitError> {
        if bits <= self.max_bits() {
            Ok(())
        } else {
            Err(LimitError::Bits {
                limit: self.max_bits(),
            })
        }
    }

    /// Admits an operation of this many steps, before it starts.
    ///
    /// # Errors
    /// [`LimitError::Steps`].
    #[inline]
    pub fn check_steps(&self, steps: u128) -> Result<(), LimitError> {
        if steps <= self.max_steps() {
            Ok(())
        } else {
            Err(LimitError::Steps {
                limit: self.max_steps(),
            })
        }
    }

    /// Reports `steps` of progress and looks at the clock. Long loops call this now and then.
    ///
    /// # Errors
    /// [`LimitError::Time`].
    #[inline]
    pub fn tick(&self, steps: u64) -> Result<(), LimitError> {
        if let Some(progress) = &self.progress {
            progress.fetch_add(steps, Ordering::Relaxed);
        }
        if let Some(is_interrupted) = self.is_interrupted
            && is_interrupted()
        {
            return Err(LimitError::Time);
        }
        if let Some(is_stopped) = &self.is_stopped
            && is_stopped.load(Ordering::Relaxed)
        {
            return Err(LimitError::Time);
        }
        match self.deadline {
            Some(deadline) if Instant::now() >= deadline => Err(LimitError::Time),
            _ => Ok(()),
        }
    }
}
