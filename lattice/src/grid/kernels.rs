//! The loops of XORs that carry out the passes.
//!
//! All the time of a transform goes here. Each function marked `multiversion` is compiled once for
//! each set of vector instructions, and the best is chosen at run time. Its helpers must be inlined
//! to share those instructions, and they work on arrays of fixed length so that the compiler keeps
//! them in registers.

use multiversion::multiversion;

use super::steps::{SIX_PAIRS, Step};

/// The words in the widest vector register.
const LANES: usize = 8;
type Register = [u64; LANES];

/// This many words stay in registers together, while all the steps are applied to them.
const HELD_WORDS: usize = 4 * LANES;

/// The sizes of three chains of length 2, and the number of their points.
const CUBE: [usize; 3] = [2; 3];
const CORNERS: usize = 8;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Direction {
    Zeta,
    Mobius,
}

/// The outer chains that one sweep over the memory can take.
#[derive(Clone, Copy)]
pub(super) enum Pass {
    /// One chain, with this many points.
    Chain(usize),
    /// Three chains of length 2.
    Cube,
}

impl Pass {
    /// Splits chains of these sizes into those within a row, and a pass along the last of them.
    #[inline]
    pub(super) fn outermost(sizes: &[usize]) -> (&[usize], Self) {
        if let Some(row_sizes) = sizes.strip_suffix(&CUBE) {
            return (row_sizes, Self::Cube);
        }
        let (&size, row_sizes) = sizes.split_last().expect("there is a chain");
        (row_sizes, Self::Chain(size))
    }

    #[inline]
    fn rows(self) -> usize {
        match self {
            Self::Chain(size) => size,
            Self::Cube => CORNERS,
        }
    }
}

/// What [`add_rows`] does with the total that it finds.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Total {
    Keep,
    Discard,
}

/// Adds some rows of `words` to `total`, which is as long as a row.
#[multiversion(targets = "simd")]
pub(super) fn add_rows(total: &mut [u64], start: Total, words: &[u64], rows: &[usize]) {
    let row_words = total.len();
    let row = |i: usize| &words[i * row_words..][..row_words];
    // Two rows to a sweep. Masks switch off what is not wanted, so one loop serves every case.
    for (sweep, pair) in rows.chunks(2).enumerate() {
        let first = row(pair[0]);
        let second = row(pair[pair.len() - 1]);
        let total_mask = ones_if(start == Total::Keep || sweep > 0);
        let second_mask = ones_if(pair.len() == 2);
        for ((total, first), second) in total.iter_mut().zip(first).zip(second) {
            *total = (*total & total_mask) ^ first ^ (second & second_mask);
        }
    }
}

#[inline(always)]
fn ones_if(condition: bool) -> u64 {
    u64::from(condition).wrapping_neg()
}

#[multiversion(targets = "simd")]
pub(super) fn multiply_entrywise(a: &mut [u64], b: &[u64]) {
    for (a, b) in a.iter_mut().zip(b) {
        *a &= b;
    }
}

/// One pass over a block, whose rows have `row_words` words.
#[multiversion(targets = "simd")]
pub(super) fn transform_across(
    words: &mut [u64],
    row_words: usize,
    pass: Pass,
    direction: Direction,
) {
    across_rows(words, row_words, pass, direction);
}

/// The whole transform of a small block: the inner `steps`, and outer chains of these `sizes`.
#[multiversion(targets = "simd")]
pub(super) fn transform_leaf(
    words: &mut [u64],
    steps: &[Step],
    sizes: &[usize],
    direction: Direction,
) {
    // If the first outer chains form a cube, its corners are the lanes of one register.
    let (mut remaining, words_done) = match sizes.strip_prefix(&CUBE) {
        Some(rest) if steps == SIX_PAIRS => {
            along_nine_pairs(words.as_chunks_mut().0);
            (rest, LANES)
        }
        Some(rest) => {
            within_words(words, steps);
            for register in words.as_chunks_mut().0 {
                *register = within_register(*register);
            }
            (rest, LANES)
        }
        None => {
            within_words(words, steps);
            (sizes, 1)
        }
    };
    while !remaining.is_empty() {
        let (row_sizes, pass) = Pass::outermost(remaining);
        let row_words = words_done * row_sizes.iter().product::<usize>();
        for block in words.chunks_exact_mut(row_words * pass.rows()) {
            across_rows(block, row_words, pass, direction);
        }
        remaining = row_sizes;
    }
}

/// The commonest shape has its steps as constants, which lets one sweep do nine chains of length 2.
#[inline(always)]
fn along_nine_pairs(registers: &mut [Register]) {
    for register in registers {
        let mut held = *register;
        for step in SIX_PAIRS {
            held = held.map(|word| step.apply(word));
        }
        *register = within_register(held);
    }
}

/// The passes along the inner chains.
#[inline(always)]
fn within_words(words: &mut [u64], steps: &[Step]) {
    let (blocks, rest) = words.as_chunks_mut::<HELD_WORDS>();
    for block in blocks {
        // A copy, so that the block stays in registers through all the steps.
        let mut held = *block;
        for step in steps {
            for word in &mut held {
                *word = step.apply(*word);
            }
        }
        *block = held;
    }
    for word in rest {
        *word = steps.iter().fold(*word, |word, step| step.apply(word));
    }
}

/// Either transform of the cube whose corners are the lanes of a register.
#[inline(always)]
fn within_register(register: Register) -> Register {
    let register = along_lanes::<1>(register, &UPPER_LANES[0]);
    let register = along_lanes::<2>(register, &UPPER_LANES[1]);
    along_lanes::<4>(register, &UPPER_LANES[2])
}

/// For the strides 1, 2 and 4: the lanes that are the upper end of their chain.
static UPPER_LANES: [Register; 3] = [
    [0, !0, 0, !0, 0, !0, 0, !0],
    [0, 0, !0, !0, 0, 0, !0, !0],
    [0, 0, 0, 0, !0, !0, !0, !0],
];

/// Adds to each of the `upper` lanes the one that is `STRIDE` below it.
#[inline(always)]
fn along_lanes<const STRIDE: usize>(register: Register, upper: &Register) -> Register {
    // Were the mask in plain sight, the compiler would trade one shuffle for eight gathers.
    let upper = std::hint::black_box(upper);
    std::array::from_fn(|lane| register[lane] ^ (register[lane ^ STRIDE] & upper[lane]))
}

#[inline(always)]
fn across_rows(words: &mut [u64], row_words: usize, pass: Pass, direction: Direction) {
    match pass {
        Pass::Chain(size) => along_chain(words, row_words, size, direction),
        Pass::Cube if row_words.is_multiple_of(LANES) => {
            along_cube(words.as_chunks_mut().0, row_words / LANES, add_registers);
        }
        Pass::Cube => along_cube(words, row_words, |a, b| a ^ b),
    }
}

/// Adds to each row the one below it. Going upwards gives prefix sums, and downwards differences.
#[inline(always)]
fn along_chain(words: &mut [u64], row_words: usize, size: usize, direction: Direction) {
    for i in 1..size {
        let row = match direction {
            Direction::Zeta => i,
            Direction::Mobius => size - i,
        };
        let (below, from_row) = words[(row - 1) * row_words..].split_at_mut(row_words);
        for (word, below) in from_row.iter_mut().zip(below) {
            *word ^= *below;
        }
    }
}

/// Transforms each column of eight rows. An entry is a word, or a whole register.
#[inline(always)]
fn along_cube<T: Copy>(entries: &mut [T], columns: usize, add: impl Fn(T, T) -> T + Copy) {
    for column in 0..columns {
        let corners = std::array::from_fn(|row| entries[row * columns + column]);
        let transformed = transform_cube(corners, add);
        // The lowest corner does not change.
        for row in 1..CORNERS {
            entries[row * columns + column] = transformed[row];
        }
    }
}

/// The transform of three chains of length 2, which is its own inverse. Each line is one chain.
#[inline(always)]
fn transform_cube<T: Copy>(corners: [T; CORNERS], add: impl Fn(T, T) -> T) -> [T; CORNERS] {
    let [a, b, c, d, e, f, g, h] = corners;
    let [b, d, f, h] = [add(b, a), add(d, c), add(f, e), add(h, g)];
    let [c, d, g, h] = [add(c, a), add(d, b), add(g, e), add(h, f)];
    let [e, f, g, h] = [add(e, a), add(f, b), add(g, c), add(h, d)];
    [a, b, c, d, e, f, g, h]
}

#[inline(always)]
fn add_registers(a: Register, b: Register) -> Register {
    std::array::from_fn(|lane| a[lane] ^ b[lane])
}
