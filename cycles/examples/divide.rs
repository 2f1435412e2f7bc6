//! Solves `(C3 + C10)·x = C3 + C30` modulo 2, and prints the interval of each level.

use fsum_cycles::{Bounds, CycleSum, Limits, SolutionSet, divide};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let a: CycleSum = "C3 + C10".parse()?;
    let b: CycleSum = "C3 + C30".parse()?;
    let quotients = divide(&a, &b, &Limits::default())?;
    for i in quotients.levels()? {
        let interval = quotients.interval(i)?;
        println!("x_{i} lies in [{}, {}]", interval.lower(), interval.upper());
    }
    for x in quotients.restrict(&Bounds::dividing(30))?.iter() {
        println!("x = {}", x?);
    }
    Ok(())
}
