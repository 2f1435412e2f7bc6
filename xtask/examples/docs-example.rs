//! One `rust` block of the documentation, which `cargo xtask docs` saves at `FSUM_DOCS_EXAMPLE`.
#![deny(warnings)]

include!(env!("FSUM_DOCS_EXAMPLE"));
