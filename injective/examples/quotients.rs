//! Asks the same question modulo 2 and over N.

use fsum_injective::{F2, FormalSum, Injective, Limits, N, SolutionSet, divide, natural};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let a: FormalSum<N, Injective> = "C2 + L2".parse()?;
    let b: FormalSum<N, Injective> = "3C2 + 3L2".parse()?;
    let limits = Limits::default();

    let modulo_2 = divide(&a.reduce(F2), &b.reduce(F2), &limits)?;
    println!("solutions modulo 2: {}", modulo_2.count()?);

    for x in natural::divide(&a, &b, &limits)?.iter() {
        println!("over N, x = {}", x?);
    }
    Ok(())
}
