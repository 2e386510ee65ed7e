"""Jupyter notebooks: Markdown cells, and the comments of code cells. Never the outputs.

`json` gives no places. So each string is swapped for its place before the notebook is parsed, and
the strings that matter are then decoded from there.
"""

import json
import re
from array import array
from typing import Any

from spellengine.files.errors import FileError
from spellengine.markup import code, markdown
from spellengine.markup.prose import HIDDEN, NOWHERE, Excerpt, Prose, joined

_STRING = re.compile(r'"((?:[^"\\]++|\\.)*+)"(?P<is_key>\s*+:)?')
_PIECE = re.compile(r"(?:\\u\w{4}|\\.)++|[^\\]+")


def read(source: Excerpt, prose: Prose) -> None:
    if not source.text.strip():
        return
    try:
        json.loads(source.text)
        notebook = json.loads(_STRING.sub(_place, source.text))
    except json.JSONDecodeError as error:
        raise FileError(f"Line {error.lineno} is not valid JSON: {error.msg}.") from None
    prose.reserved += '"\\\t'
    try:
        # Up to version 3 of the format, the cells lay in worksheets.
        cells = [
            (
                _text(cell["cell_type"], source).text,
                _text(cell.get("source", cell.get("input")), source),
            )
            for sheet in notebook.get("worksheets", [notebook])
            for cell in sheet["cells"]
        ]
        language = _language(notebook.get("metadata", {}), source)
    except (AttributeError, KeyError, TypeError):
        raise FileError("The file is JSON, but no Jupyter notebook.") from None
    for kind, cell in cells:
        if kind in ("markdown", "heading"):
            markdown.read(cell, prose)
        # After a cell magic such as %%bash, the cell is in another language.
        elif kind == "code" and code.is_language(language) and not cell.text.startswith("%%"):
            code.read(cell, prose, language)
        else:
            prose.leave_out_sentences(cell, "a cell of another kind")
        prose.end_paragraph()


def _place(string: re.Match[str]) -> str:
    return string[0] if string["is_key"] else f'"{string.start()}"'


def _language(metadata: dict[str, Any], source: Excerpt) -> str:
    named = metadata.get("language_info", {}).get("name")
    named = named or metadata.get("kernelspec", {}).get("language")
    return _text(named, source).text.lower() or "python"


def _text(places: str | list[str] | None, source: Excerpt) -> Excerpt:
    """A notebook holds a text as one string, or as a list of its lines."""
    listed = [places] if isinstance(places, str) else places or []
    if not isinstance(listed, list) or not all(isinstance(place, str) for place in listed):
        raise TypeError
    return joined((_decoded(int(place), source) for place in listed), "")


def _decoded(start: int, source: Excerpt) -> Excerpt:
    string = _STRING.match(source.text, start)
    assert string
    texts, places = [], array("q")
    for piece in _PIECE.finditer(source.text, *string.span(1)):
        if piece[0].startswith("\\"):
            texts.append(json.loads(f'"{piece[0]}"').replace("\r", " ").replace("\0", HIDDEN))
            places.extend([NOWHERE] * len(texts[-1]))
        else:
            texts.append(piece[0])
            places.extend(source.places[piece.start() : piece.end()])
    return Excerpt("".join(texts), places)
