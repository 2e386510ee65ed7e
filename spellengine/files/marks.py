"""The marks by which a line of a list says more than "this is a word".

teh->the     a replacement (codespell, cspell)    ~zorb  *zorb*  +zorb   good (cspell)
!teh         forbidden (cspell)                   zorb/=  zorb/?         good (Vim)
teh/!  *teh  forbidden (Vim; Hunspell)            zorb/cat               good (Hunspell)
"""

import json
import re
from collections.abc import Sequence
from contextlib import suppress

from spellengine.files.entries import Entry
from spellengine.files.words import BULLET

ARROW = "->"
_QUOTED = r'"(?:[^"\\]|\\.)*+"'
_PAIR = re.compile(rf'(?:({_QUOTED}) *|!?([^\t,;|"]+?))(?:->|→)(.*)')
_PLAIN_SHORTCUT = re.compile(r"\w[\w'-]*")
_PLAIN_EXPANSION = re.compile(r'[^\s",](?:[^",]*[^\s",])?')
_CSPELL = re.compile(r"[!~+][^\s,;|]+|\*?\w[^\s,;|*]*\*")
# A phrase may be forbidden too, and advice may follow: "!teh: the, ten".
_FORBIDDEN = re.compile(r"! *+([^\t,;|:]+)(?::.*)?")
_FLAGGED = re.compile(r"(\w[^\s/]*)/([\w=?!]*)")
_VIM_FLAGS = re.compile(r"\S+/[=?!]+\d*|/(?:encoding|regions)=\S+")
_STARRED = re.compile(r"\*\w[^\s,;|*]*")
_NAME_OF_FLAGGED = re.compile(r"hunspell|\.(?:dic|add)$", re.IGNORECASE)


def take_marks(lines: Sequence[str], name: str) -> tuple[list[str], list[Entry]]:
    """The lines with only their good words left, and the replacements and forbidden words."""
    odd = {
        index: line.strip()
        for index, line in enumerate(lines)
        if not line.isalpha() and not line.lstrip().startswith("#")
    }
    is_cspell = any(map(_CSPELL.fullmatch, odd.values()))
    # Elsewhere a slash is the writer's own, as in "TCP/IP".
    has_flags = bool(_NAME_OF_FLAGGED.search(name)) or any(
        _VIM_FLAGS.fullmatch(line) or _STARRED.fullmatch(line) for line in odd.values()
    )
    is_codespell = any(ARROW in line and line.endswith(",") for line in odd.values())
    rest, taken = list(lines), []
    for index, line in odd.items():
        if pair := _pair(index + 1, line, is_codespell):
            rest[index] = ""
            taken.append(pair)
        elif marked := _marked(line, is_cspell, has_flags):
            word, is_barred = marked
            rest[index] = "" if is_barred else word
            if is_barred:
                taken.append(Entry(index + 1, word, is_barred=True))
    return rest, taken


def pair_line(shortcut: str, expansion: str) -> str:
    """Either side is quoted, as in JSON, where it would not be read back as it is."""
    if not _PLAIN_SHORTCUT.fullmatch(shortcut):
        shortcut = json.dumps(shortcut, ensure_ascii=False)
    if not (_PLAIN_EXPANSION.fullmatch(expansion) and expansion.isprintable()):
        expansion = json.dumps(expansion, ensure_ascii=False)
    return shortcut + ARROW + expansion


def _pair(number: int, line: str, is_codespell: bool) -> Entry | None:
    if ARROW not in line and "→" not in line:
        return None
    if bullet := BULLET.match(line):
        line = line[bullet.end() :]
    if line[0] == line[-1] == '"' and line.count('"') == 2:  # a spreadsheet's cell
        line = line[1:-1]
    if not (pair := _PAIR.fullmatch(line)):
        return None
    shortcut, written = _unquoted(pair[1]) if pair[1] else pair[2].strip(), pair[3].strip()
    expansion = _unquoted(written)
    parts = written.split(",") if expansion == written else []
    has_choices = len(parts) > 1 and (is_codespell or all(len(p.split()) < 2 for p in parts))
    return Entry(number, shortcut, expansion=expansion, has_choices=has_choices)


def _unquoted(text: str) -> str:
    if text.startswith('"'):
        with suppress(ValueError):
            return str(json.loads(text, strict=False))
    return text


def _marked(line: str, is_cspell: bool, has_flags: bool) -> tuple[str, bool] | None:
    """The word of a marked line, and whether it is forbidden."""
    if forbidden := _FORBIDDEN.fullmatch(line):
        return forbidden[1].rstrip("* "), True
    if _CSPELL.fullmatch(line):
        word = line.lstrip("!~+*").rstrip("*")
        return word.removesuffix("+") if line[0] == "+" else word, line[0] == "!"
    if _STARRED.fullmatch(line):
        # To cspell, a star marks where a compound may join.
        return line[1:].partition("/")[0], not is_cspell
    if has_flags and (flagged := _FLAGGED.fullmatch(line)):
        return flagged[1], "!" in flagged[2]
    return ("", False) if _VIM_FLAGS.fullmatch(line) else None
