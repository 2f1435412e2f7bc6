"""Systems from files, and their text for other programs."""

import warnings
from collections.abc import Iterator
from contextlib import closing
from typing import Literal, SupportsFloat, SupportsIndex, overload

from fsum import _native
from fsum._errors import LimitError, ParseError
from fsum._native import System
from fsum._records import Records
from fsum._streams import Source, Stream


def load(
    path: Source,
    *,
    over: object = None,
    format: str | None = None,
    points: SupportsIndex | None = None,
    base: SupportsIndex | None = None,
    max_terms: SupportsIndex | None = None,
    timeout: SupportsFloat | None = None,
) -> System:
    """The system in a file, which is given by its path or already open.

    It may be in any format of the command. `format`, `points` and `base` (0 or 1) settle what its
    content does not, and a warning says what had to be assumed.

    A Boolean network may have hundreds of variables. Its `periodic()` and its `size` need no table
    of its states. Anything else makes that table, and past 26 variables is a `LimitError`.

        >>> from io import StringIO
        >>> load(StringIO("(1,2,3)(4,5)"), points=6)
        C1 + C2 + C3
        >>> rules = "".join(f"v{i}, !v{i}\\n" for i in range(40))
        >>> load(StringIO(rules)).periodic()
        549755813888C2
    """
    settings = _native.Settings(max_terms, timeout)
    with closing(Stream(path)) as stream:
        reader = _native.Reader(stream.extension, over, format, points, base, settings)
        system, notes = reader.load(stream.contents(settings))
    for note in notes:
        warnings.warn(f"{stream.name}: {note}", stacklevel=2)
    return system


@overload
def read(
    path: Source,
    *,
    over: object = None,
    format: str | None = None,
    points: SupportsIndex | None = None,
    base: SupportsIndex | None = None,
    keep_going: Literal[False] = False,
    max_terms: SupportsIndex | None = None,
    timeout: SupportsFloat | None = None,
) -> Iterator[System]: ...


@overload
def read(
    path: Source,
    *,
    over: object = None,
    format: str | None = None,
    points: SupportsIndex | None = None,
    base: SupportsIndex | None = None,
    keep_going: bool,
    max_terms: SupportsIndex | None = None,
    timeout: SupportsFloat | None = None,
) -> Iterator[System | ParseError | LimitError]: ...


def read(
    path: Source,
    *,
    over: object = None,
    format: str | None = None,
    points: SupportsIndex | None = None,
    base: SupportsIndex | None = None,
    keep_going: bool = False,
    max_terms: SupportsIndex | None = None,
    timeout: SupportsFloat | None = None,
) -> Iterator[System | ParseError | LimitError]:
    """The system in each record of a file or a pipe, lazily. The keywords are those of `load`.

    With `keep_going`, a record that fails gives its exception in place of a system. The limits hold
    for each record.

        >>> from io import StringIO
        >>> list(read(StringIO("[2, 1]\\n[1, 2, 3]\\nC5\\n"), base=1))
        [C2, 3C1, C5]
    """
    settings = _native.Settings(max_terms, timeout)
    stream = Stream(path)
    try:
        reader = _native.Reader(stream.extension, over, format, points, base, settings)
        return Records(reader, stream, keep_going)
    except BaseException:
        stream.close()
        raise


def convert(
    system: object,
    to: Literal["images", "cycles", "gap", "digraph6", "csv"],
    *,
    base: SupportsIndex = 1,
) -> str:
    """The text of a map with these components, for another program.

    Its states count from `base`. A warning gives their number if the format loses some.

        >>> convert(C(2) + C(3), "cycles")
        '(1,2)(3,4,5)'
    """
    text, notes = _native.convert(System(system), to, base)
    for note in notes:
        warnings.warn(note, stacklevel=2)
    return text
