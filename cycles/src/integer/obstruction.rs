//! Why a division of cycles over Z has no solution.

use formal_sums::{Integer, LimitError, Natural};

/// Why `a·x = b` has no solution in sums of cycles over Z. `Display` explains it.
///
/// ```
/// use fsum_cycles::{Limits, SolutionSet, integer};
///
/// let quotients = integer::divide(&"C2".parse()?, &"2C1".parse()?, &Limits::default())?;
/// assert_eq!(
///     quotients.obstruction().unwrap().to_string(),
///     "at the point 1, which counts the states on cycles whose length divides it, a is 0 and b \
///      is 2, which is no multiple of it"
/// );
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Obstruction {
    /// The numbers of states on cycles, of `a` and of `b`: the first does not divide the second.
    #[error("a has {0} states on cycles and b has {1}, which is no multiple of it")]
    Size(Integer, Integer),
    /// At a [point](crate#points-levels-and-classes), the value of `a` does not divide that of `b`.
    #[error(
        "at the point {point}, which counts the states on cycles whose length divides it, a is \
         {a} and b is {b}, which is no multiple of it"
    )]
    #[non_exhaustive]
    Value {
        /// The point.
        point: Natural,
        /// The value of `a`.
        a: Integer,
        /// The value of `b`.
        b: Integer,
    },
    /// The forced values of `x` put a number of states on some cycles that cannot hold it.
    #[error(
        "a and b force the number of states of x on the cycles whose length divides {point} and \
         is a multiple of {modulus}: it is {states}, which is no multiple of {modulus}"
    )]
    #[non_exhaustive]
    Congruence {
        /// The lengths divide this.
        point: Natural,
        /// The lengths are multiples of this.
        modulus: Natural,
        /// The states on those cycles.
        states: Integer,
    },
    /// Within the bounds, `x` has one value at two points, and no integer suits both.
    #[error(
        "in this range x has one value at the points {} and {}, where a is {} and {} and b is {} \
         and {}, and no integer suits both",
        .points[0], .points[1], .a[0], .a[1], .b[0], .b[1]
    )]
    #[non_exhaustive]
    Range {
        /// The points. They have the same gcd with every length that `x` may have.
        points: [Natural; 2],
        /// The values of `a`.
        a: [Integer; 2],
        /// The values of `b`.
        b: [Integer; 2],
    },
    /// The bounds admit no cycle, so `a·x` has none, and `b` has some.
    #[error("b has cycles, and the range has none")]
    NoCycles,
    /// No solution has the size that was [asked for](super::Quotients::with_size).
    #[error(
        "the number of states on the cycles of x must be {wanted}, and the cycles of a and b \
         make it {found}{}",
        modulo(.modulus)
    )]
    #[non_exhaustive]
    States {
        /// The size that was asked for.
        wanted: Integer,
        /// The size of one solution.
        found: Integer,
        /// The sizes of all solutions are congruent modulo this. It is 0 if they are equal.
        modulus: Natural,
    },
}

fn modulo(modulus: &Natural) -> String {
    if modulus.is_zero() {
        return String::new();
    }
    format!(" modulo {modulus}")
}

/// Why work ends early.
pub(super) enum Stop {
    Refuted(Box<Obstruction>),
    Limit(LimitError),
}

impl From<Obstruction> for Stop {
    fn from(obstruction: Obstruction) -> Self {
        Self::Refuted(Box::new(obstruction))
    }
}

impl From<LimitError> for Stop {
    fn from(limit: LimitError) -> Self {
        Self::Limit(limit)
    }
}
