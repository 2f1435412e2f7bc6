//! Prints a table of how many systems on each number of states are irreducible.
//!
//! ```sh
//! cargo run --release -p fsum-transients --example census -- total 24
//! ```

use std::error::Error;
use std::process::ExitCode;

use fsum_transients::transformations::generate::Kind;
use fsum_transients::{Census, Limits};

const USAGE: &str = "usage: census total|partial|permutation|injective MOST_STATES";

/// This many terms allow 2 GiB of working memory.
const MAX_TERMS: usize = 1 << 26;

fn main() -> ExitCode {
    if let Err(error) = print_table() {
        eprintln!("{error}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}

fn print_table() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let (kind, most_states) = match &arguments[..] {
        [] => ("total", "18"),
        [kind, most_states] => (kind.as_str(), most_states.as_str()),
        _ => return Err(USAGE.into()),
    };
    let kind = match kind {
        "total" => Kind::Total,
        "partial" => Kind::Partial,
        "permutation" => Kind::Permutation,
        "injective" => Kind::Injective,
        _ => return Err(USAGE.into()),
    };
    let most_states: usize = most_states.parse().map_err(|_| USAGE)?;

    let limits = Limits::default().with_max_terms(MAX_TERMS);
    println!("| n | All | Irreducible | Reducible | Several factorisations |");
    println!("|--:|--:|--:|--:|--:|");
    for n in 2..=most_states {
        let census = Census::of(n, kind, &limits)?;
        let all = census.systems();
        let irreducible = census.irreducible();
        let reducible = all - irreducible;
        let several = census.with_several_factorisations();
        println!("| {n} | {all} | {irreducible} | {reducible} | {several} |");
    }
    Ok(())
}
