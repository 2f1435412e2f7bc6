//! A network, apart from the text that it came from.

use formal_sums::{LimitError, Limits, Natural};

use crate::circuit::{Circuit, Signal};
use crate::tabulate::{admit_states, tabulate};

/// A Boolean network, in which all variables are updated at once.
///
/// Variable `i` is bit `i` of a state. One that has no rule is an *input*, and keeps its value.
///
/// ```
/// use formal_sums::Limits;
/// use fsum_networks::{Format, Network};
///
/// let limits = Limits::default();
/// let network = Network::parse("lamp, !lamp & power", Format::Bnet, &limits)?;
/// assert_eq!(network.variables(), ["lamp", "power"]);
/// assert_eq!(network.inputs(), [1]);
/// assert_eq!(network.images(&limits)?, [0b00, 0b00, 0b11, 0b10]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Network {
    pub(crate) circuit: Circuit,
    /// The next value of each variable. That of an input is the input itself.
    pub(crate) rules: Vec<Signal>,
    pub(crate) variables: Vec<String>,
    pub(crate) inputs: Vec<usize>,
    pub(crate) notes: Vec<String>,
}

impl Network {
    /// The names of the variables, in the order in which the text first mentions them. There is at
    /// least one. Those of SBML are the species' names if all have different ones, else their ids.
    pub fn variables(&self) -> &[String] {
        &self.variables
    }

    /// The numbers of the variables that were given no rule, in order.
    pub fn inputs(&self) -> &[usize] {
        &self.inputs
    }

    /// What was assumed in reading the text, for a person to see.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// The number of states, `2^n`.
    pub fn states(&self) -> Natural {
        &Natural::ONE << self.variables.len()
    }

    /// Whether the two have the same rules, gate for gate, whatever their variables are called. If
    /// not, their dynamics may still be the same.
    pub fn has_same_rules(&self, other: &Self) -> bool {
        self.rules == other.rules && self.circuit.gates() == other.circuit.gates()
    }

    /// Whether the limits allow as many states in a [table](Self::images).
    pub fn has_table_within(&self, limits: &Limits) -> bool {
        admit_states(self.variables.len(), limits).is_ok()
    }

    /// The image of each of the `2^n` states. It takes time `2^n` times the size of the rules,
    /// divided by the width of a word.
    ///
    /// # Errors
    /// There are more than 31 variables, or the table is beyond the limits.
    pub fn images(&self, limits: &Limits) -> Result<Vec<u32>, LimitError> {
        tabulate(&self.circuit, &self.rules, limits)
    }
}
