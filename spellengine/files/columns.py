"""Find the words among the lines of a plain list or a spreadsheet's table."""

import csv
import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from itertools import islice, takewhile, zip_longest
from typing import NamedTuple

from spellengine.files.entries import Entry
from spellengine.files.errors import FileError
from spellengine.files.words import clean_word, word_problem


class Row(NamedTuple):
    line: int
    cells: list[str]


# Above a single column, only these are taken for a heading: any other may be the user's word.
_WORD_HEADINGS = (
    *("word", "words", "term", "terms", "wordlist", "vocabulary", "dictionary"),
    *("palabra", "palabras", "término", "términos", "vocabulario", "diccionario"),
    *("слово", "слова", "термин", "термины", "словарь"),
    *("wort", "wörter", "begriff", "begriffe", "wortliste", "wörterbuch"),
)
# In a table, these head the words when none of the above does; best first.
_TABLE_HEADINGS = (*_WORD_HEADINGS, "entry", "spelling", "lemma", "token", "name", "text")
_NO_NUMBER = ("na", "nan", "null", "none", "inf", "infinity")
_DELIMITERS = "\t;,|"
_EXCEL_HINT = re.compile(r'"?sep=(.)"?\s*')
_UNDERLINE = re.compile(r"={3,}|-{3,}")
_PHRASE = re.compile(r"[^,;|] \S")
_GAP = re.compile(r"[ \t,;|]")
_QUOTED = re.compile(r'"[^"]*"')
_WORD_AND_COUNT = re.compile(r"\s*(\S+) +\d+\s*")
_LANGUAGE_TAG = re.compile(r"en|[a-z]{2}[-_][A-Z]{2}")
# Titles stand above a table's header, but not this many.
_MAX_HEADER_ROW = 10
_MAX_EMPTY_COLUMNS = 8
# The rows and columns that are read to tell which column holds the words.
_SAMPLE_SIZE = 200


def is_heading(word: str) -> bool:
    return word.lower() in _WORD_HEADINGS


def table_entries(lines: Sequence[str]) -> tuple[str, list[Entry]]:
    """The format's name and the entries. Lines that start with "#" are comments."""
    hint = _EXCEL_HINT.fullmatch(lines[0]) if lines else None
    lines = [line if line.isalpha() or not _is_comment(line) else "" for line in lines]
    title = _title(lines)
    for entry in title:
        lines[entry.line - 1] = ""
    if not any(map("".join(lines).__contains__, _DELIMITERS + '"')) and not hint:
        # Most long lists are such, and this way is several times as fast.
        words = enumerate(map(clean_word, lines), 1)
        return "plain text", title + _single_column([Entry(n, word) for n, word in words if word])
    rows = list(_rows(lines, hint[1] if hint else _delimiter(lines)))
    if not any(len(row.cells) > 1 for row in rows):
        return "plain text", title + _single_column([Entry(row.line, row.cells[0]) for row in rows])
    return "CSV", title + (_named_column(rows) or _unnamed_columns(rows))


def raw_rows(lines: Sequence[str]) -> list[Row]:
    """The cells as they are written, for a table that does not hold words."""
    hint = _EXCEL_HINT.fullmatch(lines[0]) if lines else None
    if not any(map("".join(lines).__contains__, _DELIMITERS)):
        return []
    lines = ["" if _is_comment(line) else line for line in lines]
    try:
        return list(_rows(lines, hint[1] if hint else _delimiter(lines), str.strip))
    except FileError:  # the file's own format may give quotation marks another meaning
        return []


def _is_comment(line: str) -> bool:
    if _EXCEL_HINT.fullmatch(line):
        return True
    # "#,word" heads a table whose rows are numbered.
    return line.lstrip().startswith("#") and line[1:2] not in tuple(_DELIMITERS)


def _title(lines: Sequence[str]) -> list[Entry]:
    """A first line that ends in a colon, is underlined, or is a phrase over single words."""
    filled = (Entry(n, line.strip(), True) for n, line in enumerate(lines, 1) if line.strip())
    opening = list(islice(filled, 2))
    if len(opening) < 2:
        return []
    first, second = opening
    if _UNDERLINE.fullmatch(second.text) and len(second.text) >= len(first.text):
        return opening
    others = map(str.strip, lines[first.line :])
    is_phrase = _PHRASE.search(clean_word(first.text)) and not any(map(_GAP.search, others))
    return [first] if is_phrase or first.text.endswith(":") else []


def _delimiter(lines: Sequence[str]) -> str:
    bare = [_QUOTED.sub("", line) for line in lines if not line.isalpha()]
    return max(_DELIMITERS, key=lambda mark: sum(mark in line for line in bare))


def _rows(
    lines: Sequence[str], delimiter: str, clean: Callable[[str], str] = clean_word
) -> Iterator[Row]:
    reader = csv.reader((line + "\n" for line in lines), delimiter=delimiter, skipinitialspace=True)
    number = 1
    try:
        for cells in reader:
            # A note may run over several lines; a list of words may not hide inside a quote.
            if reader.line_num > number and len(cells) == 1:
                raise FileError(
                    f"Line {number} opens a quotation mark and does not close it.",
                    code="bad line",
                    line=number,
                )
            cells = list(map(clean, cells))
            while cells and not cells[-1]:
                cells.pop()
            if cells:
                yield Row(number, cells)
            number = reader.line_num + 1
    except csv.Error:
        raise FileError(
            f"Line {number} is far too long for a word list, or leaves a quotation mark open.",
            code="bad line",
            line=number,
        ) from None


def _single_column(entries: list[Entry]) -> list[Entry]:
    if all(_WORD_AND_COUNT.fullmatch(entry.text) for entry in entries[1:]) and len(entries) > 1:
        counted = [Row(entry.line, entry.text.split(" ")) for entry in entries]
        return _named_column(counted) or _unnamed_columns(counted)
    # In a list that has phrases of its own, a title shows only by the heading under it.
    headers = int(len(entries) > 1 and " " in entries[0].text)
    headers = headers + 1 if len(entries) > headers + 1 and is_heading(entries[headers].text) else 0
    return [entry._replace(is_header=True) for entry in entries[:headers]] + entries[headers:]


def _named_column(rows: Sequence[Row]) -> list[Entry]:
    """The column under a heading such as "word", if the table has a header that holds one."""
    for index, header in enumerate(rows[:_MAX_HEADER_ROW]):
        column = _word_column(header.cells)
        if column is not None and (header is not rows[-1] or _heads_nothing(header.cells)):
            body = [row for row in rows[index + 1 :] if row.cells != header.cells]
            return _as_headers(rows[: index + 1]) + _column(body, column)
        if len(header.cells) > 1 and all(word_problem(cell) is None for cell in header.cells):
            break  # the data has begun
    return []


def _heads_nothing(cells: Sequence[str]) -> bool:
    """Whether a last row is an empty table's header, and not a run-on list with "name" in it."""
    return len(cells) <= _MAX_EMPTY_COLUMNS and any(map(is_heading, cells))


def _word_column(header: Sequence[str]) -> int | None:
    if len(header) == 1:
        return None
    names = [re.split(r"[ _-]", cell.lower()) for cell in header]
    for heading in _TABLE_HEADINGS:
        if [heading] in names:
            return names.index([heading])
    for column, name in enumerate(names):
        if len(name) == 2 and is_heading(name[1]):  # "Custom word"
            return column
    return None


def _unnamed_columns(rows: Sequence[Row]) -> list[Entry]:
    """With no heading to go by: the only column of words, or every cell of a run-on list."""
    titles = list(takewhile(lambda row: len(row.cells) == 1 and " " in row.cells[0], rows))
    body = rows[len(titles) :]
    width, rows_so_wide = Counter(len(row.cells) for row in body).most_common(1)[0]
    columns = list(
        zip_longest(*(row.cells[:_SAMPLE_SIZE] for row in body[:_SAMPLE_SIZE]), fillvalue="")
    )
    of_words = [index for index, cells in enumerate(columns) if _holds_words(cells)]
    if len(body) > 1 and len(of_words) == 1:
        words = columns[of_words[0]]
        headers = int(
            is_heading(words[0]) or _heads_numbers(columns) or _heads_notes(columns, words)
        )
        return _as_headers([*titles, *body[:headers]]) + _column(body[headers:], of_words[0])
    if len(body) > 1 and of_words and width > 1 and 2 * rows_so_wide > len(body):
        first, second = (index + 1 for index in of_words[:2])
        raise FileError(
            f"The table is ambiguous: columns {first} and {second} both hold words. "
            "Put the heading “word” over the right one, or keep one word on each line.",
            code="ambiguous table",
        )
    return _as_headers(titles) + [
        Entry(row.line, cell) for row in body for cell in row.cells if cell
    ]


def _holds_words(cells: Sequence[str]) -> bool:
    filled = [cell for cell in cells if cell]
    words = sum(word_problem(cell) is None and not _LANGUAGE_TAG.fullmatch(cell) for cell in filled)
    return 2 * words > len(filled)


def _heads_numbers(columns: Sequence[Sequence[str]]) -> bool:
    """Whether the first row has a name where all the others have a number."""
    return any(
        head.isalpha()
        and head.lower() not in _NO_NUMBER
        and all(cell[:1].isdigit() for cell in cells)
        for head, *cells in columns
    )


def _heads_notes(columns: Sequence[Sequence[str]], words: Sequence[str]) -> bool:
    """Whether the first row has one word over the others' phrases, and alone has a capital."""
    return (
        len(words) > 2
        and words[0][:1].isupper()
        and not any(word[:1].isupper() for word in words[1:])
        and any(
            head.isalpha() and head[0].isupper() and all(" " in cell for cell in cells)
            for head, *cells in columns
        )
    )


def _as_headers(rows: Sequence[Row]) -> list[Entry]:
    return [Entry(row.line, ", ".join(filter(None, row.cells)), is_header=True) for row in rows]


def _column(rows: Sequence[Row], column: int) -> list[Entry]:
    """A spreadsheet's closing row of sums counts as a header: it is not the user's word."""
    return [
        Entry(row.line, row.cells[column], row is rows[-1] and row.cells[0] == "Total")
        for row in rows
        if column < len(row.cells) and row.cells[column]
    ]
