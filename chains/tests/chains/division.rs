//! `(shift + a)·x = b` over prime fields.

use fsum_chains::atoms::{ChainAlgebra, Parity, part, up_to};
use fsum_chains::formal_sums::PrimeField;
use fsum_chains::{
    Bounds, Chain, ChainSum, F2, FormalSum, Fp, Limits, N, Quotients, SolutionSet, divide,
    divide_shifted,
};
use itertools::{Itertools, iproduct};
use proptest::prelude::*;

use crate::oracle::{assert_finds, assert_reaches, count_quotients, seeded, span, sums, times};
use crate::window;

/// `(shift + a)·x = b`.
#[derive(Debug)]
struct Equation<K: PrimeField> {
    shift: K::Element,
    a: FormalSum<K, Chain>,
    b: FormalSum<K, Chain>,
}

impl<K: PrimeField> Equation<K> {
    fn left_side(&self, x: &FormalSum<K, Chain>) -> FormalSum<K, Chain> {
        times(&self.a, x) + x.scale(&self.shift)
    }

    fn is_solved_by(&self, x: &FormalSum<K, Chain>) -> bool {
        self.left_side(x) == self.b
    }

    fn quotients(&self) -> Quotients<K> {
        divide_shifted(&self.shift, &self.a, &self.b, &Limits::default()).unwrap()
    }
}

fn order<K: PrimeField>(field: &K) -> u64 {
    field.characteristic().to_u64().unwrap()
}

/// Equations in chains of up to `height` states. Half of them have a planted solution.
fn equations<K: PrimeField>(field: K, height: u64) -> impl Strategy<Value = Equation<K>> {
    let sum = sums(field.clone(), window(height), 3);
    let parts = (0..order(&field), sum.clone(), sum, any::<bool>());
    parts.prop_map(move |(shift, a, b, is_planted)| {
        let shift = field.image(&shift.into());
        let mut equation = Equation { shift, a, b };
        if is_planted {
            equation.b = equation.left_side(&equation.b);
        }
        equation
    })
}

/// Searches all sums up to `height`, and lists the unbounded set until it has given the short ones.
fn check_against_search<K: PrimeField>(equation: &Equation<K>, height: u64) {
    let field = equation.a.ring();
    let solves = |x: &FormalSum<K, Chain>| equation.is_solved_by(x);
    let set = equation.quotients();

    let bounded = set.restrict(&Bounds::up_to(height)).unwrap();
    assert_finds(
        &bounded,
        &span(field, order(field), &window(height)),
        solves,
    );

    let short = span(field, order(field), &window(3));
    assert_reaches(&set, short.into_iter().filter(solves), 700, solves);
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn quotients_match_exhaustive_search(equation in equations(F2, 9), height in 0..=8_u64) {
        check_against_search(&equation, height);
    }

    #[test]
    fn quotients_match_exhaustive_search_modulo_3(
        equation in equations(Fp::new(3).unwrap(), 6),
        height in 0..=5_u64,
    ) {
        check_against_search(&equation, height);
    }

    #[test]
    fn quotients_match_exhaustive_search_modulo_5(
        equation in equations(Fp::new(5).unwrap(), 4),
        height in 0..=3_u64,
    ) {
        check_against_search(&equation, height);
    }

    #[test]
    fn long_segments_match_gaussian_elimination(
        prime in prop::sample::select(vec![3_u64, 5, 7, 13, 101]),
        a in sums(N, window(30), 3),
        x in sums(N, window(30), 3),
        is_planted: bool,
    ) {
        let field = Fp::new(prime).unwrap();
        let a = a.reduce(field.clone());
        let x = x.reduce(field);
        let b = if is_planted { times(&a, &x) } else { x.clone() };

        let unbounded = divide(&a, &b, &Limits::default())?;
        let set = unbounded.restrict(&Bounds::up_to(30))?;
        prop_assert_eq!(set.count()?, count_quotients(&a, &b, &window(30)));
        prop_assert_eq!(set.contains(&x)?, times(&a, &x) == b);
        if let Some(solution) = set.solution()? {
            prop_assert_eq!(times(&a, &solution), b);
            prop_assert!(set.contains(&solution)?);
        }
    }
}

/// Whether the part of `x` of this parity lies in its interval. No chain of `x` is longer than 5.
fn lies_in_interval(set: &Quotients, x: &ChainSum, parity: Parity) -> bool {
    let algebra = match parity {
        Parity::Odd => ChainAlgebra::new(5),
        Parity::Even => ChainAlgebra::new(4),
    };
    let cut = set.free_above(parity).unwrap_or(5.into());
    let constrained = up_to(&part(x, parity), &cut);
    set.interval(parity).contains(&algebra, &constrained)
}

#[test]
fn intervals_describe_the_set() {
    let all = span(&F2, 2, &window(5));
    for (shift, a, b) in iproduct!([false, true], all.clone(), all.clone()) {
        let equation = Equation { shift, a, b };
        let set = equation.quotients();
        for x in &all {
            let is_inside =
                lies_in_interval(&set, x, Parity::Odd) && lies_in_interval(&set, x, Parity::Even);
            assert_eq!(is_inside, equation.is_solved_by(x), "{x} in {equation:?}");
        }
    }
}

fn modulo(prime: u64, text: &str) -> FormalSum<Fp, Chain> {
    FormalSum::parse(Fp::new(prime).unwrap(), text).unwrap()
}

#[test]
fn cost_does_not_follow_length() {
    let a = modulo(7, "L5 + 3L1000000000000000000");
    let set = divide(&a, &a.scale(&2.into()), &Limits::default()).unwrap();
    let x = set.solution().unwrap().unwrap();
    assert!(x.terms().len() <= 4);
    assert_eq!(set.contains(&x), Ok(true));
    assert!(a.try_mul(&a, &Limits::default()).is_err());
}

#[test]
fn a_shift_acts_as_its_residue() {
    let first_solutions = |shift: u64| {
        let equation = Equation {
            shift: shift.into(),
            a: modulo(7, "L4"),
            b: modulo(7, "L1 + 2L3"),
        };
        let set = equation.quotients();
        (set.count(), set.iter().take(20).collect_vec())
    };
    assert_eq!(first_solutions(7), first_solutions(0));
    assert_eq!(first_solutions(10), first_solutions(3));
    assert_ne!(first_solutions(0), first_solutions(3));
}

#[test]
fn a_sum_over_another_field_is_no_solution() {
    let a = modulo(3, "L1");
    let set = divide(&a, &a, &Limits::default()).unwrap();
    assert_eq!(set.contains(&modulo(3, "L1")), Ok(true));
    assert_eq!(set.contains(&modulo(5, "4L1")), Ok(false));
}

#[test]
fn an_obstruction_is_an_error() {
    let set = divide(&modulo(3, "L1"), &modulo(3, "L2"), &Limits::default()).unwrap();
    let error: &dyn std::error::Error = set.obstruction().unwrap();
    assert_eq!(
        error.to_string(),
        "at the chain point 2, which counts walks of that many states, a is 0 and b is not"
    );
}
