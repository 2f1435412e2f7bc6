"""All the solutions of a·x = b over F2: Theorems 3.9, 4.1 and 4.2 of Gadouleau and Johnson."""

from __future__ import annotations

import operator
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple, SupportsIndex

from fsum._errors import LimitError

if TYPE_CHECKING:
    from fsum._native import System


class Interval(NamedTuple):
    """The idempotents e with `lower * e == lower` and `e * upper == e`: the paper's [λ, υ].

    >>> lower, upper = solve("C3 x = C3", over="F2").intervals().level(0)
    >>> lower, upper
    (C3, C1)
    """

    lower: System
    upper: System

    def __repr__(self) -> str:
        return f"Interval(lower={self.lower._glance()}, upper={self.upper._glance()})"


class ChainInterval(NamedTuple):
    """Where the chains of one parity lie, once each longer one is cut to the length `cut_to`.

    If that is None, none is cut. If it is 0, no condition is left.

        >>> solve("L3 x = L1", over="F2").intervals().chains_beside_even["odd"]
        ChainInterval(interval=Interval(lower=L1, upper=L1), cut_to=3)
    """

    interval: Interval
    cut_to: int | None


@dataclass(frozen=True)
class Intervals:
    """The solutions are the sums within the bounds that meet all these conditions.

    Write the cycles of x as the sum of the `x_i * C(2**i)`, with each x_i a sum of odd cycles.

    levels: for level 0 and each level i of a and b, the intervals in all of which x_i lies. That
        is the one interval [λ_i, υ_i], unless its ends are very long.
    other_levels: the same for each other level, or None if the bounds allow none.
    highest_level: the last that the bounds allow, or None if they name none.
    odd_cycles: the number of odd cycles in x modulo 2, where the levels leave that open and it is
        forced, or the chains depend on it. Otherwise None.
    chains_beside_even, chains_beside_odd: a `ChainInterval` for the "odd" and the "even" chains,
        beside an even and an odd number of odd cycles. None if the bounds allow no chain.

        >>> intervals = solve("(C3 + C5) x = C3 + C15", over="F2").intervals()
        >>> intervals.levels
        {0: (Interval(lower=C3 + C15, upper=C1 + C5 + C15),)}
    """

    levels: dict[int, tuple[Interval, ...]]
    other_levels: tuple[Interval, ...] | None
    highest_level: int | None
    odd_cycles: int | None
    chains_beside_even: dict[str, ChainInterval] | None
    chains_beside_odd: dict[str, ChainInterval] | None

    def level(self, i: SupportsIndex) -> Interval:
        """[λ_i, υ_i], for any level that the bounds allow.

        >>> solve("(C3 + C5) x = C3 + C15", over="F2").intervals().level(7)
        Interval(lower=0, upper=C1 + C3 + C5)
        """
        index = operator.index(i)
        is_too_high = self.highest_level is not None and index > self.highest_level
        intervals = self.levels.get(index, self.other_levels)
        if index < 0 or is_too_high or intervals is None:
            raise ValueError(f"the bounds allow no level {index}")
        if len(intervals) != 1:
            raise LimitError(
                f"the interval of level {index} is too long to expand; "
                "`levels` has it as an intersection"
            )
        return intervals[0]
