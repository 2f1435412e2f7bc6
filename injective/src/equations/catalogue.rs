//! The local systems that occur, each solved once, however many points have it.

use formal_sums::{LimitError, Limits, Quantity};
use fsum_lattice::Bits;
use hashbrown::HashMap;

use super::echelon::Mask;
use super::local::{LocalRoots, Root};
use super::shape::Shape;

/// The memory of an entry apart from its values: a root, and its places in a list and a hash table.
const BYTES_PER_ENTRY: u128 = 224;
/// The list and the hash table both hold the values.
const COPIES_OF_VALUES: u128 = 2;

/// Local systems of one shape. They are numbered from 0, in the order in which they are met.
#[derive(Clone, Debug)]
pub(super) struct Catalogue {
    pub(super) shape: Shape,
    entries: Vec<Entry>,
    numbers: HashMap<Bits, usize>,
}

#[derive(Clone, Debug)]
struct Entry {
    /// The value of each column.
    values: Bits,
    first_root: Option<Root>,
}

impl Catalogue {
    pub(super) fn new(shape: Shape) -> Self {
        Self {
            shape,
            entries: Vec::new(),
            numbers: HashMap::new(),
        }
    }

    /// The number of different local systems.
    pub(super) fn len(&self) -> usize {
        self.entries.len()
    }

    /// The number of the local system whose columns have these values. A new one is solved first.
    pub(super) fn enter(&mut self, values: &Bits, limits: &Limits) -> Result<usize, LimitError> {
        if let Some(&number) = self.numbers.get(values) {
            return Ok(number);
        }
        let number = self.len();
        let value_bytes = values.dimension() as u128 / u128::from(u8::BITS);
        let entry_bytes = BYTES_PER_ENTRY + COPIES_OF_VALUES * value_bytes;
        limits.check_count(Quantity::WorkingBytes, number as u128 * entry_bytes)?;

        let first_root = LocalRoots::new(&self.shape, values, limits)?.next();
        self.entries.push(Entry {
            values: values.clone(),
            first_root,
        });
        self.numbers.insert(values.clone(), number);
        Ok(number)
    }

    /// The root with the least scalars, unless there is none.
    pub(super) fn first_root(&self, number: usize) -> Option<&Root> {
        self.entries[number].first_root.as_ref()
    }

    /// All the roots. They can be many, so they are found afresh.
    pub(super) fn roots(
        &self,
        number: usize,
        limits: &Limits,
    ) -> Result<LocalRoots<'_>, LimitError> {
        LocalRoots::new(&self.shape, &self.entries[number].values, limits)
    }

    /// Whether these scalars solve a local system that has level 0 alone.
    pub(super) fn is_root(&self, number: usize, scalars: Mask) -> bool {
        self.shape.is_root(&self.entries[number].values, scalars)
    }

    /// Whether a local system has more than one solution.
    pub(super) fn has_choice(&self, number: usize, limits: &Limits) -> Result<bool, LimitError> {
        if let Some(root) = self.first_root(number)
            && !root.kernel.is_empty()
        {
            return Ok(true);
        }
        Ok(self.roots(number, limits)?.nth(1).is_some())
    }

    /// Whether all values of the unknowns solve a local system.
    pub(super) fn is_identity(&self, number: usize, limits: &Limits) -> Result<bool, LimitError> {
        let shape = &self.shape;
        let has_free_levels =
            |root: &Root| !shape.levels.admits_nilpotents() || root.kernel.len() == shape.unknowns;
        let free_roots = self.roots(number, limits)?.take_while(has_free_levels);
        Ok(free_roots.count() == shape.scalar_vectors())
    }
}
