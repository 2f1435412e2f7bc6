//! The bridge between coefficients that are a value and coefficients that are a type.
//!
//! The layers below are generic over the semiring. Everything in this crate is written once, on
//! [`Sum`](crate::Sum), and crosses this bridge for single operations. So it is compiled once too.

use formal_sums::{Boolean, F2, FormalSum, Fp, Integer, N, Natural, Semiring, Z};
use fsum_transformations::Component;

use crate::coefficients::{Coefficients, Kind};

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum Typed {
    F2(FormalSum<F2, Component>),
    N(FormalSum<N, Component>),
    Z(FormalSum<Z, Component>),
    Boolean(FormalSum<Boolean, Component>),
    Fp(FormalSum<Fp, Component>),
}

impl Typed {
    pub(super) fn coefficients(&self) -> Coefficients {
        match self {
            Self::F2(_) => Coefficients::F2,
            Self::N(_) => Coefficients::N,
            Self::Z(_) => Coefficients::Z,
            Self::Boolean(_) => Coefficients::BOOLEAN,
            Self::Fp(sum) => Coefficients(Kind::Fp(sum.ring().clone())),
        }
    }
}

/// Evaluates `$body` with `$sum` as the [`FormalSum`] inside a `&Typed`.
macro_rules! with_typed {
    ($typed:expr, |$sum:ident| $body:expr) => {
        match $typed {
            Typed::F2($sum) => $body,
            Typed::N($sum) => $body,
            Typed::Z($sum) => $body,
            Typed::Boolean($sum) => $body,
            Typed::Fp($sum) => $body,
        }
    };
}

pub(super) use with_typed;

/// A semiring that [`Coefficients`] can name.
pub(crate) trait Choice: Semiring {
    fn wrap(sum: FormalSum<Self, Component>) -> Typed;

    fn view(typed: &Typed) -> Option<&FormalSum<Self, Component>>;

    /// The coefficient as it is printed.
    fn integer(c: &Self::Element) -> Integer;
}

macro_rules! choice {
    ($ring:ident, $integer:expr) => {
        impl Choice for $ring {
            fn wrap(sum: FormalSum<Self, Component>) -> Typed {
                Typed::$ring(sum)
            }

            fn view(typed: &Typed) -> Option<&FormalSum<Self, Component>> {
                match typed {
                    Typed::$ring(sum) => Some(sum),
                    _ => None,
                }
            }

            fn integer(c: &Self::Element) -> Integer {
                $integer(c)
            }
        }
    };
}

choice!(F2, integer_of_bool);
choice!(Boolean, integer_of_bool);
choice!(N, <Integer as From<&Natural>>::from);
choice!(Fp, <Integer as From<&Natural>>::from);
choice!(Z, Integer::clone);

fn integer_of_bool(c: &bool) -> Integer {
    i64::from(*c).into()
}
