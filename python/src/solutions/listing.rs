//! A lazy list of the library as a Python iterator.
//!
//! The first item is [found](work::run) as any answer is. After a brief step, the next is taken in
//! place; after a long one, on a thread. A timeout is for all the steps together, and leaves out
//! the time between them.

use std::sync::Arc;
use std::time::{Duration, Instant};

use fsum_language::formal_sums::Solutions;
use fsum_language::{LimitError, Limits, Sum};
use pyo3::prelude::*;

use super::shape::Shape;
use crate::allocation::check_headroom;
use crate::fault::{Fault, Kind, Outcome};
use crate::settings::Settings;
use crate::work::{self, IteratorLock, Load, Pause};

/// To start a thread adds little to a step that takes this long.
const LONG_STEP: Duration = Duration::from_millis(2);

type List = Solutions<'static, Vec<Sum>>;
type Item = Option<Result<Vec<Sum>, LimitError>>;
type Start = Arc<dyn Fn(&Limits) -> Outcome<List> + Send + Sync>;

#[pyclass(frozen, module = "fsum._native")]
pub(crate) struct Listing(IteratorLock<Cursor>);

struct Cursor {
    shape: Shape,
    settings: Settings,
    state: State,
    /// What the next step is expected to be.
    load: Load,
    time_spent: Duration,
    pause: Pause,
}

enum State {
    Unstarted(Start),
    Running(List),
    /// A step failed or was interrupted. The list must not seem to have come to its end.
    Broken,
}

/// A list, and the item that was just drawn from it.
struct Drawn {
    list: List,
    item: Item,
}

impl Drawn {
    fn from(mut list: List) -> Self {
        let item = list.next();
        Self { list, item }
    }
}

impl Listing {
    pub(crate) fn new(
        shape: Shape,
        settings: Settings,
        load: Load,
        start: impl Fn(&Limits) -> Outcome<List> + Send + Sync + 'static,
    ) -> Self {
        Self(IteratorLock::new(Cursor {
            shape,
            settings,
            state: State::Unstarted(Arc::new(start)),
            load,
            time_spent: Duration::ZERO,
            pause: Pause::after(Instant::now()),
        }))
    }

    pub(crate) fn next(&self, py: Python<'_>) -> PyResult<Option<Py<PyAny>>> {
        self.0.run_step(py, |cursor| cursor.next(py))
    }
}

impl Cursor {
    fn next(&mut self, py: Python<'_>) -> PyResult<Option<Py<PyAny>>> {
        // A loop such as that of `list` does not pause by itself.
        self.pause.take_if_due(Instant::now())?;
        check_headroom()?;

        let start = Instant::now();
        let Drawn { list, item } = self.draw(py, start)?;
        let sums = item.transpose().map_err(Fault::from)?;
        self.state = State::Running(list);

        let time = start.elapsed();
        self.time_spent += time;
        self.load = if time < LONG_STEP {
            Load::Light
        } else {
            Load::Heavy
        };
        sums.map(|sums| self.shape.of_sums(py, sums)).transpose()
    }

    /// It leaves the state broken, for the caller to mend.
    fn draw(&mut self, py: Python<'_>, now: Instant) -> PyResult<Drawn> {
        let list = match std::mem::replace(&mut self.state, State::Broken) {
            State::Unstarted(start) => {
                self.settings = self.settings.or_current(py)?;
                return work::run(py, self.settings, self.load, move |limits| {
                    Ok(Drawn::from(start(limits)?))
                });
            }
            State::Running(list) => list,
            State::Broken => {
                let message = "this list was cut short, and cannot go on";
                return Err(Fault::new(Kind::Limit, message).into());
            }
        };
        let timeout = self.settings.timeout;
        let time_left = timeout.map(|all| all.saturating_sub(self.time_spent));
        let drawn = match self.load {
            Load::Light => work::in_place(now, time_left, || Drawn::from(list))?,
            Load::Heavy => work::on_thread(py, time_left, || Drawn::from(list))??,
        };
        // Not every step looks at the clock.
        if drawn.item.is_some() && time_left == Some(Duration::ZERO) {
            return Err(Fault::from(LimitError::Time).into());
        }
        Ok(drawn)
    }
}

#[pymethods]
impl Listing {
    fn __iter__(this: Py<Self>) -> Py<Self> {
        this
    }

    fn __next__(&self, py: Python<'_>) -> PyResult<Option<Py<PyAny>>> {
        self.next(py)
    }
}
