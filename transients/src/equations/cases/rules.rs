//! Which rule suits an equation.

use crate::equations::both_sides::bounds_its_unknown;
use crate::equations::counted::common_exponent;
use crate::natural::Cancelled;
use crate::systems::{has_cycle, has_no_arrow};

/// What to do with an equation. Of two with the same estimate, the one that comes first is used.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Rule {
    /// The constant side is 0, so some unknown of the first term is.
    Vanish,
    /// There is one unknown, which has finitely many values.
    Solve,
    /// There is one term. Its coefficient has a cycle, and its monomial is a power.
    Root,
    /// This unknown is in every term, so it divides the constant side.
    Factor(usize),
    /// The same, where the constant side has no arrow. Then the sizes say more than its factors do.
    FactorSize(usize),
    /// Some of the terms make a part of the constant side, and the others make the rest.
    Split,
    /// It is solved together with the other linear equations.
    SolveLinear,
    /// There is one unknown, which may have infinitely many values. If no other rule applies, no
    /// other equation has that unknown.
    SolveUnbounded,
}

impl Rule {
    /// `None` if the equation has to wait until other equations make a side constant.
    pub(super) fn of(equation: &Cancelled) -> Option<Self> {
        let has_one_unknown = equation.only_unknown().is_some();
        if !equation.has_constant_side() {
            return has_one_unknown.then(|| match bounds_its_unknown(equation) {
                true => Self::Solve,
                false => Self::SolveUnbounded,
            });
        }
        let terms = &equation.terms;
        let is_common = |&unknown: &usize| terms.iter().all(|term| term.has(unknown));
        Some(if equation.b.is_zero() {
            Self::Vanish
        } else if has_one_unknown {
            Self::Solve
        } else if equation.is_linear() {
            Self::SolveLinear
        } else if let [term] = &terms[..]
            && has_cycle(&term.coefficient)
            && !common_exponent(&term.powers).is_one()
        {
            Self::Root
        } else {
            match terms[0].unknowns().find(is_common) {
                Some(unknown) if has_no_arrow(&equation.b) => Self::FactorSize(unknown),
                Some(unknown) => Self::Factor(unknown),
                None => Self::Split,
            }
        })
    }
}
