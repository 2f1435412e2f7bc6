//! Which element some digits stand for.
//!
//! The reader and the writer both ask here, so that no sum is written as digits that read as
//! another.

use std::any::TypeId;
use std::cell::OnceCell;

use crate::{Fp, N, Semiring, Z};

pub(super) struct Numerals<'a, S> {
    ring: &'a S,
    /// Found when the first digits need it.
    are_integers: OnceCell<bool>,
}

/// How the text of a coefficient is written.
pub(super) enum Spelling {
    /// `3` or `-3`, as it is.
    Bare,
    /// `-1`, as a sign alone.
    Minus,
    Bracketed,
}

impl<'a, S: Semiring> Numerals<'a, S> {
    pub(super) fn new(ring: &'a S) -> Self {
        Self {
            ring,
            are_integers: OnceCell::new(),
        }
    }

    /// The semiring's own reading of some digits, or else `1 + 1 + …`. `None` if it has no reading
    /// and prints its identity as other digits than `1`, as the min-plus semiring does.
    pub(super) fn value(&self, digits: &str) -> Option<S::Element> {
        if let Some(element) = self.ring.parse_element(digits) {
            return Some(self.ring.normalize(element));
        }
        if !self.are_integers() {
            return None;
        }
        Some(self.ring.image(&digits.parse().ok()?))
    }

    fn are_integers(&self) -> bool {
        *self.are_integers.get_or_init(|| {
            let one = self.ring.one();
            let text = one.to_string();
            text == "1" || !is_numeral(&text) || self.ring.is_zero(&one)
        })
    }

    /// How to write `c`, which prints as `text`, so that it reads back as `c` or not at all.
    pub(super) fn spelling(&self, c: &S::Element, text: &str) -> Spelling {
        let is_safe = match text.strip_prefix('-') {
            _ if prints_integers::<S>() => true,
            Some(digits) => is_numeral(digits) && self.is_negative_of(digits, c),
            None => is_numeral(text) && self.value(text).is_none_or(|value| value == *c),
        };
        if !is_safe {
            Spelling::Bracketed
        } else if text == "-1" && self.value("1") == Some(self.ring.one()) {
            Spelling::Minus
        } else {
            Spelling::Bare
        }
    }

    fn is_negative_of(&self, digits: &str, c: &S::Element) -> bool {
        let total = self.value(digits).map(|value| self.ring.add(c, &value));
        total.is_some_and(|total| self.ring.is_zero(&total))
    }
}

fn is_numeral(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// These need no check, which would cost as much as the printing.
fn prints_integers<S: Semiring>() -> bool {
    [TypeId::of::<N>(), TypeId::of::<Z>(), TypeId::of::<Fp>()].contains(&TypeId::of::<S>())
}
