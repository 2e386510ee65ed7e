"""Find the prose in documents, notebooks, subtitles and source code. Start reading at `prose`.

Each format's module has a `read`, and is imported only for a file of that format.
"""

from spellengine.markup.formats import (
    FORMATS,
    PLAIN_TEXT,
    format_named,
    format_of,
    paragraphs,
    read_prose,
)
from spellengine.markup.prose import Paragraph, Prose

__all__ = [
    "FORMATS",
    "PLAIN_TEXT",
    "Paragraph",
    "Prose",
    "format_named",
    "format_of",
    "paragraphs",
    "read_prose",
]
