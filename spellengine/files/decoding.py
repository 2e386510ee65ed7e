"""Read text line by line, as it arrives, in the encoding and with the line ends that it has."""

import codecs
import importlib
import io
import re
from collections.abc import Iterator
from pathlib import Path

from spellengine.files.code_pages import choose_code_page
from spellengine.files.encodings import (
    byte_order_mark,
    declared_code_page,
    is_mostly_utf8,
    is_undecided,
    marked_encoding,
    unmarked_encoding,
)
from spellengine.files.errors import FileError, blaming

_CHUNK_BYTES = 1 << 16
# Not str.splitlines: a form feed or U+2028 inside a message must not turn one line into two.
_LINE = re.compile(r"[^\r\n]*(?:\r\n?|\n)|[^\r\n]+")
_UNPACKERS = {".gz": "gzip", ".bz2": "bz2", ".xz": "lzma"}


class TextReader:
    """The lines of a byte stream, each with its own line end. A byte-order mark is dropped.

    A line is given as soon as it has arrived, so this serves a terminal or a pipe too.
    """

    def __init__(
        self,
        stream: io.BufferedIOBase,
        encoding: str | None = None,
        *,
        code_page: str | None = None,
    ) -> None:
        """`encoding` is for a stream that has no byte-order mark; without it, the bytes tell.

        `code_page` is weaker: it holds only where they tell that the stream is not Unicode.
        """
        self._code_page = code_page
        self._stream = stream
        self._stated = encoding
        self.encoding: str | None = None
        """None for as long as all has been ASCII."""
        self.mark = b""
        """The byte-order mark that was dropped."""
        self.guessed = False
        """Whether `encoding` is a code page that was chosen by its likelihood."""

    def __iter__(self) -> Iterator[str]:
        for lines in self.batches():
            yield from lines

    def batches(self) -> Iterator[list[str]]:
        """The lines, grouped as they arrived: after a group, the stream may keep us waiting."""
        unfinished: list[str] = []
        lines_given = 0
        try:
            for text in self._texts():
                lines = _LINE.findall(text)
                # A last "\r" may be half of "\r\n", so its line waits for what follows.
                rest = [lines.pop()] if lines and not text.endswith("\n") else []
                if lines or (unfinished and unfinished[-1].endswith("\r")):
                    lines[:1] = _LINE.findall("".join(unfinished + lines[:1]))
                    unfinished = []
                    lines_given += len(lines)
                    yield lines
                unfinished += rest
        except UnicodeError:
            if (held := "".join(unfinished)).endswith("\r"):
                lines_given += 1
                yield [held]
            raise FileError(
                f"Line {lines_given + 1} is not valid {self.encoding}: the file is damaged, or "
                "mixes encodings. Save it as UTF-8.",
                code="encoding",
                line=lines_given + 1,
            ) from None
        if unfinished:
            yield ["".join(unfinished)]

    def _texts(self) -> Iterator[str]:
        chunk = self._read()
        while is_undecided(chunk) and (more := self._read()):
            chunk += more
        code_page = self._code_page or declared_code_page(chunk)
        self.mark = byte_order_mark(chunk)
        self.encoding = marked_encoding(chunk) or self._stated or unmarked_encoding(chunk)
        while self.encoding is None and chunk and chunk.isascii():
            yield chunk.decode("ascii")
            chunk = self._read()
        if not chunk:
            return
        if self.encoding is None:
            chunk += self._rest_of_line(chunk)
            known = "UTF-8" if is_mostly_utf8(chunk) else code_page
            self.guessed = known is None
            self.encoding = known or choose_code_page(chunk)
        codec = "utf-8-sig" if chunk.startswith(codecs.BOM_UTF8) else self.encoding
        decoder = codecs.getincrementaldecoder(codec)()
        while chunk:
            yield from filter(None, _decode(decoder, chunk))
            chunk = self._read()
        decoder.decode(b"", final=True)

    def _read(self) -> bytes:
        try:
            return self._stream.read1(_CHUNK_BYTES)
        except OSError:
            raise
        except Exception as error:  # each unpacker has error types of its own
            raise FileError(f"The file cannot be unpacked: {error}.", code="archive") from None

    def _rest_of_line(self, chunk: bytes) -> bytes:
        """More evidence, since the chunk may stop in the middle of its only foreign character."""
        return b"" if chunk.endswith(b"\n") else self._read()


def _decode(decoder: codecs.IncrementalDecoder, chunk: bytes) -> Iterator[str]:
    """Give all the text before a bad byte ahead of the error, so that its line is known."""
    state = decoder.getstate()
    try:
        yield decoder.decode(chunk)
    except UnicodeError:
        decoder.setstate(state)
        for position in range(len(chunk)):
            yield decoder.decode(chunk[position : position + 1])


def unpacked_name(path: Path) -> str:
    """The name of the file that `open_file` reads: "a.md" for "a.md.gz"."""
    return path.stem if path.suffix.lower() in _UNPACKERS else path.name


def open_file(path: Path) -> io.BufferedIOBase:
    """Open a file for `TextReader`; one named *.gz, *.bz2 or *.xz is unpacked on the way."""
    if unpacker := _UNPACKERS.get(path.suffix.lower()):
        stream: io.BufferedIOBase = importlib.import_module(unpacker).open(path)
        return stream
    return path.open("rb")


def read_lines(path: Path | str) -> Iterator[str]:
    """A file's lines, without their ends."""
    with blaming(path), open_file(Path(path)) as stream:
        for line in TextReader(stream):
            yield line.rstrip("\r\n")
