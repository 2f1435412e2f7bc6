//! The atoms `Z_i` of `F2 L`, its two halves, and the Boolean algebras `V(L_h)`: §4.1 of the paper.
//!
//! Modulo 2, `Z_i` is 1 at the [chain point](crate#chain-points) `i` and 0 at all others. So `L_d`
//! is the sum of the `Z_i` with `i ≤ d` and `i ≡ d`, and a product keeps the atoms that its factors
//! share. Each function takes one pass over the terms.
//!
//! ```
//! use fsum_chains::ChainSum;
//! use fsum_chains::atoms::{above, atom, up_to};
//!
//! let x: ChainSum = "L5".parse()?;
//! assert_eq!(x, atom(&1.into()) + atom(&3.into()) + atom(&5.into()));
//! assert_eq!(up_to(&x, &4.into()).to_string(), "L3");
//! assert_eq!(above(&x, &4.into()), atom(&5.into()));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use std::ops::RangeInclusive;

use formal_sums::{F2, Natural};
use fsum_lattice::BooleanAlgebra;

use crate::chain::{Chain, ChainSum};

/// The odd chains or the even ones. A chain of one kind times a chain of the other is 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Parity {
    /// `L1, L3, L5, …`
    Odd,
    /// `L2, L4, L6, …`
    Even,
}

impl Parity {
    /// The parity of `n`.
    pub fn of(n: &Natural) -> Self {
        if n.is_odd() { Self::Odd } else { Self::Even }
    }

    /// The longest chain of this parity with at most `height` states, if there is one.
    pub fn longest(self, height: &Natural) -> Option<Chain> {
        if Self::of(height) == self {
            Chain::new(height.clone())
        } else {
            Chain::short_of(height, 1)
        }
    }

    /// The least length of this parity.
    pub(crate) fn least(self) -> Natural {
        match self {
            Self::Odd => 1.into(),
            Self::Even => 2.into(),
        }
    }
}

/// The terms of one parity.
pub fn part(x: &ChainSum, parity: Parity) -> ChainSum {
    x.filter(|chain| Parity::of(chain.length()) == parity)
}

/// `Z_i = L_i + L_{i-2}`, where a chain with no states is 0.
pub fn atom(i: &Natural) -> ChainSum {
    let chains = [Chain::short_of(i, 2), Chain::new(i.clone())];
    ChainSum::from_basis(F2, chains.into_iter().flatten())
}

/// The part of one parity in atoms: it is the sum of the `Z_i` for every second `i` of each range.
/// The ranges come rising.
///
/// ```
/// use fsum_chains::atoms::{Parity, to_atoms};
///
/// // Z1 + Z3, and Z9 + Z11 + Z13.
/// let ranges = to_atoms(&"L3 + L7 + L13".parse()?, Parity::Odd);
/// assert_eq!(ranges, [1.into()..=3.into(), 9.into()..=13.into()]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn to_atoms(x: &ChainSum, parity: Parity) -> Vec<RangeInclusive<Natural>> {
    // An atom occurs when an odd number of chains reach it. So the chains pair off from the top,
    // and each pair holds the atoms that only its longer chain reaches.
    let part = part(x, parity);
    let mut falling = part.basis().rev().map(Chain::length);
    let mut ranges = Vec::new();
    while let Some(longer) = falling.next() {
        let first = match falling.next() {
            Some(shorter) => shorter + Natural::from(2),
            None => parity.least(),
        };
        ranges.push(first..=longer.clone());
    }
    ranges.reverse();
    ranges
}

/// `x_{-h}`: the atoms `Z_i` of `x` with `i ≤ h`.
pub fn up_to(x: &ChainSum, h: &Natural) -> ChainSum {
    x.map_basis(|chain| {
        let length = chain.length();
        Parity::of(length).longest(length.min(h))
    })
}

/// `x_{+h}`: the atoms `Z_i` of `x` with `i > h`.
pub fn above(x: &ChainSum, h: &Natural) -> ChainSum {
    x + up_to(x, h)
}

/// `V(L_h)`: the sums of chains whose lengths are at most `h` and have its parity. Its top is
/// `L_h`.
///
/// The operations are those of `F2 L`; they obey the laws of a Boolean algebra on its
/// [members](Self::contains).
///
/// ```
/// use fsum_chains::BooleanAlgebra;
/// use fsum_chains::atoms::{ChainAlgebra, atom};
///
/// let algebra = ChainAlgebra::new(5);
/// assert_eq!(algebra.indices().count(), 3);
/// assert_eq!(algebra.complement(&atom(&3.into())).to_string(), "L1 + L3 + L5");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ChainAlgebra {
    height: Natural,
}

impl ChainAlgebra {
    /// `V(L_h)`. For `h = 0` its only element is 0.
    pub fn new(h: impl Into<Natural>) -> Self {
        Self { height: h.into() }
    }

    /// Whether `x` is an element.
    pub fn contains(&self, x: &ChainSum) -> bool {
        let parity = Parity::of(&self.height);
        let mut lengths = x.basis().map(Chain::length);
        lengths.all(|length| *length <= self.height && Parity::of(length) == parity)
    }

    /// The `i` of each atom `Z_i`, rising.
    pub fn indices(&self) -> impl Iterator<Item = Natural> + '_ {
        let first = Parity::of(&self.height).least();
        std::iter::successors(Some(first), |i| Some(i + Natural::from(2)))
            .take_while(|i| *i <= self.height)
    }
}

impl BooleanAlgebra for ChainAlgebra {
    type Element = ChainSum;

    fn bottom(&self) -> ChainSum {
        ChainSum::default()
    }

    fn top(&self) -> ChainSum {
        ChainSum::from_basis(F2, Chain::new(self.height.clone()))
    }

    fn sum(&self, a: &ChainSum, b: &ChainSum) -> ChainSum {
        a + b
    }

    fn meet(&self, a: &ChainSum, b: &ChainSum) -> ChainSum {
        a * b
    }
}
