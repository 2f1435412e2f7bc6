//! Turns `a·x = b` into conditions on one level of `x` at a time (Lemma 3.10, for any prime).
//!
//! Two cycles whose lengths `p` divides multiply to 0. So level by level the equation says
//!
//! ```text
//! a_0·x_0 = b_0,        a_0·x_i + a_i·x_0 = b_i  for i ≥ 1.
//! ```
//!
//! At a point where `a_0` is not 0, this forces `x_0 = b_0/a_0` and `x_i = b_i/a_0 - a_i·b_0/a_0²`.
//! Elsewhere `x_i` is free for `i ≥ 1`, and `a_0·x_i` is 0. Either way `a_0·x_i` is known, which is
//! the one row on `x_i`. What is left is a row on `x_0` alone: `a_i·x_0 = b_i - a_0·x_i`.
//!
//! In this module `1/a_0` is taken to be 0 where `a_0` is.

use formal_sums::{LimitError, PrimeField};
use itertools::{EitherOrBoth, Itertools};
use smallvec::SmallVec;

use super::budget::Budget;
use super::engine::{self, Engine, Levels, Task, USUAL_LEVELS};
use super::rows::{Row, Verdict, decide};
use crate::coefficients::{convert, is_binary};
use crate::cycle::Sum;
use crate::decomposition::{Level, split};

/// Decides `a·x = b` with no bounds. The terms enter an engine once, and the solution leaves it
/// once.
///
/// This and [`rows_of_equation`] bring in every engine. They are never inlined, which lets the
/// crates above use this crate's copy and not compile their own.
#[inline(never)]
pub(super) fn decide_equation<K: PrimeField>(
    a: &Sum<K>,
    b: &Sum<K>,
    budget: &Budget<'_>,
) -> Result<Verdict<Sum<K>>, LimitError> {
    let field = a.ring();
    engine::run(Decide { field }, field, &[a, b], budget)
}

/// The rows of `a·x = b`, as sums. If level 0 alone has no solution, there is only its row.
#[inline(never)]
pub(super) fn rows_of_equation<K: PrimeField>(
    a: &Sum<K>,
    b: &Sum<K>,
    budget: &Budget<'_>,
) -> Result<EquationRows<K>, LimitError> {
    let field = a.ring();
    engine::run(WriteRows { field }, field, &[a, b], budget)
}

/// The rows of `a·x = 0`. There `x_0` is 0 wherever `a_0` is not, so every right side is 0.
pub(super) fn rows_of_kernel<K: PrimeField>(a: &Sum<K>) -> EquationRows<K> {
    let zero = || Sum::zero(a.ring().clone());
    let row = |c| Row { c, r: zero() };
    let mut scalar = vec![row(zero())];
    for level in split(a, &a.ring().characteristic()) {
        if level.index == 0 {
            scalar.clear();
        }
        scalar.push(row(level.value.into_owned()));
    }
    let higher = Vec::new();
    EquationRows { scalar, higher }
}

pub(super) struct EquationRows<K: PrimeField> {
    /// The rows on `x_0`. The first is `a_0·x_0 = b_0`.
    pub(super) scalar: Vec<Row<Sum<K>>>,
    /// What `a_0·x_i` must be, for each level `i ≥ 1` of `a` or `b`, rising.
    pub(super) higher: Vec<Level<Sum<K>>>,
}

impl<K: PrimeField> EquationRows<K> {
    /// What `a_0·x_i` must be, if `i` is one of the higher levels.
    pub(super) fn right_side(&self, i: usize) -> Option<&Sum<K>> {
        let place = self.higher.binary_search_by_key(&i, |level| level.index);
        Some(&self.higher[place.ok()?].value)
    }
}

/// Takes the two sides of an equation.
struct Decide<'a, K> {
    field: &'a K,
}

impl<K: PrimeField> Task for Decide<'_, K> {
    type Output = Verdict<Sum<K>>;

    fn run<E: Engine>(
        self,
        engine: &E,
        sides: impl Iterator<Item = Levels<E::Function>>,
    ) -> Result<Self::Output, LimitError> {
        let Uncoupled { scalar, forced } = uncouple(engine, sides)?;
        let x_0 = match decide(engine, &scalar)? {
            Verdict::Solved(x_0) => x_0,
            Verdict::Solvable => return Ok(Verdict::Solvable),
            Verdict::Fails(point) => return Ok(Verdict::Fails(point)),
        };
        let mut levels = forced;
        levels.push(Level::new(0, x_0));
        Ok(match engine.to_sum(levels) {
            Ok(x) => Verdict::Solved(convert(x, self.field)),
            // A solution that is too large is no reason to withhold the verdict.
            Err(_) => Verdict::Solvable,
        })
    }
}

/// Takes the two sides of an equation.
struct WriteRows<'a, K> {
    field: &'a K,
}

impl<K: PrimeField> Task for WriteRows<'_, K> {
    type Output = EquationRows<K>;

    fn run<E: Engine>(
        self,
        engine: &E,
        sides: impl Iterator<Item = Levels<E::Function>>,
    ) -> Result<Self::Output, LimitError> {
        let uncoupled = uncouple(engine, sides)?;
        let a_0 = &uncoupled.scalar[0].c;
        let mut higher = Vec::new();
        for x_i in &uncoupled.forced {
            let product = engine.mul(a_0, &x_i.value)?;
            higher.push(Level::new(x_i.index, engine.export(product, self.field)?));
        }
        let mut scalar = Vec::new();
        for row in uncoupled.scalar {
            let c = engine.export(row.c, self.field)?;
            let r = engine.export(row.r, self.field)?;
            scalar.push(Row { c, r });
        }
        Ok(EquationRows { scalar, higher })
    }
}

struct Uncoupled<F> {
    /// The rows on `x_0`: modulo 2, the paper's pairs `(a_i, l_i)`.
    scalar: SmallVec<Row<F>, USUAL_LEVELS>,
    /// What `x_i` must be where `a_0` is not 0, for `i ≥ 1`: modulo 2, the paper's `λ_i`.
    forced: Levels<F>,
}

/// Applies the formulas above. If level 0 alone has no solution, this goes no further.
fn uncouple<E: Engine>(
    engine: &E,
    sides: impl Iterator<Item = Levels<E::Function>>,
) -> Result<Uncoupled<E::Function>, LimitError> {
    let mut levels = side_by_side(engine, sides).peekable();
    let first = match levels.next_if(|level| level.index == 0) {
        Some(level) => level.value,
        None => Row {
            c: engine.zero(),
            r: engine.zero(),
        },
    };
    let level_0 = LevelZero::new(engine, &first)?;
    let is_solvable = level_0.reaches(&first.r)?;
    let mut scalar = SmallVec::from([first]);
    let mut forced = Levels::new();
    if !is_solvable || levels.peek().is_none() {
        return Ok(Uncoupled { scalar, forced });
    }

    let b_0_over_square = level_0.b_0_over_square()?;
    for level in levels {
        let Row { c: a_i, r: b_i } = &level.value;
        let b_i_over_a_0 = engine.mul(&level_0.reciprocal, b_i)?;
        let x_i = engine.sub(&b_i_over_a_0, &engine.mul(a_i, &b_0_over_square)?);
        let r = engine.sub(b_i, &level_0.a_0_times(&x_i, &level.value)?);
        scalar.push(Row { r, ..level.value });
        forced.push(Level::new(level.index, x_i));
    }
    Ok(Uncoupled { scalar, forced })
}

/// The factors that all levels share. They are found once, so that no product has three long
/// factors. Modulo 2 every function is its own reciprocal and its own square, which saves most of
/// the other products too.
struct LevelZero<'a, E: Engine> {
    engine: &'a E,
    /// `1/a_0`.
    reciprocal: E::Function,
    /// `a_0/a_0`: 1 where `a_0` is not 0, and 0 elsewhere.
    support: E::Function,
    /// `b_0/a_0`.
    quotient: E::Function,
}

impl<'a, E: Engine> LevelZero<'a, E> {
    /// From the row `a_0·x_0 = b_0`.
    fn new(engine: &'a E, row: &Row<E::Function>) -> Result<Self, LimitError> {
        let reciprocal = engine.reciprocal(&row.c)?;
        Ok(Self {
            engine,
            support: engine.mul(&reciprocal, &row.c)?,
            quotient: engine.mul(&reciprocal, &row.r)?,
            reciprocal,
        })
    }

    /// Whether `b_0` is 0 wherever `a_0` is.
    fn reaches(&self, b_0: &E::Function) -> Result<bool, LimitError> {
        let engine = self.engine;
        let missed = if is_binary(engine.field()) {
            engine.sub(b_0, &self.quotient)
        } else {
            engine.sub(b_0, &engine.mul(&self.support, b_0)?)
        };
        Ok(engine.is_zero(&missed))
    }

    /// `b_0/a_0²`.
    fn b_0_over_square(&self) -> Result<E::Function, LimitError> {
        if is_binary(self.engine.field()) {
            return Ok(self.quotient.clone());
        }
        self.engine.mul(&self.reciprocal, &self.quotient)
    }

    /// `a_0·x_i`, for the `x_i` that the pair `(a_i, b_i)` forces.
    fn a_0_times(
        &self,
        x_i: &E::Function,
        Row { c: a_i, r: b_i }: &Row<E::Function>,
    ) -> Result<E::Function, LimitError> {
        let engine = self.engine;
        if is_binary(engine.field()) {
            return Ok(x_i.clone());
        }
        let b_i_on_support = engine.mul(&self.support, b_i)?;
        Ok(engine.sub(&b_i_on_support, &engine.mul(a_i, &self.quotient)?))
    }
}

/// The pair `(a_i, b_i)` for each level that either has, rising. It is kept as `(c, r)`, though
/// only on level 0 is it a row as it stands.
fn side_by_side<E: Engine>(
    engine: &E,
    mut sides: impl Iterator<Item = Levels<E::Function>>,
) -> impl Iterator<Item = Level<Row<E::Function>>> {
    let of_a = sides.next().expect("an equation has a left side");
    let of_b = sides.next().expect("an equation has a right side");
    let merged = of_a
        .into_iter()
        .merge_join_by(of_b, |a_i, b_j| a_i.index.cmp(&b_j.index));
    merged.map(|levels| {
        let (index, c, r) = match levels {
            EitherOrBoth::Both(a_i, b_i) => (a_i.index, a_i.value, b_i.value),
            EitherOrBoth::Left(a_i) => (a_i.index, a_i.value, engine.zero()),
            EitherOrBoth::Right(b_i) => (b_i.index, engine.zero(), b_i.value),
        };
        Level::new(index, Row { c, r })
    })
}
