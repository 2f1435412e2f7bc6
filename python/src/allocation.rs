//! Makes a lack of memory on the calling thread an exception.
//!
//! No worker can be suspended there, and most of PyO3's constructors panic if Python cannot
//! allocate. So small objects are made only while some memory is free, and a text of any length is
//! made by a constructor that can fail.

use std::cell::Cell;

use fsum_language::LimitError;
use fsum_language::formal_sums::memory;
use pyo3::prelude::*;
use pyo3::types::PyString;

use crate::fault::Outcome;

/// Python's allocations bypass our allocator, so a periodic trial allocation tests the headroom.
const CALLS_PER_PROBE: u32 = 256;
const HEADROOM_BYTES: u64 = 4 << 20;

thread_local! {
    static CALLS_SINCE_PROBE: Cell<u32> = const { Cell::new(0) };
}

/// Call it for each result, as the caller may keep them all, which no limit on one would notice.
pub(crate) fn check_headroom() -> Outcome<()> {
    memory::check_reserve()?;
    let call_count = CALLS_SINCE_PROBE.get();
    if call_count < CALLS_PER_PROBE {
        CALLS_SINCE_PROBE.set(call_count + 1);
        return Ok(());
    }
    if !memory::fits_address_space(HEADROOM_BYTES) {
        return Err(LimitError::Memory.into());
    }
    CALLS_SINCE_PROBE.set(0);
    Ok(())
}

/// A text that raises `MemoryError` if Python cannot copy it.
pub(crate) struct LongText(pub(crate) String);

impl<'py> IntoPyObject<'py> for LongText {
    type Target = PyString;
    type Output = Bound<'py, PyString>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        PyString::from_bytes(py, self.0.as_bytes())
    }
}
