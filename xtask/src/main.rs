//! `cargo xtask`: the chores of the workspace.

mod docs;
mod peers;
mod python;
mod release;
mod workspace;

use std::path::PathBuf;

use anyhow::Result;
use clap::Parser;

use crate::docs::Stale;
use crate::workspace::{cargo, run};

#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Run every example in the README and docs/, compare the output shown, and build rustdoc
    Docs {
        /// Rewrite stale output, and do not fail on it
        #[arg(long)]
        update: bool,
    },
    /// Package and test each published crate, and build and test the release wheel
    Release,
    /// Try the Python package in Sage, and on a Dask cluster on this machine
    Python,
    /// Run the criterion benchmarks of every layer
    Bench {
        /// Passed to criterion, such as a filter
        #[arg(allow_hyphen_values = true)]
        arguments: Vec<String>,
    },
    /// Time the same work here and in BRiAl, M4RI, GAP, CP-SAT and BoolNet
    Peers {
        /// Only these comparisons
        only: Vec<peers::Comparison>,
        /// Multiply the size of each input by ten, and leave the peers out
        #[arg(long)]
        tenfold: bool,
        /// The .bnet files to put to BoolNet, in place of random networks
        #[arg(long, value_name = "FILE", num_args = 1..)]
        networks: Vec<PathBuf>,
    },
}

fn main() -> Result<()> {
    match Task::parse() {
        Task::Docs { update: true } => docs::check(Stale::Rewrite),
        Task::Docs { update: false } => docs::check(Stale::Fail),
        Task::Release => release::check(),
        Task::Python => python::try_with_neighbours(),
        Task::Bench { arguments } => run(cargo()
            .args(["bench", "--bench", "*", "--"])
            .args(arguments)),
        // The timings are of this very program, so it must be the optimised one.
        Task::Peers { .. } if cfg!(debug_assertions) => run(cargo()
            // The names of files are the caller's.
            .current_dir(std::env::current_dir()?)
            .args(["run", "-q", "--release", "-p", "xtask", "--"])
            .args(std::env::args().skip(1))),
        Task::Peers {
            only,
            tenfold,
            networks,
        } => peers::compare(&only, tenfold, networks),
    }
}
