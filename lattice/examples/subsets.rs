//! The atoms of `V(L)` for the subsets of a three-letter set.

use fsum_lattice::{MobiusAlgebra, OrderError, Semilattice};

fn main() -> Result<(), OrderError<String>> {
    let subsets = ["", "a", "b", "c", "ab", "ac", "bc", "abc"].map(String::from);
    let common = |s: &String, t: &String| s.chars().filter(|&letter| t.contains(letter)).collect();
    let v = MobiusAlgebra::new(Semilattice::from_meet(subsets, common)?);
    for (l, label) in v.order().labels().iter().enumerate() {
        let atom = v.atom(l);
        let terms: Vec<&String> = v.labels(&atom).collect();
        println!("the atom of {label:?} is the sum of {terms:?}");
    }
    Ok(())
}
