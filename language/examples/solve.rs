//! Lists the solutions of an equation that is given as text.

use fsum_language::{Coefficients, SolutionSet, solve};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let answer = solve("(C2 + C3) x = 6C2 + 6C3 + 5C6", Coefficients::N)?;
    for values in answer.iter() {
        println!("x = {}", values?[0]);
    }
    Ok(())
}
