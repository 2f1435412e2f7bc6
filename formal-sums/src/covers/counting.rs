//! Counts covers without listing them.
//!
//! The problem is #P-complete, as it includes counting the vertex covers of a graph. The method is
//! that of model counters. A column with `n` copies is taken in `2^n - 1` ways, and left in one.
//!
//! - Equal columns are one column, with all their copies.
//! - A column that is alone in some place is *forced*. Its places need no other column.
//! - A column with no place left is *free*, and gives the factor `2^n`, which is never expanded.
//! - The rest fall into *parts* that share no place, whose counts multiply.
//!
//! A part is counted by taking or leaving one column, and each part that recurs is remembered.

use std::collections::{BTreeMap, BTreeSet};

use hashbrown::{HashMap, HashSet};

use super::Column;
use crate::{Count, LimitError, Limits, Natural, Quantity};

/// What a column of a remembered part takes, beside its places.
const BYTES_PER_COLUMN: usize = 96;

/// The rising places of each column, and its copies. Each place that occurs must be covered.
type Columns = BTreeMap<Vec<usize>, Natural>;

/// The number of covers, where each column comes with a number of interchangeable copies.
///
/// ```
/// use formal_sums::covers::{self, Column};
/// use formal_sums::{Boolean, Count, Limits, Natural};
///
/// let both = (Column::from_basis(Boolean, [0, 1]), Natural::from(2));
/// let one = (Column::from_basis(Boolean, [0]), Natural::from(1 << 60));
/// let count = covers::count(&[both, one], &Limits::default())?;
/// assert_eq!(count, Count::from(3) * Count::power(2, 1 << 60));
/// # Ok::<(), formal_sums::LimitError>(())
/// ```
///
/// # Errors
/// When a limit is reached. It can take exponential time, and a factor such as `2^n - 1` has to be
/// written in digits.
pub fn count(columns: &[(Column, Natural)], limits: &Limits) -> Result<Count, LimitError> {
    let mut merged = Columns::new();
    for (column, copies) in columns.iter().filter(|(_, copies)| !copies.is_zero()) {
        *merged.entry(column.basis().copied().collect()).or_default() += copies;
    }
    let Factors { free, parts } = Factors::of(&merged);

    let mut memory = Memory::default();
    let mut exponents: BTreeMap<Natural, u64> = BTreeMap::new();
    for part in parts {
        *exponents.entry(memory.count(part, limits)?).or_default() += 1;
    }
    let mut count = Count::power(2, free);
    for (base, exponent) in exponents {
        limits.tick(1)?;
        count = count * Count::power(base, exponent);
    }
    Ok(count)
}

/// A number of covers, as `2^free` times the counts of some parts.
struct Factors {
    free: Natural,
    /// A forced column is a part by itself.
    parts: Vec<Columns>,
}

impl Factors {
    fn of(columns: &Columns) -> Self {
        let holders = holders(columns);
        let mut parts = Vec::new();
        let mut covered = HashSet::new();
        let mut others = Vec::new();
        for (places, copies) in columns {
            if places.iter().any(|place| holders[place].len() == 1) {
                covered.extend(places);
                parts.push(Columns::from([(places.clone(), copies.clone())]));
            } else {
                others.push((places, copies));
            }
        }
        let mut rest = without_places(others, &covered);
        let free = rest.remove(&Vec::new()).unwrap_or_default();
        parts.extend(independent_parts(&rest));
        Self { free, parts }
    }
}

/// For each place, the columns that hold it.
fn holders(columns: &Columns) -> BTreeMap<usize, Vec<&Vec<usize>>> {
    let mut holders: BTreeMap<usize, Vec<_>> = BTreeMap::new();
    for places in columns.keys() {
        for &place in places {
            holders.entry(place).or_default().push(places);
        }
    }
    holders
}

fn without_places<'a>(
    columns: impl IntoIterator<Item = (&'a Vec<usize>, &'a Natural)>,
    covered: &HashSet<usize>,
) -> Columns {
    let mut rest = Columns::new();
    for (places, copies) in columns {
        let left = places.iter().filter(|place| !covered.contains(*place));
        *rest.entry(left.copied().collect()).or_default() += copies;
    }
    rest
}

fn independent_parts(columns: &Columns) -> Vec<Columns> {
    let mut unvisited = holders(columns);
    let mut parts = Vec::new();
    while let Some((_, mut pending)) = unvisited.pop_first() {
        let mut members = BTreeSet::new();
        while let Some(places) = pending.pop() {
            if members.insert(places) {
                for place in places {
                    pending.extend(unvisited.remove(place).unwrap_or_default());
                }
            }
        }
        let with_copies = |places: &Vec<usize>| (places.clone(), columns[places].clone());
        parts.push(members.into_iter().map(with_copies).collect());
    }
    parts
}

/// The covers of a part, by whether they hold one of its columns.
struct Branches {
    copies: Natural,
    taken: Factors,
    /// `None` if the column is forced.
    left: Option<Factors>,
}

impl Branches {
    /// Branches in the place with the fewest columns, where one is soonest forced.
    fn of(part: &Columns) -> Self {
        let rarest = holders(part).into_values().min_by_key(Vec::len);
        let rarest = rarest.expect("a part has a place");
        let widest = rarest.iter().max_by_key(|places| places.len());
        let places = *widest.expect("a place has a column");

        let mut others = part.clone();
        others.remove(places);
        let covered = places.iter().copied().collect();
        Self {
            copies: part[places].clone(),
            taken: Factors::of(&without_places(&others, &covered)),
            left: (rarest.len() > 1).then(|| Factors::of(&others)),
        }
    }

    fn parts(&self) -> impl Iterator<Item = &Columns> {
        let left = self.left.iter().flat_map(|left| &left.parts);
        self.taken.parts.iter().chain(left)
    }
}

/// The parts that have been counted.
#[derive(Default)]
struct Memory {
    counts: HashMap<Columns, Natural>,
    /// Of those parts, and of the ones that wait for them.
    bytes: u128,
}

impl Memory {
    /// The branching can go as deep as there are columns, so it keeps its own stack.
    fn count(&mut self, whole: Columns, limits: &Limits) -> Result<Natural, LimitError> {
        let mut pending = vec![whole.clone()];
        while let Some(part) = pending.pop() {
            if self.counts.contains_key(&part) {
                continue;
            }
            limits.tick(part.len() as u64)?;
            let branches = Branches::of(&part);
            let is_unknown = |part: &&Columns| !self.counts.contains_key(*part);
            let unknown: Vec<Columns> = branches.parts().filter(is_unknown).cloned().collect();
            if unknown.is_empty() {
                let count = self.sum_of(&branches, limits)?;
                self.reserve(count.bits() / 8, limits)?;
                self.counts.insert(part, count);
            } else {
                self.reserve(unknown.iter().map(bytes_of).sum(), limits)?;
                pending.push(part);
                pending.extend(unknown);
            }
        }
        Ok(self.counts[&whole].clone())
    }

    fn reserve(&mut self, bytes: usize, limits: &Limits) -> Result<(), LimitError> {
        self.bytes += bytes as u128;
        limits.check_count(Quantity::WorkingBytes, self.bytes)
    }

    fn sum_of(&self, branches: &Branches, limits: &Limits) -> Result<Natural, LimitError> {
        let ways_to_take = power_of_two(&branches.copies, limits)? - Natural::ONE;
        let mut count = ways_to_take * self.product_of(&branches.taken, limits)?;
        if let Some(left) = &branches.left {
            count += self.product_of(left, limits)?;
        }
        Ok(count)
    }

    fn product_of(&self, factors: &Factors, limits: &Limits) -> Result<Natural, LimitError> {
        let mut product = power_of_two(&factors.free, limits)?;
        for part in &factors.parts {
            product *= &self.counts[part];
            limits.check_bits(product.bits())?;
        }
        Ok(product)
    }
}

fn bytes_of(part: &Columns) -> usize {
    let places: usize = part.keys().map(Vec::len).sum();
    part.len() * BYTES_PER_COLUMN + places * size_of::<usize>()
}

fn power_of_two(exponent: &Natural, limits: &Limits) -> Result<Natural, LimitError> {
    let exponent = exponent.to_usize().unwrap_or(usize::MAX);
    limits.check_bits(exponent)?;
    Ok(&Natural::ONE << exponent)
}
