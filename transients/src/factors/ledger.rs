//! Natural numbers that a search spends, and gets back when it retreats.

use formal_sums::Natural;

/// Its accounts are numbered from 0.
pub(super) struct Ledger {
    balances: Vec<Natural>,
    spent: Vec<(usize, Natural)>,
}

/// A moment to which a ledger can return.
#[derive(Clone, Copy)]
pub(super) struct Mark(usize);

impl Ledger {
    pub(super) fn new(balances: impl IntoIterator<Item = Natural>) -> Self {
        Self {
            balances: balances.into_iter().collect(),
            spent: Vec::new(),
        }
    }

    pub(super) fn balance(&self, account: usize) -> &Natural {
        &self.balances[account]
    }

    /// Whether there was so much. If not, nothing changes.
    #[inline]
    pub(super) fn spend(&mut self, account: usize, amount: Natural) -> bool {
        let Some(left) = self.balances[account].checked_sub(&amount) else {
            return false;
        };
        self.balances[account] = left;
        self.spent.push((account, amount));
        true
    }

    pub(super) fn mark(&self) -> Mark {
        Mark(self.spent.len())
    }

    pub(super) fn return_to(&mut self, mark: Mark) {
        for (account, amount) in self.spent.drain(mark.0..) {
            self.balances[account] += amount;
        }
    }
}
