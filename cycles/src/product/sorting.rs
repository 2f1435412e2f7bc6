//! The second round of the [distribution sort](super::pile): one bucket, within the cache.
//!
//! The words of a bucket are close together, and spread about evenly between the least and the
//! greatest. So that range is cut into equal *slots*, so finely that a slot has a word or two, and
//! each word is copied straight to its own. Exchanges of neighbours then finish in linear time.
//! Where the words do crowd together, the standard sort takes over, so the worst case is
//! `O(n log n)`.
//!
//! The helpers of [`sort_by_slots`] are inlined, so that they share its vector instructions.

use multiversion::multiversion;

use super::word::Word;

/// Fewer words than this sort faster by comparison.
const LEAST_WORDS: usize = 24;

/// Places are counted in 32 bits, which keeps the table of slots in the cache.
const MOST_WORDS: usize = 1 << 31;

/// There is room to spare, so that few words share a slot.
const SLOTS_PER_WORD: usize = 2;

/// So many rounds of exchanges sort every slot of twice as many words, and few have more.
const EXCHANGE_ROUNDS: usize = 2;

/// Insertion is quadratic in the size of a slot, and is used only up to this size.
const CROWDED: u32 = 32;

/// Room that is used again for each bucket.
#[derive(Default)]
pub(super) struct Sorter<W> {
    sorted: Vec<W>,
    table: Vec<u32>,
}

impl<W: Word> Sorter<W> {
    /// The words that occur an odd number of times, rising.
    pub(super) fn sort_and_cancel(&mut self, words: &[W]) -> &[W] {
        self.sorted.resize(words.len(), W::default());
        if (LEAST_WORDS..MOST_WORDS).contains(&words.len()) {
            sort_by_slots(words, &mut self.sorted, &mut self.table);
        } else {
            self.sorted.copy_from_slice(words);
            self.sorted.sort_unstable();
        }
        cancel_pairs(&mut self.sorted);
        &self.sorted
    }
}

/// Copies one word or more, and leaves the copy sorted.
#[multiversion(targets = "simd")]
fn sort_by_slots<W: Word>(from: &[W], to: &mut [W], table: &mut Vec<u32>) {
    let slots = Slots::spanning(from);
    table.clear();
    table.resize(slots.count, 0);

    // The one table holds first the size of each slot, then its next free place.
    let table = table.as_mut_slice();
    for &word in from {
        table[slots.of(word)] += 1;
    }
    let fullest = table.iter().fold(0, |fullest, &size| size.max(fullest));
    sizes_to_starts(table);
    for &word in from {
        let next_free = &mut table[slots.of(word)];
        to[*next_free as usize] = word;
        *next_free += 1;
    }

    if fullest > CROWDED {
        sort_crowded_slots(to, table);
    }
    for _ in 0..EXCHANGE_ROUNDS {
        order_pairs(to);
        order_pairs(&mut to[1..]);
    }
    insertion_sort(to);
}

/// A range of words, cut into slots whose width is a power of 2.
struct Slots<W> {
    least: W,
    width_bits: u32,
    count: usize,
}

impl<W: Word> Slots<W> {
    /// The finest slots that hold one word or more, and are not too many.
    #[inline(always)]
    fn spanning(words: &[W]) -> Self {
        let mut least = words[0];
        let mut greatest = words[0];
        for &word in words {
            least = least.min(word);
            greatest = greatest.max(word);
        }
        let range: u128 = (greatest - least).into();
        let most_slots = (SLOTS_PER_WORD * words.len()) as u128;
        let width_bits = (range / most_slots).bit_width();
        Self {
            least,
            width_bits,
            count: (range >> width_bits) as usize + 1,
        }
    }

    #[inline(always)]
    fn of(&self, word: W) -> usize {
        let slot: u128 = ((word - self.least) >> self.width_bits).into();
        slot as usize
    }
}

/// Replaces each size by the sum of those before it.
#[inline(always)]
pub(super) fn sizes_to_starts(table: &mut [u32]) {
    let mut start = 0;
    for entry in table {
        let size = *entry;
        *entry = start;
        start += size;
    }
}

/// `ends` has the place just past each slot.
fn sort_crowded_slots<W: Word>(words: &mut [W], ends: &[u32]) {
    let mut start = 0;
    for &end in ends {
        if end - start > CROWDED {
            words[start as usize..end as usize].sort_unstable();
        }
        start = end;
    }
}

/// Orders the first two words, the next two, and so on. It takes no branch, where insertion would
/// take many that cannot be predicted.
#[inline(always)]
fn order_pairs<W: Word>(words: &mut [W]) {
    let (pairs, _) = words.as_chunks_mut::<2>();
    for pair in pairs {
        let [first, second] = *pair;
        *pair = [first.min(second), first.max(second)];
    }
}

#[inline(always)]
fn insertion_sort<W: Word>(words: &mut [W]) {
    for i in 1..words.len() {
        let mut place = i;
        while place > 0 && words[place - 1] > words[place] {
            words.swap(place - 1, place);
            place -= 1;
        }
    }
}

/// Keeps one of each value that occurs an odd number of times in a sorted list.
#[inline]
pub(super) fn cancel_pairs<W: Word>(words: &mut Vec<W>) {
    let mut kept = 0;
    let mut previous = W::default();
    let mut previous_is_kept = false;
    for i in 0..words.len() {
        let word = words[i];
        let cancels = previous_is_kept & (word == previous);
        // Keep it, and drop two if it cancels. A branch here could not be predicted.
        words[kept] = word;
        kept = kept + 1 - 2 * usize::from(cancels);
        previous = word;
        previous_is_kept = !cancels;
    }
    words.truncate(kept);
}
