"""Import and export word lists: bytes -> lines -> entries -> words, and what was skipped."""

import io
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from spellengine.files.archives import unpacked
from spellengine.files.decoding import TextReader
from spellengine.files.entries import Entry
from spellengine.files.errors import FileError, blaming
from spellengine.files.words import (
    SkipReason,
    clean_word,
    replacement_problem,
    without_invisible,
    word_problem,
)
from spellengine.language.spelling import fold

MAX_BYTES = 20_000_000
_MAX_LINES = 200_000
_MAX_CELLS = 500_000
_MAX_QUOTED = 40
# A list may hold some names such as "New York"; with more phrases than this it is prose.
_MAX_PHRASE_SHARE = 2 / 3
# In the sentences of any of our languages, about a third of the words have three letters or fewer.
_SHORT_WORD = 3
_MIN_SHORT_SHARE = 0.15
_UNMARKED_FORMATS = ("plain text", "CSV")
_RUNNING_TEXT = "The file reads like running text. Put one word on each line."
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
    replacements: tuple[tuple[str, str], ...] = ()
    """Shortcuts with their expansions; of a shortcut that is given twice, the first."""
    barred: tuple[str, ...] = ()
    """The words that the file forbids."""
    guessed: bool = False
    """Whether `encoding` is a code page that was chosen by its likelihood."""


class _Contents(NamedTuple):
    format: str
    entries: list[Entry]
    encoding: str
    guessed: bool = False


def parse_word_list(data: bytes, name: str = "", *, max_bytes: int = MAX_BYTES) -> WordList:
    """Read a file that someone sent. A line of several words is skipped: it may be any text."""
    name, data = unpacked(name, data, max_bytes)
    # Time goes by entries, of which few bytes can make very many.
    lines = max(data.count(b"\n"), data.count(b"\r"))
    if lines > _MAX_LINES or sum(map(data.count, b",;|\t")) > _MAX_CELLS:
        raise FileError(
            f"The file is too large: a word list may have {_MAX_LINES:,} lines "
            f"and {_MAX_CELLS:,} cells at most.",
            code="too large",
        )
    contents = _contents(name, data)
    phrases = sum(map(_is_phrase, contents.entries))
    if contents.format in _UNMARKED_FORMATS and phrases > _MAX_PHRASE_SHARE * len(contents.entries):
        raise FileError(_RUNNING_TEXT, code="running text")
    found = _sift(contents.entries, contents)
    if not (found.words or found.replacements or found.barred):
        raise _no_words(found.skipped)
    return found


def read_word_list(
    path: Path | str, encoding: str | None = None, *, of_replacements: bool = False
) -> WordList:
    """Read one's own file, in which a line such as "New York" gives each of its words.

    `encoding` settles the code page of a file that is not Unicode. With `of_replacements`, a
    table of two columns needs no heading to be read as shortcuts and their expansions.
    """
    with blaming(path), Path(path).open("rb") as stream:
        name, data = unpacked(Path(path).name, stream.read(MAX_BYTES + 1), MAX_BYTES)
        contents = _contents(name, data, encoding, of_replacements)
        if contents.format in _UNMARKED_FORMATS and _is_prose(contents.entries):
            raise FileError(_RUNNING_TEXT, code="running text")
        return _sift(_split_phrases(contents.entries), contents)


def export_word_list(
    words: Iterable[str],
    replacements: Mapping[str, str] | Iterable[tuple[str, str]] = (),
    barred: Iterable[str] = (),
) -> bytes:
    """UTF-8 with one word a line, then "omw->on my way" and "!barred", as cspell writes them."""
    from spellengine.files.formats import find_entries
    from spellengine.files.marks import pair_line

    lines = list(words)
    # A first word such as "Terms" would be taken for a heading, unless it stands under one.
    opening = lines[:2]
    if [entry.text for entry in find_entries(opening, "")[1] if not entry.is_header] != opening:
        lines.insert(0, _EXPORT_HEADING)
    lines += (pair_line(*pair) for pair in dict(replacements).items())
    lines += (f"!{word}" for word in barred)
    return "".join(f"{line}\n" for line in lines).encode()


def _contents(
    name: str, data: bytes, code_page: str | None = None, of_replacements: bool = False
) -> _Contents:
    reader = TextReader(io.BytesIO(data), code_page=code_page)
    try:
        kind, entries = _found(reader, name, of_replacements)
    except FileError as error:
        if error.code != "encoding":
            raise
        # The code page does not matter if all its letters stand in notes or comments.
        with suppress(FileError):
            kind, entries = _found(TextReader(io.BytesIO(data), "latin-1"), name, of_replacements)
            if _is_ascii(entries):
                return _Contents(kind, entries, "ASCII")
        raise
    return _Contents(
        kind, entries, reader.encoding or "UTF-8", reader.guessed and not _is_ascii(entries)
    )


def _is_ascii(entries: Iterable[Entry]) -> bool:
    return all(entry.is_header or f"{entry.text}{entry.expansion}".isascii() for entry in entries)


def _found(reader: TextReader, name: str, of_replacements: bool) -> tuple[str, list[Entry]]:
    from spellengine.files.formats import find_entries  # most runs read no list, and start sooner

    lines = [line.rstrip("\r\n") for batch in reader.batches() for line in batch]
    if "\0" in "".join(lines):
        raise FileError(
            "The file holds binary data, not text. Save it as a UTF-8 text file.", code="not text"
        )
    return find_entries(lines, name, of_replacements=of_replacements)


def _is_phrase(entry: Entry) -> bool:
    return " " in entry.text.strip() and _is_wanted(entry)


def _is_wanted(entry: Entry) -> bool:
    return not entry.is_header and not entry.is_barred and entry.expansion is None


def _is_prose(entries: Sequence[Entry]) -> bool:
    """Whether most of the words stand in sentences, and not in names or rows of terms."""
    phrases = [entry.text.split() for entry in entries if " " in entry.text and _is_phrase(entry)]
    total = len(entries) - len(phrases) + sum(map(len, phrases))
    return 2 * sum(len(words) for words in phrases if _is_sentence(words)) > total


def _is_sentence(words: Sequence[str]) -> bool:
    short = sum(len(word) <= _SHORT_WORD for word in words)
    return (
        len(words) > 2
        and sum(word.islower() for word in words) > 1
        and short >= _MIN_SHORT_SHARE * len(words)
    )


def _split_phrases(entries: Iterable[Entry]) -> Iterator[Entry]:
    for entry in entries:
        if entry.text.isalpha() or not _is_wanted(entry):
            yield entry
        else:
            yield from (entry._replace(text=part) for part in entry.text.split())


def _sift(entries: Iterable[Entry], contents: _Contents) -> WordList:
    words: dict[str, str] = {}
    barred: dict[str, str] = {}
    shortcuts: dict[str, str] = {}
    pairs, skipped = [], []
    for line, text, is_header, is_barred, expansion, has_choices in entries:
        if expansion is None:
            word, kept = clean_word(text), barred if is_barred else words
            reason = "header" if is_header else word_problem(word)
        else:
            word, kept = without_invisible(text), shortcuts
            reason = "several choices" if has_choices else replacement_problem(word, expansion)
        if reason is None and (key := fold(word)) not in kept:
            kept[key] = word
            if expansion is not None:
                pairs.append((word, expansion))
        else:
            skipped.append(Skipped(line, (word or text)[:_MAX_QUOTED], reason or "duplicate"))
    skipped.sort(key=lambda skip: skip.line)
    return WordList(
        tuple(words.values()),
        tuple(skipped),
        contents.format,
        contents.encoding,
        tuple(pairs),
        tuple(barred.values()),
        contents.guessed,
    )


def _no_words(skipped: tuple[Skipped, ...]) -> FileError:
    if not skipped:
        return FileError("The file holds no words.", code="no words")
    last = skipped[-1]
    return FileError(
        f"The file holds no usable words: line {last.line} has “{last.text}” ({last.reason}).",
        code="no words",
        line=last.line,
    )
