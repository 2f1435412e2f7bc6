//! The limit on long numbers that are kept in a table, and are no terms of a sum.

use formal_sums::{LimitError, Limits, Quantity};

/// Admits numbers that have `bits` binary digits in all.
pub(crate) fn check_digits(bits: u128, limits: &Limits) -> Result<(), LimitError> {
    // One number of the greatest length always fits.
    let further_bits = bits.saturating_sub(limits.max_bits() as u128);
    limits.check_count(Quantity::WorkingBytes, further_bits / u128::from(u8::BITS))
}
