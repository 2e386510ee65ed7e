"""Files and standard input, as batches of lines."""

import io
import os
import re
import stat
import sys
from collections.abc import Iterator
from contextlib import AbstractContextManager, nullcontext, suppress
from pathlib import Path
from typing import NamedTuple, cast

from spellengine.cli.status import tell
from spellengine.files import FileError, TextReader, open_file
from spellengine.files.errors import blaming

STANDARD_INPUT = "-"
_MARKDOWN_SUFFIXES = (".md", ".markdown")
_FENCE = re.compile(r"\s*(`{3,}(?=[^`]*$)|~{3,})")


class Line(NamedTuple):
    text: str
    untouched: str
    """What follows the text: the line end, or the whole line in a block of code."""


class Batch(NamedTuple):
    """Lines that arrived together. Answer them before asking for more, which may mean waiting."""

    lines: list[Line]
    size: int
    """The bytes of the source that they took, near enough for a progress bar."""


def display_name(source: str) -> str:
    return "<stdin>" if source == STANDARD_INPUT else source


def size_of(source: str) -> int | None:
    """None for a pipe, a terminal, or a file whose trouble will be reported when it is read."""
    with suppress(OSError):
        status = os.fstat(0) if source == STANDARD_INPUT else Path(source).stat()
        if stat.S_ISREG(status.st_mode):
            return status.st_size
    return None


def read_batches(source: str, encoding: str | None) -> Iterator[Batch]:
    split = _Markdown().split if source.lower().endswith(_MARKDOWN_SUFFIXES) else _split
    is_file = size_of(source) is not None
    with blaming(display_name(source)), _open(source) as stream:
        reader = TextReader(stream, encoding)
        position, announced = 0, False
        for lines in reader.batches():
            if reader.guessed and not announced:
                announced = True
                tell(f"{display_name(source)}: read as {reader.encoding}; see --encoding")
            if is_file:
                size = os.lseek(stream.fileno(), 0, os.SEEK_CUR) - position
            else:
                size = sum(map(len, lines))
            position += size
            yield Batch([split(line) for line in lines], size)


def typed_lines(encoding: str | None) -> Iterator[str]:
    """Standard input, with the answers so far flushed whenever it may have to be waited for."""
    for batch in read_batches(STANDARD_INPUT, encoding):
        yield from (line.text for line in batch.lines)
        sys.stdout.flush()


def _open(source: str) -> AbstractContextManager[io.BufferedIOBase]:
    if source != STANDARD_INPUT:
        return open_file(Path(source))
    if sys.stdin is None:
        raise FileError("Standard input is closed.")
    return nullcontext(cast(io.BufferedIOBase, sys.stdin.buffer))


def _split(line: str) -> Line:
    text = line.rstrip("\r\n")
    return Line(text, line[len(text) :])


class _Markdown:
    """The engine sees one line at a time, so it cannot know that a line stands between fences."""

    def __init__(self) -> None:
        self._fence = ""

    def split(self, line: str) -> Line:
        if self._fence:
            mark = line.strip()
            if mark.startswith(self._fence) and not mark.strip(self._fence[0]):
                self._fence = ""
        elif opening := _FENCE.match(line):
            self._fence = opening[1]
        else:
            return _split(line)
        return Line("", line)
