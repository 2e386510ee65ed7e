"""The dictionary files of other programs, each known by its own marks."""

import csv
import re
from collections.abc import Callable, Iterator, Sequence

from spellengine.files.columns import table_entries
from spellengine.files.entries import Entry
from spellengine.files.errors import FileError
from spellengine.files.marks import take_marks
from spellengine.files.settings import is_yaml, json_entries, xml_entries, yaml_entries
from spellengine.files.shortcuts import shortcut_entries
from spellengine.files.words import clean_word, word_problem

Lines = Sequence[str]

_ASPELL_HEADER = re.compile(r"personal_(ws|repl)-1\.1 ")
_CHROME_CHECKSUM = re.compile(r"checksum_v1 = \w*")
_GBOARD_HEADER = "# Gboard Dictionary"
_LIBREOFFICE_HEADER = "OOoUserDict1"
_LIBREOFFICE_MARK = re.compile(rf"{_LIBREOFFICE_HEADER}|---|\w+:.*")
_WORD_LANGUAGE = "#LID "
# Affix flags follow a slash, and notes such as "po:noun" a tab or a space.
_HUNSPELL_TAIL = re.compile(r"(?<!\\)/.*|\t.*| \w\w:.*")
_XML = re.compile(r"<[?!a-zA-Z].*>")
_JSON = re.compile(r"""\{\s*(["/}].*)?|\[\s*(["{\[].*)?""")


def find_entries(
    lines: Lines, name: str, *, of_replacements: bool = False
) -> tuple[str, list[Entry]]:
    """The name of the file's format, and whatever stands where its words should."""
    # Fences come with a list that was pasted from a chat.
    lines = ["" if line.lstrip().startswith("```") else line for line in lines]
    marks = list(filter(None, map(str.strip, lines)))
    first = marks[0].strip('"') if marks else ""
    if _XML.fullmatch(first):
        return "JetBrains", xml_entries(lines)
    if _JSON.fullmatch(next((mark for mark in marks if not mark.startswith("//")), "")):
        return "cspell", json_entries(lines)
    if aspell := _ASPELL_HEADER.match(first):
        if aspell[1] == "repl":
            return "Aspell", list(_aspell_pairs(lines))
        return "Aspell", _entries(lines, lambda line: "" if _ASPELL_HEADER.match(line) else line)
    if first.startswith(_GBOARD_HEADER):
        return "Gboard", list(_gboard_entries(lines))
    if first == _LIBREOFFICE_HEADER:
        if "type: negative" in marks:
            raise FileError(
                "This LibreOffice dictionary lists words to reject, not to accept.",
                code="negative list",
            )
        return "LibreOffice", _entries(lines, _libreoffice_word)
    if any(map(_CHROME_CHECKSUM.fullmatch, marks)):
        return "Chrome", _entries(lines, lambda line: _CHROME_CHECKSUM.sub("", line))
    if is_yaml(lines):
        return "cspell", yaml_entries(lines)
    is_dic = name.lower().endswith(".dic")
    if first.isdecimal() or (is_dic and any("/" in mark for mark in marks)):
        stems = _entries(lines, _hunspell_stem)[first.isdecimal() :]
        return "Hunspell", [
            Entry(e.line, e.text[1:], is_barred=True) if e.text[0] == "*" else e for e in stems
        ]
    if shortcuts := shortcut_entries(lines, is_expected=of_replacements):
        return "CSV", shortcuts
    rest, marked = take_marks(lines, name)
    kind, entries = table_entries(rest)
    return "Word" if is_dic or first.startswith(_WORD_LANGUAGE) else kind, entries + marked


def _entries(lines: Lines, word_of: Callable[[str], str]) -> list[Entry]:
    uncommented = ((n, line) for n, line in enumerate(lines, 1) if line.lstrip(' "')[:1] != "#")
    return [Entry(n, word) for n, line in uncommented if (word := word_of(line).strip())]


def _gboard_entries(lines: Lines) -> Iterator[Entry]:
    """The columns are shortcut, word, language and, from version 2, part of speech."""
    for number, line in enumerate(lines, 1):
        # A shortcut may start with "#" too.
        if line.lstrip(' "').startswith("# " if "\t" in line else "#"):
            continue
        columns = _cells(line)
        shortcut, text = map(str.strip, columns[:2] if len(columns) > 1 else ("", line))
        if shortcut and shortcut != text:
            yield Entry(number, shortcut, expansion=text)
        if text and (not shortcut or word_problem(clean_word(text)) is None):
            yield Entry(number, text)


def _cells(line: str) -> list[str]:
    """Tabs, and quotes that are text, unless the file has been through a spreadsheet."""
    if "\t" in line and not line.startswith('"'):
        return line.split("\t")
    delimiter = re.search("\t" if "\t" in line else "[,;]", line)
    try:
        return next(csv.reader([line], delimiter=delimiter[0])) if delimiter else [line]
    except csv.Error:
        return [line]


def _aspell_pairs(lines: Lines) -> Iterator[Entry]:
    for number, line in enumerate(lines, 1):
        if line.strip() and not _ASPELL_HEADER.match(line.strip(' "')):
            typed, _, meant = line.strip().partition(" ")
            yield Entry(number, typed, expansion=meant.strip())


def _libreoffice_word(line: str) -> str:
    """An equals sign marks where the word may be hyphenated."""
    return "" if _LIBREOFFICE_MARK.fullmatch(line.strip()) else line.replace("=", "")


def _hunspell_stem(line: str) -> str:
    """Without the .aff file the flags mean nothing. A line that starts with a tab is a comment."""
    return _HUNSPELL_TAIL.sub("", line)
