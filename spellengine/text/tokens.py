"""Cut text into tokens, masking whatever is not prose.

Text is read in chunks between spaces. A chunk that looks like a link, an address or code is
opaque as a whole; any other is cut into words and punctuation. Chunks are short, so the cost is
linear whatever the text holds.
"""

import re
from collections.abc import Iterable
from functools import lru_cache
from itertools import accumulate, compress, count
from typing import NamedTuple

import regex

from spellengine.language import BY_CODE, normal_form
from spellengine.language.spelling import APOSTROPHES
from spellengine.options import Span
from spellengine.passage import BOUNDARY, MARKER_SET, MAX_WORD_LENGTH, NUMBER, OPAQUE, PAUSE, Tokens
from spellengine.text.code import code_spans, without_markup

MAX_CHUNK_LENGTH = 200

# A text is cut before its language is known, so these are of all languages.
_CLIPPED_ENDINGS = tuple(e for language in BY_CODE.values() for e in language.clipped_endings)
_CLITICS = "|".join(sorted({c for language in BY_CODE.values() for c in language.clitics}))

# Most chunks are one plain word, perhaps with a closing mark. Any other is in the inner group.
_REST = f"{{0,{MAX_WORD_LENGTH - 4}}}+"
_CHUNK = re.compile(
    rf"([a-z][a-z]{_REST}(?= )|"
    rf"(?:[A-Za-zÀ-ÖØ-öø-ÿА-я][a-zß-öø-ÿа-я]{_REST}(?:['’][a-z]{{1,2}})?|[A-Z][A-Z]{_REST})"
    r"(?=[.,!?]?(?!\S))|(?<=\S)[.,!?]|(\S+|\n))"
)
_NOT_PROSE = regex.compile(
    r"""
      [@\#$\\/=]\w | \w[@\\/=]              # mentions, tags, commands, paths, addresses
    | \w[*&+^|<>{}\[\]:%~`]+\w | \w\(\S     # f*ck, R&D, a[i], f(x)
    | \w\.(?!\p{Lu}\p{Ll}|(?<=\p{Ll}{2}\.)[AIi](?![\w.]))\w  # example.com, but not end.Next
    | ^[("']?(?:--|\.|&|-(?!\p{Lu}\p{Ll}|I\b))\p{L}  # --flag, .gitignore, &amp;, but not -Hello
    | :\w+: | <\w+> | \{\w+\}               # :emoji:, <tag>, {field}
    """,
    regex.VERBOSE,
)
# One slash between two words offers a choice, unless the first is the usual name of a folder.
_ALTERNATIVES = regex.compile(
    r"""[("]?(?!(?:src|usr|etc|var|bin|lib|dev|tmp|opt|app|api|docs?|tests?|feature|origin)/)"""
    r"""\p{L}\p{Ll}{2,}/\p{L}\p{Ll}{2,}[)".,!?]*"""
)
# Accents, soft hyphens and undecodable bytes belong to the word that they stand in.
_LETTERS = r"[\p{L}\p{N}_\ufffd\p{Cs}][\w\u00ad\u200b\ufffd\p{Cs}]*"
_PIECE = regex.compile(
    rf"(?P<word>{_LETTERS}(?:[{APOSTROPHES}]{_LETTERS})*"
    rf"(?:(?<=^[\"(]?\p{{L}}+)[;,](?:{_CLITICS})(?=[.,!?)\"]*$))?)"
    r"|(?P<boundary>[.!?…\p{Extended_Pictographic}]+)"
    r"|(?P<pause>[,;:()–—&/]|(?<!\w)-|--)"
)
# A plain word may have one stray key inside it: tom9rrow, don;t.
_PLAIN_WORD = regex.compile(
    rf"(?:\p{{LC}}[\p{{Ll}}{APOSTROPHES}]*(?:[\d;,]\p{{Ll}}+)?|[\p{{Lu}}{APOSTROPHES}]+)\Z"
)
_CLOSING = {".": BOUNDARY, "!": BOUNDARY, "?": BOUNDARY, ",": PAUSE}


class Token(NamedTuple):
    start: int
    end: int
    word: str
    editable: bool


@lru_cache(maxsize=8192)
def read_chunk(chunk: str) -> tuple[Token, ...]:
    """The tokens of a run of characters without spaces, with offsets into it."""
    if chunk == "\n":
        return (Token(0, 1, BOUNDARY, False),)
    if _NOT_PROSE.search(chunk) and not _ALTERNATIVES.fullmatch(chunk):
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
    # Numbers, inner capitals and a clipped ending (goin') are all typed on purpose.
    clipped = typed.endswith(_CLIPPED_ENDINGS) and piece.string.startswith(tuple(APOSTROPHES), end)
    return Token(start, end, normal_form(typed), bool(_PLAIN_WORD.match(typed)) and not clipped)


def tokenize(text: str, masked: Iterable[Span] = ()) -> list[Token]:
    """`scan`, a token at a time. One that overlaps code or a span of `masked` is opaque."""
    tokens = scan(text, hidden_spans(text, masked))
    return [
        Token(start, end, word, word not in MARKER_SET and start not in tokens.deliberate)
        for word, start, end in zip(tokens.words, tokens.starts, tokens.ends, strict=True)
    ]


def hidden_spans(text: str, masked: Iterable[Span]) -> list[Span]:
    return [span for span in masked if span[0] < span[1]] + code_spans(text)


def scan(text: str, hidden: list[Span]) -> Tokens:
    # Every word of every message passes here, so the plain ones are left to loops in C.
    pieces = _CHUNK.split(without_markup(text))
    others = pieces[2::3]
    del pieces[2::3]
    bounds = list(accumulate(map(len, pieces)))
    line = " ".join(pieces[1::2]).lower().replace("’", "'")
    for mark, marker in _CLOSING.items():
        line = line.replace(mark, marker)
    tokens = Tokens(line.split(" ") if line else [], bounds[:-1:2], bounds[1::2])
    if any(others):
        tokens = _with_chunks_read(tokens, others)
    return _masked(tokens, sorted(hidden, reverse=True)) if hidden else tokens


def _with_chunks_read(plain: Tokens, chunks: list[str]) -> Tokens:
    """The tokens for which `chunks` has an entry are replaced by that chunk's."""
    words, starts, ends, deliberate, done = [], [], [], [], 0
    for at in compress(count(), chunks):
        words += plain.words[done:at]
        starts += plain.starts[done:at]
        ends += plain.ends[done:at]
        chunk, offset, done = chunks[at], plain.starts[at], at + 1
        is_long = len(chunk) > MAX_CHUNK_LENGTH
        for start, end, word, editable in (
            [Token(0, len(chunk), OPAQUE, False)] if is_long else read_chunk(chunk)
        ):
            words.append(word)
            starts.append(offset + start)
            ends.append(offset + end)
            if not editable and word not in MARKER_SET:
                deliberate.append(offset + start)
    words += plain.words[done:]
    starts += plain.starts[done:]
    ends += plain.ends[done:]
    return Tokens(words, starts, ends, frozenset(deliberate) or plain.deliberate)


def _masked(tokens: Tokens, hidden_last_first: list[Span]) -> Tokens:
    masked, previous_end = Tokens([], [], [], tokens.deliberate), 0
    for word, start, end in zip(tokens.words, tokens.starts, tokens.ends, strict=True):
        while hidden_last_first and hidden_last_first[-1][1] <= start:
            passed = hidden_last_first.pop()
            if passed[0] >= previous_end:  # It lies between two words, which must not be joined.
                masked.add(OPAQUE, *passed)
        is_hidden = hidden_last_first and hidden_last_first[-1][0] < end
        masked.add(OPAQUE if is_hidden else word, start, end)
        previous_end = end
    return masked
