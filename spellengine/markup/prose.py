"""A file's prose as a reader meets it, with the place in the file of each character.

    <p>It was <b>realy</b>          reads as     It was realy good, x said.
    good, <code>ls</code> said.                  with the x masked

Markup is left out, a line end is a space, and whatever stands for a word but is none is masked.
"""

import re
from array import array
from collections.abc import Iterable, Sequence
from itertools import chain
from typing import NamedTuple

NOWHERE = -1
"""The place of a character that the file does not hold as it is read, such as an entity's."""
HIDDEN = "\ufffc"
"""What `hide` leaves in place of each character."""

SENTENCE = re.compile(r"(?<![^\W\d_])(?:[^\W\d_]{2,}+,? ){2}[^\W\d_]{2}")
"""Three words in a row, by which prose shows among code."""

_STAND_IN = "x"
_PIECE = re.compile(rf"({HIDDEN}+)|(\s+)|[^\s{HIDDEN}]+")


class Excerpt(NamedTuple):
    """Some of a file, not always in one piece: a comment without its marks, say."""

    text: str
    places: Sequence[int]

    def cut(self, start: int, end: int) -> "Excerpt":
        return Excerpt(self.text[start:end], self.places[start:end])

    def lines(self) -> list["Excerpt"]:
        return [self.cut(*line.span()) for line in re.finditer("(?m)^.*", self.text)]


def joined(pieces: Iterable[Excerpt], glue: str = "\n") -> Excerpt:
    texts: list[str] = []
    places = array("q")
    for piece in pieces:
        places.extend([NOWHERE] * len(glue) if texts else [])
        places.extend(piece.places)
        texts.append(piece.text)
    return Excerpt(glue.join(texts), places)


def nowhere(text: str) -> Excerpt:
    return Excerpt(text, [NOWHERE] * len(text))


def hide(match: re.Match[str]) -> str:
    """For `re.sub`: put out of a parser's way what would mislead it."""
    return HIDDEN * len(match[0])


class Paragraph(NamedTuple):
    text: str
    places: Sequence[int]
    masked: list[tuple[int, int]]
    is_aligned: bool = False
    """It stands in columns, which a fix of another length would break."""

    def place_of(self, start: int, end: int) -> int | None:
        """Where `text[start:end]` stands, or None if markup or a line end runs through it."""
        places = list(self.places[start:end])
        if not places or places[0] == NOWHERE:
            return None
        return places[0] if places == list(range(places[0], places[0] + len(places))) else None

    def place_near(self, start: int) -> int:
        """Of `text[start]`, or of the nearest character that has one."""
        indexes = chain(range(start, len(self.places)), range(start - 1, -1, -1))
        return next((self.places[i] for i in indexes if self.places[i] != NOWHERE), 0)


class Omission(NamedTuple):
    """A part of the file that may be prose, and was not read."""

    place: int
    what: str
    is_routine: bool
    """Most files of the format have such parts, as programs have strings."""


class Prose:
    """Gathers paragraphs from what a format's reader tells it."""

    def __init__(self) -> None:
        self.paragraphs: list[Paragraph] = []
        self.omissions: list[Omission] = []
        self.underlines: list[tuple[int, int]] = []
        """The places of a title and of a line under or over it, which must keep up with it."""
        self.reserved = "\n"
        """What no fix may hold: a line end would run out of its comment or its cell."""
        self._pieces: list[str] = []
        self._places = array("q")
        self._masked: list[tuple[int, int]] = []

    def text(self, excerpt: Excerpt) -> None:
        for piece in _PIECE.finditer(excerpt.text):
            hidden, gap = piece.groups()
            if hidden:
                self.opaque()
            elif gap and gap != " ":
                self.space()
            elif not gap or self._wants_space():
                self._pieces.append(piece[0])
                self._places.extend(excerpt.places[piece.start() : piece.end()])

    def reading(self, text: str) -> None:
        """Text that the file spells in another way, and that therefore cannot be corrected."""
        self.text(nowhere(text))

    def space(self) -> None:
        self.reading(" ")

    def opaque(self) -> None:
        """Something that takes a word's place in the sentence: code, a formula, a reference."""
        if self._masked and self._masked[-1][1] == len(self._places):
            return
        self._masked.append((len(self._places), len(self._places) + len(_STAND_IN)))
        self.reading(_STAND_IN)

    def leave_out(self, excerpt: Excerpt, what: str, *, is_routine: bool = False) -> None:
        place = next((place for place in excerpt.places if place != NOWHERE), 0)
        self.omissions.append(Omission(place, what, is_routine))

    def leave_out_sentences(self, excerpt: Excerpt, what: str, *, is_routine: bool = False) -> None:
        """For what is as often code as prose: it counts only if it has three words in a row."""
        if sentence := SENTENCE.search(excerpt.text):
            self.leave_out(excerpt.cut(*sentence.span()), what, is_routine=is_routine)

    def end_paragraph(self, *, is_aligned: bool = False) -> None:
        text = "".join(self._pieces).rstrip()
        if sum(map(str.isalpha, text)) > len(self._masked):
            self.paragraphs.append(Paragraph(text, self._places, self._masked, is_aligned))
        self._pieces, self._places, self._masked = [], array("q"), []

    def _wants_space(self) -> bool:
        return bool(self._pieces) and self._pieces[-1] != " "
