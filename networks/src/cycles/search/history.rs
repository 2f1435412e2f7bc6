//! The laws that the history of a module obeys.

use formal_sums::LimitError;

use super::feedback::Feedback;
use crate::circuit::{Gate, Signal};
use crate::cycles::effort::Effort;
use crate::cycles::laws::{Laws, Tap};
use crate::cycles::rules::Rules;

pub(super) struct History<'a> {
    pub(super) rules: &'a Rules,
    pub(super) feedback: Feedback,
    pub(super) laws: Laws,
    /// Where the present value of each variable is. None is older than the feedback's memory.
    pub(super) state: Vec<Tap>,
}

impl<'a> History<'a> {
    /// Each variable of the module must be read by some rule.
    pub(super) fn of(rules: &'a Rules, effort: &mut Effort<'_>) -> Result<Self, LimitError> {
        let feedback = Feedback::of(rules, effort)?;
        let gates = rules.next().gates();
        let mut node_of_variable = vec![0; rules.variables()];
        let mut is_steady: Vec<bool> = Vec::with_capacity(gates.len());
        for (node, &gate) in gates.iter().enumerate() {
            if let Gate::Variable(variable) = gate {
                node_of_variable[variable] = node;
            }
            is_steady.push(match gate {
                Gate::False => true,
                Gate::Variable(variable) => rules.is_input(variable),
                Gate::And(left, right) => is_steady[left.node] && is_steady[right.node],
            });
        }

        let step_ago = |rule: Signal, taps: &[Tap]| {
            let tap = taps[rule.node].negated_if(rule.is_negated);
            tap.earlier(1)
        };
        // A follower needs no wire of its own: it is what its rule was a step ago.
        let mut taps = Vec::from_fn(gates.len(), Tap::of_node);
        for &follower in &feedback.followers {
            taps[node_of_variable[follower]] = step_ago(rules.rule(follower), &taps);
        }
        let state: Vec<Tap> = node_of_variable.iter().map(|&node| taps[node]).collect();

        let mut laws = Laws::of_gates(rules.next(), &taps, is_steady);
        for &carrier in &feedback.carriers {
            let rule = step_ago(rules.rule(carrier), &taps);
            laws.laws.push(vec![state[carrier], !rule]);
            laws.laws.push(vec![!state[carrier], rule]);
        }
        Ok(Self {
            rules,
            feedback,
            laws,
            state,
        })
    }

    /// Where the present values of the variables that are no inputs are.
    pub(super) fn changing(&self) -> Vec<Tap> {
        self.rules.changing().map(|v| self.state[v]).collect()
    }
}
