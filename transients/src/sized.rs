//! All the systems of one size within some bounds.
//!
//! Cycles and chains are partitions, and the size stays a number. Other systems are
//! [generated](fsum_transformations::generate), and counted by Pólya's formulas unless the bounds
//! leave out only some of the cycles, or some of the trees.

use formal_sums::{LimitError, Limits, Natural, SolutionSet, Solutions, Unital};
use fsum_injective::natural::{Quotients, divide};
use fsum_injective::{Chain, cycles};
use fsum_transformations::generate::{Kind, Systems};
use fsum_transformations::{Component, to_injective};

use crate::bounds::Bounds;
use crate::lists::{self, List};
use crate::systems::{System, lone_state};

/// One of them, if there is any.
pub(crate) fn one(states: &Natural, bounds: &Bounds) -> Option<System> {
    let system = System::from(single_state(bounds)).scale(states);
    let is_admitted = bounds.admits_system(&system);
    is_admitted.then_some(system)
}

/// Each of them once.
///
/// A system is some copies of a single state, and a rest that has none. The rests come by rising
/// size, so that the first systems are quick, whatever the size and the bounds are.
pub(crate) fn list(
    states: &Natural,
    bounds: &Bounds,
    limits: &Limits,
) -> Result<List<System>, LimitError> {
    if !bounds.admits_branching() {
        let all = injective(states, bounds, limits)?;
        return Ok(lists::of_one_unknown(lists::owned(all)));
    }
    let sizes = lists::list_of(0..=states.to_usize().unwrap_or(usize::MAX));
    let (states, bounds, limits) = (states.clone(), bounds.clone(), limits.clone());
    Ok(lists::flat_map(sizes, move |size| {
        let single = single_state(&bounds);
        let padding = System::from(single.clone()).scale(&(&states - Natural::from(size as u64)));
        let rests = within(Systems::new(size, kind(&bounds)), &bounds, &limits)?;
        Ok(lists::filter_map(rests, move |rest| {
            Ok(rest.coefficient(&single).is_zero().then(|| rest + &padding))
        }))
    }))
}

/// Those of every size, by rising size. The bounds admit some state.
pub(crate) fn of_any_size(bounds: &Bounds, limits: &Limits) -> List<System> {
    let bounds = bounds.clone();
    let limits = limits.clone();
    lists::flat_map(lists::list_of(0_u64..), move |size| {
        list(&size.into(), &bounds, &limits)
    })
}

/// Each of those that are connected, once.
pub(crate) fn components(
    states: usize,
    bounds: &Bounds,
    limits: &Limits,
) -> Result<List<Component>, LimitError> {
    let systems = within(
        Systems::new(states, kind(bounds)).connected(),
        bounds,
        limits,
    )?;
    Ok(lists::map(systems, |system| system.terms()[0].0.clone()))
}

pub(crate) fn count(
    states: &Natural,
    bounds: &Bounds,
    limits: &Limits,
) -> Result<Natural, LimitError> {
    if !bounds.admits_branching() {
        return lists::finite(&injective(states, bounds, limits)?.count()?, limits);
    }
    // A size that is no machine word is past every limit.
    let size = states.to_usize().unwrap_or(usize::MAX);
    let all = Systems::new(size, kind(bounds));
    let has_all_cycles = *bounds.cycles() == cycles::Bounds::all();
    let has_all_trees = bounds
        .chains()
        .height()
        .is_none_or(|height| height >= states);
    if has_all_cycles && (has_all_trees || !bounds.admits_chains()) {
        return all.count(limits);
    }
    if has_all_trees && !bounds.admits_cycles() {
        // A new root makes a forest into a tree: a connected partial map that is not total.
        let connected = |kind| Systems::new(size.saturating_add(1), kind).connected();
        return Ok(connected(Kind::Partial).count(limits)? - connected(Kind::Total).count(limits)?);
    }
    let steps = all.count(limits)? * states;
    limits.check_steps(steps.to_u128().unwrap_or(u128::MAX))?;
    lists::length(within(all, bounds, limits)?)
}

/// `C1`, unless only `L1` may be admitted.
fn single_state(bounds: &Bounds) -> Component {
    match bounds.admits_cycles() {
        true => Component::unit(),
        false => Chain::new(1).expect("it has a state").into(),
    }
}

fn kind(bounds: &Bounds) -> Kind {
    match bounds.admits_chains() {
        true => Kind::Partial,
        false => Kind::Total,
    }
}

fn within(systems: Systems, bounds: &Bounds, limits: &Limits) -> Result<List<System>, LimitError> {
    let mut all = systems.iter(limits)?;
    let all = Solutions::from_fn(move || Ok(all.next())).until_time_is_up(limits.clone());
    let bounds = bounds.clone();
    Ok(lists::filter_map(all, move |system| {
        let is_admitted = bounds.admits_system(&system);
        Ok(is_admitted.then_some(system))
    }))
}

/// The cycles and chains with `L1·x = states·L1`.
fn injective(states: &Natural, bounds: &Bounds, limits: &Limits) -> Result<Quotients, LimitError> {
    let lone = to_injective(&lone_state()).expect("it is a chain");
    divide(&lone, &lone.scale(states), limits)?.restrict(bounds.lengths())
}
