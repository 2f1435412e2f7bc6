//! For which `m` does squaring modulo `m` divide squaring modulo 91?

use fsum_transients::{Limits, PartialMap, SolutionSet, divide};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let squaring = |m: usize| PartialMap::new((0..m).map(|n| Some(n * n % m)));
    let b = squaring(91)?.components();
    for m in 2..=13 {
        let quotients = divide(&squaring(m)?.components(), &b, &Limits::default())?;
        match quotients.solution()? {
            Some(x) => println!("{m}: x = {x}"),
            None => println!("{m}: {}", quotients.obstruction().expect("there is no x")),
        }
    }
    Ok(())
}
