//! `V(C_k)`: the sums of cycles whose lengths divide an odd number, on packed bits (Theorem 3.5).
//!
//! Odd cycles multiply to their lcm modulo 2. The divisors of `k` are a product of chains, one for
//! each prime, and the lcm is its join. So a [`Grid`](fsum_lattice::Grid) does the arithmetic. The
//! atom `T_j` indicates the [point](crate#points-levels-and-classes) `j` among the divisors.

use formal_sums::{F2, LimitError, Limits, Natural};
use fsum_lattice::{Atoms, Bits, BooleanAlgebra, Owner, Vector};

use crate::coprime::{check_sum_of_divisors, count_divisors, divisors};
use crate::cycle::{Cycle, CycleSum, lengths};
use crate::decomposition::Level;
use crate::product::{Axis, Frame};

/// Why there is no [`DivisorAlgebra`] for a number.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum DivisorError {
    /// The number is even, so the cycles that divide it form no Boolean algebra.
    #[error("V(C_k) needs an odd k, and {0} is even")]
    Even(Natural),
    /// The number could not be factored, or has too many divisors.
    #[error(transparent)]
    Limit(#[from] LimitError),
}

/// The finite Boolean algebra `V(C_k)` for odd `k`, with one bit for each divisor.
///
/// A loop that stays inside it never pays for reading or sorting terms: a product takes `O(ω(k))`
/// operations per 64 divisors.
///
/// # Panics
///
/// Methods panic on a [vector of another algebra](Vector#vectors-of-other-algebras), and on bare
/// bits that have another dimension, or a 1 that stands for no divisor. Two algebras are the same
/// when they have the same `k`. To move a sum, [`unpack`](Self::unpack) it and pack it again.
///
/// ```
/// use fsum_cycles::{BooleanAlgebra, DivisorAlgebra, Limits};
///
/// let v = DivisorAlgebra::new(45, &Limits::default())?;
/// let a = v.pack(&"C3 + C5".parse()?).unwrap();
/// let t3 = v.pack(&v.atom(&3.into()).unwrap()).unwrap();
/// assert_eq!(v.unpack(&v.meet(&a, &t3)).to_string(), "C3 + C9 + C15 + C45");
///
/// assert!(!DivisorAlgebra::new(15, &Limits::default())?.accepts(&a));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct DivisorAlgebra {
    k: Natural,
    factors: Vec<(Natural, usize)>,
    frame: Frame,
    owner: Owner,
}

impl DivisorAlgebra {
    /// `V(C_k)`.
    ///
    /// # Errors
    /// If `k` is even, cannot be factored, or has more divisors than a sum may have terms.
    pub fn new(k: impl Into<Natural>, limits: &Limits) -> Result<Self, DivisorError> {
        Self::of_number(k.into(), limits)
    }

    fn of_number(k: Natural, limits: &Limits) -> Result<Self, DivisorError> {
        if !k.is_odd() {
            return Err(DivisorError::Even(k));
        }
        let factors = k.factor(limits)?;
        check_sum_of_divisors(count_divisors(&factors), k.bits() as u128, limits)?;

        let axis = |(prime, exponent): &(Natural, usize)| Axis {
            base: prime.clone(),
            exponents: (1..=*exponent).collect(),
        };
        let axes: Vec<Axis> = factors.iter().map(axis).collect();
        let Some(frame) = Frame::new(&axes, usize::MAX, limits) else {
            let limit = limits.max_terms();
            return Err(LimitError::Terms { limit }.into());
        };
        // The name alone determines the algebra.
        let name = format!("V(C_{k})");
        let dimension = frame.grid().dimension();
        let owner = Owner::new(name, Vec::new(), dimension, frame.points_per_word());
        Ok(Self {
            k,
            factors,
            frame,
            owner,
        })
    }

    /// The primes of `k`, rising, with their exponents.
    pub fn factors(&self) -> &[(Natural, usize)] {
        &self.factors
    }

    /// The divisors of `k`, rising.
    pub fn divisors(&self) -> Vec<Natural> {
        admitted(divisors(&self.factors, &Limits::none()))
    }

    /// The atom `T_j`, if `j` divides `k`: the sum of the `C_l` with `j | l | m(j)`, where `m(j)`
    /// has each prime once more than `j` as far as `k` allows (Theorem 3.5).
    pub fn atom(&self, j: &Natural) -> Option<CycleSum> {
        if !j.divides(&self.k) {
            return None;
        }
        let room = &self.k / j;
        let primes_with_room: Vec<_> = self
            .factors
            .iter()
            .filter(|(prime, _)| prime.divides(&room))
            .map(|(prime, _)| (prime.clone(), 1))
            .collect();
        let multipliers = admitted(divisors(&primes_with_room, &Limits::none()));
        let cycles = multipliers.iter().map(|multiplier| Cycle(multiplier * j));
        Some(CycleSum::from_basis(F2, cycles))
    }

    /// Whether `x` belongs to this algebra, so that no method panics on it.
    pub fn accepts(&self, x: &Vector) -> bool {
        self.owner.accepts(x)
    }

    /// As [`accepts`](Self::accepts), for an element that is written in atoms.
    pub fn accepts_atoms(&self, x: &Atoms) -> bool {
        self.owner.accepts_atoms(x)
    }

    /// The sum on packed bits, if all its lengths divide `k`.
    pub fn pack(&self, sum: &CycleSum) -> Option<Vector> {
        let mut terms = self.frame.zeros();
        for length in lengths(sum) {
            terms.toggle(self.frame.position(length)?);
        }
        Some(self.owner.vector(terms))
    }

    /// The sum as sorted terms.
    pub fn unpack(&self, x: &Vector) -> CycleSum {
        self.cycles_at(self.owner.read(x))
    }

    /// From terms to atoms: the zeta transform.
    pub fn to_atoms(&self, x: &Vector) -> Atoms {
        let mut bits = self.owner.read(x).clone();
        self.frame.grid().zeta(&mut bits);
        self.owner.atoms(bits)
    }

    /// From atoms to terms: the Möbius transform.
    pub fn to_terms(&self, x: &Atoms) -> Vector {
        let mut bits = self.owner.read_atoms(x).clone();
        self.frame.grid().mobius(&mut bits);
        self.owner.vector(bits)
    }

    /// The `j` of each `T_j` that occurs, rising. For `C_i` these are the multiples of `i`
    /// (Corollary 3.6).
    pub fn points(&self, x: &Atoms) -> Vec<Natural> {
        let cycles = self.cycles_at(self.owner.read_atoms(x));
        cycles.into_iter().map(|(Cycle(j), _)| j).collect()
    }

    /// A cycle for the divisor at each 1.
    fn cycles_at(&self, bits: &Bits) -> CycleSum {
        admitted(self.frame.unpack(&[Level::new(0, bits)], &Limits::none()))
    }
}

fn admitted<T>(result: Result<T, LimitError>) -> T {
    result.expect("a sum of all the divisors was admitted when the algebra was made")
}

impl BooleanAlgebra for DivisorAlgebra {
    type Element = Vector;

    fn bottom(&self) -> Vector {
        self.owner.vector(self.frame.zeros())
    }

    fn top(&self) -> Vector {
        // C1 comes first.
        let mut terms = self.frame.zeros();
        terms.toggle(0);
        self.owner.vector(terms)
    }

    fn sum(&self, a: &Vector, b: &Vector) -> Vector {
        let mut terms = self.owner.read(a).clone();
        terms ^= self.owner.read(b);
        self.owner.vector(terms)
    }

    fn meet(&self, a: &Vector, b: &Vector) -> Vector {
        let grid = self.frame.grid();
        let terms = grid.convolve(self.owner.read(a), self.owner.read(b));
        self.owner.vector(terms)
    }
}
