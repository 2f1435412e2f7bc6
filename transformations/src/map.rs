//! Partial maps on numbered states.

use std::fmt;

use formal_sums::{FormalSum, LimitError, Limits, N};
use fsum_injective::Cycle;
use itertools::Itertools;

use crate::cycles;
use crate::states::{MOST_STATES, NONE, StateSet, admit_states};

/// Why some images are no partial map.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum MapError {
    /// An image is not a state.
    #[error("state {state} has the image {image}, and the states are numbered below {states}")]
    OutOfRange {
        /// The state at fault.
        state: usize,
        /// Its image.
        image: usize,
        /// The number of states.
        states: usize,
    },
    /// There are 2^32 - 1 states or more.
    #[error("a map has fewer than {NONE} states")]
    TooLarge,
}

/// A partial map on the states `0..n`, in four bytes per state.
///
/// It prints as `map[2,3,_]`, which counts from 1, and parses from the same text.
///
/// ```
/// use fsum_transformations::PartialMap;
///
/// let f = PartialMap::new([Some(1), Some(2), None])?;
/// assert_eq!(f.to_string(), "map[2,3,_]");
/// assert_eq!(f.image(0), Some(1));
/// assert!(f.is_injective() && !f.is_total());
/// assert_eq!(f, "map[2, 3, _]".parse()?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct PartialMap {
    /// Each is a state, or [`NONE`].
    images: Vec<u32>,
}

impl PartialMap {
    /// The map that sends state `i` to the `i`-th image.
    ///
    /// ```
    /// use fsum_transformations::PartialMap;
    ///
    /// let squaring = PartialMap::new((0..5).map(|n| Some(n * n % 5)))?;
    /// assert_eq!(squaring.image(3), Some(4));
    /// assert!(PartialMap::new([Some(1)]).is_err());
    /// # Ok::<(), fsum_transformations::MapError>(())
    /// ```
    ///
    /// # Errors
    /// If an image is not a state, or there are too many states.
    pub fn new(images: impl IntoIterator<Item = Option<usize>>) -> Result<Self, MapError> {
        // One image too many is enough to refuse them, even if they never end.
        let images = images.into_iter().take(MOST_STATES as usize + 1);
        let mut packed = Vec::with_capacity(images.size_hint().0);
        // The number of states is known only at the end. Then the highest image is the one to
        // check.
        let mut highest_image = 0;
        let mut its_state = None;
        for (state, image) in images.enumerate() {
            let Some(image) = image else {
                packed.push(NONE);
                continue;
            };
            packed.push(image as u32);
            if image >= highest_image {
                highest_image = image;
                its_state = Some(state);
            }
        }

        let states = packed.len();
        if states > MOST_STATES as usize {
            return Err(MapError::TooLarge);
        }
        match its_state {
            Some(state) if highest_image >= states => Err(MapError::OutOfRange {
                state,
                image: highest_image,
                states,
            }),
            _ => Ok(Self::from_packed(packed)),
        }
    }

    /// The map with these images, each of which must be a state or [`NONE`].
    pub(crate) fn from_packed(images: Vec<u32>) -> Self {
        Self { images }
    }

    pub(crate) fn packed(&self) -> &[u32] {
        &self.images
    }

    /// The images, each of which must stay a state or [`NONE`].
    pub(crate) fn packed_mut(&mut self) -> &mut [u32] {
        &mut self.images
    }

    /// The number of states.
    pub fn states(&self) -> usize {
        self.images.len()
    }

    /// The image of a state. `None` if it has none, or is no state.
    pub fn image(&self, state: usize) -> Option<usize> {
        self.images.get(state).and_then(unpack)
    }

    /// The image of each state.
    pub fn images(
        &self,
    ) -> impl DoubleEndedIterator<Item = Option<usize>> + ExactSizeIterator + Clone + '_ {
        self.images.iter().map(unpack)
    }

    /// Whether every state has an image.
    pub fn is_total(&self) -> bool {
        !self.images.contains(&NONE)
    }

    /// Whether no two states have the same image.
    pub fn is_injective(&self) -> bool {
        let mut hit = StateSet::new(self.states());
        for &image in &self.images {
            if image != NONE && !hit.insert(image) {
                return false;
            }
        }
        true
    }

    /// The two side by side. The states of `other` come after those of `self`.
    ///
    /// ```
    /// use fsum_transformations::{Limits, PartialMap};
    ///
    /// let chain: PartialMap = "map[2,_]".parse()?;
    /// let swap: PartialMap = "map[2,1]".parse()?;
    /// let both = chain.disjoint_union(&swap, &Limits::default())?;
    /// assert_eq!(both.to_string(), "map[2,_,4,3]");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If there would be more [states](formal_sums::Quantity::States) than `limits` allow.
    pub fn disjoint_union(&self, other: &Self, limits: &Limits) -> Result<Self, LimitError> {
        let states = admit_states(self.states() as u128 + other.states() as u128, limits)?;
        let mut images = Vec::with_capacity(states);
        self.append_to(&mut images);
        other.append_to(&mut images);
        Ok(Self { images })
    }

    /// The two in parallel. The pair `(u, v)` is the state `u · other.states() + v`.
    ///
    /// ```
    /// use fsum_transformations::{Limits, PartialMap};
    ///
    /// let swap: PartialMap = "map[2,1]".parse()?;
    /// let square = swap.direct_product(&swap, &Limits::default())?;
    /// assert_eq!(square.to_string(), "map[4,3,2,1]");
    /// assert_eq!(square.components().to_string(), "2C2");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If there would be more [states](formal_sums::Quantity::States) than `limits` allow.
    pub fn direct_product(&self, other: &Self, limits: &Limits) -> Result<Self, LimitError> {
        let states = admit_states(self.states() as u128 * other.states() as u128, limits)?;
        let row_length = other.states() as u32;
        let pair = |u: u32, v: u32| {
            if u == NONE || v == NONE {
                NONE
            } else {
                u * row_length + v
            }
        };
        let mut images = Vec::with_capacity(states);
        for &u in &self.images {
            images.extend(other.images.iter().map(|&v| pair(u, v)));
        }
        Ok(Self { images })
    }

    /// The cycles alone, in linear time.
    ///
    /// ```
    /// use fsum_transformations::PartialMap;
    ///
    /// let doubling = PartialMap::new((0..14).map(|n| Some(2 * n % 14)))?;
    /// assert_eq!(doubling.cycle_type().to_string(), "C1 + 2C3");
    /// # Ok::<(), fsum_transformations::MapError>(())
    /// ```
    pub fn cycle_type(&self) -> FormalSum<N, Cycle> {
        cycles::cycle_type(&self.images)
    }

    /// Adds a copy of this map to a packed one, on new states.
    pub(crate) fn append_to(&self, images: &mut Vec<u32>) {
        let first_state = images.len() as u32;
        // `NONE` is the greatest number, so it saturates and stays as it is.
        let shifted = |image: &u32| image.saturating_add(first_state);
        images.extend(self.images.iter().map(shifted));
    }
}

fn unpack(&image: &u32) -> Option<usize> {
    (image != NONE).then_some(image as usize)
}

impl fmt::Display for PartialMap {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let images = self.images().format_with(",", |image, write| match image {
            Some(image) => write(&(image + 1)),
            None => write(&'_'),
        });
        // Only padding needs the whole text in memory.
        if f.width().is_some() {
            f.pad(&format!("map[{images}]"))
        } else {
            write!(f, "map[{images}]")
        }
    }
}

impl fmt::Debug for PartialMap {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
