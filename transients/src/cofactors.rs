//! The components `c` for which `a·c` has only components of `b`, when `a` has a cycle.
//!
//! They are few. Let `S` be any necklace of `a`. If `c` has a cycle, the product of the greatest
//! rotations of its necklace and of `S` is a necklace of `b`. If it has none, its product with the
//! in-tree at the start of `S` is a component of `b`. So each `c` comes from one quotient, and what
//! is left is to choose the length of its cycle.

use formal_sums::{FormalSum, LimitError, N, Natural};
use fsum_injective::{Cycle, cycles};
use itertools::Itertools;

use crate::bounds::Bounds;
use crate::long_division::Wanted;
use crate::necklaces::{Necklace, Store};
use crate::systems::{Connected, Stored, roots};
use crate::trees::Tree;

/// One of the conditions on an unknown `x`: `a·x` has only components of `b`.
#[derive(Clone, Copy)]
pub(crate) struct Division<'a> {
    pub(crate) a: &'a Stored,
    pub(crate) b: &'a Stored,
}

/// Components that differ only in the length of their cycle, and have proportional products.
pub(crate) struct Cofactor {
    pub(crate) shortest: Connected,
    /// The others go `s` times round the shortest, for each `s` that divides this. Such a one has
    /// the same products as `s` copies of the shortest.
    pub(crate) slack: Natural,
    /// The product of the shortest with the `a` of each division.
    pub(crate) products: Vec<Stored>,
}

/// The components within the bounds that fit all the divisions. `None` if no `a` has a cycle.
pub(crate) fn cofactors<'a>(
    store: &mut Store,
    divisions: &'a [Division<'a>],
    bounds: &Bounds,
) -> Result<Option<Vec<Cofactor>>, LimitError> {
    let first_necklace =
        |division: &'a Division<'a>| Some((division, necklaces(division.a).next()?));
    let Some((division, divisor)) = divisions.iter().find_map(first_necklace) else {
        return Ok(None);
    };

    let mut cofactors = Vec::new();
    for dividend in necklaces(division.b) {
        if let Some(necklace) = store.quotient(dividend, divisor)? {
            cofactors.extend(windings(store, necklace, divisions, bounds)?);
        }
    }
    for &dividend in roots(division.b).basis() {
        let start = store.cut(store.place(divisor, 0), store.trees.depth(dividend))?;
        if let Some(tree) = store.trees.quotient(dividend, start)? {
            let component = Connected::Acyclic(tree);
            cofactors.extend(fitting(store, component, Natural::ONE, divisions, bounds)?);
        }
    }
    Ok(Some(cofactors))
}

/// The ways to wind one necklace that fit all the divisions. Some `a` has a cycle.
pub(crate) fn windings(
    store: &mut Store,
    necklace: Necklace,
    divisions: &[Division<'_>],
    bounds: &Bounds,
) -> Result<Vec<Cofactor>, LimitError> {
    let mut a_cycles = Vec::new();
    let mut b_cycles = Vec::new();
    for division in divisions {
        a_cycles.extend(division.a.basis().filter_map(Connected::cycle));
        for divisor in necklaces(division.a) {
            let Some(products) = store.product(divisor, necklace, Wanted::Known)? else {
                return Ok(Vec::new());
            };
            for &product in products.iter().dedup() {
                b_cycles.extend(cycles_under(division.b, product));
            }
        }
    }
    let [a, b] = [a_cycles, b_cycles].map(|cycles| FormalSum::from_basis(N, cycles));

    let period = store.shortest_cycle(necklace);
    let mut windings = Vec::new();
    for class in cycles::natural::cofactors(&a, &b, bounds.cycles(), store.limits())? {
        let longest = class.shortest().length() * class.slack();
        let length = class.shortest().length().lcm(period.length());
        if length.divides(&longest) {
            let slack = longest / &length;
            let component = Connected::Cyclic(necklace, Cycle::new(length).expect("it is an lcm"));
            windings.extend(fitting(store, component, slack, divisions, bounds)?);
        }
    }
    Ok(windings)
}

/// When `a` has no cycle, the in-trees that a state of `x` can have, cut at the depth of `a`. Each,
/// times the `deepest` component of `a`, is a component of `b`.
pub(crate) fn possible_types(
    store: &mut Store,
    deepest: Tree,
    b: &Stored,
    bounds: &Bounds,
) -> Result<Vec<Tree>, LimitError> {
    let mut types = Vec::new();
    for &dividend in roots(b).basis() {
        if let Some(tree) = store.trees.quotient(dividend, deepest)?
            && (bounds.admits_transients() || store.trees.is_path(tree))
        {
            types.push(tree);
        }
    }
    Ok(types)
}

/// The component as a cofactor, if it is one.
fn fitting(
    store: &mut Store,
    shortest: Connected,
    slack: Natural,
    divisions: &[Division<'_>],
    bounds: &Bounds,
) -> Result<Option<Cofactor>, LimitError> {
    if !store.is_within(&shortest, bounds) {
        return Ok(None);
    }
    let alone = Stored::from(shortest.clone());
    let mut products = Vec::new();
    for Division { a, b } in divisions {
        match store.multiply(a, &alone, Wanted::Known)? {
            Some(product) if has_only_components_of(&product, b) => products.push(product),
            _ => return Ok(None),
        }
    }
    Ok(Some(Cofactor {
        shortest,
        slack,
        products,
    }))
}

pub(crate) fn has_only_components_of(part: &Stored, whole: &Stored) -> bool {
    part.basis().all(|g| !whole.coefficient(g).is_zero())
}

/// Each once.
pub(crate) fn necklaces(system: &Stored) -> impl Iterator<Item = Necklace> {
    let necklace = |component: &Connected| match component {
        Connected::Cyclic(necklace, _) => Some(*necklace),
        Connected::Acyclic(_) => None,
    };
    system.basis().map_while(necklace).dedup()
}

/// The cycles that a necklace is wound round. Components sort by their necklace first.
pub(crate) fn cycles_under(system: &Stored, necklace: Necklace) -> impl Iterator<Item = Cycle> {
    let is_before = |g: &Connected| matches!(g, Connected::Cyclic(u, _) if *u < necklace);
    let start = system.terms().partition_point(|(g, _)| is_before(g));
    let later = system.terms()[start..].iter();
    later.map_while(move |(component, _)| match component {
        Connected::Cyclic(u, cycle) if *u == necklace => Some(cycle.clone()),
        _ => None,
    })
}
