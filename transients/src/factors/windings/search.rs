//! A depth-first search through the [steps](super::steps), in which every product must fit in `b`.

use formal_sums::{LimitError, N, Natural, Quantity, Solutions};
use hashbrown::HashSet;

use super::steps::{Step, steps};
use crate::cofactors::cycles_under;
use crate::factors::ledger::{Ledger, Mark};
use crate::long_division::{Sum, Wanted};
use crate::necklaces::{Necklace, Store};
use crate::systems::{Connected, Permutation, Stored, System};

pub(super) struct Search {
    store: Store,
    /// Its components with a cycle.
    b: Stored,
    /// What the known components of the factors leave of each of those.
    left: Ledger,
    steps: Vec<Step>,
    /// One for each step that has been begun.
    frames: Vec<Frame>,
    known: [Vec<(Connected, Natural)>; 2],
    /// The choice at the first step.
    leads: [Permutation; 2],
    /// One winding of `x` can go with many of `y`.
    given: HashSet<Stored>,
    terms_given: usize,
}

struct Frame {
    choices: Solutions<'static, [Permutation; 2]>,
    // How things stood before the step.
    left: Mark,
    known: [usize; 2],
}

impl Search {
    /// The product of the unrolls is that of `b`, which has only components with a cycle.
    pub(super) fn new(
        mut store: Store,
        unrolls: &[Sum<Necklace>; 2],
        b: Stored,
    ) -> Result<Self, LimitError> {
        let mut search = Self {
            steps: steps(&mut store, unrolls)?,
            store,
            left: Ledger::new(b.terms().iter().map(|(_, copies)| copies.clone())),
            b,
            frames: Vec::new(),
            known: [Vec::new(), Vec::new()],
            leads: [Permutation::zero(N), Permutation::zero(N)],
            given: HashSet::new(),
            terms_given: 0,
        };
        search.begin_step()?;
        Ok(search)
    }

    /// The next winding of `x`.
    pub(super) fn next(&mut self) -> Result<Option<System>, LimitError> {
        while let Some(frame) = self.frames.last_mut() {
            self.store.limits().tick(1)?;
            self.left.return_to(frame.left);
            for (known, &length) in self.known.iter_mut().zip(&frame.known) {
                known.truncate(length);
            }
            let Some(choice) = frame.choices.next().transpose()? else {
                self.frames.pop();
                continue;
            };
            if !self.take(choice)? {
                continue;
            }
            if self.frames.len() < self.steps.len() {
                self.begin_step()?;
                continue;
            }
            let x: Stored = self.known[0].iter().cloned().collect();
            if self.given.insert(x.clone()) {
                self.terms_given += x.terms().len();
                let terms = self.terms_given as u128;
                self.store.limits().check_count(Quantity::Trees, terms)?;
                return self.store.export(&x).map(Some);
            }
        }
        Ok(None)
    }

    fn place_of(&self, component: &Connected) -> Option<usize> {
        let found = self.b.terms().binary_search_by(|(g, _)| g.cmp(component));
        found.ok()
    }

    fn begin_step(&mut self) -> Result<(), LimitError> {
        let step = &self.steps[self.frames.len()];
        let mut cycles = Vec::new();
        for cycle in cycles_under(&self.b, step.product) {
            let component = Connected::Cyclic(step.product, cycle.clone());
            let place = self.place_of(&component).expect("it is a term");
            cycles.push((cycle, self.left.balance(place).clone()));
        }
        let cycles = Permutation::from_terms(N, cycles);
        let limits = self.store.limits();
        let choices = match self.frames.is_empty() {
            true => step.first_choices(&cycles, limits),
            false => step.later_choices(&cycles, &self.leads, limits)?,
        };
        self.frames.push(Frame {
            choices,
            left: self.left.mark(),
            known: self.known.each_ref().map(Vec::len),
        });
        Ok(())
    }

    /// Winds the necklaces of the last step. Returns whether `b` has room for their products.
    fn take(&mut self, choice: [Permutation; 2]) -> Result<bool, LimitError> {
        let step = self.frames.len() - 1;
        for (side, cycles) in choice.iter().enumerate() {
            let Some(unknown) = &self.steps[step].unknowns[side] else {
                continue;
            };
            let necklace = unknown.necklace;
            let wound = cycles.map_basis(|cycle| Some(Connected::Cyclic(necklace, cycle.clone())));
            let other: Stored = self.known[1 - side].iter().cloned().collect();
            let Some(product) = self.store.multiply(&wound, &other, Wanted::Known)? else {
                return Ok(false);
            };
            for (component, copies) in product {
                let Some(place) = self.place_of(&component) else {
                    return Ok(false);
                };
                if !self.left.spend(place, copies) {
                    return Ok(false);
                }
            }
            self.known[side].extend(wound);
        }
        if step == 0 {
            self.leads = choice;
        }
        Ok(true)
    }
}
