"""`info`, `compare` and `polynomial`."""

import copy
import itertools
from typing import TYPE_CHECKING, Any, SupportsIndex

from fsum import _native
from fsum._native import System
from fsum._polynomials import Polynomial, as_polynomial, of_coefficients, of_roots
from fsum._solve import as_systems
from fsum._spelling import Speller
from fsum._tokens import unknowns_in

# The text of a fact that is no system is cut to this length.
_LONGEST_TEXT = 300


class _Facts:
    """Attributes, each of which may have passed a limit. To ask for such a one raises that.

    None would not do: it is false, and so could be taken for an answer.
    """

    def __init__(self, facts: dict[str, Any]) -> None:
        self._facts = facts

    if not TYPE_CHECKING:

        def __getattr__(self, name: str) -> Any:
            facts = self.__dict__.get("_facts", {})
            if name not in facts:
                raise AttributeError(f"this {type(self).__name__} has no {name!r}: see its help")
            if isinstance(facts[name], Exception):
                raise copy.copy(facts[name])
            return facts[name]

    def __dir__(self) -> list[str]:
        return list(self._facts)

    def __repr__(self) -> str:
        width = max(map(len, self._facts))
        rows = [f"{name:{width}}  {_glance(fact)}" for name, fact in self._facts.items()]
        return "\n".join(rows)


class Info(_Facts):
    """What `info` says of a system. Components count as often as their coefficients say.

    over: the name of the coefficients.
    size, components: the numbers of states and of components.
    cycle_type: the cycles that the components run into.
    depth: the most steps that a state takes to reach a cycle or a root.
    basins: for each number of states, how many components have it.

    Only a sum of cycles over N or Z has a `minimal_polynomial`, which is over Z. Only one over F2
    has `idempotent`, `unit`, `nilpotent`, `regular`, `coregular`, `support` (the paper's a⁺) and
    `representative` (the co-regular element of its R-class).

    An attribute that passed a limit raises that `LimitError`, and the others still stand.

        >>> info(System("C3 + C6", over="F2")).support
        C3
    """

    over: str
    size: int
    components: int
    cycle_type: System
    depth: int
    basins: dict[int, int]
    minimal_polynomial: Polynomial
    idempotent: bool
    unit: bool
    nilpotent: bool
    regular: bool
    coregular: bool
    support: System
    representative: System


class Comparison(_Facts):
    """What `compare` says of a and b.

    over: the name of the coefficients.
    divides, divided_by: whether a divides b, and whether b divides a.
    r, r_star, r_tilde: Green's relation R, and the relations R* and R~.
    unit: a unit that takes one to the other, or None unless `r`.
    intersection: a generator of the intersection of their ideals.

        >>> compare("C3", "C5", over="F2").intersection
        C15
    """

    over: str
    divides: bool
    divided_by: bool
    r: bool
    unit: System | None
    r_star: bool
    r_tilde: bool
    intersection: System


class Reduction(_Facts):
    """What `polynomial` says of a map on the sums of cycles modulo 2.

    over: the name of the coefficients.
    reduced: the same map, as a polynomial of degree 3 at most.
    bijective: whether it has an inverse.
    inverse: that polynomial, or None.
    collision: two different sums with one image, or None.

        >>> polynomial("x^2", over="F2").collision
        (0, C2)
    """

    over: str
    reduced: Polynomial
    bijective: bool
    inverse: Polynomial | None
    collision: tuple[System, System] | None


def info(system: object, over: object = None) -> Info:
    """The shape of `System(system, over)`, and its properties if it is a sum of cycles.

    >>> info(C(2) + C(3))
    over                N
    size                5
    components          2
    cycle_type          C2 + C3
    depth               0
    basins              {3: 1, 2: 1}
    minimal_polynomial  x*(x - 2)*(x - 3)*(x - 5)
    """
    facts = _native.info(System(system, over))
    roots = facts.get("minimal_polynomial")
    if isinstance(roots, list):
        facts["minimal_polynomial"] = of_roots(roots)
    return Info(facts)


def compare(
    a: System | SupportsIndex | str, b: System | SupportsIndex | str, over: object = None
) -> Comparison:
    """Divisibility and Green's relations between two sums of cycles over F2.

    The coefficients are those of `over`, or else of the sums. Any but F2 are an `UnsupportedError`.

        >>> compare(C(3).over("F2"), C(3) + C(6)).unit
        C1 + C6
    """
    systems = as_systems([a, b], over)
    over = _native.coefficients_of_question([system.semiring for system in systems], over)
    return Comparison(_native.compare(*(System(system, over) for system in systems)))


def polynomial(p: Polynomial | System | SupportsIndex | str, over: object = None) -> Reduction:
    """Reduce a polynomial in one unknown over F2 to a cubic, and invert it or find a collision.

    A text has the unknown x. The coefficients are those of `over`, or else of the sums in p. Any
    but F2 are an `UnsupportedError`.

        >>> polynomial("C2 x^5 + x", over="F2").inverse
        C2*x**2 + x
    """
    name = "x"
    if isinstance(p, str):
        facts = _native.reduce(p, True, {}, over)
    else:
        written = as_polynomial(p)
        if written is None:
            raise TypeError(f"expected a Polynomial or a text, and found {type(p).__name__}")
        name, *others = unknowns_in(written._tokens) or [name]
        if others:
            raise ValueError(f"this takes one unknown, and {others[0]} is a second")
        speller = Speller({name: "x"})
        text = speller.spell(written._tokens)
        over = _native.coefficients_of_question([written._semiring], over)
        facts = _native.reduce(text, False, speller.systems, over)

    inverse = facts["inverse"]
    collision = facts["collision"]
    return Reduction(
        {
            "over": facts["over"],
            "reduced": of_coefficients(facts["reduced"], name),
            "bijective": inverse is not None,
            "inverse": None if inverse is None else of_coefficients(inverse, name),
            "collision": None if collision is None else tuple(collision),
        }
    )


def _glance(fact: object) -> str:
    if isinstance(fact, System):
        return fact._glance()
    if isinstance(fact, str):
        return fact
    if isinstance(fact, Exception):
        return "(past a limit)"
    if isinstance(fact, int) and fact.bit_length() > _LONGEST_TEXT:
        return f"(a number of {fact.bit_length()} bits)"
    if isinstance(fact, dict):
        pairs = itertools.islice(fact.items(), _LONGEST_TEXT)
        text = "{" + ", ".join(f"{_glance(key)}: {_glance(value)}" for key, value in pairs) + "}"
    else:
        text = repr(fact)
    return text if len(text) <= _LONGEST_TEXT else text[:_LONGEST_TEXT] + "…"
