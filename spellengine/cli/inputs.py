"""Files and standard input, as batches of lines."""

import io
import os
import re
import sys
from collections.abc import Iterator
from contextlib import AbstractContextManager, nullcontext
from pathlib import Path
from typing import NamedTuple, cast

from spellengine.cli.sources import STANDARD_INPUT, Source
from spellengine.cli.status import naming_the_flag, tell_guess
from spellengine.files import FileError, TextReader, open_file
from spellengine.files.errors import blaming
from spellengine.markup import PLAIN_TEXT

# Other checkers' comments are obeyed too: a line that they must pass over is odd on purpose.
_SILENCER = re.compile(
    r"(?:(?:spellengine|codespell): ?ignore|c[sS]pell: ?disable(?=-))"
    r"(?:(-next(?:-line)?)|-line)?(?![\w-])"
)


class Batch(NamedTuple):
    """Lines that arrived together. Answer them before asking for more, which may mean waiting.

    A file in any format but plain text is one batch.
    """

    source: Source
    texts: list[str]
    ends: list[str]
    silenced: frozenset[int]
    """Indexes of `texts`."""
    size: int
    """The bytes of the source that they took, near enough for a progress bar."""
    encoding: str | None
    mark: bytes
    is_encoding_guessed: bool = False

    def joined(self, texts: list[str]) -> str:
        return "".join(text + end for text, end in zip(texts, self.ends, strict=True))


def read_batches(source: Source, encoding: str | None) -> Iterator[Batch]:
    is_file = source.size is not None
    with blaming(source.name), naming_the_flag(), _open(source) as stream:
        reader = TextReader(stream, encoding)
        position, announced, previous = 0, False, ""
        for lines in (
            reader.batches() if source.format == PLAIN_TEXT else filter(None, [list(reader)])
        ):
            if reader.guessed and not announced:
                announced = True
                tell_guess(source.name, reader.encoding)
            if is_file:
                size = os.lseek(stream.fileno(), 0, os.SEEK_CUR) - position
            else:
                size = sum(map(len, lines))
            position += size
            texts = [line.rstrip("\r\n") for line in lines]
            ends = [line[len(text) :] for line, text in zip(lines, texts, strict=True)]
            silenced = frozenset(_silenced(previous, texts))
            yield Batch(
                source, texts, ends, silenced, size, reader.encoding, reader.mark, reader.guessed
            )
            previous = texts[-1]


def typed_lines(encoding: str | None) -> Iterator[str]:
    """Standard input, with the answers so far flushed whenever it may have to be waited for."""
    for batch in read_batches(Source(STANDARD_INPUT), encoding):
        yield from batch.texts
        sys.stdout.flush()


def _open(source: Source) -> AbstractContextManager[io.BufferedIOBase]:
    if source.path != STANDARD_INPUT:
        return open_file(Path(source.path))
    if sys.stdin is None:
        raise FileError("Standard input is closed.")
    return nullcontext(cast(io.BufferedIOBase, sys.stdin.buffer))


def _silenced(previous: str, texts: list[str]) -> Iterator[int]:
    for index, text in enumerate([previous, *texts], -1):
        if "pell" in text and (silencer := _SILENCER.search(text)):
            places = (index, index + 1) if silencer[1] else (index,)
            yield from (place for place in places if 0 <= place < len(texts))
