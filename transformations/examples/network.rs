//! The attractors of a small Boolean network, and the number of states that run into each.

use fsum_transformations::formats::{Options, ReadError, read};

const NETWORK: &str = "
    a, !c
    b, a
    c, b & (a | !c)
";

fn main() -> Result<(), ReadError> {
    let map = read(NETWORK, &Options::default())?.into_map();
    for (component, copies) in &map.components() {
        let attractor = component
            .cycle()
            .expect("every state of a network has a next one");
        let basin = component.states();
        println!("{copies} × {attractor}, with a basin of {basin} states");
    }
    Ok(())
}
