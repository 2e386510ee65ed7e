"""Read one run of characters without spaces.

One that looks like a link, an address or code is opaque as a whole; any other is cut into words
and punctuation.
"""

import re
import unicodedata
from functools import cache, lru_cache
from typing import NamedTuple

from spellengine.language import BY_CODE, normal_form
from spellengine.language.spelling import APOSTROPHES, unstressed
from spellengine.passage import BOUNDARY, MAX_WORD_LENGTH, NUMBER, OPAQUE, PAUSE

MAX_CHUNK_LENGTH = 200
CLOSING = {".": BOUNDARY, "!": BOUNDARY, "?": BOUNDARY, ",": PAUSE}

# A text is cut before its language is known, so these are of all languages.
_CLIPPED_ENDINGS = tuple(e for language in BY_CODE.values() for e in language.clipped_endings)
_CLITICS = "|".join(sorted({c for language in BY_CODE.values() for c in language.clitics}))

# The patterns read a chunk's shape, in which one character stands for all of its category beyond
# ASCII. The `regex` package has such classes, but takes a tenth of the start to load.
_CASELESS, _ACCENT, _UNDECODED, _EMOJI, _OTHER = "ª", "ʰ", "\ufffd", "…", "§"
_SHAPE_OF_CATEGORY = {
    **{"Ll": "q", "Lu": "Q", "Lt": "Q", "Nd": "0", "No": _OTHER, "Cs": _UNDECODED},
    **dict.fromkeys(("Lm", "Lo", "Nl"), _CASELESS),
    **dict.fromkeys(("Mn", "Mc", "Me", "Pc"), _ACCENT),
}
_FIRST_EMOJI = "←"
_LETTER = f"[A-Za-z{_CASELESS}ʼ]"

_NOT_PROSE = rf"""(?x)
      [@\#$\\/=]\w | \w[@\\/=]              # mentions, tags, commands, paths, addresses
    | \w[*&+^|<>{{}}\[\]:%~`]+\w | \w\(\S   # f*ck, R&D, a[i], f(x)
    | \w\.(?![A-Z][a-z]|(?<=[a-z]{{2}}\.)[AIi](?![\w.]))\w  # example.com, but not end.Next
    | ^[("']?(?:--|\.|&|-(?![A-Z][a-z]|I\b)){_LETTER}  # --flag, .gitignore, &amp;, but not -Hello
    | :\w+: | <\w+> | \{{\w+\}}             # :emoji:, <tag>, {{field}}
    """
# One slash between two words offers a choice, unless the first is the usual name of a folder.
_ALTERNATIVES = (
    r"""[("]?(?!(?:src|usr|etc|var|bin|lib|dev|tmp|opt|app|api|docs?|tests?|feature|origin)/)"""
    rf"""{_LETTER}[a-z]{{2,}}/{_LETTER}[a-z]{{2,}}[)".,!?]*"""
)
# Accents, soft hyphens and undecodable bytes belong to the word that they stand in.
_LETTERS = rf"(?!{_ACCENT})[\w{_UNDECODED}][\w\u00ad\u200b{_UNDECODED}]*"
_PIECE = (
    rf"""(?P<word>(?:^|(?<=^["(])){_LETTER}+[;,](?:{_CLITICS})(?=[.,!?)"]*$)"""
    rf"|{_LETTERS}(?:[{APOSTROPHES}]{_LETTERS})*)"
    rf"|(?P<boundary>[.!?{_EMOJI}]+)"
    r"|(?P<pause>[,;:()–—&/]|(?<!\w)-|--)"
)
# A plain word may have one stray key inside it: tom9rrow, don;t.
_PLAIN_WORD = rf"(?:[A-Za-z][a-z{APOSTROPHES}]*(?:[\d;,][a-z]+)?|[A-Z{APOSTROPHES}]+)\Z"
# They are compiled when first needed, to keep the start quick.
_compiled = cache(re.compile)


class Token(NamedTuple):
    start: int
    end: int
    word: str
    editable: bool


class _Shapes(dict[int, str]):
    def __missing__(self, code: int) -> str:
        category = unicodedata.category(character := chr(code))
        # What this Python does not know yet is most likely a new emoji.
        is_emoji = category in ("So", "Cn") and character >= _FIRST_EMOJI
        return _EMOJI if is_emoji else _SHAPE_OF_CATEGORY.get(category, character)


_SHAPES = _Shapes({ord(same): same for same in (*map(chr, range(128)), *APOSTROPHES, _UNDECODED)})
_SHAPES.update(dict.fromkeys(map(ord, "‼⁉"), _EMOJI))
_SHAPES.update(dict.fromkeys(map(ord, "\u200c\u200d"), _ACCENT))  # The joiners.


@lru_cache(maxsize=8192)
def read_chunk(chunk: str) -> tuple[Token, ...]:
    """The tokens of a run of characters without spaces, with offsets into it."""
    if chunk == "\n":
        return (Token(0, 1, BOUNDARY, False),)
    shape = chunk if chunk.isascii() else chunk.translate(_SHAPES)
    if _compiled(_NOT_PROSE).search(shape) and not _compiled(_ALTERNATIVES).fullmatch(shape):
        end = len(chunk)
        marker = NUMBER if chunk.lstrip("$#(")[:1].isdigit() else OPAQUE
        if chunk[-1] in CLOSING:
            return Token(0, end - 1, marker, False), Token(end - 1, end, CLOSING[chunk[-1]], False)
        return (Token(0, end, marker, False),)
    return tuple([_read_piece(chunk, piece) for piece in _compiled(_PIECE).finditer(shape)])


def _read_piece(chunk: str, piece: re.Match[str]) -> Token:
    start, end = piece.span()
    typed = chunk[start:end]
    if piece.lastgroup != "word":
        return Token(start, end, BOUNDARY if piece.lastgroup == "boundary" else PAUSE, False)
    if typed[0].isdigit():
        return Token(start, end, NUMBER, False)
    if len(typed) > MAX_WORD_LENGTH:
        return Token(start, end, OPAQUE, False)
    # Numbers, inner capitals and a clipped ending (goin') are all typed on purpose.
    clipped = typed.endswith(_CLIPPED_ENDINGS) and chunk.startswith(tuple(APOSTROPHES), end)
    shape = piece.group()
    if _ACCENT in shape:
        shape = unstressed(typed).translate(_SHAPES)
    is_plain = _compiled(_PLAIN_WORD).match(shape) is not None
    return Token(start, end, normal_form(typed), is_plain and not clipped)
