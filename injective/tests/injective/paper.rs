//! The paper's worked examples and the counterexamples to its errata, through all the layers.

use fsum_injective::chains::ChainSum;
use fsum_injective::chains::atoms::{ChainAlgebra, atom};
use fsum_injective::cycles::levels::{dividing, level, odd_lcm, top_level, up_to_level};
use fsum_injective::cycles::{self, CycleSum, DivisorAlgebra, Idempotents, green};
use fsum_injective::formal_sums::laws;
use fsum_injective::lattice::{BooleanAlgebra, Interval, MobiusAlgebra, Semilattice, Vector};
use fsum_injective::{Chain, Cycle, F2, FormalSum, N, SolutionSet, divide};
use insta::assert_snapshot;
use itertools::Itertools;

use crate::{limits, sum};

fn cycle_sum(text: &str) -> CycleSum {
    text.parse().unwrap()
}

fn chain_sum(text: &str) -> ChainSum {
    text.parse().unwrap()
}

#[test]
fn atoms_for_45() {
    let algebra = DivisorAlgebra::new(45, &limits()).unwrap();
    let mut lines = Vec::new();
    for j in algebra.divisors() {
        lines.push(format!("T{j} = {}", algebra.atom(&j).unwrap()));
    }
    for i in algebra.divisors() {
        let cycle = algebra.pack(&cycle_sum(&format!("C{i}"))).unwrap();
        let points = algebra.points(&algebra.to_atoms(&cycle));
        lines.push(format!("C{i} = T{}", points.iter().join(" + T")));
    }
    assert_snapshot!(lines.join("\n"));
}

#[test]
fn hexagon() {
    let covers = [
        ("0", "n"),
        ("n", "l"),
        ("l", "1"),
        ("0", "p"),
        ("p", "m"),
        ("m", "1"),
    ];
    let algebra = MobiusAlgebra::new(Semilattice::from_relations([], covers).unwrap());
    let mut lines = Vec::new();
    for (element, name) in algebra.order().labels().iter().enumerate() {
        let terms = algebra.labels(&algebra.atom(element)).sorted().join(" + ");
        lines.push(format!("a^{name} = {terms}"));
    }
    lines.sort();
    assert_snapshot!(lines.join("\n"));
}

/// An element of an algebra whose labels are lengths of cycles.
fn as_cycles(algebra: &MobiusAlgebra<u64>, x: &Vector) -> String {
    let cycles = algebra.labels(x).filter_map(|&length| Cycle::new(length));
    CycleSum::from_basis(F2, cycles).to_string()
}

/// The top of an interval and all its members, the shortest first.
fn members(algebra: &MobiusAlgebra<u64>, interval: &Interval<Vector>) -> String {
    let mut members = Vec::new();
    for terms in algebra.order().labels().iter().copied().powerset() {
        let x = algebra.sum_of(&terms).unwrap();
        if interval.contains(algebra, &x) {
            members.push(as_cycles(algebra, &x));
        }
    }
    members.sort_by_key(|text| (text.len(), text.clone()));
    let top = as_cycles(algebra, interval.upper());
    format!("top {top}: {}", members.join(", "))
}

#[test]
fn semilattice_of_three_cycles() {
    let meet = |a: &u64, b: &u64| if a == b { *a } else { 15 };
    let order = Semilattice::from_meet([3, 5, 15], meet).unwrap();
    let lattice = MobiusAlgebra::new(order.with_top(1).unwrap());
    let semilattice = MobiusAlgebra::new(order);

    let whole = |v: &MobiusAlgebra<u64>| members(v, &Interval::new(v.bottom(), v.top()));
    let show = |x: &Vector| as_cycles(&lattice, x);
    let a = lattice.sum_of(&[1, 3]).unwrap();
    let b = lattice.sum_of(&[3, 5, 15]).unwrap();
    let lines = [
        format!("V(S¹), {}", whole(&lattice)),
        format!("P_0, {}", members(&lattice, &lattice.parity_check_code())),
        format!("V(S), {}", whole(&semilattice)),
        format!("a = {}, b = {}", show(&a), show(&b)),
        format!("¬a = {}", show(&lattice.complement(&a))),
        format!("¬b = {}", show(&lattice.complement(&b))),
        format!("a + b = {}", show(&lattice.sum(&a, &b))),
        format!("ab = {}", show(&lattice.meet(&a, &b))),
    ];
    assert_snapshot!(lines.join("\n"));
}

#[test]
fn algebra_of_three_chain_atoms() {
    let algebra = ChainAlgebra::new(5);
    let mut lines = Vec::new();
    for indices in algebra.indices().powerset() {
        let x: ChainSum = indices.iter().map(atom).sum();
        let complement = algebra.complement(&x);
        let name = indices.iter().join(",");
        lines.push(format!("Z{{{name}}} = {x}, with complement {complement}"));
    }
    assert_snapshot!(lines.join("\n"));
}

#[test]
fn reduction_and_levels() {
    let natural: FormalSum<N, Cycle> = "C3 + 4C4 + 2C5 + 7C8".parse().unwrap();
    let a = cycle_sum("C1 + C5 + C14 + C40");
    let lines = [
        format!("{natural} ↦ {}", natural.reduce(F2)),
        format!("{a}: K = {}, N = {}", odd_lcm(&a), top_level(&a)),
    ];
    assert_snapshot!(lines.join("\n"));
}

#[test]
fn strict_inclusions() {
    let mut lines = Vec::new();
    for pair in [["C1", "C2"], ["C3 + C10", "C3 + C20"]] {
        let [a, b] = pair.map(cycle_sum);
        let r = green::r(&a, &b, &limits()).unwrap();
        let star = green::r_star(&a, &b, &limits()).unwrap();
        let tilde = green::r_tilde(&a, &b, &limits()).unwrap();
        lines.push(format!("{a} and {b}: R {r}, R* {star}, R̃ {tilde}"));
    }
    assert_snapshot!(lines.join("\n"));
}

/// Theorem 4.1 without the condition on the height of `b`.
fn interval_without_a_solution() -> String {
    let [a, b] = ["L1", "L3"].map(chain_sum);
    let printed = Interval::new(b.clone(), b + a + chain_sum("L1"));
    let is_empty = printed.is_empty(&ChainAlgebra::new(3));
    let is_solvable = !divide(&sum("L1"), &sum("L3"), &limits())
        .unwrap()
        .is_empty();
    format!("L1·x = L3: [L3, L3] is empty: {is_empty}; solvable: {is_solvable}")
}

/// `J(0, t)` of Proposition 4.3, for `0·x = 0` and `k = 3`.
fn interval_of_one_parity(t: bool) -> String {
    let everything = cycles::annihilators(&cycle_sum("0"), &limits()).unwrap();
    let bounded = everything.restrict(&cycles::Bounds::dividing(3)).unwrap();
    let interval = bounded.with_size(&t).unwrap().interval(0).unwrap();

    let even = level(&cycle_sum("C1 + C3"), 0);
    assert_eq!(interval.contains(&Idempotents, &even), !t);
    let ends = format!("[{}, {}]", interval.lower(), interval.upper());
    format!("0·x = 0, k = 3: J(0,{}) = {ends}", u8::from(t))
}

/// Theorem 2.1 holds without an identity.
fn basis_without_a_unit() -> String {
    let chains = (1..7).filter_map(Chain::new).collect_vec();
    let is_basis = laws::check_basis(&F2, &chains).is_ok();
    let sums = chains.into_iter().map(ChainSum::from).collect_vec();
    let has_unit = sums.iter().any(|e| sums.iter().all(|g| e * g == *g));
    format!("chains are a basis: {is_basis}; one is a unit: {has_unit}")
}

#[test]
fn errata() {
    let truncated = up_to_level(&cycle_sum("C3 + C6 + C12"), 1);
    let c2: FormalSum<N, Cycle> = "C2".parse().unwrap();
    let lines = [
        format!("C3·(C1 + C2 + C6) = {}", sum("C3") * sum("C1 + C2 + C6")),
        format!("(C3 + C6 + C12)_{{-1}} = {truncated}"),
        format!("(C2)_{{|1}} = {}", dividing(&cycle_sum("C2"), &1.into())),
        format!("(L1 + L3)·L1 = {}", sum("L1 + L3") * sum("L1")),
        interval_without_a_solution(),
        interval_of_one_parity(false),
        interval_of_one_parity(true),
        format!("L1·C2 = {}", sum("L1") * sum("C2")),
        basis_without_a_unit(),
        format!("C2·C2 = {}, which is not connected", &c2 * &c2),
    ];
    assert_snapshot!(lines.join("\n"));
}
