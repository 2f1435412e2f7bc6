//! The chains of `x`, if the coefficients are cycles and chains, and the sizes bound `x`.
//!
//! Let `w(k)` be the number of states from which `k` steps can be taken. It keeps sums and
//! products. Let `R(k)` be the difference of the two sides in those numbers. `R(0)` is not 0.
//!
//! **`x` has no branching, unless `R(1)` is 0.** Take the sum of a symbol `[j]` for each state with
//! `j ≥ 1` preimages, and let `[i]·[j] = [ij]`. That sum keeps sums and products, and it is
//! `w(1)·[1]` for a coefficient. So for `x` it is a root of `R(1)`, in the ring of polynomials in
//! the symbols `[p]` for primes `p`. There only constants are roots, so no state has two preimages.
//!
//! **Its chains are few.** With the cycles, `w` determines an injective map. So the chains solve
//! the equation exactly when each `w(k)` is a root of `R(k)`. There are `w(k) - w(k + 1)` chains of
//! more than `k` states. So `w` falls through roots, by drops that never grow, to the number of
//! states on cycles.
//!
//! **Long chains are not walked.** Call the lengths of the chains in the coefficients *bends*.
//! Between two bends, `R(k)` is linear in `k`. If a falling line gives more roots there than the
//! degree allows, it is a factor, and the other factor has no `k`. So `w` can leave that line only
//! where it passes a root of the other factor.

use std::collections::BTreeMap;
use std::ops::Bound;
use std::sync::Arc;

use formal_sums::{LimitError, Limits, N, Natural, Solutions};
use fsum_injective::{Chain, chains};
use fsum_transformations::Component;

use super::sides::Sides;
use crate::equations::gauges::Gauge;
use crate::lists::List;
use crate::natural::Term;
use crate::systems::System;

/// The natural roots of a polynomial, rising. `None` if it is 0.
type Roots = Option<Arc<[Natural]>>;

/// What an equation asks of `w`.
#[derive(Debug)]
pub(super) struct Chains {
    sides: Sides,
    /// The roots of `R(k)` for 0 and each bend. After the last, they stay the same.
    bends: BTreeMap<Natural, Roots>,
    /// So many roots on a line, none of them 0, show that the line is a factor.
    proof_of_line: Natural,
    bounds: chains::Bounds,
}

/// A sum of chains that may stand beside cycles of so many states.
pub(super) struct Beside {
    pub(super) chains: System,
    pub(super) on_cycles: Natural,
}

/// The values of `w` up to some `k`.
#[derive(Clone)]
struct Descent {
    k: Natural,
    w: Natural,
    /// The last drop, which is the number of chains of at least `k` states. For `k = 0` it is `w`.
    drop: Natural,
    /// All drops from this `k` on are the last one.
    straight_since: Natural,
    /// The chains of fewer than `k` states.
    shorter: System,
    /// The next drops that are greater than this have been tried.
    next_drop: Natural,
}

impl Chains {
    pub(super) fn of(
        sides: Sides,
        bounds: &chains::Bounds,
        limits: &Limits,
    ) -> Result<Self, LimitError> {
        let terms = || sides.0.iter().flatten();
        let components = terms().flat_map(|term| term.coefficient.basis());
        let chains = components.filter(|g| g.cycle().is_none());
        let mut bends = BTreeMap::new();
        for k in chains.map(Component::states).chain([Natural::ZERO]) {
            limits.tick(1)?;
            let roots = roots_at(&sides, &k, limits)?;
            bends.insert(k, roots);
        }
        // Without its lowest power of `w`, the degree along a line is one more than this span.
        let present = terms().filter(|term| !term.coefficient.is_zero());
        let degrees = present.map(Term::degree);
        let span = degrees.clone().max().unwrap_or_default() - degrees.min().unwrap_or_default();
        Ok(Self {
            sides,
            bends,
            proof_of_line: span + Natural::from(2),
            bounds: bounds.clone(),
        })
    }

    /// Each once. If `on_cycles` is given, those for that number alone.
    pub(super) fn list(
        self: &Arc<Self>,
        on_cycles: Option<Natural>,
        limits: &Limits,
    ) -> List<Beside> {
        let least = on_cycles.clone().unwrap_or_default();
        let sizes = self.bends[&Natural::ZERO].as_deref().unwrap_or_default();
        let large_enough = sizes.iter().rev().filter(|size| **size >= least);
        let mut pending: Vec<Descent> = large_enough.map(Descent::from_size).collect();
        let (chains, limits) = (self.clone(), limits.clone());
        Solutions::from_fn(move || {
            while let Some(descent) = pending.pop() {
                limits.tick(1)?;
                limits.check_terms(pending.len() as u128)?;
                let Some(drop) = chains.next_drop(&descent, &least, &limits)? else {
                    continue;
                };
                if !drop.is_zero() {
                    let further = chains.after_drop(&descent, &drop, &least, &limits)?;
                    let next_drop = drop - Natural::ONE;
                    pending.push(Descent {
                        next_drop,
                        ..descent
                    });
                    pending.extend(further);
                } else if on_cycles.as_ref().is_none_or(|n| *n == descent.w)
                    && chains.may_stay(&descent)
                {
                    return Ok(Some(Beside {
                        chains: descent.ended_by(&drop),
                        on_cycles: descent.w,
                    }));
                }
            }
            Ok(None)
        })
    }

    /// The greatest that is still to be tried, and leads to a root that is at least `least`.
    fn next_drop(
        &self,
        descent: &Descent,
        least: &Natural,
        limits: &Limits,
    ) -> Result<Option<Natural>, LimitError> {
        let Descent { k, w, .. } = descent;
        let next = k + Natural::ONE;
        let most = match self.bounds.admits(&chain(&next)) {
            true => descent.next_drop.clone().min(w - least),
            false => Natural::ZERO,
        };
        let Some(roots) = self.roots(&next, limits)? else {
            return Ok(Some(most));
        };
        let mut drops = roots.iter().filter_map(|root| w.checked_sub(root));
        Ok(drops.find(|drop| *drop <= most))
    }

    /// It goes on as long as it has no other choice. `None` if its chains get too long.
    fn after_drop(
        &self,
        descent: &Descent,
        drop: &Natural,
        least: &Natural,
        limits: &Limits,
    ) -> Result<Option<Descent>, LimitError> {
        let (straight_since, repeats) = if *drop == descent.drop {
            let repeats = self.forced_repeats(descent, least, limits)?;
            (descent.straight_since.clone(), repeats.max(Natural::ONE))
        } else {
            (descent.k.clone(), Natural::ONE)
        };
        let k = &descent.k + &repeats;
        Ok(self.bounds.admits(&chain(&k)).then(|| Descent {
            k,
            w: &descent.w - drop * repeats,
            drop: drop.clone(),
            straight_since,
            shorter: descent.ended_by(drop),
            next_drop: drop.clone(),
        }))
    }

    /// How often the last drop is sure to come again, if it comes once more. It may be too few.
    fn forced_repeats(
        &self,
        descent: &Descent,
        least: &Natural,
        limits: &Limits,
    ) -> Result<Natural, LimitError> {
        let Descent { k, w, drop, .. } = descent;
        let (last_bend, _) = self.bends.range(..=k).next_back().expect("0 is there");
        let on_line = k - last_bend.max(&descent.straight_since) + Natural::ONE;
        if on_line >= self.proof_of_line
            && let Some((next_bend, _)) = self.bends_after(k).next()
            && let Some(roots) = self.roots(k, limits)?
        {
            let lower_roots = roots.iter().filter(|root| *root < w);
            let floor = lower_roots.fold(least, Ord::max);
            return Ok(((w - floor) / drop).min(next_bend - k));
        }
        Ok(Natural::ZERO)
    }

    /// Whether `w`, which is a root for the next `k`, is one for all later ones. Between two bends
    /// it is, if it is at both.
    fn may_stay(&self, descent: &Descent) -> bool {
        let mut later = self.bends_after(&descent.k);
        later.all(|(_, roots)| roots.as_ref().is_none_or(|r| r.contains(&descent.w)))
    }

    fn bends_after(&self, k: &Natural) -> impl Iterator<Item = (&Natural, &Roots)> {
        let later = (Bound::Excluded(k), Bound::Unbounded);
        self.bends.range::<Natural, _>(later)
    }

    fn roots(&self, k: &Natural, limits: &Limits) -> Result<Roots, LimitError> {
        let (last_bend, _) = self.bends.last_key_value().expect("0 is there");
        match self.bends.get(k.min(last_bend)) {
            Some(roots) => Ok(roots.clone()),
            None => roots_at(&self.sides, k, limits),
        }
    }
}

impl Descent {
    fn from_size(size: &Natural) -> Self {
        Self {
            k: Natural::ZERO,
            w: size.clone(),
            drop: size.clone(),
            straight_since: Natural::ZERO,
            shorter: System::zero(N),
            next_drop: size.clone(),
        }
    }

    /// The chains of at most `k` states, if this is the next drop.
    fn ended_by(&self, drop: &Natural) -> System {
        if self.k.is_zero() {
            return System::zero(N);
        }
        let ending = [(chain(&self.k).into(), &self.drop - drop)];
        System::from_iter(ending) + &self.shorter
    }
}

fn roots_at(sides: &Sides, k: &Natural, limits: &Limits) -> Result<Roots, LimitError> {
    let roots = sides.roots(&Gauge::Lasting(k.clone()), limits)?;
    Ok(roots.map(Arc::from))
}

fn chain(length: &Natural) -> Chain {
    Chain::new(length.clone()).expect("it has a state")
}
