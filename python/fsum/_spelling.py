"""Polynomials as texts in the library's language, where a system is a name."""

import re
from collections.abc import Iterable

from fsum._native import System
from fsum._tokens import Exponent, Token, Unknown, digits

# The library's own unknowns, as it names them.
_PLAIN_UNKNOWN = re.compile(r"[xyz][0-9]*")


def plain_spellings(names: Iterable[str]) -> dict[str, str]:
    """Beside a text, an unknown must have the name that the text would give it."""
    for name in names:
        if not _PLAIN_UNKNOWN.fullmatch(name):
            raise ValueError(
                f"beside a text, an unknown is named x, y or z with optional digits, and not {name}"
            )
    return {name: name for name in names}


def numbered_spellings(names: list[str]) -> dict[str, str]:
    """Spellings for any unknowns, which sort in the order of the names."""
    width = len(str(len(names)))
    return {name: f"x{place:0{width}}" for place, name in enumerate(names)}


class Speller:
    """Writes tokens, with these spellings for the unknowns."""

    def __init__(self, spellings: dict[str, str]) -> None:
        self._spellings = spellings
        self._names: dict[int, str] = {}
        self.systems: dict[str, System] = {}
        """The value of each name in the texts."""

    def spell(self, tokens: Iterable[Token]) -> str:
        """Their text."""
        words = []
        for token in tokens:
            if isinstance(token, str):
                words.append(token)
            elif isinstance(token, Unknown):
                words.append(self._spellings[token.name])
            elif isinstance(token, Exponent):
                words.append(f"^{digits(token.value)}")
            elif isinstance(token, int):
                words.append(digits(token))
            else:
                words.append(self._name(token))
        return " ".join(words)

    def _name(self, system: System) -> str:
        # A Greek letter keeps these apart from the user's own names.
        name = self._names.setdefault(id(system), f"ξ{len(self._names)}")
        self.systems[name] = system
        return name
