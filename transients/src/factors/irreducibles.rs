//! An irreducible factor of each system that is asked for. The same few come again and again.

use formal_sums::{LimitError, Limits};
use hashbrown::HashMap;

use super::splits::some_split;
use crate::systems::System;

/// It forgets all when it knows this many, so that a list takes no more memory as it goes on.
const MOST_KNOWN: usize = 1 << 12;

pub(super) struct Irreducibles {
    known: HashMap<System, System>,
    limits: Limits,
}

impl Irreducibles {
    pub(super) fn new(limits: &Limits) -> Self {
        Self {
            known: HashMap::new(),
            limits: limits.clone(),
        }
    }

    /// `b` has at least two states.
    pub(super) fn factor_of(&mut self, b: &System) -> Result<System, LimitError> {
        if let Some(factor) = self.known.get(b) {
            return Ok(factor.clone());
        }
        let mut factor = b.clone();
        while let Some([lesser, _]) = some_split(&factor, &self.limits)? {
            factor = lesser;
        }
        if self.known.len() == MOST_KNOWN {
            self.known.clear();
        }
        self.known.insert(b.clone(), factor.clone());
        Ok(factor)
    }
}
