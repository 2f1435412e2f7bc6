"""Limits for a block of code."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import SupportsFloat, SupportsIndex

from fsum import _native


@contextmanager
def limits(
    *, max_terms: SupportsIndex | None = None, timeout: SupportsFloat | None = None
) -> Iterator[None]:
    """Set the limits of each operation within a `with` block, in this thread.

    `max_terms` scales all limits on size, and is 2**24 by default. `timeout` is in seconds, and by
    default there is none. The keywords of a call come before those of a block.

        >>> with limits(max_terms=10**8, timeout=60):
        ...     C(4) * C(6)
        2C12
    """
    outer = _native.block.set(_native.Settings(max_terms, timeout).or_current())
    try:
        yield
    finally:
        _native.block.reset(outer)
