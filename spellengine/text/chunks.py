"""Read one run of characters without spaces.

One that looks like a link, an address or code is opaque as a whole; any other is cut into words
and punctuation.
"""

from functools import cache, lru_cache
from typing import TYPE_CHECKING, NamedTuple

from spellengine.language import BY_CODE, normal_form
from spellengine.language.spelling import APOSTROPHES
from spellengine.passage import BOUNDARY, MAX_WORD_LENGTH, NUMBER, OPAQUE, PAUSE

if TYPE_CHECKING:
    import regex

MAX_CHUNK_LENGTH = 200
CLOSING = {".": BOUNDARY, "!": BOUNDARY, "?": BOUNDARY, ",": PAUSE}

# A text is cut before its language is known, so these are of all languages.
_CLIPPED_ENDINGS = tuple(e for language in BY_CODE.values() for e in language.clipped_endings)
_CLITICS = "|".join(sorted({c for language in BY_CODE.values() for c in language.clitics}))

_NOT_PROSE = r"""(?x)
      [@\#$\\/=]\w | \w[@\\/=]              # mentions, tags, commands, paths, addresses
    | \w[*&+^|<>{}\[\]:%~`]+\w | \w\(\S     # f*ck, R&D, a[i], f(x)
    | \w\.(?!\p{Lu}\p{Ll}|(?<=\p{Ll}{2}\.)[AIi](?![\w.]))\w  # example.com, but not end.Next
    | ^[("']?(?:--|\.|&|-(?!\p{Lu}\p{Ll}|I\b))\p{L}  # --flag, .gitignore, &amp;, but not -Hello
    | :\w+: | <\w+> | \{\w+\}               # :emoji:, <tag>, {field}
    """
# One slash between two words offers a choice, unless the first is the usual name of a folder.
_ALTERNATIVES = (
    r"""[("]?(?!(?:src|usr|etc|var|bin|lib|dev|tmp|opt|app|api|docs?|tests?|feature|origin)/)"""
    r"""\p{L}\p{Ll}{2,}/\p{L}\p{Ll}{2,}[)".,!?]*"""
)
# Accents, soft hyphens and undecodable bytes belong to the word that they stand in.
_LETTERS = r"[\p{L}\p{N}_\ufffd\p{Cs}][\w\u00ad\u200b\ufffd\p{Cs}]*"
_PIECE = (
    rf"(?P<word>{_LETTERS}(?:[{APOSTROPHES}]{_LETTERS})*"
    rf"(?:(?<=^[\"(]?\p{{L}}+)[;,](?:{_CLITICS})(?=[.,!?)\"]*$))?)"
    r"|(?P<boundary>[.!?…\p{Extended_Pictographic}]+)"
    r"|(?P<pause>[,;:()–—&/]|(?<!\w)-|--)"
)
# A plain word may have one stray key inside it: tom9rrow, don;t.
_PLAIN_WORD = (
    rf"(?:\p{{LC}}[\p{{Ll}}{APOSTROPHES}]*(?:[\d;,]\p{{Ll}}+)?|[\p{{Lu}}{APOSTROPHES}]+)\Z"
)


class Token(NamedTuple):
    start: int
    end: int
    word: str
    editable: bool


@cache
def _compiled(pattern: str) -> "regex.Pattern[str]":
    import regex  # It is slow to load, and plain words need none of it.

    return regex.compile(pattern)


@lru_cache(maxsize=8192)
def read_chunk(chunk: str) -> tuple[Token, ...]:
    """The tokens of a run of characters without spaces, with offsets into it."""
    if chunk == "\n":
        return (Token(0, 1, BOUNDARY, False),)
    if _compiled(_NOT_PROSE).search(chunk) and not _compiled(_ALTERNATIVES).fullmatch(chunk):
        end = len(chunk)
        marker = NUMBER if chunk.lstrip("$#(")[:1].isdigit() else OPAQUE
        if chunk[-1] in CLOSING:
            return Token(0, end - 1, marker, False), Token(end - 1, end, CLOSING[chunk[-1]], False)
        return (Token(0, end, marker, False),)
    return tuple(_read_piece(piece) for piece in _compiled(_PIECE).finditer(chunk))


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
    is_plain = _compiled(_PLAIN_WORD).match(typed) is not None
    return Token(start, end, normal_form(typed), is_plain and not clipped)
