//! Why there is no picture.

/// Why something cannot be drawn.
///
/// ```
/// use fsum_pictures::{Picture, PictureError};
///
/// let cycles: Vec<String> = (1..=1000).map(|length| format!("C{length}")).collect();
/// let refusal = Picture::of_system(&cycles.join(" + ").parse()?).unwrap_err();
/// std::assert_matches!(refusal, PictureError::TooLarge { limit: 5000, .. });
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PictureError {
    /// The picture would hold more than anyone could read.
    #[error("this is too large to draw: a picture shows at most {limit} {what}")]
    #[non_exhaustive]
    TooLarge {
        /// The most that a picture shows.
        limit: usize,
        /// What there is too much of, in words for a person.
        what: &'static str,
    },
    /// A cover of an order does not lead from a label to a later one.
    #[error(
        "the cover ({lower}, {upper}) must have lower < upper < {labels}, the number of labels"
    )]
    #[non_exhaustive]
    InvalidCover {
        /// The index of its lower element.
        lower: usize,
        /// The index of its upper element.
        upper: usize,
        /// The number of labels.
        labels: usize,
    },
}
