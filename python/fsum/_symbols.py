"""`C` and `L`, which take their length in either kind of brackets."""

from typing import SupportsIndex

from fsum import _native
from fsum._native import System


class _Cycles:
    """`C(n)` or `C[n]` is the cycle of n states. `over` names its coefficients.

    >>> C(4) * C[6], C(2, over="F2") ** 2
    (2C12, 0)
    """

    def __call__(self, length: SupportsIndex, /, over: object = None) -> System:
        return _native.cycle(length, over)

    def __getitem__(self, length: SupportsIndex, /) -> System:
        return _native.cycle(length, None)

    def __repr__(self) -> str:
        return "C"

    def __reduce__(self) -> str:
        return "C"


class _Chains:
    """`L(n)` or `L[n]` is the chain of n states, whose last has no image.

    >>> L(2) * L[3]
    2L1 + 2L2
    """

    def __call__(self, length: SupportsIndex, /, over: object = None) -> System:
        return _native.chain(length, over)

    def __getitem__(self, length: SupportsIndex, /) -> System:
        return _native.chain(length, None)

    def __repr__(self) -> str:
        return "L"

    def __reduce__(self) -> str:
        return "L"


C = _Cycles()
L = _Chains()
