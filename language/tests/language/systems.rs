//! Lists of all systems, and their factors, as sums.

use std::collections::HashSet;
use std::time::Instant;

use fsum_language::generate::{Generation, Kind, Notation, Systems};
use fsum_language::{Coefficients, Error, LimitError, Limits, SolutionSet, Sum, evaluate, factor};
use itertools::Itertools;

fn list(generation: Generation) -> Vec<Sum> {
    let sums = generation.sums(&Limits::default()).unwrap();
    sums.map(Result::unwrap).collect()
}

fn over_n(text: &str) -> Sum {
    evaluate(text, Coefficients::N).unwrap()
}

#[test]
fn the_irreducible_systems_are_those_that_no_product_gives() {
    let partial_maps = |states| list(Generation::new(Systems::new(states, Kind::Partial)));
    for (left, right) in [(2, 2), (2, 3), (2, 4)] {
        let pairs = partial_maps(left)
            .into_iter()
            .cartesian_product(partial_maps(right));
        let products: HashSet<Sum> = pairs.map(|(x, y)| over_n(&format!("({x})({y})"))).collect();
        for kind in [
            Kind::Total,
            Kind::Partial,
            Kind::Permutation,
            Kind::Injective,
        ] {
            let all = Systems::new(left * right, kind);
            for generation in [all, all.connected()].map(Generation::new) {
                let mut expected = list(generation);
                expected.retain(|system| !products.contains(system));
                assert_eq!(list(generation.irreducible()), expected);
                let count = generation.irreducible().count(&Limits::default());
                assert_eq!(count, Ok((expected.len() as u64).into()));
            }
        }
    }
}

#[test]
fn an_endless_list_ends_with_its_time() {
    let late = Limits::default().with_deadline(Instant::now());
    let generation = Generation::new(Systems::new(50, Kind::Total));
    let last = generation.sums(&late).unwrap().last();
    assert_eq!(last, Some(Err(LimitError::Time)));

    let mut lines = generation.lines(Notation::Canonical, &late).unwrap();
    let mut outcomes = std::iter::repeat_with(|| lines.append_next(&mut Vec::new()));
    let end = outcomes.find(|outcome| *outcome != Ok(true));
    assert_eq!(end, Some(Err(Error::Limit(LimitError::Time))));
}

#[test]
fn factors_are_sums_over_n() {
    let limits = Limits::default();
    let factorisations = factor(&over_n("2C2"), &limits).unwrap();
    let listed: HashSet<Vec<Sum>> = factorisations.iter().map(Result::unwrap).collect();
    assert_eq!(listed.len(), 2);
    for factors in &listed {
        assert_eq!(factorisations.contains(factors), Ok(true));
        assert_eq!(
            over_n(&format!("({})({})", factors[0], factors[1])),
            over_n("2C2")
        );
    }

    let modulo_2 = evaluate("C2", Coefficients::F2).unwrap();
    assert_eq!(
        factorisations.contains(&vec![modulo_2.clone(); 2]),
        Ok(false)
    );
    assert_eq!(
        factor(&modulo_2, &limits).unwrap_err().to_string(),
        "only a sum over N can be factored, and this one is over F2"
    );
}
