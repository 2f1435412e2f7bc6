//! Whether the inputs of some work are small enough to try it in place.

use fsum_language::Sum;
use fsum_language::transformations::Component;

/// A pass over inputs of this many machine words takes a fraction of a millisecond.
const LIGHT_WORDS: usize = 1 << 12;
const BITS_PER_WORD: usize = 64;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Load {
    Light,
    /// The library might not look at its limits for a long time.
    Heavy,
}

impl Load {
    /// For so many states, bytes of text, or other items.
    pub(crate) fn of_items(items: usize) -> Self {
        if items <= LIGHT_WORDS {
            Self::Light
        } else {
            Self::Heavy
        }
    }

    pub(crate) fn of_sums<'a>(sums: impl IntoIterator<Item = &'a Sum>) -> Self {
        if fits_in_words(sums, LIGHT_WORDS) {
            Self::Light
        } else {
            Self::Heavy
        }
    }

    /// For work that lists the states of a sum, which can be far more than its terms.
    pub(crate) fn of_states(sum: &Sum) -> Self {
        if Self::of_sums([sum]) == Self::Heavy {
            return Self::Heavy;
        }
        let states = sum.states().magnitude().to_usize();
        Self::of_items(states.unwrap_or(usize::MAX))
    }
}

/// Whether some sums take at most about so many machine words. It reads no more than that of them.
pub(crate) fn fits_in_words<'a>(sums: impl IntoIterator<Item = &'a Sum>, most: usize) -> bool {
    let mut words = 0;
    for (component, coefficient) in sums.into_iter().flat_map(Sum::terms) {
        words += words_of(component);
        if coefficient.to_i64().is_none() {
            words += coefficient.magnitude().bits() / BITS_PER_WORD;
        }
        if words > most {
            return false;
        }
    }
    true
}

fn words_of(component: &Component) -> usize {
    match component.as_injective() {
        Some(injective) => injective.length().bits().div_ceil(BITS_PER_WORD),
        None => {
            let states = component.states().to_usize();
            states.expect("the states of a tree are in memory")
        }
    }
}
