//! Long division: the one sum `x` with `c₁·x + c₂·x² + … = b`.
//!
//! It needs terms that have a *depth* and an order, such that a product is as deep as its shallower
//! factor, and multiplying by a term at least as deep keeps the order strict. Numbers of preimages,
//! [trees](crate::trees) and [necklaces](crate::necklaces) are such terms.
//!
//! Let `r` be the greatest of the deepest terms of `b`, and cut everything at its depth. Let `αᵢ`
//! be the greatest term of `cᵢ` that is so deep, and `y` that of `x`. Nothing cancels, so `r` is
//! the greatest of the products `αᵢ·yⁱ`. Therefore `y` is the least of the solutions of
//! `αᵢ·yⁱ = r`, and the coefficient of `r` gives its number of copies, `m`. Put `x = m·y + z`, and
//! expand. That is an equation of the same form in `z`, whose right side lacks `r`.
//!
//! Each step is forced, so a failure refutes. The steps together multiply the result back.

use std::cmp::Ordering;

use formal_sums::{FormalSum, LimitError, Limits, N, Natural};

use crate::numbers::natural_root;

pub(crate) type Sum<T> = FormalSum<N, T>;

/// Which products are of interest.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Wanted {
    Any,
    /// Only those that may occur in `b`. A product is given up at its first part that has never
    /// been met, so a wrong guess costs little however large its product would be.
    Known,
}

/// The terms of a long division. Their `Ord` is only there to collect equal ones.
pub(crate) trait Terms {
    type Term: Copy + Ord;

    fn limits(&self) -> &Limits;

    fn depth(&self, term: Self::Term) -> u32;

    fn compare(&self, s: Self::Term, t: Self::Term) -> Ordering;

    fn cut_sum(&mut self, sum: &Sum<Self::Term>, depth: u32)
    -> Result<Sum<Self::Term>, LimitError>;

    /// `None` only if the product is not wanted.
    fn times(
        &mut self,
        sum: &Sum<Self::Term>,
        factor: Self::Term,
        wanted: Wanted,
    ) -> Result<Option<Sum<Self::Term>>, LimitError>;

    /// The term `y`, as deep as `r`, such that `r` is the greatest term of `divisor·y`.
    fn quotient(
        &mut self,
        r: Self::Term,
        divisor: Self::Term,
    ) -> Result<Option<Self::Term>, LimitError>;

    /// The term `y` such that `r` is the greatest term of this power of `y`.
    fn root(&mut self, r: Self::Term, power: usize) -> Result<Option<Self::Term>, LimitError>;
}

/// Where a long division stops.
pub(crate) struct Failure<T> {
    /// The greatest term that is left of `b`.
    pub(crate) dividend: T,
    pub(crate) cause: Cause<T>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Cause<T> {
    /// No term of `x` makes the dividend.
    NoTerm,
    /// The equation is linear, and this greatest term of its coefficient does not divide it.
    Divisor(T),
    /// It forces this term of `x`, and no whole number of copies of it.
    Fraction(T),
    /// It forces this term of `x`, whose other products are not all left in `b`.
    NoRoom(T),
}

/// The result of a long division that no limit stops.
pub(crate) type Verdict<T> = Result<Sum<T>, Failure<T>>;

/// Solves `c₁·x + c₂·x² + … = b`, where `cᵢ` is `coefficients[i - 1]`. No term of the solution is
/// deeper than the coefficients: it stands for all those that have it as their cut.
pub(crate) fn solve<M: Terms>(
    terms: &mut M,
    coefficients: Vec<Sum<M::Term>>,
    b: Sum<M::Term>,
) -> Result<Verdict<M::Term>, LimitError> {
    let mut division = LongDivision::new(terms, coefficients, b);
    while let Some(dividend) = division.next_dividend(terms)? {
        let cause = match division.next_step(terms, dividend)? {
            Some(step) => division.take(terms, dividend, &step)?.err(),
            None => Some(division.why_no_step(terms)),
        };
        if let Some(cause) = cause {
            return Ok(Err(Failure { dividend, cause }));
        }
    }
    Ok(Ok(division.into_solution()))
}

/// The next term `y` of `x`.
pub(crate) struct Step<T> {
    pub(crate) term: T,
    /// The powers `i` for which `αᵢ·yⁱ` is the dividend.
    pub(crate) powers: Vec<usize>,
}

/// A long division under way.
pub(crate) struct LongDivision<T> {
    /// Those of the equation in the rest of `x`, cut at `depth`.
    coefficients: Vec<Sum<T>>,
    depth: Option<u32>,
    /// The terms of `b` in their `Ord`, each with what is left of it.
    remainder: Vec<(T, Natural)>,
    /// The places in `remainder` that are still to be visited, the greatest last.
    waiting: Vec<usize>,
    solution: Vec<(T, Natural)>,
}

impl<T: Copy + Ord> LongDivision<T> {
    pub(crate) fn new<M: Terms<Term = T>>(terms: &M, coefficients: Vec<Sum<T>>, b: Sum<T>) -> Self {
        let remainder: Vec<(T, Natural)> = b.into_iter().collect();
        let mut waiting: Vec<usize> = (0..remainder.len()).collect();
        waiting.sort_by(|&i, &j| {
            let [s, t] = [i, j].map(|place| remainder[place].0);
            let by_depth = terms.depth(s).cmp(&terms.depth(t));
            by_depth.then_with(|| terms.compare(s, t))
        });
        Self {
            coefficients,
            depth: None,
            remainder,
            waiting,
            solution: Vec::new(),
        }
    }

    /// The greatest of the deepest terms that are left. The coefficients are cut at its depth.
    pub(crate) fn next_dividend<M: Terms<Term = T>>(
        &mut self,
        terms: &mut M,
    ) -> Result<Option<T>, LimitError> {
        while let Some(place) = self.waiting.pop() {
            let (dividend, left) = &self.remainder[place];
            if left.is_zero() {
                continue;
            }
            let depth = terms.depth(*dividend);
            if self.depth != Some(depth) {
                self.depth = Some(depth);
                for coefficient in &mut self.coefficients {
                    *coefficient = terms.cut_sum(coefficient, depth)?;
                }
            }
            return Ok(Some(*dividend));
        }
        Ok(None)
    }

    /// `αᵢ`: the greatest term in the coefficient of this power that is as deep as the dividend.
    pub(crate) fn lead<M: Terms<Term = T>>(&self, terms: &M, power: usize) -> Option<T> {
        let all = self.coefficients[power - 1].basis().copied();
        let deepest = all.filter(|&term| Some(terms.depth(term)) == self.depth);
        deepest.max_by(|&s, &t| terms.compare(s, t))
    }

    /// The least `y` with `αᵢ·yⁱ = dividend` for some `i`.
    fn next_step<M: Terms<Term = T>>(
        &self,
        terms: &mut M,
        dividend: T,
    ) -> Result<Option<Step<T>>, LimitError> {
        let mut least: Option<Step<T>> = None;
        for power in 1..=self.coefficients.len() {
            let Some(lead) = self.lead(terms, power) else {
                continue;
            };
            let candidate = match terms.quotient(dividend, lead)? {
                Some(quotient) if power > 1 => terms.root(quotient, power)?,
                quotient => quotient,
            };
            let Some(term) = candidate else {
                continue;
            };
            match &mut least {
                Some(step) if step.term == term => step.powers.push(power),
                Some(step) if terms.compare(step.term, term).is_lt() => {}
                _ => {
                    let powers = vec![power];
                    least = Some(Step { term, powers });
                }
            }
        }
        Ok(least)
    }

    fn why_no_step<M: Terms<Term = T>>(&self, terms: &M) -> Cause<T> {
        let is_linear = self.coefficients.len() == 1;
        match self.lead(terms, 1) {
            Some(lead) if is_linear => Cause::Divisor(lead),
            _ => Cause::NoTerm,
        }
    }

    /// Adds as many copies of a term to `x` as use up the dividend.
    pub(crate) fn take<M: Terms<Term = T>>(
        &mut self,
        terms: &mut M,
        dividend: T,
        step: &Step<T>,
    ) -> Result<Result<(), Cause<T>>, LimitError> {
        let Some(copies) = self.copies(terms, dividend, step)? else {
            return Ok(Err(Cause::Fraction(step.term)));
        };
        let made = self.substitute(terms, step.term, &copies)?;
        let has_room = made.is_some_and(|made| self.subtract(&made, &copies));
        if !has_room {
            return Ok(Err(Cause::NoRoom(step.term)));
        }
        self.solution.push((step.term, copies));
        Ok(Ok(()))
    }

    fn copies<M: Terms<Term = T>>(
        &self,
        terms: &M,
        dividend: T,
        step: &Step<T>,
    ) -> Result<Option<Natural>, LimitError> {
        let mut multiplicities = vec![Natural::ZERO; self.coefficients.len()];
        for &power in &step.powers {
            let lead = self.lead(terms, power).expect("it gave the step");
            multiplicities[power - 1] = self.coefficients[power - 1].coefficient(&lead);
        }
        let place = self.place_of(dividend).expect("it is a term of b");
        let (_, left) = &self.remainder[place];
        natural_root(&multiplicities, left, terms.limits())
    }

    /// Puts `copies·y + x` for `x`, by Horner's rule. Returns the constant that this makes, for
    /// each copy.
    fn substitute<M: Terms<Term = T>>(
        &mut self,
        terms: &mut M,
        y: T,
        copies: &Natural,
    ) -> Result<Option<Sum<T>>, LimitError> {
        self.horner_pass(terms, y, copies, 0)?;
        let Some(constant) = terms.times(&self.coefficients[0], y, Wanted::Known)? else {
            return Ok(None);
        };
        for lowest in 0..self.coefficients.len() - 1 {
            self.horner_pass(terms, y, copies, lowest)?;
        }
        Ok(Some(constant))
    }

    /// From the top down to the place `lowest`, adds `copies·y` times each coefficient to the next.
    fn horner_pass<M: Terms<Term = T>>(
        &mut self,
        terms: &mut M,
        y: T,
        copies: &Natural,
        lowest: usize,
    ) -> Result<(), LimitError> {
        for place in (lowest..self.coefficients.len() - 1).rev() {
            let product = terms.times(&self.coefficients[place + 1], y, Wanted::Any)?;
            self.coefficients[place] += product.expect("any is wanted").scale(copies);
            let length = self.coefficients[place].terms().len();
            terms.limits().check_terms(length as u128)?;
            terms.limits().tick(length as u64)?;
        }
        Ok(())
    }

    /// Whether there was room. If not, the remainder is left half changed.
    fn subtract(&mut self, made: &Sum<T>, times: &Natural) -> bool {
        for (term, copies) in made {
            let Some(place) = self.place_of(*term) else {
                return false;
            };
            let (_, left) = &mut self.remainder[place];
            let Some(less) = left.checked_sub(&(copies * times)) else {
                return false;
            };
            *left = less;
        }
        true
    }

    fn place_of(&self, term: T) -> Option<usize> {
        let found = self.remainder.binary_search_by_key(&term, |(t, _)| *t);
        found.ok()
    }

    pub(crate) fn into_solution(self) -> Sum<T> {
        self.solution.into_iter().collect()
    }
}
