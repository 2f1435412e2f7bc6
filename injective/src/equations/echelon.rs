//! Linear equations over F2 in a few unknowns, one word to an equation, by Gauss–Jordan
//! elimination.

/// A set of unknowns, or a value in F2 for each: bit `i` belongs to unknown `i`.
pub(super) type Mask = u32;

/// A row is the [`Mask`] of its unknowns, and this bit for a right side of 1.
pub(super) const RIGHT_SIDE: Mask = 1 << (Mask::BITS - 1);

/// Whether this unknown is in the set, or has the value 1.
pub(super) fn has(mask: Mask, unknown: usize) -> bool {
    mask >> unknown & 1 == 1
}

/// Consistent equations in reduced echelon form. The *pivot* of a row is its lowest unknown, and no
/// other row has it. That form is unique, so the order of the equations does not matter.
pub(super) struct Echelon {
    rows: Vec<Mask>,
}

impl Echelon {
    /// `None` if the rows contradict each other.
    pub(super) fn new(rows: &[Mask]) -> Option<Self> {
        let mut echelon = Self { rows: Vec::new() };
        for &row in rows {
            match echelon.reduce(row) {
                0 => {}
                RIGHT_SIDE => return None,
                independent => echelon.insert(independent),
            }
        }
        Some(echelon)
    }

    /// Clears the pivots from a row.
    fn reduce(&self, mut row: Mask) -> Mask {
        for &known in &self.rows {
            if row & pivot(known) != 0 {
                row ^= known;
            }
        }
        row
    }

    /// Adds a reduced row, and clears its pivot from the others.
    fn insert(&mut self, row: Mask) {
        for known in &mut self.rows {
            if *known & pivot(row) != 0 {
                *known ^= row;
            }
        }
        self.rows.push(row);
    }

    /// The solution in which every unknown that is no pivot is 0.
    pub(super) fn solution(&self) -> Mask {
        self.pivots_of_rows_with(RIGHT_SIDE)
    }

    /// A basis of the solutions with right sides 0: one for each unknown that is no pivot, rising.
    pub(super) fn kernel(&self, unknowns: usize) -> Vec<Mask> {
        let pivots = self.pivots_of_rows_with(Mask::MAX);
        let free = (0..unknowns).filter(|&i| !has(pivots, i)).map(|i| 1 << i);
        free.map(|bit| bit | self.pivots_of_rows_with(bit))
            .collect()
    }

    fn pivots_of_rows_with(&self, bits: Mask) -> Mask {
        let rows = self.rows.iter().filter(|&row| row & bits != 0);
        rows.map(|&row| pivot(row)).sum()
    }
}

/// The lowest bit.
fn pivot(row: Mask) -> Mask {
    row.isolate_lowest_one()
}
