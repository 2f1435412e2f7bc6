//! Powers in any monoid, by repeated squaring.
//!
//! `b^e` is the product of the squares `b^(2^i)` for the binary digits `i` of `e` that are 1
//! (Knuth, *The Art of Computer Programming*, §4.6.3). Once a square is idempotent, all later ones
//! equal it.

use crate::{LimitError, Natural};

pub(crate) fn power<T: Clone + PartialEq>(
    base: &T,
    exponent: &Natural,
    one: T,
    mul: impl Fn(&T, &T) -> Result<T, LimitError>,
) -> Result<T, LimitError> {
    // The product so far is `None` at first, which saves a product with 1.
    let times = |product: Option<T>, factor: &T| match product {
        Some(product) => mul(&product, factor),
        None => Ok(factor.clone()),
    };
    let mut product = None;
    let mut square = base.clone();
    for i in 0..exponent.bits() {
        if i > 0 {
            let next = mul(&square, &square)?;
            if next == square {
                // The highest digit is 1, so the remaining digits together give this square once.
                return times(product, &square);
            }
            square = next;
        }
        if exponent.bit(i) {
            product = Some(times(product, &square)?);
        }
    }
    Ok(product.unwrap_or(one))
}
