//! Lists a sum plus the integer combinations of some directions, which may be endless.
//!
//! Every integer is a sum of different powers of -2 in exactly one way. So every combination is a
//! sum of different *moves* `(-2)^k · direction` in exactly one way. The moves are put in one
//! sequence, and the Gray code runs through its finite subsets with one addition for each.

use std::collections::VecDeque;

use crate::{FormalSum, Integer, LimitError, Natural, Solutions, Z};

impl<'a, G: Clone + Ord + Send + 'a> Solutions<'a, FormalSum<Z, G>> {
    /// Every sum of `origin` and an integer combination of the independent `directions`, once and
    /// after finitely many steps. The directions are drawn only as they are needed.
    ///
    /// ```
    /// use formal_sums::{FormalSum, Solutions, Z};
    ///
    /// let mut direction = Some(FormalSum::from_basis(Z, ['a']));
    /// let directions = Solutions::from_fn(move || Ok(direction.take()));
    /// let line = Solutions::integer_span(Some(FormalSum::zero(Z)), directions);
    /// let multiples: Vec<_> = line.take(4).map(|x| x.unwrap().coefficient(&'a')).collect();
    /// assert_eq!(multiples, [0, 1, -1, -2].map(Into::into));
    /// ```
    pub fn integer_span(origin: Option<FormalSum<Z, G>>, directions: Self) -> Self {
        let Some(mut x) = origin else {
            return Self::from_fn(|| Ok(None));
        };
        let mut moves = Moves {
            directions,
            this_round: VecDeque::new(),
            next_round: VecDeque::new(),
        };
        // For each move so far, what puts it into `x` or takes it out again.
        let mut switches = Vec::new();
        let mut step = Natural::ZERO;
        Self::from_fn(move || {
            if !step.is_zero() {
                let (i, _) = step.remove_factor(&2.into());
                if i == switches.len() {
                    let Some(new) = moves.draw()? else {
                        return Ok(None);
                    };
                    switches.push(new);
                }
                x += &switches[i];
                switches[i] = switches[i].scale(&Integer::from(-1));
            }
            step += Natural::ONE;
            Ok(Some(x.clone()))
        })
    }
}

/// The moves, in rounds. A round has one new direction, and -2 times each move of the round before.
struct Moves<'a, G> {
    directions: Solutions<'a, FormalSum<Z, G>>,
    this_round: VecDeque<FormalSum<Z, G>>,
    next_round: VecDeque<FormalSum<Z, G>>,
}

impl<G: Clone + Ord> Moves<'_, G> {
    fn draw(&mut self) -> Result<Option<FormalSum<Z, G>>, LimitError> {
        if self.this_round.is_empty() {
            self.this_round.extend(self.directions.next().transpose()?);
            self.this_round.append(&mut self.next_round);
        }
        let Some(next) = self.this_round.pop_front() else {
            return Ok(None);
        };
        self.next_round.push_back(next.scale(&Integer::from(-2)));
        Ok(Some(next))
    }
}
