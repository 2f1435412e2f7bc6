"""All the systems of a size."""

from typing import Literal, SupportsFloat, SupportsIndex

from fsum import _native
from fsum._native import Generation


def generate(
    n: SupportsIndex,
    kind: Literal["total", "partial", "permutation", "injective"] = "total",
    connected: bool = False,
    irreducible: bool = False,
    *,
    part: tuple[SupportsIndex, SupportsIndex] | None = None,
    max_terms: SupportsIndex | None = None,
    timeout: SupportsFloat | None = None,
) -> Generation:
    """An iterator over the systems on n states, each once up to isomorphism. They are over N.

    `part=(i, k)` keeps the i-th of k disjoint parts, counted from 1, for about a k-th of the work.
    The order and the parts may change with the release.

        >>> list(generate(4, kind="permutation", irreducible=True))
        [C4, C1 + C3, 2C1 + C2]
    """
    settings = _native.Settings(max_terms, timeout)
    return _native.generate(n, kind, bool(connected), bool(irreducible), part, settings)
