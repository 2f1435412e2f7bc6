//! The class `SolutionSet`, with its docstrings.

use std::sync::Arc;
use std::time::{Duration, Instant};

use fsum_language::{Coefficients, Limits, SolutionSet as _, Witness};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::PyTuple;

use super::bounds::Bounds;
use super::listing::Listing;
use super::set::{self, Borrowed, Set};
use super::shape::{Shape, singly};
use super::{description, intervals};
use crate::coefficients::convert;
use crate::fault::{Fault, Kind, Outcome, exceptions};
use crate::numbers;
use crate::settings::Settings;
use crate::work::{self, Load};

/// A set that took longer to make may hold much, however short its equations are.
const BRIEF_MAKING: Duration = Duration::from_millis(10);
/// After this long, the text of a set is its verdict alone.
const TIME_TO_DESCRIBE: Duration = Duration::from_millis(500);

/// All the solutions of some equations, or all the factorizations of a system, as one value.
///
/// It is true if it has a solution, which is decided when it is made. It has `in`, and iterates
/// lazily, over an infinite set too. With several unknowns, a solution is a dict by name. As for
/// any lazy object, `==` is identity: compare `set(solutions)` or `list(solutions)`.
///
///     >>> quotients = divide(C(2), 2 * C(2))
///     >>> bool(quotients), C(2) in quotients, list(quotients)
///     (True, True, [C2, 2C1])
#[pyclass(frozen, generic, module = "fsum")]
pub(crate) struct SolutionSet {
    made: Made,
    shape: Shape,
    coefficients: Coefficients,
    /// The keywords that it was made with, which hold for each question.
    settings: Settings,
    load: Load,
}

/// A set, with the limit on size that it keeps.
#[derive(Clone)]
struct Made {
    set: Arc<Set>,
    max_terms: usize,
}

impl Made {
    fn under(&self, limits: &Limits) -> Arc<Set> {
        if limits.max_terms() == self.max_terms {
            self.set.clone()
        } else {
            Arc::new(self.set.with_limits(limits))
        }
    }
}

impl SolutionSet {
    pub(super) fn find(
        py: Python<'_>,
        coefficients: Coefficients,
        settings: Settings,
        load: Load,
        question: impl Fn(&Limits) -> Outcome<Set> + Send + 'static,
        shape_of: impl FnOnce(&Set) -> Shape,
    ) -> PyResult<Self> {
        let start = Instant::now();
        let made = work::run(py, settings, load, move |limits| {
            Ok(Made {
                set: Arc::new(question(limits)?),
                max_terms: limits.max_terms(),
            })
        })?;
        let was_brief = start.elapsed() < BRIEF_MAKING;
        Ok(Self {
            shape: shape_of(&made.set),
            made,
            coefficients,
            settings,
            load: if was_brief { load } else { Load::Heavy },
        })
    }

    fn ask<T: Send + 'static>(
        &self,
        py: Python<'_>,
        question: impl Fn(&Set, &Limits) -> Outcome<T> + Send + 'static,
    ) -> PyResult<T> {
        Ok(self.try_ask(py, question)??)
    }

    /// Keeps a fault of the question apart from a signal that interrupts it.
    fn try_ask<T: Send + 'static>(
        &self,
        py: Python<'_>,
        question: impl Fn(&Set, &Limits) -> Outcome<T> + Send + 'static,
    ) -> PyResult<Outcome<T>> {
        let made = self.made.clone();
        work::try_run(py, self.settings, self.load, move |limits| {
            question(&made.under(limits), limits)
        })
    }

    /// The fault of a count, with how many solutions there are at least if that is found.
    fn with_lower_bound(&self, py: Python<'_>, fault: Fault) -> PyResult<Fault> {
        let Ok(Some(bound)) = self.try_ask(py, |set, _| Ok(set.lower_bound_in_words()))? else {
            return Ok(fault);
        };
        Ok(fault.within(format_args!("the count was not found ({bound})")))
    }

    fn list(&self, shape: Shape, list_of: fn(&Set) -> Outcome<Borrowed<'_>>) -> Listing {
        let made = self.made.clone();
        Listing::new(shape, self.settings, self.load, move |limits| {
            set::owned(made.under(limits), list_of)
        })
    }
}

#[pymethods]
impl SolutionSet {
    /// Why there is no solution, in words that can be checked. None if there is one.
    ///
    ///     >>> divide(C(2), C(3)).reason
    ///     'a has 2 states on cycles and b has 3, which is no multiple of it'
    #[getter]
    fn reason(&self) -> Option<String> {
        self.made.set.reason()
    }

    /// The name of the coefficients.
    ///
    ///     >>> divide(C(2), C(6)).semiring
    ///     'N'
    #[getter]
    fn semiring(&self) -> String {
        self.coefficients.to_string()
    }

    /// The names of the unknowns.
    ///
    ///     >>> solve("y + x = C2").unknowns
    ///     ('x', 'y')
    #[getter]
    fn unknowns<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        PyTuple::new(py, self.shape.unknowns())
    }

    /// The exact number of solutions, or `math.inf`. It does not list them.
    ///
    /// If a limit stops a count over N, the error says how many there are at least.
    ///
    ///     >>> divide(C(60), 60 * C(60)).count()
    ///     73155
    ///     >>> solve("C3 x = C3", over="F2").count()
    ///     inf
    fn count(&self, py: Python<'_>) -> PyResult<Py<PyAny>> {
        let finite = self.try_ask(py, |set, limits| {
            let count = set.count()?;
            if count.is_infinite() {
                return Ok(None);
            }
            let Some(number) = count.to_natural(limits.max_bits()) else {
                let message = format!("the count is {count}, which is too long for an int");
                return Err(Fault::new(Kind::Limit, message));
            };
            Ok(Some(number))
        })?;
        match finite {
            Ok(Some(number)) => numbers::int(py, &number.into())?.into_py_any(py),
            Ok(None) => f64::INFINITY.into_py_any(py),
            Err(fault) => Err(self.with_lower_bound(py, fault)?.into()),
        }
    }

    /// One solution, or None if there is none.
    ///
    ///     >>> divide(C(2), C(6)).one()
    ///     C3
    ///     >>> solve("C2 x + 3y = C6 + 6C7").one()
    ///     {'x': C3, 'y': 2C7}
    fn one(&self, py: Python<'_>) -> PyResult<Option<Py<PyAny>>> {
        let solution = self.ask(py, |set, _| Ok(set.solution()?))?;
        solution
            .map(|sums| self.shape.of_sums(py, sums))
            .transpose()
    }

    /// As `one()`, but as text. Over F2, a quotient that is too long to expand stays an expression.
    ///
    ///     >>> divide(C(2), C(6)).one_as_text()
    ///     'C3'
    fn one_as_text(&self, py: Python<'_>) -> PyResult<Option<Py<PyAny>>> {
        let texts = self.ask(py, |set, _| {
            let witness = match set {
                Set::Equations(answer) => answer.witness(None)?,
                Set::Factors(_) => set.solution()?.map(Witness::Expanded),
            };
            Ok(witness.map(|witness| match witness {
                Witness::Expanded(sums) => sums.iter().map(ToString::to_string).collect(),
                Witness::Unexpanded(texts) => texts,
            }))
        })?;
        let to_python = |texts: Vec<String>| self.shape.of_values(py, texts.into_iter());
        texts.map(to_python).transpose()
    }

    /// The solutions that also lie within these bounds, which are those of `solve`.
    ///
    ///     >>> list(solve("C3 x = C3", over="F2").restrict(cycles_dividing=3))
    ///     [C3, C1]
    #[pyo3(signature = (*, cycles_dividing = None, chains_up_to = None, no_cycles = false))]
    fn restrict(
        &self,
        py: Python<'_>,
        cycles_dividing: Option<&Bound<'_, PyAny>>,
        chains_up_to: Option<&Bound<'_, PyAny>>,
        no_cycles: bool,
    ) -> PyResult<Self> {
        let Bounds(bounds) = Bounds::new(cycles_dividing, chains_up_to, no_cycles, false)?;
        let made = self.made.clone();
        let question = move |limits: &Limits| {
            let part = made.under(limits).answer()?.restrict(&bounds)?;
            Ok(Set::Equations(part.into()))
        };
        let coefficients = self.coefficients.clone();
        let shape_of = |_: &Set| self.shape.clone();
        Self::find(
            py,
            coefficients,
            self.settings,
            self.load,
            question,
            shape_of,
        )
    }

    /// Over F2, whether all values within the bounds are solutions.
    ///
    ///     >>> solve("x^4 = x^2", over="F2").is_identity()
    ///     True
    fn is_identity(&self, py: Python<'_>) -> PyResult<bool> {
        self.ask(py, |set, _| {
            let verdict = set.answer()?.is_identity()?;
            verdict.ok_or_else(|| unsupported(r#"identities are decided only with over="F2""#))
        })
    }

    /// All the solutions of a·x = b over F2, as the paper's `Intervals`. None if there are none.
    ///
    ///     >>> solve("(C3 + C5) x = C3 + C15", over="F2").intervals().level(0)
    ///     Interval(lower=C3 + C15, upper=C1 + C5 + C15)
    fn intervals<'py>(&self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyAny>>> {
        if self.made.set.is_empty() {
            return Ok(None);
        }
        let all = self.ask(py, |set, _| {
            let all = set.answer()?.intervals(usize::MAX)?;
            all.ok_or_else(|| unsupported(r#"intervals exist only for a·x = b with over="F2""#))
        })?;
        intervals::to_python(py, &all).map(Some)
    }

    /// For a·x = b over a field or Z, a lazy basis of the differences between solutions.
    ///
    ///     >>> list(divide(C(2), 2 * C(2), over="Z", cycles_dividing=2).directions())
    ///     [2C1 - C2]
    fn directions(&self) -> Listing {
        self.list(Shape::Single, directions_of)
    }

    fn __bool__(&self) -> bool {
        !self.made.set.is_empty()
    }

    fn __iter__(&self) -> Listing {
        self.list(self.shape.clone(), |set| Ok(set.iter()))
    }

    fn __contains__(&self, candidate: &Bound<'_, PyAny>) -> PyResult<bool> {
        let sums = self.shape.to_sums(candidate, &self.coefficients)?;
        let load = self.load.max(Load::of_sums(&sums));
        let made = self.made.clone();
        let coefficients = self.coefficients.clone();
        work::run(candidate.py(), self.settings, load, move |limits| {
            let converted = sums.iter().map(|sum| convert(sum, &coefficients));
            let solution = converted.collect::<Outcome<_>>()?;
            Ok(made.under(limits).contains(solution)?)
        })
    }

    fn __repr__(&self, py: Python<'_>) -> PyResult<String> {
        let verdict = description::verdict(&self.made.set, &self.coefficients);
        let settings = Settings {
            timeout: Some(TIME_TO_DESCRIBE),
            ..self.settings
        };
        let made = self.made.clone();
        let shape = self.shape.clone();
        let details = work::run(py, settings, self.load, move |limits| {
            description::details(&made.under(limits), shape.unknowns(), limits)
        });
        match details {
            Ok(details) => Ok(verdict + &details),
            Err(error) if error.is_instance_of::<exceptions::LimitError>(py) => Ok(verdict),
            Err(error) => Err(error),
        }
    }
}

fn directions_of(set: &Set) -> Outcome<Borrowed<'_>> {
    let Some(directions) = set.answer()?.directions() else {
        let message = "only the solutions of a·x = b over a field or Z have directions";
        return Err(unsupported(message));
    };
    Ok(singly(directions))
}

fn unsupported(message: &str) -> Fault {
    Fault::new(Kind::Unsupported, message)
}
