//! The elements of an algebra on packed bits, each with the algebra that made it.
//!
//! The same bits mean different sums in different algebras. So an algebra reads a vector only
//! through its [`Owner`], which refuses those of any other.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use crate::bits::{Bits, WORD};

/// An element of an algebra such as [`MobiusAlgebra`](crate::MobiusAlgebra), written as a sum of
/// terms `e_l`.
///
/// # Vectors of other algebras
///
/// A vector remembers the algebra that made it. That algebra takes it, and so does a clone, or one
/// that was built separately in the same way. Any other algebra **panics**, and names both. Its
/// method `accepts` tells beforehand.
///
/// A vector that is made [`from`](Self::from) bare [`Bits`] has no algebra, and is taken by each
/// one in which those bits are coordinates. It equals the vector with the same bits in all of them.
/// As equality is transitive, `==` and `Hash` can therefore look only at the bits: between vectors
/// of two algebras, `==` compares coordinates and says nothing about the sums.
///
/// ```
/// use fsum_lattice::{Bits, MobiusAlgebra, Semilattice, Vector};
///
/// let chain = |a, b| Semilattice::from_relations([], [(a, b)]).map(MobiusAlgebra::new);
/// let x = chain(1, 3)?.sum_of(&[3]).unwrap();
/// assert!(chain(1, 3)?.accepts(&x));
/// assert!(!chain(1, 7)?.accepts(&x));
///
/// let bare = Vector::from(Bits::from_ones(2, [1]));
/// assert!(chain(1, 7)?.accepts(&bare));
/// assert_eq!(bare, x);
/// # Ok::<(), fsum_lattice::OrderError<i32>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Vector(Coordinates);

/// An element of an algebra such as [`MobiusAlgebra`](crate::MobiusAlgebra), written as a sum of
/// atoms `a^l`. Entry `l` is `|x|_l`.
///
/// It remembers its algebra [as a `Vector` does](Vector#vectors-of-other-algebras).
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Atoms(Coordinates);

impl Vector {
    /// Which terms occur.
    pub fn bits(&self) -> &Bits {
        &self.0.bits
    }
}

impl Atoms {
    /// Which atoms occur.
    pub fn bits(&self) -> &Bits {
        &self.0.bits
    }
}

impl From<Bits> for Vector {
    fn from(bits: Bits) -> Self {
        Self(Coordinates { bits, owner: None })
    }
}

impl From<Bits> for Atoms {
    fn from(bits: Bits) -> Self {
        Self(Coordinates { bits, owner: None })
    }
}

/// Bits, and the algebra that made them if one did.
#[derive(Clone)]
struct Coordinates {
    bits: Bits,
    owner: Option<Owner>,
}

impl PartialEq for Coordinates {
    fn eq(&self, other: &Self) -> bool {
        self.bits == other.bits
    }
}

impl Eq for Coordinates {}

impl Hash for Coordinates {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.bits.hash(state);
    }
}

impl fmt::Debug for Coordinates {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.bits.fmt(f)
    }
}

/// The identity of an algebra on packed bits.
///
/// It is exported only for the algebras of the other `fsum` crates, and is no part of the API.
#[derive(Clone)]
pub struct Owner(Arc<Identity>);

#[derive(PartialEq, Eq)]
struct Identity {
    name: String,
    definition: Vec<u8>,
    dimension: usize,
    /// The bits of each word that are no coordinates.
    padding: u64,
}

impl Owner {
    /// The algebra that `name` and `definition` together determine. Only the name is ever shown.
    ///
    /// Its vectors have `dimension` entries. The first `used` of each word are coordinates.
    pub fn new(name: String, definition: Vec<u8>, dimension: usize, used: usize) -> Self {
        let padding = if used < WORD { u64::MAX << used } else { 0 };
        Self(Arc::new(Identity {
            name,
            definition,
            dimension,
            padding,
        }))
    }

    /// The element of this algebra with these terms.
    #[inline]
    pub fn vector(&self, bits: Bits) -> Vector {
        Vector(self.coordinates(bits))
    }

    /// The element of this algebra with these atoms.
    #[inline]
    pub fn atoms(&self, bits: Bits) -> Atoms {
        Atoms(self.coordinates(bits))
    }

    /// Whether [`read`](Self::read) takes `x`.
    pub fn accepts(&self, x: &Vector) -> bool {
        self.takes(&x.0)
    }

    /// Whether [`read_atoms`](Self::read_atoms) takes `x`.
    pub fn accepts_atoms(&self, x: &Atoms) -> bool {
        self.takes(&x.0)
    }

    /// The terms of `x`. It panics unless `x` belongs to this algebra.
    #[inline]
    #[track_caller]
    pub fn read<'a>(&self, x: &'a Vector) -> &'a Bits {
        self.checked(&x.0)
    }

    /// The atoms of `x`. It panics unless `x` belongs to this algebra.
    #[inline]
    #[track_caller]
    pub fn read_atoms<'a>(&self, x: &'a Atoms) -> &'a Bits {
        self.checked(&x.0)
    }

    #[inline]
    fn coordinates(&self, bits: Bits) -> Coordinates {
        let owner = Some(self.clone());
        Coordinates { bits, owner }
    }

    #[inline]
    #[track_caller]
    fn checked<'a>(&self, x: &'a Coordinates) -> &'a Bits {
        assert!(self.takes(x), "{}", self.refusal(x));
        &x.bits
    }

    #[inline]
    fn takes(&self, x: &Coordinates) -> bool {
        match &x.owner {
            Some(owner) => Arc::ptr_eq(&self.0, &owner.0) || self.0 == owner.0,
            None => self.fits(&x.bits),
        }
    }

    /// Whether bare bits are coordinates in this algebra.
    fn fits(&self, bits: &Bits) -> bool {
        let padding = self.0.padding;
        bits.dimension() == self.0.dimension
            && (padding == 0 || bits.words().iter().all(|word| word & padding == 0))
    }

    #[cold]
    fn refusal(&self, x: &Coordinates) -> String {
        let name = &self.0.name;
        let reason = match &x.owner {
            Some(other) if other.0.name == *name => format!("it is from another {name}"),
            Some(other) => format!("it is from {}", other.0.name),
            None if x.bits.dimension() == self.0.dimension => "it has a 1 in the padding".into(),
            None => format!(
                "it has dimension {}, and not {}",
                x.bits.dimension(),
                self.0.dimension
            ),
        };
        format!("the vector does not belong to this algebra, {name}: {reason}")
    }
}

impl fmt::Debug for Owner {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.name)
    }
}
