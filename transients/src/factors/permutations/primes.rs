//! Prime factors for the search, with the help of the other numbers in `b`.
//!
//! A value of `b` is a product of values of its factors, which other values and weights of `b`
//! share. So gcds with those often break a long number into parts that are easy to factor.

use std::collections::BTreeMap;

use formal_sums::{LimitError, Natural};
use hashbrown::HashMap;

use super::target::Target;

/// A number of this length has a second largest prime that the rho method finds.
const EASY_BITS: usize = 80;

/// Rising primes with their exponents.
pub(super) type Powers = Vec<(Natural, usize)>;

#[derive(Default)]
pub(super) struct Primes {
    /// The long numbers so far. Many cases of a search ask for the same ones.
    known: HashMap<Natural, Powers>,
    failure: Option<LimitError>,
}

impl Primes {
    /// `None` if they were not found. The search then goes on with its other cases, which may
    /// still give splits, and ends in the error of [`check_none_failed`](Self::check_none_failed).
    pub(super) fn of(
        &mut self,
        n: &Natural,
        target: &Target,
    ) -> Result<Option<Powers>, LimitError> {
        if n.to_u64().is_some() {
            return n.factor(&target.limits).map(Some);
        }
        if let Some(powers) = self.known.get(n) {
            return Ok(Some(powers.clone()));
        }
        let mut exponents = BTreeMap::new();
        for part in parts(n, target)? {
            let Some(powers) = self.of_part(part, target)? else {
                return Ok(None);
            };
            for (prime, exponent) in powers {
                *exponents.entry(prime).or_default() += exponent;
            }
        }
        let powers: Powers = exponents.into_iter().collect();
        self.known.insert(n.clone(), powers.clone());
        Ok(Some(powers))
    }

    fn of_part(&mut self, part: Natural, target: &Target) -> Result<Option<Powers>, LimitError> {
        if let Some(powers) = self.known.get(&part) {
            return Ok(Some(powers.clone()));
        }
        // A failure takes seconds, and one is enough to leave the list incomplete.
        if self.failure.is_some() && part.bits() > EASY_BITS {
            return Ok(None);
        }
        match part.factor(&target.limits) {
            Ok(powers) => {
                self.known.insert(part, powers.clone());
                Ok(Some(powers))
            }
            Err(failure @ LimitError::Factoring { .. }) => {
                self.failure = Some(failure);
                Ok(None)
            }
            Err(limit) => Err(limit),
        }
    }

    pub(super) fn check_none_failed(&self) -> Result<(), LimitError> {
        self.failure.clone().map_or(Ok(()), Err)
    }
}

/// Numbers whose product is `n`, as short as gcds with the numbers in `b` make them.
fn parts(n: &Natural, target: &Target) -> Result<Vec<Natural>, LimitError> {
    let mut parts = vec![n.clone()];
    for hint in [&target.lengths, &target.weights, &target.values]
        .into_iter()
        .flatten()
    {
        target.limits.tick(parts.len() as u64)?;
        for i in 0..parts.len() {
            if parts[i].to_u64().is_some() {
                continue;
            }
            let shared = parts[i].gcd(hint);
            if !shared.is_one() && shared != parts[i] {
                let (exponent, rest) = parts[i].remove_factor(&shared);
                parts[i] = rest;
                parts.extend(std::iter::repeat_n(shared, exponent));
            }
        }
    }
    Ok(parts)
}

/// The divisors of a number, from 1 on. It is factored only when the second is asked for.
pub(super) struct Divisors {
    number: Natural,
    kind: Kind,
    /// The last divisor given.
    current: Option<Natural>,
    dials: Option<Vec<Dial>>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    All,
    /// Those that hold each prime power in full or not at all.
    Unitary,
}

/// The current divisor holds `base` so many times, of at most `most`.
struct Dial {
    base: Natural,
    times: usize,
    most: usize,
}

impl Divisors {
    pub(super) fn new(number: Natural, kind: Kind) -> Self {
        Self {
            number,
            kind,
            current: None,
            dials: None,
        }
    }

    pub(super) fn next(
        &mut self,
        target: &Target,
        primes: &mut Primes,
    ) -> Result<Option<Natural>, LimitError> {
        let Some(current) = &mut self.current else {
            self.current = Some(Natural::ONE);
            return Ok(self.current.clone());
        };
        if self.number.is_one() {
            return Ok(None);
        }
        if self.dials.is_none() {
            let powers = primes.of(&self.number, target)?.unwrap_or_default();
            let dial = |(prime, exponent): (Natural, usize)| {
                let (base, most) = match self.kind {
                    Kind::All => (prime, exponent),
                    Kind::Unitary => (prime.pow(exponent), 1),
                };
                Dial {
                    base,
                    times: 0,
                    most,
                }
            };
            self.dials = Some(powers.into_iter().map(dial).collect());
        }
        for dial in self.dials.iter_mut().flatten() {
            if dial.times < dial.most {
                dial.times += 1;
                *current *= &dial.base;
                return Ok(Some(current.clone()));
            }
            *current = &*current / dial.base.pow(dial.times);
            dial.times = 0;
        }
        self.dials = Some(Vec::new());
        Ok(None)
    }
}
