"""A text as the stages see it: a message, cut into passages of tokens."""

from collections.abc import Sequence, Set
from dataclasses import dataclass

from spellengine.edits import Explanation
from spellengine.options import Request, Span
from spellengine.report import Unchecked

# What stands in the language model for anything but a word.
BOUNDARY, OPAQUE, NUMBER, PAUSE = MARKERS = ("<s>", "<unk>", "<num>", "<,>")
MARKER_SET = frozenset(MARKERS)
MAX_WORD_LENGTH = 32
# A passage with more unknown words gets only a quick search, lest it hold up other people.
MANY_UNKNOWN = 20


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
    editable: list[int]
    """The tokens that are in this language and may be changed at all."""
    non_core: list[int]
    """The tokens that are neither markers nor core words. Only these need a look each."""
    is_lookup: bool = False
    """A word on its own, for which spellings were asked."""
    unknown: Sequence[int] = ()
    """The editable words that the model does not trust, and that nothing else excuses."""
    findings: tuple[Explanation, ...] = ()

    @property
    def has_many_unknown(self) -> bool:
        return len(self.unknown) > MANY_UNKNOWN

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
