"""The atoms of the paper's finite Boolean algebras."""

from collections.abc import Iterator, Mapping
from contextlib import closing
from typing import Any, SupportsIndex

from fsum import _native
from fsum._streams import Source, Stream

# The text of more atoms shows only so many.
_ATOMS_SHOWN = 64


class Atoms(Mapping[Any, Any]):
    """What `atoms` returns: a mapping from the index of each atom to the atom.

    `draw` makes its Hasse diagram.

        >>> dict(atoms(chains=5))
        {1: L1, 3: L1 + L3, 5: L3 + L5}
    """

    def __init__(self, algebra: _native.Algebra) -> None:
        self._algebra = algebra
        self._atoms = algebra.atoms()

    def __getitem__(self, index: Any) -> Any:
        return self._atoms[index]

    def __iter__(self) -> Iterator[Any]:
        return iter(self._atoms)

    def __len__(self) -> int:
        return len(self._atoms)

    def __repr__(self) -> str:
        if len(self) > _ATOMS_SHOWN:
            return f"<{len(self)} atoms>"
        return repr(self._atoms)


def atoms(
    k: SupportsIndex | None = None,
    *,
    chains: SupportsIndex | None = None,
    lattice: Source | None = None,
) -> Atoms:
    """The atoms T_j for the divisors j of an odd k, or the Z_i up to the length `chains`, over F2.

    `lattice` is a file of lines such as `a < b`, which give a lattice or a meet-semilattice. Each
    of its atoms is the list of the elements whose sum it is.

        >>> atoms(15)
        {1: C1 + C3 + C5 + C15, 3: C3 + C15, 5: C5 + C15, 15: C15}
        >>> from io import StringIO
        >>> atoms(lattice=StringIO("a < b < c"))
        {'a': ['a'], 'b': ['b', 'a'], 'c': ['c', 'b']}
    """
    if k is not None and chains is None and lattice is None:
        return Atoms(_native.Algebra.of_divisors(k))
    if chains is not None and k is None and lattice is None:
        return Atoms(_native.Algebra.of_chains(chains))
    if lattice is not None and k is None and chains is None:
        with closing(Stream(lattice)) as stream:
            file = stream.contents(_native.Settings(None, None))
        return Atoms(_native.Algebra.of_order(file))
    raise TypeError("atoms takes exactly one of k, chains and lattice")
