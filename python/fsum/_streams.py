"""Files, by their path or already open."""

import io
import os
import shutil
from pathlib import Path
from typing import IO, Any, NamedTuple

from fsum import _native
from fsum._errors import LimitError

Source = str | os.PathLike[str] | IO[Any]

_CHUNK_BYTES = 1 << 16


class Contents(NamedTuple):
    """A whole file, and its name for messages."""

    name: str
    data: bytes


class Stream:
    """A file that is being read."""

    def __init__(self, source: Source) -> None:
        self._file: Any
        if isinstance(source, str | os.PathLike):
            self._file = open(source, "rb")  # noqa: SIM115
        elif hasattr(source, "read"):
            self._file = source
        else:
            raise TypeError(f"expected a path or an open file, and found {type(source).__name__}")
        self._is_own = self._file is not source

        name = getattr(self._file, "name", None)
        # A name need not be Unicode, and a message must.
        self.name = name.encode(errors="replace").decode() if isinstance(name, str) else "the file"
        self.extension = Path(self.name).suffix.removeprefix(".")
        is_in_memory = isinstance(source, io.StringIO | io.BytesIO)
        self.is_at_hand = is_in_memory or (isinstance(name, str) and os.path.isfile(name))
        """Whether all of it can be read without waiting for a writer."""

    def next_bytes(self) -> bytes:
        """Some more of it, with no wait if any has come. It is empty at the end."""
        if isinstance(self._file, io.TextIOBase):
            chunk = self._file.readline(_CHUNK_BYTES)
        else:
            chunk = getattr(self._file, "read1", self._file.read)(_CHUNK_BYTES)
        return chunk.encode(errors="surrogateescape") if isinstance(chunk, str) else bytes(chunk)

    def contents(self, settings: _native.Settings) -> Contents:
        """All of it. One byte too many is enough to refuse it, even if it never ends."""
        most_bytes = _native.most_bytes(settings)
        data = io.BytesIO()
        while piece := self.next_bytes():
            data.write(piece)
            if data.tell() > most_bytes:
                raise LimitError(
                    f"{self.name}: this needs more than the limit of {most_bytes} bytes of text "
                    "(max_terms moves it)"
                )
        return Contents(self.name, data.getvalue())

    def close(self) -> None:
        """Closes the file, unless its owner is the caller."""
        if self._is_own:
            self._file.close()


def replace_file(path: Path, text: str) -> None:
    """Replaces a file whole or not at all."""
    # A link stays a link.
    target = path.resolve()
    if target.exists() and not target.is_file():
        # A device or a pipe cannot be replaced.
        target.write_bytes(text.encode())
        return
    draft = target.with_name(f".{os.urandom(8).hex()}.tmp")
    try:
        draft.write_bytes(text.encode())
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from None
    finally:
        draft.unlink(missing_ok=True)
