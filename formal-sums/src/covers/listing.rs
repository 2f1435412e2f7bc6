//! Lists covers by counting in binary, with one digit for each column.
//!
//! A cover stays one when a column is added. So the next cover after a given one is found without
//! search: set the lowest digit that is 0, and then clear each lower digit that can be spared, from
//! the highest down. That takes linear time.
//!
//! A further column is drawn only when all the digits are 1. Each one at least doubles the number
//! of covers, so few are ever drawn, and there may be infinitely many.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use hashbrown::HashMap;
use itertools::Itertools;

use super::Column;
use crate::{Boolean, FormalSum, Solutions};

/// A choice of columns.
#[derive(Default)]
struct Counter {
    columns: Vec<Column>,
    is_chosen: Vec<bool>,
    /// For each place, how many of the chosen columns hold it.
    holders: HashMap<usize, usize>,
}

impl Counter {
    /// The least cover by these columns.
    fn least(columns: Vec<Column>) -> Self {
        let mut counter = Self::default();
        for (j, column) in columns.into_iter().enumerate() {
            counter.push(column);
            counter.choose(j);
        }
        counter.spare_below(counter.columns.len());
        counter
    }

    /// Adds a highest digit, which is 0.
    fn push(&mut self, column: Column) {
        self.columns.push(column);
        self.is_chosen.push(false);
    }

    fn choose(&mut self, j: usize) {
        self.is_chosen[j] = true;
        for &place in self.columns[j].basis() {
            *self.holders.entry(place).or_default() += 1;
        }
    }

    /// Drops what can be spared of the columns before `end`, which are all chosen.
    fn spare_below(&mut self, end: usize) {
        for j in (0..end).rev() {
            let places = self.columns[j].basis();
            if places.clone().all(|place| self.holders[place] > 1) {
                self.is_chosen[j] = false;
                for &place in places {
                    *self.holders.entry(place).or_default() -= 1;
                }
            }
        }
    }

    fn is_full(&self) -> bool {
        !self.is_chosen.contains(&false)
    }

    /// Moves on to the next cover, unless it is full.
    fn advance(&mut self) {
        if let Some(j) = self.is_chosen.iter().position(|&is_chosen| !is_chosen) {
            self.choose(j);
            self.spare_below(j);
        }
    }

    fn chosen(&self) -> impl Iterator<Item = usize> {
        self.is_chosen.iter().positions(|&is_chosen| is_chosen)
    }
}

/// The rising positions of a cover from which no column can be dropped. Wider columns are
/// preferred, and then earlier ones. It need not be a cover with the fewest columns.
pub fn irredundant<'a>(columns: impl IntoIterator<Item = &'a Column>) -> Vec<usize> {
    let mut by_width: Vec<(usize, &Column)> = columns.into_iter().enumerate().collect();
    by_width.sort_by_key(|(_, column)| Reverse(column.terms().len()));
    let least = Counter::least(by_width.iter().map(|&(_, column)| column.clone()).collect());
    least.chosen().map(|j| by_width[j].0).sorted().collect()
}

/// Every cover once, as the sum of the names of its columns. Each is reached after finitely many
/// steps, and each step takes linear time.
///
/// `all` yields each name once, with its column, and need not end. `first` is a cover among those.
///
/// ```
/// use formal_sums::covers::{self, Column};
/// use formal_sums::{Boolean, Solutions};
///
/// let column = |places: &[usize]| Column::from_basis(Boolean, places.iter().copied());
/// let first = vec![('a', column(&[0, 1]))];
/// let mut all = [('a', column(&[0, 1])), ('b', column(&[0])), ('c', column(&[1]))].into_iter();
/// let covers = covers::list(first, Solutions::from_fn(move || Ok(all.next())));
/// let covers: Vec<String> = covers.map(|x| x.unwrap().to_string()).collect();
/// assert_eq!(covers, ["a", "a + b", "a + c", "b + c", "a + b + c"]);
/// ```
pub fn list<'a, G: Clone + Ord + Send + 'a>(
    first: Vec<(G, Column)>,
    mut all: Solutions<'a, (G, Column)>,
) -> Solutions<'a, FormalSum<Boolean, G>> {
    let (mut names, columns): (Vec<G>, Vec<Column>) = first.into_iter().unzip();
    let first_names: BTreeSet<G> = names.iter().cloned().collect();
    let mut counter = Counter::least(columns);
    let mut has_begun = false;
    Solutions::from_fn(move || {
        if has_begun {
            while counter.is_full() {
                let Some((name, column)) = all.next().transpose()? else {
                    return Ok(None);
                };
                if !first_names.contains(&name) {
                    names.push(name);
                    counter.push(column);
                }
            }
            counter.advance();
        }
        has_begun = true;
        let chosen = counter.chosen().map(|j| names[j].clone());
        Ok(Some(FormalSum::from_basis(Boolean, chosen)))
    })
}
