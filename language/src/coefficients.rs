//! Coefficients that are chosen at run time.

use std::fmt;
use std::str::FromStr;

use formal_sums::{Fp, Natural, PrimeField};

use crate::error::Error;

/// N, Z, the Booleans, or a prime field.
///
/// ```
/// use fsum_language::Coefficients;
///
/// assert_eq!("GF(2)".parse::<Coefficients>()?, Coefficients::F2);
/// assert_eq!(Coefficients::modulo(7)?.to_string(), "F7");
/// assert!("F4".parse::<Coefficients>().is_err());
/// # Ok::<(), fsum_language::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Coefficients(pub(crate) Kind);

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum Kind {
    F2,
    N,
    Z,
    Boolean,
    /// The prime is odd.
    Fp(Fp),
}

impl Coefficients {
    /// Components are counted modulo 2, as in the paper.
    pub const F2: Self = Self(Kind::F2);
    /// Components are counted.
    pub const N: Self = Self(Kind::N);
    /// Components are counted, and may be owed.
    pub const Z: Self = Self(Kind::Z);
    /// A component is present or absent.
    pub const BOOLEAN: Self = Self(Kind::Boolean);

    /// Components are counted modulo a prime.
    ///
    /// # Errors
    /// If `p` is not prime, or has more than 4096 bits.
    pub fn modulo(p: impl Into<Natural>) -> Result<Self, Error> {
        let p = p.into();
        if p == 2.into() {
            return Ok(Self::F2);
        }
        let field = Fp::new(p).map_err(Error::invalid)?;
        Ok(Self(Kind::Fp(field)))
    }

    /// Checks the coefficients of an operation that exists only over F2.
    ///
    /// # Errors
    /// [`Error::RequiresF2`].
    pub fn require_f2(&self) -> Result<(), Error> {
        if *self == Self::F2 {
            return Ok(());
        }
        Err(Error::RequiresF2(self.clone()))
    }

    pub(crate) fn has_negatives(&self) -> bool {
        !matches!(self.0, Kind::N | Kind::Boolean)
    }

    pub(crate) fn require_negatives(&self) -> Result<(), Error> {
        if self.has_negatives() {
            return Ok(());
        }
        Err(Error::Invalid(format!(
            "sums over {self} have no negatives, and those over Z have"
        )))
    }

    /// Whether each number of copies up to `most` is a coefficient of its own.
    pub(crate) fn counts_up_to(&self, most: &Natural) -> bool {
        match &self.0 {
            Kind::N | Kind::Z => true,
            Kind::F2 | Kind::Boolean => *most <= Natural::ONE,
            Kind::Fp(field) => *most < field.characteristic(),
        }
    }
}

/// Reads `N`, `Z`, `B` or `Boolean`, and `F3`, `F_{3}` or `GF(3)`, in either case.
impl FromStr for Coefficients {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let name = text
            .trim()
            .to_ascii_uppercase()
            .replace(['_', '{', '}', '(', ')'], "");
        let digits = name.trim_start_matches('G').strip_prefix('F');
        if let Some(Ok(p)) = digits.map(str::parse::<Natural>) {
            return Self::modulo(p);
        }
        match name.as_str() {
            "N" => Ok(Self::N),
            "Z" => Ok(Self::Z),
            "B" | "BOOLEAN" => Ok(Self::BOOLEAN),
            _ => Err(Error::invalid(
                "expected N, Z, B, or F and a prime, such as F2 or F3",
            )),
        }
    }
}

impl fmt::Display for Coefficients {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Kind::F2 => f.pad("F2"),
            Kind::N => f.pad("N"),
            Kind::Z => f.pad("Z"),
            Kind::Boolean => f.pad("B"),
            Kind::Fp(field) => f.pad(&format!("F{}", field.characteristic())),
        }
    }
}

impl fmt::Debug for Coefficients {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// Evaluates `$body` with `$ring` as the semiring that some [`Coefficients`] name.
///
/// The body is compiled once for each of the five types, so it should be one short call.
macro_rules! with_ring {
    ($coefficients:expr, |$ring:ident| $body:expr) => {
        match $coefficients.0.clone() {
            $crate::coefficients::Kind::F2 => {
                let $ring = formal_sums::F2;
                $body
            }
            $crate::coefficients::Kind::N => {
                let $ring = formal_sums::N;
                $body
            }
            $crate::coefficients::Kind::Z => {
                let $ring = formal_sums::Z;
                $body
            }
            $crate::coefficients::Kind::Boolean => {
                let $ring = formal_sums::Boolean;
                $body
            }
            $crate::coefficients::Kind::Fp($ring) => $body,
        }
    };
}

pub(crate) use with_ring;
