//! Equations: the choice of solver, and its answer in one shape.

mod answer;
mod any_set;
mod binary;
mod bounds;
mod check;
mod choice;
mod description;
pub mod intervals;
mod linear;
mod obstruction;
mod odd_prime;
mod set;
mod system;

use std::sync::Arc;

use formal_sums::Limits;
use itertools::Itertools;

pub use self::answer::Answer;
pub use self::binary::Witness;
pub use self::bounds::Bounds;
use self::bounds::Written;
use self::check::{Check, Mismatch};
use self::choice::{Equation, Problem, takes_transients};
pub use self::obstruction::Obstruction;
use self::set::Set;
use crate::coefficients::Coefficients;
use crate::error::Error;
use crate::expression::{
    Evaluator, Form, Program, Side, needs_only_cycles_of, parse, reject_level_notation,
};
use crate::scope::Scope;

/// All the solutions of one equation that has no names, under the default limits.
///
/// ```
/// use fsum_language::{Coefficients, SolutionSet, solve};
///
/// let answer = solve("(C3 + C10) x = C5", Coefficients::F2)?;
/// assert!(answer.obstruction().unwrap().to_string().starts_with("at the point 5"));
/// # Ok::<(), fsum_language::Error>(())
/// ```
///
/// # Errors
/// As for [`Equations::parse`] and [`Equations::solve`].
pub fn solve(equation: &str, coefficients: Coefficients) -> Result<Answer, Error> {
    let scope = Scope::new(coefficients);
    Equations::parse(&[equation], &[], &scope.limits)?.solve(&Bounds::default(), &scope)
}

/// A system of equations that has been read, and can be solved in any [`Scope`].
///
/// | Coefficients | Systems | Equations |
/// |---|---|---|
/// | F2 | Cycles and chains | Any polynomial system |
/// | F3, F5, … and Z | Cycles and chains | One linear equation in one unknown |
/// | N | Any | Systems with constant sides, and [most](fsum_transients::solve) `P(x) = Q(x)` |
/// | Boolean | Any | `a·x = b` |
///
/// An equation that is written with no unknown is checked, whatever its systems and coefficients.
/// If all are such and hold, the one solution is the empty list of values.
///
/// ```
/// use fsum_language::{Bounds, Coefficients, Equations, Limits, Scope, SolutionSet};
///
/// let system = Equations::parse(&["x y = C3", "x + y = 1 + C3"], &[], &Limits::default())?;
/// let bounds = Bounds::default().with_cycles_dividing(3);
/// let answer = system.solve(&bounds, &Scope::new(Coefficients::F2))?;
/// assert_eq!(answer.unknowns(), ["x", "y"]);
/// assert_eq!(answer.count()?, 2.into());
/// # Ok::<(), fsum_language::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Equations {
    programs: Vec<Program>,
    unknowns: Arc<[String]>,
}

impl Equations {
    /// Reads equations, each two [expressions](crate::Expression) with `=` between them.
    ///
    /// # Errors
    /// At the first fault in a text, if one is longer than `limits` allow, or if there is no
    /// text.
    pub fn parse(texts: &[&str], names: &[&str], limits: &Limits) -> Result<Self, Error> {
        if texts.is_empty() {
            return Err(Error::invalid("there is no equation"));
        }
        let mut programs = Vec::new();
        for text in texts {
            programs.push(parse(text, Form::Equation, names, limits)?);
        }
        let written = programs.iter().flat_map(Program::unknowns);
        let unknowns: Arc<[String]> = written
            .sorted_unstable()
            .dedup()
            .map(String::from)
            .collect();
        Ok(Self { programs, unknowns })
    }

    /// As [`Expression::needs_only_cycles_of`](crate::Expression::needs_only_cycles_of), for all
    /// sides.
    pub fn needs_only_cycles_of(&self, name: &str) -> bool {
        let needs_only_cycles = |program| needs_only_cycles_of(program, name);
        self.programs.iter().all(needs_only_cycles)
    }

    /// All the solutions within `bounds`.
    ///
    /// # Errors
    /// If a side has no value in this scope, no solver takes these equations, or a limit is reached
    /// before it is known whether there is a solution.
    pub fn solve(&self, bounds: &Bounds, scope: &Scope) -> Result<Answer, Error> {
        let limits = scope.limits.renewed();
        let Evaluated {
            equations,
            mismatch,
            written,
        } = self.evaluate(scope, &limits)?;
        let range = bounds.range(written);
        let set = if let Some(mismatch) = mismatch {
            Set::Checked(Check::Fails(mismatch))
        } else if equations.is_empty() {
            Set::Checked(Check::Holds)
        } else if range.admits_transients() && !takes_transients(&scope.coefficients) {
            return Err(Error::Transients);
        } else {
            let problem = Problem {
                equations,
                unknowns: self.unknowns.len(),
                range: &range,
                limits: &limits,
            };
            problem.solve(&scope.coefficients)?
        };
        let unknowns = self.unknowns.clone();
        let coefficients = scope.coefficients.clone();
        Ok(Answer::new(
            unknowns,
            coefficients,
            &range,
            set,
            &scope.limits,
        ))
    }

    fn evaluate(&self, scope: &Scope, limits: &Limits) -> Result<Evaluated, Error> {
        let coefficients = &scope.coefficients;
        let mut all = Evaluated::default();
        for (i, program) in self.programs.iter().enumerate() {
            if *coefficients == Coefficients::F2 {
                reject_level_notation(program, &self.unknowns)?;
            }
            let mut sides = Evaluator::new(scope, &self.unknowns, limits).run(program)?;
            let has_unknown = program.unknowns().next().is_some();
            all.written.has_chain |= sides.iter().any(mentions_a_chain);
            // A tree in an equation that is only checked must not rule out the solver.
            if has_unknown || takes_transients(coefficients) {
                all.written.has_transients |=
                    sides.iter().any(|side| !side.polynomial.is_injective());
            }
            let right = sides.remove(1).polynomial;
            let left = sides.remove(0).polynomial;
            if has_unknown {
                all.equations.push(Equation { left, right });
            } else if all.mismatch.is_none() {
                let mismatch =
                    Mismatch::between(&left.constant(coefficients), &right.constant(coefficients));
                all.mismatch = match self.programs.len() {
                    1 => mismatch,
                    _ => mismatch.map(|mismatch| mismatch.in_equation(i + 1)),
                };
            }
        }
        Ok(all)
    }
}

/// Equations whose sides have been worked out.
#[derive(Default)]
struct Evaluated {
    /// Those that are written with an unknown.
    equations: Vec<Equation>,
    /// The first of the others that does not hold.
    mismatch: Option<Mismatch>,
    written: Written,
}

/// A chain that is written and cancels counts, and so does one that only a product makes.
fn mentions_a_chain(side: &Side) -> bool {
    side.has_chain
        || side
            .polynomial
            .terms()
            .iter()
            .any(|term| term.sum.has_chain())
}
