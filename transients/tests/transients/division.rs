//! Division against exhaustive search, planted products, and the solver for cycles and chains.

use std::collections::HashMap;

use fsum_transients::injective::{self, chains, cycles, natural};
use fsum_transients::transformations::{from_injective, to_injective};
use fsum_transients::{Bounds, Limits, Natural, SolutionSet, divide};
use proptest::prelude::*;

use crate::maps::{
    System, all_maps, any_bounds, assert_is, explicit, is_within, maps, of_images, product, states,
    system,
};
use crate::oracle::seeded;

/// Each product of `a` with a map on so many states, and all its quotients.
fn quotients_by(a: &System, states: usize) -> HashMap<System, Vec<System>> {
    let mut quotients: HashMap<System, Vec<System>> = HashMap::new();
    for x in all_maps(states) {
        quotients.entry(product(a, x)).or_default().push(x.clone());
    }
    quotients
}

#[test]
fn every_small_product_has_its_quotients() {
    for (a_states, x_states) in [(1, 5), (2, 5), (3, 5), (4, 4), (5, 3)] {
        for a in all_maps(a_states) {
            for (b, expected) in quotients_by(a, x_states) {
                assert_is(&divide(a, &b, &Limits::default()).unwrap(), &expected);
            }
        }
    }
}

#[test]
fn nothing_else_has_a_quotient() {
    let products_of_four: Vec<System> = all_maps(4)
        .iter()
        .flat_map(|a| quotients_by(a, 3).into_keys())
        .collect();
    let cases = [
        (2, 3, all_maps(6)),
        (3, 2, all_maps(6)),
        (4, 3, &products_of_four),
        (3, 4, &products_of_four),
    ];
    for (a_states, x_states, dividends) in cases {
        for a in all_maps(a_states) {
            let quotients = quotients_by(a, x_states);
            for b in dividends {
                let found = divide(a, b, &Limits::default()).unwrap();
                assert_eq!(found.is_empty(), !quotients.contains_key(b), "{b} by {a}");
            }
        }
    }
}

#[test]
fn zero_divides_only_zero() {
    let zero = System::default();
    let limits = Limits::default();
    assert_is(&divide(&zero, &system("map[1,1]"), &limits).unwrap(), &[]);
    for a in ["map[1,1]", "map[_,1,1]"] {
        assert_is(
            &divide(&system(a), &zero, &limits).unwrap(),
            &[System::default()],
        );
    }
    let everything = divide(&zero, &zero, &limits).unwrap();
    assert!(everything.count().unwrap().is_infinite());
    let small: Vec<&System> = (0..=3).flat_map(all_maps).collect();
    let listed: Vec<System> = everything
        .iter()
        .take(small.len())
        .map(Result::unwrap)
        .collect();
    assert!(small.iter().all(|x| listed.contains(x)));
}

#[test]
fn windings_are_counted_without_a_list() {
    let a = system("map[1,1,2,2]") * system("C60");
    let b = &a * system("60map[1,1,1,3]");
    let quotients = divide(&a, &b, &Limits::default()).unwrap();
    // The partitions of 60 into divisors of 60.
    assert_eq!(quotients.count(), Ok(73_155.into()));
}

#[test]
fn lengths_and_multiplicities_stay_numbers() {
    let many = Natural::from(10).pow(30);
    let x = system("C18446744073709551629 + map[1,1,1,3] + map[_,1,1]").scale(&many);
    let a = system("C1 + C2");
    let quotients = divide(&a, &(&a * &x), &Limits::default()).unwrap();
    assert_is(&quotients, &[x]);

    let a = system("map[_,1,1,2]");
    let b = &a * system("map[1,1,1,3] + map[2,1,1,3,3] + map[_,1,2,2,4,5]").scale(&many);
    let quotients = divide(&a, &b, &Limits::default()).unwrap();
    for x in quotients.iter().take(5) {
        assert_eq!(&a * x.unwrap(), b);
    }
}

#[test]
fn a_forest_is_found_among_the_quotients() {
    let forests = Bounds::new(injective::Bounds::new(
        cycles::Bounds::none(),
        chains::Bounds::all(),
    ));
    let parent = |state: usize| {
        state
            .checked_sub(1)
            .map(|last| (last * last + 7) % 1009 % state)
    };
    let many_trees = system("map[_,1,1,2]").scale(&Natural::from(10).pow(30));
    for x in [of_images((0..500).map(parent).collect()), many_trees] {
        let a = system("L3");
        let b = &a * x;
        let quotients = divide(&a, &b, &Limits::default()).unwrap();
        let found = quotients
            .restrict(&forests)
            .unwrap()
            .solution()
            .unwrap()
            .unwrap();
        assert!(is_within(&found, &forests));
        assert_eq!(a * found, b);
    }
}

/// One state gets another image.
fn near_miss(b: &System, state: usize, image: usize) -> System {
    let mut images: Vec<Option<usize>> = explicit(b).images().collect();
    let states = images.len();
    images[state % states] = Some(image % states);
    of_images(images)
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn bounds_keep_their_quotients(a in maps(1..=4), x in maps(0..=5), bounds in any_bounds()) {
        let b = product(&a, &x);
        let mut expected = quotients_by(&a, states(&x)).remove(&b).unwrap();
        expected.retain(|x| is_within(x, &bounds));
        let quotients = divide(&a, &b, &Limits::default()).unwrap().restrict(&bounds).unwrap();
        assert_is(&quotients, &expected);
        prop_assert_eq!(quotients.contains(&x), Ok(is_within(&x, &bounds)));
    }

    #[test]
    fn a_planted_quotient_is_found(a in maps(1..=30), x in maps(1..=30)) {
        let b = product(&a, &x);
        let quotients = divide(&a, &b, &Limits::default()).unwrap();
        let found = quotients.solution().unwrap().unwrap();
        prop_assert_eq!(product(&a, &found), b);
        if a.basis().any(|component| component.cycle().is_some()) {
            prop_assert!(quotients.iter().any(|listed| listed.as_ref() == Ok(&x)));
        }
    }

    #[test]
    fn a_near_miss_has_the_quotients_that_a_search_finds(
        a in maps(2..=6),
        x in maps(2..=5),
        state: usize,
        image: usize,
    ) {
        let b = near_miss(&product(&a, &x), state, image);
        let expected = quotients_by(&a, states(&x)).remove(&b).unwrap_or_default();
        assert_is(&divide(&a, &b, &Limits::default()).unwrap(), &expected);
    }

    /// A tree at each state takes the equation past the solver for cycles and chains, and cancels.
    #[test]
    fn a_common_tree_leaves_the_quotients_of_cycles_and_chains(
        a in cycles_and_chains(),
        x in cycles_and_chains(),
        other in cycles_and_chains(),
        is_planted: bool,
    ) {
        let a = a + system("C6");
        let b = if is_planted { &a * &x } else { other * system("C6") * &x };
        let [a_plain, b_plain] = [&a, &b].map(|sum| to_injective(sum).unwrap());
        let plain = natural::divide(&a_plain, &b_plain, &Limits::default()).unwrap();

        let tree = system("map[1,1,2]");
        let quotients = divide(&(&a * &tree), &(&b * &tree), &Limits::default()).unwrap();
        prop_assert_eq!(quotients.count(), plain.count());
        for x in plain.iter().take(3) {
            prop_assert_eq!(quotients.contains(&from_injective(x.unwrap())), Ok(true));
        }
    }
}

fn cycles_and_chains() -> impl Strategy<Value = System> {
    let names = [
        "C1", "C2", "C3", "C4", "C6", "C10", "C12", "C15", "L1", "L3",
    ];
    let terms = prop::collection::vec(prop::sample::select(names.to_vec()), 0..4);
    terms.prop_map(|terms| {
        terms
            .into_iter()
            .map(system)
            .fold(System::default(), |s, t| s + t)
    })
}
