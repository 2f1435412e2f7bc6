//! The structure of the sums of cycles modulo 2: §3 of Gadouleau and Johnson (arXiv:2603.26508).
//!
//! A field that is a `Result` can be far longer, or harder to find, than the others. When it passes
//! a limit, the others still stand.
//!
//! ```
//! use fsum_language::{Coefficients, Limits, evaluate, theory};
//!
//! let a = evaluate("C3", Coefficients::F2)?;
//! let b = evaluate("C3 + C6", Coefficients::F2)?;
//! let comparison = theory::compare(&a, &b, &Limits::default())?;
//! assert_eq!(comparison.unit.unwrap().to_string(), "C1 + C6");
//! assert_eq!(theory::structure(&b, &Limits::default()).unwrap().support?, a);
//! # Ok::<(), fsum_language::Error>(())
//! ```

use formal_sums::{LimitError, Limits};
use fsum_injective::cycles::{Cubic, CycleSum, Idempotent, Idempotents, green, levels, structure};

use crate::error::Error;
use crate::expression::{Evaluator, Expression};
use crate::scope::Scope;
use crate::sum::Sum;

/// The properties of one sum `a`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Structure {
    /// Whether `a² = a`.
    pub idempotent: bool,
    /// Whether `a` divides 1.
    pub unit: bool,
    /// Whether `a² = 0`.
    pub nilpotent: bool,
    /// Whether `a = a·x·a` for some `x`.
    pub regular: Result<bool, LimitError>,
    /// Whether `a + 1` is regular.
    pub coregular: Result<bool, LimitError>,
    /// `a⁺`: the least idempotent `e` with `e·a = a`.
    pub support: Result<Sum, LimitError>,
    /// The one co-regular sum that generates the same ideal.
    pub representative: Result<Sum, LimitError>,
}

/// The properties of `a`, if it is a sum of cycles over F2.
pub fn structure(a: &Sum, limits: &Limits) -> Option<Structure> {
    let a = a.to_binary_cycles()?;
    Some(Structure {
        idempotent: structure::is_idempotent(&a),
        unit: structure::is_unit(&a),
        nilpotent: structure::is_nilpotent(&a),
        regular: structure::is_regular(&a, limits),
        coregular: structure::is_coregular(&a, limits),
        support: levels::support(&a, limits).map(|e| Sum::of_injective(CycleSum::from(e))),
        representative: structure::representative(&a, limits).map(Sum::of_injective),
    })
}

/// Each `i` with its level `a_i`, rising, where that is not 0. So `a` is the sum of the
/// `a_i·C_{2^i}`.
///
/// # Errors
/// If `a` is not a sum of cycles over F2.
pub fn levels(a: &Sum) -> Result<Vec<(usize, Sum)>, Error> {
    let mut sums = Vec::new();
    for (i, level) in levels::levels(&binary_cycles(a)?) {
        sums.push((i, Sum::of_injective(CycleSum::from(level))));
    }
    Ok(sums)
}

/// `e ∨ f = e + f + e·f`.
///
/// # Errors
/// If a sum is no idempotent among the cycles over F2, or a limit is reached.
pub fn join(e: &Sum, f: &Sum, limits: &Limits) -> Result<Sum, Error> {
    let idempotent = |sum: &Sum| {
        let e = Idempotent::new(binary_cycles(sum)?);
        e.ok_or_else(|| Error::invalid("| joins idempotents: sums of odd cycles"))
    };
    let join = Idempotents.join_all([idempotent(e)?, idempotent(f)?], limits)?;
    Ok(Sum::of_injective(CycleSum::from(join)))
}

/// How the ideals of two sums `a` and `b` lie.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Comparison {
    /// Whether `a` divides `b`.
    pub divides: bool,
    /// Whether `b` divides `a`.
    pub divided_by: bool,
    /// A unit that takes one to the other. There is one exactly when `a R b`.
    pub unit: Option<Sum>,
    /// Whether `a R* b`: the same sums kill both.
    pub r_star: Result<bool, LimitError>,
    /// Whether `a R̃ b`: the same idempotents fix both.
    pub r_tilde: Result<bool, LimitError>,
    /// A generator of the intersection of their ideals.
    pub intersection: Result<Sum, LimitError>,
}

/// Divisibility, Green's relations, and the intersection of the two ideals.
///
/// # Errors
/// If a sum is not one of cycles over F2, or a limit is reached before divisibility is decided.
pub fn compare(a: &Sum, b: &Sum, limits: &Limits) -> Result<Comparison, Error> {
    let a = binary_cycles(a)?;
    let b = binary_cycles(b)?;
    Ok(Comparison {
        divides: green::divides(&a, &b, limits)?,
        divided_by: green::divides(&b, &a, limits)?,
        unit: green::unit_between(&a, &b, limits)?.map(Sum::of_injective),
        r_star: green::r_star(&a, &b, limits),
        r_tilde: green::r_tilde(&a, &b, limits),
        intersection: green::intersection(&a, &b, limits).map(Sum::of_injective),
    })
}

/// The map that a polynomial in `x` gives on the sums of cycles. It has an inverse or a collision.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reduction {
    /// The same map, as a polynomial of degree at most 3.
    pub reduced: Cubic,
    /// The inverse map, if this one is bijective.
    pub inverse: Option<Cubic>,
    /// Two different sums with one image, if it is not.
    pub collision: Option<[Sum; 2]>,
}

/// Reduces a polynomial in `x`, and inverts it or finds a collision (Theorem 3.21).
///
/// ```
/// use fsum_language::{Coefficients, Expression, Limits, Scope, theory};
///
/// let p = Expression::parse_polynomial("C2 x^5 + x", &[], &Limits::default())?;
/// let reduction = theory::reduce(&p, &Scope::new(Coefficients::F2))?;
/// assert_eq!(reduction.inverse.unwrap().to_string(), "C2*x^2 + x");
/// # Ok::<(), fsum_language::Error>(())
/// ```
///
/// # Errors
/// If it has another unknown, its coefficients are not sums of cycles over F2, or a limit is
/// reached.
pub fn reduce(polynomial: &Expression, scope: &Scope) -> Result<Reduction, Error> {
    scope.coefficients.require_f2()?;
    let Expression(program) = polynomial;
    if let Some(other) = program.unknowns().find(|name| *name != "x") {
        let message = format!("a polynomial here has the one unknown x, and this has {other}");
        return Err(Error::Invalid(message));
    }
    let limits = scope.limits.renewed();
    let sides = Evaluator::new(scope, &["x".into()], &limits).run(program)?;
    let mut terms = Vec::new();
    for term in sides[0].polynomial.terms() {
        terms.push((term.monomial.degree(), binary_cycles(&term.sum)?));
    }
    let reduced = Cubic::new(terms);
    Ok(Reduction {
        inverse: reduced.inverse(&limits)?,
        collision: reduced
            .collision(&limits)?
            .map(|pair| pair.map(Sum::of_injective)),
        reduced,
    })
}

fn binary_cycles(sum: &Sum) -> Result<CycleSum, Error> {
    sum.coefficients().require_f2()?;
    sum.to_binary_cycles().ok_or_else(|| {
        let message = "this takes sums of cycles; periodic(…) gives the cycles of any system";
        Error::Unsupported(message.into())
    })
}
