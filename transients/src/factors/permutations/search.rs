//! A depth-first search for the weights of both factors, under one anchor.
//!
//! It works at the point that the fewest open keys divide. It asks of each of those keys whether it
//! is present, and then what the values are. The answers to a question exclude each other and leave
//! nothing out.
//!
//! To list unordered pairs, it keeps track of whether the answers so far treat `x` and `y` alike.
//! While they do, the case is *mirrored*: it holds `[y, x]` with each `[x, y]`. So of two answers
//! that are mirror images, only one is followed.

use formal_sums::{LimitError, Natural};

use super::anchors::Anchor;
use super::draft::{Draft, Halt, Mark, SIDES, Side};
use super::keys::Key;
use super::leftovers::{Leftovers, check_solvable};
use super::primes::Primes;
use super::target::{Point, Target};
use super::values::Values;

/// A long list of values is put off for up to this many questions about other keys. A few answers
/// often force all the keys, and then gcds give the values. If not, each repeats the list.
const MOST_DETOURS: usize = 6;

/// Rising keys, each with its weight.
pub(super) type Weights = Vec<(Natural, Natural)>;

#[derive(Clone, Copy, PartialEq)]
enum Presence {
    Absent,
    Present,
    NotAsked,
}

use Presence::{Absent, NotAsked, Present};

/// The answers about a key. Absence comes first, as it leaves less to factor.
const IN_X: &[[Presence; 2]] = &[[Absent, NotAsked], [Present, NotAsked]];
const IN_Y: &[[Presence; 2]] = &[[NotAsked, Absent], [NotAsked, Present]];
const MIRRORED: &[[Presence; 2]] = &[[Absent, Absent], [Present, Absent], [Present, Present]];

/// A question, with the answers that are still to be tried.
enum Question {
    Presence(Key, std::slice::Iter<'static, [Presence; 2]>),
    Values(Box<Values>),
    Leftovers(Leftovers),
}

enum Answer {
    Presence(Key, [Presence; 2]),
    Values(Point, [Natural; 2]),
    Rises(Side, Vec<(Key, Natural)>),
}

/// What the search knows of the way to a case.
#[derive(Clone, Copy)]
struct Path {
    is_mirrored: bool,
    detours: usize,
}

/// A question, and the case in which it was put.
struct Branching {
    question: Question,
    mark: Mark,
    path: Path,
}

pub(super) struct Search {
    draft: Draft,
    path: Path,
    branchings: Vec<Branching>,
    /// Whether the draft is a case that has not been looked at.
    is_fresh: bool,
}

impl Search {
    /// `None` if the anchor is refuted at once.
    pub(super) fn new(target: &Target, anchor: &Anchor) -> Result<Option<Self>, LimitError> {
        let draft = unless_refuted(Draft::new(target, anchor))?;
        Ok(draft.map(|draft| Self {
            draft,
            path: Path {
                is_mirrored: target.is_unordered() && anchor.least[0] == anchor.least[1],
                detours: 0,
            },
            branchings: Vec::new(),
            is_fresh: true,
        }))
    }

    pub(super) fn next(
        &mut self,
        target: &Target,
        primes: &mut Primes,
    ) -> Result<Option<[Weights; 2]>, LimitError> {
        while self.is_fresh || self.enter_next_case(target, primes)? {
            self.is_fresh = false;
            let Some(question) = unless_refuted(self.next_question(target))? else {
                continue;
            };
            if let Some(question) = question {
                self.branchings.push(Branching {
                    question,
                    mark: self.draft.mark(),
                    path: self.path,
                });
            } else if let Some(weights) = self.wanted_weights(target) {
                return Ok(Some(weights));
            }
        }
        Ok(None)
    }

    /// Follows the next answer that is not refuted at once. It is `false` if none is left.
    fn enter_next_case(
        &mut self,
        target: &Target,
        primes: &mut Primes,
    ) -> Result<bool, LimitError> {
        while let Some(branching) = self.branchings.last_mut() {
            let Some(answer) = branching.question.next_answer(target, primes)? else {
                self.branchings.pop();
                continue;
            };
            self.draft.go_back_to(branching.mark);
            self.path = branching.path;
            if unless_refuted(self.follow(answer, target))?.is_some() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn follow(&mut self, answer: Answer, target: &Target) -> Result<(), Halt> {
        match answer {
            Answer::Presence(key, presence) => {
                self.path.is_mirrored &= presence[0] == presence[1];
                for side in SIDES {
                    match presence[side] {
                        Absent => self.draft.exclude(side, key, target)?,
                        Present => self.draft.include(side, key, target)?,
                        NotAsked => {}
                    }
                }
            }
            Answer::Values(point, values) => {
                if self.path.is_mirrored && values[0] > values[1] {
                    return Err(Halt::Refuted);
                }
                self.path.is_mirrored &= values[0] == values[1];
                self.draft.set_values(point, values, target)?;
            }
            // These are the last answers, and `wanted_weights` drops their mirror images.
            Answer::Rises(side, rises) => {
                for (key, rise) in rises {
                    self.draft.finish(side, key, rise, target)?;
                }
            }
        }
        self.draft.deduce(target)
    }

    /// `None` if all the weights are final.
    fn next_question(&mut self, target: &Target) -> Result<Option<Question>, Halt> {
        while let Some(point) = self.easiest_point(target) {
            if let Some(question) = self.about_a_key_at(point) {
                return Ok(Some(question));
            }
            let values = Values::new(&self.draft, point, target)?;
            check_solvable(&self.draft, target)?;
            if values.is_long() {
                let mark = self.draft.mark();
                self.draft.include_needed_keys(target)?;
                if self.draft.has_changed_since(mark) {
                    continue;
                }
                if self.path.detours < MOST_DETOURS
                    && let Some(question) = self.about_a_key_at(target.top())
                {
                    self.path.detours += 1;
                    return Ok(Some(question));
                }
            }
            return Ok(Some(Question::Values(Box::new(values))));
        }
        self.about_leftovers(target)
    }

    /// Of the points that lack values or have undecided keys, the one with the fewest open keys.
    fn easiest_point(&self, target: &Target) -> Option<Point> {
        let [x, y] = &self.draft.factors;
        let is_unsettled = |&point: &Point| {
            let undecided = x.tallies[point].undecided + y.tallies[point].undecided;
            undecided > 0 || !self.draft.has_values(point)
        };
        let unsettled = (0..target.top()).filter(is_unsettled);
        unsettled.min_by_key(|&point| x.tallies[point].open + y.tallies[point].open)
    }

    /// Whether the shortest undecided key that divides the point is present.
    fn about_a_key_at(&self, point: Point) -> Option<Question> {
        let [x, y] = &self.draft.factors;
        let mut dividing = self.draft.keys.dividing[point].iter().copied();
        let key = dividing.find(|&key| x.is_undecided(key) || y.is_undecided(key))?;
        let answers = if self.path.is_mirrored {
            MIRRORED
        } else if x.is_undecided(key) {
            IN_X
        } else {
            IN_Y
        };
        Some(Question::Presence(key, answers.iter()))
    }

    /// Both systems are set up, so that one is not listed in vain when the other has no solution.
    fn about_leftovers(&self, target: &Target) -> Result<Option<Question>, Halt> {
        let mut question = None;
        for side in SIDES {
            if self.draft.factors[side].tallies[target.top()].open > 0 {
                let leftovers = Leftovers::new(&self.draft, side, target)?;
                question = Some(Question::Leftovers(leftovers));
            }
        }
        Ok(question)
    }

    /// The final weights, unless they are a mirror image, or a factor is C1 and no size is given.
    fn wanted_weights(&self, target: &Target) -> Option<[Weights; 2]> {
        let [x, y] = &self.draft.factors;
        let has_unit = [x, y]
            .iter()
            .any(|factor| factor.tallies[target.top()].least.is_one());
        let is_mirror_image = self.path.is_mirrored && x.weights > y.weights;
        if is_mirror_image || (has_unit && target.is_unordered()) {
            return None;
        }
        Some([x, y].map(|factor| {
            let lengths = self.draft.keys.lengths.iter().cloned();
            let weights = lengths.zip(factor.weights.iter().cloned());
            weights.filter(|(_, weight)| !weight.is_zero()).collect()
        }))
    }
}

impl Question {
    fn next_answer(
        &mut self,
        target: &Target,
        primes: &mut Primes,
    ) -> Result<Option<Answer>, LimitError> {
        Ok(match self {
            Self::Presence(key, answers) => {
                let presence = answers.next();
                presence.map(|&presence| Answer::Presence(*key, presence))
            }
            Self::Values(values) => {
                let pair = values.next(target, primes)?;
                pair.map(|pair| Answer::Values(values.point, pair))
            }
            Self::Leftovers(leftovers) => {
                let rises = leftovers.next()?;
                rises.map(|rises| Answer::Rises(leftovers.side, rises))
            }
        })
    }
}

fn unless_refuted<T>(outcome: Result<T, Halt>) -> Result<Option<T>, LimitError> {
    match outcome {
        Ok(value) => Ok(Some(value)),
        Err(Halt::Refuted) => Ok(None),
        Err(Halt::Limit(limit)) => Err(limit),
    }
}
