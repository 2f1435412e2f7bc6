//! The methods of `System`, with their docstrings. PyO3 wants them in one block.

use fsum_language::{Sum, theory};
use pyo3::basic::CompareOp;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyList, PyString, PyType};

use super::arithmetic::{self, JOIN, MULTIPLY, SUBTRACT, SUBTRACT_FROM};
use super::{Images, LoadedNetwork, System, comparison, display, explicit, sources, text};
use crate::allocation::LongText;
use crate::settings::Settings;
use crate::solutions::{self, SolutionSet};
use crate::{coefficients, numbers, work};

/// The arguments of `System._restore`, which are the stored format of a pickle.
type Stored = (LongText, String);

#[pymethods]
impl System {
    #[new]
    #[pyo3(signature = (value, over = None))]
    fn new(value: &Bound<'_, PyAny>, over: Option<&Bound<'_, PyAny>>) -> PyResult<Self> {
        let Ok(system) = value.cast::<Self>() else {
            return Ok(sources::sum_of(value, coefficients::or_natural(over)?)?.into());
        };
        match over {
            Some(over) => system.get().over(over),
            None => system
                .get()
                .convert(value.py(), system.get().coefficients()),
        }
    }

    /// The system in which each of the `states` goes to its image under `f`.
    ///
    /// States are any hashable values. `f` returns one of them, or None for no image.
    ///
    ///     >>> System.from_function(lambda n: 2 * n % 15, range(15))
    ///     C1 + C2 + 3C4
    #[staticmethod]
    #[pyo3(signature = (f, states, over = None))]
    fn from_function(
        f: &Bound<'_, PyAny>,
        states: &Bound<'_, PyAny>,
        over: Option<&Bound<'_, PyAny>>,
    ) -> PyResult<Self> {
        let coefficients = coefficients::or_natural(over)?;
        let images = Images::of_function(f, states)?;
        Ok(images.into_sum(f.py(), coefficients)?.into())
    }

    /// The sum of some pairs of a system and an integer, such as `terms()` gives.
    ///
    ///     >>> System.from_terms((C(n), n) for n in range(1, 4))
    ///     C1 + 2C2 + 3C3
    #[staticmethod]
    #[pyo3(signature = (terms, over = None))]
    fn from_terms(terms: &Bound<'_, PyAny>, over: Option<&Bound<'_, PyAny>>) -> PyResult<Self> {
        Ok(explicit::of_terms(terms, over)?.into())
    }

    /// The same terms over other coefficients, which may reduce them.
    ///
    /// A coefficient counts as the integer that is printed. Sage's `GF(3)` and `ZZ` work as names.
    ///
    ///     >>> (2 * C(2) + 3 * C(3)).over("F2")
    ///     C3
    #[pyo3(signature = (coefficients, /))]
    fn over(&self, coefficients: &Bound<'_, PyAny>) -> PyResult<Self> {
        self.convert(coefficients.py(), coefficients::named(coefficients)?)
    }

    /// The name of the coefficients.
    ///
    ///     >>> C(2).semiring, C(2).over("GF(3)").semiring
    ///     ('N', 'F3')
    #[getter]
    fn semiring(&self) -> String {
        self.coefficients().to_string()
    }

    /// The number of states. Each component counts as often as its printed coefficient says.
    ///
    ///     >>> (2 * C(3) + L(4)).size
    ///     10
    #[getter]
    fn size<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        if let Some(size) = self.untabulated().and_then(LoadedNetwork::size) {
            return numbers::int(py, &size);
        }
        let size = self.ask(py, |sum, _| Ok(sum.states()))?;
        numbers::int(py, &size)
    }

    /// The pairs of a connected component and its coefficient, in the order of the text.
    ///
    ///     >>> System("L1 + 5C2").terms()
    ///     [(C2, 5), (L1, 1)]
    fn terms<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        explicit::terms(py, self.sum(py)?)
    }

    /// The cycles that the states run into. It is exact for large Boolean networks too.
    ///
    ///     >>> System([1, 0, 0, None]).periodic()
    ///     C2
    fn periodic(&self, py: Python<'_>) -> PyResult<Self> {
        Ok(self.find_cycles(py)?.into())
    }

    /// The images of the states 0, 1, … in a map with these components, with None for none.
    ///
    ///     >>> (C(2) + L(2)).images()
    ///     [1, 0, None, 2]
    fn images<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        explicit::images(py, self.sum(py)?)
    }

    /// The map of `images()` as a DiGraph of NetworkX.
    ///
    ///     >>> list(C(3).to_networkx().edges)
    ///     [(0, 1), (1, 2), (2, 0)]
    fn to_networkx<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        explicit::to_networkx(py, self.sum(py)?)
    }

    /// The text for a paper, which reads back too.
    ///
    ///     >>> print((2 * C(15) + L(2)).to_latex())
    ///     2C_{15} + L_{2}
    fn to_latex(&self, py: Python<'_>) -> PyResult<LongText> {
        work::pass_over(py, self.sum(py)?, Sum::to_latex).map(LongText)
    }

    /// For a sum of cycles over F2, the levels that are not 0, by their index i.
    ///
    /// Each is a sum of odd cycles, and the system is the sum of the `level * C(2**i)`.
    ///
    ///     >>> System("C3 + C4 + C20", over="F2").levels()
    ///     {0: C3, 2: C1 + C5}
    fn levels<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        let levels = PyDict::new(py);
        for (i, level) in self.ask(py, |sum, _| Ok(theory::levels(sum)?))? {
            levels.set_item(i, Self::from(level))?;
        }
        Ok(levels)
    }

    /// One list of irreducible systems whose product this is, by rising size. It is over N.
    ///
    /// The list for C1 is empty. 0 and L1 have none, which is a ValueError.
    ///
    ///     >>> (2 * C(6)).factor()
    ///     [2C1, C2, C3]
    #[pyo3(signature = (*, max_terms = None, timeout = None))]
    fn factor(
        &self,
        py: Python<'_>,
        max_terms: Option<&Bound<'_, PyAny>>,
        timeout: Option<f64>,
    ) -> PyResult<Vec<Self>> {
        solutions::factor(py, self.sum(py)?, Settings::new(max_terms, timeout)?)
    }

    /// The solution set of all the lists that `factor()` could give.
    ///
    ///     >>> list((2 * C(2)).factorizations())
    ///     [[C2, C2], [2C1, C2]]
    #[pyo3(signature = (*, max_terms = None, timeout = None))]
    fn factorizations(
        &self,
        py: Python<'_>,
        max_terms: Option<&Bound<'_, PyAny>>,
        timeout: Option<f64>,
    ) -> PyResult<SolutionSet> {
        solutions::factorisations(py, self.sum(py)?, Settings::new(max_terms, timeout)?)
    }

    /// Whether it has at least two states, and is no product of two systems that have.
    ///
    ///     >>> C(4).is_irreducible(), C(6).is_irreducible(), C(1).is_irreducible()
    ///     (True, False, False)
    #[pyo3(signature = (*, max_terms = None, timeout = None))]
    fn is_irreducible(
        &self,
        py: Python<'_>,
        max_terms: Option<&Bound<'_, PyAny>>,
        timeout: Option<f64>,
    ) -> PyResult<bool> {
        solutions::is_irreducible(py, self.sum(py)?, Settings::new(max_terms, timeout)?)
    }

    /// A system whose k-th power this is, or None. Over F2 there may be several: `solve` gives all.
    ///
    ///     >>> (4 * C(2)).root(3), C(2).root(2)
    ///     (C2, None)
    #[pyo3(signature = (k, *, max_terms = None, timeout = None))]
    fn root(
        &self,
        k: &Bound<'_, PyAny>,
        max_terms: Option<&Bound<'_, PyAny>>,
        timeout: Option<f64>,
    ) -> PyResult<Option<Self>> {
        let py = k.py();
        let k = numbers::natural(k, "the degree of a root", 1)?;
        solutions::root(py, self.sum(py)?, k, Settings::new(max_terms, timeout)?)
    }

    fn __add__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        arithmetic::add(self, other)
    }

    fn __radd__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        arithmetic::add(self, other)
    }

    fn __sub__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        arithmetic::apply(self, SUBTRACT, other)
    }

    fn __rsub__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        arithmetic::apply(self, SUBTRACT_FROM, other)
    }

    fn __mul__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        arithmetic::apply(self, MULTIPLY, other)
    }

    fn __rmul__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        arithmetic::apply(self, MULTIPLY, other)
    }

    fn __or__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        arithmetic::apply(self, JOIN, other)
    }

    fn __ror__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        arithmetic::apply(self, JOIN, other)
    }

    fn __pow__(
        &self,
        exponent: &Bound<'_, PyAny>,
        modulus: Option<&Bound<'_, PyAny>>,
    ) -> PyResult<Self> {
        if modulus.is_some() {
            let message = "a power of a System takes no modulus: use .over(), as in .over(\"F3\")";
            return Err(PyTypeError::new_err(message));
        }
        arithmetic::power(self, exponent)
    }

    fn __truediv__(&self, _divisor: &Bound<'_, PyAny>) -> PyResult<Self> {
        let message =
            "a division can have no quotient, or many: fsum.divide(a, b) gives all of b/a";
        Err(PyTypeError::new_err(message))
    }

    fn __neg__(&self, py: Python<'_>) -> PyResult<Self> {
        Ok(self.ask(py, |sum, _| Ok(sum.try_neg()?))?.into())
    }

    fn __pos__(this: Py<Self>) -> Py<Self> {
        this
    }

    fn __richcmp__(&self, other: &Bound<'_, PyAny>, operator: CompareOp) -> PyResult<Py<PyAny>> {
        comparison::compare(self, other, operator)
    }

    fn __hash__(&self, py: Python<'_>) -> PyResult<isize> {
        comparison::hash(py, self.sum(py)?)
    }

    fn __bool__(&self, py: Python<'_>) -> PyResult<bool> {
        if self.untabulated().is_some_and(|net| net.size().is_some()) {
            return Ok(true);
        }
        Ok(self.sum(py)?.terms().len() > 0)
    }

    fn __repr__(&self, py: Python<'_>) -> PyResult<LongText> {
        Ok(LongText(match self.untabulated() {
            Some(network) if !network.can_be_tabulated(py)? => display::of_network(network),
            _ => work::pass_over(py, self.sum(py)?, Sum::to_string)?,
        }))
    }

    #[pyo3(signature = (layout, /))]
    fn __format__<'py>(&self, layout: &Bound<'py, PyString>) -> PyResult<Bound<'py, PyAny>> {
        let text = self.__repr__(layout.py())?.into_pyobject(layout.py())?;
        text.call_method1("__format__", (layout,))
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<(Bound<'py, PyAny>, Stored)> {
        let restore = py.get_type::<Self>().getattr("_restore")?;
        let text = work::pass_over(py, self.sum(py)?, Sum::to_string)?;
        Ok((restore, (LongText(text), self.semiring())))
    }

    /// Every pickle calls this by name. What was stored opens whole, whatever the limits are.
    #[classmethod]
    fn _restore(class: &Bound<'_, PyType>, text: &str, over: &Bound<'_, PyAny>) -> PyResult<Self> {
        Ok(text::read(
            class.py(),
            text,
            coefficients::named(over)?,
            Settings::UNLIMITED,
        )?
        .into())
    }

    fn __copy__(this: Py<Self>) -> Py<Self> {
        this
    }

    #[pyo3(signature = (_memo, /))]
    fn __deepcopy__(this: Py<Self>, _memo: &Bound<'_, PyAny>) -> Py<Self> {
        this
    }

    /// The text if it is short, and otherwise a summary.
    fn _glance(&self, py: Python<'_>) -> PyResult<String> {
        match self.untabulated() {
            Some(network) => Ok(display::of_network(network)),
            None => Ok(display::glance(self.sum(py)?)),
        }
    }

    #[pyo3(signature = (printer, _is_cycle, /))]
    fn _repr_pretty_(&self, printer: &Bound<'_, PyAny>, _is_cycle: bool) -> PyResult<()> {
        printer.call_method1("text", (self._glance(printer.py())?,))?;
        Ok(())
    }

    fn _repr_latex_(&self, py: Python<'_>) -> PyResult<Option<String>> {
        match self.untabulated() {
            Some(_) => Ok(None),
            None => Ok(display::latex(self.sum(py)?)),
        }
    }

    fn _repr_svg_(&self, py: Python<'_>) -> PyResult<Option<String>> {
        match self.untabulated() {
            Some(_) => Ok(None),
            None => display::svg(py, self.sum(py)?),
        }
    }

    /// For Sage's `latex`.
    fn _latex_(&self, py: Python<'_>) -> PyResult<LongText> {
        self.to_latex(py)
    }

    /// For SymPy's `latex`.
    #[pyo3(signature = (printer, /))]
    fn _latex(&self, printer: &Bound<'_, PyAny>) -> PyResult<LongText> {
        self.to_latex(printer.py())
    }
}
