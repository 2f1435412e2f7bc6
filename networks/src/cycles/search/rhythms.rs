//! The number of cycles of one period.
//!
//! The *rhythm* of a cycle says which carriers of feedback oscillate, and how. It leaves open the
//! inputs, and the values of the carriers that stand still. So 2^70 cycles may share one rhythm,
//! and all fixed points do.
//!
//! The solver lists the rhythms, up to a shift in time. No shift keeps a rhythm but a multiple of
//! its period, so each cycle shows one of those listed at exactly one of its states. What the
//! rhythm leaves open is counted, under the condition that each carrier obeys its rule.

use batsat::Lit;
use formal_sums::{LimitError, Natural};

use super::history::History;
use crate::circuit::{Circuit, Signal};
use crate::cycles::counting::count_solutions;
use crate::cycles::effort::Effort;
use crate::cycles::functions::Functions;
use crate::cycles::laws::Tap;
use crate::cycles::window::Window;

/// What a carrier does on a cycle.
enum Beat {
    Still,
    /// Its values through one period, by age. They are not all equal.
    Oscillating(Vec<bool>),
}

pub(super) fn count_cycles(
    history: &History<'_>,
    period: usize,
    effort: &mut Effort<'_>,
) -> Result<Natural, LimitError> {
    let mut rhythms = Rhythms::new(history, period, effort)?;
    let mut cycles = Natural::ZERO;
    while let Some(rhythm) = rhythms.next(effort)? {
        cycles += cycles_with_rhythm(history, &rhythm, period, effort)?;
    }
    Ok(cycles)
}

/// The rhythms of one period that are still to be listed.
struct Rhythms {
    window: Window,
    period: usize,
    carriers: Vec<Carrier>,
}

struct Carrier {
    tap: Tap,
    /// It can be true only if the carrier oscillates.
    oscillates: Lit,
}

impl Rhythms {
    fn new(
        history: &History<'_>,
        period: usize,
        effort: &mut Effort<'_>,
    ) -> Result<Self, LimitError> {
        let mut window = Window::circle(&history.laws, period, effort)?;
        // Any shorter period divides one of these.
        for (prime, _) in Natural::from(period as u64).factor(effort.limits())? {
            let prime = prime.to_usize().expect("it divides the period");
            window.require_change(&history.changing(), period / prime);
        }
        let mut carriers = Vec::new();
        for &variable in &history.feedback.carriers {
            let tap = history.state[variable];
            let oscillates = window.helper();
            for value in [tap, !tap] {
                let mut has_value_sometimes = vec![!oscillates];
                for age in 0..period {
                    has_value_sometimes.push(window.literal(value.earlier(age)));
                }
                window.require(has_value_sometimes);
            }
            carriers.push(Carrier { tap, oscillates });
        }
        Ok(Self {
            window,
            period,
            carriers,
        })
    }

    /// A beat for each carrier.
    fn next(&mut self, effort: &mut Effort<'_>) -> Result<Option<Vec<Beat>>, LimitError> {
        if !self.window.solve(&[], effort)? {
            return Ok(None);
        }
        let beats = self.carriers.iter().map(|carrier| self.beat(carrier.tap));
        let rhythm: Vec<Beat> = beats.collect();
        // A clause for each shift, with a literal for each value.
        effort.admit(self.period, self.period * rhythm.len() * size_of::<Lit>())?;
        for shift in 0..self.period {
            effort.spend(self.period * rhythm.len())?;
            self.rule_out(&rhythm, shift);
        }
        Ok(Some(rhythm))
    }

    fn beat(&self, tap: Tap) -> Beat {
        let value_at = |age| self.window.value(tap.earlier(age));
        let values = Vec::from_fn(self.period, value_at);
        if values.contains(&true) && values.contains(&false) {
            Beat::Oscillating(values)
        } else {
            Beat::Still
        }
    }

    fn rule_out(&mut self, rhythm: &[Beat], shift: usize) {
        let mut differences = Vec::new();
        for (carrier, beat) in self.carriers.iter().zip(rhythm) {
            let Beat::Oscillating(values) = beat else {
                differences.push(carrier.oscillates);
                continue;
            };
            for (age, &value) in values.iter().enumerate() {
                let other_value = carrier.tap.earlier(age + shift).negated_if(value);
                differences.push(self.window.literal(other_value));
            }
        }
        self.window.require(differences);
    }
}

/// Runs the module with the carriers held to a rhythm, and all that it leaves open as unknowns.
fn cycles_with_rhythm(
    history: &History<'_>,
    rhythm: &[Beat],
    period: usize,
    effort: &mut Effort<'_>,
) -> Result<Natural, LimitError> {
    let History {
        rules, feedback, ..
    } = history;
    let mut circuit = Circuit::default();
    let mut state = vec![Signal::FALSE; rules.variables()];
    let mut unknowns = 0;
    for input in (0..rules.variables()).filter(|&variable| rules.is_input(variable)) {
        state[input] = circuit.variable(input);
        unknowns += 1;
    }
    unknowns += rhythm.iter().filter(|b| matches!(b, Beat::Still)).count();

    // The followers forget their first values, the carriers are put right, and one period follows.
    let mut condition = Signal::TRUE;
    let steps = feedback.memory + 1 + period;
    for age in (0..steps).rev() {
        effort.spend(rules.next().gates().len())?;
        state = rules.next().apply(&mut circuit, |_, v| state[v]);
        for (&carrier, beat) in feedback.carriers.iter().zip(rhythm) {
            let held = match beat {
                Beat::Still => circuit.variable(carrier),
                Beat::Oscillating(values) => Signal::constant(values[age % period]),
            };
            if age < period {
                let disobeys = circuit.xor(state[carrier], held);
                condition = circuit.and(condition, !disobeys);
            }
            state[carrier] = held;
        }
    }
    count_solutions(Functions::extract(&circuit, &[condition]), unknowns, effort)
}
