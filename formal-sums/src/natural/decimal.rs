//! Natural numbers in decimal digits. Reading a long sum is mostly this.

use core::fmt::NumBuffer;
use std::fmt;
use std::str::FromStr;

use crate::{Natural, ParseError};

/// So many digits always fit in 64 bits.
const WORD_DIGITS: usize = 19;

/// Reads decimal digits, and nothing else.
impl FromStr for Natural {
    type Err = ParseError;

    // Inlined, a short number stays in registers.
    #[inline(always)]
    fn from_str(text: &str) -> Result<Self, ParseError> {
        let error = || ParseError::new(0..text.len(), "expected a number in decimal digits");
        let digits = text.as_bytes();
        if digits.is_empty() || !are_digits(digits) {
            return Err(error());
        }
        if digits.len() <= WORD_DIGITS {
            Ok(word(digits).into())
        } else if digits.len() <= 2 * WORD_DIGITS {
            let (high, low) = digits.split_at(digits.len() - WORD_DIGITS);
            let high = u128::from(word(high)) * 10_u128.pow(WORD_DIGITS as u32);
            Ok(Self::from_u128(high + u128::from(word(low))))
        } else {
            long(text).ok_or_else(error)
        }
    }
}

#[inline(never)]
fn long(digits: &str) -> Option<Natural> {
    digits.parse().ok().map(Natural::from_big)
}

/// With no early exit, the loop tests many bytes in one instruction.
#[inline]
fn are_digits(bytes: &[u8]) -> bool {
    let mut all = true;
    for byte in bytes {
        all &= byte.is_ascii_digit();
    }
    all
}

/// The value of at most [`WORD_DIGITS`] digits.
#[inline]
fn word(digits: &[u8]) -> u64 {
    let (head, blocks) = digits.as_rchunks::<8>();
    let mut n = 0;
    for digit in head {
        n = n * 10 + u64::from(digit - b'0');
    }
    for &block in blocks {
        n = n * 100_000_000 + eight_digits(block);
    }
    n
}

/// Joins neighbours three times, all in one word: into pairs of digits, fours, and all eight.
#[inline]
fn eight_digits(digits: [u8; 8]) -> u64 {
    let ones = u64::from_le_bytes(digits) & 0x0f0f_0f0f_0f0f_0f0f;
    let pairs = (ones * 10 + (ones >> 8)) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs * 100 + (pairs >> 16)) & 0x0000_ffff_0000_ffff;
    (fours * 10_000 + (fours >> 32)) & 0xffff_ffff
}

impl fmt::Display for Natural {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let is_bare = f.width().is_none() && !f.sign_plus();
        if let Some(n) = self.to_u64()
            && is_bare
        {
            f.write_str(n.format_into(&mut NumBuffer::new()))
        } else if let Some(n) = self.to_u128() {
            f.pad_integral(true, "", n.format_into(&mut NumBuffer::new()))
        } else {
            fmt::Display::fmt(self.big().as_ref(), f)
        }
    }
}

impl fmt::Debug for Natural {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
