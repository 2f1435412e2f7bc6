//! Partitions of an integer with restricted parts, listed lazily and counted without listing.
//!
//! The listing is in falling lexicographic order. The first partition is the greedy one. The next
//! one breaks up one copy of the smallest part that can be broken, and fills in greedily with
//! smaller parts. Greedy filling never gets stuck, as the part 1 is always allowed, and in a box it
//! uses the fewest parts. So it fails only where every filling does.
//!
//! A count is a coefficient of a generating function, and choosing a partition under each of
//! several rules multiplies theirs. The functions are classical (Andrews, *The Theory of
//! Partitions*, chapters 1 and 3):
//!
//! | Rule | Generating function |
//! |---|---|
//! | Parts from a set | `Π 1/(1 - z^p)`, over its parts `p` |
//! | A box with one side `s` | `Π 1/(1 - z^i)`, over `1 ≤ i ≤ s` |
//! | A box with sides `s` and `t` | `Π (1 - z^(t+i))/(1 - z^i)`, over `1 ≤ i ≤ s` |
//! | No restriction | `Π 1/(1 - z^i)`, over all `i ≥ 1` |

mod generating;
mod series;

use self::generating::GeneratingFunction;
use crate::{LimitError, Limits, Natural, Quantity};

/// Falling parts, each with its number of copies.
type Partition = Vec<(Natural, Natural)>;

/// A rule for the parts of a partition. Totals and parts may be of any size.
///
/// ```
/// use formal_sums::{Limits, Partitions};
///
/// let coins = Partitions::with_parts([5, 10, 25, 50, 100].map(Into::into));
/// assert_eq!(coins.iter(&100.into()).count(), 293);
/// assert_eq!(Partitions::count(&[coins], &100.into(), &Limits::default())?, 293.into());
/// # Ok::<(), formal_sums::LimitError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Partitions {
    rule: Rule,
}

#[derive(Clone, Debug)]
enum Rule {
    /// The parts allowed, rising from 1.
    Parts(Vec<Natural>),
    /// The diagram fits in a box. A side that is `None` has no end.
    Box {
        largest: Option<Natural>,
        most: Option<Natural>,
    },
}

impl Partitions {
    /// At most `most` parts, none above `largest`. `None` is no restriction.
    pub fn in_box(largest: Option<Natural>, most: Option<Natural>) -> Self {
        Self {
            rule: Rule::Box { largest, most },
        }
    }

    /// Any number of these parts, and of the part 1.
    pub fn with_parts(parts: impl IntoIterator<Item = Natural>) -> Self {
        Self {
            rule: Rule::from_parts(parts.into_iter().collect()),
        }
    }

    /// The partitions of `total`, each as its falling parts with their numbers of copies.
    ///
    /// ```
    /// use formal_sums::{Natural, Partitions};
    ///
    /// let at_most_two_parts = Partitions::in_box(None, Some(2.into()));
    /// let last = at_most_two_parts.iter(&6.into()).last();
    /// assert_eq!(last, Some(vec![(Natural::from(3), Natural::from(2))]));
    /// ```
    pub fn iter(&self, total: &Natural) -> impl Iterator<Item = Vec<(Natural, Natural)>> + use<> {
        let rule = self.rule.clone();
        let first = rule.fill_greedily(Vec::new(), total.clone(), total);
        std::iter::successors(first, move |partition| rule.successor(partition))
    }

    /// The number of ways to choose a partition under each rule so that together they make `total`.
    ///
    /// With few small parts the cost is logarithmic in `total`; otherwise it is polynomial.
    ///
    /// # Errors
    /// When a limit is reached.
    pub fn count(rules: &[Self], total: &Natural, limits: &Limits) -> Result<Natural, LimitError> {
        let mut function = GeneratingFunction::default();
        for partitions in rules {
            partitions.rule.multiply(&mut function, total, limits)?;
        }
        function.coefficient(total.clone(), limits)
    }
}

impl Rule {
    fn from_parts(mut parts: Vec<Natural>) -> Self {
        parts.retain(|part| !part.is_zero());
        parts.push(Natural::ONE);
        parts.sort();
        parts.dedup();
        Self::Parts(parts)
    }

    /// The greatest part that is allowed and not above `cap`.
    fn greatest_part<'a>(&'a self, cap: &'a Natural) -> Option<&'a Natural> {
        match self {
            Self::Parts(parts) => parts[..parts.partition_point(|part| part <= cap)].last(),
            Self::Box { largest, .. } => {
                let part = largest.as_ref().map_or(cap, |largest| largest.min(cap));
                (!part.is_zero()).then_some(part)
            }
        }
    }

    fn has_too_many_parts(&self, partition: &Partition) -> bool {
        let Self::Box {
            most: Some(most), ..
        } = self
        else {
            return false;
        };
        let parts: Natural = partition.iter().map(|(_, copies)| copies.clone()).sum();
        parts > *most
    }

    /// Adds parts up to `cap` that make `rest`, the greatest first. `None` if the rule forbids it.
    fn fill_greedily(
        &self,
        mut partition: Partition,
        mut rest: Natural,
        cap: &Natural,
    ) -> Option<Partition> {
        while !rest.is_zero() {
            let part = self.greatest_part(cap.min(&rest))?.clone();
            let (copies, remainder) = rest.div_rem(&part);
            partition.push((part, copies));
            rest = remainder;
        }
        if self.has_too_many_parts(&partition) {
            return None;
        }
        Some(partition)
    }

    /// The next partition in falling lexicographic order.
    fn successor(&self, partition: &Partition) -> Option<Partition> {
        let mut smaller_parts_total = Natural::ZERO;
        for (i, (part, copies)) in partition.iter().enumerate().rev() {
            if !part.is_one() {
                let mut kept = partition[..i].to_vec();
                if !copies.is_one() {
                    kept.push((part.clone(), copies - Natural::ONE));
                }
                let freed = &smaller_parts_total + part;
                if let Some(next) = self.fill_greedily(kept, freed, &(part - Natural::ONE)) {
                    return Some(next);
                }
            }
            smaller_parts_total += part * copies;
        }
        None
    }

    /// Multiplies `function` by the generating function of this rule, as far as `z^total`.
    fn multiply(
        &self,
        function: &mut GeneratingFunction,
        total: &Natural,
        limits: &Limits,
    ) -> Result<(), LimitError> {
        let sides = match self {
            Self::Parts(parts) => {
                function.denominator.extend_from_slice(parts);
                return Ok(());
            }
            Self::Box { largest, most } => [largest, most],
        };
        // Transposing the diagrams exchanges the sides. One that reaches `total` restricts nothing.
        match sides.map(|side| side.as_ref().filter(|&side| side < total)) {
            [None, None] => function.euler_power += 1,
            [Some(side), None] | [None, Some(side)] => {
                function.denominator.extend(one_to(side, limits)?);
            }
            [Some(side), Some(other)] => {
                let long = side.max(other);
                for i in one_to(side.min(other), limits)? {
                    function.numerator.push(long + &i);
                    function.denominator.push(i);
                }
            }
        }
        Ok(())
    }
}

/// The numbers from 1 to `last`, if the limits let them be stored.
fn one_to(last: &Natural, limits: &Limits) -> Result<impl Iterator<Item = Natural>, LimitError> {
    let last = last.to_u64().unwrap_or(u64::MAX);
    let bytes = u128::from(last) * size_of::<Natural>() as u128;
    limits.check_count(Quantity::WorkingBytes, bytes)?;
    Ok((1..=last).map(Natural::from))
}
