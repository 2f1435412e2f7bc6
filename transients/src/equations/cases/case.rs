//! Values for some unknowns, and what is left to ask of the others.

use std::collections::BTreeSet;

use formal_sums::{LimitError, Limits, N, Natural};

use crate::bounds::Bounds;
use crate::equations::in_numbers::greatest_size;
use crate::natural::{Cancelled, Term, power_or_more, states};
use crate::systems::{System, has_no_arrow, lone_state};

/// What all the cases of one question share.
#[derive(Clone)]
pub(super) struct Setting {
    pub(super) bounds: Bounds,
    pub(super) limits: Limits,
}

impl Setting {
    /// It starts the clock, so that all the sets on the way share one timeout.
    pub(super) fn new(bounds: &Bounds, limits: &Limits) -> Self {
        Self {
            bounds: bounds.clone(),
            limits: limits.renewed(),
        }
    }
}

/// An unknown, and a value for it.
pub(super) type Assignment = (usize, System);

#[derive(Clone, Debug)]
pub(super) struct Case {
    /// For each unknown. No equation has an unknown that has a value.
    values: Vec<Option<System>>,
    pub(super) equations: Vec<Cancelled>,
    /// Values that belong to other cases.
    pub(super) excluded: Vec<Assignment>,
}

impl Case {
    /// The case of all solutions. As for each case below, `None` means that it plainly has none.
    pub(super) fn whole(
        equations: &[Cancelled],
        unknowns: usize,
        setting: &Setting,
    ) -> Result<Option<Self>, LimitError> {
        // So nothing depends on the order in which they were given.
        let mut equations = equations.to_vec();
        equations.sort_by_cached_key(written_out);
        let case = Self {
            values: vec![None; unknowns],
            equations,
            excluded: Vec::new(),
        };
        if setting.bounds.admits_cycles() || setting.bounds.admits_chains() {
            return case.tidied(setting);
        }
        let zeros = (0..unknowns).map(|unknown| (unknown, System::zero(N)));
        case.with_values(zeros.collect(), setting)
    }

    /// Those that have no value.
    pub(super) fn open_unknowns(&self) -> impl Iterator<Item = usize> {
        (0..self.values.len()).filter(|&unknown| self.values[unknown].is_none())
    }

    /// If no unknown is open.
    pub(super) fn into_values(self) -> Vec<System> {
        self.values.into_iter().flatten().collect()
    }

    /// The same values and exclusions, with other equations.
    pub(super) fn with_equations(&self, equations: Vec<Cancelled>) -> Self {
        Self {
            values: self.values.clone(),
            equations,
            excluded: self.excluded.clone(),
        }
    }

    /// The equations, in the least groups that share no unknown.
    pub(super) fn groups(&self) -> Vec<Vec<Cancelled>> {
        let mut groups: Vec<(BTreeSet<usize>, Vec<Cancelled>)> = Vec::new();
        for equation in &self.equations {
            let mut unknowns: BTreeSet<usize> = equation.unknowns().collect();
            let mut equations = vec![equation.clone()];
            for (their_unknowns, theirs) in std::mem::take(&mut groups) {
                if their_unknowns.is_disjoint(&unknowns) {
                    groups.push((their_unknowns, theirs));
                } else {
                    unknowns.extend(their_unknowns);
                    equations.extend(theirs);
                }
            }
            groups.push((unknowns, equations));
        }
        groups.into_iter().map(|(_, equations)| equations).collect()
    }

    /// Gives values to open unknowns, and tidies.
    pub(super) fn with_values(
        mut self,
        values: Vec<Assignment>,
        setting: &Setting,
    ) -> Result<Option<Self>, LimitError> {
        for assignment in values {
            if !self.allows(&assignment, setting) {
                return Ok(None);
            }
            self.assign(assignment, &setting.limits)?;
        }
        self.tidied(setting)
    }

    /// Drops the equations that hold, takes the value from each that reads `x = b`, and puts in the
    /// sizes that are known.
    pub(super) fn tidied(mut self, setting: &Setting) -> Result<Option<Self>, LimitError> {
        loop {
            setting.limits.tick(1)?;
            if self
                .equations
                .iter()
                .any(|equation| equation.unmatched().is_some())
            {
                return Ok(None);
            }
            self.equations.retain(|equation| !equation.always_holds());
            let Some(place) = self.equations.iter().position(gives_a_value) else {
                let Some((place, unknown)) = self.useful_size() else {
                    return Ok(Some(self));
                };
                let Some(size) = greatest_size(&self.equations[place], &setting.limits)? else {
                    return Ok(None);
                };
                self.put_in_size(place, (unknown, lone_state().scale(&size)), &setting.limits)?;
                continue;
            };
            let equation = self.equations.remove(place);
            let (unknown, _) = equation.terms[0].powers[0];
            let assignment = (unknown, equation.b);
            if !self.allows(&assignment, setting) {
                return Ok(None);
            }
            self.assign(assignment, &setting.limits)?;
        }
    }

    /// The place of an equation `P(x) = b`, and its unknown, if another equation has a term that
    /// sees only the size of `x`.
    fn useful_size(&self) -> Option<(usize, usize)> {
        for (other, equation) in self.equations.iter().enumerate() {
            let terms = equation.all_terms().filter(|term| sees_only_sizes(term));
            for unknown in terms.flat_map(Term::unknowns) {
                let fixes_size = |&place: &usize| {
                    let source: &Cancelled = &self.equations[place];
                    source.has_constant_side() && source.only_unknown() == Some(unknown)
                };
                let mut places = (0..self.equations.len()).filter(|&place| place != other);
                if let Some(place) = places.find(fixes_size) {
                    return Some((place, unknown));
                }
            }
        }
        None
    }

    /// Where only its size matters, any system of that size may stand for an unknown. The equation
    /// that gives the size stays as it is.
    fn put_in_size(
        &mut self,
        source: usize,
        stand_in: Assignment,
        limits: &Limits,
    ) -> Result<(), LimitError> {
        for (place, equation) in std::mem::take(&mut self.equations).into_iter().enumerate() {
            self.equations.push(match place == source {
                true => equation,
                false => substituted(equation, &stand_in, sees_only_sizes, limits)?,
            });
        }
        Ok(())
    }

    fn allows(&self, assignment: &Assignment, setting: &Setting) -> bool {
        let (_, value) = assignment;
        setting.bounds.admits_system(value) && !self.excluded.contains(assignment)
    }

    fn assign(&mut self, assignment: Assignment, limits: &Limits) -> Result<(), LimitError> {
        for equation in std::mem::take(&mut self.equations) {
            self.equations
                .push(substituted(equation, &assignment, |_| true, limits)?);
        }
        let (unknown, value) = assignment;
        self.excluded.retain(|(other, _)| *other != unknown);
        self.values[unknown] = Some(value);
        Ok(())
    }
}

/// All that an equation says, in a form that has an order.
fn written_out(equation: &Cancelled) -> impl Ord + use<> {
    let term = |term: Term| (term.powers, Vec::from_iter(term.coefficient));
    let sides = equation.clone().into_sides();
    sides.map(|side| Vec::from_iter(side.into_iter().map(term)))
}

/// Whether it reads `x = b`.
fn gives_a_value(equation: &Cancelled) -> bool {
    equation.is_linear() && matches!(&equation.terms[..], [term] if term.coefficient.is_one())
}

/// A product with no arrow is given by its size.
fn sees_only_sizes(term: &Term) -> bool {
    has_no_arrow(&term.coefficient)
}

/// With the value in the terms that `is_chosen`.
fn substituted(
    equation: Cancelled,
    (unknown, value): &Assignment,
    is_chosen: fn(&Term) -> bool,
    limits: &Limits,
) -> Result<Cancelled, LimitError> {
    if !equation.all_terms().any(|term| term.has(*unknown)) {
        return Ok(equation);
    }
    let room = equation.has_constant_side().then(|| states(&equation.b));
    let mut sides = equation.into_sides();
    for term in sides.iter_mut().flatten().filter(|term| is_chosen(term)) {
        substitute(term, *unknown, value, room.as_ref(), limits)?;
    }
    let [left, right] = sides;
    Ok(Cancelled::between(left, right))
}

/// `room` is the size of the other side, if that is constant.
fn substitute(
    term: &mut Term,
    unknown: usize,
    value: &System,
    room: Option<&Natural>,
    limits: &Limits,
) -> Result<(), LimitError> {
    let Some(place) = term.unknowns().position(|other| other == unknown) else {
        return Ok(());
    };
    let (_, exponent) = term.powers.remove(place);
    if let Some(room) = room
        && states(&term.coefficient) * power_or_more(&states(value), &exponent, room) > *room
    {
        // The rest of the term must be 0. Any coefficient that is too large says that.
        term.coefficient = System::one(N).scale(&(room + Natural::ONE));
        return Ok(());
    }
    let power = value.try_pow(&exponent, limits)?;
    term.coefficient = term.coefficient.try_mul(&power, limits)?;
    Ok(())
}
