//! Runs the steps of a program on a stack of polynomials.

use std::collections::BTreeMap;

use formal_sums::{LimitError, Limits, Monomial, Natural, Unital};
use fsum_injective::chains::atoms::atom;
use fsum_injective::cycles::{CycleSum, Idempotent, Idempotents, levels};
use fsum_transformations::Component;

use super::polynomial::{Polynomial, Term, check_factors};
use super::program::{Operation, Program};
use super::token::Operand;
use super::value::Value;
use crate::coefficients::Coefficients;
use crate::error::{Error, Mistake, Place};
use crate::scope::Scope;
use crate::sum::{Size, Sum};

/// The stack has room for this many of the longest sums: two operands and a result.
const SUMS_ON_STACK: u128 = 3;
/// Summands wait to be added up until they fill the room of this many of the longest sums.
const SUMS_WAITING: u128 = 2;
/// Whatever the limits, the stack may hold this much. Each number in a text takes a few terms.
const SPARE: Size = Size {
    terms: 1 << 16,
    bits: 1 << 24,
};
/// The clock is read after this many steps, and after each that makes a long value.
const STEPS_PER_TICK: usize = 256;
const LONG_VALUE_TERMS: u128 = 1 << 12;
/// Where no solver takes it, a higher power of an unknown is refused and not expanded.
const HIGHEST_EXPONENT: u64 = 64;

/// The value of an expression, or of one side of an equation.
pub(crate) struct Side {
    pub(crate) polynomial: Polynomial,
    /// Whether it is written with a chain, even one that cancels.
    pub(crate) has_chain: bool,
}

pub(crate) struct Evaluator<'a> {
    scope: &'a Scope,
    coefficients: &'a Coefficients,
    /// Sorted. The place of an unknown is its number.
    unknowns: &'a [String],
    limits: &'a Limits,
    stack: Vec<Value>,
    /// The size of all that is on the stack.
    size: Size,
}

impl<'a> Evaluator<'a> {
    pub(crate) fn new(scope: &'a Scope, unknowns: &'a [String], limits: &'a Limits) -> Self {
        Self {
            scope,
            coefficients: &scope.coefficients,
            unknowns,
            limits,
            stack: Vec::new(),
            size: Size::default(),
        }
    }

    /// One side for an expression, and two for an equation.
    pub(crate) fn run(mut self, program: &Program) -> Result<Vec<Side>, Error> {
        for (i, step) in program.steps.iter().enumerate() {
            let place = Place {
                text: &program.text,
                span: step.span.clone(),
            };
            let value = self.apply(&step.operation, &place)?;
            // A sum is only noted here, so it is quick however long it is.
            let was_slow =
                value.size.terms > LONG_VALUE_TERMS && !matches!(step.operation, Operation::Add);
            self.push(value)?;
            if was_slow || (i + 1) % STEPS_PER_TICK == 0 {
                self.limits.tick(STEPS_PER_TICK as u64)?;
            }
        }
        let mut sides = Vec::new();
        for value in self.stack {
            let has_chain = value.has_chain;
            let polynomial = value.total(self.limits)?;
            sides.push(Side {
                polynomial,
                has_chain,
            });
        }
        Ok(sides)
    }

    fn push(&mut self, value: Value) -> Result<(), LimitError> {
        self.size = self.size + value.size;
        self.stack.push(value);
        self.size.beyond(SPARE).check(SUMS_ON_STACK, self.limits)
    }

    fn pop(&mut self) -> Value {
        let value = self
            .stack
            .pop()
            .expect("the parser gives each step its operands");
        self.size = self.size - value.size;
        value
    }

    /// The last `count` values, in the order in which they are written.
    fn pop_many(&mut self, count: usize) -> Vec<Value> {
        let mut values = Vec::with_capacity(count);
        for _ in 0..count {
            values.push(self.pop());
        }
        values.reverse();
        values
    }

    /// Takes the operands of a step from the stack, and gives its value.
    fn apply(&mut self, operation: &Operation, place: &Place<'_>) -> Result<Value, Error> {
        if operation.requires_f2() && *self.coefficients != Coefficients::F2 {
            return Err(place.mistake(Mistake::RequiresF2));
        }
        match operation {
            Operation::Push(operand) => self.operand(operand, place),
            Operation::Add => Ok(self.add()?),
            Operation::Negate => self.negate(place),
            Operation::Multiply { factors } => Ok(self.multiply(*factors)?),
            Operation::Power(exponent) => self.power(exponent, place),
            Operation::Join { operands } => self.join(*operands, place),
            Operation::Meet => self.meet(place),
            Operation::Complement => self.complement(place),
            Operation::Periodic => {
                let argument = self.pop();
                Ok(Value::constant(self.known(argument, place)?.periodic()))
            }
            Operation::Support => {
                let argument = self.pop();
                let a = self.cycles(argument, place)?;
                Ok(value_of(levels::support(&a, self.limits)?))
            }
            Operation::Level(i) => {
                let argument = self.pop();
                let a = self.cycles(argument, place)?;
                // No length that fits in memory has a level past `usize::MAX`.
                Ok(value_of(levels::level(
                    &a,
                    i.to_usize().unwrap_or(usize::MAX),
                )))
            }
        }
    }

    fn operand(&self, operand: &Operand, place: &Place<'_>) -> Result<Value, Error> {
        let term = |g: Component, copies: &Natural| Sum::term(g, copies, self.coefficients);
        match operand {
            Operand::Number(n) => Ok(Value::constant(term(Component::unit(), n))),
            Operand::Component(g) => Ok(Value::constant(term(g.clone(), &Natural::ONE))),
            Operand::Map(map) => Ok(Value::constant(Sum::new(
                &map.components(),
                self.coefficients,
            ))),
            Operand::ChainAtom(index) => Ok(Value::constant(Sum::of_injective(atom(index)))),
            Operand::Name(name) => match self.scope.value(name) {
                Some(sum) => Ok(Value::shared(sum)),
                None => Err(place.mistake(Mistake::Name)),
            },
            Operand::Unknown(name) => {
                let Ok(number) = self.unknowns.binary_search(name) else {
                    return Err(place.mistake(Mistake::Unknown));
                };
                let unknown = Term {
                    monomial: Monomial::power(number, 1),
                    sum: term(Component::unit(), &Natural::ONE),
                };
                Ok(Value::new(vec![unknown], false))
            }
        }
    }

    fn add(&mut self) -> Result<Value, LimitError> {
        let right = self.pop();
        let left = self.pop();
        let sum = left.plus(right);
        if sum.size.check(SUMS_WAITING, self.limits).is_ok() {
            return Ok(sum);
        }
        let has_chain = sum.has_chain;
        Ok(Value::new(sum.total(self.limits)?.into_terms(), has_chain))
    }

    fn negate(&mut self, place: &Place<'_>) -> Result<Value, Error> {
        // Asked of the coefficients, as a value with no terms would let `-0` pass.
        match self.pop().negated() {
            Some(negative) if self.coefficients.has_negatives() => Ok(negative),
            _ => Err(place.mistake(Mistake::Negative)),
        }
    }

    /// Multiplies the two shortest factors first: a zero spreads at once, and a blow-up shows
    /// early.
    fn multiply(&mut self, count: usize) -> Result<Value, LimitError> {
        let mut has_chain = false;
        // By length, and then by place in the text.
        let mut factors = BTreeMap::new();
        for (place, value) in self.pop_many(count).into_iter().enumerate() {
            has_chain |= value.has_chain;
            let factor = value.total(self.limits)?;
            factors.insert((factor.len(), place), factor);
        }
        // A product of two is one step, which has its own checks.
        if count > 2 {
            check_factors(factors.values(), self.coefficients, self.limits)?;
        }
        loop {
            let ((_, place), shortest) = factors.pop_first().expect("a product has a factor");
            let Some((_, next)) = factors.pop_first() else {
                return Ok(Value::new(shortest.into_terms(), has_chain));
            };
            let product = shortest.times(&next, self.coefficients, self.limits)?;
            factors.insert((product.len(), place), product);
        }
    }

    fn power(&mut self, exponent: &Natural, place: &Place<'_>) -> Result<Value, Error> {
        let value = self.pop();
        let has_chain = value.has_chain;
        let base = value.total(self.limits)?;
        let is_expanded = !base.is_constant() && !base.has_few_powers(self.coefficients);
        let is_solved = *self.coefficients == Coefficients::N;
        if is_expanded && !is_solved && *exponent > HIGHEST_EXPONENT.into() {
            let message = "equations that are not linear are solved only over N, and over F2 in \
                cycles and chains";
            return Err(place.error(message));
        }
        let power = base.power(exponent, self.coefficients, self.limits)?;
        Ok(Value::new(power.into_terms(), has_chain))
    }

    fn join(&mut self, count: usize, place: &Place<'_>) -> Result<Value, Error> {
        let mut idempotents = Vec::new();
        for value in self.pop_many(count) {
            idempotents.push(self.idempotent(value, "| joins idempotents", place)?);
        }
        Ok(value_of(Idempotents.join_all(idempotents, self.limits)?))
    }

    /// `e ∧ f = e·f`.
    fn meet(&mut self, place: &Place<'_>) -> Result<Value, Error> {
        for value in self.pop_many(2) {
            let e = self.idempotent(value, "a meet takes idempotents", place)?;
            self.push(value_of(e))?;
        }
        Ok(self.multiply(2)?)
    }

    /// `¬e = C1 + e`.
    fn complement(&mut self, place: &Place<'_>) -> Result<Value, Error> {
        let value = self.pop();
        let e = self.idempotent(value, "a complement takes idempotents", place)?;
        let one = Sum::term(Component::unit(), &Natural::ONE, self.coefficients);
        Ok(value_of(e).plus(Value::constant(one)))
    }

    /// An operand in the Boolean algebra. `rule` starts the message for any other sum of cycles.
    fn idempotent(&self, value: Value, rule: &str, place: &Place<'_>) -> Result<Idempotent, Error> {
        let e = Idempotent::new(self.cycles(value, place)?);
        e.ok_or_else(|| place.error(&format!("{rule}: sums of odd cycles")))
    }

    /// The argument of a function, which may have no unknown.
    fn known(&self, value: Value, place: &Place<'_>) -> Result<Sum, Error> {
        let polynomial = value.total(self.limits)?;
        if !polynomial.is_constant() {
            return Err(place.error("this cannot take an unknown"));
        }
        Ok(polynomial.constant(self.coefficients))
    }

    fn cycles(&self, value: Value, place: &Place<'_>) -> Result<CycleSum, Error> {
        let cycles = self.known(value, place)?.to_binary_cycles();
        cycles.ok_or_else(|| place.error("this is defined for sums of cycles over F2"))
    }
}

fn value_of(e: Idempotent) -> Value {
    Value::constant(Sum::of_injective(CycleSum::from(e)))
}
