//! Multiplies two sums of very long chains, and reads the product in atoms.

use fsum_chains::ChainSum;
use fsum_chains::atoms::{Parity, to_atoms};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let a: ChainSum = "L3 + L1000000000001".parse()?;
    let b: ChainSum = "L1 + L7 + L99 + L2000000000001".parse()?;
    let product = a * b;
    println!("{product}");
    for range in to_atoms(&product, Parity::Odd) {
        let (first, last) = range.into_inner();
        println!("holds Z_i for odd i from {first} to {last}");
    }
    Ok(())
}
