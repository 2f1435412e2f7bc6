//! The equation within its bounds, written in states.
//!
//! In states, a product is plain: `s` states on `d`-cycles times `t` states on `n`-cycles are `s·t`
//! states on cycles of length `lcm(d, n)`. Under [bounds](crate::bounds), each excess has its own
//! equation, a *part*, in which the lengths are divided by that excess. A point is then free only
//! if `a` is 0 there in every part.

use std::collections::BTreeMap;

use formal_sums::{Integer, LimitError, Natural, Z};

use super::obstruction::Obstruction;
use super::work::Work;
use crate::bounds::Bounds;
use crate::cycle::Sum;

/// The states on the cycles of one length.
#[derive(Clone, Debug)]
pub(super) struct Term {
    pub(super) length: Natural,
    pub(super) states: Integer,
}

/// One equation `a·x = b`. The terms come by rising length.
#[derive(Clone, Debug, Default)]
pub(super) struct Part {
    pub(super) a: Vec<Term>,
    pub(super) b: Vec<Term>,
}

/// Equations with one unknown in common.
#[derive(Clone, Debug)]
pub(super) struct System {
    pub(super) parts: Vec<Part>,
    /// The excess of each part, rising.
    excesses: Vec<Natural>,
    /// The lengths of the unknown divide this. It is 0 if they are not bounded.
    multiple: Natural,
}

/// The first part in which `a` is not 0 at a point, and its value there.
pub(super) struct Pivot {
    pub(super) part: usize,
    pub(super) value: Integer,
}

/// The value of some rising terms at a point.
pub(super) fn value_at(terms: &[Term], point: &Natural) -> Integer {
    let short = terms.iter().take_while(|term| term.length <= *point);
    let dividing = short.filter(|term| term.length.divides(point));
    dividing.map(|term| term.states.clone()).sum()
}

impl System {
    /// `a·x = b`, within bounds that admit some cycle.
    pub(super) fn new(a: &Sum<Z>, b: &Sum<Z>, bounds: &Bounds) -> Self {
        let multiple = bounds.lcm().unwrap_or(Natural::ZERO);
        let mut parts: BTreeMap<Natural, Part> = BTreeMap::new();
        for (excess, term) in shortened(a, &multiple) {
            parts.entry(excess).or_default().a.push(term);
        }
        for (excess, term) in shortened(b, &multiple) {
            parts.entry(excess).or_default().b.push(term);
        }
        let (excesses, parts) = parts.into_iter().unzip();
        Self {
            parts,
            excesses,
            multiple,
        }
    }

    /// With one more part, which says that `x` is `value` at `point`. It says no more than that
    /// only about an `x` whose lengths divide `point`.
    pub(super) fn with_value(mut self, point: &Natural, value: Integer) -> Self {
        let term = |states| Term {
            length: point.clone(),
            states,
        };
        let mut b = vec![term(value)];
        b.retain(|term| !term.states.is_zero());
        let a = vec![term(Integer::ONE)];
        self.parts.push(Part { a, b });
        self.excesses.push(Natural::ONE);
        self
    }

    /// The lengths of `a` in all the parts, rising and without repeats.
    pub(super) fn left_lengths(&self) -> Vec<Natural> {
        let terms = self.parts.iter().flat_map(|part| &part.a);
        let mut lengths: Vec<Natural> = terms.map(|term| term.length.clone()).collect();
        lengths.sort();
        lengths.dedup();
        lengths
    }

    /// The least point at which every term of `a` counts.
    pub(super) fn top(&self, work: &Work<'_>) -> Result<Natural, LimitError> {
        let mut top = Natural::ONE;
        for length in self.left_lengths() {
            top = top.lcm(&length);
            work.limits.check_bits(top.bits())?;
            work.terms(1)?;
        }
        Ok(top)
    }

    /// What forces `x` at this point. `None` if the point is free.
    pub(super) fn pivot(
        &self,
        point: &Natural,
        work: &Work<'_>,
    ) -> Result<Option<Pivot>, LimitError> {
        for (part, equation) in self.parts.iter().enumerate() {
            work.tests(equation.a.len())?;
            let value = value_at(&equation.a, point);
            if !value.is_zero() {
                return Ok(Some(Pivot { part, value }));
            }
        }
        Ok(None)
    }

    /// Why no value of `x` at `point` solves all the parts, given that none does.
    ///
    /// The reason is told in the values of `a` and `b` themselves. Their equation at
    /// `point · excess` is the part with that excess plus some parts before it, so taken in order,
    /// these equations say what the parts say.
    pub(super) fn failure_at(
        &self,
        point: &Natural,
        work: &Work<'_>,
    ) -> Result<Obstruction, LimitError> {
        let mut first_forced: Option<Reading> = None;
        for excess in &self.excesses {
            let reading = self.reading(point * excess, work)?;
            if self.multiple.gcd(&reading.point) != self.multiple.gcd(point) {
                // No length with this excess divides the point, so its part says 0 = 0.
                continue;
            }
            if !reading.a.divides(&reading.b) {
                return Ok(reading.into_obstruction());
            }
            match &first_forced {
                Some(first) if &first.a * &reading.b != &first.b * &reading.a => {
                    return Ok(first.conflict_with(reading));
                }
                None if !reading.a.is_zero() => first_forced = Some(reading),
                _ => {}
            }
        }
        unreachable!("some part fails at the point, so one of these equations does")
    }

    fn reading(&self, point: Natural, work: &Work<'_>) -> Result<Reading, LimitError> {
        let mut a = Integer::ZERO;
        let mut b = Integer::ZERO;
        work.tests(self.parts.len())?;
        for (part, excess) in self.parts.iter().zip(&self.excesses) {
            if excess.divides(&point) {
                a += value_at(&part.a, &(&point / excess));
                b += value_at(&part.b, &(&point / excess));
            }
        }
        Ok(Reading { point, a, b })
    }
}

/// The values of `a` and `b` at a point.
struct Reading {
    point: Natural,
    a: Integer,
    b: Integer,
}

impl Reading {
    fn into_obstruction(self) -> Obstruction {
        let Self { point, a, b } = self;
        Obstruction::Value { point, a, b }
    }

    fn conflict_with(&self, other: Self) -> Obstruction {
        Obstruction::Range {
            points: [self.point.clone(), other.point],
            a: [self.a.clone(), other.a],
            b: [self.b.clone(), other.b],
        }
    }
}

/// The excess of each term over `multiple`, and the term with its length divided by that.
fn shortened<'a>(sum: &'a Sum<Z>, multiple: &'a Natural) -> impl Iterator<Item = (Natural, Term)> {
    sum.terms().iter().map(move |(cycle, copies)| {
        let length = cycle.length().gcd(multiple);
        let states = copies * Integer::from(cycle.length());
        (cycle.length() / &length, Term { length, states })
    })
}
