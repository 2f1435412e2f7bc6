//! The trees that two factors can hold, once their greatest are chosen, and all their products.
//!
//! Each tree of one factor, times the greatest of the other, is a term of the dividend. So it is a
//! quotient of such a term. What is left to find is how many copies of each there are.

use std::collections::BTreeMap;

use formal_sums::{LimitError, Natural, Quantity};
use smallvec::SmallVec;

use super::dividend::Dividend;
use crate::long_division::{Sum, Wanted};
use crate::trees::{Tree, Trees, too_many_states};

/// The places of the two factors in each pair.
pub(super) const SIDES: [usize; 2] = [0, 1];

/// What a factor may hold.
pub(super) struct Room<'a> {
    /// The classes of its terms are a part of this.
    pub(super) classes: &'a Sum<Tree>,
    /// Their children are a part of this, if it is given.
    pub(super) children: Option<&'a Sum<Tree>>,
}

/// The account of a room that counts all terms. Those of its classes and its children follow.
const TOTAL: usize = 0;

impl Room<'_> {
    /// The accounts of a factor whose multiplicities add up to at most `total`.
    pub(super) fn balances(&self, total: &Natural) -> impl Iterator<Item = Natural> {
        let terms = self
            .classes
            .into_iter()
            .chain(self.children.into_iter().flatten());
        std::iter::once(total.clone()).chain(terms.map(|(_, copies)| copies.clone()))
    }

    pub(super) fn has_children_of(&self, trees: &Trees, tree: Tree) -> bool {
        let Some(children) = self.children else {
            return true;
        };
        let mut needed = trees.branches(tree).iter();
        needed.all(|child| children.coefficient(&child.tree) >= u64::from(child.copies).into())
    }

    /// `None` if it has a child for which there is no room.
    fn candidate(&self, trees: &Trees, tree: Tree, class: usize) -> Option<Candidate> {
        let mut costs = SmallVec::from([(TOTAL, 1), (TOTAL + 1 + class, 1)]);
        if let Some(children) = self.children {
            let first = TOTAL + 1 + self.classes.terms().len();
            for child in trees.branches(tree) {
                let found = children
                    .terms()
                    .binary_search_by_key(&child.tree, |(t, _)| *t);
                costs.push((first + found.ok()?, child.copies));
            }
        }
        Some(Candidate { tree, costs })
    }
}

/// A tree that a factor can hold.
pub(super) struct Candidate {
    pub(super) tree: Tree,
    /// What each copy takes from the accounts of its room.
    pub(super) costs: SmallVec<(usize, u32), 4>,
}

/// A candidate of each factor, by their numbers.
pub(super) type Pair = [usize; 2];

/// A term of the dividend that both greatest trees divide.
pub(super) struct Tie {
    pub(super) place: usize,
    pub(super) quotients: Pair,
}

pub(super) struct Table {
    pub(super) candidates: [Vec<Candidate>; 2],
    /// The greatest term of the dividend. Its quotients are the greatest trees of the factors.
    pub(super) lead: Tie,
    /// The other ties, from the greatest down.
    pub(super) ties: Vec<Tie>,
    /// For each pair, row by row, the place of its product in the dividend, if it has one.
    products: Vec<Option<u32>>,
    /// The pairs that make the term at place `i` are `makers[starts[i]..starts[i + 1]]`.
    makers: Vec<u32>,
    starts: Vec<u32>,
}

impl Table {
    /// The product of the `leads` is the greatest term. `None` if no factors can start with them.
    pub(super) fn new(
        trees: &mut Trees,
        dividend: &Dividend,
        rooms: &[Room<'_>; 2],
        leads: [Tree; 2],
    ) -> Result<Option<Self>, LimitError> {
        let mut candidates = [Vec::new(), Vec::new()];
        let mut numbers: BTreeMap<Tree, [Option<usize>; 2]> = BTreeMap::new();
        for side in SIDES {
            for (term, candidate) in quotients(trees, dividend, &rooms[side], leads[1 - side])? {
                numbers.entry(term).or_default()[side] = Some(candidates[side].len());
                candidates[side].push(candidate);
            }
        }
        let pairs = candidates[0].len() as u128 * candidates[1].len() as u128;
        if pairs < dividend.terms.len() as u128 {
            return Ok(None);
        }
        trees.limits.check_count(Quantity::Trees, pairs)?;
        u32::try_from(pairs).map_err(|_| too_many_states())?;

        let mut ties = falling_ties(trees, dividend, numbers).into_iter();
        let is_greatest = |tie: &Tie| dividend.terms[tie.place].tree == dividend.greatest;
        let Some(lead) = ties.next().filter(is_greatest) else {
            return Ok(None);
        };
        let mut table = Self {
            products: products(trees, dividend, &candidates)?,
            candidates,
            lead,
            ties: ties.collect(),
            makers: Vec::new(),
            starts: Vec::new(),
        };
        table.find_makers(dividend.terms.len());
        let all_are_made = (0..dividend.terms.len()).all(|place| table.makers(place).len() > 0);
        Ok(all_are_made.then_some(table))
    }

    /// A counting sort of the pairs by their product.
    fn find_makers(&mut self, terms: usize) {
        self.starts = vec![0; terms + 1];
        for &place in self.products.iter().flatten() {
            self.starts[place as usize] += 1;
        }
        for place in 1..=terms {
            self.starts[place] += self.starts[place - 1];
        }
        self.makers = vec![0; self.starts[terms] as usize];
        for (pair, product) in (0..).zip(&self.products) {
            if let Some(place) = product {
                let start = &mut self.starts[*place as usize];
                *start -= 1;
                self.makers[*start as usize] = pair;
            }
        }
    }

    /// The place of the product in the dividend.
    #[inline]
    pub(super) fn product(&self, [row, column]: Pair) -> Option<usize> {
        let place = self.products[row * self.candidates[1].len() + column]?;
        Some(place as usize)
    }

    pub(super) fn makers(&self, place: usize) -> impl ExactSizeIterator<Item = Pair> {
        let columns = self.candidates[1].len();
        let makers = &self.makers[self.starts[place] as usize..self.starts[place + 1] as usize];
        let pair = move |&number: &u32| [number as usize / columns, number as usize % columns];
        makers.iter().map(pair)
    }
}

/// The terms that `divisor` divides with a quotient that fits the room, each with that quotient.
fn quotients(
    trees: &mut Trees,
    dividend: &Dividend,
    room: &Room<'_>,
    divisor: Tree,
) -> Result<Vec<(Tree, Candidate)>, LimitError> {
    let mut found = Vec::new();
    for (number, &class) in room.classes.basis().enumerate() {
        trees.step()?;
        let Some(product_class) = trees.product_if(class, divisor, Wanted::Known)? else {
            continue;
        };
        for term in dividend.trees_in(product_class) {
            trees.step()?;
            if let Some(tree) = trees.quotient(term, divisor)?
                && let Some(candidate) = room.candidate(trees, tree, number)
            {
                found.push((term, candidate));
            }
        }
    }
    Ok(found)
}

fn falling_ties(
    trees: &Trees,
    dividend: &Dividend,
    numbers: BTreeMap<Tree, [Option<usize>; 2]>,
) -> Vec<Tie> {
    let mut ties = Vec::new();
    for (term, numbers) in numbers {
        if let [Some(row), Some(column)] = numbers {
            ties.push(Tie {
                place: dividend.place_of(term).expect("it is a term"),
                quotients: [row, column],
            });
        }
    }
    let tree_of = |tie: &Tie| dividend.terms[tie.place].tree;
    ties.sort_unstable_by(|s, t| trees.compare(tree_of(t), tree_of(s)));
    ties
}

fn products(
    trees: &mut Trees,
    dividend: &Dividend,
    [rows, columns]: &[Vec<Candidate>; 2],
) -> Result<Vec<Option<u32>>, LimitError> {
    let mut products = Vec::with_capacity(rows.len() * columns.len());
    for (s, t) in itertools::iproduct!(rows, columns) {
        trees.step()?;
        let product = trees.product_if(s.tree, t.tree, Wanted::Known)?;
        let place = product.and_then(|product| dividend.place_of(product));
        products.push(place.map(|place| place as u32));
    }
    Ok(products)
}
