//! Why equations between systems have no solution, or no answer.

use std::fmt;

use formal_sums::{LimitError, Natural};
use fsum_injective::natural as injective;
use itertools::Itertools;

use crate::bounds::Bounds;
use crate::long_division::Cause;
use crate::systems::Sketch;

/// Why [`solve`](crate::solve) gave no answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum EquationError {
    /// After equal terms cancel, an equation has unknowns on both sides, there are several of them,
    /// and no other equation bounds all those of one side.
    ///
    /// No algorithm decides all such equations (Dennunzio, Dorigatti, Formenti, Manzoni and
    /// Porreca, *Polynomial equations over finite, discrete-time dynamical systems*, 2018).
    #[error(
        "several unknowns stand in an equation with no constant side, even after equal terms \
         cancel, and no other equation bounds those of one side. Such equations are not solved: in \
         general they are undecidable (Dennunzio, Dorigatti, Formenti, Manzoni and Porreca, 2018)"
    )]
    BothSides,
    /// An equation has its one unknown on both sides, and no equation bounds its size. That is
    /// solved only in sums of cycles, and if no other equation has that unknown.
    #[error(
        "the unknown stands on both sides, they have equally many states whatever it is, and no \
         other equation plainly bounds its size. Without such a bound, the coefficients and the \
         unknown must be sums of cycles, and no other equation may have that unknown"
    )]
    Unbounded,
    /// An equation has the unknown with this number, which is not below the number of unknowns.
    #[error("an equation has the unknown numbered {0}, and the system has fewer")]
    NoSuchUnknown(usize),
    /// A limit was reached.
    #[error(transparent)]
    Limit(#[from] LimitError),
}

/// Why there is no solution over N. `Display` gives a reason that a person can check.
///
/// It calls the constant side `b`, and the coefficient of a division `a`.
///
/// ```
/// use fsum_transients::{Limits, SolutionSet, divide};
///
/// let quotients = divide(&"map[1,1]".parse()?, &"map[1,1,2,3]".parse()?, &Limits::default())?;
/// assert_eq!(
///     quotients.obstruction().unwrap().to_string(),
///     "a has 2 states within 2 steps of a cycle, and b has 3, which is no multiple of it"
/// );
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Obstruction(pub(crate) Reason);

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Reason {
    #[error("{0}")]
    Injective(injective::Obstruction),
    #[error("one side has {0} more often than the other can hold")]
    Surplus(Sketch),
    #[error("{0}")]
    Tally(Tally),
    #[error(
        "each coefficient has a multiple of {common} {measure}, and b has {total}, which is no \
         multiple of it"
    )]
    CommonFactor {
        measure: Measure,
        common: Natural,
        total: Natural,
    },
    #[error(
        "numbers of preimages multiply, and their long division, from the greatest down, fails \
         at the states of b that have {0}"
    )]
    Preimages(u64),
    #[error("long division of the trees round the cycles stops at {0}")]
    Unroll(Impasse),
    #[error("long division of the in-trees that lead to no cycle stops at {0}")]
    Profile(Impasse),
    #[error("long division of the components with no cycle stops at {0}")]
    Forest(Impasse),
    #[error("the components with a cycle that are forced in x make more of {0} than b has")]
    Overflow(Sketch),
    #[error(
        "b forces the states of x that each number of steps brings back, and no x has those for {0}"
    )]
    Returning(Natural),
    #[error(
        "b forces the states of x that each number of steps brings back, and no x has them all"
    )]
    NoWinding,
    #[error(
        "b forces x to have {states} states whose in-tree, cut at depth {depth}, is {tree}, \
         and yet {places} such preimages"
    )]
    Crowded {
        tree: Sketch,
        depth: u32,
        places: Natural,
        states: Natural,
    },
    #[error("no choice of the components that fit gives the right number of {0} in b")]
    Component(Sketch),
    #[error("in equation {0}, {1}")]
    InEquation(usize, Box<Reason>),
    #[error(
        "no whole numbers of the components that fit add up to b, as an exhaustive search shows"
    )]
    NoCombination,
    #[error("if the unknown had n {measure}, then {left} = {right}, and no whole n has that")]
    Unbalanced {
        measure: Measure,
        left: String,
        right: String,
    },
    #[error("the unknowns' numbers of {measure} would solve {equations}, and {flaw}")]
    NoNumbers {
        measure: Measure,
        equations: String,
        flaw: Flaw,
    },
    #[error(
        "for each k, the number of states of the unknown that k steps bring back must solve the \
         same equation in numbers, and no sum of cycles has such numbers for all k, as an \
         exhaustive search shows"
    )]
    NoValues,
    #[error(
        "the sides have equally many states only if the unknown has {}, and no system of such a \
         size is a solution, as an exhaustive search shows",
        .0.iter().join(" or ")
    )]
    NoneOfSize(Vec<Natural>),
    #[error(
        "each term makes a part of the other side, and is 0 or has unknowns that divide that part. \
         No choice of parts and divisors is a solution, as an exhaustive search shows"
    )]
    NoCase,
    #[error("every solution lies outside the range: {0}")]
    Bounds(Bounds),
    #[error("within the range ({0}), {1}")]
    Within(Bounds, Box<Reason>),
}

impl Reason {
    /// The same reason, for the equation with this number from 0, among so many.
    pub(crate) fn in_equation(self, number: usize, equations: usize) -> Self {
        if equations == 1 {
            return self;
        }
        Self::InEquation(number + 1, Box::new(self))
    }

    /// The same reason, for a search that kept to these bounds.
    pub(crate) fn within(self, bounds: Bounds) -> Self {
        if bounds == Bounds::all() {
            return self;
        }
        Self::Within(bounds, Box::new(self))
    }
}

/// Why equations in numbers have no solution.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Flaw {
    #[error("no whole numbers do")]
    NoTrialFits,
    #[error("{number} is no whole number to the power {exponent}")]
    NoPower { number: Natural, exponent: Natural },
    #[error("that has no solution modulo {0}")]
    Modulo(u64),
}

/// A kind of state whose number keeps sums and products.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Measure {
    States,
    /// Those within so many steps of a cycle.
    Within(usize),
    /// Those that so many steps bring back.
    Returning(Natural),
    /// Those from which so many steps can be taken.
    Lasting(u64),
    SomePreimage,
    OnePreimage,
}

impl fmt::Display for Measure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::States => f.write_str("states"),
            Self::Within(0) => f.write_str("states on cycles"),
            Self::Within(1) => f.write_str("states within 1 step of a cycle"),
            Self::Within(steps) => write!(f, "states within {steps} steps of a cycle"),
            Self::Returning(steps) if steps.is_one() => f.write_str("fixed points"),
            Self::Returning(steps) => write!(f, "states that {steps} steps bring back"),
            Self::Lasting(1) => f.write_str("states with an image"),
            Self::Lasting(steps) => write!(f, "states from which {steps} steps can be taken"),
            Self::SomePreimage => f.write_str("states with a preimage"),
            Self::OnePreimage => f.write_str("states with exactly one preimage"),
        }
    }
}

/// An equation in numbers of states that has no solution.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Tally {
    pub(crate) measure: Measure,
    /// The powers of the unknown, rising, each with the number for its coefficient if that is not
    /// 0.
    pub(crate) terms: Vec<(Natural, Natural)>,
    pub(crate) total: Natural,
}

impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { measure, total, .. } = self;
        if let [(power, a)] = &self.terms[..]
            && power.is_one()
        {
            return write!(
                f,
                "a has {a} {measure}, and b has {total}, which is no multiple of it"
            );
        }
        if self.terms.is_empty() {
            return write!(f, "b has {total} {measure}, and no coefficient has any");
        }
        let term = |(power, c): &(Natural, Natural)| {
            let c = if c.is_one() {
                String::new()
            } else {
                c.to_string()
            };
            match power.is_one() {
                true => format!("{c}n"),
                false => format!("{c}n^{power}"),
            }
        };
        let left = self.terms.iter().rev().map(term).join(" + ");
        write!(
            f,
            "if the unknown had n {measure}, then {left} = {total}, and no whole n has that"
        )
    }
}

/// Where a long division stops.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Impasse {
    pub(crate) dividend: Sketch,
    pub(crate) cause: Cause<Sketch>,
}

impl fmt::Display for Impasse {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}, the greatest that is left of b: ", self.dividend)?;
        match &self.cause {
            Cause::NoTerm => f.write_str("no term of x makes it"),
            Cause::Divisor(lead) => write!(f, "the greatest of a, {lead}, does not divide it"),
            Cause::Fraction(term) => {
                write!(f, "it needs {term} in x, and no whole number of copies")
            }
            Cause::NoRoom(term) => {
                write!(
                    f,
                    "it needs {term} in x, and b lacks the rest of what that makes"
                )
            }
        }
    }
}

/// Why a step ends early. The two share a type only so that `?` passes both on.
#[derive(Debug, thiserror::Error)]
pub(crate) enum Stop {
    #[error(transparent)]
    Refuted(Box<Reason>),
    #[error(transparent)]
    Limit(#[from] LimitError),
}

impl From<Reason> for Stop {
    fn from(reason: Reason) -> Self {
        Self::Refuted(Box::new(reason))
    }
}
