//! Pauses in work that holds the GIL, for other threads and for signals.

use std::time::{Duration, Instant};

use pyo3::prelude::*;

use crate::allocation::check_headroom;

/// Python hands the GIL only to a thread that has waited 5 ms for it, so shorter stretches would
/// never let one in.
const STRETCH: Duration = Duration::from_millis(20);
/// A loop over Python objects reads the clock once for so many.
const ITEMS_PER_LOOK: u32 = 1 << 10;

/// The next pause.
pub(crate) struct Pause {
    due: Instant,
}

impl Pause {
    pub(crate) fn after(start: Instant) -> Self {
        Self {
            due: start + STRETCH,
        }
    }

    /// The error is what a signal handler raised.
    pub(crate) fn take_if_due(&mut self, now: Instant) -> PyResult<()> {
        if now < self.due {
            return Ok(());
        }
        Python::attach(|py| {
            py.detach(|| ());
            *self = Self::after(Instant::now());
            py.check_signals()
        })
    }
}

/// The pauses of a loop that takes or makes one Python object at a time. They also end the loop
/// when the memory has run out.
#[derive(Default)]
pub(crate) struct Pauses {
    items: u32,
    next: Option<Pause>,
}

impl Pauses {
    pub(crate) fn after_item(&mut self) -> PyResult<()> {
        check_headroom()?;
        self.items += 1;
        if self.items < ITEMS_PER_LOOK {
            return Ok(());
        }
        self.items = 0;
        let now = Instant::now();
        let pause = self.next.get_or_insert(Pause::after(now));
        pause.take_if_due(now)
    }
}
