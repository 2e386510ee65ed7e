"""A table of shortcuts and what they stand for, as spreadsheets and text expanders save it."""

import re
from collections.abc import Sequence

from spellengine.files.columns import Row, is_heading, raw_rows
from spellengine.files.entries import Entry
from spellengine.files.words import clean_word

# Either of these makes a table one of replacements.
_SHORTCUT = re.compile(
    r"(?:short ?(?:cut|hand|form)|abbr(?:ev(?:iation)?)?|trigger|hotstring|typo|misspelling"
    r"|atajo|abreviatura|abreviación)s?|сокращени[ея]|(?:tasten)?kürzel|abkürzung(?:en)?|kurzform"
)
_EXPANSION = re.compile(
    r"(?:replace(?:ment|d? (?:with|by))|expansion|expands to|stands for|correction|(?:long|full) "
    r"?form|reemplazo|expansión)s?|sustitución|замена|расшифровка|ersetzung|ersatz|langform"
)
# These do only as a pair.
_PAIRS = (
    *(("from", "to"), ("replace", "with"), ("short", "long"), ("wrong", "right")),
    *(("wrong", "correct"), ("incorrect", "correct"), ("find", "replace"), ("typed", "intended")),
    *(("reemplazar", "con"), ("заменять", "на"), ("ersetzen", "durch")),
)
# Where the other column has no such heading, one of these is preferred.
_OTHER = re.compile(r"phrase|text|texto|frase|фраза|текст|meaning|snippet|content|value")
_NUMBERING = ("", "#", "id", "no", "nr", "№")
_MAX_HEADER_ROW = 10
_MAX_HEADING_WORDS = 2
_MAX_INITIALS = 12


def shortcut_entries(lines: Sequence[str], *, is_expected: bool) -> list[Entry]:
    """Empty for any other file. `is_expected` takes two columns for such, whatever they hold."""
    rows = raw_rows(lines)
    for index, header in enumerate(rows[:_MAX_HEADER_ROW]):
        if sum(cell[:1].isalpha() for cell in header.cells) < 2:  # a title, or its date
            continue
        is_run_on_list = header is rows[-1] and len(header.cells) > 2
        if not is_run_on_list and (columns := _columns(header.cells)):
            titles = [
                Entry(r.line, ", ".join(filter(None, r.cells)), True) for r in rows[: index + 1]
            ]
            body = [row for row in rows[index + 1 :] if row.cells != header.cells]
            return titles + _entries(body, *columns)
        break
    pairs = [row.cells for row in rows if len(row.cells) == 2]
    if 2 * len(pairs) <= len(rows) or any("->" in row.cells[0] for row in rows):
        return []
    if is_expected or 2 * sum(_abbreviates(*cells) for cells in pairs) > len(pairs):
        return _entries(rows, 0, 1)
    if 2 * sum(_abbreviates(*reversed(cells)) for cells in pairs) > len(pairs):
        return _entries(rows, 1, 0)
    return []


def _columns(header: Sequence[str]) -> tuple[int, int] | None:
    """Those of the shortcut and of its expansion."""
    names = [re.sub("[_-]", " ", clean_word(cell).lower()) for cell in header]
    for one, other in _PAIRS:
        if one in names and other in names:
            return names.index(one), names.index(other)
    shortcut = next((i for i, name in enumerate(names) if _SHORTCUT.fullmatch(name)), None)
    expansion = next((i for i, name in enumerate(names) if _EXPANSION.fullmatch(name)), None)
    rest = [
        i for i, n in enumerate(names) if i not in (shortcut, expansion) and n not in _NUMBERING
    ]
    rest = [i for i in rest if len(names[i].split()) <= _MAX_HEADING_WORDS]
    rest.sort(key=lambda i: not (is_heading(names[i]) or _OTHER.fullmatch(names[i])))
    if shortcut is not None and expansion is not None:
        return shortcut, expansion
    # In a glossary of several columns, an abbreviation is one more note on the word.
    if not rest or (len(rest) > 1 and expansion is None and is_heading(names[rest[0]])):
        return None
    if shortcut is not None:
        return shortcut, rest[0]
    return None if expansion is None else (rest[0], expansion)


def _abbreviates(shortcut: str, expansion: str) -> bool:
    """As "omw" does "on my way". One in capitals is a glossary's word, and must stay as it is."""
    if not shortcut.islower() or len(shortcut) > _MAX_INITIALS or " " not in expansion:
        return False
    letters, rest = list(filter(str.isalpha, shortcut)), iter(expansion.lower())
    return letters[0] == expansion[0].lower() and all(letter in rest for letter in letters)


def _entries(rows: Sequence[Row], shortcut: int, expansion: int) -> list[Entry]:
    entries = []
    for line, cells in rows:
        typed, meant = (cells[i] if i < len(cells) else "" for i in (shortcut, expansion))
        # As in a keyboard's dictionary, a phrase with no shortcut is a word.
        if typed:
            entries.append(Entry(line, typed, expansion=meant))
        elif meant:
            entries.append(Entry(line, meant))
    return entries
