//! Ranges for the multiplicities.

/// Which columns a combination may use: the others have multiplicity 0. The default is all.
///
/// ```
/// use formal_sums::combinations::Bounds;
///
/// let bounds = Bounds::only([0, 2]);
/// assert!(bounds.admits(2) && !bounds.admits(1));
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Bounds {
    /// The columns admitted, rising, unless all are.
    only: Option<Vec<usize>>,
}

impl Bounds {
    /// Every column.
    pub fn all() -> Self {
        Self::default()
    }

    /// The columns at these places, counted from 0.
    pub fn only(columns: impl IntoIterator<Item = usize>) -> Self {
        let mut columns: Vec<usize> = columns.into_iter().collect();
        columns.sort_unstable();
        columns.dedup();
        Self {
            only: Some(columns),
        }
    }

    /// Whether the column at this place is admitted.
    pub fn admits(&self, column: usize) -> bool {
        match &self.only {
            Some(columns) => columns.binary_search(&column).is_ok(),
            None => true,
        }
    }

    pub(super) fn intersection(&self, other: &Self) -> Self {
        let Some(columns) = &self.only else {
            return other.clone();
        };
        let common = columns.iter().copied().filter(|&j| other.admits(j));
        Self {
            only: Some(common.collect()),
        }
    }
}
