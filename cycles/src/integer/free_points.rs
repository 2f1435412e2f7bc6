//! The points at which `a` is 0.
//!
//! Whether there is one is as hard as the subset-sum problem. The search goes through the
//! [classes](crate#points-levels-and-classes) by their least points, which are lcms of lengths of
//! `a`. It joins lengths in rising order, and drops a step that takes in a shorter length too, so
//! that it meets each class once (Kuznetsov's *Close by One*). It also drops a class from which the
//! longer lengths cannot bring the value to 0, by their signs or by their gcd.

use std::collections::{BTreeMap, BTreeSet};

use formal_sums::{Integer, LimitError, Limits, Natural, Quantity};

use super::system::{System, value_at};
use super::work::Work;
use crate::coprime::primes_with_hints;

/// False only if `a` is not 0 at `point`, nor after any lengths above `joined` are taken in.
pub(super) fn may_vanish(system: &System, point: &Natural, joined: &Natural) -> bool {
    system.parts.iter().all(|part| {
        let value = value_at(&part.a, point);
        let mut least = value.clone();
        let mut greatest = value.clone();
        let mut common = Integer::ZERO;
        for term in &part.a {
            if term.length <= *joined || term.length.divides(point) {
                continue;
            }
            if term.states.is_negative() {
                least += &term.states;
            } else {
                greatest += &term.states;
            }
            common = common.gcd(&term.states);
        }
        least <= Integer::ZERO && Integer::ZERO <= greatest && common.divides(&value)
    })
}

/// The least points of the free classes, rising.
pub(super) struct FreeClasses {
    system: System,
    lengths: Vec<Natural>,
    /// The least point of each class that is still to be tested, and the last length joined in it.
    pending: BTreeMap<Natural, Natural>,
    /// The class that was tested last. The search goes on from it only when more is asked.
    tested: Option<(Natural, Natural)>,
}

impl FreeClasses {
    pub(super) fn new(system: System) -> Self {
        Self {
            lengths: system.left_lengths(),
            system,
            pending: BTreeMap::from([(Natural::ONE, Natural::ONE)]),
            tested: None,
        }
    }

    pub(super) fn draw(&mut self, work: &Work<'_>) -> Result<Option<Natural>, LimitError> {
        loop {
            if let Some((point, joined)) = self.tested.take() {
                self.branch(&point, &joined, work)?;
            }
            let Some((point, joined)) = self.pending.pop_first() else {
                return Ok(None);
            };
            self.tested = Some((point.clone(), joined));
            if self.system.pivot(&point, work)?.is_none() {
                return Ok(Some(point));
            }
        }
    }

    fn branch(
        &mut self,
        point: &Natural,
        joined: &Natural,
        work: &Work<'_>,
    ) -> Result<(), LimitError> {
        work.terms(self.lengths.len())?;
        if !may_vanish(&self.system, point, joined) {
            return Ok(());
        }
        let absent: Vec<&Natural> = self.lengths.iter().filter(|d| !d.divides(point)).collect();
        for (i, &length) in absent.iter().enumerate() {
            if length <= joined {
                continue;
            }
            let above = point.lcm(length);
            work.tests(i)?;
            if !absent[..i].iter().any(|shorter| shorter.divides(&above)) {
                self.pending.insert(above, length.clone());
            }
        }
        work.limits
            .check_count(Quantity::Points, self.pending.len() as u128)
    }

    /// Whether `multiple` is in the class of `point`, which divides it.
    fn share_a_class(&self, point: &Natural, multiple: &Natural) -> bool {
        let is_new = |length: &Natural| length.divides(multiple) && !length.divides(point);
        !self.lengths.iter().any(is_new)
    }
}

/// Every free point that divides a number, or every one at all, once and after finitely many steps.
pub(super) struct FreePoints {
    classes: FreeClasses,
    spread: Spread,
    pending: BTreeSet<Member>,
}

/// How a class is gone through from its least point.
enum Spread {
    /// By all its multiples in turn.
    Everywhere,
    /// By one prime of the bound at a time.
    Dividing {
        multiple: Natural,
        primes: Vec<Natural>,
    },
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Member {
    point: Natural,
    /// The least point of its class.
    least: Natural,
}

impl FreePoints {
    pub(super) fn new(
        system: System,
        multiple: Option<Natural>,
        limits: &Limits,
    ) -> Result<Self, LimitError> {
        let classes = FreeClasses::new(system);
        let spread = match multiple {
            None => Spread::Everywhere,
            Some(multiple) => {
                let primes = primes_with_hints(&multiple, &classes.lengths, limits)?;
                Spread::Dividing { multiple, primes }
            }
        };
        Ok(Self {
            classes,
            spread,
            pending: BTreeSet::new(),
        })
    }

    /// Takes in one more class, and gives the least point that is waiting.
    pub(super) fn draw(&mut self, work: &Work<'_>) -> Result<Option<Natural>, LimitError> {
        if let Some(least) = self.classes.draw(work)? {
            let point = least.clone();
            self.pending.insert(Member { point, least });
        }
        let Some(member) = self.pending.pop_first() else {
            return Ok(None);
        };
        for point in self.successors(&member, work)? {
            let least = member.least.clone();
            self.pending.insert(Member { point, least });
        }
        work.limits
            .check_count(Quantity::Points, self.pending.len() as u128)?;
        Ok(Some(member.point))
    }

    /// Greater points of the same class. All its points are reached in this way.
    fn successors(&self, member: &Member, work: &Work<'_>) -> Result<Vec<Natural>, LimitError> {
        let stays = |point: &Natural| self.classes.share_a_class(&member.least, point);
        match &self.spread {
            Spread::Everywhere => {
                let mut point = &member.point + &member.least;
                while !stays(&point) {
                    work.tests(self.classes.lengths.len())?;
                    point += &member.least;
                }
                Ok(vec![point])
            }
            Spread::Dividing { multiple, primes } => {
                let above = primes.iter().map(|prime| prime * &member.point);
                Ok(above.filter(|n| n.divides(multiple) && stays(n)).collect())
            }
        }
    }
}
