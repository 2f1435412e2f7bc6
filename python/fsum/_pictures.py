"""Pictures of systems and of orders."""

import os
import warnings
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path
from typing import SupportsIndex

from fsum import _native, _sources
from fsum._atoms import Atoms
from fsum._native import System
from fsum._streams import Stream, replace_file

# No picture has room for more names, so no more are spelt out.
_MOST_NAMES = 1 << 10


@dataclass(frozen=True, repr=False)
class Picture:
    """What `draw` returns, and a notebook shows: the texts `svg`, `dot` and `tikz`.

    In the picture of a Boolean network, the digits of a state are the values of the `variables`.

        >>> draw(C(2)).dot.splitlines()[0]
        'digraph {'
    """

    svg: str
    dot: str
    tikz: str
    variables: tuple[str, ...]

    def save(self, path: str | os.PathLike[str]) -> None:
        """Replace a file, whole or not at all. Its name ends in .svg, .dot or .tex.

        >>> from pathlib import Path
        >>> from tempfile import TemporaryDirectory
        >>> with TemporaryDirectory() as folder:
        ...     draw(C(5)).save(Path(folder, "pentagon.svg"))
        ...     Path(folder, "pentagon.svg").read_text("utf-8")[:4]
        '<svg'
        """
        file = Path(path)
        texts = {".svg": self.svg, ".dot": self.dot, ".gv": self.dot}
        texts |= {".tex": self.tikz, ".tikz": self.tikz}
        text = texts.get(file.suffix.lower())
        if text is None:
            raise ValueError(f"{file}: the name of a picture ends in .svg, .dot or .tex")
        replace_file(file, text)

    def __repr__(self) -> str:
        return "<a Picture, with .svg, .dot and .tikz>"

    def _repr_svg_(self) -> str:
        return self.svg


def draw(
    value: object,
    *,
    format: str | None = None,
    points: SupportsIndex | None = None,
    base: SupportsIndex | None = None,
) -> Picture:
    """A picture of a system, or the Hasse diagram of some `Atoms`.

    A list, a dict, a permutation or a digraph is drawn with the names of its states, if they fit.
    So is the map in a file, which is given as a `pathlib.Path` or already open, with the keywords
    of `load`. A `str` is an expression.

        >>> "green" in draw({"red": "green", "green": "red", "off": "red"}).svg
        True
    """
    if isinstance(value, os.PathLike) or hasattr(value, "read"):
        with closing(Stream(value)) as stream:  # type: ignore[arg-type]
            settings = _native.Settings(None, None)
            reader = _native.Reader(stream.extension, None, format, points, base, settings)
            drawing = _native.draw_file(reader, stream.contents(settings))
    elif (format, points, base) != (None, None, None):
        raise TypeError("format, points and base are for a file")
    elif isinstance(value, Atoms):
        drawing = value._algebra.draw()
    elif isinstance(value, System | str) or _native.scalar(value) is not None:
        drawing = _native.draw_system(System(value))
    else:
        images, states = _sources.numbered(value, _native.most_states())
        drawing = _native.draw_map(images, [str(state) for state in states[:_MOST_NAMES]])
    for note in drawing["notes"]:
        warnings.warn(note, stacklevel=2)
    return Picture(drawing["svg"], drawing["dot"], drawing["tikz"], tuple(drawing["variables"]))
