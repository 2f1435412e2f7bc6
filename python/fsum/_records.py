"""The iterator of `read`. A generator would not do: after an error it seems to have ended."""

import re
import threading
import warnings
from collections import Counter
from collections.abc import Iterator

from fsum import _native
from fsum._errors import LimitError, ParseError
from fsum._native import System
from fsum._streams import Stream

# Notes that differ only in their numbers are of one kind.
_MOST_NOTES_OF_A_KIND = 3


class Records(Iterator[System | ParseError | LimitError]):
    """After a record that raises comes the next record."""

    def __init__(self, reader: _native.Reader, stream: Stream, keep_going: bool) -> None:
        self._stream = stream
        self._records = _native.Records(reader, stream.name, stream.is_at_hand)
        self._keep_going = keep_going
        self._may_have_lost_bytes = False
        self._kinds_of_notes: Counter[str] = Counter()
        self._lock = threading.RLock()

    def __next__(self) -> System | ParseError | LimitError:
        with self._lock:
            return self._read_record()

    def _read_record(self) -> System | ParseError | LimitError:
        if self._may_have_lost_bytes:
            raise LimitError("this list was cut short, and cannot go on")
        while True:
            try:
                found = self._records.next_system()
            except (ParseError, LimitError) as error:
                if self._keep_going and not self._records.is_broken:
                    return error
                raise
            if found is not None:
                break
            self._feed()
        system, notes = found
        for note in notes:
            self._warn(note)
        return system

    def __del__(self) -> None:
        self._stream.close()

    def _feed(self) -> None:
        self._may_have_lost_bytes = True
        piece = self._stream.next_bytes()
        self._records.feed(piece)
        self._may_have_lost_bytes = False
        if not piece:
            self._stream.close()

    def _warn(self, note: str) -> None:
        kind = re.sub(r"\d", "", note)
        self._kinds_of_notes[kind] += 1
        if self._kinds_of_notes[kind] == _MOST_NOTES_OF_A_KIND:
            note += " (no more notes like this follow)"
        if self._kinds_of_notes[kind] <= _MOST_NOTES_OF_A_KIND:
            warnings.warn(f"{self._records.place}: {note}", stacklevel=3)
