//! Slow references that use definitions alone.
//!
//! The tests of the other layers link to this file, and each of their packages gets a copy.
#![allow(dead_code)]

use std::collections::{BTreeMap, HashSet};
use std::fmt::Debug;
use std::hash::Hash;

use formal_sums::{Basis, Count, FormalSum, Limits, N, PrimeField, Semiring, SolutionSet};
use itertools::Itertools;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// A property test of this many cases, which are the same on every run.
pub(crate) fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(260_326_508),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

/// Sums of up to `most` of these elements, with small coefficients.
pub(crate) fn sums<S: Semiring, G: Clone + Ord + Debug + 'static>(
    ring: S,
    basis: Vec<G>,
    most: usize,
) -> impl Strategy<Value = FormalSum<S, G>> + Clone {
    let term = (prop::sample::select(basis), 1..4_u64);
    prop::collection::vec(term, 0..=most).prop_map(move |terms| {
        let counted = terms.into_iter().map(|(g, copies)| (g, copies.into()));
        FormalSum::from_terms(N, counted).reduce(ring.clone())
    })
}

pub(crate) type Map = Vec<Option<usize>>;

/// The cycle or the chain on `n` states.
pub(crate) fn cycle_or_chain(cycle: bool, n: usize) -> Map {
    let mut images: Map = (1..n).map(Some).collect();
    images.push(cycle.then_some(0));
    images
}

pub(crate) fn direct_product(f: &Map, g: &Map) -> Map {
    let image = |(&u, &v): (&Option<usize>, &Option<usize>)| Some(u? * g.len() + v?);
    f.iter().cartesian_product(g).map(image).collect()
}

/// Whether each component of an injective map is a cycle, and its length.
pub(crate) fn cycles_and_chains(f: &Map) -> Vec<(bool, u64)> {
    let images: HashSet<usize> = f.iter().flatten().copied().collect();
    let mut seen = vec![false; f.len()];
    let mut components = Vec::new();
    // The chains start at the states that are no image. All that they leave lies on cycles.
    for is_cycle in [false, true] {
        for start in (0..f.len()).filter(|v| images.contains(v) == is_cycle) {
            let mut length = 0;
            let mut state = Some(start);
            while let Some(v) = state
                && !seen[v]
            {
                seen[v] = true;
                length += 1;
                state = f[v];
            }
            if length > 0 {
                components.push((is_cycle, length));
            }
        }
    }
    components
}

/// The product by its definition.
pub(crate) fn times<S: Semiring, G: Basis<S>>(
    a: &FormalSum<S, G>,
    b: &FormalSum<S, G>,
) -> FormalSum<S, G> {
    a.mul_term_by_term(b, &Limits::default()).unwrap()
}

/// Every sum of these elements whose coefficients are the images of `0..below`.
pub(crate) fn span<S: Semiring, G: Clone + Ord>(
    ring: &S,
    below: u64,
    basis: &[G],
) -> Vec<FormalSum<S, G>> {
    let mut sums = vec![FormalSum::zero(ring.clone())];
    for g in basis {
        let mut longer = Vec::new();
        for c in 0..below {
            let term = FormalSum::from_terms(ring.clone(), [(g.clone(), ring.image(&c.into()))]);
            longer.extend(sums.iter().map(|sum| sum + &term));
        }
        sums = longer;
    }
    sums
}

/// The number of `x` in the span of `basis` with `a·x = b`, by Gaussian elimination.
pub(crate) fn count_quotients<K: PrimeField, G: Basis<K>>(
    a: &FormalSum<K, G>,
    b: &FormalSum<K, G>,
    basis: &[G],
) -> Count {
    let field = a.ring();
    let mut pivots = BTreeMap::new();
    for g in basis {
        let column = times(a, &FormalSum::from_basis(field.clone(), [g.clone()]));
        let column = eliminated(column, &pivots);
        if let Some((lead, c)) = column.terms().last() {
            pivots.insert(lead.clone(), column.scale(&field.inverse(c).unwrap()));
        }
    }
    if !eliminated(b.clone(), &pivots).is_zero() {
        return Count::ZERO;
    }
    Count::power(field.characteristic(), (basis.len() - pivots.len()) as u64)
}

/// Subtracts from `v` until its last term is that of no pivot. A pivot ends in the coefficient 1.
fn eliminated<K: PrimeField, G: Basis<K>>(
    mut v: FormalSum<K, G>,
    pivots: &BTreeMap<G, FormalSum<K, G>>,
) -> FormalSum<K, G> {
    while let Some((lead, c)) = v.terms().last()
        && let Some(pivot) = pivots.get(lead)
    {
        v = &v - pivot.scale(c);
    }
    v
}

/// Checks every answer of a finite set against a search through `candidates`, which hold all of it.
pub(crate) fn assert_finds<T, X>(set: &T, candidates: &[X], solves: impl Fn(&X) -> bool)
where
    T: SolutionSet<Solution = X> + Debug,
    X: Clone + Debug + Eq + Hash,
{
    let expected: HashSet<X> = candidates.iter().filter(|x| solves(x)).cloned().collect();
    let listed: Vec<X> = set.iter().take(expected.len() + 1).try_collect().unwrap();
    assert_eq!(
        set.count().unwrap(),
        Count::from(expected.len() as u64),
        "{set:?}"
    );
    assert_eq!(listed.len(), expected.len(), "{set:?}");
    assert_eq!(
        listed.into_iter().collect::<HashSet<_>>(),
        expected,
        "{set:?}"
    );
    assert_eq!(set.is_empty(), expected.is_empty(), "{set:?}");
    assert_eq!(
        set.solution()
            .unwrap()
            .is_some_and(|x| expected.contains(&x)),
        !set.is_empty(),
        "{set:?}"
    );
    for x in candidates.iter().step_by(candidates.len() / 64 + 1) {
        assert_eq!(
            set.contains(x).unwrap(),
            expected.contains(x),
            "{x:?} in {set:?}"
        );
    }
}

/// Checks that listing `set` gives only solutions, each once, and all of `wanted` within `steps`.
pub(crate) fn assert_reaches<T, X>(
    set: &T,
    wanted: impl IntoIterator<Item = X>,
    steps: usize,
    solves: impl Fn(&X) -> bool,
) where
    T: SolutionSet<Solution = X> + Debug,
    X: Clone + Debug + Eq + Hash,
{
    const LEAST_LISTED: usize = 40;
    let mut wanted: HashSet<X> = wanted.into_iter().collect();
    let mut seen = HashSet::new();
    for x in set.iter().take(steps).map(Result::unwrap) {
        assert!(solves(&x), "{x:?} from {set:?} is no solution");
        let is_new = seen.insert(x.clone());
        assert!(is_new, "{x:?} comes twice from {set:?}");
        wanted.remove(&x);
        if wanted.is_empty() && seen.len() >= LEAST_LISTED {
            break;
        }
    }
    assert!(wanted.is_empty(), "{wanted:?} not reached in {set:?}");
}

/// Every `x` over N in the span of `basis` with `a·x = b`, by trying each multiplicity that fits.
/// `None` if that takes more than `budget` tries, or `a = 0`.
pub(crate) fn natural_quotients<G: Basis<N>>(
    a: &FormalSum<N, G>,
    b: &FormalSum<N, G>,
    basis: &[G],
    budget: usize,
) -> Option<Vec<FormalSum<N, G>>> {
    let fits = |x: &FormalSum<N, G>| {
        let product = times(a, x);
        product.terms().iter().all(|(g, c)| *c <= b.coefficient(g))
    };
    let mut fitting = vec![FormalSum::zero(N)];
    for g in basis {
        let g = FormalSum::from(g.clone());
        if times(a, &g).is_zero() {
            return None;
        }
        let mut longer = Vec::new();
        for mut x in fitting {
            while fits(&x) {
                longer.push(x.clone());
                if longer.len() >= budget {
                    return None;
                }
                x += &g;
            }
        }
        fitting = longer;
    }
    fitting.retain(|x| times(a, x) == *b);
    Some(fitting)
}
