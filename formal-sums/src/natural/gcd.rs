//! The greatest common divisor of two words, by Stein's binary algorithm.
//!
//! The common powers of 2 come out first. For odd `a < b`, `gcd(a, b)` is the gcd of `a` and the
//! odd part of `b - a` (Knuth, *The Art of Computer Programming*, §4.5.2).

/// Past this ratio, one division saves more subtractions than it costs.
const UNEQUAL_RATIO: u64 = 16;

#[inline]
pub(super) fn gcd_of_words(a: u64, b: u64) -> u64 {
    let smaller = a.min(b);
    let mut larger = a.max(b);
    if smaller == 0 {
        return larger;
    }
    if larger / UNEQUAL_RATIO > smaller {
        larger %= smaller;
        if larger == 0 {
            return smaller;
        }
    }
    let common_twos = (smaller | larger).trailing_zeros();
    gcd_of_odd(odd_part(smaller), odd_part(larger)) << common_twos
}

#[inline]
fn odd_part(n: u64) -> u64 {
    n >> n.trailing_zeros()
}

#[inline]
fn gcd_of_odd(mut a: u64, mut b: u64) -> u64 {
    while a != b {
        // `a - b` and `b - a` end in the same zeros, so this need not wait for the comparison.
        let twos = a.wrapping_sub(b).trailing_zeros();
        let difference = a.abs_diff(b);
        a = a.min(b);
        b = difference >> twos;
    }
    a
}
