"""The dictionary files of other programs, each known by its own marks."""

import re
from collections.abc import Callable, Sequence

from spellengine.files.encodings import is_mostly_utf8
from spellengine.files.errors import FileError
from spellengine.files.tables import Entry, table_entries

Lines = Sequence[str]

_ASPELL_HEADER = re.compile(r"personal_(ws|repl)-1\.1 ")
_ASPELL_ENCODING = re.compile(rb"personal_ws-1\.1 \S+ \d+ (iso-?8859-(?:[1-9]|1[3-6])|koi8-[ru])\s")
_CHROME_CHECKSUM = re.compile(r"checksum_v1 = \w*")
_GBOARD_HEADER = "# Gboard Dictionary"
_LIBREOFFICE_HEADER = "OOoUserDict1"
_LIBREOFFICE_MARK = re.compile(rf"{_LIBREOFFICE_HEADER}|---|\w+:.*")
_WORD_LANGUAGE = "#LID "
# Affix flags follow a slash, and notes such as "po:noun" a tab or a space.
_HUNSPELL_TAIL = re.compile(r"(?<!\\)/.*|\t.*| \w\w:.*")
_MARKUP = re.compile(r"""<[?!a-zA-Z].*>|\{\s*(".*)?|\[\s*(["{\[].*)?""")


def declared_encoding(data: bytes) -> str | None:
    """The legacy encoding that an Aspell list names, unless an editor has since made it UTF-8."""
    declared = _ASPELL_ENCODING.match(data)
    return declared[1].decode().upper() if declared and not is_mostly_utf8(data) else None


def find_entries(lines: Lines, name: str) -> tuple[str, list[Entry]]:
    """The name of the file's format, and whatever stands where its words should."""
    marks = [line.strip() for line in lines if line.strip()]
    first = marks[0].strip('"') if marks else ""
    if _MARKUP.fullmatch(first):
        raise FileError("The file is JSON, XML or HTML. Save it as text, one word on each line.")
    if aspell := _ASPELL_HEADER.match(first):
        if aspell[1] == "repl":
            raise FileError("This is Aspell's list of replacements. Its words are in a .pws file.")
        return "Aspell", _entries(lines, lambda line: "" if _ASPELL_HEADER.match(line) else line)
    if first.startswith(_GBOARD_HEADER):
        return "Gboard", _entries(lines, _gboard_word)
    if first == _LIBREOFFICE_HEADER:
        if "type: negative" in marks:
            raise FileError("This LibreOffice dictionary lists words to reject, not to accept.")
        return "LibreOffice", _entries(lines, _libreoffice_word)
    if any(_CHROME_CHECKSUM.fullmatch(mark) for mark in marks):
        return "Chrome", _entries(lines, lambda line: _CHROME_CHECKSUM.sub("", line))
    is_dic = name.lower().endswith(".dic")
    has_flags = any("/" in mark for mark in marks)
    if first.isdecimal() or (is_dic and has_flags):
        return "Hunspell", _entries(lines, _hunspell_stem)[first.isdecimal() :]
    kind, entries = table_entries(lines)
    return "Word" if is_dic or first.startswith(_WORD_LANGUAGE) else kind, entries


def _entries(lines: Lines, word_of: Callable[[str], str]) -> list[Entry]:
    uncommented = ((n, line) for n, line in enumerate(lines, 1) if line.lstrip(' "')[:1] != "#")
    return [Entry(n, word) for n, line in uncommented if (word := word_of(line).strip())]


def _gboard_word(line: str) -> str:
    """The columns are shortcut, word, language and, from version 2, part of speech."""
    # Tabs, unless the file has been through a spreadsheet.
    columns = line.split("\t") if "\t" in line else re.split("[,;]", line)
    return columns[1] if len(columns) > 1 else line


def _libreoffice_word(line: str) -> str:
    """An equals sign marks where the word may be hyphenated."""
    return "" if _LIBREOFFICE_MARK.fullmatch(line.strip()) else line.replace("=", "")


def _hunspell_stem(line: str) -> str:
    """Without the .aff file the flags mean nothing. A line that starts with a tab is a comment."""
    return _HUNSPELL_TAIL.sub("", line)
