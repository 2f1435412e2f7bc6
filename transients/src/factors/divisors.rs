//! All the pairs whose product is a system, and its divisors.

use formal_sums::{FormalSum, Limits, N, Solutions};
use fsum_transformations::Component;
use hashbrown::HashSet;

use super::splits::{Pair, splits, with_first};
use crate::bounds::Bounds;
use crate::lists::{List, flat_map, list_of};
use crate::natural::states;
use crate::sized;
use crate::systems::{Memory, System, has_no_arrow, lone_state};

/// Each ordered pair with `x·y = b`, once. `b` is not 0.
pub(crate) fn pairs(b: &System, limits: &Limits) -> List<Pair> {
    let mut lists = vec![list_of([[System::one(N), b.clone()]]), splits(b, limits)];
    if has_no_arrow(b) {
        lists.push(with_lone_state(b.clone(), limits.clone()));
    }
    let smaller_first = flat_map(list_of(lists), Ok);
    flat_map(smaller_first, |[x, y]| {
        Ok(match states(&x) == states(&y) {
            true => list_of(vec![[x, y]]),
            false => list_of(vec![[x.clone(), y.clone()], [y, x]]),
        })
    })
}

/// `L1` times any system of the right size is `b`, which has no arrow.
fn with_lone_state(b: System, limits: Limits) -> List<Pair> {
    flat_map(list_of([lone_state()]), move |x| with_first(x, &b, &limits))
}

/// Every `x` for which some `y` has `x·y = b` over N, lazily and once.
///
/// The first two are `C1` and `b`. Every system divides 0, and every system on `n` states divides
/// `n·L1`. The list remembers what it has given. It ends with an `Err` if it reaches a limit.
///
/// ```
/// use fsum_transients::{Limits, divisors};
///
/// let mut all = Vec::new();
/// for divisor in divisors(&"2C2".parse()?, &Limits::default()) {
///     all.push(divisor?.to_string());
/// }
/// all.sort();
/// assert_eq!(all, ["2C1", "2C2", "C1", "C2"]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn divisors(
    b: &FormalSum<N, Component>,
    limits: &Limits,
) -> Solutions<'static, FormalSum<N, Component>> {
    let limits = &limits.renewed();
    if b.is_zero() {
        return sized::of_any_size(&Bounds::all(), limits);
    }
    let mut pairs = pairs(b, limits);
    let mut given = HashSet::new();
    let mut memory = Memory::new(limits);
    Solutions::from_fn(move || {
        for pair in &mut pairs {
            let [x, _] = pair?;
            if given.insert(x.clone()) {
                memory.add(&x)?;
                return Ok(Some(x));
            }
        }
        Ok(None)
    })
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;

    use super::*;

    #[test]
    fn one_state_with_no_image_has_three_pairs() {
        let all = pairs(&lone_state(), &Limits::default());
        let texts = all.map(|pair| pair.unwrap().iter().join("·")).sorted();
        assert_eq!(texts.collect_vec(), ["C1·L1", "L1·C1", "L1·L1"]);
    }
}
