//! Lattice basis reduction: Lenstra, Lenstra and Lovász (1982), in the floating-point variant of
//! Schnorr and Euchner (1994).
//!
//! It makes the vectors of a basis short and nearly orthogonal. Write `b*_k` for the part of the
//! vector `b_k` that is orthogonal to those before it, so that `b_k = b*_k + Σ μ_kj · b*_j`. Each
//! vector in turn is shortened until every `|μ_kj|` is about 1/2 or less. It is then swapped with
//! the one before it for as long as Lovász's condition fails: `|b*_k|² ≥ (δ - μ²)·|b*_(k-1)|²`,
//! with `μ = μ_k(k-1)`. So in the end the lengths `|b*_k|` can fall only slowly.
//!
//! Floating point only chooses the steps. Each step is exact and can be undone in integers, so the
//! lattice stays the same however the rounding falls. That is all that callers may rely on: the
//! rounds are capped, and a run that meets the cap returns a basis that is not fully reduced.

use super::vector::{Vector, add_multiple, approximate};
use crate::{Integer, LimitError, Limits, Natural};

/// The `δ` of Lovász's condition. Near 1 gives the best bases.
const LOVASZ_DELTA: f64 = 0.99;
/// A little above 1/2, so that rounding cannot make a step and then undo it.
const LARGEST_MU: f64 = 0.51;
/// Subtracting a greater multiple cancels so many digits that the `μ` must be computed again.
const LARGEST_TRUSTED_MULTIPLE: f64 = 16.0;
/// Rounding can send a run in circles, so it ends after this many rounds, and more for each pair.
const SPARE_ROUNDS: usize = 1000;
/// The further rounds that a run is allowed for each ordered pair of vectors.
const ROUNDS_PER_PAIR: usize = 20;
/// A round on short vectors is about as quick as a look at the clock.
const ROUNDS_PER_TICK: usize = 64;

pub(super) struct Reduced {
    pub(super) basis: Vec<Vector>,
    /// About each `|b*_k|`, in units of the widths.
    pub(super) lengths: Vec<f64>,
}

/// A reduced basis of the same lattice, where entry `i` is measured in units of `widths[i]`.
pub(super) fn reduce(
    basis: Vec<Vector>,
    widths: &[f64],
    limits: &Limits,
) -> Result<Reduced, LimitError> {
    let dimension = basis.len();
    let mut reduction = Reduction::new(basis, widths);
    // The vectors before the `k`th are reduced.
    let mut k = 0;
    for round in 0..SPARE_ROUNDS + ROUNDS_PER_PAIR * dimension * dimension {
        if k == dimension {
            break;
        }
        if round % ROUNDS_PER_TICK == 0 {
            limits.tick(ROUNDS_PER_TICK as u64)?;
        }
        let orthogonal = reduction.orthogonalise(k);
        let largest_multiple = reduction.shorten(k);
        // Shortening leaves `b*_k` as it is. But after a large step, the next round takes the same
        // vector again.
        if largest_multiple <= LARGEST_TRUSTED_MULTIPLE {
            let place = reduction.swap_towards_front(k, orthogonal);
            k = place + 1;
        }
    }
    Ok(reduction.finish())
}

struct Reduction<'a> {
    widths: &'a [f64],
    vectors: Vec<BasisVector>,
    /// The `b*_k` themselves: the widths differ too much to work from inner products alone.
    orthogonal: Vec<Orthogonal>,
}

struct BasisVector {
    exact: Vector,
    /// About the same, in units of the widths.
    scaled: Vec<f64>,
    /// Its `μ` on each `b*_j` before it.
    mu: Vec<f64>,
}

#[derive(Clone)]
struct Orthogonal {
    vector: Vec<f64>,
    squared_length: f64,
}

impl<'a> Reduction<'a> {
    /// Starts with the shortest vectors first, which saves most of the moves.
    fn new(basis: Vec<Vector>, widths: &'a [f64]) -> Self {
        let dimension = basis.len();
        let mut vectors = Vec::with_capacity(dimension);
        let mut sizes = Vec::with_capacity(dimension);
        for exact in basis {
            let scaled = scale(&exact, widths);
            let size = dot(&scaled, &scaled);
            let place = sizes.partition_point(|&other| other <= size);
            let mu = vec![0.0; dimension];
            sizes.insert(place, size);
            vectors.insert(place, BasisVector { exact, scaled, mu });
        }
        let unknown = Orthogonal {
            vector: Vec::new(),
            squared_length: 1.0,
        };
        Self {
            widths,
            vectors,
            orthogonal: vec![unknown; dimension],
        }
    }

    /// Sets the `μ` of the `k`th vector and returns `b*_k`, by the modified Gram–Schmidt process.
    fn orthogonalise(&mut self, k: usize) -> Vec<f64> {
        let current = &mut self.vectors[k];
        let mut rest = current.scaled.clone();
        for (mu, earlier) in current.mu.iter_mut().zip(&self.orthogonal[..k]) {
            *mu = dot(&rest, &earlier.vector) / earlier.squared_length;
            add_scaled(&mut rest, -*mu, &earlier.vector);
        }
        rest
    }

    /// Subtracts multiples of earlier vectors from the `k`th, and returns the largest multiple.
    fn shorten(&mut self, k: usize) -> f64 {
        let (earlier, later) = self.vectors.split_at_mut(k);
        let current = &mut later[0];
        let mut largest_multiple = 0.0;
        for (j, other) in earlier.iter().enumerate().rev() {
            let mu = current.mu[j];
            if mu.abs() > LARGEST_MU && mu.is_finite() {
                let multiple = mu.round();
                add_multiple(&mut current.exact, &-to_integer(multiple), &other.exact);
                add_scaled(&mut current.mu[..j], -multiple, &other.mu);
                current.mu[j] -= multiple;
                largest_multiple = multiple.abs().max(largest_multiple);
            }
        }
        if largest_multiple > 0.0 {
            current.scaled = scale(&current.exact, self.widths);
        }
        largest_multiple
    }

    /// Makes at once all the swaps that Lovász's condition asks of the `k`th vector, whose `b*` is
    /// `orthogonal`. Returns its new place.
    fn swap_towards_front(&mut self, k: usize, mut orthogonal: Vec<f64>) -> usize {
        let mut squared_length = dot(&orthogonal, &orthogonal);
        let mut place = k;
        while place > 0 {
            let mu = self.vectors[k].mu[place - 1];
            let before = &self.orthogonal[place - 1];
            let must_swap = squared_length < (LOVASZ_DELTA - mu.powi(2)) * before.squared_length;
            if !must_swap {
                break;
            }
            // One place earlier, the vector's `b*` regains its part along the one that it passed.
            squared_length += mu.powi(2) * before.squared_length;
            add_scaled(&mut orthogonal, mu, &before.vector);
            place -= 1;
        }
        self.vectors[place..=k].rotate_right(1);
        self.orthogonal[place] = Orthogonal {
            vector: orthogonal,
            // Later rounds divide by it.
            squared_length: squared_length.max(f64::MIN_POSITIVE),
        };
        place
    }

    fn finish(self) -> Reduced {
        let squared_lengths = self.orthogonal.iter().map(|b| b.squared_length);
        Reduced {
            lengths: squared_lengths.map(f64::sqrt).collect(),
            basis: self.vectors.into_iter().map(|b| b.exact).collect(),
        }
    }
}

fn scale(vector: &[Integer], widths: &[f64]) -> Vec<f64> {
    vector
        .iter()
        .zip(widths)
        .map(|(entry, width)| approximate(entry) / width)
        .collect()
}

/// The value of a finite, whole `f64`.
fn to_integer(whole: f64) -> Integer {
    /// More than the digits of an `f64`, and safely within an `i64`.
    const LEADING_BITS: f64 = 60.0;

    let shift = (whole.abs().log2() - LEADING_BITS).max(0.0) as usize;
    let leading = (whole / (shift as f64).exp2()).round() as i64;
    Integer::from(leading) * Integer::from(&Natural::ONE << shift)
}

fn dot(u: &[f64], v: &[f64]) -> f64 {
    /// Separate sums, so that the additions need not wait for each other.
    const LANES: usize = 4;

    let (u_blocks, u_tail) = u.as_chunks::<LANES>();
    let (v_blocks, v_tail) = v.as_chunks::<LANES>();
    let mut sums = [0.0; LANES];
    for (u, v) in u_blocks.iter().zip(v_blocks) {
        for lane in 0..LANES {
            sums[lane] += u[lane] * v[lane];
        }
    }
    let tail: f64 = u_tail.iter().zip(v_tail).map(|(u, v)| u * v).sum();
    sums.iter().sum::<f64>() + tail
}

/// `target += factor · source`.
fn add_scaled(target: &mut [f64], factor: f64, source: &[f64]) {
    if factor == 0.0 {
        return;
    }
    for (sum, entry) in target.iter_mut().zip(source) {
        *sum += factor * entry;
    }
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;

    use super::*;
    use crate::combinations::testing::{gram_determinant, integers, seeded, spans};

    const ENTRIES: usize = 4;

    fn bases() -> impl Strategy<Value = Vec<Vector>> {
        let vectors = vec(-60..=60_i64, ENTRIES).prop_map(|vector| integers(&vector));
        vec(vectors, 0..=ENTRIES).prop_filter("dependent", |b| !gram_determinant(b).is_zero())
    }

    fn reduced(basis: &[Vector], widths: &[f64]) -> Reduced {
        reduce(basis.to_vec(), widths, &Limits::default()).unwrap()
    }

    proptest! {
        #![proptest_config(seeded(200))]

        /// The greatest shears overflow an `f64`.
        #[test]
        fn the_lattice_stays_the_same(
            mut basis in bases(),
            shear_bits in prop::sample::select(&[0, 20, 70, 300, 2000_usize][..]),
            widths in vec(prop::sample::select(&[0.5, 1.0, 7.0, 1e9, 1e100][..]), ENTRIES),
        ) {
            if let [first, second, ..] = &mut basis[..] {
                add_multiple(first, &(&Natural::ONE << shear_bits).into(), second);
            }
            let new = reduced(&basis, &widths).basis;
            prop_assert_eq!(new.len(), basis.len());
            prop_assert!(new.iter().all(|vector| spans(&basis, vector)));
            prop_assert!(basis.iter().all(|vector| spans(&new, vector)));
        }

        /// `|b*_k|²` is a quotient of Gram determinants, and Lovász's condition bounds its fall.
        #[test]
        fn the_orthogonal_lengths_are_right_and_fall_slowly(basis in bases()) {
            let Reduced { basis, lengths } = reduced(&basis, &[1.0; ENTRIES]);
            let volume = |k: usize| approximate(&gram_determinant(&basis[..k])).sqrt();
            for (k, length) in lengths.iter().enumerate() {
                prop_assert!((length * volume(k) / volume(k + 1) - 1.0).abs() < 1e-6);
            }
            let least_ratio = (LOVASZ_DELTA - LARGEST_MU.powi(2)).sqrt();
            prop_assert!(lengths.array_windows().all(|&[length, next]| next >= least_ratio * length));
        }
    }

    #[test]
    fn whole_floats_convert_exactly() {
        for shift in [0, 10, 59, 60, 61, 64, 900] {
            let n = Integer::from(-12_345) * Integer::from(&Natural::ONE << shift);
            assert_eq!(to_integer(-12_345.0 * (shift as f64).exp2()), n);
        }
    }
}
