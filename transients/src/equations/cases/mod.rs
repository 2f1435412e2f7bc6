//! Any polynomial equations with constant sides, by cases.
//!
//! A [`case`] gives values to some unknowns, and has equations for the others. A [`rule`](rules)
//! splits it into simpler cases that share no solution, until its equations are solved
//! [exactly](exact) or none is left. Nothing cancels over N, so each term makes a part of its
//! constant side. Unless that part is 0, each unknown of the term divides it. So every rule gives
//! finitely many cases, and the search ends.
//!
//! The number of cases depends on which rule comes first. A [`plan`] chooses by [`estimates`], and
//! by the sizes that all the equations allow.
//!
//! An unknown that is in no term any more, because other unknowns are 0, is free.

mod branches;
mod case;
mod counting;
mod estimates;
mod exact;
mod infinite;
mod kinds;
mod parts;
mod plan;
mod reasons;
mod rules;
mod set;
mod walk;

pub(super) use self::kinds::check_kinds;
pub(super) use self::set::Cases;
