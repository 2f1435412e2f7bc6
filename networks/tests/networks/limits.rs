//! What is too large is refused before it is made.

use std::assert_matches;
use std::time::Instant;

use fsum_networks::{Format, LimitError, Limits, Network, ParseError};
use itertools::Itertools;

use crate::parse;

/// A rule that applies a function to this many variables, its own among them.
fn call(function: &str, variables: usize) -> String {
    let arguments = (0..variables).map(|i| format!("v{i}")).join(",");
    format!("v0, {function}({arguments})")
}

#[test]
fn a_network_of_any_size_is_read_but_not_tabulated() {
    for variables in [32, 64, 20_000] {
        let network = parse(&call("all", variables), Format::Bnet);
        assert_eq!(network.variables().len(), variables);
        assert_matches!(
            network.images(&Limits::none()),
            Err(LimitError::Size { .. })
        );
    }
}

#[test]
fn the_table_obeys_the_limits() {
    let network = parse(&call("any", 10), Format::Bnet);
    assert!(
        network
            .images(&Limits::default().with_max_terms(256))
            .is_ok()
    );
    assert!(
        network
            .images(&Limits::default().with_max_terms(255))
            .is_err()
    );
    let expired = Limits::default().with_deadline(Instant::now());
    assert_eq!(network.images(&expired), Err(LimitError::Time));
}

#[test]
fn a_vast_majority_is_refused() {
    let outcome = Network::parse(&call("maj", 20_000), Format::Bnet, &Limits::default());
    assert_matches!(outcome, Err(ParseError::Limit(_)));
}
