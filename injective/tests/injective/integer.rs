//! `a·x = b` over Z.

use std::assert_matches;
use std::collections::{BTreeSet, HashSet};

use fsum_injective::cycles::integer::Obstruction as OfCycles;
use fsum_injective::formal_sums::{Count, Integer, Z};
use fsum_injective::integer::{Obstruction, Quotients, divide};
use fsum_injective::{
    Bounds, Chain, Cycle, FormalSum, Injective, LimitError, Natural, SolutionSet, chains, cycles,
};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use crate::oracle::{assert_reaches, seeded, span, times};
use crate::{Window, limits, window};

type Sum = FormalSum<Z, Injective>;

const WINDOWS: &[Window] = &[
    window(0, 0),
    window(0, 4),
    window(1, 7),
    window(2, 2),
    window(6, 0),
    window(6, 3),
    window(8, 1),
    window(12, 2),
    window(30, 0),
    window(36, 0),
    window(60, 1),
];
const PRIMES: [u64; 20] = [
    2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61, 67, 71,
];

fn sum(text: &str) -> Sum {
    text.parse().unwrap()
}

fn cycles_of(lengths: impl IntoIterator<Item = u64>) -> Sum {
    let cycles = lengths.into_iter().filter_map(Cycle::new);
    Sum::from_basis(Z, cycles.map(Injective::from))
}

fn minus(x: &Sum, y: &Sum) -> Sum {
    x + y.scale(&Integer::from(-1))
}

/// Sums of a few terms. Half are made to have no states on cycles in all, which links cycles and
/// chains most closely.
fn sums() -> impl Strategy<Value = Sum> {
    let terms = vec((any::<prop::sample::Index>(), -3..=3_i64), 0..=4);
    (select(WINDOWS), terms, any::<bool>()).prop_map(|(window, terms, is_balanced)| {
        let basis = window.basis();
        if basis.is_empty() {
            return Sum::zero(Z);
        }
        let terms = terms
            .iter()
            .map(|(i, c)| (i.get(&basis).clone(), (*c).into()));
        let x = Sum::from_terms(Z, terms);
        if !is_balanced {
            return x;
        }
        minus(&x, &Sum::one(Z).scale(&fixed_states(&x, &Natural::ZERO)))
    })
}

/// A divisor, and a product that may be disturbed, or divided by the gcd of its coefficients.
fn equations() -> impl Strategy<Value = (Sum, Sum)> {
    (sums(), sums(), sums(), 0..4).prop_map(|(a, x, noise, kind)| {
        let b = times(&a, &x);
        let content = b.terms().iter().fold(Integer::ZERO, |g, (_, c)| g.gcd(c));
        let b = match kind {
            0 => b,
            1 => b + noise,
            _ => b.map_coefficients(Z, |c| c.exact_quotient(&content).unwrap()),
        };
        (a, b)
    })
}

/// The states on the cycles whose length divides `point`.
fn fixed_states(x: &Sum, point: &Natural) -> Integer {
    let terms = x.terms().iter();
    let fixed =
        terms.filter(|(g, _)| matches!(g, Injective::Cycle(_)) && g.length().divides(point));
    fixed.map(|(g, c)| c * Integer::from(g.length())).sum()
}

/// The integer combinations of some sums, in echelon form by Euclid's algorithm.
struct Lattice(Vec<Sum>);

impl Lattice {
    fn spanned_by(mut sums: Vec<Sum>) -> Self {
        let terms: BTreeSet<Injective> = sums.iter().flat_map(Sum::basis).cloned().collect();
        let mut echelon = Vec::new();
        for g in terms {
            let mut pivot = Sum::zero(Z);
            for other in &mut sums {
                while !other.coefficient(&g).is_zero() {
                    let (quotient, _) =
                        pivot.coefficient(&g).div_rem_euclid(&other.coefficient(&g));
                    pivot = minus(&pivot, &other.scale(&quotient));
                    std::mem::swap(&mut pivot, other);
                }
            }
            echelon.push(pivot);
        }
        echelon.retain(|pivot| !pivot.is_zero());
        Self(echelon)
    }

    fn contains(&self, x: &Sum) -> bool {
        let mut rest = x.clone();
        for pivot in &self.0 {
            let (g, leading) = &pivot.terms()[0];
            let (quotient, _) = rest.coefficient(g).div_rem_euclid(leading);
            rest = minus(&rest, &pivot.scale(&quotient));
        }
        rest.is_zero()
    }
}

fn multiples(a: &Sum, window: Window) -> Lattice {
    let basis = window.basis().into_iter();
    Lattice::spanned_by(basis.map(|g| times(a, &g.into())).collect())
}

/// Checks the numbers in a reason against the definitions.
fn assert_holds(obstruction: &Obstruction, a: &Sum, b: &Sum) {
    let values = |point: &Natural| [a, b].map(|x| fixed_states(x, point));
    let (Obstruction::Cycles(obstruction) | Obstruction::Size(_, obstruction)) = obstruction else {
        return;
    };
    match &**obstruction {
        OfCycles::Value { point, a, b, .. } => {
            assert_eq!(values(point), [a.clone(), b.clone()]);
            assert!(!a.divides(b));
        }
        OfCycles::Range { points, a, b, .. } => {
            for i in 0..2 {
                assert_eq!(values(&points[i]), [a[i].clone(), b[i].clone()]);
            }
            assert_ne!(&a[0] * &b[1], &a[1] * &b[0]);
        }
        OfCycles::Congruence {
            modulus, states, ..
        } => assert!(!modulus.divides(&states.magnitude())),
        OfCycles::States {
            wanted,
            found,
            modulus,
            ..
        } => {
            assert!(!Integer::from(modulus).divides(&(wanted - found)));
        }
        _ => {}
    }
}

/// The states on the cycles whose length divides `point` and is a multiple of `modulus`, by
/// inclusion and exclusion from the values `b(n)/a(n)`. It panics unless those are forced.
fn forced_states(a: &Sum, b: &Sum, point: &Natural, modulus: &Natural) -> Integer {
    let factors = modulus.factor(&limits()).unwrap();
    let Some((prime, exponent)) = factors.first() else {
        let value = fixed_states(b, point).exact_quotient(&fixed_states(a, point));
        return value.unwrap();
    };
    let others = modulus / prime.pow(*exponent);
    let too_low = point.remove_factor(prime).1 * prime.pow(exponent - 1);
    forced_states(a, b, point, &others) - forced_states(a, b, &too_low, &others)
}

fn assert_decides(set: &Quotients, a: &Sum, b: &Sum, is_solvable: bool) {
    assert_eq!(!set.is_empty(), is_solvable, "{:?}", set.obstruction());
    match set.solution().unwrap() {
        Some(x) => {
            assert_eq!(&times(a, &x), b);
            assert!(x.basis().all(|g| set.bounds().admits(g)));
            assert!(set.contains(&x).unwrap());
        }
        None => assert_holds(set.obstruction().unwrap(), a, b),
    }
}

fn first<T>(items: impl Iterator<Item = Result<T, LimitError>>, count: usize) -> Vec<T> {
    items.take(count).map(Result::unwrap).collect()
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn deciding_agrees_with_elimination((a, b) in equations(), x in sums()) {
        let set = divide(&a, &b, &limits()).unwrap();
        assert_decides(&set, &a, &b, multiples(&a, window(360, 8)).contains(&b));
        prop_assert_eq!(set.contains(&x).unwrap(), times(&a, &x) == b);
        if let Some(Obstruction::Cycles(reason)) = set.obstruction()
            && let OfCycles::Congruence { point, modulus, states, .. } = &**reason
        {
            prop_assert_eq!(&forced_states(&a, &b, point, modulus), states);
        }

        let listed = first(set.iter(), 20);
        prop_assert!(listed.iter().all(|x| times(&a, x) == b));
        prop_assert_eq!(listed.iter().collect::<HashSet<_>>().len(), listed.len());
        let count = match listed.len() {
            20 => Count::INFINITE,
            few => (few as u64).into(),
        };
        prop_assert_eq!(set.count().unwrap(), count);
    }

    #[test]
    fn windows_agree_with_elimination((a, b) in equations(), range in select(WINDOWS)) {
        let set = divide(&a, &b, &limits()).unwrap().restrict(&range.bounds()).unwrap();
        let image = multiples(&a, range);
        assert_decides(&set, &a, &b, image.contains(&b));
        if set.is_empty() {
            return Ok(());
        }

        let directions = first(set.directions(), usize::MAX);
        prop_assert_eq!(directions.len(), range.basis().len() - image.0.len());
        prop_assert_eq!(set.count().unwrap().is_infinite(), !directions.is_empty());
        for z in &directions {
            prop_assert!(times(&a, z).is_zero());
            prop_assert!(set.contains(&(set.solution().unwrap().unwrap() + z)).unwrap());
        }
        let spanned = Lattice::spanned_by(directions);
        prop_assert!(kernel(&a, range).iter().all(|z| spanned.contains(z)));
    }

    #[test]
    fn a_bound_on_chains_alone_agrees_with_elimination((a, b) in equations(), height in 0..4_u64) {
        let bounds = Bounds::new(cycles::Bounds::all(), chains::Bounds::up_to(height));
        let set = divide(&a, &b, &limits()).unwrap().restrict(&bounds).unwrap();
        assert_decides(&set, &a, &b, multiples(&a, window(360, height)).contains(&b));
        for x in first(set.iter(), 20) {
            prop_assert_eq!(&times(&a, &x), &b);
            prop_assert!(x.basis().all(|g| bounds.admits(g)));
        }
    }
}

/// A basis of the `z` in a window with `a·z = 0`. Each product carries its factor along, written
/// in chains so long that elimination comes to them last.
fn kernel(a: &Sum, window: Window) -> Vec<Sum> {
    const FIRST_TAG: u64 = 1000;
    let basis = window.basis();
    let tag = |i: usize| Injective::from(Chain::new(FIRST_TAG + i as u64).unwrap());
    let tagged = |(i, g): (usize, &Injective)| times(a, &g.clone().into()) + Sum::from(tag(i));
    let Lattice(mut echelon) = Lattice::spanned_by(basis.iter().enumerate().map(tagged).collect());
    echelon.retain(|z| z.terms()[0].0 >= tag(0));
    let untagged = |g: &Injective| Some(basis[(g.length().to_u64()? - FIRST_TAG) as usize].clone());
    echelon.iter().map(|z| z.map_basis(untagged)).collect()
}

#[test]
fn endless_directions_span_every_window() {
    for a in [
        "0",
        "C2",
        "C6",
        "C4 + C6",
        "L2",
        "2C1 - C2 + L2",
        "C2 + C3 - 5C1",
    ]
    .map(sum)
    {
        for chains in [chains::Bounds::all(), chains::Bounds::up_to(1)] {
            let bounds = Bounds::new(cycles::Bounds::all(), chains);
            let set = divide(&a, &sum("0"), &limits())
                .unwrap()
                .restrict(&bounds)
                .unwrap();
            let directions = first(set.directions(), 130);
            let spanned = Lattice::spanned_by(directions);
            assert_eq!(spanned.0.len(), 130, "{a}");
            assert!(
                kernel(&a, window(60, 1))
                    .iter()
                    .all(|z| spanned.contains(z)),
                "{a}"
            );
        }
    }
}

#[test]
fn the_listing_reaches_every_small_solution() {
    let set = divide(&sum("C2"), &sum("C2"), &limits()).unwrap();
    let listed: HashSet<Sum> = first(set.iter(), 1 << 10).into_iter().collect();
    for (i, j) in itertools::iproduct!(-3..=3_i64, -2..=2_i64) {
        let x = Sum::one(Z) + sum("2C1 - C2").scale(&i.into()) + sum("2C3 - C6").scale(&j.into());
        assert!(listed.contains(&x), "{x}");
    }
}

#[test]
fn small_equations_agree_with_a_search() {
    let range = window(2, 1);
    let ones = Sum::from_basis(Z, range.basis());
    let all = span(&Z, 3, &range.basis());
    let candidates: Vec<Sum> = all.iter().map(|x| minus(x, &ones)).collect();
    for (a, planted) in itertools::iproduct!(&candidates, &candidates) {
        let b = times(a, planted);
        let solves = |x: &Sum| times(a, x) == b;
        let set = divide(a, &b, &limits()).unwrap();
        let set = set.restrict(&range.bounds()).unwrap();
        for x in &candidates {
            assert_eq!(set.contains(x).unwrap(), solves(x), "({a})·({x}) = {b}");
        }
        let found = candidates.iter().filter(|x| solves(x)).cloned();
        assert_reaches(&set, found, 1 << 12, solves);
    }
}

#[test]
fn a_dense_quotient_has_short_coefficients() {
    let a = cycles_of((4..=5040).filter(|d| 5040 % d == 0));
    let set = divide(&a, &(&a * &a), &limits()).unwrap();
    assert_eq!(set.solution().unwrap(), Some(a));
}

#[test]
fn reasons_name_what_fails() {
    let reason = |a, b, bounds: Bounds| {
        let set = divide(&sum(a), &sum(b), &limits()).unwrap();
        set.restrict(&bounds)
            .unwrap()
            .obstruction()
            .unwrap()
            .to_string()
    };
    let reasons = [
        reason("C2", "C3", Bounds::all()),
        reason("C1 + C2", "C1 + 2C2 + 2C5", Bounds::all()),
        reason("2C1", "C2", Bounds::all()),
        reason("L3", "L2", Bounds::all()),
        reason("C1", "L3", window(1, 2).bounds()),
        reason("C2 + C3", "5C6", window(1, 0).bounds()),
        reason("2C1 - C2 + L1", "L1", window(2, 0).bounds()),
    ];
    insta::assert_snapshot!(reasons.join("\n"));
}

/// Divides a product, and checks that the quotient is about as short as the planted one.
fn assert_recovers(a: &Sum, x: &Sum) {
    let b = a * x;
    let set = divide(a, &b, &limits()).unwrap();
    let found = set.solution().unwrap().unwrap();
    assert_eq!(a * &found, b);
    assert!(found.terms().len() <= 2 * x.terms().len(), "{found}");
}

#[test]
fn short_quotients_are_found_among_many_primes() {
    let huge = sum("1000000000000000000000000000000C1 - 3C4 + C35 + 7C101 + C18446744073709551616");
    let scattered = |step: u64| cycles_of((1..40).map(|i| 2 + i * i * step % 997));
    let pairs = PRIMES.array_windows().map(|[p, q]| p * q);
    for a in [
        cycles_of(1..=50),
        cycles_of(2..=50),
        cycles_of(10..=50),
        cycles_of(PRIMES),
        cycles_of(pairs),
        scattered(31),
        minus(&scattered(31), &scattered(17)),
    ] {
        for x in [&Sum::one(Z), &huge, &cycles_of(1..=30), &scattered(5), &a] {
            assert_recovers(&a, x);
        }
    }
}

#[test]
fn long_cycles_and_chains_cost_what_short_ones_do() {
    let a = sum("C18446744073709551616 - 18446744073709551616C1");
    let set = divide(&a, &a, &limits()).unwrap();
    assert_eq!(first(set.directions(), 1), [sum("L1")]);
    assert!(first(set.iter(), 50).iter().all(|x| &a * x == a));

    let a = sum("L1000000000000000000");
    assert_recovers(&a, &sum("1000000000000000000000000000000C1 + L3"));
    let set = divide(&a, &a, &limits()).unwrap();
    assert!(!set.contains(&a).unwrap());
    let chains_only = Bounds::new(cycles::Bounds::none(), chains::Bounds::all());
    let x = set.restrict(&chains_only).unwrap().solution().unwrap();
    assert_eq!(x, Some(sum("L1000000000000000000 - L999999999999999999")));
    assert!(
        divide(&a, &sum("L1000000000000000001"), &limits())
            .unwrap()
            .is_empty()
    );
}

#[test]
fn a_long_direction_reaches_a_limit() {
    let a = cycles_of(PRIMES);
    let set = divide(&a, &a, &limits().with_max_terms(1000)).unwrap();
    assert!(set.count().unwrap().is_infinite());
    let mut listing = set.iter();
    assert_eq!(listing.next(), Some(Ok(Sum::one(Z))));
    assert_matches!(listing.next(), Some(Err(LimitError::Terms { .. })));
}
