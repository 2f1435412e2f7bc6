//! The differences between solutions: their dimension, and a basis drawn lazily.
//!
//! A level of such a difference is any sum that is 0 where the level is forced. Let `f` be 1 at the
//! free points and 0 at the others. For a free point `d`, the product `f · C_d` is such a sum. Its
//! lengths are multiples of `d`, and `C_d` has the coefficient `f(d) = 1`, so these products are
//! independent. They span, too: the shortest length of a difference is a point where it is not 0,
//! hence a free one, and a multiple of its product takes that term away. That ends, as all the
//! lengths divide one number.
//!
//! Over F2 they span the annihilators of Corollary 3.11. The basis goes past the paper.

use std::collections::{BTreeSet, VecDeque};

use formal_sums::{LimitError, Limits, Natural, PrimeField};

use super::system::{Bound, LevelKind, System};
use crate::cycle::{Cycle, Sum, lengths, size};
use crate::decomposition::Level;
use crate::points::Points;

/// The number of free values in a system with this bound.
pub(super) fn dimension<K: PrimeField>(
    system: &System<K>,
    bound: &Bound,
    limits: &Limits,
) -> Result<Natural, LimitError> {
    let free_points = |kind| {
        let f = system.free(kind, limits)?;
        if f.is_zero() {
            return Ok(Natural::ZERO);
        }
        FreeClasses::of(&f, limits)?.count_divisors(&bound.top_point, limits)
    };
    let mut dimension = free_points(LevelKind::Scalar)?;
    if bound.top_level > 0 {
        let higher_levels = Natural::from(bound.top_level as u64);
        dimension += free_points(LevelKind::Higher)? * higher_levels;
    }
    Ok(dimension)
}

/// The classes that the lengths of `f` make.
struct FreeClasses {
    points: Points,
    /// The places, among `points`, of those on which `f` is 1.
    free: Vec<usize>,
}

impl FreeClasses {
    fn of<K: PrimeField>(f: &Sum<K>, limits: &Limits) -> Result<Self, LimitError> {
        let points = Points::new(f.basis().cloned(), limits)?;
        let values = points.evaluate(f).expect("each length is a point");
        let is_free = |&place: &usize| !f.ring().is_zero(&values[place]);
        let free = (0..values.len()).filter(is_free).collect();
        Ok(Self { points, free })
    }

    /// How many divisors of `k` are free.
    fn count_divisors(&self, k: &Natural, limits: &Limits) -> Result<Natural, LimitError> {
        let sizes = self.points.class_sizes(k, limits)?;
        Ok(self.free.iter().map(|&place| sizes[place].clone()).sum())
    }
}

/// A rising sequence of points that holds all the free ones.
enum Candidates {
    /// With no bound: the multiples of the lengths of `f`, which is 0 at every other point. The
    /// queue has the next multiple of each length, and that length.
    Multiples(BTreeSet<(Natural, Natural)>),
    /// Divisors of `k`. Each free one is reached from the least point of its class, one prime at a
    /// time and without leaving the class.
    Divisors {
        queue: BTreeSet<Natural>,
        k: Natural,
        primes: Vec<Natural>,
    },
}

impl Candidates {
    fn multiples(lengths: Vec<&Natural>) -> Self {
        let mut queue = BTreeSet::new();
        for length in lengths {
            queue.insert((length.clone(), length.clone()));
        }
        Self::Multiples(queue)
    }

    fn divisors(classes: &FreeClasses, k: &Natural, limits: &Limits) -> Result<Self, LimitError> {
        let mut queue = BTreeSet::new();
        for &place in &classes.free {
            queue.insert(classes.points.as_slice()[place].clone());
        }
        Ok(Self::Divisors {
            queue,
            k: k.clone(),
            primes: classes.points.primes_of(k, limits)?,
        })
    }

    /// A common multiple of several lengths comes several times in a row.
    fn next(&mut self) -> Option<Natural> {
        match self {
            Self::Multiples(queue) => {
                let (multiple, length) = queue.pop_first()?;
                queue.insert((&multiple + &length, length));
                Some(multiple)
            }
            Self::Divisors { queue, .. } => queue.pop_first(),
        }
    }

    /// Notes that the last candidate, `d`, is free.
    fn found_free(&mut self, d: &Natural) {
        if let Self::Divisors { queue, k, primes } = self {
            for prime in primes.iter() {
                let multiple = prime * d;
                if multiple.divides(k) {
                    queue.insert(multiple);
                }
            }
        }
    }
}

/// The vectors `f · C_d` of one level, by rising `d`.
struct Vectors<K: PrimeField> {
    f: Sum<K>,
    candidates: Candidates,
    last_candidate: Natural,
}

impl<K: PrimeField> Vectors<K> {
    fn new(f: Sum<K>, bound: Option<&Bound>, limits: &Limits) -> Result<Self, LimitError> {
        let candidates = match bound {
            // If nothing is free, the bound need not be factored.
            Some(bound) if !f.is_zero() => {
                Candidates::divisors(&FreeClasses::of(&f, limits)?, &bound.top_point, limits)?
            }
            _ => Candidates::multiples(lengths(&f).collect()),
        };
        Ok(Self {
            f,
            candidates,
            last_candidate: Natural::ZERO,
        })
    }

    fn next(&mut self, limits: &Limits) -> Result<Option<Sum<K>>, LimitError> {
        while let Some(d) = self.candidates.next() {
            limits.tick(1)?;
            if d == self.last_candidate {
                continue;
            }
            self.last_candidate = d.clone();
            if self.is_free(&d) {
                self.candidates.found_free(&d);
                let cycle = Sum::from_basis(self.f.ring().clone(), [Cycle(d)]);
                return self.f.try_mul(&cycle, limits).map(Some);
            }
        }
        Ok(None)
    }

    /// Whether `d` is prime to `p`, and `f(d) = 1`.
    fn is_free(&self, d: &Natural) -> bool {
        let field = self.f.ring();
        if field.is_zero(&field.image(d)) {
            return false;
        }
        let value = size(&self.f.filter(|cycle| cycle.length().divides(d)));
        !field.is_zero(&value)
    }
}

/// What the differences may do to the size of a solution.
pub(super) enum SizeRule<K: PrimeField> {
    /// Anything that the rows allow.
    Free,
    /// Nothing, whether or not a row says so. The first vector that would change it is kept as the
    /// `pivot`, scaled to size 1, and corrects the later ones.
    Kept { pivot: Option<Sum<K>> },
}

impl<K: PrimeField> SizeRule<K> {
    /// The vector as it may be used, unless it has become the pivot.
    fn apply(&mut self, vector: Sum<K>) -> Option<Sum<K>> {
        let Self::Kept { pivot } = self else {
            return Some(vector);
        };
        let states = size(&vector);
        let Some(inverse) = vector.ring().inverse(&states) else {
            // Its size is 0, so it changes none.
            return Some(vector);
        };
        if let Some(pivot) = pivot {
            return Some(&vector - pivot.scale(&states));
        }
        *pivot = Some(vector.scale(&inverse));
        None
    }
}

/// A basis of the differences between solutions.
///
/// There may be infinitely many points and infinitely many levels, so it goes in rounds. Each round
/// takes one new point on level 0 and one on level 1, and raises every earlier point by one level.
pub(super) struct Directions<K: PrimeField> {
    scalars: Vectors<K>,
    higher: Vectors<K>,
    top_level: usize,
    size_rule: SizeRule<K>,
    /// Vectors of `higher`, each on the last level at which it was given.
    rising: Vec<Level<Sum<K>>>,
    /// What is left of this round.
    ready: VecDeque<Sum<K>>,
}

impl<K: PrimeField> Directions<K> {
    pub(super) fn new(
        system: &System<K>,
        size_rule: SizeRule<K>,
        limits: &Limits,
    ) -> Result<Self, LimitError> {
        let bound = system.bound();
        let top_level = bound.map_or(usize::MAX, |bound| bound.top_level);
        let scalars = Vectors::new(system.free(LevelKind::Scalar, limits)?, bound, limits)?;
        let free_above = if top_level == 0 {
            Sum::zero(system.field().clone())
        } else {
            system.free(LevelKind::Higher, limits)?
        };
        Ok(Self {
            scalars,
            higher: Vectors::new(free_above, bound, limits)?,
            top_level,
            size_rule,
            rising: Vec::new(),
            ready: VecDeque::new(),
        })
    }

    pub(super) fn next(&mut self, limits: &Limits) -> Result<Option<Sum<K>>, LimitError> {
        if self.ready.is_empty() {
            self.start_round(limits)?;
        }
        Ok(self.ready.pop_front())
    }

    fn start_round(&mut self, limits: &Limits) -> Result<(), LimitError> {
        if let Some(vector) = self.next_scalar(limits)? {
            self.ready.push_back(vector);
        }
        if let Some(vector) = self.higher.next(limits)? {
            self.rising.push(Level::new(0, vector));
        }
        for vector in &mut self.rising {
            // Making each cycle `p` times as long raises a sum by one level.
            let p = vector.value.ring().characteristic();
            let lengthened = |cycle: &Cycle| Some(Cycle(cycle.length() * &p));
            vector.value = vector.value.map_basis(lengthened);
            vector.index += 1;
            self.ready.push_back(vector.value.clone());
        }
        self.rising.retain(|vector| vector.index < self.top_level);
        Ok(())
    }

    /// Only level 0 has states that count in the field, so only it is subject to the size rule.
    fn next_scalar(&mut self, limits: &Limits) -> Result<Option<Sum<K>>, LimitError> {
        while let Some(vector) = self.scalars.next(limits)? {
            if let Some(vector) = self.size_rule.apply(vector) {
                return Ok(Some(vector));
            }
        }
        Ok(None)
    }
}
