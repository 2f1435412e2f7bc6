//! The [levels](crate#points-levels-and-classes) of `s = Σ s_i · C_{2^i}` in `F2 C`, each a sum of
//! odd cycles (Lemma 3.1), and the truncations of Proposition 3.8.
//!
//! All but [`support`] take one pass over the terms.
//!
//! ```
//! use fsum_cycles::{CycleSum, Limits, levels};
//!
//! let s: CycleSum = "C3 + C10 + C14".parse()?;
//! assert_eq!(levels::scalar(&s).to_string(), "C3");
//! assert_eq!(levels::level(&s, 1).to_string(), "C5 + C7");
//! assert_eq!(levels::from_levels(levels::levels(&s)), s);
//!
//! let support = levels::support(&s, &Limits::default())?;
//! assert_eq!(support.to_string(), "C3 + C5 + C7 + C15 + C21");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use formal_sums::{F2, LimitError, Limits, Natural};

use crate::cycle::{Cycle, CycleSum};
use crate::decomposition::{Level, assemble, binary_level, split};
use crate::idempotents::{Idempotent, Idempotents};

/// Each `(i, s_i)` with `s_i ≠ 0`, rising.
pub fn levels(s: &CycleSum) -> Vec<(usize, Idempotent)> {
    split(s, &2.into())
        .into_iter()
        .map(|level| (level.index, Idempotent(level.value.into_owned())))
        .collect()
}

/// `s_i`.
pub fn level(s: &CycleSum, i: usize) -> Idempotent {
    Idempotent(s.map_basis(|cycle| {
        let level = binary_level(cycle);
        (level.index == i).then_some(Cycle(level.value))
    }))
}

/// `Σ s_i · C_{2^i}`, which undoes [`levels`].
pub fn from_levels(levels: impl IntoIterator<Item = (usize, Idempotent)>) -> CycleSum {
    let levels = levels.into_iter().map(|(i, e)| Level::new(i, e.into()));
    assemble(&F2, &2.into(), levels.collect())
}

/// `s_0`: the odd cycles. It equals `s²`.
pub fn scalar(s: &CycleSum) -> Idempotent {
    Idempotent(s.filter(Cycle::is_odd))
}

/// `s_+`: the even cycles.
pub fn nilpotent_part(s: &CycleSum) -> CycleSum {
    s.filter(|cycle| !cycle.is_odd())
}

/// `s⁺`: the join of the levels, which is the least idempotent `e` with `e·s = s`.
///
/// # Errors
/// When a limit is reached. With `n` levels it can have `2^n - 1` terms.
pub fn support(s: &CycleSum, limits: &Limits) -> Result<Idempotent, LimitError> {
    Idempotents.join_all(levels(s).into_iter().map(|(_, level)| level), limits)
}

/// `K(s)`: the lcm of the odd parts of the lengths.
pub fn odd_lcm(s: &CycleSum) -> Natural {
    let odd_parts = s.basis().map(|cycle| binary_level(cycle).value);
    odd_parts.fold(Natural::ONE, |lcm, odd_part| lcm.lcm(&odd_part))
}

/// `N(s)`: the highest level that is not 0, or 0 if there is none.
pub fn top_level(s: &CycleSum) -> usize {
    let indices = s.basis().map(|cycle| binary_level(cycle).index);
    indices.max().unwrap_or(0)
}

/// `s_{-n}`: the levels up to `n`, that is, the lengths that `2^(n+1)` does not divide.
pub fn up_to_level(s: &CycleSum, n: usize) -> CycleSum {
    s.filter(|cycle| binary_level(cycle).index <= n)
}

/// `s_{|k}`: the lengths whose odd part divides `k`.
pub fn dividing(s: &CycleSum, k: &Natural) -> CycleSum {
    s.filter(|cycle| binary_level(cycle).value.divides(k))
}
