//! Arithmetic progressions of chain points.

use formal_sums::Natural;

use crate::bounds::Bounds;

/// The chain points `first, first + step, …`, as far as `end`. There is at least one.
pub(super) struct Run {
    pub(super) first: Natural,
    pub(super) step: Natural,
    /// No point is greater. It need not be a point itself, and `None` is no end.
    end: Option<Natural>,
}

impl Run {
    /// All the points above `low`.
    pub(super) fn above(low: &Natural) -> Self {
        Self {
            first: low + Natural::ONE,
            step: Natural::ONE,
            end: None,
        }
    }

    /// The points `last, last - step, …` that lie above `low`, if there are any.
    #[inline]
    pub(super) fn down_from(last: Natural, step: Natural, low: &Natural) -> Option<Self> {
        let lowest = low + Natural::ONE;
        let first = last.checked_sub(&lowest)? % &step + lowest;
        Some(Self {
            first,
            step,
            end: Some(last),
        })
    }

    /// The points that a chain within `bounds` can reach, if there are any.
    pub(super) fn within(mut self, bounds: &Bounds) -> Option<Self> {
        let Some(height) = bounds.height() else {
            return Some(self);
        };
        if self.first > *height {
            return None;
        }
        if self.reaches(height) {
            self.end = Some(height.clone());
        }
        Some(self)
    }

    /// Whether the run goes on as far as `k`.
    #[inline]
    pub(super) fn reaches(&self, k: &Natural) -> bool {
        self.end.as_ref().is_none_or(|end| k <= end)
    }

    /// The number of points, if it is finite.
    pub(super) fn size(&self) -> Option<Natural> {
        let end = self.end.as_ref()?;
        Some((end - &self.first) / &self.step + Natural::ONE)
    }

    /// The points, rising.
    pub(super) fn into_points(self) -> impl Iterator<Item = Natural> {
        std::iter::successors(Some(self.first.clone()), move |k| {
            let next = k + &self.step;
            self.reaches(&next).then_some(next)
        })
    }
}
