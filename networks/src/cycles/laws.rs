//! A circuit as clauses that hold at all times.
//!
//! Each gate is a wire, with a value at each time. Its clauses say that it is the conjunction of
//! its operands (Tseitin, 1968).

use std::ops::Not;

use super::functions::Functions;
use crate::circuit::{Gate, Signal};

/// The value that the wire of a node had some steps ago, or its negation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Tap {
    pub(super) node: usize,
    pub(super) age: usize,
    pub(super) is_negated: bool,
}

impl Tap {
    pub(super) fn of_node(node: usize) -> Self {
        Self {
            node,
            age: 0,
            is_negated: false,
        }
    }

    pub(super) fn earlier(self, steps: usize) -> Self {
        Self {
            age: self.age + steps,
            ..self
        }
    }

    pub(super) fn negated_if(self, negate: bool) -> Self {
        if negate { !self } else { self }
    }
}

impl Not for Tap {
    type Output = Self;

    fn not(self) -> Self {
        Self {
            is_negated: !self.is_negated,
            ..self
        }
    }
}

/// At each time, one of these taps is true.
pub(super) type Law = Vec<Tap>;

pub(super) struct Laws {
    pub(super) laws: Vec<Law>,
    /// For each node, whether its value is the same at all times.
    pub(super) is_steady: Vec<bool>,
}

impl Laws {
    /// Those of the gates. `taps` says where the value of each node is: a conjunction has its own
    /// wire, but a variable may be the past of another.
    pub(super) fn of_gates(functions: &Functions, taps: &[Tap], is_steady: Vec<bool>) -> Self {
        let tap_of = |signal: Signal| taps[signal.node].negated_if(signal.is_negated);
        let mut laws = vec![vec![tap_of(Signal::TRUE)]];
        for Conjunction { node, operands } in wide_conjunctions(functions) {
            let gate = taps[node];
            let mut is_true_if_all_are = vec![gate];
            for operand in operands {
                laws.push(vec![!gate, tap_of(operand)]);
                is_true_if_all_are.push(!tap_of(operand));
            }
            laws.push(is_true_if_all_are);
        }
        Self { laws, is_steady }
    }

    /// Those that say that the first output holds.
    pub(super) fn of_condition(condition: &Functions) -> Self {
        let nodes = condition.gates().len();
        let taps = Vec::from_fn(nodes, Tap::of_node);
        let mut laws = Self::of_gates(condition, &taps, vec![true; nodes]);
        let output = condition.outputs()[0];
        laws.laws
            .push(vec![taps[output.node].negated_if(output.is_negated)]);
        laws
    }
}

struct Conjunction {
    node: usize,
    operands: Vec<Signal>,
}

/// The conjunctions, each with the operands of those that only it reads. A solver is quicker with
/// one wire for `a & b & c` than with two.
fn wide_conjunctions(functions: &Functions) -> Vec<Conjunction> {
    let gates = functions.gates();
    let uses = functions.uses();
    let mut is_absorbed = vec![false; gates.len()];
    let mut conjunctions = Vec::new();
    for (node, gate) in gates.iter().enumerate().rev() {
        if is_absorbed[node] || !matches!(gate, Gate::And(..)) {
            continue;
        }
        let mut operands = Vec::new();
        let mut pending: Vec<Signal> = gate.operands().collect();
        while let Some(signal) = pending.pop() {
            match gates[signal.node] {
                Gate::And(left, right) if !signal.is_negated && uses[signal.node] == 1 => {
                    is_absorbed[signal.node] = true;
                    pending.extend([left, right]);
                }
                _ => operands.push(signal),
            }
        }
        conjunctions.push(Conjunction { node, operands });
    }
    conjunctions
}
