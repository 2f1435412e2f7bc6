//! The questions about one sum, or one algebra.

use std::assert_matches;

use fsum_language::atoms::{Algebra, Terms};
use fsum_language::formal_sums::Quantity;
use fsum_language::{Coefficients, Error, Info, LimitError, Limits, theory};
use itertools::Itertools;

use crate::sum;

#[test]
fn atoms_are_disjoint_and_fill_the_top() {
    let limits = Limits::default();
    let divisors = Algebra::of_divisors(&45.into(), &limits).unwrap();
    let chains = Algebra::of_chains(&7.into(), &limits).unwrap();
    for (algebra, covers) in [(divisors, 7), (chains, 3)] {
        let texts = algebra
            .atoms()
            .map(|atom| format!("({})", atom.unwrap().terms))
            .collect_vec();
        let diagram = algebra.diagram();
        for (i, a) in texts.iter().enumerate() {
            for b in &texts[..i] {
                assert_eq!(sum(&format!("{a}{b}"), "F2"), sum("0", "F2"));
            }
        }
        assert_eq!(
            sum(&texts.join("+"), "F2"),
            sum(diagram.elements.last().unwrap(), "F2")
        );
        assert_eq!(diagram.covers.len(), covers);
        for (lower, upper) in diagram.covers {
            let [lower, upper] = [lower, upper].map(|i| &diagram.elements[i]);
            assert_eq!(sum(&format!("{lower} {upper}"), "F2"), sum(lower, "F2"));
        }
    }
}

#[test]
fn an_order_is_read_in_either_direction() {
    let algebra = Algebra::of_order(
        "# a square\n0 < a ≤ 1 # left\n\n1 > b#2 >= 0",
        &Limits::default(),
    )
    .unwrap();
    let Terms::Elements(top) = algebra.atoms().nth(3).unwrap().unwrap().terms else {
        panic!("an order has no sums");
    };
    assert_eq!(top.iter().sorted().collect_vec(), ["0", "1", "a", "b#2"]);
    for text in ["a < b > c", "a < a", "a <", "a\nb"] {
        assert!(
            matches!(
                Algebra::of_order(text, &Limits::default()),
                Err(Error::Invalid(_))
            ),
            "{text}"
        );
    }
}

#[test]
fn a_large_order_is_refused_by_its_elements() {
    let refusal = Algebra::of_order(&(0..81).join(" < "), &Limits::default().with_max_terms(100));
    let limit = LimitError::Size {
        quantity: Quantity::LatticeElements,
        limit: 80,
    };
    assert_eq!(refusal.unwrap_err(), limit.into());
}

#[test]
fn a_list_of_atoms_reads_the_clock() {
    let limits = Limits::default().with_timeout(std::time::Duration::ZERO);
    let algebra = Algebra::of_chains(&1000.into(), &limits).unwrap();
    assert_eq!(algebra.atoms().collect_vec(), [Err(LimitError::Time)]);
}

#[test]
fn the_theory_is_for_cycles_modulo_2() {
    let limits = Limits::default();
    for other in [sum("C3", "N"), sum("C3 + L1", "F2"), sum("map[1,1]", "F2")] {
        assert_eq!(theory::structure(&other, &limits), None);
        let comparison = theory::compare(&sum("C3", "F2"), &other, &limits);
        if other.coefficients() == Coefficients::F2 {
            assert_matches!(comparison, Err(Error::Unsupported(_)));
        } else {
            assert_eq!(comparison, Err(Error::RequiresF2(Coefficients::N)));
        }
    }
}

#[test]
fn components_are_counted_with_their_signs() {
    let info = Info::of(&sum("C2 - L2 + 3map[1,1,2]", "Z"));
    assert_eq!((info.states, info.components), (9.into(), 3.into()));
    assert_eq!(info.cycle_type, sum("3C1 + C2", "Z"));
    let basins = info
        .basins
        .iter()
        .map(|basins| format!("{} × {}", basins.count, basins.size));
    assert_eq!(basins.collect_vec(), ["3 × 3"]);
}
