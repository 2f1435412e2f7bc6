//! What tells the vectors of one order from those of another: its labels and its covers.
//!
//! A vector has no type parameter, so it cannot hold labels. But all that `Hash` writes for a label
//! can be kept, in full and with no digest taken. Equal labels write the same bytes, and different
//! ones write different bytes unless their `Hash` skips some part of them.

use std::any::type_name;
use std::hash::{Hash, Hasher};

use super::shape::Shape;
use crate::bits::WORD;
use crate::vector::Owner;

/// The identity of the algebra of an order.
pub(super) fn owner_of<T: Hash>(labels: &[T], shape: &Shape) -> Owner {
    let mut transcript = Transcript::default();
    shape.lower_covers().hash(&mut transcript);
    for label in labels {
        label.hash(&mut transcript);
        // Where it ends, so that its bytes cannot run into those of the next.
        transcript.write_usize(transcript.bytes.len());
    }

    let n = labels.len();
    let name = format!("V(L) of {n} elements with labels in {}", type_name::<T>());
    Owner::new(name, transcript.bytes, n, WORD)
}

/// A `Hasher` that only records.
#[derive(Default)]
struct Transcript {
    bytes: Vec<u8>,
}

impl Hasher for Transcript {
    #[inline]
    fn write(&mut self, bytes: &[u8]) {
        self.bytes.extend_from_slice(bytes);
    }

    /// The bytes are the result, and this is not used.
    fn finish(&self) -> u64 {
        0
    }
}
