//! Lists quotients over N.
//!
//! A quotient is a value for each unknown, together with a way to spread each value over the cycles
//! of its unknown. No cycle belongs to two unknowns, so different choices give different quotients.
//! For each vector of values, the ways to spread are run through like the dials of an odometer.

use formal_sums::{FormalSum, LimitError, Limits, N, Natural, Partitions, SolutionSet, Solutions};

use super::problem::Problem;
use super::spreads::{Spreads, can_spread};
use super::unknowns::Cofactor;
use crate::{Bounds, Cycle};

/// Parts, each with its number of copies.
type Partition = Vec<(Natural, Natural)>;

/// The terms with a cycle of length `part · unit` for each part.
fn as_cycles(partition: &Partition, unit: &Natural) -> impl Iterator<Item = (Cycle, Natural)> {
    partition
        .iter()
        .map(move |(part, copies)| (Cycle(part * unit), copies.clone()))
}

/// Every sum within the bounds, by rising size: the solutions of `0·x = 0`.
pub(super) fn everything(bounds: &Bounds, limits: Limits) -> Solutions<'_, FormalSum<N, Cycle>> {
    let rule = match bounds.partitions(&limits) {
        Ok(rule) => rule,
        Err(limit) => return Solutions::from_fn(move || Err(limit.clone())),
    };
    let has_cycles = *bounds != Bounds::none();
    let greatest_size = if has_cycles { u64::MAX } else { 0 };
    let mut partitions = (0..=greatest_size).flat_map(move |size| rule.iter(&size.into()));
    Solutions::from_fn(move || {
        limits.tick(1)?;
        let next = partitions.next();
        Ok(next.map(|partition| as_cycles(&partition, &Natural::ONE).collect()))
    })
}

pub(super) fn quotients(problem: &Problem, limits: Limits) -> Solutions<'_, FormalSum<N, Cycle>> {
    let mut listing = Listing {
        unknowns: &problem.unknowns,
        values: problem.values.iter(),
        spreads: Spreads::default(),
        odometer: Odometer::default(),
        limits,
    };
    Solutions::from_fn(move || listing.next())
}

struct Listing<'a> {
    unknowns: &'a [Cofactor],
    values: Solutions<'a, Vec<Natural>>,
    spreads: Spreads<'a>,
    /// It shows the last quotient listed. At first it has no dials, so it cannot advance.
    odometer: Odometer<'a>,
    limits: Limits,
}

impl<'a> Listing<'a> {
    fn next(&mut self) -> Result<Option<FormalSum<N, Cycle>>, LimitError> {
        self.limits.tick(1)?;
        if !self.odometer.advance() {
            let Some(values) = self.values.next().transpose()? else {
                return Ok(None);
            };
            self.odometer = self.odometer_for(values)?;
        }
        Ok(Some(self.odometer.quotient()))
    }

    fn odometer_for(&mut self, values: Vec<Natural>) -> Result<Odometer<'a>, LimitError> {
        let mut odometer = Odometer::default();
        for (unknown, value) in self.unknowns.iter().zip(values) {
            if can_spread(unknown, &value) {
                let rule = self.spreads.rule(unknown, &self.limits)?.clone();
                let dial = Dial::new(unknown.shortest.length(), rule, value);
                odometer.dials.push(dial);
            } else if !value.is_zero() {
                odometer.fixed.push((unknown.shortest.clone(), value));
            }
        }
        Ok(odometer)
    }
}

/// The quotients that share one vector of values.
#[derive(Default)]
struct Odometer<'a> {
    /// The terms for the values that can be spread in one way only.
    fixed: Vec<(Cycle, Natural)>,
    dials: Vec<Dial<'a>>,
}

impl Odometer<'_> {
    fn quotient(&self) -> FormalSum<N, Cycle> {
        let mut terms = self.fixed.clone();
        for dial in &self.dials {
            terms.extend(as_cycles(&dial.current, dial.unit));
        }
        FormalSum::from_terms(N, terms)
    }

    /// Moves on, the last dial fastest. It is `false` when all dials have come full circle.
    fn advance(&mut self) -> bool {
        for dial in self.dials.iter_mut().rev() {
            if let Some(next) = dial.later.next() {
                dial.current = next;
                return true;
            }
            dial.rewind();
        }
        false
    }
}

/// The ways to spread one value.
struct Dial<'a> {
    /// The shortest length of the unknown.
    unit: &'a Natural,
    rule: Partitions,
    value: Natural,
    current: Partition,
    later: Box<dyn Iterator<Item = Partition> + Send>,
}

impl<'a> Dial<'a> {
    fn new(unit: &'a Natural, rule: Partitions, value: Natural) -> Self {
        let mut dial = Self {
            unit,
            rule,
            value,
            current: Partition::new(),
            later: Box::new(std::iter::empty()),
        };
        dial.rewind();
        dial
    }

    fn rewind(&mut self) {
        self.later = Box::new(self.rule.iter(&self.value));
        self.current = self.later.next().expect("the part 1 is allowed");
    }
}
