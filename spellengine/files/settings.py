"""The words inside an editor's settings: cspell's JSON and YAML, and JetBrains' XML."""

import json
import re
from collections.abc import Iterator, Sequence
from xml.parsers import expat

from spellengine.files.entries import Entry
from spellengine.files.errors import FileError
from spellengine.files.marks import take_marks

_ADVICE = "Save it as text, one word on each line."
# cspell's lists, each with the mark that its words would have in a plain list.
_MARK_OF_LIST = {"words": "", "userWords": "", "ignoreWords": "", "flagWords": "!"}
_STRING = r'"(?:[^"\\\n]|\\.)*+"?'
_COMMENT = re.compile(rf"({_STRING})|//.*|/\*(?s:.*?)(?:\*/|\Z)")
_LAST_COMMA = re.compile(rf"({_STRING})|,(?=\s*+[\]}}])")
_YAML_KEY = re.compile(r"([\w$]+):(?: +(.*))?")
_YAML_ITEM = re.compile(r" *- +(.*)")


def json_entries(lines: Sequence[str]) -> list[Entry]:
    """Comments and last commas are allowed, as editors allow them."""
    text = _COMMENT.sub(lambda m: m[1] or "\n" * m[0].count("\n"), "\n".join(lines))
    try:
        root = json.loads(_LAST_COMMA.sub(lambda match: match[1] or "", text))
    except json.JSONDecodeError as error:
        raise FileError(
            f"Line {error.lineno} is not valid JSON. {_ADVICE}",
            code="not a list",
            line=error.lineno,
        ) from None
    except (RecursionError, ValueError):
        raise FileError(f"The file is not valid JSON. {_ADVICE}", code="not a list") from None
    settings = {"words": root} if isinstance(root, list) else root
    lists = [
        (_MARK_OF_LIST[name], value)
        for key, value in settings.items()
        if (name := key.removeprefix("cSpell.")) in _MARK_OF_LIST and isinstance(value, list)
    ]
    if not lists or not all(isinstance(word, str) for _, words in lists for word in words):
        raise FileError(f"The file is JSON with no list of “words”. {_ADVICE}", code="not a list")
    line_of = {
        string[1:-1]: number
        for number, line in enumerate(text.split("\n"), 1)
        for string in re.findall(_STRING, line)
    }
    return _listed([(line_of.get(w, 1), mark + w) for mark, words in lists for w in words])


def is_yaml(lines: Sequence[str]) -> bool:
    """A list under "words:" alone is a plain list with a title, too."""
    keys = [key[1] for line in lines if ":" in line and (key := _YAML_KEY.fullmatch(line.rstrip()))]
    return keys != ["words"] and not _MARK_OF_LIST.keys().isdisjoint(keys)


def yaml_entries(lines: Sequence[str]) -> list[Entry]:
    return _listed(list(_yaml_items(lines)))


def _yaml_items(lines: Sequence[str]) -> Iterator[tuple[int, str]]:
    mark = None
    for number, line in enumerate(lines, 1):
        line = line.partition(" #")[0].rstrip()
        items: list[str] = []
        if key := _YAML_KEY.fullmatch(line):
            mark, items = _MARK_OF_LIST.get(key[1]), (key[2] or "").strip("[]").split(",")
        elif item := _YAML_ITEM.fullmatch(line):
            items = [item[1]]
        if mark is not None:
            yield from ((number, mark + word.strip(" '\"")) for word in items if word)


def _listed(items: Sequence[tuple[int, str]]) -> list[Entry]:
    rest, taken = take_marks([text for _, text in items], "")
    entries = [Entry(index, word) for index, word in enumerate(rest, 1) if word] + taken
    return [entry._replace(line=items[entry.line - 1][0]) for entry in entries]


def xml_entries(lines: Sequence[str]) -> list[Entry]:
    """Each word is a <w> element."""
    parser = expat.ParserCreate()
    entries: list[Entry] = []
    pieces: list[str] = []
    refusal = FileError(
        f"The file is XML or HTML, and no JetBrains dictionary. {_ADVICE}", code="not a list"
    )

    def close(tag: str) -> None:
        if tag == "w":
            entries.append(Entry(parser.CurrentLineNumber, "".join(pieces).strip()))

    def refuse(*_: object) -> None:
        raise refusal

    parser.StartDoctypeDeclHandler = refuse  # its entities could expand without bound
    parser.StartElementHandler = lambda *_: pieces.clear()
    parser.CharacterDataHandler = pieces.append
    parser.EndElementHandler = close
    try:
        parser.Parse("\n".join(lines).lstrip(), True)
    except expat.ExpatError as error:
        if entries:
            raise FileError(
                f"Line {error.lineno} is not valid XML. {_ADVICE}",
                code="not a list",
                line=error.lineno,
            ) from None
    if not entries:
        raise refusal
    return entries
