//! All the systems of a size, which are the quotients by `L1`, against exhaustive search.

use fsum_transients::injective::{self, chains, cycles};
use fsum_transients::transformations::generate::{Kind, Systems};
use fsum_transients::{Bounds, Limits, Natural, Quotients, SolutionSet, divide};
use proptest::prelude::*;

use crate::maps::{System, all_maps, any_bounds, assert_is, is_within, system};
use crate::oracle::seeded;

fn of_size(states: Natural) -> Quotients {
    let lone = system("L1");
    divide(&lone, &lone.scale(&states), &Limits::default()).unwrap()
}

fn forests() -> Bounds {
    Bounds::new(injective::Bounds::new(
        cycles::Bounds::none(),
        chains::Bounds::all(),
    ))
}

#[test]
fn a_count_lists_nothing() {
    let all = of_size(30.into());
    let partial_maps = Systems::new(30, Kind::Partial).count(&Limits::default());
    assert_eq!(all.count(), Ok(partial_maps.unwrap().into()));
    // OEIS A000081 has the rooted trees on 31 states.
    let count = all.restrict(&forests()).unwrap().count();
    assert_eq!(count, Ok(997_171_512_998.into()));
}

#[test]
fn the_first_systems_of_any_size_are_quick() {
    let some = of_size(Natural::from(10).pow(30))
        .restrict(&forests())
        .unwrap();
    for x in some.iter().take(100) {
        assert_eq!(some.contains(&x.unwrap()), Ok(true));
    }
    assert!(some.count().is_err());
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn the_systems_are_those_that_a_search_finds(states in 0..=6_usize, bounds in any_bounds()) {
        let within = all_maps(states).iter().filter(|x| is_within(x, &bounds));
        let expected: Vec<System> = within.cloned().collect();
        assert_is(&of_size((states as u64).into()).restrict(&bounds).unwrap(), &expected);
    }
}
