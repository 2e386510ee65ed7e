"""Cut text into tokens, masking whatever is not prose.

Text is read in chunks between spaces. A chunk that looks like a link, an address or code is
opaque as a whole; any other is cut into words and punctuation. Chunks are short, so the cost is
linear whatever the text holds.
"""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

import regex

from spellengine.text.spelling import APOSTROPHES, fold

# What stands in the language model for anything but a word.
BOUNDARY, OPAQUE, NUMBER, PAUSE = MARKERS = ("<s>", "<unk>", "<num>", "<,>")

MAX_WORD_LENGTH = 32
MAX_CHUNK_LENGTH = 200
# A passage ends at the first sentence end past the first size, and at the second regardless.
PASSAGE_TOKENS, MAX_PASSAGE_TOKENS = 80, 160

Span = tuple[int, int]


class Token(NamedTuple):
    start: int
    end: int
    word: str
    """Folded, or one of MARKERS."""
    editable: bool


# Most chunks are one lower-case word, which the first group takes as it is.
_CHUNK = re.compile(rf"([a-z]{{1,{MAX_WORD_LENGTH}}}(?!\S))|\S+|\n")
_CODE = re.compile(r"```.*?(?:```|\Z)|``[^`\n]+``|`[^`\n]+`", re.DOTALL)
_NOT_PROSE = regex.compile(
    r"""
      [@\#$\\/=]\w | \w[@\\/=]              # mentions, tags, commands, paths, addresses
    | \w[*&+^|<>{}\[\]:%~`]+\w | \w\(\S     # f*ck, R&D, a[i], f(x)
    | \w\.(?!\p{Lu}\p{Ll})\w                # example.com, but not a forgotten space.Like this
    | ^[("']?(?:--?|\.|&)\p{L}              # --flag, .gitignore, &amp;
    | :\w+: | <\w+> | \{\w+\}               # :emoji:, <tag>, {field}
    """,
    regex.VERBOSE,
)
# Accents, soft hyphens and undecodable bytes belong to the word that they stand in.
_LETTERS = r"[\p{L}\p{N}_\ufffd\p{Cs}][\w\u00ad\u200b\ufffd\p{Cs}]*"
_PIECE = regex.compile(
    rf"(?P<word>{_LETTERS}(?:[{APOSTROPHES}]{_LETTERS})*)"
    r"|(?P<boundary>[.!?…\p{Extended_Pictographic}]+)"
    r"|(?P<pause>[,;:()–—&/]|(?<!\w)-|--)"
)
_PLAIN_WORD = re.compile(rf"(?:[A-Za-z][a-z{APOSTROPHES}]*|[A-Z{APOSTROPHES}]+)\Z")
_CLOSING = {".": BOUNDARY, "!": BOUNDARY, "?": BOUNDARY, ",": PAUSE}


@lru_cache(maxsize=8192)
def read_chunk(chunk: str) -> tuple[Token, ...]:
    """The tokens of a run of characters without spaces, with offsets into it."""
    if chunk == "\n":
        return (Token(0, 1, BOUNDARY, False),)
    if _NOT_PROSE.search(chunk):
        end = len(chunk)
        marker = NUMBER if chunk.lstrip("$#(")[:1].isdigit() else OPAQUE
        if chunk[-1] in _CLOSING:
            return Token(0, end - 1, marker, False), Token(end - 1, end, _CLOSING[chunk[-1]], False)
        return (Token(0, end, marker, False),)
    return tuple(_read_piece(piece) for piece in _PIECE.finditer(chunk))


def _read_piece(piece: "regex.Match[str]") -> Token:
    start, end = piece.span()
    typed = piece.group()
    if piece.lastgroup != "word":
        return Token(start, end, BOUNDARY if piece.lastgroup == "boundary" else PAUSE, False)
    if typed[0].isdigit():
        return Token(start, end, NUMBER, False)
    if len(typed) > MAX_WORD_LENGTH:
        return Token(start, end, OPAQUE, False)
    # Accents, digits, inner capitals and a clipped ending (goin') are all typed on purpose.
    clipped = typed.endswith("in") and piece.string.startswith(tuple(APOSTROPHES), end)
    return Token(start, end, fold(typed), bool(_PLAIN_WORD.match(typed)) and not clipped)


def tokenize(text: str, masked: Iterable[Span] = ()) -> Iterator[Token]:
    """The tokens of `text`. One that overlaps code or a span of `masked` is opaque."""
    spans = [span for span in masked if span[0] < span[1]]
    if "`" in text:
        spans += (code.span() for code in _CODE.finditer(text))
    return _mask(_scan(text), sorted(spans, reverse=True)) if spans else _scan(text)


def _scan(text: str) -> Iterator[Token]:
    for match in _CHUNK.finditer(text):
        offset, end = match.span()
        if match.lastindex:
            yield Token(offset, end, match.group(), True)
        elif end - offset > MAX_CHUNK_LENGTH:
            yield Token(offset, end, OPAQUE, False)
        else:
            for start, end, word, editable in read_chunk(match.group()):
                yield Token(offset + start, offset + end, word, editable)


def _mask(tokens: Iterator[Token], spans_last_first: list[Span]) -> Iterator[Token]:
    previous_end = 0
    for token in tokens:
        while spans_last_first and spans_last_first[-1][1] <= token.start:
            start, end = spans_last_first.pop()
            if start >= previous_end:  # It lies between two words, which must not be joined.
                yield Token(start, end, OPAQUE, False)
        if spans_last_first and spans_last_first[-1][0] < token.end:
            token = Token(token.start, token.end, OPAQUE, False)
        previous_end = token.end
        yield token


def passages(tokens: Iterable[Token]) -> Iterator[list[Token]]:
    """Group tokens into runs of bounded size, each between two sentence boundaries."""
    edge = Token(0, 0, BOUNDARY, False)
    passage = [edge]
    for token in tokens:
        at_boundary = token.word is BOUNDARY
        if not at_boundary or passage[-1].word is not BOUNDARY:
            passage.append(token)
        if len(passage) >= (PASSAGE_TOKENS if at_boundary else MAX_PASSAGE_TOKENS):
            yield passage if at_boundary else [*passage, edge]
            passage = [edge]
    if len(passage) > 1:
        yield passage if passage[-1].word is BOUNDARY else [*passage, edge]
