"""Polynomials in named unknowns. They are kept as written, and the library expands them."""

from __future__ import annotations

import enum
import functools
import operator
from collections.abc import Iterable, Sequence
from typing import NoReturn, Protocol, SupportsIndex, final

from fsum import _native
from fsum._errors import LimitError
from fsum._native import System
from fsum._spelling import Speller
from fsum._tokens import Exponent, Token, Unknown, as_text, unknowns_in

# A polynomial that is squared again and again doubles each time.
_MOST_TOKENS = 1 << 20


class _Printer(Protocol):
    """What IPython hands to `_repr_pretty_`."""

    def text(self, text: str, /) -> None: ...


class _Binding(enum.IntEnum):
    """How tightly the outermost operation of a polynomial binds."""

    SUM = 1
    PRODUCT = 2
    POWER = 3
    NONE = 4


class Polynomial:
    """A polynomial whose coefficients are systems. It comes from `unknowns`, by arithmetic.

    `==` makes an `Equation`. A call with a value for each unknown evaluates it.

        >>> x, y = unknowns("x y")
        >>> p = (C(2) + 1) * x**2 + y
        >>> p
        (C1 + C2)*x**2 + y
        >>> p(x=C(3), y=1)
        C1 + 3C3 + 3C6
    """

    __slots__ = ("_binding", "_semiring", "_tokens")
    _tokens: tuple[Token, ...]
    _binding: _Binding
    _semiring: str

    # NumPy's integers must leave arithmetic and `==` to this class.
    __array_ufunc__ = None

    def __init__(self) -> None:
        raise TypeError("a Polynomial comes from fsum.unknowns, by arithmetic")

    def __add__(self, other: Operand) -> Polynomial:
        return _binary(self, " + ", other)

    def __radd__(self, other: Operand) -> Polynomial:
        return _binary(other, " + ", self)

    def __sub__(self, other: Operand) -> Polynomial:
        return _binary(self, " - ", other)

    def __rsub__(self, other: Operand) -> Polynomial:
        return _binary(other, " - ", self)

    def __mul__(self, other: Operand) -> Polynomial:
        return _binary(self, "*", other)

    def __rmul__(self, other: Operand) -> Polynomial:
        return _binary(other, "*", self)

    def __neg__(self) -> Polynomial:
        return _made(("-", *_within(self, _Binding.PRODUCT)), _Binding.SUM, self._semiring)

    def __pos__(self) -> Polynomial:
        return self

    def __pow__(self, exponent: SupportsIndex) -> Polynomial:
        value = operator.index(exponent)
        if value < 0:
            raise ValueError(f"an exponent is at least 0, and this is {value}")
        tokens = (*_within(self, _Binding.NONE), Exponent(value))
        return _made(tokens, _Binding.POWER, self._semiring)

    def __eq__(self, other: object) -> Equation:  # type: ignore[override]
        if isinstance(other, str) and other == self._name():
            # So that an unknown finds its value in a solution, which is a dict by name.
            return Equation(self, self)
        try:
            return Equation(self, other)  # type: ignore[arg-type]
        except TypeError:
            return NotImplemented

    def __hash__(self) -> int:
        # A single token is equal to the name, the system or the integer that it stands for.
        value = self._tokens[0] if len(self._tokens) == 1 else self._tokens
        return hash(self._name() or value)

    def __call__(
        self, value: System | SupportsIndex | None = None, /, **values: System | SupportsIndex
    ) -> System:
        names = unknowns_in(self._tokens)
        if value is not None:
            if len(names) > 1 or values:
                raise TypeError("give each value by the name of its unknown, as in p(x=1, y=2)")
            values = dict.fromkeys(names, value)
        if missing := [name for name in names if name not in values]:
            raise TypeError(f"these unknowns have no value: {', '.join(missing)}")

        tokens: list[Token] = []
        for token in self._tokens:
            if isinstance(token, Unknown):
                tokens += _within(_required(values[token.name]), _Binding.NONE)
            else:
                tokens.append(token)
        if unknowns_in(tokens):
            raise TypeError("the value of an unknown is a System or an integer")
        speller = Speller({})
        text = speller.spell(tokens)
        over = _native.coefficients_of_question([self._semiring], None)
        return _native.evaluate(text, speller.systems, over)

    def __repr__(self) -> str:
        return as_text(self._tokens, repr)

    def _name(self) -> str | None:
        """Its name, if it is just an unknown."""
        first = self._tokens[0]
        return first.name if isinstance(first, Unknown) and len(self._tokens) == 1 else None

    def _glance(self) -> str:
        return as_text(self._tokens, System._glance)

    def _repr_pretty_(self, printer: _Printer, _is_cycle: bool, /) -> None:
        printer.text(self._glance())


Operand = Polynomial | System | SupportsIndex


class Equation:
    """Two polynomials with `==` between them, for `solve`.

    >>> x, y = unknowns("x y")
    >>> solve(x * y == C(6), x + y == C(2) + C(3)).count()
    2
    """

    __slots__ = ("_sides",)

    def __init__(self, left: Operand, right: Operand) -> None:
        self._sides = (_required(left), _required(right))

    def __bool__(self) -> bool:
        left, right = self._sides
        if left._tokens == right._tokens:
            return True
        if len(left._tokens) == len(right._tokens) == 1:
            return False
        # Other writings may be the same polynomial too, so False could be wrong.
        raise TypeError("an Equation is neither true nor false: give it to fsum.solve")

    def __repr__(self) -> str:
        left, right = self._sides
        return f"{left} == {right}"

    def _repr_pretty_(self, printer: _Printer, _is_cycle: bool, /) -> None:
        left, right = self._sides
        printer.text(f"{left._glance()} == {right._glance()}")


@final
class _Unknowns(tuple[Polynomial, ...]):
    """A tuple that says what is wrong when it is taken for one unknown."""

    __slots__ = ()

    def _refuse(self, _: object) -> NoReturn:
        raise TypeError('unknowns gives a tuple: write `x, = unknowns("x")`, with the comma')

    __mul__ = __rmul__ = __pow__ = _refuse


def unknowns(names: str | Iterable[str]) -> tuple[Polynomial, ...]:
    """A tuple with an unknown for each name. A text has spaces or commas between them.

    >>> (x,) = unknowns("x")
    >>> solve(x**2, 2 * C(2)).one()
    C2
    """
    if isinstance(names, str):
        names = names.replace(",", " ").split()
    found = []
    for name in names:
        if not isinstance(name, str) or not name.isidentifier():
            raise ValueError(f"the name of an unknown is an identifier, and this is {name!r}")
        found.append(_made((Unknown(name),), _Binding.NONE, "N"))
    return _Unknowns(found)


def as_polynomial(value: object) -> Polynomial | None:
    """None unless the value is a polynomial, a system or an integer."""
    if isinstance(value, Polynomial):
        return value
    if isinstance(value, System):
        return _made((value,), _Binding.POWER, value.semiring)
    number = _native.scalar(value)
    if number is None:
        return None
    magnitude = _made((abs(number),), _Binding.NONE, "N")
    return -magnitude if number < 0 else magnitude


def of_roots(roots: Sequence[int]) -> Polynomial:
    """The monic polynomial in x over Z that has these roots, of which there is at least one."""
    (x,) = unknowns("x")
    factors = []
    for root in roots:
        if root == 0:
            factors.append(x)
        else:
            factors.append(x - root if root > 0 else x + abs(root))
    if len(factors) == 1:
        return _made(factors[0]._tokens, factors[0]._binding, "Z")
    # One product after another would take quadratic time.
    tokens: list[Token] = []
    for factor in factors:
        tokens += ("*", *_within(factor, _Binding.PRODUCT))
    return _made(tokens[1:], _Binding.PRODUCT, "Z")


def of_coefficients(coefficients: Sequence[System], name: str) -> Polynomial:
    """The polynomial in one unknown that has these coefficients, the constant one first."""
    (x,) = unknowns(name)
    constant = coefficients[0]
    terms = [_required(constant)] if constant else []
    for degree, coefficient in enumerate(coefficients[1:], start=1):
        power = x if degree == 1 else x**degree
        if coefficient:
            terms.append(power if coefficient == 1 else coefficient * power)
    total = functools.reduce(operator.add, reversed(terms)) if terms else _required(constant)
    return _made(total._tokens, total._binding, constant.semiring)


def _made(tokens: Sequence[Token], binding: _Binding, semiring: str) -> Polynomial:
    if len(tokens) > _MOST_TOKENS:
        raise LimitError(f"a polynomial may be written with {_MOST_TOKENS} symbols at most")
    polynomial = object.__new__(Polynomial)
    polynomial._tokens = tuple(tokens)
    polynomial._binding = binding
    polynomial._semiring = semiring
    return polynomial


def _required(value: object) -> Polynomial:
    polynomial = as_polynomial(value)
    if polynomial is None:
        kind = type(value).__name__
        raise TypeError(f"expected a Polynomial, a System or an integer, and found {kind}")
    return polynomial


def _within(polynomial: Polynomial, binding: _Binding) -> tuple[Token, ...]:
    """Its tokens, in brackets unless it binds at least so tightly."""
    if polynomial._binding >= binding:
        return polynomial._tokens
    return ("(", *polynomial._tokens, ")")


def _binary(first: object, sign: str, second: object) -> Polynomial:
    left = as_polynomial(first)
    right = as_polynomial(second)
    if left is None or right is None:
        return NotImplemented  # type: ignore[no-any-return]
    semiring = _native.common_coefficients(left._semiring, right._semiring)
    binding = _Binding.PRODUCT if sign == "*" else _Binding.SUM
    tokens = (*_within(left, binding), sign, *_within(right, _Binding.PRODUCT))
    return _made(tokens, binding, semiring)
