"""Tell a file's format, and hand it to its reader."""

import importlib
import re
from fnmatch import fnmatch
from pathlib import PurePath

from spellengine.files.errors import FileError
from spellengine.markup.prose import HIDDEN, Excerpt, Paragraph, Prose

PLAIN_TEXT = "text"
_SUFFIXES = {
    # A corpus is often named for its language, and to Pygments *.es is Erlang.
    PLAIN_TEXT: ("txt", "text", "en", "es", "ru", "de"),
    "markdown": ("md", "markdown", "mdown", "mkd", "rmd", "qmd"),
    "mdx": ("mdx",),
    "rst": ("rst", "rest", "restructuredtext"),
    "asciidoc": ("adoc", "asciidoc", "asc"),
    "notebook": ("ipynb",),
    "html": ("html", "htm", "xhtml"),
    "latex": ("tex", "ltx", "latex"),
    "subtitles": ("srt", "vtt", "webvtt"),
}
FORMATS = tuple(_SUFFIXES)
"""Any other format is a programming language, under the name that Pygments gives it."""

_FORMAT_OF_SUFFIX = {suffix: name for name, suffixes in _SUFFIXES.items() for suffix in suffixes}
# Code that is named like text, or whose suffix Pygments gives to a rarer language: *.pl to Prolog.
_MISTAKEN = {
    "cmakelists.txt": "cmake",
    "*requirements*.txt": "bash",
    "constraints*.txt": "bash",
    "robots.txt": "bash",
    "config.ru": "ruby",
    "*.p[lm]": "perl",
    "*.t": "perl",
    "*.fs": "fsharp",
    "*.s": "gas",
    "*.rst.txt": "rst",
}
# Keys and signatures are named *.asc too, and data may have no suffix.
_START_OF_DATA = re.compile(r'-----BEGIN |\s*(?:<\?xml|\[?\{\s*(?:"|$)|\[\s*$)')
# A name with no suffix is taken for prose, unless it is shaped like a tool's: Brewfile, .envrc.
_TOOLS_NAME = re.compile(r"\..*|.+(?:file|rc)|codeowners")


def format_named(name: str) -> str | None:
    """The format that a user means by "markdown", "srt" or "python"; None if there is none."""
    name = name.lower()
    if known := (name if name in FORMATS else _FORMAT_OF_SUFFIX.get(name)):
        return known
    from spellengine.markup.code import is_language

    return name if is_language(name) else None


def format_of(name: str, first_line: str = "") -> str | None:
    """By the file's name or its first line. None for a kind that has no reader, such as *.csv."""
    path = PurePath(name)
    if path.suffix.lower() in ("", ".asc") and _START_OF_DATA.match(first_line):
        return None
    for pattern, language in _MISTAKEN.items():
        if fnmatch(path.name.lower(), pattern):
            return language
    if known := _FORMAT_OF_SUFFIX.get(path.suffix[1:].lower()):
        return known
    from spellengine.markup.code import language_of

    is_prose = not path.suffix and not _TOOLS_NAME.fullmatch(path.name.lower())
    return language_of(path.name, first_line) or (PLAIN_TEXT if is_prose else None)


def paragraphs(text: str, format_name: str) -> list[Paragraph]:
    return read_prose(text, format_name).paragraphs


def read_prose(text: str, format_name: str) -> Prose:
    """The prose of a file whose lines end in "\\n", in any format but plain text."""
    # markdown-it would rewrite a NUL, and its line could then not be found in the file.
    prose, source = Prose(), Excerpt(text.replace("\0", HIDDEN), range(len(text)))
    try:
        if format_name in FORMATS:
            importlib.import_module(f"spellengine.markup.{format_name}").read(source, prose)
        else:
            from spellengine.markup import code

            code.read(source, prose, format_name)
    except RecursionError:
        raise FileError("The file nests too deeply to be parsed; see --format text.") from None
    prose.end_paragraph()
    return prose
