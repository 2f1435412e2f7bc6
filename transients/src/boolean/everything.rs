//! Lists every component within some bounds. They all fit when `a` is 0 or `L1`.

use formal_sums::Limits;
use fsum_transformations::Component;

use crate::bounds::Bounds;
use crate::lists::{self, List};
use crate::sized;

/// By rising size. The bounds admit transients. If nothing within them branches, they admit only
/// `L1`.
pub(super) fn components(bounds: &Bounds, limits: &Limits) -> List<Component> {
    let greatest = match bounds.admits_branching() {
        true => usize::MAX,
        false => 1,
    };
    let (bounds, limits) = (bounds.clone(), limits.clone());
    lists::flat_map(lists::list_of(1..=greatest), move |size| {
        sized::components(size, &bounds, &limits)
    })
}
