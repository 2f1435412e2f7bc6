"""Exact algebra for finite dynamical systems.

A `System` is a partial map on a finite set, up to isomorphism. `C(n)` is a cycle and `L(n)` a
chain. Systems add by disjoint union, and multiply by running in parallel.

    >>> a = C(2) + C(3)
    >>> a**2
    2C2 + 3C3 + 2C6
    >>> divide(a, a * L(2)).one()
    L2

`divide` and `solve` give a `SolutionSet`, and `System.factor` takes a system apart. `load` and
`read` open files. `generate`, `info`, `compare`, `polynomial`, `atoms`, `draw` and `convert` answer
what the commands of those names do. A `LimitError` says nothing about the answer.
"""

from fsum._atoms import Atoms, atoms
from fsum._errors import LimitError, ParseError, UnsupportedError
from fsum._files import convert, load, read
from fsum._generate import generate
from fsum._intervals import ChainInterval, Interval, Intervals
from fsum._limits import limits
from fsum._native import Generation, SolutionSet, System, __version__
from fsum._pictures import Picture, draw
from fsum._polynomials import Equation, Polynomial, unknowns
from fsum._solve import divide, solve
from fsum._symbols import C, L
from fsum._theory import Comparison, Info, Reduction, compare, info, polynomial

__all__ = [
    "Atoms",
    "C",
    "ChainInterval",
    "Comparison",
    "Equation",
    "Generation",
    "Info",
    "Interval",
    "Intervals",
    "L",
    "LimitError",
    "ParseError",
    "Picture",
    "Polynomial",
    "Reduction",
    "SolutionSet",
    "System",
    "UnsupportedError",
    "__version__",
    "atoms",
    "compare",
    "convert",
    "divide",
    "draw",
    "generate",
    "info",
    "limits",
    "load",
    "polynomial",
    "read",
    "solve",
    "unknowns",
]
