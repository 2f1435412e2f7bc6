//! The ways to put the necklaces of one factor on cycles that are known, where there are few.
//!
//! A way is a table with a row for each necklace and a column for each length. Its entries are
//! numbers of components, and the sums of its rows and columns are given.

use formal_sums::Natural;
use fsum_injective::Cycle;

use crate::long_division::Sum;
use crate::necklaces::{Necklace, Store};
use crate::numbers::divide_up;
use crate::systems::{Connected, Permutation, Stored};

/// No larger table is filled, as there is a call for each entry.
const MOST_ENTRIES: usize = 1 << 9;
/// So many entries may be tried for each way that is allowed.
const TRIES_PER_WAY: usize = 64;

/// The systems that have this unroll, on the cycles of one of the permutations. Each has as many
/// states as the unroll has places. `None` if there are more than `most`, or they are hard to find.
pub(super) fn placings<'a>(
    store: &Store,
    unroll: &Sum<Necklace>,
    permutations: impl IntoIterator<Item = &'a Permutation>,
    most: usize,
) -> Option<Vec<Stored>> {
    let row = |(necklace, turns): &(Necklace, Natural)| {
        let period = store.shortest_cycle(*necklace).length().clone();
        Row {
            necklace: *necklace,
            states_left: turns * &period,
            period,
        }
    };
    let mut table = Table {
        rows: unroll.terms().iter().map(row).collect(),
        columns: Vec::new(),
        entries: Vec::new(),
        found: Vec::new(),
        most,
        tries_left: most * TRIES_PER_WAY,
    };
    for cycles in permutations {
        table.columns = cycles.terms().to_vec();
        if table.rows.len() * table.columns.len() > MOST_ENTRIES {
            return None;
        }
        table.fill_from(0).ok()?;
    }
    Some(table.found)
}

struct Row {
    necklace: Necklace,
    period: Natural,
    /// Its states on cycles that have none yet.
    states_left: Natural,
}

struct Table {
    rows: Vec<Row>,
    /// The cycles that have no necklace yet.
    columns: Vec<(Cycle, Natural)>,
    entries: Vec<(Connected, Natural)>,
    found: Vec<Stored>,
    most: usize,
    tries_left: usize,
}

struct TooMany;

impl Table {
    /// Fills the entries from this one on, row by row, in every way.
    fn fill_from(&mut self, entry: usize) -> Result<(), TooMany> {
        let row = entry / self.columns.len();
        let column = entry % self.columns.len();
        if row == self.rows.len() {
            if self.found.len() == self.most {
                return Err(TooMany);
            }
            self.found.push(self.entries.iter().cloned().collect());
            return Ok(());
        }
        let cycle = self.columns[column].0.clone();
        let [mut copies, greatest] = self.range(row, column);
        while copies <= greatest {
            self.tries_left = self.tries_left.checked_sub(1).ok_or(TooMany)?;
            let states = &copies * cycle.length();
            let component = Connected::Cyclic(self.rows[row].necklace, cycle.clone());
            self.rows[row].states_left -= &states;
            self.columns[column].1 -= &copies;
            self.entries.push((component, copies.clone()));

            self.fill_from(entry + 1)?;

            self.entries.pop();
            self.columns[column].1 += &copies;
            self.rows[row].states_left += states;
            copies += Natural::ONE;
        }
        Ok(())
    }

    /// The least and the greatest that an entry can be. The later columns must hold the rest.
    fn range(&self, row: usize, column: usize) -> [Natural; 2] {
        let Row {
            period,
            states_left,
            ..
        } = &self.rows[row];
        let room = |(cycle, copies): &(Cycle, Natural)| match period.divides(cycle.length()) {
            true => cycle.length() * copies,
            false => Natural::ZERO,
        };
        let later: Natural = self.columns[column + 1..].iter().map(room).sum();
        let needed = states_left.checked_sub(&later).unwrap_or_default();
        let possible = room(&self.columns[column]).min(states_left.clone());
        let length = self.columns[column].0.length();
        [divide_up(&needed, length), possible / length]
    }
}
