"""The symbols that a polynomial is written with."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from decimal import Decimal

from fsum._native import System


@dataclass(frozen=True)
class Unknown:
    name: str


@dataclass(frozen=True)
class Exponent:
    value: int


# A str is a sign or a bracket, and an int is not negative.
Token = str | int | System | Unknown | Exponent


def unknowns_in(tokens: Iterable[Token]) -> list[str]:
    """Their names, sorted."""
    return sorted({token.name for token in tokens if isinstance(token, Unknown)})


def digits(number: int) -> str:
    """Its text, past the length at which `str` refuses."""
    return f"{Decimal(number):f}"


def as_text(tokens: Iterable[Token], text_of_system: Callable[[System], str]) -> str:
    """The text for a person."""
    return "".join(_as_text(token, text_of_system) for token in tokens)


def _as_text(token: Token, text_of_system: Callable[[System], str]) -> str:
    if isinstance(token, str):
        return token
    if isinstance(token, Unknown):
        return token.name
    if isinstance(token, Exponent):
        return f"**{digits(token.value)}"
    if isinstance(token, int):
        return digits(token)
    text = text_of_system(token)
    is_one_term = " " not in text and not text.startswith("-")
    return text if is_one_term else f"({text})"
