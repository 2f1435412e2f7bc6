//! The image of each state of a network, by bit slicing.
//!
//! One word holds the values of a gate in 64 consecutive states, so one operation on words
//! evaluates a gate in all of them. The rules give one such word for each variable. Take those as
//! the rows of a matrix of bits: its columns are then the 64 images. An image has 32 bits, so the
//! matrix is two squares side by side, and they are transposed together by swapping blocks (Warren,
//! *Hacker's Delight*, §7-3).

use formal_sums::{LimitError, Limits, Quantity};

use crate::circuit::{Circuit, Gate, Signal};

const WORD_BITS: usize = u64::BITS as usize;
const IMAGE_BITS: usize = u32::BITS as usize;
/// The number of states is itself a `u32`.
const MOST_STATES: u128 = 1 << (IMAGE_BITS - 1);
/// The variables below this one change within a word.
const FIRST_SLOW_VARIABLE: usize = WORD_BITS.ilog2() as usize;

/// Each gate is evaluated on this many words, which pays for the choice of what to do.
const BLOCK_WORDS: usize = 16;
const BLOCK_STATES: usize = BLOCK_WORDS * WORD_BITS;

/// A vector instruction works on about this many states. It counts as one step against the limits.
const STATES_PER_OPERATION: u128 = 256;

/// A truth value for each of [`BLOCK_STATES`] consecutive states.
type Block = [u64; BLOCK_WORDS];
const ALL_FALSE: Block = [0; BLOCK_WORDS];

/// The map on `0..2^n` whose bit `i` is the value of the `i`-th of the `n` rules. These may depend
/// only on the variables `0..n`.
pub(crate) fn tabulate(
    circuit: &Circuit,
    rules: &[Signal],
    limits: &Limits,
) -> Result<Vec<u32>, LimitError> {
    let states = admit_states(rules.len(), limits)?;
    let gates = circuit.gates();
    let nodes = circuit.nodes_under(rules);
    let bytes = gates.len() as u128 * size_of::<Block>() as u128;
    limits.check_count(Quantity::WorkingBytes, bytes)?;
    limits.check_steps(nodes.len() as u128 * states as u128 / STATES_PER_OPERATION)?;

    let mut images = Vec::with_capacity(states);
    let mut values = vec![ALL_FALSE; gates.len()];
    for first_state in (0..states).step_by(BLOCK_STATES) {
        limits.tick(BLOCK_STATES as u64)?;
        for &node in &nodes {
            values[node] = evaluate(gates[node], first_state, &values);
        }
        // A small network has fewer states than a block.
        let wanted = BLOCK_STATES.min(states);
        images.extend_from_slice(&images_in_block(rules, &values)[..wanted]);
    }
    Ok(images)
}

/// The number of states of this many variables, if a table may be so long.
pub(crate) fn admit_states(variables: usize, limits: &Limits) -> Result<usize, LimitError> {
    let quantity = Quantity::States;
    let limit = limits.max_of(quantity).min(MOST_STATES);
    if variables >= IMAGE_BITS || 1 << variables > limit {
        return Err(LimitError::Size { quantity, limit });
    }
    Ok(1 << variables)
}

/// The values of a gate on the block that starts at `first_state`, from those of earlier gates.
fn evaluate(gate: Gate, first_state: usize, values: &[Block]) -> Block {
    match gate {
        Gate::False => ALL_FALSE,
        Gate::Variable(variable) => values_of_variable(variable, first_state),
        Gate::And(left, right) => {
            let left = values_of_signal(left, values);
            let right = values_of_signal(right, values);
            std::array::from_fn(|word| left[word] & right[word])
        }
    }
}

#[inline]
fn values_of_signal(signal: Signal, values: &[Block]) -> Block {
    let negation = everywhere(signal.is_negated);
    values[signal.node].map(|word| word ^ negation)
}

fn values_of_variable(variable: usize, first_state: usize) -> Block {
    if variable < FIRST_SLOW_VARIABLE {
        return [!low_halves(1 << variable); BLOCK_WORDS];
    }
    std::array::from_fn(|word| {
        let state = first_state + word * WORD_BITS;
        everywhere((state >> variable) & 1 == 1)
    })
}

/// The word with this value in each bit.
fn everywhere(value: bool) -> u64 {
    if value { u64::MAX } else { 0 }
}

/// The word that has, from its lowest bit on, `run` ones and `run` zeros in turn. `run` must be a
/// power of 2 below 64.
fn low_halves(run: usize) -> u64 {
    // With its copy moved up by `run`, that word makes all ones.
    u64::MAX / ((1 << run) + 1)
}

/// The images of the states of a block, from the values of all the gates there.
fn images_in_block(rules: &[Signal], values: &[Block]) -> [u32; BLOCK_STATES] {
    let mut rows = [ALL_FALSE; IMAGE_BITS];
    for (row, &rule) in rows.iter_mut().zip(rules) {
        *row = values_of_signal(rule, values);
    }
    transpose_squares(&mut rows);

    let mut images = [0; BLOCK_STATES];
    for (word, images) in images.as_chunks_mut::<WORD_BITS>().0.iter_mut().enumerate() {
        for (state, row) in rows.iter().enumerate() {
            images[state] = row[word] as u32;
            images[state + IMAGE_BITS] = (row[word] >> IMAGE_BITS) as u32;
        }
    }
    images
}

/// Transposes each square of 32 columns: in ever smaller squares, it swaps the two off-diagonal
/// quarters.
fn transpose_squares(rows: &mut [Block; IMAGE_BITS]) {
    for half in [16, 8, 4, 2, 1] {
        let low_columns = low_halves(half);
        for square_rows in rows.chunks_mut(2 * half) {
            let (upper_rows, lower_rows) = square_rows.split_at_mut(half);
            for (upper_row, lower_row) in upper_rows.iter_mut().zip(lower_rows) {
                for (upper, lower) in upper_row.iter_mut().zip(lower_row) {
                    let difference = ((*upper >> half) ^ *lower) & low_columns;
                    *upper ^= difference << half;
                    *lower ^= difference;
                }
            }
        }
    }
}
