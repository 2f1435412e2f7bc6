"""`solve` and `divide`."""

import re
from collections.abc import Container, Mapping, Sequence
from typing import Any, SupportsFloat, SupportsIndex

from fsum import _native
from fsum._native import SolutionSet, System
from fsum._polynomials import Equation, Operand, Polynomial, as_polynomial
from fsum._spelling import Speller, numbered_spellings, plain_spellings
from fsum._tokens import unknowns_in

# The text of an equation, or its two sides.
_Written = tuple[str | Polynomial, ...]

# A text that is one unknown. `Z_3` is an atom.
_UNKNOWN_PATTERN = re.compile(r"[xyzXYZ]\d*|[xyzXY]_(\d+|\{\d+\})")


def divide(
    a: System | SupportsIndex | str,
    b: System | SupportsIndex | str,
    *,
    over: object = None,
    cycles_dividing: SupportsIndex | None = None,
    chains_up_to: SupportsIndex | None = None,
    no_cycles: bool = False,
    transients: bool = False,
    max_terms: SupportsIndex | None = None,
    timeout: SupportsFloat | None = None,
) -> SolutionSet[System]:
    """All x with a·x = b. The keywords are those of `solve`.

    >>> quotients = divide(C(6), 6 * C(6))
    >>> quotients.count(), C(6) in quotients
    (8, True)
    """
    if isinstance(a, str) or isinstance(b, str):
        a, b = as_systems([a, b], over)
    bounds = _native.Bounds(cycles_dividing, chains_up_to, bool(no_cycles), bool(transients))
    return _native.divide(a, b, over, bounds, _native.Settings(max_terms, timeout))


def solve(
    *equations: Equation | Operand | str | Sequence[Equation | str],
    over: object = None,
    names: Mapping[str, System | SupportsIndex | str] | None = None,
    cycles_dividing: SupportsIndex | None = None,
    chains_up_to: SupportsIndex | None = None,
    no_cycles: bool = False,
    transients: bool = False,
    max_terms: SupportsIndex | None = None,
    timeout: SupportsFloat | None = None,
) -> SolutionSet[Any]:
    """All the solutions of some equations, or of the one equation that has these two sides.

    An equation is a text as it stands in a paper, or `left == right` with `unknowns`. A text may
    use the `names`. `over` names the coefficients, which by default are those of the systems, or N.
    `solve(p, x)` with a bare unknown is a TypeError: write `solve(p == 0)` or `solve(p == x)`.

    Unknowns range over sums of cycles, and of chains too if an equation has one. Over N and B they
    range over all partial maps if an equation has any other component, or with `transients`.
    `cycles_dividing`, `chains_up_to` and `no_cycles` bound that range. `max_terms` and `timeout`
    are as in `limits`, and hold for each question to the set too.

        >>> solve("(C3 + C5) x = C3 + C15", over="F2", cycles_dividing=15).count()
        4
        >>> solve("a x = a^2", names={"a": System([0, 0, 1])}).one()
        map[1,1,2]
        >>> x, y = unknowns("x y")
        >>> solve(C(2) * x + 3 * y, C(6) + 6 * C(7)).one()
        {'x': C3, 'y': 2C7}
    """
    names = names or {}
    written = _as_written(equations, names)
    polynomials = [part for parts in written for part in parts if isinstance(part, Polynomial)]
    unknowns = unknowns_in(token for polynomial in polynomials for token in polynomial._tokens)
    is_typed = any(isinstance(part, str) for parts in written for part in parts)
    speller = Speller(plain_spellings(unknowns) if is_typed else numbered_spellings(unknowns))
    texts = [_spell(parts, speller) for parts in written]

    semirings = [polynomial._semiring for polynomial in polynomials]
    over = _native.coefficients_of_question(semirings, over)
    if hidden := names.keys() & set(unknowns):
        raise ValueError(f"{min(hidden)} is both an unknown and one of the names")
    systems = dict(zip(names, as_systems(list(names.values()), over), strict=True))
    systems = systems | speller.systems if is_typed else speller.systems

    bounds = _native.Bounds(cycles_dividing, chains_up_to, bool(no_cycles), bool(transients))
    settings = _native.Settings(max_terms, timeout)
    own_names = None if is_typed else unknowns
    return _native.solve(texts, own_names, systems, over, bounds, settings)


def as_systems(values: Sequence[object], over: object) -> list[System]:
    """Reads each value that is no system over `over`, or else as the systems beside it are."""
    if over is None:
        semirings = [value.semiring for value in values if isinstance(value, System)]
        over = _native.coefficients_of_question(semirings, None)
    return [value if isinstance(value, System) else System(value, over) for value in values]


def _is_equation(value: object) -> bool:
    return isinstance(value, Equation) or (isinstance(value, str) and "=" in value)


def _as_written(arguments: Sequence[object], names: Container[str]) -> list[_Written]:
    equations = arguments
    if len(arguments) == 1 and isinstance(arguments[0], list | tuple):
        equations = arguments[0]
    if any(isinstance(value, bool) for value in equations):
        raise TypeError(
            "this is a truth value, as `==` gives between two systems; "
            "solve(left, right) checks an equation that has no unknown"
        )
    if len(arguments) == 2 and not any(map(_is_equation, arguments)):
        left, right = map(_side, arguments)
        _reject_bare_unknown(left, right, names)
        return [(left, right)]

    written: list[_Written] = []
    for equation in equations:
        if isinstance(equation, str):
            written.append((equation,))
        elif isinstance(equation, Equation):
            written.append(equation._sides)
        else:
            raise TypeError(
                "solve takes equations, as text or as `left == right`, or the two sides of one; "
                f"it finds the unknowns itself, and this is a {type(equation).__name__}"
            )
    return written


def _side(value: object) -> str | Polynomial:
    side = value if isinstance(value, str) else as_polynomial(value)
    if side is None:
        raise TypeError(f"a side of an equation cannot be a {type(value).__name__}")
    return side


def _reject_bare_unknown(
    left: str | Polynomial, right: str | Polynomial, names: Container[str]
) -> None:
    """In SymPy and Sage, `solve(p, x)` solves p = 0. As two sides, it would be p = x."""
    if isinstance(right, str):
        text = right.strip()
        unknown = text if _UNKNOWN_PATTERN.fullmatch(text) and text not in names else None
    else:
        unknown = right._name()
    is_constant = isinstance(left, Polynomial) and not unknowns_in(left._tokens)
    if unknown is not None and not is_constant:
        raise TypeError(
            f"solve(p, {unknown}) is ambiguous: write solve(p == 0) for the roots of p, "
            f"or solve(p == {unknown}) for p = {unknown}"
        )


def _spell(equation: _Written, speller: Speller) -> str:
    texts = [part if isinstance(part, str) else speller.spell(part._tokens) for part in equation]
    return " = ".join(texts)
