//! The start of a canonical word, and the letters that may follow it.
//!
//! In a canonical word, a subtree is not less than its *elder*, the sibling before it; a component
//! is not less than the component before it; and no rotation of a cycle is less than the cycle.
//! While such a later stretch repeats the earlier one, the two are *tied*, and the next letter must
//! be at least the one that it would repeat. A greater letter settles the tie for good.
//!
//! Ties nest, but the outermost is enough. It repeats a stretch that is itself canonical, so the
//! letter that it asks for satisfies every tie inside, and a greater letter settles them all. Only
//! the rotations are followed apart, since their tie starts again each time that it is complete.
//! That is the rule for prenecklaces of Fredricksen, Kessler and Maiorana (see Ruskey, Savage and
//! Wang, *Generating necklaces*, 1992).

use super::letter::Letter;
use crate::generate::family::Family;

/// The states `next..end`, whose letters a tied stretch has yet to repeat.
#[derive(Clone, Copy, Default)]
struct Tie {
    next: u32,
    end: u32,
}

impl Tie {
    const NONE: Self = Self { next: 0, end: 0 };

    #[inline]
    fn is_open(self) -> bool {
        self.next < self.end
    }

    /// The tie of a state with its elder. Their first letters are equal.
    #[inline]
    fn between(elder: u32, state: u32) -> Self {
        Self {
            next: elder + 1,
            end: state,
        }
    }

    #[inline]
    fn one_further(self) -> Self {
        Self {
            next: self.next + 1,
            end: self.end,
        }
    }
}

/// One state, and what the word up to it asks of the next letter.
#[derive(Clone, Copy, Default)]
pub(super) struct Entry {
    pub(super) letter: Letter,
    /// Its image, unless it is a root.
    pub(super) parent: u32,
    /// The root of its tree.
    pub(super) root: u32,
    /// The first state of its component.
    pub(super) first: u32,
    /// The outermost tie of a subtree or a component with its elder.
    with_elder: Tie,
    /// The tie of a rotation with the component. It ends where the shortest period does.
    with_rotation: Tie,
}

/// A word with room for all the states. Each method looks only at the entries before its state.
#[derive(Clone)]
pub(super) struct Word {
    family: Family,
    entries: Vec<Entry>,
}

impl Word {
    /// A word with the greatest letter for state 0.
    pub(super) fn new(family: Family) -> Self {
        let mut entries = vec![Entry::default(); family.states];
        entries[0].with_rotation = Tie::between(0, 1);
        if !family.kind.is_total() {
            entries[0].letter = Letter::TREE;
        }
        Self { family, entries }
    }

    #[inline]
    pub(super) fn entries(&self) -> &[Entry] {
        &self.entries
    }

    /// Whether the word, with all its letters given, leaves no stretch short of its elder.
    #[inline]
    pub(super) fn is_canonical(&self) -> bool {
        let last = &self.entries[self.entries.len() - 1];
        !last.with_elder.is_open() && !last.with_rotation.is_open()
    }

    /// Gives a state the greatest letter, as a child of the state before it. No tie forbids that.
    #[inline]
    pub(super) fn set_greatest(&mut self, state: u32) {
        let parent = state - 1;
        let depth = self.entry(parent).letter.depth() + 1;
        self.set_child(state, Letter::at_depth(depth), parent, Tie::NONE);
    }

    /// Gives a state the next lower letter that may follow those before it, if there is one. It
    /// passes over those that leave too few states for the subtree to match its elder.
    #[inline]
    pub(super) fn lower(&mut self, state: u32) -> bool {
        if state == 0 {
            let had_no_cycle = self.entries[0].letter == Letter::TREE;
            self.entries[0].letter = Letter::CYCLE;
            return had_no_cycle;
        }
        let Entry { letter, parent, .. } = *self.entry(state);
        let least = self.least_after(state - 1);
        if letter <= least {
            return false;
        }
        if letter.depth() > 1
            && let Some(elder) = self.next_elder(state, parent)
        {
            let sibling = *self.entry(elder);
            if sibling.letter < least {
                return false;
            }
            let tie = Tie::between(elder, state);
            self.set_child(state, sibling.letter, sibling.parent, tie);
            return true;
        }
        match self.root_letter_below(letter, state) {
            Some(lower) if lower >= least => {
                self.set_root(state, lower);
                true
            }
            _ => false,
        }
    }

    /// The nearest ancestor of a state, short of its root, that it could follow as a sibling.
    ///
    /// The greatest tree that the remaining states can make is a path. That is less than another
    /// tree only if the other starts with such a path, and has more states.
    #[inline]
    fn next_elder(&self, state: u32, parent: u32) -> Option<u32> {
        let room = self.entries.len() as u32 - state;
        let mut elder = parent;
        loop {
            let depth = self.entry(elder).letter.depth();
            if depth == 0 {
                return None;
            }
            if state - elder <= room {
                return Some(elder);
            }
            // Every larger tree starts with a path of two states, so no ancestor will do.
            if room <= 2 {
                return None;
            }
            let starts_with_path = self.entry(elder + room - 1).letter.depth() == depth + room - 1;
            if !starts_with_path {
                return Some(elder);
            }
            elder = self.entry(elder).parent;
        }
    }

    /// The greatest letter below `letter` that makes this state a root, ties apart.
    #[inline]
    fn root_letter_below(&self, letter: Letter, state: u32) -> Option<Letter> {
        let first = self.entry(state - 1).first;
        let follows_cycle = self.entry(first).letter == Letter::CYCLE;
        if letter > Letter::ONWARD && follows_cycle {
            Some(Letter::ONWARD)
        } else if self.family.is_connected {
            None
        } else if letter > Letter::TREE && !self.family.kind.is_total() {
            Some(Letter::TREE)
        } else if follows_cycle {
            Some(Letter::CYCLE)
        } else {
            None
        }
    }

    /// The least letter that the ties allow after this state.
    #[inline]
    fn least_after(&self, state: u32) -> Letter {
        let entry = self.entry(state);
        let for_elder = self.asked_by(entry.with_elder);
        for_elder.max(self.asked_by(entry.with_rotation))
    }

    /// The letter that a tie would repeat next, or the least letter if it is not open.
    #[inline]
    fn asked_by(&self, tie: Tie) -> Letter {
        if tie.is_open() {
            self.entry(tie.next).letter
        } else {
            Letter::CYCLE
        }
    }

    /// Makes a state the next on the cycle, or the first of a component.
    #[inline]
    fn set_root(&mut self, state: u32, letter: Letter) {
        let before = *self.entry(state - 1);
        let entry = if letter == Letter::ONWARD {
            let mut entry = self.following(state, letter, Tie::NONE);
            if !before.with_rotation.is_open() {
                // The rotation from here starts as the component does, so the period repeats.
                entry.with_rotation = Tie::between(before.first, before.with_rotation.end);
            }
            entry.root = state;
            entry
        } else {
            let starts_alike = self.entry(before.first).letter == letter;
            let with_elder = if starts_alike {
                Tie::between(before.first, state)
            } else {
                Tie::NONE
            };
            Entry {
                letter,
                parent: state,
                root: state,
                first: state,
                with_elder,
                with_rotation: Tie::between(state, state + 1),
            }
        };
        self.entries[state as usize] = entry;
    }

    /// Makes a state a child of `parent`.
    #[inline]
    fn set_child(&mut self, state: u32, letter: Letter, parent: u32, own_tie: Tie) {
        let entry = self.following(state, letter, own_tie);
        self.entries[state as usize] = Entry { parent, ..entry };
    }

    /// The entry before this state, with its letter and ties moved on. `own_tie` is that of the
    /// state with its elder, and counts only if no tie from further out goes on.
    #[inline]
    fn following(&self, state: u32, letter: Letter, own_tie: Tie) -> Entry {
        let before = *self.entry(state - 1);
        let with_elder = if letter == self.asked_by(before.with_elder) {
            before.with_elder.one_further()
        } else {
            own_tie
        };
        let with_rotation = if letter == self.asked_by(before.with_rotation) {
            before.with_rotation.one_further()
        } else {
            // The component so far is less than all its rotations, so it is its own period.
            Tie::between(state, state + 1)
        };
        Entry {
            letter,
            with_elder,
            with_rotation,
            ..before
        }
    }

    #[inline]
    fn entry(&self, state: u32) -> &Entry {
        &self.entries[state as usize]
    }
}
