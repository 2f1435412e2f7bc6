//! The checks before a release, which take too long for every CI run.

mod crates;
mod wheel;

use anyhow::Result;

pub(crate) fn check() -> Result<()> {
    crates::check()?;
    wheel::check()
}
