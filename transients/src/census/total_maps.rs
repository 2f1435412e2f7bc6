//! Small total maps, with a code of two bits for each state.
//!
//! A tree is written as 1, the words of its subtrees in rising order, and 0. A component is written
//! as the trees round its cycle, from the start that gives the least word. The code is the words of
//! the components in rising order, each with its first 1 turned to 0.
//!
//! Only the shape decides the code. It also gives back the shape: a tree ends where its 0s catch up
//! with its 1s, and the bit after it tells whether a new component starts.

use formal_sums::{LimitError, Limits};
use fsum_transformations::generate::Current;
use smallvec::SmallVec;

use super::coding::{Coding, Family};

/// So that every word is shorter than a `u128`.
pub(super) const MOST_STATES: usize = 63;
const SLOTS: usize = MOST_STATES + 1;

/// Ends a list of states.
const END: u8 = u8::MAX;

pub(super) struct TotalMaps;

impl Coding for TotalMaps {
    /// The image of each state.
    type System = SmallVec<u8, SLOTS>;
    type Code = u128;

    fn read(mut current: Current<'_>) -> Self::System {
        let images = current.map().images();
        images
            .map(|image| image.expect("the map is total") as u8)
            .collect()
    }

    fn product(
        x: &Self::System,
        y: &Self::System,
        _: Family,
        _: &Limits,
    ) -> Result<Option<Self::System>, LimitError> {
        let mut images = Self::System::new();
        for u in x {
            images.extend(y.iter().map(|v| u * y.len() as u8 + v));
        }
        Ok(Some(images))
    }

    fn code(images: &Self::System) -> u128 {
        let mut forest = Forest::new(images);
        forest.write_transient_trees();
        let mut components: SmallVec<Word, INLINE_COMPONENTS> = SmallVec::new();
        for state in 0..images.len() {
            if forest.waiting[state] > 0 {
                components.push(forest.write_component(state));
            }
        }
        components.sort_unstable();

        let mut code = 0;
        for word in components {
            code = code << word.bits() | word.without_first_bit();
        }
        code
    }
}

/// Few maps have more components.
const INLINE_COMPONENTS: usize = 16;

/// A string of bits that starts with 1, as a number.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Word(u128);

impl Word {
    const EMPTY: Self = Self(0);
    const LEAF: Self = Self(0b10);

    fn bits(self) -> u32 {
        self.0.bit_width()
    }

    fn followed_by(self, other: Self) -> Self {
        Self(self.0 << other.bits() | other.0)
    }

    fn without_first_bit(self) -> u128 {
        self.0 ^ 1 << (self.bits() - 1)
    }

    /// With its beginning `first` moved to the end.
    fn rotated(self, first: Self) -> Self {
        let rest = self.0 ^ first.0 << (self.bits() - first.bits());
        Self(rest).followed_by(first)
    }
}

struct Forest<'a> {
    images: &'a [u8],
    /// For each state, how many of its preimages have no word yet.
    waiting: [u8; SLOTS],
    words: [Word; SLOTS],
    /// The preimages of a state that have words are linked in a list, by rising word.
    first_child: [u8; SLOTS],
    next_sibling: [u8; SLOTS],
}

impl<'a> Forest<'a> {
    fn new(images: &'a [u8]) -> Self {
        let mut waiting = [0; SLOTS];
        for &image in images {
            waiting[usize::from(image)] += 1;
        }
        Self {
            images,
            waiting,
            words: [Word::LEAF; SLOTS],
            first_child: [END; SLOTS],
            next_sibling: [END; SLOTS],
        }
    }

    /// Works up from each leaf. Afterwards only the states on cycles are waiting.
    fn write_transient_trees(&mut self) {
        let preimages = self.waiting;
        for leaf in (0..self.images.len()).filter(|&state| preimages[state] == 0) {
            let mut state = leaf;
            loop {
                let parent = usize::from(self.images[state]);
                self.link(state, parent);
                self.waiting[parent] -= 1;
                if self.waiting[parent] > 0 {
                    break;
                }
                self.write_tree(parent);
                state = parent;
            }
        }
    }

    fn link(&mut self, child: usize, parent: usize) {
        let mut before = END;
        let mut after = self.first_child[parent];
        while after != END && self.words[usize::from(after)] < self.words[child] {
            before = after;
            after = self.next_sibling[usize::from(after)];
        }
        self.next_sibling[child] = after;
        match before {
            END => self.first_child[parent] = child as u8,
            _ => self.next_sibling[usize::from(before)] = child as u8,
        }
    }

    fn write_tree(&mut self, root: usize) {
        let mut word = Word(1);
        let mut child = self.first_child[root];
        while child != END {
            word = word.followed_by(self.words[usize::from(child)]);
            child = self.next_sibling[usize::from(child)];
        }
        self.words[root] = Word(word.0 << 1);
    }

    /// The word of the component whose cycle goes through `start`.
    fn write_component(&mut self, start: usize) -> Word {
        let mut word = Word::EMPTY;
        let mut state = start;
        while self.waiting[state] > 0 {
            self.waiting[state] = 0;
            self.write_tree(state);
            word = word.followed_by(self.words[state]);
            state = usize::from(self.images[state]);
        }

        let mut least = word;
        while usize::from(self.images[state]) != start {
            word = word.rotated(self.words[state]);
            least = least.min(word);
            state = usize::from(self.images[state]);
        }
        least
    }
}
