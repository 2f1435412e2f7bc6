//! Division over prime fields.

use fsum_cycles::formal_sums::PrimeField;
use fsum_cycles::levels::{dividing, level, odd_lcm, scalar, support, top_level, up_to_level};
use fsum_cycles::{
    Bounds, Cycle, CycleSum, F2, FormalSum, Fp, Idempotents, Points, SolutionSet, annihilators,
    divide, size,
};
use itertools::iproduct;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use crate::oracle::{assert_finds, assert_reaches, count_quotients, seeded, span, sums, times};
use crate::{limits, many_levels, odd_primes, ring, sum, window};

fn fp(p: u64) -> Fp {
    Fp::new(p).unwrap()
}

/// `a·x = b`.
#[derive(Clone, Debug)]
struct Equation<K: PrimeField> {
    a: FormalSum<K, Cycle>,
    b: FormalSum<K, Cycle>,
}

/// Equations on the divisors of `m`. Three in four have a planted solution.
fn equations<K: PrimeField>(field: K, m: u64, most: usize) -> impl Strategy<Value = Equation<K>> {
    let side = sums(field, window(m), most);
    let planted = prop::bool::weighted(0.75);
    (side.clone(), side, planted).prop_map(|(a, x, planted)| {
        let b = if planted { times(&a, &x) } else { x };
        Equation { a, b }
    })
}

/// An equation with a bound and a size, small enough for exhaustive search.
#[derive(Clone, Debug)]
struct SmallCase<K: PrimeField> {
    equation: Equation<K>,
    bound: u64,
    size: u64,
}

/// The lengths of the equation divide one of these numbers, and the bound is any of them.
fn small_cases<K: PrimeField>(
    field: K,
    numbers: &'static [u64],
) -> impl Strategy<Value = SmallCase<K>> {
    let p = field.characteristic().to_u64().unwrap();
    let equation = select(numbers).prop_flat_map(move |m| equations(field.clone(), m, 4));
    (equation, select(numbers), 0..p).prop_map(|(equation, bound, size)| SmallCase {
        equation,
        bound,
        size,
    })
}

fn check_against_search<K: PrimeField>(case: &SmallCase<K>) {
    let Equation { a, b } = &case.equation;
    let field = a.ring();
    let p = field.characteristic().to_u64().unwrap();
    let t = field.image(&case.size.into());
    let bounds = Bounds::dividing(case.bound);
    let all = span(field, p, &window(case.bound));
    let solves = |x: &FormalSum<K, Cycle>| times(a, x) == *b;
    let solves_with_size = |x: &FormalSum<K, Cycle>| solves(x) && size(x) == t;

    let unbounded = divide(a, b, &limits()).unwrap();
    let bounded = unbounded.restrict(&bounds).unwrap();
    assert_finds(&bounded, &all, solves);
    assert_finds(&bounded.with_size(&t).unwrap(), &all, solves_with_size);

    let sized = unbounded.with_size(&t).unwrap();
    assert_finds(&sized.restrict(&bounds).unwrap(), &all, solves_with_size);
    assert_reaches(&sized, [], 40, solves_with_size);

    let no_cycles = bounded.restrict(&Bounds::none()).unwrap();
    assert_finds(&no_cycles, &all, |x| x.is_zero() && b.is_zero());
}

/// The lengths of the equation divide `m`, which is a multiple of 210.
fn check_against_elimination<K: PrimeField>(Equation { a, b }: &Equation<K>, m: u64) {
    let set = divide(a, b, &limits()).unwrap();
    assert_eq!(set.is_empty(), count_quotients(a, b, &window(m)).is_zero());
    if let Some(x) = set.solution().unwrap() {
        assert_eq!(times(a, &x), *b);
    }
    for bound in [m, m / 3, m / 2, m / 35] {
        let bounded = set.restrict(&Bounds::dividing(bound)).unwrap();
        assert_eq!(bounded.count(), Ok(count_quotients(a, b, &window(bound))));
        if let Some(x) = bounded.solution().unwrap() {
            assert_eq!(bounded.contains(&x), Ok(true));
        }
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn bounded_sets_match_exhaustive_search(case in small_cases(F2, &[1, 4, 9, 12, 15, 30, 36])) {
        check_against_search(&case);
    }

    #[test]
    fn bounded_sets_match_exhaustive_search_over_any_prime(
        over_two in small_cases(fp(2), &[6, 12]),
        over_three in small_cases(fp(3), &[1, 4, 6, 9, 18]),
        over_five in small_cases(fp(5), &[2, 6, 10, 25]),
    ) {
        check_against_search(&over_two);
        check_against_search(&over_three);
        check_against_search(&over_five);
    }

    #[test]
    fn truncations_of_solutions_are_solutions(Equation { a, b } in equations(F2, 36, 4)) {
        let k = odd_lcm(&a).lcm(&odd_lcm(&b));
        let n = top_level(&a).max(top_level(&b));
        for x in divide(&a, &b, &limits())?.iter().step_by(37).take(8) {
            let truncated = up_to_level(&dividing(&x?, &k), n);
            prop_assert_eq!(&times(&a, &truncated), &b);
        }
    }
}

fn odd_prime_equations(m: u64, most: usize) -> impl Strategy<Value = Equation<Fp>> {
    select(&[3, 5, 7, 1_000_003]).prop_flat_map(move |p| equations(fp(p), m, most))
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn dense_equations_match_gaussian_elimination(
        binary in equations(F2, 55440, 300),
        binary_as_fp in equations(fp(2), 27720, 200),
        odd in vec(odd_prime_equations(2520, 30), 2),
    ) {
        check_against_elimination(&binary, 55440);
        check_against_elimination(&binary_as_fp, 27720);
        for equation in &odd {
            check_against_elimination(equation, 2520);
        }
    }
}

proptest! {
    #![proptest_config(seeded(80))]

    #[test]
    fn sparse_equations_match_gaussian_elimination(
        binary in equations(F2, 60060, 8),
        odd in odd_prime_equations(30030, 3),
    ) {
        check_against_elimination(&binary, 60060);
        check_against_elimination(&odd, 30030);
    }
}

proptest! {
    #![proptest_config(seeded(3))]

    #[test]
    fn unrelated_lengths_take_no_cubic_product(lengths in vec(1..1_u64 << 60, 200)) {
        let a = CycleSum::from_basis(F2, lengths.into_iter().filter_map(Cycle::new));
        let set = divide(&a, &a, &limits().with_max_terms(100_000))?;
        prop_assert_eq!(set.solution(), Ok(Some(sum("C1"))));
    }
}

#[test]
fn listing_reaches_all_of_an_infinite_set() {
    const STEPS: usize = 1 << 12;
    for a in ring(6) {
        let set = annihilators(&a, &limits()).unwrap();
        let kills = |z: &CycleSum| times(&a, z).is_zero();
        assert_reaches(&set, ring(12).into_iter().filter(kills), STEPS, kills);

        let odd_set = set.with_size(&true).unwrap();
        let is_odd = |z: &CycleSum| kills(z) && size(z);
        assert_reaches(&odd_set, ring(6).into_iter().filter(is_odd), STEPS, is_odd);
    }
}

#[test]
fn intervals_describe_the_set() {
    let all = ring(12);
    for (a, b) in iproduct!(&all, &all) {
        let set = divide(a, b, &limits()).unwrap();
        let intervals = [0, 1, 2].map(|i| set.interval(i).unwrap());
        for x in &all {
            let inside = (0..3).all(|i| intervals[i].contains(&Idempotents, &level(x, i)));
            assert_eq!(inside, times(a, x) == *b);
        }
        if let Some(least) = set.solution().unwrap() {
            let square = times(a, a);
            let b_plus = CycleSum::from(support(b, &limits()).unwrap());
            assert_eq!(least, &square * a * b + (sum("C1") + square) * b_plus);
            assert!((0..3).all(|i| level(&least, i) == *intervals[i].lower()));
        }
    }
}

#[test]
fn annihilators_miss_the_support() {
    let scalar_misses = |s: &CycleSum, t: &CycleSum| {
        let t_plus = support(t, &limits()).unwrap();
        times(scalar(s).as_sum(), t_plus.as_sum()).is_zero()
    };
    let all = ring(12);
    for (a, z) in iproduct!(&all, &all) {
        let kills = times(a, z).is_zero();
        assert_eq!(scalar_misses(z, a) && scalar_misses(a, z), kills);
        assert_eq!(annihilators(a, &limits()).unwrap().contains(z), Ok(kills));
    }
}

#[test]
fn deciding_stays_polynomial() {
    let a = many_levels(50);
    let set = divide(&a, &a, &limits()).unwrap();
    assert_eq!(set.solution(), Ok(Some(sum("C1"))));
    assert!(set.interval(0).is_err());
    assert_eq!(set.conditions(0).unwrap().len(), 50);
    assert_eq!(set.contains(&sum("C1 + C2")), Ok(true));
    assert_eq!(set.contains(&sum("C3")), Ok(false));
    assert!(set.count().unwrap().is_infinite());

    for missing in [1, 50] {
        let b = &a + up_to_level(&a, missing) + up_to_level(&a, missing - 1);
        let empty = divide(&a, &b, &limits()).unwrap();
        let point = empty.obstruction().unwrap().point().unwrap();
        let at_point = divide(&dividing(&a, point), &dividing(&b, point), &limits());
        assert!(at_point.unwrap().is_empty());
    }
}

#[test]
fn coprime_lengths_over_odd_primes_need_no_points() {
    let limits = limits().with_max_terms(1 << 16);
    for p in [3, 5] {
        let cycles = odd_primes().skip(2).take(14).filter_map(Cycle::new);
        let a = FormalSum::from_basis(fp(p), cycles);
        let b = &a * FormalSum::parse(fp(p), "C2 + C15").unwrap();
        assert!(Points::new(a.basis().cloned(), &limits).is_err());
        let set = divide(&a, &b, &limits).unwrap();
        assert_eq!(&a * set.solution().unwrap().unwrap(), b);
    }
}

#[test]
fn a_size_need_not_be_reduced() {
    let a = FormalSum::parse(fp(7), "C2").unwrap();
    let b = FormalSum::parse(fp(7), "3C2").unwrap();
    let set = divide(&a, &b, &limits()).unwrap();
    let sized = set.with_size(&10.into()).unwrap();
    assert_eq!(sized.forced_size(), Ok(Some(3.into())));
    assert!(!sized.with_size(&17.into()).unwrap().is_empty());
    assert!(set.with_size(&11.into()).unwrap().is_empty());
}

#[test]
fn an_obstruction_is_an_error() {
    let set = divide(&sum("C3"), &sum("C5"), &limits()).unwrap();
    let error: &dyn std::error::Error = set.obstruction().unwrap();
    assert!(error.to_string().starts_with("at the point 5,"));
}

#[test]
fn a_sum_over_another_field_is_no_solution() {
    let c2 = |p| FormalSum::<Fp, Cycle>::parse(fp(p), "C2").unwrap();
    let quotients = divide(&FormalSum::one(fp(3)), &c2(3), &limits()).unwrap();
    assert_eq!(quotients.contains(&c2(3)), Ok(true));
    assert_eq!(quotients.contains(&c2(5)), Ok(false));
}
