//! What a text runs in.

use std::sync::Arc;

use formal_sums::Limits;

use crate::coefficients::Coefficients;
use crate::error::Error;
use crate::sum::Sum;

/// What gives a text its meaning: the coefficients, the values of names, and the limits.
///
/// ```
/// use fsum_language::{Coefficients, Expression, Limits, Scope, evaluate};
///
/// let limits = Limits::default().with_max_terms(1000);
/// let square = Expression::parse("a^2", &["a"], &limits)?;
/// let scope = Scope::new(Coefficients::N)
///     .with_limits(&limits)
///     .with_value("a", evaluate("C2 + C3", Coefficients::N)?)?;
/// assert_eq!(square.evaluate(&scope)?.to_string(), "2C2 + 3C3 + 2C6");
/// # Ok::<(), fsum_language::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Scope {
    pub(crate) coefficients: Coefficients,
    pub(crate) limits: Limits,
    values: Vec<(Arc<str>, Sum)>,
}

impl Scope {
    /// No names, and the default limits.
    pub fn new(coefficients: Coefficients) -> Self {
        Self {
            coefficients,
            limits: Limits::default(),
            values: Vec::new(),
        }
    }

    /// Sets the limits. A timeout starts again for each text that runs.
    #[must_use]
    pub fn with_limits(self, limits: &Limits) -> Self {
        Self {
            limits: limits.clone(),
            ..self
        }
    }

    /// Gives a name a value, in place of any that it had.
    ///
    /// # Errors
    /// If the value has other coefficients than the scope.
    pub fn with_value(mut self, name: &str, value: Sum) -> Result<Self, Error> {
        if value.coefficients() != self.coefficients {
            return Err(Error::Invalid(format!(
                "{name} is a sum over {}, and the coefficients are {}",
                value.coefficients(),
                self.coefficients
            )));
        }
        self.values.retain(|(other, _)| **other != *name);
        self.values.push((name.into(), value));
        Ok(self)
    }

    pub(crate) fn value(&self, name: &str) -> Option<&Sum> {
        let (_, value) = self.values.iter().find(|(other, _)| **other == *name)?;
        Some(value)
    }
}
