//! The expression language.
//!
//! Text becomes tokens, the tokens become postfix steps, and the steps run on a stack. No stage
//! recurses on a sum, so its brackets may nest to any depth.

mod cursor;
mod demand;
mod evaluator;
mod frame;
mod latex;
mod length;
mod lexer;
mod parser;
mod polynomial;
mod program;
mod token;
mod value;

use formal_sums::Limits;

pub(crate) use self::cursor::LEAST_BITS_PER_DIGIT;
pub(crate) use self::demand::needs_only_cycles_of;
pub(crate) use self::evaluator::{Evaluator, Side};
pub(crate) use self::parser::{Form, parse};
pub(crate) use self::polynomial::{Polynomial, Term};
pub(crate) use self::program::{Program, reject_level_notation};
pub use self::token::is_name;
use crate::coefficients::Coefficients;
use crate::error::Error;
use crate::scope::Scope;
use crate::sum::Sum;

/// The value of an [`Expression`] that has no names, under the default limits.
///
/// ```
/// use fsum_language::{Coefficients, evaluate};
///
/// assert_eq!(evaluate("C4 * C6", Coefficients::N)?.to_string(), "2C12");
/// assert_eq!(evaluate(r"$(C_3 + C_{10})^3$", Coefficients::F2)?.to_string(), "C3 + C30");
/// # Ok::<(), fsum_language::Error>(())
/// ```
///
/// # Errors
/// If the text is no expression over these coefficients, or a limit is reached.
pub fn evaluate(text: &str, coefficients: Coefficients) -> Result<Sum, Error> {
    let scope = Scope::new(coefficients);
    Expression::parse(text, &[], &scope.limits)?.evaluate(&scope)
}

/// An expression that has been read, and can run in any [`Scope`].
///
/// | Form | Means |
/// |---|---|
/// | `C3`, `C_{15}`, `C[3]`, `C(3)`, `C₃`, `C_{2^64}`; the same with `L` | A cycle; a chain |
/// | `map[2,3,1,1,_]` | The partial map with these images of 1, 2, …; `_` is none |
/// | `7` | Seven fixed points |
/// | `+`, `-`, `^3`; `*`, `\cdot`, or side by side | Arithmetic |
/// | `e \| f`, `support(a)`, `level(a, i)` | Over F2: the join of idempotents, `a⁺`, `a_i` |
/// | `\join`, `\meet`, `\neg`, `\one`, `\zero` | Over F2: the Boolean algebra of idempotents |
/// | `Z_3` | Over F2: the paper's atom `L1 + L3` |
/// | `periodic(a)` | The cycles of any system |
/// | `x`, `y`, `z2`, `x_1` | Unknowns, in either case |
#[derive(Clone, Debug)]
pub struct Expression(pub(crate) Program);

impl Expression {
    /// Reads an expression with no unknown. It may use these `names`, which must pass [`is_name`].
    ///
    /// # Errors
    /// At the first fault in the text, or if it is longer than `limits` allow.
    pub fn parse(text: &str, names: &[&str], limits: &Limits) -> Result<Self, Error> {
        parse(text, Form::Constant, names, limits).map(Self)
    }

    /// Reads an expression that may have unknowns, for [`theory::reduce`](crate::theory::reduce).
    ///
    /// # Errors
    /// As for [`parse`](Self::parse).
    pub fn parse_polynomial(text: &str, names: &[&str], limits: &Limits) -> Result<Self, Error> {
        parse(text, Form::Polynomial, names, limits).map(Self)
    }

    /// The name, if the expression is nothing but one of the `names` that it was parsed with.
    pub fn as_name(&self) -> Option<&str> {
        self.0.as_name()
    }

    /// Whether the value stays the same when that of `name` is cut down to its cycles, as the name
    /// stands only within `periodic(…)`.
    ///
    /// ```
    /// use fsum_language::{Expression, Limits};
    ///
    /// let expression = Expression::parse("periodic(a^2 + b) + b", &["a", "b"], &Limits::default())?;
    /// assert!(expression.needs_only_cycles_of("a") && !expression.needs_only_cycles_of("b"));
    /// # Ok::<(), fsum_language::Error>(())
    /// ```
    pub fn needs_only_cycles_of(&self, name: &str) -> bool {
        needs_only_cycles_of(&self.0, name)
    }

    /// The value.
    ///
    /// # Errors
    /// If a name or an unknown has no value, an operation is not defined for its operands, or a
    /// limit is reached.
    pub fn evaluate(&self, scope: &Scope) -> Result<Sum, Error> {
        let limits = scope.limits.renewed();
        let mut sides = Evaluator::new(scope, &[], &limits).run(&self.0)?;
        let value = sides.remove(0).polynomial;
        Ok(value.constant(&scope.coefficients))
    }
}
