//! Numbers the local solutions at one point, so that a listing can step through them.

use formal_sums::Natural;
use fsum_cycles::CycleSum;

use super::echelon::Mask;
use super::local::{AtLevel, Root};

/// A root counts as at most `2^100` solutions. No listing gets so far, and the total over `2^20`
/// roots still fits in a `u128`.
const MOST_FREE_BITS: usize = 100;

/// A point with a choice of local solutions.
pub(super) enum Place {
    /// The point in this position among the points of a stage.
    CyclePoint(usize),
    /// The class of a point of a grid, by the idempotent that indicates it.
    Class(CycleSum),
    /// The chain point `k`, which lies in the run of a stage that has this position.
    ChainPoint { k: Natural, run: usize },
}

/// The local solutions at one point, and the current one among them.
///
/// They come root by root. Within a root the binary digits of the position say which vectors of the
/// kernel are added: the lowest digits are for level 1, the next for level 2, and so on.
pub(super) struct Wheel {
    pub(super) place: Place,
    pub(super) roots: Vec<Root>,
    top_level: usize,
    size: u128,
    position: u128,
}

impl Wheel {
    /// A wheel at its first position.
    pub(super) fn new(place: Place, roots: Vec<Root>, top_level: usize) -> Self {
        Self {
            place,
            size: roots.iter().map(|root| solutions(root, top_level)).sum(),
            roots,
            top_level,
            position: 0,
        }
    }

    pub(super) fn has_choice(&self) -> bool {
        self.size > 1
    }

    /// Moves to the next position, or from the last to the first.
    pub(super) fn turn(&mut self) {
        self.position += 1;
        if self.position == self.size {
            self.position = 0;
        }
    }

    pub(super) fn is_at_start(&self) -> bool {
        self.position == 0
    }

    /// The current solution at a point of the cycles.
    pub(super) fn local_solution(&self) -> Root {
        let mut position = self.position;
        for root in &self.roots {
            let size = solutions(root, self.top_level);
            if position < size {
                return translated(root, position);
            }
            position -= size;
        }
        unreachable!("the position is less than the size");
    }

    /// The current solution at a chain point, if the root `first` is moved to the front.
    pub(super) fn scalars_starting_with(&self, first: Mask) -> Mask {
        if self.is_at_start() {
            return first;
        }
        let all = self.roots.iter().map(|root| root.scalars);
        let mut others = all.filter(|&scalars| scalars != first);
        let current = others.nth(self.position as usize - 1);
        current.expect("the position is less than the size")
    }
}

/// How many local solutions have the scalars of this root.
fn solutions(root: &Root, top_level: usize) -> u128 {
    let free_bits = root.kernel.len().saturating_mul(top_level);
    1 << free_bits.min(MOST_FREE_BITS)
}

/// The root, plus the vectors of its kernel that the binary digits of `position` select.
fn translated(root: &Root, position: u128) -> Root {
    let mut solution = root.clone();
    let nullity = root.kernel.len();
    let digits = position.bit_width() as usize;
    for digit in 0..digits {
        if position >> digit & 1 == 1 {
            solution.nilpotent.push(AtLevel {
                level: 1 + digit / nullity,
                values: root.kernel[digit % nullity],
            });
        }
    }
    solution
}
