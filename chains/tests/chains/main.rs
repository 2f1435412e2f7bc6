//! §4.1 against explicit digraphs and exhaustive search.

mod atoms;
mod division;
mod limits;
mod oracle;
mod products;

use fsum_chains::Chain;

/// The chains of up to `height` states.
fn window(height: u64) -> Vec<Chain> {
    (1..=height).filter_map(Chain::new).collect()
}
