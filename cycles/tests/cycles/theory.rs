//! Each list of equivalent conditions in §3, on all sums of divisors of 12.

use std::collections::HashSet;

use fsum_cycles::green::{
    divides, in_r_class, in_r_tilde_class, intersection, r, r_star, r_tilde, unit_between,
};
use fsum_cycles::levels::{level, nilpotent_part, scalar, support};
use fsum_cycles::structure::{
    inverse, is_coregular, is_idempotent, is_nilpotent, is_regular, is_unit, representative,
};
use fsum_cycles::{Cubic, CycleSum, F2, Idempotent, Natural, SolutionSet, annihilators};
use itertools::{Itertools, iproduct};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::oracle::{seeded, sums, times};
use crate::{limits, many_levels, ring, sum, window};

fn ideal(a: &CycleSum) -> HashSet<CycleSum> {
    ring(12).iter().map(|x| times(a, x)).collect()
}

/// For each sum, whether `a` annihilates it.
fn killed(a: &CycleSum) -> Vec<bool> {
    ring(12).iter().map(|z| times(a, z).is_zero()).collect()
}

/// The idempotents `e` with `e·a = a`.
fn fixers(a: &CycleSum) -> Vec<CycleSum> {
    ring(3).into_iter().filter(|e| times(e, a) == *a).collect()
}

fn units() -> Vec<CycleSum> {
    ring(12)
        .into_iter()
        .filter(|g| ring(12).iter().any(|x| times(g, x).is_one()))
        .collect()
}

/// `a⁺`.
fn plus(a: &CycleSum) -> CycleSum {
    support(a, &limits()).unwrap().into()
}

fn power(a: &CycleSum, n: usize) -> CycleSum {
    (0..n).fold(sum("C1"), |product, _| times(&product, a))
}

#[track_caller]
fn assert_equivalent(conditions: &[bool]) {
    assert!(conditions.iter().all_equal(), "{conditions:?}");
}

/// An element, with the sets that define Green's relations.
struct Profile {
    element: CycleSum,
    ideal: HashSet<CycleSum>,
    killed: Vec<bool>,
    fixers: Vec<CycleSum>,
}

fn profiles() -> Vec<Profile> {
    let profile = |element| Profile {
        ideal: ideal(&element),
        killed: killed(&element),
        fixers: fixers(&element),
        element,
    };
    ring(12).into_iter().map(profile).collect()
}

#[test]
fn green_relations() {
    let limits = &limits();
    let units = units();
    let all = profiles();
    for (first, second) in iproduct!(&all, &all) {
        let [a, b] = [&first.element, &second.element];
        let same_ideal = first.ideal == second.ideal;
        let same_annihilators = first.killed == second.killed;
        let same_fixers = first.fixers == second.fixers;
        let carries = |g: &CycleSum| units.contains(g) && times(a, g) == *b;

        assert_equivalent(&[
            same_ideal,
            r(a, b, limits).unwrap(),
            unit_between(a, b, limits).unwrap().iter().any(carries),
            representative(a, limits) == representative(b, limits),
        ]);
        assert_equivalent(&[
            second.ideal.is_subset(&first.ideal),
            divides(a, b, limits).unwrap(),
        ]);
        assert_equivalent(&[
            same_annihilators,
            r_star(a, b, limits).unwrap(),
            plus(a) == plus(b) && scalar(a) == scalar(b),
        ]);
        assert_equivalent(&[
            same_fixers,
            r_tilde(a, b, limits).unwrap(),
            plus(a) == plus(b),
        ]);
        if let Some(e) = Idempotent::new(a.clone()) {
            assert_equivalent(&[
                same_ideal,
                same_annihilators,
                units.iter().any(carries),
                in_r_class(&e, b, limits).unwrap(),
            ]);
            assert_equivalent(&[same_fixers, in_r_tilde_class(&e, b, limits).unwrap()]);
        }
    }
}

#[test]
fn it_is_a_restriction_semigroup() {
    for (a, e) in iproduct!(&ring(12), &ring(3)) {
        assert_eq!(times(a, e), times(&plus(&times(a, e)), a));
        let least_fixer = fixers(a).iter().fold(sum("C1"), |meet, e| times(&meet, e));
        assert_eq!(plus(a), least_fixer);
    }
}

#[test]
fn conditions_for_units() {
    let units = units();
    for g in ring(12) {
        let count = annihilators(&g, &limits()).unwrap().count().unwrap();
        assert_equivalent(&[
            is_unit(&g),
            units.contains(&g),
            !count.is_infinite(),
            count == 1.into(),
            ideal(&g).len() == 64,
            ring(12).iter().any(|a| power(a, 2) + a + sum("C1") == g),
            power(&g, 2).is_one(),
            inverse(&g).is_some_and(|h| times(&g, &h).is_one()),
        ]);
        assert_equivalent(&[
            is_nilpotent(&g),
            power(&g, 2).is_zero(),
            power(&g, 5).is_zero(),
        ]);
    }
}

#[test]
fn conditions_for_regular_elements() {
    let units = units();
    let idempotents = ring(3);
    for a in ring(12) {
        let square = power(&a, 2);
        let in_group = |e: &CycleSum| times(e, &a) == a && ideal(&a).contains(e);
        assert_equivalent(&[
            is_regular(&a, &limits()).unwrap(),
            ideal(&square).contains(&a),
            ideal(&a) == ideal(&square),
            units.iter().any(|g| times(&square, g) == a),
            power(&a, 3) == a,
            ring(12).iter().any(|s| power(s, 3) == a),
            plus(&a) == square,
            idempotents.iter().any(in_group),
            idempotents.iter().any(|e| ideal(e) == ideal(&a)),
            killed(&a) == killed(&square),
            idempotents.iter().any(|e| killed(e) == killed(&a)),
        ]);
    }
}

#[test]
fn conditions_for_coregular_elements() {
    for h in ring(12) {
        let coregular = is_coregular(&h, &limits()).unwrap();
        assert_equivalent(&[
            coregular,
            is_regular(&(&h + sum("C1")), &limits()).unwrap(),
            power(&h, 3) == power(&h, 2),
            (1..3).all(|i| times(scalar(&h).as_sum(), level(&h, i).as_sum()).is_zero()),
            ring(12).iter().any(|a| power(a, 3) + power(a, 2) + a == h),
            ring(12).iter().any(|b| power(b, 3) + sum("C1") == h),
            representative(&h, &limits()).unwrap() == h,
        ]);
        assert_equivalent(&[
            is_idempotent(&h),
            power(&h, 2) == h,
            coregular && is_regular(&h, &limits()).unwrap(),
        ]);
        assert_eq!(
            representative(&h, &limits()).unwrap(),
            power(&h, 3) + power(&h, 2) + &h
        );
    }
}

#[test]
fn principal_ideals_meet_in_a_principal_ideal() {
    let all = profiles();
    let ideal_of = |g: CycleSum| &all.iter().find(|other| other.element == g).unwrap().ideal;
    for (first, second) in iproduct!(&all, &all) {
        let [x, y] = [&first.element, &second.element];
        let both = &first.ideal & &second.ideal;
        assert_eq!(*ideal_of(intersection(x, y, &limits()).unwrap()), both);
        // Proposition 3.23.
        if is_regular(x, &limits()).unwrap() {
            assert_eq!(*ideal_of(times(x, y)), both);
        }
        // Proposition 3.24.
        if times(x, y).is_zero() {
            let where_equal = plus(&(x + y)) + sum("C1");
            assert_eq!(*ideal_of(times(&where_equal, x)), both);
        }
        // Lemma 3.22: cutting each down to the other's support changes nothing.
        let alpha = times(x, &plus(y));
        let beta = times(y, &plus(x));
        assert_eq!(ideal_of(alpha) & ideal_of(beta), both);
    }
}

/// The coefficients of `x + Σ c_i·x^i`, by rising exponent. Most `c_i` are nilpotent, so that many
/// of the maps are bijective.
fn polynomials() -> impl Strategy<Value = Vec<CycleSum>> {
    let any = sums(F2, window(12), 4);
    let nilpotent = any.clone().prop_map(|c| nilpotent_part(&c));
    vec(prop_oneof![5 => nilpotent, 1 => any], 7).prop_map(|mut coefficients| {
        coefficients[1] += sum("C1");
        coefficients
    })
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn polynomials_are_bijective_or_collide(coefficients in polynomials()) {
        let limits = &limits();
        let image = |x: &CycleSum| -> CycleSum {
            let terms = coefficients.iter().enumerate();
            terms.map(|(i, c)| times(c, &power(x, i))).sum()
        };
        let cubic = Cubic::new((0..).map(Natural::from).zip(coefficients.clone()));
        let inverse = cubic.inverse(limits)?;
        let collision = cubic.collision(limits)?;
        assert_equivalent(&[
            cubic.is_bijective(),
            ring(12).iter().map(image).all_unique(),
            inverse.is_some(),
            collision.is_none(),
        ]);
        if let Some([x, y]) = collision {
            prop_assert!(x != y && image(&x) == image(&y));
        }
        for x in ring(12) {
            let y = image(&x);
            prop_assert_eq!(&cubic.evaluate(&x, limits)?, &y);
            if let Some(inverse) = &inverse {
                prop_assert_eq!(inverse.evaluate(&y, limits)?, x);
            }
        }
    }
}

#[test]
fn relations_need_no_support() {
    let limits = &limits();
    let a = many_levels(50);
    assert_eq!(r(&a, &a, limits), Ok(true));
    assert_eq!(r_tilde(&a, &a, limits), Ok(true));
    assert_eq!(is_coregular(&a, limits), Ok(true));
    assert_eq!(is_regular(&a, limits), Ok(false));

    let b = &a + sum("C6");
    assert_eq!(r(&a, &b, limits), Ok(false));
    assert_eq!(r_tilde(&a, &b, limits), Ok(false));
}
