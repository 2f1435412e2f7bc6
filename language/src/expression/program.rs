//! A text as postfix steps.

use std::ops::Range;
use std::sync::Arc;

use formal_sums::Natural;

use super::token::Operand;
use crate::error::{Error, Place};

#[derive(Clone, Debug)]
pub(crate) struct Program {
    pub(super) text: Arc<str>,
    pub(super) steps: Vec<Step>,
}

#[derive(Clone, Debug)]
pub(super) struct Step {
    pub(super) operation: Operation,
    /// Where it is written.
    pub(super) span: Range<usize>,
}

/// Each takes some values from the stack, and leaves one.
#[derive(Clone, Debug)]
pub(super) enum Operation {
    Push(Operand),
    Add,
    Negate,
    Multiply { factors: usize },
    Power(Natural),
    Join { operands: usize },
    Meet,
    Complement,
    Support,
    Periodic,
    Level(Natural),
}

impl Operation {
    pub(super) fn requires_f2(&self) -> bool {
        matches!(
            self,
            Self::Push(Operand::ChainAtom(_))
                | Self::Join { .. }
                | Self::Meet
                | Self::Complement
                | Self::Support
                | Self::Level(_)
        )
    }
}

impl Program {
    /// The unknowns that are written, with repeats.
    pub(crate) fn unknowns(&self) -> impl Iterator<Item = &str> {
        self.steps.iter().filter_map(Step::unknown)
    }

    pub(super) fn as_name(&self) -> Option<&str> {
        let [step] = &self.steps[..] else {
            return None;
        };
        match &step.operation {
            Operation::Push(Operand::Name(name)) => Some(name),
            _ => None,
        }
    }
}

impl Step {
    fn unknown(&self) -> Option<&str> {
        match &self.operation {
            Operation::Push(Operand::Unknown(name)) => Some(name),
            _ => None,
        }
    }
}

/// Fails if `program` writes `x_i` and `x` is among the `unknowns`. In the paper, `x_i` is a level
/// of `x`, so to read it as an independent unknown would solve a different equation.
pub(crate) fn reject_level_notation(program: &Program, unknowns: &[String]) -> Result<(), Error> {
    for step in &program.steps {
        let Some(name) = step.unknown() else {
            continue;
        };
        let (letter, _) = name.split_at(1);
        let written = &program.text[step.span.clone()];
        let has_subscript = written.contains('_') || !written.is_ascii();
        if has_subscript && unknowns.iter().any(|unknown| unknown == letter) {
            let location = Place {
                text: &program.text,
                span: step.span.clone(),
            };
            return Err(location.error(&format!(
                "over F2, {written} beside {letter} is ambiguous: write {name} for an independent \
                 unknown, or {letter}^2 for level 0 of a sum of cycles {letter}"
            )));
        }
    }
    Ok(())
}
