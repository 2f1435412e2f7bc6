//! Long division in which both factors are unknown: `x·y = b`, in sums of trees of one depth.
//!
//! A [table](super::table) has the trees that each factor can hold. Their numbers of copies are
//! the unknowns, and each term of `b` is an equation. A pair of trees is *open* until the copies of
//! its product are known. A term with one open pair, of which one tree is known, forces the other.
//!
//! Say that `s` and `t` are the greatest trees of `x` and `y`, and `r` is the greatest term that
//! has an open pair. Only `(r/t, t)` and `(s, r/s)` can be open there, as any other pair has
//! greater products with `s` and `t`. So the only choices are how the greatest term splits its
//! copies, and how such ties share theirs.

use formal_sums::{LimitError, Natural};

use super::dividend::Dividend;
use super::shares::{Shares, factor_pairs};
use super::table::{Pair, Room, SIDES, Table};
use crate::factors::ledger::{Ledger, Mark};
use crate::long_division::Sum;
use crate::trees::{Tree, Trees};

/// Every pair of factors that fits the rooms, whose greatest trees are one of `leads`, and whose
/// multiplicities add up to at most one of `all_totals`. No pair fits two of those.
pub(super) fn split(
    trees: &mut Trees,
    dividend: &Dividend,
    rooms: &[Room<'_>; 2],
    leads: &[[Tree; 2]],
    all_totals: &[[Natural; 2]],
) -> Result<Vec<[Sum<Tree>; 2]>, LimitError> {
    let mut found = Found::default();
    for &lead in leads {
        let Some(table) = Table::new(trees, dividend, rooms, lead)? else {
            continue;
        };
        for totals in all_totals {
            let rooms = SIDES.map(|side| Ledger::new(rooms[side].balances(&totals[side])));
            Division::new(trees, dividend, &table, rooms).solve(&mut found)?;
        }
    }
    Ok(found.factors)
}

#[derive(Default)]
struct Found {
    factors: Vec<[Sum<Tree>; 2]>,
    terms: usize,
}

/// The number of copies of one candidate of the table.
#[derive(Clone, Copy)]
struct Unknown {
    side: usize,
    number: usize,
}

impl Unknown {
    fn in_pair(pair: Pair, side: usize) -> Self {
        let number = pair[side];
        Self { side, number }
    }

    /// Its pair with a candidate of the other side.
    fn with(self, other: usize) -> Pair {
        let mut pair = [other; 2];
        pair[self.side] = self.number;
        pair
    }
}

/// A tie, and the ways to share it that are still to be tried.
struct Choice {
    tie: usize,
    shares: Shares,
    before: Moment,
}

#[derive(Clone, Copy)]
struct Moment {
    left: Mark,
    open: Mark,
    rooms: [Mark; 2],
    known: usize,
}

struct Division<'a> {
    trees: &'a mut Trees,
    table: &'a Table,
    /// For each term of the dividend, the copies that its open pairs must make.
    left: Ledger,
    /// For each term, the number of those pairs.
    open: Ledger,
    rooms: [Ledger; 2],
    copies: [Vec<Option<Natural>>; 2],
    /// In the order in which they were found.
    known: Vec<Unknown>,
    /// The places of terms that may force something.
    to_visit: Vec<usize>,
    /// Candidates whose product with a tree of the other factor is not in the dividend.
    to_drop: Vec<Unknown>,
}

impl<'a> Division<'a> {
    fn new(
        trees: &'a mut Trees,
        dividend: &Dividend,
        table: &'a Table,
        rooms: [Ledger; 2],
    ) -> Self {
        let pairs_at = |place: usize| Natural::from(table.makers(place).len() as u64);
        Self {
            trees,
            table,
            left: Ledger::new(dividend.terms.iter().map(|term| term.copies.clone())),
            open: Ledger::new((0..dividend.terms.len()).map(pairs_at)),
            rooms,
            copies: SIDES.map(|side| vec![None; table.candidates[side].len()]),
            known: Vec::new(),
            to_visit: Vec::new(),
            to_drop: Vec::new(),
        }
    }

    fn solve(mut self, found: &mut Found) -> Result<(), LimitError> {
        let lead = &self.table.lead;
        let most = self.most_copies(lead.quotients);
        let start = self.now();
        for copies in factor_pairs(self.left.balance(lead.place), &most, &self.trees.limits)? {
            if self.assume(lead.quotients, copies)? {
                self.share_ties(found)?;
            }
            self.return_to(start);
        }
        Ok(())
    }

    /// A depth-first search. There can be very many ties, so it keeps its own stack.
    fn share_ties(&mut self, found: &mut Found) -> Result<(), LimitError> {
        let mut choices = Vec::new();
        self.go_on_from(0, &mut choices, found)?;
        while let Some(choice) = choices.last_mut() {
            self.return_to(choice.before);
            let Some(copies) = choice.shares.next() else {
                choices.pop();
                continue;
            };
            if self.assume(self.table.ties[choice.tie].quotients, copies)? {
                self.go_on_from(choice.tie + 1, &mut choices, found)?;
            }
        }
        Ok(())
    }

    /// Adds a choice for the next tie that is still open. If none is, notes the factors.
    fn go_on_from(
        &mut self,
        start: usize,
        choices: &mut Vec<Choice>,
        found: &mut Found,
    ) -> Result<(), LimitError> {
        for (number, tie) in self.table.ties.iter().enumerate().skip(start) {
            if self.open.balance(tie.place).is_zero() {
                continue;
            }
            let [s, t] = self.copies_of(self.table.lead.quotients);
            let weights = [t, s].map(|copies| copies.expect("the greatest trees come first"));
            let most = self.most_copies(tie.quotients);
            choices.push(Choice {
                tie: number,
                shares: Shares::new(self.left.balance(tie.place), weights, most),
                before: self.now(),
            });
            return Ok(());
        }
        found.terms += self.known.len();
        found.factors.push(SIDES.map(|side| self.factor(side)));
        self.trees.limits.check_terms(found.terms as u128)
    }

    fn factor(&self, side: usize) -> Sum<Tree> {
        let trees = self.table.candidates[side].iter().map(|c| c.tree);
        let known = |copies: &Option<Natural>| copies.clone().expect("no term is open");
        trees.zip(self.copies[side].iter().map(known)).collect()
    }

    fn copies_of(&self, pair: Pair) -> [Option<&Natural>; 2] {
        SIDES.map(|side| self.copies[side][pair[side]].as_ref())
    }

    /// Bounds for two unknowns, from their rooms and their products with the known trees.
    fn most_copies(&self, pair: Pair) -> [Natural; 2] {
        SIDES.map(|side| {
            let unknown = Unknown::in_pair(pair, side);
            let costs = self.table.candidates[side][unknown.number].costs.iter();
            let by_room = costs.map(|&(account, amount)| {
                self.rooms[side].balance(account) / Natural::from(u64::from(amount))
            });
            let others = self.copies[1 - side].iter().enumerate();
            let by_products = others.filter_map(|(other, copies)| {
                let copies = copies.as_ref().filter(|copies| !copies.is_zero())?;
                let place = self.table.product(unknown.with(other))?;
                Some(self.left.balance(place) / copies)
            });
            by_room.chain(by_products).min().expect("it takes room")
        })
    }

    /// Gives two unknowns their values, and others what that forces. Returns whether all fit.
    fn assume(&mut self, pair: Pair, values: [Natural; 2]) -> Result<bool, LimitError> {
        self.to_visit.clear();
        self.to_drop.clear();
        for (side, value) in values.into_iter().enumerate() {
            if !self.set(Unknown::in_pair(pair, side), value) {
                return Ok(false);
            }
        }
        loop {
            self.trees.step()?;
            let fits = if let Some(unknown) = self.to_drop.pop() {
                self.set(unknown, Natural::ZERO)
            } else if let Some(place) = self.to_visit.pop() {
                self.visit(place)
            } else {
                return Ok(true);
            };
            if !fits {
                return Ok(false);
            }
        }
    }

    /// Sets what a term with one open pair forces. Returns whether that fits.
    fn visit(&mut self, place: usize) -> bool {
        let is_open = |pair: &Pair| match self.copies_of(*pair) {
            [None, None] => true,
            [Some(copies), None] | [None, Some(copies)] => !copies.is_zero(),
            [Some(_), Some(_)] => false,
        };
        let Some(pair) = self.table.makers(place).find(is_open) else {
            return true;
        };
        let (side, divisor) = match self.copies_of(pair) {
            [None, Some(copies)] => (0, copies),
            [Some(copies), None] => (1, copies),
            _ => return true,
        };
        let (value, remainder) = self.left.balance(place).div_rem(divisor);
        remainder.is_zero() && self.set(Unknown::in_pair(pair, side), value)
    }

    /// Returns whether the value fits. If not, the step is left half done.
    fn set(&mut self, unknown: Unknown, value: Natural) -> bool {
        let Unknown { side, number } = unknown;
        if let Some(known) = &self.copies[side][number] {
            return *known == value;
        }
        for &(account, amount) in &self.table.candidates[side][number].costs {
            if !self.rooms[side].spend(account, &value * Natural::from(u64::from(amount))) {
                return false;
            }
        }
        for other in 0..self.copies[1 - side].len() {
            if !self.update_pair(unknown, &value, other) {
                return false;
            }
        }
        self.copies[side][number] = Some(value);
        self.known.push(unknown);
        true
    }

    /// What the value of an unknown does to its pair with another. Returns whether that fits.
    #[inline]
    fn update_pair(&mut self, unknown: Unknown, value: &Natural, other: usize) -> bool {
        let pair = unknown.with(other);
        let made = match &self.copies[1 - unknown.side][other] {
            Some(copies) if copies.is_zero() => return true,
            Some(copies) => Some(value * copies),
            None => value.is_zero().then_some(Natural::ZERO),
        };
        let Some(place) = self.table.product(pair) else {
            if made.is_none() {
                self.to_drop.push(Unknown::in_pair(pair, 1 - unknown.side));
            }
            return made.is_none_or(|made| made.is_zero());
        };
        if let Some(made) = made {
            let is_paid = self.left.spend(place, made) && self.open.spend(place, Natural::ONE);
            if !is_paid {
                return false;
            }
        }
        let open = self.open.balance(place);
        if open.is_one() {
            self.to_visit.push(place);
        }
        !open.is_zero() || self.left.balance(place).is_zero()
    }

    fn now(&self) -> Moment {
        Moment {
            left: self.left.mark(),
            open: self.open.mark(),
            rooms: self.rooms.each_ref().map(Ledger::mark),
            known: self.known.len(),
        }
    }

    fn return_to(&mut self, moment: Moment) {
        self.left.return_to(moment.left);
        self.open.return_to(moment.open);
        for side in SIDES {
            self.rooms[side].return_to(moment.rooms[side]);
        }
        for Unknown { side, number } in self.known.drain(moment.known..) {
            self.copies[side][number] = None;
        }
    }
}
