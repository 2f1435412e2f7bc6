//! §2.2 and the packed transforms, against their definitions.

mod algebras;
mod foreign;
mod grid;
mod orders;

use proptest::prelude::ProptestConfig;
use proptest::test_runner::RngSeed;

/// A property test of this many cases, which are the same on every run.
fn seeded(cases: u32) -> ProptestConfig {
    let mut config = ProptestConfig::with_cases(cases);
    config.rng_seed = RngSeed::Fixed(22);
    config.failure_persistence = None;
    config
}
