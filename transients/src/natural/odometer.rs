//! Lists solutions. For each vector of multiplicities, the choices for the parts are run through
//! like the dials of an odometer.

use formal_sums::{LimitError, Limits, Natural, Solutions};

use super::choices::Choices;
use super::part::Part;
use crate::bounds::Bounds;
use crate::systems::System;

pub(super) struct Odometer<'a> {
    /// Those of each unknown.
    parts: &'a [Vec<Part>],
    bounds: &'a Bounds,
    multiplicities: Solutions<'a, Vec<Natural>>,
    /// They show the last solution listed. At first there are none, so none can advance.
    dials: Vec<Dial>,
    limits: Limits,
}

/// The choices for one part.
struct Dial {
    unknown: usize,
    choices: Choices,
    current: System,
    later: Solutions<'static, System>,
}

impl<'a> Odometer<'a> {
    pub(super) fn new(
        parts: &'a [Vec<Part>],
        multiplicities: Solutions<'a, Vec<Natural>>,
        bounds: &'a Bounds,
        limits: Limits,
    ) -> Self {
        Self {
            parts,
            bounds,
            multiplicities,
            dials: Vec::new(),
            limits,
        }
    }

    pub(super) fn next(&mut self) -> Result<Option<Vec<System>>, LimitError> {
        self.limits.tick(1)?;
        let mut is_set = self.advance()?;
        while !is_set {
            let Some(multiplicities) = self.multiplicities.next().transpose()? else {
                return Ok(None);
            };
            is_set = self.start(&multiplicities)?;
        }
        let mut terms = vec![Vec::new(); self.parts.len()];
        for dial in &self.dials {
            terms[dial.unknown].extend_from_slice(dial.current.terms());
        }
        Ok(Some(terms.into_iter().map(System::from_iter).collect()))
    }

    /// Sets each dial to its first choice. It is `false` if one has none.
    fn start(&mut self, multiplicities: &[Natural]) -> Result<bool, LimitError> {
        self.dials.clear();
        for (unknown, parts) in self.parts.iter().enumerate() {
            for part in parts {
                match self.dial(unknown, part.choices(multiplicities))? {
                    Some(dial) => self.dials.push(dial),
                    None => return Ok(false),
                }
            }
        }
        Ok(true)
    }

    fn dial(&self, unknown: usize, choices: Choices) -> Result<Option<Dial>, LimitError> {
        let mut later = choices.list(self.bounds, &self.limits)?;
        let first = later.next().transpose()?;
        Ok(first.map(|current| Dial {
            unknown,
            choices,
            current,
            later,
        }))
    }

    /// Moves on, the last dial fastest. It is `false` when all are at their last choice.
    fn advance(&mut self) -> Result<bool, LimitError> {
        for place in (0..self.dials.len()).rev() {
            let Some(next) = self.dials[place].later.next().transpose()? else {
                continue;
            };
            self.dials[place].current = next;
            for spent in self.dials.split_off(place + 1) {
                let rewound = self.dial(spent.unknown, spent.choices)?;
                self.dials.push(rewound.expect("it had a choice before"));
            }
            return Ok(true);
        }
        Ok(false)
    }
}
