"""The records that the stages hand to each other."""

from dataclasses import dataclass, field
from typing import NamedTuple

from spellengine.dictionary import Dictionary
from spellengine.model.files import Array
from spellengine.options import Dialect
from spellengine.text.tokens import Span, Token


@dataclass(slots=True)
class Passage:
    """A message, or a bounded piece of a long one, and how its writer wants it read."""

    text: str
    tokens: list[Token]
    """The first and the last are sentence boundaries."""
    ids: list[int]
    own_words: Dictionary
    dialect: Dialect
    layers: int
    """A bit for each active topic layer."""
    is_curly: bool = False
    """The writer's keyboard makes curly apostrophes."""
    is_lookup: bool = False
    """A word on its own, for which spellings were asked."""

    def span(self, first: int, last: int) -> Span:
        """Where tokens `first` to `last`, both included, lie in the text."""
        return self.tokens[first].start, self.tokens[last].end

    def typed(self, first: int, last: int) -> str:
        start, end = self.span(first, last)
        return self.text[start:end]


class Proposal(NamedTuple):
    """One reading of what was typed, with no more than is cheap to know."""

    text: str
    ids: tuple[int, ...]
    origins: tuple[str, ...]
    channel: float
    """log P(typed | this), given that there is an error."""


class Option(NamedTuple):
    """A proposal that passed the gate, with all that can be known of it out of context."""

    text: str
    ids: tuple[int, ...]
    origins: tuple[str, ...]
    channel: float
    spelling: float
    """log P(these letters | a word that the language model lacks); zero if it has the word."""
    features: Array


class Doubt(NamedTuple):
    """Tokens `first` to `last`, both included, and what they might stand for."""

    first: int
    last: int
    typed: str
    proposals: list[Proposal]


@dataclass(slots=True)
class Suspect:
    """A doubt that passed the gate. Its first option is "as typed"."""

    first: int
    last: int
    options: list[Option]
    prior: float
    """The log prior odds of an error."""
    before: list[int] = field(default_factory=list)
    after: list[int] = field(default_factory=list)
    """The word ids nearest on each side, in the likeliest reading of the sentence."""
