"""The records that the stages hand to each other.

What most messages have none of is a tuple, since empty lists would keep the garbage collector busy.
"""

from collections.abc import Sequence, Set
from dataclasses import dataclass, field
from typing import NamedTuple

from spellengine.edits import Explanation
from spellengine.options import Request, Span
from spellengine.report import Unchecked

# What stands in the language model for anything but a word.
BOUNDARY, OPAQUE, NUMBER, PAUSE = MARKERS = ("<s>", "<unk>", "<num>", "<,>")
MARKER_SET = frozenset(MARKERS)
MAX_WORD_LENGTH = 32
CROWD = 20


@dataclass(slots=True, eq=False)
class Tokens:
    """Side by side in lists, since an object for each would cost more than reading it."""

    words: list[str]
    """Each in its normal form, or one of MARKERS."""
    starts: list[int]
    ends: list[int]
    deliberate: Set[int] = frozenset()
    """Where the words start that are odd on purpose: mp3, iPhone, goin'."""

    def add(self, word: str, start: int, end: int) -> None:
        self.words.append(word)
        self.starts.append(start)
        self.ends.append(end)

    def part(self, start: int, end: int) -> "Tokens":
        among = slice(start, end)
        return Tokens(self.words[among], self.starts[among], self.ends[among], self.deliberate)


@dataclass(slots=True, eq=False)
class Passage:
    """A message, or a bounded piece of a long one, as one language's model reads it."""

    text: str
    words: list[str]
    """Of its tokens. The first and the last are sentence boundaries."""
    starts: list[int]
    ends: list[int]
    ids: list[int]
    request: Request
    language: str
    layers: int
    """A bit for each active topic layer."""
    topics: int
    """Those of them that its own words switched on."""
    places: list[int]
    """The tokens that are in this language and may be changed at all."""
    unusual: list[int]
    """The tokens that are neither markers nor core words. Only these need a look each."""
    is_lookup: bool = False
    """A word on its own, for which spellings were asked."""
    strange: Sequence[int] = ()
    """The places whose words the model does not trust, and nothing else excuses."""
    dropped: tuple[tuple[int, int, float], ...] = ()
    """Doubts that the screen dropped: their tokens, and the noisy channel's chance of an error."""
    findings: tuple[Explanation, ...] = ()

    @property
    def is_crowded(self) -> bool:
        """So many strange words get only the quick tests, lest they hold up other people."""
        return len(self.strange) > CROWD

    def span(self, first: int, last: int) -> Span:
        """Where tokens `first` to `last`, both included, lie in the text."""
        return self.starts[first], self.ends[last]

    def typed(self, first: int, last: int) -> str:
        return self.text[self.starts[first] : self.ends[last]]


@dataclass(slots=True, eq=False)
class Message:
    """One text on its way through the stages."""

    text: str
    request: Request
    masked: list[Span]
    passages: list[Passage]
    stretches: list[tuple[Tokens, str | None]]
    """All its tokens, in runs of one language."""
    findings: Sequence[Explanation] = ()
    """In order. Only `explain` keeps those that are no edit, and they may overlap."""
    mentions: tuple[Unchecked, ...] = ()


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
    features: bytes
    """In float32. Bytes are put together far sooner than so small an array."""


class Doubt(NamedTuple):
    """Tokens `first` to `last`, both included, and what they might stand for."""

    first: int
    last: int
    typed: Proposal
    """Its `channel` is the log probability of its letters, if the language model lacks it."""
    proposals: list[Proposal]
    steps: list[float]
    """Past the gate: the bigram model's steps into and out of each reading, "as typed" first."""


@dataclass(slots=True, eq=False)
class Case:
    """A passage while its doubts are gathered."""

    passage: Passage
    reading: list[int]
    """The ids, with a first guess for each strange word: "no waht" as "no what"."""
    doubts: tuple[Doubt, ...] = ()


@dataclass(slots=True, eq=False)
class Suspect:
    """A doubt that passed the gate. Its first option is "as typed"."""

    passage: Passage
    first: int
    last: int
    options: list[Option]
    prior: float
    """The log prior odds of an error."""
    before: list[int] = field(default_factory=list)
    after: list[int] = field(default_factory=list)
    """The word ids nearest on each side, in the likeliest reading of the sentence."""
