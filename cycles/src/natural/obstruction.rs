//! Why a division over N has no solution.

use formal_sums::Natural;

/// Why `a·x = b` has no solution in sums of cycles over N. `Display` explains it.
///
/// ```
/// use fsum_cycles::natural::{self, Obstruction};
/// use fsum_cycles::{Limits, SolutionSet};
///
/// let quotients = natural::divide(&"C2".parse()?, &"C3".parse()?, &Limits::default())?;
/// assert_eq!(quotients.obstruction(), Some(&Obstruction::Size(2.into(), 3.into())));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Obstruction {
    /// The numbers of states on cycles, of `a` and of `b`: the first does not divide the second.
    #[error("a has {0} states on cycles and b has {1}, which is no multiple of it")]
    Size(Natural, Natural),
    /// There is no solution even modulo this prime.
    #[error("there is none even modulo {0}: {1}")]
    Modular(Natural, Box<crate::Obstruction>),
    /// What is forced in `x` leaves no way to make the cycles of `b` that have this length.
    #[error("no x that fits the rest of b gives the right number of cycles of length {0}")]
    Term(Natural),
    /// Beside what is forced in `x`, no integers give the right numbers of fixed states at this
    /// [point](crate#points-levels-and-classes) and the ones below it.
    ///
    /// What is forced rests on no multiplicity being negative, so this refutes nothing over Z.
    #[error(
        "beside the multiplicities that b forces, no whole ones, of any sign, give the right \
         numbers of fixed states up to the point {0}"
    )]
    Integrality(Natural),
    /// There are solutions in integers, and an exhaustive search found none without a negative one.
    #[error(
        "every solution in integers has a negative multiplicity, as an exhaustive search shows"
    )]
    Negative,
}
