"""Source code: the comments that Pygments finds, read as Markdown, as most are written."""

import re
from collections.abc import Iterator
from itertools import groupby
from pathlib import PurePath
from typing import NamedTuple

from pygments.lexer import Lexer
from pygments.lexers import find_lexer_class_for_filename, get_lexer_by_name
from pygments.token import Comment, Name, String, Text, is_token_subtype
from pygments.util import ClassNotFound

from spellengine.markup.prose import HIDDEN, Excerpt, Prose, hide, joined

# Pygments knows these too, but their prose is not in their comments.
_NOT_CODE = frozenset(
    {"text", "restructuredtext", "org", "orgmode", "typst", "groff", "irc", "trac-wiki", "diff"}
)
# Their prose is in their values, of which even a single word may be for people to read.
_DATA = frozenset(
    {"yaml", "json", "json5", "jsonld", "toml", "ini", "properties", "pot", "xml", "desktop"}
)
_OUTSIDE_COMMENTS = "text outside comments"
_COMMENT_MARKS = {"<!--": "-->", "<![CDATA[": "]]>"}
_DIRECTIVES = (Comment.Hashbang, Comment.Preproc, Comment.PreprocFile)
_OPENING_MARK = re.compile(
    r"\s*(?:/[/*]+[!<]?|\*+(?!/)|#+[:|']?|[;%!]+|--+(?:\[\[)?|<!--|\(\*+|\{-|['\"]|(?i:rem)\b)"
)
_CLOSING_MARK = re.compile(r"(?:\*[/)]|-->|-\})\s*$")
_NOT_PROSE = re.compile(
    r"""
      # Code that is commented out, and lines meant for a tool.
      ^(?: .*(?:[{}]|[)\]];)[ ]* | [ ]*(?:\S+[ ]){0,2}[\w.\[\]]+[ ]?[-+*/|:]?=(?!=).*
         | [ ]*(?:\S+[ ]){0,2}[\w.]+\(.*\):?[ ]* | [ ]*(?:\S+[ ]){0,2}\S+;[ ]*
         | [ ]*(?:import|return)[ ]\S+ | [ ]*from[ ]\S+[ ]import[ ].*
         | [ ]*(?:>>>|\$[ ]|-\*-|noqa|eslint-|[a-z-]+:\S).*
         | [ ]*(?:type|pylint|pragma|fmt|vim|coding|shellcheck|ruff|mypy):?[ ]\S+(?:[ ]\S+)?[ ]* )$
      # A documentation tag with the name that it is about.
    | [@\\](?:t?param|arg|property|throws|raises|see|link|code)\b(?:\[\w+\])?
      (?:[ ]+\{[^{}\n]*\})?[ ]+\S+
    | :(?:param|type|raises)[ ][^:\n]+:
    """,
    re.VERBOSE | re.MULTILINE,
)


class _Token(NamedTuple):
    start: int
    text: str
    is_comment: bool
    is_bare: bool
    """A name or a space. A lexer takes the text between JSX's tags for a run of these."""


def is_language(name: str) -> bool:
    try:
        return get_lexer_by_name(name).aliases[0] not in _NOT_CODE
    except ClassNotFound:
        return False


def language_of(name: str, first_line: str) -> str | None:
    if lexer := find_lexer_class_for_filename(name) or find_lexer_class_for_filename(name.lower()):
        return next((alias for alias in lexer.aliases[:1] if alias not in _NOT_CODE), None)
    if not first_line.startswith("#!"):
        return None
    programs = (PurePath(word).name.rstrip("0123456789.") for word in first_line[2:].split())
    named = ("javascript" if program == "node" else program for program in programs)
    return next((program for program in named if program != "env" and is_language(program)), "bash")


def read(source: Excerpt, prose: Prose, language: str) -> None:
    from spellengine.markup.markdown import read_blocks  # not needed to tell a file's language

    lexer = get_lexer_by_name(language)
    tokens = list(_tokens(_without_unclosed(source.text), lexer))
    _note_values(source, tokens, lexer.aliases[0] in _DATA, prose)
    for start, end in _comments(source.text, tokens):
        comment = joined(_unmarked(source.cut(start, end).lines()))
        text = _NOT_PROSE.sub(hide, comment.text)
        if text.strip(f"{HIDDEN} \n"):
            read_blocks(Excerpt(text, comment.places), prose)


def _without_unclosed(text: str) -> str:
    """A lexer would search all the rest again from each such mark, in quadratic time."""
    for opener, closer in _COMMENT_MARKS.items():
        head, last, tail = text.rpartition(closer)
        text = head + last + tail.replace(opener, " " * len(opener))
    return text


def _tokens(text: str, lexer: Lexer) -> Iterator[_Token]:
    position = 0
    for _, kind, value in lexer.get_tokens_unprocessed(text + "\n"):
        is_documentation = is_token_subtype(kind, String.Doc) and value.startswith(("//", "/*"))
        is_comment = is_token_subtype(kind, Comment) and not any(
            is_token_subtype(kind, other) for other in _DIRECTIVES
        )
        # The places that a lexer gives are not always the file's, so they are counted here.
        is_bare = is_token_subtype(kind, Name) or is_token_subtype(kind, Text)
        yield _Token(position, value, is_comment or is_documentation, is_bare)
        position += len(value)


def _note_values(source: Excerpt, tokens: list[_Token], is_data: bool, prose: Prose) -> None:
    for start, text, is_comment, _ in tokens if is_data else _bare_ones_joined(tokens):
        if is_comment or not (is_data or " " in text):
            continue
        excerpt = source.cut(start, start + len(text))
        if not is_data:
            prose.leave_out_sentences(excerpt, _OUTSIDE_COMMENTS, is_routine=True)
        elif any(map(str.isalpha, text)):
            prose.leave_out(excerpt, _OUTSIDE_COMMENTS)


def _bare_ones_joined(tokens: list[_Token]) -> Iterator[_Token]:
    for is_bare, group in groupby(tokens, lambda token: token.is_bare):
        run = list(group)
        yield from [run[0]._replace(text="".join(t.text for t in run))] if is_bare else run


def _comments(text: str, tokens: list[_Token]) -> Iterator[tuple[int, int]]:
    """Comments on lines that follow each other are one."""
    first = last = 0
    for start, value, is_comment, _ in tokens:
        value = value.rstrip("\n")
        if is_comment and value and text.startswith(value, start):
            gap = text[last:start]
            if gap.strip() or gap.count("\n") > 1 or first == last:
                if _OPENING_MARK.match(text, first, last):
                    yield first, last
                first = start
            last = start + len(value)
    if _OPENING_MARK.match(text, first, last):  # what "#if 0" switches off has no mark
        yield first, last


def _unmarked(lines: list[Excerpt]) -> Iterator[Excerpt]:
    """Each line without its marks, and without the indent that it shares with its like."""
    bare = []
    for line in lines:
        opening, closing = _OPENING_MARK.match(line.text), _CLOSING_MARK.search(line.text)
        end = closing.start() if closing else len(line.text)
        bare.append((bool(opening), line.cut(opening.end() if opening else 0, end)))
    indents: dict[bool, int] = {}
    for is_marked, line in bare:
        if any(map(str.isalpha, line.text)):
            indent = len(line.text) - len(line.text.lstrip())
            indents[is_marked] = min(indent, indents.get(is_marked, indent))
    for is_marked, line in bare:
        indent = min(indents.get(is_marked, 0), len(line.text) - len(line.text.lstrip()))
        yield line.cut(indent, len(line.text))
