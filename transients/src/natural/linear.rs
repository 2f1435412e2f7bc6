//! Linear equations in several unknowns, with constant right sides.
//!
//! If some coefficient of an unknown has a cycle, the components that it can hold are few, and each
//! becomes a column. Otherwise the equations see only the profile of the unknown, cut at the depth
//! of its coefficients. A state of the *type* `t`, which is its in-tree so cut, then adds
//! `roots(a)·t` to `a·x`, and if it has no image it also adds `(profile(a) - roots(a))·t`. So the
//! types are few as well: each is a quotient of a component of `b` by a deepest component of `a`.

use formal_sums::{LimitError, Limits, N, Natural};
use fsum_injective::cycles;
use fsum_transformations::periodic;

use super::equation::{Cancelled, states};
use super::family::Family;
use super::obstruction::{Measure, Reason, Stop};
use super::profiles::Types;
use super::program::{ProfileColumns, Program};
use crate::bounds::Bounds;
use crate::cofactors::{Division, cofactors, has_only_components_of, possible_types};
use crate::long_division::{Sum, Terms, Wanted};
use crate::necklaces::Store;
use crate::systems::{Connected, Stored, System, forest_of, roots};
use crate::trees::Tree;

/// `program` holds the unknowns that no equation has.
pub(super) fn solve(
    equations: &[Cancelled],
    unknowns: &[usize],
    mut program: Program,
    limits: &Limits,
) -> Result<Family, Stop> {
    for (number, equation) in equations.iter().enumerate() {
        let on_cycles = |system: &System| cycles::size(&periodic(system));
        check_common_factor(equation, Measure::States, states)
            .and_then(|()| check_common_factor(equation, Measure::Within(0), on_cycles))
            .map_err(|reason| reason.in_equation(number, equations.len()))?;
    }
    let mut store = Store::new(limits);
    let mut right_sides = Vec::new();
    for equation in equations {
        let b = store.import(&equation.b)?;
        program.add_equation(&b);
        right_sides.push(b);
    }
    for &unknown in unknowns {
        let mut coefficients = Vec::new();
        for equation in equations {
            coefficients.push(store.import(&coefficient_of(unknown, equation))?);
        }
        let pairs = coefficients.iter().zip(&right_sides);
        let divisions: Vec<Division<'_>> = pairs.map(|(a, b)| Division { a, b }).collect();
        match cofactors(&mut store, &divisions, program.bounds())? {
            Some(cofactors) => {
                for cofactor in &cofactors {
                    program.add_cofactor(unknown, cofactor, &store)?;
                }
            }
            None => {
                let columns = profile_columns(&mut store, &divisions, program.bounds())?;
                program.add_profile(unknown, columns);
            }
        }
    }
    program.solve(&store)
}

fn check_common_factor(
    equation: &Cancelled,
    measure: Measure,
    count: fn(&System) -> Natural,
) -> Result<(), Reason> {
    let counts = equation.terms.iter().map(|term| count(&term.coefficient));
    let common = counts.fold(Natural::ZERO, |gcd, n| gcd.gcd(&n));
    let total = count(&equation.b);
    if common.divides(&total) {
        return Ok(());
    }
    Err(Reason::CommonFactor {
        measure,
        common,
        total,
    })
}

fn coefficient_of(unknown: usize, equation: &Cancelled) -> System {
    let mut terms = equation.terms.iter();
    let term = terms.find(|term| term.has(unknown));
    term.map_or_else(|| System::zero(N), |term| term.coefficient.clone())
}

/// No `a` has a cycle, and some `a` is not 0.
fn profile_columns(
    store: &mut Store,
    divisions: &[Division<'_>],
    bounds: &Bounds,
) -> Result<ProfileColumns, LimitError> {
    let a_roots: Vec<Sum<Tree>> = divisions.iter().map(|division| roots(division.a)).collect();
    let places = a_roots.iter().enumerate();
    let all_roots = places.flat_map(|(place, roots)| roots.basis().map(move |&root| (place, root)));
    let deepest = all_roots.max_by_key(|&(_, root)| store.trees.depth(root));
    let (place, divisor) = deepest.expect("some a is not 0");
    let depth = store.trees.depth(divisor);

    let mut trees = Vec::new();
    let mut of_states = Vec::new();
    for tree in possible_types(store, divisor, divisions[place].b, bounds)? {
        if (bounds.admits_cycles() || bounds.admits_chains())
            && let Some(products) = products_within(store, &a_roots, tree, divisions)?
        {
            trees.push(tree);
            of_states.push(products);
        }
    }
    let types = Types::new(store, trees, depth)?;

    let mut a_others = Vec::new();
    for division in divisions {
        a_others.push(store.profile_without_roots(division.a, depth)?);
    }
    let mut of_roots = Vec::new();
    for &class in types.classes() {
        of_roots.push(match store.is_within(&Connected::Acyclic(class), bounds) {
            true => products_within(store, &a_others, class, divisions)?,
            false => None,
        });
    }
    let components = divisions[place].b.terms().iter();
    Ok(ProfileColumns {
        types,
        of_states,
        of_roots,
        most_states: components.map(|(_, copies)| copies.clone()).sum(),
    })
}

/// The product of a tree with one sum for each division, if all have only components of their `b`.
fn products_within(
    store: &mut Store,
    sums: &[Sum<Tree>],
    tree: Tree,
    divisions: &[Division<'_>],
) -> Result<Option<Vec<Stored>>, LimitError> {
    let mut products = Vec::new();
    for (sum, division) in sums.iter().zip(divisions) {
        let product = store.trees.times(sum, tree, Wanted::Known)?;
        match product.as_ref().map(forest_of) {
            Some(product) if has_only_components_of(&product, division.b) => products.push(product),
            _ => return Ok(None),
        }
    }
    Ok(Some(products))
}
