//! `fsum._native`: the conversions between Python and `fsum_language`. It holds no mathematics.
//!
//! `System` and `SolutionSet` are public as they stand here, and their doc comments are their
//! docstrings. The modules in `python/fsum` wrap everything else. All calls into the library go
//! through [`work`].

mod allocation;
mod atoms;
mod coefficients;
mod daemon_threads;
mod fault;
mod files;
mod generate;
mod numbers;
mod pictures;
mod settings;
mod solutions;
mod system;
mod theory;
mod work;

use fsum_language::formal_sums::memory::Allocator;
use pyo3::prelude::*;

#[global_allocator]
static ALLOCATOR: Allocator = Allocator;

// The module is not tested on free-threaded builds of Python.
#[pymodule(gil_used = true)]
mod _native {
    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::{
        atoms::Algebra,
        coefficients::{coefficients_of_question, common_coefficients},
        files::{Reader, Records, convert, most_bytes},
        generate::{Generation, start},
        numbers::scalar_as_int,
        pictures::{draw_file, draw_map, draw_system},
        settings::Settings,
        solutions::{Bounds, Listing, SolutionSet, divide, solve},
        system::{System, chain, cycle, evaluate, most_states},
        theory::{compare, info, reduce},
    };

    #[pymodule_init]
    fn init(module: &Bound<'_, PyModule>) -> PyResult<()> {
        module.add("__version__", env!("CARGO_PKG_VERSION"))?;
        module.add("block", crate::settings::block(module.py())?)
    }
}
