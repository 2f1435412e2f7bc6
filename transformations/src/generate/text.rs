//! The canonical text of a sum, as bytes. `Display` gives the same text several times more slowly.

use core::fmt::NumBuffer;

use crate::states::NONE;

/// An entry is padded to this length, which is copied in one move.
const ENTRY_BYTES: usize = 4;

/// The entries of a list: `_,` and then `1,` to `99,`.
const ENTRIES: [[u8; ENTRY_BYTES]; 100] = {
    let mut entries = [*b"_,  "; 100];
    let mut number = 1;
    while number < entries.len() {
        let tens = b'0' + number as u8 / 10;
        let units = b'0' + number as u8 % 10;
        entries[number] = if number < 10 {
            [units, b',', b' ', b' ']
        } else {
            [tens, units, b',', b' ']
        };
        number += 1;
    }
    entries
};

/// A sum that is being written, with its terms in canonical order.
pub(super) struct SumText<'a> {
    text: &'a mut Vec<u8>,
    has_term: bool,
}

impl<'a> SumText<'a> {
    pub(super) fn new(text: &'a mut Vec<u8>) -> Self {
        Self {
            text,
            has_term: false,
        }
    }

    pub(super) fn add_cycle(&mut self, copies: u32, length: u32) {
        self.start_term(copies);
        self.text.push(b'C');
        push_number(self.text, length);
    }

    pub(super) fn add_chain(&mut self, copies: u32, length: u32) {
        self.start_term(copies);
        self.text.push(b'L');
        push_number(self.text, length);
    }

    /// Adds any other component, by its canonical numbering.
    pub(super) fn add_map(&mut self, copies: u32, images: &[u32]) {
        self.start_term(copies);
        self.text.extend_from_slice(b"map[");
        if images.len() < ENTRIES.len() {
            push_short_list(self.text, images);
        } else {
            push_list(self.text, images);
        }
        self.text.pop();
        self.text.push(b']');
    }

    pub(super) fn finish(self) {
        if !self.has_term {
            self.text.push(b'0');
        }
    }

    fn start_term(&mut self, copies: u32) {
        if self.has_term {
            self.text.extend_from_slice(b" + ");
        }
        self.has_term = true;
        if copies > 1 {
            push_number(self.text, copies);
        }
    }
}

/// Appends the images, counted from 1, each with a comma after it.
fn push_list(text: &mut Vec<u8>, images: &[u32]) {
    for &image in images {
        if image == NONE {
            text.push(b'_');
        } else {
            push_number(text, image + 1);
        }
        text.push(b',');
    }
}

/// The same for images that are in [`ENTRIES`]. Each is copied whole, and the next one overwrites
/// its padding, so there is no branch on its length.
fn push_short_list(text: &mut Vec<u8>, images: &[u32]) {
    let start = text.len();
    text.resize(start + ENTRY_BYTES * images.len(), 0);
    let list = &mut text[start..];
    let mut length = 0;
    for &image in images {
        // `NONE` is the greatest number, so it becomes 0.
        let number = image.wrapping_add(1) as usize;
        list[length..length + ENTRY_BYTES].copy_from_slice(&ENTRIES[number]);
        length += if number < 10 { 2 } else { 3 };
    }
    text.truncate(start + length);
}

#[inline]
fn push_number(text: &mut Vec<u8>, number: u32) {
    if number < 10 {
        text.push(b'0' + number as u8);
    } else {
        text.extend_from_slice(number.format_into(&mut NumBuffer::new()).as_bytes());
    }
}
