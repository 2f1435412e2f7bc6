//! Elimination against visits to each point, on systems so small that it must be forced.

use std::assert_matches;

use formal_sums::Natural;
use fsum_chains::Chain;
use fsum_cycles::Cycle;
use hashbrown::HashSet;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use super::columns::Columns;
use super::elimination::Eliminated;
use super::*;
use crate::oracle::{seeded, sums};

type Side = Polynomial<F2, Injective>;

/// The cycles and chains from which the coefficients of one system are drawn.
const POOLS: &[(&[u64], &[u64])] = &[
    (&[1, 2, 3, 4, 5, 6, 7, 9, 10, 12, 15, 21, 45], &[]),
    (&[1, 3, 5, 7, 15, 35], &[]),
    (&[1, 2, 15, 30, 225, 77], &[1, 2, 4]),
    (&[1, 2, 3, 6], &[1, 3]),
    (&[1, 3, 27], &[2]),
];
/// Bounds on cycles. The number 0 admits all.
const MULTIPLES: &[u64] = &[0, 0, 0, 1, 3, 6, 15, 54, 1260, 69300];

/// A finite set is listed to its end if it has no more solutions than this.
const LISTED: usize = 150;

#[derive(Debug)]
struct Case {
    equations: Vec<Side>,
    unknowns: usize,
    bounds: Bounds,
}

fn term(coefficient: InjectiveSum, exponents: Vec<u64>) -> Side {
    let mut term = Side::from(coefficient);
    for (unknown, exponent) in exponents.into_iter().enumerate() {
        let power = (Monomial::power(unknown, exponent), InjectiveSum::one(F2));
        let power = Polynomial::from_terms(F2, [power]);
        term = term.try_mul(&power, &Limits::default()).unwrap();
    }
    term
}

fn bounds() -> impl Strategy<Value = Bounds> {
    let heights = prop::option::weighted(0.7, 0..4_u64);
    (select(MULTIPLES), heights).prop_map(|(multiple, height)| {
        let chains = height.map_or_else(Default::default, fsum_chains::Bounds::up_to);
        Bounds::new(fsum_cycles::Bounds::dividing(multiple), chains)
    })
}

/// Most equations hold at some planted values within the bounds.
fn cases() -> impl Strategy<Value = Case> {
    (select(POOLS), 1..=3_usize, bounds()).prop_flat_map(|((cycles, chains), unknowns, bounds)| {
        let cycles = cycles.iter().filter_map(|&n| Cycle::new(n));
        let chains = chains.iter().filter_map(|&n| Chain::new(n));
        let pool = cycles
            .map(Injective::from)
            .chain(chains.map(Injective::from));
        let sum = sums(F2, pool.collect(), 4);
        let terms = vec((sum.clone(), vec(0..4_u64, unknowns)), 1..4);
        let stray = prop::option::weighted(0.15, sum.clone());
        let sides = vec((terms, stray), 1..=unknowns + 1);

        (vec(sum, unknowns), sides).prop_map(move |(mut planted, sides)| {
            for value in &mut planted {
                *value = value.filter(|g| bounds.admits(g));
            }
            let mut equations = Vec::new();
            for (terms, stray) in sides {
                let terms = terms.into_iter().map(|(c, exponents)| term(c, exponents));
                let left = terms.reduce(|p, q| p + q).unwrap();
                let value = left.evaluate(&planted, &Limits::default()).unwrap();
                equations.push(left + Side::from(stray.unwrap_or(value)));
            }
            Case {
                equations,
                unknowns,
                bounds: bounds.clone(),
            }
        })
    })
}

/// The same set, found by elimination.
fn eliminated(visited: &Roots) -> Roots {
    let mut system = System::clone(&visited.system);
    assert_matches!(system.cycles, Cycles::Visited(_));
    let columns = Columns::new(&visited.equations, system.unknowns, &system.bounds);
    system.cycles = Cycles::Eliminated(Eliminated::new(&columns, &visited.limits).unwrap());
    Roots {
        verdict: system.decide(&visited.limits).unwrap(),
        system: Arc::new(system),
        ..visited.clone()
    }
}

/// Whether the visits find no local solution at this point.
fn fails_at(visited: &Roots, point: &Natural) -> bool {
    let Cycles::Visited(cycles) = &visited.system.cycles else {
        unreachable!("the points are few");
    };
    let mut points = cycles.points.as_slice().iter();
    let class = points.rposition(|least| least.divides(point)).unwrap();
    cycles.first_root(class).is_none()
}

fn check_listing(roots: &Roots, count: &Count) {
    let listed: Vec<_> = roots.iter().take(LISTED).map(Result::unwrap).collect();
    assert_eq!(listed.first(), roots.solution().unwrap().as_ref());
    for values in &listed {
        assert_eq!(roots.contains(values), Ok(true), "{values:?}");
    }
    assert_eq!(listed.iter().collect::<HashSet<_>>().len(), listed.len());
    if listed.len() < LISTED {
        assert_eq!(Count::from(listed.len() as u64), *count);
    }
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn elimination_agrees_with_visits(case in cases()) {
        let visited = solve(&case.equations, case.unknowns, &case.bounds, &Limits::default())?;
        let roots = eliminated(&visited);
        match (roots.obstruction(), visited.obstruction()) {
            (Some(Obstruction::CyclePoint(point)), _) => prop_assert!(fails_at(&visited, point)),
            (reason, expected) => prop_assert_eq!(reason, expected),
        }
        prop_assert_eq!(roots.is_identity(), visited.is_identity());
        prop_assert_eq!(roots.count(), visited.count());
        check_listing(&roots, &visited.count()?);
    }
}
