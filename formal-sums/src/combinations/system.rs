//! The problem as a sparse matrix, with one row for each term of the target.
//!
//! Only [`System::new`] sees the basis, so nothing else is compiled again for each basis.

use crate::{FormalSum, LimitError, Limits, N, Natural};

/// `Σ m[j] · columns[j] = target`.
#[derive(Clone, Debug)]
pub(super) struct System {
    pub(super) columns: Vec<Column>,
    /// The coefficient in each row. None is 0.
    pub(super) target: Vec<Natural>,
}

#[derive(Clone, Debug)]
pub(super) enum Column {
    /// The sum 0, which may have any multiplicity.
    Zero,
    /// It has a term that the target lacks. Nothing cancels over N, so its multiplicity is 0.
    Foreign,
    /// Its terms, by rising row.
    Within(Vec<Entry>),
}

/// A coefficient of a column. It is not 0.
#[derive(Clone, Debug)]
pub(super) struct Entry {
    pub(super) row: usize,
    pub(super) copies: Natural,
}

impl Column {
    fn new<G: Ord>(sum: &FormalSum<N, G>, target: &FormalSum<N, G>) -> Self {
        if sum.is_zero() {
            return Self::Zero;
        }
        let mut entries = Vec::with_capacity(sum.terms().len());
        for (g, copies) in sum {
            let Ok(row) = target.terms().binary_search_by(|(h, _)| h.cmp(g)) else {
                return Self::Foreign;
            };
            let copies = copies.clone();
            entries.push(Entry { row, copies });
        }
        Self::Within(entries)
    }

    pub(super) fn entries(&self) -> &[Entry] {
        match self {
            Self::Within(entries) => entries,
            Self::Zero | Self::Foreign => &[],
        }
    }

    /// How many copies fit in `rest`, for a column within the target.
    pub(super) fn room(&self, rest: &[Natural]) -> Natural {
        let entries = self.entries().iter();
        let rooms = entries.map(|entry| &rest[entry.row] / &entry.copies);
        rooms.min().unwrap_or_default()
    }
}

impl System {
    pub(super) fn new<G: Ord>(columns: &[FormalSum<N, G>], target: &FormalSum<N, G>) -> Self {
        Self {
            columns: columns.iter().map(|sum| Column::new(sum, target)).collect(),
            target: target.terms().iter().map(|(_, c)| c.clone()).collect(),
        }
    }

    pub(super) fn is_solved_by(
        &self,
        multiplicities: &[Natural],
        limits: &Limits,
    ) -> Result<bool, LimitError> {
        if multiplicities.len() != self.columns.len() {
            return Ok(false);
        }
        let mut total = vec![Natural::ZERO; self.target.len()];
        for (column, multiplicity) in self.columns.iter().zip(multiplicities) {
            if multiplicity.is_zero() {
                continue;
            }
            if matches!(column, Column::Foreign) {
                return Ok(false);
            }
            for entry in column.entries() {
                total[entry.row] += &entry.copies * multiplicity;
            }
            limits.tick(column.entries().len() as u64)?;
        }
        Ok(total == self.target)
    }
}
