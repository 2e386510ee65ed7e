"""Import and export word lists: bytes -> lines -> entries -> words, and what was skipped."""

import io
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from spellengine.files.decoding import TextReader
from spellengine.files.errors import FileError, blaming
from spellengine.files.formats import declared_encoding, find_entries
from spellengine.files.tables import Entry
from spellengine.files.words import SkipReason, clean_word, word_problem
from spellengine.text.spelling import fold

MAX_BYTES = 20_000_000
_MAX_LINES = 200_000
_MAX_CELLS = 500_000
_MAX_QUOTED = 40
# A list may hold some names such as "New York"; with more phrases than this it is prose.
_MAX_PHRASE_SHARE = 2 / 3
_ZIP_SIGNATURE = b"PK\x03\x04"
_EXPORT_HEADING = "word"


@dataclass(frozen=True, slots=True)
class Skipped:
    line: int
    text: str
    reason: SkipReason


@dataclass(frozen=True, slots=True)
class WordList:
    words: tuple[str, ...]
    """As written and in the file's order; no two differ only in case or apostrophe style."""
    skipped: tuple[Skipped, ...]
    format: str
    encoding: str


def parse_word_list(data: bytes, name: str = "", *, max_bytes: int = MAX_BYTES) -> WordList:
    """Read a file that someone sent. A line of several words is skipped: it may be any text."""
    name, data = _unpacked(name, data, max_bytes)
    # Time goes by entries, of which few bytes can make very many.
    lines = max(data.count(b"\n"), data.count(b"\r"))
    if lines > _MAX_LINES or sum(map(data.count, b",;|\t")) > _MAX_CELLS:
        raise FileError(
            f"The file is too large: a word list may have {_MAX_LINES:,} lines "
            f"and {_MAX_CELLS:,} cells at most."
        )
    kind, encoding, entries = _entries(name, data)
    phrases = sum(" " in entry.text.strip() for entry in entries if not entry.is_header)
    if phrases > _MAX_PHRASE_SHARE * len(entries) and kind in ("plain text", "CSV"):
        raise FileError("The file reads like running text. Put one word on each line.")
    found = _sift(entries, kind, encoding)
    if not found.words:
        raise FileError(_why_no_words(found.skipped))
    return found


def read_word_list(path: Path | str) -> WordList:
    """Read one's own file, in which a line such as "New York" gives each of its words."""
    with blaming(path), Path(path).open("rb") as stream:
        name, data = _unpacked(Path(path).name, stream.read(MAX_BYTES + 1), MAX_BYTES)
        kind, encoding, entries = _entries(name, data)
        return _sift(_split_phrases(entries), kind, encoding)


def export_word_list(words: Iterable[str]) -> bytes:
    """UTF-8, one word a line, which other programs read too."""
    lines = list(words)
    # A first word such as "Terms" would be taken for a heading, unless it stands under one.
    opening = lines[:2]
    if [entry.text for entry in find_entries(opening, "")[1] if not entry.is_header] != opening:
        lines.insert(0, _EXPORT_HEADING)
    return "".join(f"{line}\n" for line in lines).encode()


def _unpacked(name: str, data: bytes, max_bytes: int) -> tuple[str, bytes]:
    if len(data) <= max_bytes and data.startswith(_ZIP_SIGNATURE):
        name, data = _unzip(data, max_bytes)
    if len(data) > max_bytes:
        raise FileError(f"The file is too large: a word list may have {max_bytes:,} bytes at most.")
    return name, data


def _entries(name: str, data: bytes) -> tuple[str, str, list[Entry]]:
    reader = TextReader(io.BytesIO(data), declared_encoding(data))
    lines = [line.rstrip("\r\n") for line in reader]
    if any("\0" in line for line in lines):
        raise FileError("The file holds binary data, not text. Save it as a UTF-8 text file.")
    kind, entries = find_entries(lines, name)
    return kind, reader.encoding or "UTF-8", entries


def _unzip(data: bytes, max_bytes: int) -> tuple[str, bytes]:
    """The one file in an archive, as Gboard exports it; never more than shows it to be too big."""
    import zipfile  # slow to load, and seldom needed

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            names = [n for n in archive.namelist() if not n.endswith("/") and "__MACOSX/" not in n]
            if "[Content_Types].xml" in names or "mimetype" in names:
                raise FileError("The file is an Office document. Save it as CSV or plain text.")
            if len(names) != 1:
                raise FileError(f"The archive holds {len(names)} files. Use the word list alone.")
            # zipfile can bound the output of these two methods only.
            method = archive.getinfo(names[0]).compress_type
            if method not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise FileError("The archive is packed in an unusual way. Unpack it first.")
            with archive.open(names[0]) as member:
                return names[0], member.read(max_bytes + 1)
    except FileError:
        raise
    except Exception:  # a damaged archive raises any of half a dozen types
        raise FileError("The archive is damaged or has a password. Unpack it first.") from None


def _split_phrases(entries: Iterable[Entry]) -> Iterator[Entry]:
    for entry in entries:
        parts = [entry.text] if entry.is_header else entry.text.split()
        yield from (entry._replace(text=part) for part in parts)


def _sift(entries: Iterable[Entry], kind: str, encoding: str) -> WordList:
    words: dict[str, str] = {}
    skipped = []
    for line, text, is_header in entries:
        word = clean_word(text)
        reason = "header" if is_header else word_problem(word)
        if reason is None and fold(word) in words:
            reason = "duplicate"
        if reason is None:
            words[fold(word)] = word
        else:
            skipped.append(Skipped(line, (word or text)[:_MAX_QUOTED], reason))
    return WordList(tuple(words.values()), tuple(skipped), kind, encoding)


def _why_no_words(skipped: tuple[Skipped, ...]) -> str:
    if not skipped:
        return "The file holds no words."
    last = skipped[-1]
    return f"The file holds no usable words: line {last.line} has “{last.text}” ({last.reason})."
