//! Short cuts for the text of a sum of cycles over F2, such as `C1 + C3 + C15`.
//!
//! Products of these are so quick that the general reader and writer, which allow for any
//! coefficient and any basis, would take most of the time of a command.

use core::fmt::NumBuffer;
use std::fmt;

use formal_sums::{F2, FormalSum, Natural, threads};
use fsum_transformations::{Component, Cycle, Injective};

type Term = (Component, bool);

/// What stands between two lengths.
const JOINT: &str = " + C";

/// No number of 128 bits has more digits.
const MOST_DIGITS: usize = 39;

/// A word holds eight digits as text.
const EIGHT_DIGITS: u64 = 100_000_000;
const SIXTEEN_DIGITS: u64 = EIGHT_DIGITS * EIGHT_DIGITS;

/// Room for the text of a term whose length fits a word.
const BYTES_PER_TERM: usize = 24;

/// The text of a block stays in the cache until it is passed on.
const TERMS_PER_BLOCK: usize = 1 << 12;

/// A thread needs this many blocks to pay for its start.
const BLOCKS_PER_THREAD: usize = 16;

/// The sum, if the text is exactly its canonical text, apart from spaces at the ends, and no length
/// passes 128 bits.
pub(super) fn read(text: &str) -> Option<FormalSum<F2, Component>> {
    // In a pass of their own the terms are written in place, and not copied there.
    let term = |length: u128| {
        let cycle = Cycle::new(Natural::from_u128(length));
        (cycle.expect("the lengths rise from 0").into(), true)
    };
    let terms = rising_lengths(text)?.into_iter().map(term).collect();
    Some(FormalSum::from_canonical_terms(F2, terms))
}

fn rising_lengths(text: &str) -> Option<Vec<u128>> {
    let mut rest = text.trim_ascii().strip_prefix('C')?;
    let mut lengths = Vec::with_capacity(most_terms(rest));
    let mut previous = 0;
    let mut digits = 0;
    loop {
        // The lengths rise, so each has at least the digits of the one before.
        while rest.as_bytes().get(digits).is_some_and(u8::is_ascii_digit) {
            digits += 1;
        }
        let (number, after) = rest.split_at_checked(digits)?;
        if digits > MOST_DIGITS {
            return None;
        }
        let length = number.parse::<Natural>().ok()?.to_u128()?;
        if length <= previous {
            return None;
        }
        previous = length;
        lengths.push(length);
        if after.is_empty() {
            return Some(lengths);
        }
        rest = after.strip_prefix(JOINT)?;
    }
}

fn most_terms(text: &str) -> usize {
    let signs = memchr::memchr_iter(b'+', text.as_bytes()).count();
    signs.min(text.len() / JOINT.len()) + 1
}

/// Whether [`write`] takes this sum, and is worth its set-up.
pub(super) fn is_long_sum_of_cycles(sum: &FormalSum<F2, Component>) -> bool {
    // Cycles come before all other components.
    sum.terms().len() >= TERMS_PER_BLOCK && sum.basis().next_back().is_some_and(super::is_cycle)
}

/// Writes the canonical text of one cycle or more.
pub(super) fn write(sum: &FormalSum<F2, Component>, f: &mut dyn fmt::Write) -> fmt::Result {
    let (first, others) = sum.terms().split_at(1);
    write!(f, "{}", first[0].0)?;
    let terms_per_thread = BLOCKS_PER_THREAD * TERMS_PER_BLOCK;
    if others.len() < 2 * terms_per_thread || threads::count() == 1 {
        for block in others.chunks(TERMS_PER_BLOCK) {
            f.write_str(&text_of(block))?;
        }
        return Ok(());
    }
    // In rounds, so that the text is never held twice.
    for round in others.chunks(threads::count().saturating_mul(terms_per_thread)) {
        for text in threads::map(round.chunks(TERMS_PER_BLOCK).collect(), text_of) {
            f.write_str(&text)?;
        }
    }
    Ok(())
}

/// The text of some cycles that follow others.
fn text_of(terms: &[Term]) -> String {
    let mut text = Vec::with_capacity(terms.len() * BYTES_PER_TERM);
    for (component, _) in terms {
        let length = component.as_injective().map(Injective::length);
        let length = length.expect("the sum has only cycles");
        text.extend_from_slice(JOINT.as_bytes());
        if let Some(short @ ..SIXTEEN_DIGITS) = length.to_u64() {
            push_short(short, &mut text);
        } else if let Some(n) = length.to_u128() {
            text.extend_from_slice(n.format_into(&mut NumBuffer::new()).as_bytes());
        } else {
            text.extend_from_slice(length.to_string().as_bytes());
        }
    }
    String::from_utf8(text).expect("it is ASCII")
}

/// Writes a number of 1 to 16 digits. A copy of fixed size is much the quickest, so it writes 16
/// bytes, and takes back those that are too many.
#[inline]
fn push_short(n: u64, text: &mut Vec<u8>) {
    let first = u128::from(eight_digits(n / EIGHT_DIGITS));
    let last = u128::from(eight_digits(n % EIGHT_DIGITS));
    let padded = first | (last << u64::BITS);
    let leading_zeros = padded.trailing_zeros() / u8::BITS;
    let digits = padded >> (leading_zeros * u8::BITS);
    let characters = digits | u128::from_le_bytes([b'0'; 16]);
    text.extend_from_slice(&characters.to_le_bytes());
    text.truncate(text.len() - leading_zeros as usize);
}

/// The eight digits of `n < 10^8`, one to a byte, with the first in the lowest.
///
/// It halves three times, all in one word: into fours of digits, pairs, and single ones. Below 10^4
/// a division by 100 is a product with `10486 / 2^20`, and below 100 one by 10 is with `103 / 2^10`.
#[inline]
fn eight_digits(n: u64) -> u64 {
    let fours = (n / 10_000) | ((n % 10_000) << 32);
    let hundreds = ((fours * 10_486) >> 20) & 0x0000_007f_0000_007f;
    let pairs = hundreds | ((fours - 100 * hundreds) << 16);
    let tens = ((pairs * 103) >> 10) & 0x000f_000f_000f_000f;
    tens | ((pairs - 10 * tens) << 8)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Lengths on both sides of each power of 10 and of 2, to beyond 2^128, and a range.
    fn long_sum(range: u64) -> FormalSum<F2, Component> {
        let mut lengths: Vec<Natural> = (2000..2000 + range).map(Natural::from).collect();
        for (base, exponents) in [(10, 1..45), (2, 60..132)] {
            for exponent in exponents {
                let power = Natural::from(base).pow(exponent);
                lengths.extend([&power - &Natural::ONE, power]);
            }
        }
        let cycles = lengths.into_iter().filter_map(Cycle::new);
        FormalSum::from_basis(F2, cycles.map(Component::from))
    }

    #[test]
    fn it_writes_and_reads_what_the_general_writer_does() {
        for (range, count) in [(0, 1), (10_000, 1), (450_000, 3)] {
            let sum = long_sum(range);
            let mut text = String::new();
            threads::with_count(count, || write(&sum, &mut text)).unwrap();
            assert!(text == sum.to_string());
            assert!(read(&text).is_none());
            let short = sum.filter(|cycle| cycle.states().to_u128().is_some());
            assert!(read(&format!(" {short}\n")) == Some(short));
        }
    }

    #[test]
    fn any_four_digits_are_right_in_either_half() {
        for four in 0..10_000 {
            for n in [four * 10_000 + 9999, 99_990_000 + four, four * 10_001] {
                let characters = eight_digits(n).to_le_bytes().map(|digit| digit + b'0');
                assert_eq!(characters, format!("{n:08}").as_bytes());
            }
        }
    }

    #[test]
    fn any_other_text_is_left_to_the_general_reader() {
        let others = "|0|C|C0|C3 + C|C3 + C3|C5 + C3|C3 + L5|C3 +C5|C3 + 2C5|C3 C5|C3 + |C3é|C-3|C11 + Cé|C11 + C5é|C101 + C7 + C909";
        for text in others.split('|') {
            assert_eq!(read(text), None, "{text}");
        }
    }
}
